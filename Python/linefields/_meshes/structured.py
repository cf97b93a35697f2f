"""The outer faces of an image or another structured grid."""

import numpy as np

from .block import Block
from .cells import PIXEL, QUAD, Faces

#: The corners of a cell's faces toward -X, +X, -Y and so on. Bit k is a step along axis k.
_SIDES = np.array([[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1],
                   [4, 5, 7, 6]])


def is_whole_box(block: Block) -> bool:
    """True for a volume with no hidden cell and no ghost."""
    return min(block.cell_counts or [0]) > 0 and not block.has_ghost_array()


def sides_of(block: Block) -> Faces:
    """Those of a whole box, in the order of their cells. No inner cell is listed."""
    counts = np.array(block.cell_counts)
    layers = []
    for axis in range(3):
        for end in 0, counts[axis] - 1:
            places = np.indices(np.where(np.arange(3) == axis, 1, counts)).reshape(3, -1).T
            places[:, axis] = end
            layers.append(places)
    sides = np.repeat(np.arange(6), [len(places) for places in layers])
    places = np.concatenate(layers)
    cells = places @ np.cumprod([1, *counts[:2]])
    order = np.lexsort([sides, cells])
    steps = np.cumprod([1, *counts[:2] + 1])
    corners = (places[order] @ steps)[:, None] + (np.arange(8)[:, None] >> np.arange(3) & 1) @ steps

    near, corners = np.unique(corners, return_inverse=True)
    corners, positions = corners.reshape(-1, 8), block.positions(near).astype(float)
    used, nodes = np.unique(np.take_along_axis(corners, _SIDES[sides[order]], axis=1).ravel(),
                            return_inverse=True)
    return Faces(positions[used], nodes, np.arange(0, len(nodes) + 1, 4),
                 np.full(len(cells), QUAD, np.uint8), positions[corners].mean(axis=1),
                 near[used], cells[order])


def from_lowest_corners(faces: Faces) -> Faces:
    """The same faces of a structured grid, as quads that will be split alike on all its sides."""
    quads = faces.nodes.reshape(-1, 4)
    quads = np.where((faces.types == PIXEL)[:, None], quads[:, [0, 1, 3, 2]], quads)
    turns = (quads.argmin(axis=1)[:, None] + np.arange(4)) % 4
    return faces._replace(nodes=np.take_along_axis(quads, turns, axis=1).ravel(),
                          types=np.full_like(faces.types, QUAD))
