"""The outer faces of solids: those that no second solid has. They are matched by a hash."""

from typing import Iterator, List, NamedTuple, Tuple

import numpy as np

from . import cells as cell
from .block import Block, Side
from .cells import Faces, centres_of, dimensions_of, mixed, offsets_of, runs


class _Batch(NamedTuple):
    """Faces of one shape: the columns `side.nodes` of `table`, which has a row for each."""

    side: Side
    table: np.ndarray
    cells: np.ndarray
    #: Their places among the faces of their solids.
    numbers: np.ndarray


def _groups(*columns: np.ndarray) -> Iterator[Tuple[List[int], np.ndarray]]:
    """Each combination of values that occurs, and its rows. There are few."""
    left = np.arange(len(columns[0]))
    while len(left):
        values = [int(column[left[0]]) for column in columns]
        is_same = np.logical_and.reduce([c[left] == value for c, value in zip(columns, values)])
        yield values, left[is_same]
        left = left[~is_same]


def _rows(nodes: np.ndarray, starts: np.ndarray, size: int) -> np.ndarray:
    if len(starts) * size == len(nodes):
        return nodes.reshape(-1, size)
    return nodes[starts[:, None] + np.arange(size)]


def _refuse(number: int, fault: str) -> None:
    raise ValueError(f"Cell {number} {fault}. Repair the file, or export it again.")


def _batches(block: Block, cells: Faces, solids: np.ndarray) -> Iterator[_Batch]:
    is_polyhedron = cells.types[solids] == cell.POLYHEDRON
    polyhedra, others = solids[is_polyhedron], solids[~is_polyhedron]
    stated = [] if cells.degrees is None else list(
        np.nan_to_num(cells.degrees[others]).clip(0, 255).astype(int).T)
    for (kind, size, *degrees), rows in _groups(
            cells.types[others], np.diff(cells.offsets)[others], *stated):
        own, sides = others[rows], block.sides(kind, size, degrees or [0, 0, 0])
        if max(max(side.nodes) for side in sides) >= size:
            _refuse(own[0], f"has {size} points, too few for its type")
        table = _rows(cells.nodes, cells.offsets[own], size)
        for number, side in enumerate(sides):
            yield _Batch(side, table, own, np.broadcast_to(number, len(own)))
    if len(polyhedra) == 0:
        return
    faces = block.polyhedra()
    is_outside = (faces.nodes < 0) | (faces.nodes >= len(cells.points))
    for number in [*np.setdiff1d(polyhedra, faces.cells)[:1],
                   *np.repeat(faces.cells, np.diff(faces.offsets))[is_outside][:1]]:
        _refuse(number, "is a polyhedron whose faces are missing or out of range")
    shown = np.flatnonzero(np.isin(faces.cells, polyhedra) & (np.diff(faces.offsets) > 2))
    for (size,), rows in _groups(np.diff(faces.offsets)[shown]):
        own = shown[rows]
        yield _Batch(Side(cell.POLYGON, list(range(size)), size),
                     _rows(faces.nodes, faces.offsets[own], size), faces.cells[own], own)


def _keys(batch: _Batch, hashes: np.ndarray) -> np.ndarray:
    """The same for the same set of corners. 0 for a face that has collapsed to a line."""
    corners = [hashes[batch.table[:, k]] for k in batch.side.nodes[:batch.side.corners]]
    keys, distinct = corners[0].copy(), np.ones(len(batch.table), np.int16)
    for k, corner in enumerate(corners[1:], 1):
        is_new = np.logical_and.reduce([corner != earlier for earlier in corners[:k]])
        keys += corner * is_new
        distinct += is_new
    return keys * (distinct > 2)


def _are_outer(batches: List[_Batch], cells: Faces) -> List[np.ndarray]:
    """For each face of each batch."""
    hashes = mixed(np.arange(len(cells.points)))
    keys = np.concatenate([_keys(batch, hashes) for batch in batches])
    owners = np.concatenate([batch.cells for batch in batches])
    order = np.argsort(keys)
    keys, owners = keys[order], owners[order]
    starts = np.flatnonzero(np.r_[True, keys[1:] != keys[:-1]])
    # A solid that is listed twice does not cover its own faces. The first of the two keeps them.
    solids = np.diff(np.r_[np.uint64(0), np.cumsum(hashes[cells.nodes])][cells.offsets])[owners]
    is_outer = (np.minimum.reduceat(solids, starts) == np.maximum.reduceat(solids, starts)) & (
        keys[starts] != 0)
    sizes = np.diff(np.r_[starts, len(keys)])[is_outer]
    faces = runs(starts[is_outer], sizes)
    by_cell = np.lexsort([order[faces], owners[faces], np.repeat(np.arange(len(sizes)), sizes)])
    found = np.zeros(len(keys), bool)
    found[order[faces[by_cell[offsets_of(sizes)[:-1]]]]] = True
    return np.split(found, np.cumsum([len(batch.cells) for batch in batches])[:-1])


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
    solids = uses[runs(begins, ends - begins)] % count
    pairs = np.repeat(np.arange(len(solids)), sizes[polygons])
    nodes = cells.nodes[runs(cells.offsets[polygons], sizes[polygons])].astype(np.int64)
    misfits = pairs[~np.isin(nodes * count + solids[pairs], uses)]
    return np.bincount(np.delete(polygons, misfits), minlength=count) > 1


def outside_of(block: Block, cells: Faces, hidden: np.ndarray, left_out: np.ndarray) -> Faces:
    """The 2D cells and the outer faces, over the points that they use.

    They are in the order of their cells, since that breaks ties as the compiled plugin does.
    """
    dimensions = dimensions_of(cells.types)
    flat = np.flatnonzero((dimensions == 2) & ~left_out)
    sizes = np.diff(cells.offsets)[flat]
    # The points of inner polygons stay, so that all are numbered as in the compiled plugin.
    parts = [(flat, np.zeros(len(flat), int), sizes, cells.nodes[runs(cells.offsets[flat], sizes)],
              np.where(_between_solids(cells, hidden)[flat], cell.EMPTY, cells.types[flat]),
              np.zeros((len(flat), 3)) if cells.degrees is None else cells.degrees[flat])]
    batches = list(_batches(block, cells, np.flatnonzero((dimensions == 3) & ~hidden)))
    for batch, is_outer in zip(batches, _are_outer(batches, cells) if batches else []):
        rows, side = np.flatnonzero(is_outer & ~left_out[batch.cells]), batch.side
        parts.append((batch.cells[rows], batch.numbers[rows], np.full(len(rows), len(side.nodes)),
                      batch.table[rows][:, side.nodes].ravel(), np.full(len(rows), side.type),
                      np.tile(side.degrees, (len(rows), 1))))
    owners, numbers, sizes, nodes, types, degrees = map(np.concatenate, zip(*parts))
    order = np.lexsort([numbers, owners])
    point_ids, nodes = np.unique(nodes[runs(offsets_of(sizes)[order], sizes[order])],
                                 return_inverse=True)
    owners = owners[order]
    centres = centres_of(cells, owners)
    centres[dimensions[owners] == 2] = np.nan
    is_whole = len(point_ids) == len(cells.points)
    return Faces(cells.points if is_whole else cells.points[point_ids].astype(float), nodes,
                 offsets_of(sizes[order]), types[order].astype(np.uint8), centres, point_ids,
                 owners, None if cells.degrees is None else degrees[order])
