"""The 2D cells of one block, and the outer faces of its solids."""

import numpy as np

from .._library import CELLS, POINTS
from . import structured
from .block import HIDDEN_CELL, HIDDEN_POINT, REFINED_CELL, Block
from .cells import EMPTY, Faces, dimensions_of
from .solids import outside_of


def _check(cells: Faces, dimensions: np.ndarray) -> None:
    if len(cells.nodes) and not 0 <= cells.nodes.min() <= cells.nodes.max() < len(cells.points):
        raise ValueError("A cell has a point that does not exist. Repair the file.")
    if dimensions.max() > 3:
        first = dimensions.argmax()
        raise ValueError(f"Cell {first} is of VTK type {cells.types[first]}, which is not "
                         "supported. Apply Tetrahedralize or Extract Surface first.")


def faces_of(block: Block) -> Faces:
    """For a block that has cells. Those that are ghosts or hidden are left out."""
    if structured.is_whole_box(block):
        return structured.sides_of(block)
    cells = block.cells()._replace(degrees=block.degrees())
    dimensions = dimensions_of(cells.types)
    _check(cells, dimensions)

    hidden = block.flagged(CELLS, HIDDEN_CELL | REFINED_CELL)
    hidden_points = block.flagged(POINTS, HIDDEN_POINT)
    if hidden_points.any():
        hidden |= np.diff(np.r_[0, np.cumsum(hidden_points[cells.nodes])][cells.offsets]) > 0
    # A ghost has no faces of its own, but still covers those of its neighbours.
    left_out = hidden | block.ghost_cells()
    if dimensions.max() < 3:
        return cells._replace(types=np.where(left_out | (dimensions < 2), EMPTY, cells.types))
    faces = outside_of(block, cells, hidden, left_out)
    return faces if block.cell_counts is None else structured.from_lowest_corners(faces)
