"""The 2D cells of one data set and the outer faces of its solids, as the host's VTK finds them."""

from typing import Any, List, NamedTuple, Optional, Tuple

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes as Attributes
from vtkmodules.vtkCommonDataModel import (
    VTK_BEZIER_QUADRILATERAL, VTK_BEZIER_TRIANGLE, VTK_BIQUADRATIC_QUAD, VTK_EMPTY_CELL,
    VTK_LAGRANGE_QUADRILATERAL, VTK_LAGRANGE_TRIANGLE, VTK_PIXEL, VTK_POLYGON, VTK_QUAD,
    VTK_QUADRATIC_TRIANGLE, VTK_TETRA, VTK_TRIANGLE, VTK_TRIQUADRATIC_PYRAMID, vtkGenericCell)
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkCellCenters, vtkThreshold
from vtkmodules.vtkFiltersGeometry import vtkUnstructuredGridGeometryFilter

from .arrays import to_numpy, to_vtk

#: From the tetrahedron to the triquadratic pyramid.
_FIXED_SOLIDS = range(VTK_TETRA, VTK_TRIQUADRATIC_PYRAMID + 1)
_STRUCTURED = ("vtkImageData", "vtkRectilinearGrid", "vtkStructuredGrid")


class Faces(NamedTuple):
    """As lf_input_set_faces takes them."""

    points: np.ndarray
    nodes: np.ndarray
    offsets: np.ndarray
    types: np.ndarray
    solids: Optional[np.ndarray] = None
    #: The data set's own number of each point, and of each face's cell; None if they are the same.
    point_ids: Optional[np.ndarray] = None
    cell_ids: Optional[np.ndarray] = None


def _output(algorithm: Any, data: Any) -> Any:
    algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm.GetOutput()


def _cells(cells: Any) -> Tuple[np.ndarray, np.ndarray]:
    return to_numpy(cells.GetConnectivityArray()), to_numpy(cells.GetOffsetsArray())


def _types(grid: Any) -> np.ndarray:
    try:
        return to_numpy(grid.GetCellTypes())
    except TypeError:
        # Before VTK 9.6, that method has another meaning.
        return to_numpy(grid.GetCellTypesArray())


def _dimensions(types: np.ndarray) -> np.ndarray:
    of_type, cell = np.zeros(256, np.int8), vtkGenericCell()
    for kind in np.flatnonzero(np.bincount(types)):
        cell.SetCellType(int(kind))
        of_type[kind] = cell.GetCellDimension()
    return of_type[types]


def _flagged(attributes: Any, flags: int, size: int) -> np.ndarray:
    ghosts = attributes.GetArray(Attributes.GhostArrayName())
    if ghosts is None:
        return np.zeros(size, bool)
    if ghosts.GetNumberOfValues() < size:
        raise ValueError("The array vtkGhostType is shorter than the mesh. Remove it.")
    return (to_numpy(ghosts).ravel()[:size].astype(np.uint8) & flags) != 0


def _bare_grid(data: Any) -> Any:
    """An unstructured grid of the same points and cells, without arrays."""
    bare = data.NewInstance()
    bare.CopyStructure(data)
    # A structured data set counts its blanking as structure.
    bare.GetPointData().Initialize()
    bare.GetCellData().Initialize()
    if bare.IsA("vtkUnstructuredGrid"):
        return bare
    append = vtkAppendFilter()
    if not bare.IsA("vtkPointSet"):
        append.SetOutputPointsPrecision(vtkAlgorithm.DOUBLE_PRECISION)
    return _output(append, bare)


def _face_numbers(cells: Faces, owners: np.ndarray, first_nodes: np.ndarray) -> np.ndarray:
    """Which of its solid's faces each one is. 0 for the types whose faces vary."""
    numbers, model = np.zeros(len(owners), int), vtkGenericCell()
    for kind in np.unique(cells.types[owners]):
        model.SetCellType(int(kind))
        if model.GetCellDimension() < 3 or kind not in _FIXED_SOLIDS:
            continue
        for k in range(model.GetNumberOfPoints()):
            model.GetPointIds().SetId(k, k)
        own = np.flatnonzero(cells.types[owners] == kind)
        for number in range(model.GetNumberOfFaces()):
            local = [model.GetFace(number).GetPointId(k) for k in range(3)]
            nodes = cells.nodes[cells.offsets[owners[own], None] + local]
            numbers[own[(nodes == first_nodes[own]).all(axis=1)]] = number
    return numbers


def _outside(grid: Any, cells: Faces, hidden: np.ndarray, left_out: np.ndarray) -> Faces:
    """The faces in the order of their cells, since that breaks ties as the compiled plugin does."""
    # This filter passes over empty cells.
    centres = np.full((len(hidden), 3), np.nan)
    centres[cells.types != VTK_EMPTY_CELL] = to_numpy(
        _output(vtkCellCenters(), grid).GetPoints().GetData())
    centres[_dimensions(cells.types) < 3] = np.nan
    grid.GetPointData().AddArray(to_vtk(np.arange(len(cells.points)), "id"))
    grid.GetCellData().AddArray(to_vtk(np.where(hidden, -1, np.arange(len(hidden))), "id"))
    if hidden.any():
        shown = vtkThreshold()
        shown.SetInputArrayToProcess(0, 0, 0, grid.FIELD_ASSOCIATION_CELLS, "id")
        shown.SetLowerThreshold(0)
        grid = _output(shown, grid)
    # Unlike VTK's other filters, it leaves each face as its solid lists it, quadratic or not.
    geometry = vtkUnstructuredGridGeometryFilter()
    geometry.MergingOff()
    outside = _output(geometry, grid)
    if outside.GetNumberOfCells() == 0:
        return cells._replace(types=np.zeros_like(cells.types))

    nodes, offsets = _cells(outside.GetCells())
    nodes = to_numpy(outside.GetPointData().GetArray("id"))[nodes]
    owners, types = to_numpy(outside.GetCellData().GetArray("id")), _types(outside)
    kept = np.flatnonzero((_dimensions(types) == 2) & ~left_out[owners])
    first_nodes = nodes.take(offsets[kept, None] + np.arange(3), mode="clip")
    kept = kept[np.lexsort([_face_numbers(cells, owners[kept], first_nodes), owners[kept]])]
    sizes = np.diff(offsets)[kept]
    ends = np.r_[0, np.cumsum(sizes)]
    point_ids, nodes = np.unique(
        nodes[np.repeat(offsets[kept] - ends[:-1], sizes) + np.arange(ends[-1])],
        return_inverse=True)
    is_whole = len(point_ids) == len(cells.points)
    return Faces(cells.points if is_whole else cells.points[point_ids].astype(float), nodes, ends,
                 types[kept], centres[owners[kept]], point_ids, owners[kept])


def _from_lowest_corners(faces: Faces) -> Faces:
    """The same faces of a structured grid, as quads that will be split alike on all its sides."""
    quads = faces.nodes.reshape(-1, 4)
    quads = np.where((faces.types == VTK_PIXEL)[:, None], quads[:, [0, 1, 3, 2]], quads)
    turns = (quads.argmin(axis=1)[:, None] + np.arange(4)) % 4
    return faces._replace(nodes=np.take_along_axis(quads, turns, axis=1).ravel(),
                          types=np.full_like(faces.types, VTK_QUAD))


def _known_types(faces: Faces, warnings: List[str]) -> np.ndarray:
    """Those that the library reads in place of each."""
    types = np.where(_dimensions(faces.types) == 2, faces.types, VTK_EMPTY_CELL)
    sizes = np.diff(faces.offsets)
    types[(types == VTK_LAGRANGE_TRIANGLE) & (sizes == 6)] = VTK_QUADRATIC_TRIANGLE
    types[(types == VTK_LAGRANGE_QUADRILATERAL) & (sizes == 9)] = VTK_BIQUADRATIC_QUAD
    triangles = (types == VTK_LAGRANGE_TRIANGLE) | (types == VTK_BEZIER_TRIANGLE)
    quads = (types == VTK_LAGRANGE_QUADRILATERAL) | (types == VTK_BEZIER_QUADRILATERAL)
    types[triangles], types[quads] = VTK_TRIANGLE, VTK_QUAD
    coarsened = np.count_nonzero(triangles & (sizes > 3) | quads & (sizes > 4))
    if coarsened:
        warnings.append(f"The portable plugin read {coarsened} Lagrange or Bezier faces by their "
                        "corners alone. Apply Tessellate first to keep their detail.")
    return types


def faces_of(data: Any, warnings: List[str]) -> Faces:
    """For a data set that has cells. Those that are ghosts or hidden are left out."""
    size = data.GetNumberOfCells()
    if data.IsA("vtkPolyData") and data.GetNumberOfPolys() == size:
        grid = None
        faces = Faces(to_numpy(data.GetPoints().GetData()), *_cells(data.GetPolys()),
                      np.full(size, VTK_POLYGON, np.uint8))
    else:
        grid = _bare_grid(data)
        faces = Faces(to_numpy(grid.GetPoints().GetData()), *_cells(grid.GetCells()), _types(grid))
    if len(faces.nodes) and not 0 <= faces.nodes.min() <= faces.nodes.max() < len(faces.points):
        raise ValueError("A cell has a point that does not exist. Repair the file.")

    hidden = _flagged(data.GetCellData(), Attributes.HIDDENCELL | Attributes.REFINEDCELL, size)
    hidden_points = _flagged(data.GetPointData(), Attributes.HIDDENPOINT, len(faces.points))
    if hidden_points.any():
        hidden |= np.diff(np.r_[0, np.cumsum(hidden_points[faces.nodes])][faces.offsets]) > 0
    # A ghost has no faces of its own, but still covers those of its neighbours.
    left_out = hidden | _flagged(data.GetCellData(), Attributes.DUPLICATECELL, size)
    if (_dimensions(faces.types) == 3).any():
        faces = _outside(grid, faces, hidden, left_out)
        if faces.solids is not None and any(map(data.IsA, _STRUCTURED)):
            faces = _from_lowest_corners(faces)
    else:
        faces = faces._replace(types=np.where(left_out, VTK_EMPTY_CELL, faces.types))
    return faces._replace(types=_known_types(faces, warnings))
