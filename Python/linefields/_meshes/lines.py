"""The lines and panels of all blocks, as the bytes of a DXF file."""

from typing import Any, List, Optional, Tuple

import numpy as np

from .._handles import Context, Input
from .._library import CELLS, POINTS
from .arrays import RATIONAL_WEIGHTS, Array
from .block import Block
from .cells import EMPTY, Faces, dimensions_of, join

_WEIGHTS, _MEMBERS, _PANELS = "RationalWeights", "MemberId", "PanelId"


def dxf_of(blocks: List[Block], context: Context, layer_array: str) -> bytes:
    """The context's option LayerArray must be `layer_array`."""
    found = [(block, _stored_cells(block)) for block in blocks
             if block.lists_points and block.sizes[CELLS] > 0]
    found = [(block, lines) for block, lines in found if lines.types.any()]
    source = Input(context)
    if not found:
        # Given a mesh that has neither, the library says what is missing. It takes no empty one.
        source.set_mesh(np.eye(3), np.array([[0, 1, 2]]))
        return context.dxf(source, None)
    layers: List[Optional[str]] = []
    ribs: List[Any] = []
    values = []
    for block, _ in found:
        size, arrays = block.sizes[CELLS], block.arrays[CELLS]
        numbers, texts = _layers(arrays.get(layer_array), block.name, size)
        values.append(numbers)
        layers += texts
        ribs += list(arrays["LineId"].values[:, 0]) if "LineId" in arrays else [None] * size

    cells = join([lines for _, lines in found])
    source.set_faces(cells.points, cells.nodes, cells.offsets, cells.types, None)
    source.add_array("LineId", CELLS, _numbered(ribs))
    for name in _MEMBERS, _PANELS:
        source.add_array(name, CELLS, np.concatenate([_marks(block, name) for block, _ in found]))
    source.add_array(_WEIGHTS, POINTS, np.concatenate([_weights(block) for block, _ in found]))
    if None in layers:
        source.add_array(layer_array, CELLS, np.concatenate(values))
    return context.dxf(source, layers)


def _marks(block: Block, name: str) -> np.ndarray:
    """NaN for a cell that is no member, or no panel."""
    array = block.arrays[CELLS].get(name)
    if array is None or array.values.dtype.kind == "O":
        return np.full(block.sizes[CELLS], np.nan)
    return array.values[:, 0].astype(float)


def _stored_cells(block: Block) -> Faces:
    """The others are empty."""
    cells = block.cells()
    dimensions = dimensions_of(cells.types)
    is_stored = (dimensions == 1) | ((dimensions == 2) & ~np.isnan(_marks(block, _PANELS)))
    return cells._replace(types=np.where(is_stored & ~block.ghost_cells(), cells.types, EMPTY))


def _weights(block: Block) -> np.ndarray:
    """Those of Bézier curves."""
    values = block.array_for(POINTS, RATIONAL_WEIGHTS, _WEIGHTS)
    return np.ones(block.sizes[POINTS]) if values is None else values[:, 0].astype(float)


def _layers(array: Optional[Array], block: str,
            size: int) -> Tuple[np.ndarray, List[Optional[str]]]:
    """For each cell of a block, a number, and the text that goes before it or None."""
    if array is None:
        return np.zeros(size), [block] * size
    if array.values.dtype.kind == "O":
        return np.zeros(size), list(array.values[:, 0])
    return array.values[:, 0].astype(float), [None] * size


def _numbered(ribs: List[Any]) -> np.ndarray:
    """A number for each rib, whose id may be a text. A line without one is a rib by itself."""
    firsts = {rib: line for line, rib in reversed(list(enumerate(ribs)))}
    return np.array([line if rib is None else firsts[rib] for line, rib in enumerate(ribs)])
