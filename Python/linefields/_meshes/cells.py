"""Lists of cells as arrays, with VTK's numbers for their types and its order of their nodes."""

from typing import List, NamedTuple, Optional

import numpy as np

#: The cell array that tells the degrees of Lagrange cells.
DEGREES = "HigherOrderDegrees"
EMPTY, POLY_VERTEX, LINE, POLY_LINE = 0, 2, 3, 4
TRIANGLE, STRIP, POLYGON, PIXEL, QUAD = range(5, 10)
HEXAHEDRON, WEDGE, POLYHEDRON = 12, 13, 42
LAGRANGE_TRIANGLE, LAGRANGE_QUAD = 69, 70
LAGRANGE_TETRA, LAGRANGE_HEXAHEDRON, LAGRANGE_WEDGE = 71, 72, 73
BEZIER_TRIANGLE, BEZIER_QUAD, BEZIER_TETRA, BEZIER_HEXAHEDRON, BEZIER_WEDGE = range(76, 81)

#: The types of solids by their number of corners, which come first among their nodes.
SOLID_CORNERS = {kind: corners for corners, kinds in [
    (4, [10, 24, 71, 78]), (5, [14, 27, 37]), (6, [13, 26, 31, 32, 73, 80]),
    (8, [11, 12, 25, 29, 33, 72, 79]), (10, [15]), (12, [16])] for kind in kinds}
#: By type. Those that the library does not support have 4.
_DIMENSIONS = np.full(256, 4, np.int8)
_DIMENSIONS[[0, 1, 2]] = 0
_DIMENSIONS[[3, 4, 21, 35, 68, 75]] = 1
_DIMENSIONS[[5, 6, 7, 8, 9, 22, 23, 28, 30, 34, 36, 69, 70, 76, 77]] = 2
_DIMENSIONS[[POLYHEDRON, *SOLID_CORNERS]] = 3


class Faces(NamedTuple):
    """As lf_input_set_faces takes them, but that they may be of any dimension."""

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


def dimensions_of(types: np.ndarray) -> np.ndarray:
    if len(types) and types.min() == types.max():
        return np.full(len(types), _DIMENSIONS[types[0]])
    return _DIMENSIONS[types]


def offsets_of(sizes: np.ndarray) -> np.ndarray:
    return np.concatenate([[0], np.cumsum(sizes, dtype=np.int64)])


def runs(starts: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """So many numbers from each start on, one run after the other."""
    return np.repeat(starts - (np.cumsum(sizes) - sizes), sizes) + np.arange(sizes.sum())


def row_keys(rows: np.ndarray) -> np.ndarray:
    """One value for each row of numbers, so that rows can be sorted and looked up."""
    return np.ascontiguousarray(rows, float).view(f"V{8 * rows.shape[1]}").ravel()


def edge_keys(starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """The same in either sense. The lower point is in the upper 32 bits."""
    return np.asarray(np.minimum(starts, ends).astype(np.int64) << 32 | np.maximum(starts, ends))


def mixed(words: np.ndarray) -> np.ndarray:
    """A hash of each whole number."""
    words = (words.astype(np.uint64) + np.uint64(1)) * np.uint64(0x9e3779b97f4a7c15)
    words = (words ^ (words >> np.uint64(29))) * np.uint64(0xd6e8feb86659fd93)
    return words ^ (words >> np.uint64(32))


def centres_of(cells: Faces, which: np.ndarray) -> np.ndarray:
    """The mean of the corners of a solid, and of the nodes of another cell. NaN if it has none."""
    corners = np.full(256, np.iinfo(np.int32).max)
    corners[list(SOLID_CORNERS)] = list(SOLID_CORNERS.values())
    starts = cells.offsets[which]
    sizes = np.minimum(cells.offsets[which + 1] - starts, corners[cells.types[which]])
    centres = np.full((len(which), 3), np.nan)
    if sizes.any():
        positions = cells.points[cells.nodes[runs(starts, sizes)]].astype(float)
        has = sizes > 0
        with np.errstate(all="ignore"):
            sums = np.add.reduceat(positions, offsets_of(sizes)[:-1][has])
        centres[has] = sums / sizes[has, None]
    return centres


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
