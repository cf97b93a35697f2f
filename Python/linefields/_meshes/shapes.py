"""The faces of each type of solid, for where there is no VTK to ask.

A node is named by the corners that it lies between. All solids list their corners first, then the
nodes on each edge, and then those inside each face.
"""

from typing import Dict, List, Optional, Sequence, Tuple

from . import cells as cell
from .block import Side
from .cells import SOLID_CORNERS

Degrees = Tuple[int, int, int]


def _lists(text: str) -> List[List[int]]:
    """A digit for each corner, with a and b for 10 and 11."""
    return [[int(digit, 16) for digit in word] for word in text.split()]


#: By the number of corners.
_FACES = {4: _lists("013 123 203 021"), 5: _lists("0321 014 124 234 304"),
          6: _lists("021 345 0143 1254 2035"), 8: _lists("0473 1265 0154 3762 0321 4567"),
          10: _lists("04321 56789 0165 1276 2387 3498 4059"),
          12: _lists("054321 6789ab 0176 1287 2398 34a9 45ba 506b")}
_EDGES = {4: _lists("01 12 20 03 13 23"), 5: _lists("01 12 23 30 04 14 24 34"),
          6: _lists("01 12 20 34 45 53 03 14 25"),
          8: _lists("01 12 32 03 45 56 76 47 04 15 26 37")}
#: The linear wedge alone is wound the other way.
_LINEAR_WEDGE = _lists("012 354 0341 1452 2530")
_LAGRANGE_FACES = {4: _lists("013 231 032 021"), 6: _FACES[6],
                   8: _lists("3047 1265 0154 2376 1032 4567")}
#: For each quadratic solid, how many of its edges have a node, and which faces have one inside.
_QUADRATIC: Dict[int, Tuple[int, Sequence[int]]] = {
    24: (6, []), 25: (12, []), 26: (9, []), 27: (8, []), 29: (12, range(6)), 31: (6, []),
    32: (9, [2, 3, 4]), 33: (12, range(4))}
#: The type of a face by its numbers of corners and of nodes.
_FACE_TYPES = {(3, 3): 5, (4, 4): 9, (3, 6): 22, (4, 6): 30, (4, 8): 23, (4, 9): 28}


def _node_count(kind: int, a: int, b: int, c: int) -> int:
    if kind == cell.LAGRANGE_TETRA:
        return (a + 1) * (a + 2) * (a + 3) // 6
    if kind == cell.LAGRANGE_WEDGE:
        return (a + 1) * (a + 2) // 2 * (c + 1) if a == b else 0
    return (a + 1) * (b + 1) * (c + 1)


def _has_bubbles(kind: int, size: int) -> bool:
    """A quadratic cell with a further node in each triangle, and in its middle."""
    return (kind, size) in [(cell.LAGRANGE_TETRA, 15), (cell.LAGRANGE_WEDGE, 21)]


def degrees_of(kind: int, size: int, stated: Sequence[int]) -> Optional[Degrees]:
    """None for a solid that is no Lagrange cell, or whose degrees cannot be told."""
    if kind not in (cell.LAGRANGE_TETRA, cell.LAGRANGE_HEXAHEDRON, cell.LAGRANGE_WEDGE):
        return None
    if _has_bubbles(kind, size):
        return 2, 2, 2
    if any(stated) and kind != cell.LAGRANGE_TETRA:
        a, b, c = stated
        if min(stated) < 1 or _node_count(kind, a, b, c) != size:
            raise ValueError(f"A cell has {size} points, which do not fit its HigherOrderDegrees. "
                             "Repair the file, or export it again.")
        return a, b, c
    return next(((n, n, n) for n in range(1, size) if _node_count(kind, n, n, n) == size), None)


def _linear_faces(kind: int) -> List[List[int]]:
    return _LINEAR_WEDGE if kind == cell.WEDGE else _FACES[SOLID_CORNERS[kind]]


def sides_by_corners(kind: int) -> List[Side]:
    """For a solid whose other nodes cannot be placed.

    A Bézier face with a node to spare makes the library warn that only the corners were read.
    """
    faces = _LINEAR_WEDGE if SOLID_CORNERS[kind] == 6 else _linear_faces(kind)
    return [Side(cell.BEZIER_TRIANGLE if len(face) == 3 else cell.BEZIER_QUAD, face + face[:1],
                 len(face)) for face in faces]


def _along_edges(corners: int, counts: Sequence[int]) -> Dict[Tuple[int, int], List[int]]:
    """The nodes from one corner to another, if each edge has so many."""
    found, first = {}, corners
    for (a, b), count in zip(_EDGES[corners], counts):
        found[a, b] = list(range(first, first + count))
        found[b, a] = found[a, b][::-1]
        first += count
    return found


def _round(face: List[int]) -> List[Tuple[int, int]]:
    return list(zip(face, face[1:] + face[:1]))


def _quadratic_sides(kind: int) -> List[Side]:
    corners, (edges, filled) = SOLID_CORNERS[kind], _QUADRATIC[kind]
    along, sides = _along_edges(corners, [1] * edges), []
    for number, face in enumerate(_FACES[corners]):
        nodes = face + [node for edge in _round(face) for node in along.get(edge, [])]
        if number in filled:
            nodes.append(corners + edges + filled.index(number))
        sides.append(Side(_FACE_TYPES[len(face), len(nodes)], nodes, len(face)))
    return sides


def _rings(side: int, low: int = 0) -> List[Tuple[int, int]]:
    """The places of a Lagrange triangle's nodes: ring by ring, the corners and then the edges."""
    if side <= 0:
        return [(low, low)] * (side == 0)
    steps, high = range(1, side), low + side
    return [(low, low), (high, low), (low, high), *[(low + k, low) for k in steps],
            *[(high - k, low + k) for k in steps], *[(low, high - k) for k in steps],
            *_rings(side - 3, low + 1)]


def _inner_order(kind: int, number: int, corners: int, u: int, v: int) -> List[int]:
    """Of the nodes inside a face of degrees u and v, among those that its solid lists for it."""
    if corners == 4:
        # A hexahedron lists them along its own axes, and three of its faces run against one.
        is_turned = kind == cell.LAGRANGE_HEXAHEDRON and number in (0, 3, 4)
        return [j * (u - 1) + i for j in range(v - 1)
                for i in range(u - 1)[::-1 if is_turned else 1]]
    places = _rings(u - 3)
    if kind == cell.LAGRANGE_TETRA:
        return list(range(len(places)))
    # A wedge lists them row by row, and its bottom is seen from below.
    rows = sorted(places, key=lambda place: place[::-1])
    return [rows.index(place[::-1] if number == 0 else place) for place in places]


def _lagrange_sides(kind: int, size: int, degrees: Degrees, are_stated: bool) -> List[Side]:
    corners, (a, b, c) = SOLID_CORNERS[kind], degrees
    counts = [n - 1 for n in {4: [a] * 6, 6: [a] * 6 + [c] * 3, 8: [a, b] * 4 + [c] * 4}[corners]]
    along, first, sides = _along_edges(corners, counts), corners + sum(counts), []
    for number, face in enumerate(_LAGRANGE_FACES[corners]):
        edges = _round(face)
        if len(face) == 4:
            # The edges of a Lagrange quad run along its two axes, and not round it.
            edges[2:] = [edge[::-1] for edge in edges[2:]]
        u, v = (len(along[edge]) + 1 for edge in edges[:2])
        inner = _inner_order(kind, number, len(face), u, v)
        if _has_bubbles(kind, size):
            inner = [[1, 1, 1, -3][number] if kind == cell.LAGRANGE_TETRA else 0]
        nodes = face + [node for edge in edges for node in along[edge]] + [first + k for k in inner]
        first += len(inner)
        sides.append(Side(cell.LAGRANGE_TRIANGLE, nodes, 3) if len(face) == 3 else
                     Side(cell.LAGRANGE_QUAD, nodes, 4, (u, v, 0) if are_stated else (0, 0, 0)))
    return sides


def sides_of(kind: int, size: int, stated: Sequence[int]) -> List[Side]:
    if kind in _QUADRATIC:
        return _quadratic_sides(kind)
    if kind < cell.LAGRANGE_TETRA:
        return [Side(_FACE_TYPES.get((len(face), len(face)), cell.POLYGON), face, len(face))
                for face in _linear_faces(kind)]
    degrees = degrees_of(kind, size, stated)
    return sides_by_corners(kind) if degrees is None else _lagrange_sides(
        kind, size, degrees, any(stated))
