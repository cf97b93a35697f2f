"""The cells of a data set as arrays, and those of several joined."""

from typing import Any, List, NamedTuple, Optional, Tuple

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes as Attributes
from vtkmodules.vtkCommonDataModel import (
    VTK_EMPTY_CELL, VTK_POLY_LINE, VTK_POLY_VERTEX, VTK_POLYGON, VTK_TRIANGLE_STRIP, vtkGenericCell)
from vtkmodules.vtkCommonExecutionModel import vtkAlgorithm
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkCellCenters

from .arrays import to_numpy

#: The cell array that tells the degrees of Lagrange cells.
DEGREES = "HigherOrderDegrees"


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
    #: Three for each face, if the data set tells any.
    degrees: Optional[np.ndarray] = None


def output_of(algorithm: Any, data: Any) -> Any:
    algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm.GetOutput()


def nodes_and_offsets(cells: Any) -> Tuple[np.ndarray, np.ndarray]:
    return to_numpy(cells.GetConnectivityArray()), to_numpy(cells.GetOffsetsArray())


def types_of(grid: Any) -> np.ndarray:
    try:
        return to_numpy(grid.GetCellTypes())
    except TypeError:
        # Before VTK 9.6, that method has another meaning.
        return to_numpy(grid.GetCellTypesArray())


def dimensions_of(types: np.ndarray) -> np.ndarray:
    of_type, cell = np.zeros(256, np.int8), vtkGenericCell()
    for kind in np.flatnonzero(np.bincount(types)):
        cell.SetCellType(int(kind))
        of_type[kind] = cell.GetCellDimension()
    return of_type[types]


def flagged(attributes: Any, flags: int, size: int) -> np.ndarray:
    ghosts = attributes.GetArray(Attributes.GhostArrayName())
    if ghosts is None:
        return np.zeros(size, bool)
    if ghosts.GetNumberOfValues() < size:
        raise ValueError("The array vtkGhostType is shorter than the mesh. Remove it.")
    return (to_numpy(ghosts).ravel()[:size].astype(np.uint8) & flags) != 0


def bare_grid(data: Any) -> Any:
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
    return output_of(append, bare)


def may_have_surface(data: Any) -> bool:
    """False for a data set of points and lines, such as a block of beams."""
    if data.IsA("vtkPolyData"):
        return bool(data.GetNumberOfPolys() or data.GetNumberOfStrips())
    return data.GetNumberOfCells() > 0 and (
        not data.IsA("vtkUnstructuredGrid") or bool((dimensions_of(types_of(data)) > 1).any()))


def ghost_cells_of(data: Any) -> np.ndarray:
    return flagged(data.GetCellData(), Attributes.DUPLICATECELL, data.GetNumberOfCells())


def degrees_of(data: Any) -> Any:
    # Some filters and formats keep the array, but not its role.
    array = data.GetCellData().GetHigherOrderDegrees() or data.GetCellData().GetArray(DEGREES)
    is_whole = array is not None and array.GetNumberOfComponents() == 3 and (
        array.GetNumberOfTuples() >= data.GetNumberOfCells())
    return to_numpy(array)[:data.GetNumberOfCells()] if is_whole else None


def cells_of(data: Any) -> Faces:
    """All cells of a data set that has some, as they are."""
    if not data.IsA("vtkPolyData"):
        return cells_of_grid(bare_grid(data))
    lists = [(kind, *nodes_and_offsets(cells)) for kind, cells in [
        (VTK_POLY_VERTEX, data.GetVerts()), (VTK_POLY_LINE, data.GetLines()),
        (VTK_POLYGON, data.GetPolys()), (VTK_TRIANGLE_STRIP, data.GetStrips())]
        if cells.GetNumberOfCells() > 0]
    # They share their points, so none counts any when they are joined.
    parts = [Faces(np.empty((0, 3)), nodes, offsets, np.full(len(offsets) - 1, kind, np.uint8))
             for kind, nodes, offsets in lists]
    return join(parts)._replace(points=to_numpy(data.GetPoints().GetData()))


def cells_of_grid(grid: Any) -> Faces:
    return Faces(to_numpy(grid.GetPoints().GetData()), *nodes_and_offsets(grid.GetCells()),
                 types_of(grid))


def centres_in(grid: Any, types: np.ndarray) -> np.ndarray:
    # This filter passes over empty cells.
    centres = np.full((len(types), 3), np.nan)
    centres[types != VTK_EMPTY_CELL] = to_numpy(
        output_of(vtkCellCenters(), grid).GetPoints().GetData())
    return centres


def centres_of(data: Any) -> np.ndarray:
    grid = bare_grid(data)
    return centres_in(grid, types_of(grid)) if data.GetNumberOfCells() else np.empty((0, 3))


def _stacked(parts: List[Faces], member: str, gap: float) -> Optional[np.ndarray]:
    """Three numbers for each face, if any part has them."""
    own = [getattr(part, member) for part in parts]
    if all(rows is None for rows in own):
        return None
    return np.concatenate([np.full((len(part.types), 3), gap) if rows is None else rows
                           for part, rows in zip(parts, own)])


def join(parts: List[Faces]) -> Faces:
    if len(parts) == 1:
        return parts[0]
    first_points = np.cumsum([0] + [len(part.points) for part in parts])
    first_nodes = np.cumsum([0] + [len(part.nodes) for part in parts])
    return Faces(
        np.concatenate([part.points.astype(float) for part in parts]),
        np.concatenate([part.nodes.astype(np.int64) + at for part, at in zip(parts, first_points)]),
        np.concatenate([[0]] + [part.offsets[1:].astype(np.int64) + at
                                for part, at in zip(parts, first_nodes)]),
        np.concatenate([part.types for part in parts]), _stacked(parts, "solids", np.nan),
        degrees=_stacked(parts, "degrees", 0))
