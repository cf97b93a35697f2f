"""The 2D cells of one data set and the outer faces of its solids, as the host's VTK finds them."""

from typing import Any

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes as Attributes
from vtkmodules.vtkCommonDataModel import (
    VTK_BEZIER_HEXAHEDRON, VTK_BEZIER_TETRAHEDRON, VTK_BEZIER_WEDGE, VTK_EMPTY_CELL, VTK_HEXAHEDRON,
    VTK_LAGRANGE_HEXAHEDRON, VTK_LAGRANGE_TETRAHEDRON, VTK_LAGRANGE_WEDGE, VTK_TETRA,
    VTK_TRIQUADRATIC_PYRAMID, VTK_WEDGE, vtkGenericCell)
from vtkmodules.vtkFiltersCore import vtkThreshold
from vtkmodules.vtkFiltersGeometry import vtkUnstructuredGridGeometryFilter

from . import structured
from .arrays import to_numpy, to_vtk
from .cells import (
    DEGREES, Faces, bare_grid, cells_of, cells_of_grid, centres_in, degrees_of, dimensions_of,
    flagged, ghost_cells_of, nodes_and_offsets, output_of, types_of)

#: From the tetrahedron to the triquadratic pyramid.
_FIXED_SOLIDS = range(VTK_TETRA, VTK_TRIQUADRATIC_PYRAMID + 1)
#: Solids of any degree list their faces as the linear ones do.
_LINEAR = {VTK_LAGRANGE_TETRAHEDRON: VTK_TETRA, VTK_BEZIER_TETRAHEDRON: VTK_TETRA,
           VTK_LAGRANGE_HEXAHEDRON: VTK_HEXAHEDRON, VTK_BEZIER_HEXAHEDRON: VTK_HEXAHEDRON,
           VTK_LAGRANGE_WEDGE: VTK_WEDGE, VTK_BEZIER_WEDGE: VTK_WEDGE}


def _face_numbers(cells: Faces, owners: np.ndarray, first_nodes: np.ndarray) -> np.ndarray:
    """Which of its solid's faces each one is. 0 for the types whose faces vary."""
    numbers, model = np.zeros(len(owners), int), vtkGenericCell()
    for kind in np.unique(cells.types[owners]):
        model.SetCellType(_LINEAR.get(kind, int(kind)))
        if model.GetCellDimension() < 3 or model.GetCellType() not in _FIXED_SOLIDS:
            continue
        for k in range(model.GetNumberOfPoints()):
            model.GetPointIds().SetId(k, k)
        own = np.flatnonzero(cells.types[owners] == kind)
        for number in range(model.GetNumberOfFaces()):
            face = model.GetFace(number)
            local = [face.GetPointId(k) for k in range(face.GetNumberOfEdges())]
            corners = cells.nodes[cells.offsets[owners[own], None] + local]
            is_corner = (corners[:, None] == first_nodes[own, :, None]).any(axis=2)
            numbers[own[is_corner.all(axis=1)]] = number
    return numbers


def _runs(starts: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """So many numbers from each start on, one run after the other."""
    return np.repeat(starts - (np.cumsum(sizes) - sizes), sizes) + np.arange(sizes.sum())


def _between_solids(cells: Faces, hidden: np.ndarray) -> np.ndarray:
    """The 2D cells whose points all belong to each of two solids. Meshers mark borders so."""
    dimensions, sizes = dimensions_of(cells.types), np.diff(cells.offsets)
    polygons = np.flatnonzero((dimensions == 2) & (sizes > 0))
    count = len(sizes)
    if len(polygons) == 0:
        return np.zeros(count, bool)
    owners = np.repeat(np.arange(count), sizes)
    is_use = ((dimensions == 3) & ~hidden)[owners] & np.isin(
        cells.nodes, cells.nodes[dimensions[owners] == 2])
    # Each stands for a point and a solid that has it.
    uses = np.unique(cells.nodes[is_use].astype(np.int64) * count + owners[is_use])
    firsts = cells.nodes[cells.offsets[polygons]].astype(np.int64)
    begins = np.asarray(np.searchsorted(uses, firsts * count))
    ends = np.asarray(np.searchsorted(uses, (firsts + 1) * count))
    # Each polygon is paired with each solid at its first point.
    polygons = np.repeat(polygons, ends - begins)
    solids = uses[_runs(begins, ends - begins)] % count
    pairs = np.repeat(np.arange(len(solids)), sizes[polygons])
    nodes = cells.nodes[_runs(cells.offsets[polygons], sizes[polygons])].astype(np.int64)
    misfits = pairs[~np.isin(nodes * count + solids[pairs], uses)]
    return np.bincount(np.delete(polygons, misfits), minlength=count) > 1


def _outside(grid: Any, cells: Faces, hidden: np.ndarray, left_out: np.ndarray) -> Faces:
    """The faces in the order of their cells, since that breaks ties as the compiled plugin does."""
    if cells.degrees is not None:
        grid.GetCellData().SetHigherOrderDegrees(to_vtk(cells.degrees.astype(float), DEGREES))
    centres = centres_in(grid, cells.types)
    centres[dimensions_of(cells.types) < 3] = np.nan
    grid.GetPointData().AddArray(to_vtk(np.arange(len(cells.points)), "id"))
    grid.GetCellData().AddArray(to_vtk(np.where(hidden, -1, np.arange(len(hidden))), "id"))
    if hidden.any():
        shown = vtkThreshold()
        shown.SetInputArrayToProcess(0, 0, 0, grid.FIELD_ASSOCIATION_CELLS, "id")
        shown.SetLowerThreshold(0)
        grid = output_of(shown, grid)
    # Unlike VTK's other filters, it leaves each face as its solid lists it, quadratic or not.
    geometry = vtkUnstructuredGridGeometryFilter()
    geometry.MergingOff()
    outside = output_of(geometry, grid)
    if outside.GetNumberOfCells() == 0:
        return cells._replace(types=np.zeros_like(cells.types))

    nodes, offsets = nodes_and_offsets(outside.GetCells())
    nodes = to_numpy(outside.GetPointData().GetArray("id"))[nodes]
    owners, types = to_numpy(outside.GetCellData().GetArray("id")), types_of(outside)
    kept = np.flatnonzero((dimensions_of(types) == 2) & ~left_out[owners])
    first_nodes = nodes.take(offsets[kept, None] + np.arange(3), mode="clip")
    kept = kept[np.lexsort([_face_numbers(cells, owners[kept], first_nodes), owners[kept]])]
    sizes = np.diff(offsets)[kept]
    ends = np.r_[0, np.cumsum(sizes)]
    point_ids, nodes = np.unique(nodes[_runs(offsets[kept], sizes)], return_inverse=True)
    is_whole = len(point_ids) == len(cells.points)
    degrees = degrees_of(outside)
    # The points of inner polygons stay, so that all are numbered as in the compiled plugin.
    types = np.where(_between_solids(cells, hidden)[owners], VTK_EMPTY_CELL, types)
    return Faces(cells.points if is_whole else cells.points[point_ids].astype(float), nodes, ends,
                 types[kept], centres[owners[kept]], point_ids, owners[kept],
                 None if degrees is None else degrees[kept])


def faces_of(data: Any) -> Faces:
    """For a data set that has cells. Those that are ghosts or hidden are left out."""
    if structured.is_whole_box(data):
        return structured.sides_of(data)
    size = data.GetNumberOfCells()
    grid = None if data.IsA("vtkPolyData") else bare_grid(data)
    faces = cells_of(data) if grid is None else cells_of_grid(grid)
    faces = faces._replace(degrees=degrees_of(data))
    if len(faces.nodes) and not 0 <= faces.nodes.min() <= faces.nodes.max() < len(faces.points):
        raise ValueError("A cell has a point that does not exist. Repair the file.")

    hidden = flagged(data.GetCellData(), Attributes.HIDDENCELL | Attributes.REFINEDCELL, size)
    hidden_points = flagged(data.GetPointData(), Attributes.HIDDENPOINT, len(faces.points))
    if hidden_points.any():
        hidden |= np.diff(np.r_[0, np.cumsum(hidden_points[faces.nodes])][faces.offsets]) > 0
    # A ghost has no faces of its own, but still covers those of its neighbours.
    left_out = hidden | ghost_cells_of(data)
    if (dimensions_of(faces.types) == 3).any():
        faces = _outside(grid, faces, hidden, left_out)
        if faces.solids is not None and structured.is_structured(data):
            faces = structured.from_lowest_corners(faces)
    else:
        faces = faces._replace(types=np.where(left_out, VTK_EMPTY_CELL, faces.types))
    return faces._replace(
        types=np.where(dimensions_of(faces.types) == 2, faces.types, VTK_EMPTY_CELL))
