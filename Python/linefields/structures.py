"""What the methods of `LineField` and `VectorField` return. docs/paper.md explains the terms.

Cells are numbered from 0 in each dimension, and -1 in an array stands for none. Where cells of
several dimensions meet, as in a graph, each is a pair such as ("vertex", 3) or ("face", 0).
"""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Callable, List, Optional, Tuple

import numpy as np

from ._ids import number_among

#: By dimension.
KINDS = ("vertex", "edge", "face")
Cell = Tuple[str, int]


@dataclass(frozen=True, eq=False, repr=False)
class _Value:
    """It equals another with the same members, and its arrays cannot be written."""

    def __post_init__(self) -> None:
        for value in vars(self).values():
            if isinstance(value, np.ndarray):
                value.flags.writeable = False

    def __eq__(self, other: object) -> bool:
        def is_same(a: object, b: object) -> bool:
            return np.array_equal(a, np.asarray(b)) if isinstance(a, np.ndarray) else a == b

        return type(other) is type(self) and all(
            is_same(value, getattr(other, name)) for name, value in vars(self).items()
            if not callable(value))

    def __reduce__(self) -> Tuple[type, Tuple[object, ...]]:
        return type(self), tuple(getattr(self, each.name) for each in fields(self))


@dataclass(frozen=True, eq=False, repr=False)
class CellMap(_Value):
    """What a move has made of each old cell. `cell_map["face", 3]` is that new cell, or None."""

    #: By old dimension: the dimension and the number of the new cell, for each old one.
    _vertices: np.ndarray
    _edges: np.ndarray
    _faces: np.ndarray

    @property
    def vertices(self) -> np.ndarray:
        """For each old vertex, the number of the cell that it is, or is part of."""
        return self._vertices[:, 1]

    @property
    def edges(self) -> np.ndarray:
        return self._edges[:, 1]

    @property
    def faces(self) -> np.ndarray:
        return self._faces[:, 1]

    def __getitem__(self, cell: Cell) -> Optional[Cell]:
        if not isinstance(cell, tuple) or len(cell) != 2 or cell[0] not in KINDS:
            raise TypeError(f"{cell!r} is no cell. Give its kind and its number: ('face', 3).")
        rows = (self._vertices, self._edges, self._faces)[KINDS.index(cell[0])]
        dimension, number = rows[number_among(cell[1], len(rows), cell[0])].tolist()
        return None if number < 0 else (KINDS[dimension], number)

    def __repr__(self) -> str:
        return (f"<CellMap of {counted(len(self.vertices), 'vertex')}, "
                f"{counted(len(self.edges), 'edge')} and {counted(len(self.faces), 'face')}>")


@dataclass(frozen=True, eq=False, repr=False)
class TopologicalGraph(_Value):
    """`networkx.MultiGraph(graph.edges)` has the edges, and `add_nodes_from(graph.nodes)` the rest.
    """

    #: The critical cells, and then a vertex of each closed L-path that a separatrix reaches.
    nodes: List[Cell]
    #: One for each separatrix, from the cell of higher dimension.
    edges: List[Tuple[Cell, Cell]]
    critical_vertices: List[int]
    #: A line field has none.
    critical_edges: List[int]
    critical_faces: List[int]

    def __repr__(self) -> str:
        return (f"<TopologicalGraph: {counted(len(self.nodes), 'node')}, "
                f"{counted(len(self.edges), 'edge')}>")


@dataclass(frozen=True, eq=False, repr=False)
class MorseSmaleDecomposition(_Value):
    """A *sector* is one separatrix of a critical face, with the corner that follows it. Sector k
    is edge k of the topological graph. An *end* is where separatrices lead."""

    #: The critical faces. faces[i] has the sectors from face_offsets[i] to before the next offset.
    faces: np.ndarray
    face_offsets: np.ndarray
    #: Per end: the critical vertex, or a vertex of the closed path.
    end_vertices: np.ndarray
    #: Per end: 0 for a critical vertex, 1 for a cap, and 2 for a closed path.
    end_types: np.ndarray
    #: Per sector: the vertex where its separatrix starts, and the side that starts there. The sides
    #: are the steps of all boundary walks, numbered in a row.
    roots: np.ndarray
    root_sides: np.ndarray
    sector_ends: np.ndarray
    sector_regions: np.ndarray
    #: Per side: the region beside it, inside its face.
    side_regions: np.ndarray
    #: Per region: the critical faces at its two ends, or -1 if no separatrix bounds it.
    region_faces: np.ndarray
    _l_path: Callable[[int], List[int]]

    def region_count(self) -> int:
        return len(self.region_faces)

    def separatrix(self, sector: int) -> List[int]:
        """The vertices of its L-path."""
        return self._l_path(int(self.roots[number_among(sector, len(self.roots), "sector")]))

    def separatrices(self) -> List[List[int]]:
        return [self._l_path(root) for root in self.roots]

    def __repr__(self) -> str:
        return (f"<MorseSmaleDecomposition: {counted(len(self.faces), 'critical face')}, "
                f"{counted(len(self.roots), 'separatrix')}, "
                f"{counted(self.region_count(), 'region')}>")


@dataclass(frozen=True, eq=False, repr=False)
class Coarsening(_Value):
    """Many cancellations, in the numbers of the field's Morse-Smale decomposition."""

    #: In order: the sector whose region goes, and the end that is cancelled or -1 for a merge.
    moves: np.ndarray
    #: Per sector: is its separatrix still there?
    kept: np.ndarray
    #: Per critical face: its merged face, or -1 if that is regular and starts no border.
    face_group: np.ndarray
    #: Per merged face: its number of unmatched edges.
    group_sector_counts: np.ndarray
    #: Per critical face: one member of a merged face has its whole index, and the others 0.
    shown_index: np.ndarray
    #: Per end: is it cancelled, and to which end do its separatrices lead now?
    cancelled_end: np.ndarray
    destination: np.ndarray
    #: Per region: the coarser region that it is part of.
    region_group: np.ndarray
    region_group_count: int

    def __repr__(self) -> str:
        return (f"<Coarsening: {counted(len(self.moves), 'move')}, from "
                f"{counted(len(self.region_group), 'region')} to {self.region_group_count}>")


def counted(number: int, noun: str) -> str:
    plural = noun[:-2] + "ices" if noun.endswith(("ex", "ix")) else noun + "s"
    return f"{number} {noun if number == 1 else plural}"
