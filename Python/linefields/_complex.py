"""Cell decompositions: what `LineField` and `VectorField` have in common, and `CellComplex`."""

from __future__ import annotations

from functools import cached_property
from typing import Any, Iterable, List, Optional, SupportsInt, Tuple, Type, TypeVar, Union, cast

import numpy as np
from numpy.typing import ArrayLike

from ._columns import Arrays
from ._handles import Context, Handle, Tables, numbers_of, table_of, view_of
from ._ids import number_among, number_of, pairs_of, rows_of
from ._wording import snake_case
from .structures import CellMap, counted

Rows = Union[np.ndarray, Iterable[Iterable[int]]]
Own = TypeVar("Own", bound="Cells")

#: What a message of the library says, and what helps here in its place.
_CURES = {"capBoundary or fillBoundary": "fill_boundary()",
          "Give it the positions of its vertices": "Give it those with with_positions()"}


def _reworded(message: str) -> str:
    for cure, own in _CURES.items():
        message = message.replace(cure, own)
    return message


class Call(Context):
    """One call of linefields_complex.h, by its name without `lf_complex_`."""

    def __init__(self, name: str, *arguments: object) -> None:
        super().__init__(_reworded)
        self._name, self._kept_alive = "complex_" + name, arguments
        self._arguments = [view_of(each) if isinstance(each, np.ndarray) else each
                           for each in arguments]

    def handle(self) -> Handle:
        return self._make("complex", self._name, *self._arguments)

    def tables(self) -> Tables:
        return self.compute(self._name, *self._arguments)

    def arrays(self) -> Arrays:
        """Those of its one table, in snake case. They cannot be written."""
        (table,) = self.tables().values()
        for array in table.values():
            array.flags.writeable = False
        return {snake_case(name): array for (_, name), array in table.items()}


def split(items: np.ndarray, offsets: np.ndarray) -> List[List[int]]:
    listed, starts = items.tolist(), offsets.tolist()
    return [listed[begin:end] for begin, end in zip(starts, starts[1:])]


def cell_or_none(number: SupportsInt) -> Optional[int]:
    return None if int(number) < 0 else int(number)


class Cells:
    """A cell decomposition of a compact surface, which never changes.

    Two are equal if they are of one class, and have the same numbers, matching and positions.
    """

    _handle: Handle

    def __init__(self) -> None:
        raise TypeError(f"Make one with {type(self).__name__}.from_walks or from_polygons.")

    @classmethod
    def _of(cls: Type[Own], call: Call) -> Own:
        made = object.__new__(cls)
        vars(made)["_handle"] = call.handle()
        return made

    @cached_property
    def _cells(self) -> Arrays:
        return Call("cells", self._handle).arrays()

    @property
    def edges(self) -> np.ndarray:
        """The two vertices of each edge."""
        return self._cells["edges"]

    @cached_property
    def faces(self) -> Tuple[Tuple[int, ...], ...]:
        """The boundary walk of each face: its edges, with ~e for one that is reversed."""
        return tuple(map(tuple, split(self._cells["walks"], self._cells["offsets"])))

    @cached_property
    def polygons(self) -> Tuple[Tuple[int, ...], ...]:
        """The vertex at which each step of those walks starts."""
        return tuple(map(tuple, split(self._cells["corners"], self._cells["offsets"])))

    @property
    def positions(self) -> Optional[np.ndarray]:
        """n x 3, or None. A cap has NaN."""
        return self._cells["positions"] if len(self._cells["positions"]) else None

    @property
    def centers(self) -> Optional[np.ndarray]:
        """Where each face is shown, or None without positions."""
        return self._cells["centers"] if len(self._cells["centers"]) else None

    @cached_property
    def cell_map(self) -> Optional[CellMap]:
        """What became of each cell in the move that made this one; None if no move did."""
        arrays = Call("cell_map", self._handle).arrays()
        return CellMap(*arrays.values()) if len(arrays["vertices"]) else None

    def with_positions(self: Own, positions: ArrayLike) -> Own:
        """A copy with n x 2 or n x 3 coordinates of its vertices. Those of caps may be left out."""
        xyz = table_of(positions, "positions", (2, 3), "the coordinates of each vertex")
        return self._of(Call("place", self._handle, xyz, None, None))

    def vertex_count(self) -> int:
        return int(self._cells["vertex_count"][0])

    def edge_count(self) -> int:
        return len(self.edges)

    def face_count(self) -> int:
        return len(self._cells["offsets"]) - 1

    def euler_characteristic(self) -> int:
        return int(self._cells["euler_characteristic"][0])

    def is_orientable(self) -> bool:
        return bool(self._cells["is_orientable"][0])

    def is_closed(self) -> bool:
        return len(self._cells["boundary_walks"]) == 0

    def boundary_loops(self) -> List[List[int]]:
        """The walk along each."""
        return split(self._cells["boundary_walks"], self._cells["boundary_offsets"])

    def vertices_of(self, edge: int) -> List[int]:
        return [*map(int, self.edges[self._edge(edge)])]

    def faces_of(self, edge: int) -> List[int]:
        """The face on each side. A boundary edge has one."""
        return [int(face) for face in self._cells["edge_faces"][self._edge(edge)] if face >= 0]

    def edge_between(self, vertex: int, other: int) -> int:
        """There must be exactly one."""
        return int(self._find_edges(np.array([[self._vertex(vertex), self._vertex(other)]]))[0])

    def _find_edges(self, pairs: np.ndarray) -> np.ndarray:
        return Call("find_edges", self._handle, pairs).arrays()["edges"]

    def _vertex(self, number: object) -> int:
        return number_among(number, self.vertex_count(), "vertex")

    def _edge(self, number: object) -> int:
        return number_among(number, self.edge_count(), "edge")

    def _face(self, number: object) -> int:
        return number_among(number, self.face_count(), "face")

    def _summary(self) -> str:
        return (f"{counted(self.vertex_count(), 'vertex')}, {counted(self.edge_count(), 'edge')}, "
                f"{counted(self.face_count(), 'face')}")

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._summary()}>"

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"A {type(self).__name__} cannot be changed. Make a new one.")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)

    def _definition(self) -> Arrays:
        """The arrays that `_restored` makes it from."""
        return {name: self._cells[name] for name in [
            "vertex_count", "edges", "walks", "offsets", "positions", "centers", "values"]}

    @classmethod
    def _matched(cls: Type[Own], bare: CellComplex, arrays: Arrays) -> Own:
        """With the matching of a definition, if this class has one."""
        return cast(Own, bare)

    @classmethod
    def _restored(cls: Type[Own], arrays: Arrays, cell_map: Optional[CellMap] = None) -> Own:
        made = cls._matched(CellComplex._of(Call(
            "from_walks", int(arrays["vertex_count"][0]), arrays["edges"], arrays["walks"],
            arrays["offsets"])), arrays)
        if len(arrays["positions"]):
            made = cls._of(Call("place", made._handle, arrays["positions"], arrays["centers"],
                                arrays["values"] if len(arrays["values"]) else None))
        vars(made)["cell_map"] = cell_map
        return made

    def __reduce__(self) -> Tuple[Any, ...]:
        return self._restored, (self._definition(), self.cell_map)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Cells) or type(other) is not type(self):
            return NotImplemented
        theirs = other._definition()
        return all(np.array_equal(array, theirs[name], equal_nan=True)
                   for name, array in self._definition().items())

    def __hash__(self) -> int:
        return hash(b"".join(array.tobytes() for array in self._definition().values()
                             if array.dtype.kind == "i"))


class CellComplex(Cells):
    """A cell decomposition without a matching. It may have loops, multiple edges, faces that meet
    themselves, boundaries, several components, and no orientation."""

    @classmethod
    def from_walks(cls, edges: Rows, faces: Rows, *, positions: Optional[ArrayLike] = None,
                   vertex_count: Optional[int] = None) -> CellComplex:
        """From the two vertices of each edge, and the boundary walk of each face.

        A walk lists edges, with ~e for one that is run from its second vertex to its first. A face
        with an empty walk makes a sphere with a vertex that has no edge. Such vertices come last,
        unless `vertex_count` says how many there are in all.
        """
        ends = pairs_of(edges, "edges", "the vertices of an edge")
        walks, offsets = rows_of(faces, "faces", "the edges of a boundary walk")
        if vertex_count is None:
            spheres = int(np.count_nonzero(np.diff(offsets) == 0))
            vertex_count = int(ends.max(initial=-1)) + 1 + spheres
        made = cls._of(
            Call("from_walks", number_of(vertex_count, "vertex_count"), ends, walks, offsets))
        return made if positions is None else made.with_positions(positions)

    @classmethod
    def from_polygons(cls, polygons: Rows, *, positions: Optional[ArrayLike] = None) -> CellComplex:
        """From the three or more vertices round each face.

        Two faces that have the same two vertices in a row share that edge. Edges are numbered as
        the polygons reach them, and `edge_between` finds one.
        """
        corners, offsets = rows_of(polygons, "polygons", "the vertices of a face")
        made = cls._of(Call("from_polygons", int(corners.max(initial=-1)) + 1, corners, offsets))
        return made if positions is None else made.with_positions(positions)

    def fill_boundary(self) -> CellComplex:
        """Closes each boundary loop with a face."""
        return self._of(Call("fill_boundary", self._handle))

    def dual(self) -> CellComplex:
        """Of a closed surface. Face f becomes vertex f, and vertex v face v."""
        return self._of(Call("dual", self._handle))

    def radial_decomposition(self) -> CellComplex:
        """Of a closed surface. It has a vertex for each vertex and then for each face, and a
        quadrilateral for each edge."""
        return self._of(Call("radial", self._handle))


def cells_of(value: object) -> Cells:
    if not isinstance(value, Cells):
        raise TypeError(f"A {type(value).__name__} is no CellComplex. Make one, or a field, with "
                        "from_walks or from_polygons.")
    return value


def values_of(value: object, name: str, what: str) -> np.ndarray:
    array = numbers_of(value, name)
    if array.ndim != 1:
        raise ValueError(f"{name} has the shape {array.shape}. Give one number for each {what}.")
    return array
