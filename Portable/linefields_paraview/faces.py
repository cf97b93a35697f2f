"""The 2D cells of one data set and the outer faces of its solids, as the host's VTK finds them."""

from typing import Any, List, NamedTuple, Optional, Tuple

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes as Attributes
from vtkmodules.vtkCommonDataModel import (
    VTK_BEZIER_QUADRILATERAL, VTK_BEZIER_TRIANGLE, VTK_BIQUADRATIC_QUAD, VTK_EMPTY_CELL,
    VTK_LAGRANGE_QUADRILATERAL, VTK_LAGRANGE_TRIANGLE, VTK_POLYGON, VTK_QUAD,
    VTK_QUADRATIC_TRIANGLE, VTK_TRIANGLE, vtkGenericCell)
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkCellCenters, vtkThreshold
from vtkmodules.vtkFiltersGeometry import vtkUnstructuredGridGeometryFilter

from .arrays import to_numpy, to_vtk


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


def _outside(grid: Any, hidden: np.ndarray, is_solid: np.ndarray) -> Faces:
    """Unlike VTK's other filters, this one leaves each face as its solid lists it."""
    centres = to_numpy(_output(vtkCellCenters(), grid).GetPoints().GetData())
    # That filter passes over empty cells.
    rows = np.cumsum(_types(grid) != VTK_EMPTY_CELL) - 1
    points = to_numpy(grid.GetPoints().GetData())
    grid.GetPointData().AddArray(to_vtk(np.arange(len(points)), "id"))
    grid.GetCellData().AddArray(to_vtk(np.where(hidden, -1, np.arange(len(hidden))), "id"))
    if hidden.any():
        shown = vtkThreshold()
        shown.SetInputArrayToProcess(0, 0, 0, grid.FIELD_ASSOCIATION_CELLS, "id")
        shown.SetLowerThreshold(0)
        grid = _output(shown, grid)
    geometry = vtkUnstructuredGridGeometryFilter()
    geometry.MergingOff()
    outside = _output(geometry, grid)
    if outside.GetNumberOfCells() == 0:
        return Faces(points, np.zeros(0, int), np.zeros(1, int), np.zeros(0, np.uint8),
                     cell_ids=np.zeros(0, int))
    nodes, offsets = _cells(outside.GetCells())
    point_ids, nodes = np.unique(
        to_numpy(outside.GetPointData().GetArray("id"))[nodes], return_inverse=True)
    cell_ids = to_numpy(outside.GetCellData().GetArray("id"))
    return Faces(points if len(point_ids) == len(points) else points[point_ids].astype(float),
                 nodes, offsets, _types(outside),
                 np.where(is_solid[cell_ids, None], centres[rows[cell_ids]], np.nan),
                 point_ids, cell_ids)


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
    is_solid = _dimensions(faces.types) == 3
    if is_solid.any():
        faces = _outside(grid, hidden, is_solid)
        left_out = left_out[faces.cell_ids]
    return faces._replace(types=np.where(left_out, VTK_EMPTY_CELL, _known_types(faces, warnings)))
