"""The steps of a tracker. It must also know of blanked cells, which their surfaces lack."""

from typing import List, Optional, Tuple

import numpy as np

from .._handles import Context, Handle, view_of
from .._library import CELLS, POINTS
from .arrays import Arrays
from .block import HIDDEN_CELL, HIDDEN_POINT, Block
from .cells import mixed
from .surface import NO_SURFACE, Surface, carried

#: Of a block: some sizes, the nodes of its cells, and their offsets unless each has three.
_Cells = Tuple[Tuple[int, ...], np.ndarray, Optional[np.ndarray]]


def _cells_of(block: Block) -> _Cells:
    if block.cell_counts is not None:
        return tuple(block.cell_counts), np.zeros(0, int), None
    if block.triangles is not None:
        return block.sizes, block.triangles, None
    cells = block.cells()
    return block.sizes, cells.nodes, cells.offsets


def _hash_of(cells: _Cells) -> int:
    """A sum, so that the order of the cells does not count."""
    sizes, nodes, offsets = cells
    sums = np.cumsum(mixed(np.r_[0, nodes.ravel()]))
    return hash((sizes, int(mixed(np.diff(sums[::3] if offsets is None else sums[offsets])).sum())))


def _has_blanks(block: Block) -> bool:
    return block.has_ghost_array() and bool(
        block.flagged(POINTS, HIDDEN_POINT).any() or block.flagged(CELLS, HIDDEN_CELL).any())


class Steps:
    def __init__(self, tracker: Handle) -> None:
        self.tracker = tracker
        #: For each step, the input's arrays at its degenerate points.
        self.arrays: List[Arrays] = []
        self._cells: List[_Cells] = []
        self._has_blanks = False
        self._changes = 0

    def add(self, context: Context, time: float, blocks: List[Block], surface: Surface) -> None:
        """`blocks` are all those of the input."""
        used = [blocks[share.block] for share in surface.shares]
        cells, has_blanks = [*map(_cells_of, used)], any(map(_has_blanks, used))
        # Without blanks, the library compares the surfaces itself, and far more quickly.
        if has_blanks or self._has_blanks:
            self._changes += [*map(_hash_of, cells)] != [*map(_hash_of, self._cells)]
        ids = surface.ids_among(used, POINTS)
        context.call("tracker_add_part", self.tracker, time, surface.source, self._changes,
                     has_blanks, view_of(ids))
        self._cells, self._has_blanks = cells, has_blanks
        context.share = (context.share[1],) * 2
        found = context.compute("tracker_points", self.tracker)
        self.arrays.append(carried(found, "Points", surface.arrays)[POINTS])


def require_cells_in_step(blocks: List[Block], error: ValueError) -> None:
    """`error` is what making a surface of them has raised."""
    if not blocks:
        raise ValueError("The input is empty. Repair that step, or leave it out with Extract Time "
                         "Steps.")
    if str(error) == NO_SURFACE and any(map(_has_blanks, blocks)):
        raise ValueError("All cells are blanked. Leave that step out with Extract Time Steps. If "
                         "they come from Resample To Image on a flat mesh, take only 1 sample "
                         "across it.")
