"""Writes a simplified field back: which points or cells of each block get a new value."""

from typing import Callable, List, NamedTuple, Tuple

import numpy as np

from .._assembly import is_texture
from .._handles import Context, Handle, Table, Tables
from .._library import CELLS, POINTS, STRUCTURE
from .arrays import Arrays, fits
from .block import Block
from .cells import centres_of, row_keys
from .surface import Surface

CHANGE, TENSORS = "TensorChange", "GlobalTensor"
_REMOVED = {POINTS: "RemovedPointArrays", CELLS: "RemovedCellArrays"}


class _Leaf(NamedTuple):
    """A block of the output. Its `arrays` are where the field is, and still the input's."""

    block: Block
    arrays: Arrays
    #: For each of its points or cells, the row of the library's table that it gets, or -1.
    rows: np.ndarray


def _leaves_with_changes(blocks: List[Block], place: int, surface: Surface,
                         changes: np.ndarray) -> List[_Leaf]:
    """`changes` has the size of the change for each row of the surface."""
    leaves = [_Leaf(block, block.arrays[place], np.full(block.sizes[place], -1))
              for block in blocks]
    for number, first, ids in surface.rows_by_block(place):
        changed = np.flatnonzero(changes[first:first + len(ids)])
        leaves[number].rows[ids[changed]] = first + changed
    return leaves


def _keys(leaf: _Leaf, place: int, names: List[str]) -> np.ndarray:
    """Equal for a value and its repeat: its position and its old numbers, as bytes."""
    positions = leaf.block.positions() if place == POINTS else (
        centres_of(leaf.block.cells(), np.arange(len(leaf.rows))) if len(leaf.rows)
        else np.empty((0, 3)))
    return row_keys(np.hstack([positions, *(leaf.arrays[name].values for name in names)]))


def _may_have_repeats(leaves: List[_Leaf], place: int) -> bool:
    if place == CELLS:
        return any(leaf.block.ghost_cells().any() for leaf in leaves)
    return len(leaves) > 1 or leaves[0].block.lists_points


def _add_repeats(leaves: List[_Leaf], place: int, surface: Surface, names: List[str],
                 used_points: Callable[[], np.ndarray]) -> None:
    """Ghosts, and other values that were not read, follow the changed value that they repeat.

    `names` are the arrays of the field. `used_points` gives the rows that the triangles have.
    """
    if not any((leaf.rows >= 0).any() for leaf in leaves) or not _may_have_repeats(leaves, place):
        return
    models = surface.arrays[place]
    keys = {number: _keys(leaf, place, names) for number, leaf in enumerate(leaves) if all(
        name in leaf.arrays and fits(leaf.arrays[name], models[name]) for name in names)}
    rows = np.concatenate([leaves[number].rows for number in keys])
    changed, firsts = np.unique(np.concatenate([*keys.values()])[rows >= 0], return_index=True)
    owners = {}
    for number, own in keys.items():
        at = np.searchsorted(changed, own).clip(max=len(changed) - 1)
        is_repeat = (changed[at] == own) & (leaves[number].rows < 0)
        if place == CELLS:
            is_repeat &= leaves[number].block.ghost_cells()
        owners[number] = np.where(is_repeat, rows[rows >= 0][firsts[at]], -1)
    if place == POINTS and any((each >= 0).any() for each in owners.values()):
        # A point across a crack or a crease is in use, and keeps its own value.
        used = used_points()
        for number, first, ids in surface.rows_by_block(POINTS):
            owners[number][ids[used[(used >= first) & (used < first + len(ids))] - first]] = -1
    for number, each in owners.items():
        np.maximum(leaves[number].rows, each, out=leaves[number].rows)


def _store(table: Table, place: int, models: Arrays, leaf: _Leaf) -> None:
    """Values that have not changed keep their bits. Integers become doubles."""
    is_changed = leaf.rows >= 0
    for (where, name), values in table.items():
        old = leaf.arrays.get(name)
        if where == place and name == CHANGE:
            own, components = np.zeros((len(leaf.rows), 1)), []
            leaf.block.make_room(place, name)
        elif where == place and old is not None and fits(old, models[name]):
            own = old.values.astype(old.values.dtype if old.values.dtype.kind == "f" else float)
            components = old.components
        else:
            continue
        own[is_changed] = values.reshape(len(values), -1)[leaf.rows[is_changed]]
        leaf.block.store(place, name, own, components)
    for where, key in _REMOVED.items():
        for name in table.get((STRUCTURE, key), ()):
            leaf.block.remove(where, str(name))


def _add_tensors(tensors: np.ndarray, surface: Surface, blocks: List[Block]) -> None:
    for number, first, ids in surface.rows_by_block(POINTS):
        own = np.full((blocks[number].sizes[POINTS], 6), np.nan)
        own[ids] = tensors[first:first + len(ids)]
        blocks[number].make_room(POINTS, TENSORS)
        blocks[number].store(POINTS, TENSORS, own, ())


def write_simplified(context: Context, field: Handle, tables: Tables, surface: Surface,
                     copy: List[Block]) -> Tuple[int, List[str]]:
    """Stores what lf_simplify gave in a copy of the input. Returns the field's place and names."""
    table = tables["Simplified Field"]
    place = POINTS if (POINTS, CHANGE) in table else CELLS
    leaves = _leaves_with_changes(copy, place, surface, table[place, CHANGE])
    context.share = (context.share[1],) * 2

    def used_points() -> np.ndarray:
        return context.compute("principal_directions", field)["Surface"][STRUCTURE, "Copies"]

    names = tables["Reading"][STRUCTURE, "FieldArray"].tolist()
    if is_texture(tables):
        _add_tensors(table.pop((POINTS, TENSORS)), surface, copy)
        names = [TENSORS]
    else:
        _add_repeats(leaves, place, surface, names, used_points)
    for leaf in leaves:
        _store(table, place, surface.arrays[place], leaf)
    return place, names
