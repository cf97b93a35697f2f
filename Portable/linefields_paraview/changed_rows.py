"""Which points or cells of each block get a new value when a field is written back."""

from typing import Any, Callable, List, NamedTuple

import numpy as np

from .arrays import Arrays, arrays_of, fits
from .cells import centres_of, ghost_cells_of
from .linefields._library import CELLS, POINTS
from .surface import Surface, data_sets_of, positions_of


class Leaf(NamedTuple):
    """A data set of the output. Its `arrays` are where the field is, and still the input's."""

    data: Any
    arrays: Arrays
    #: For each of its points or cells, the row of the library's table that it gets, or -1.
    rows: np.ndarray


def attributes_of(data: Any, place: int) -> Any:
    return data.GetPointData() if place == POINTS else data.GetCellData()


def leaves_with_changes(output: Any, place: int, surface: Surface,
                        changes: np.ndarray) -> List[Leaf]:
    """`changes` has the size of the change for each row of the surface."""
    leaves = []
    for data in data_sets_of(output):
        size = data.GetNumberOfPoints() if place == POINTS else data.GetNumberOfCells()
        leaves.append(Leaf(data, arrays_of(attributes_of(data, place), size), np.full(size, -1)))
    for number, first, ids in surface.rows_by_block(place):
        changed = np.flatnonzero(changes[first:first + len(ids)])
        leaves[number].rows[ids[changed]] = first + changed
    return leaves


def _keys(leaf: Leaf, place: int, names: List[str]) -> np.ndarray:
    """Equal for a value and its repeat: its position and its old numbers, as bytes."""
    positions = positions_of(leaf.data) if place == POINTS else centres_of(leaf.data)
    rows = np.hstack([positions, *(leaf.arrays[name].values for name in names)]).astype(float)
    return rows.view(f"V{rows.shape[1] * rows.itemsize}").ravel()


def _may_have_repeats(leaves: List[Leaf], place: int) -> bool:
    if place == CELLS:
        return any(ghost_cells_of(leaf.data).any() for leaf in leaves)
    return len(leaves) > 1 or bool(leaves[0].data.IsA("vtkPointSet"))


def add_repeats(leaves: List[Leaf], place: int, surface: Surface, names: List[str],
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
            is_repeat &= ghost_cells_of(leaves[number].data)
        owners[number] = np.where(is_repeat, rows[rows >= 0][firsts[at]], -1)
    if place == POINTS and any((each >= 0).any() for each in owners.values()):
        # A point across a crack or a crease is in use, and keeps its own value.
        used = used_points()
        for number, first, ids in surface.rows_by_block(POINTS):
            owners[number][ids[used[(used >= first) & (used < first + len(ids))] - first]] = -1
    for number, each in owners.items():
        np.maximum(leaves[number].rows, each, out=leaves[number].rows)
