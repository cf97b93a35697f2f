"""The paper's discrete line fields and Forman's discrete vector fields. The library computes."""

from __future__ import annotations

import numbers
import os
from functools import cached_property
from types import MappingProxyType
from typing import Any, Iterable, List, Mapping, Optional, Sequence, Tuple, Type, TypeVar, Union

import numpy as np
from numpy.typing import ArrayLike

from . import results
from ._assembly import one_table
from ._columns import Arrays
from ._complex import Call, CellComplex, Cells, Rows, cell_or_none, cells_of, split, values_of
from ._functions import discrete_line_field
from ._ids import flat_ids, matching_of, number_of
from ._library import STRUCTURE
from ._vtp import write_vtp
from .structures import KINDS, Cell, Coarsening, MorseSmaleDecomposition, TopologicalGraph, counted

Matching = Union[Mapping[int, int], Mapping[int, Tuple[int, int]], Sequence[Optional[int]], Rows,
                 None]
Own = TypeVar("Own", bound="_Field")


class _Field(Cells):
    """What the two kinds of matching have in common."""

    @cached_property
    def _matching(self) -> Arrays:
        return Call("matching", self._handle).arrays()

    @cached_property
    def complex(self) -> CellComplex:
        """The cells without the matching."""
        return CellComplex._restored(self._cells)

    def matched_vertex(self, edge: int) -> Optional[int]:
        return cell_or_none(self._matching["matched_vertex"][self._edge(edge)])

    def is_critical_vertex(self, vertex: int) -> bool:
        return bool(self._matching["of_vertices"][self._vertex(vertex)] < 0)

    def critical_vertices(self) -> List[int]:
        return self._listed("critical_vertices")

    def critical_faces(self) -> List[int]:
        return self._listed("critical_faces")

    def index_sum(self) -> float:
        """By the Euler-Poincaré formula it is `euler_characteristic()`. A cap adds 1 to both."""
        return float(self._matching["index_sum"][0])

    def is_acyclic(self) -> bool:
        return bool(self._matching["is_acyclic"][0])

    def reduction(self: Own) -> Own:
        """The homotopy theorem: a field with an empty matching and the same topological graph.

        This one must be acyclic, and on a closed surface.
        """
        return self._of(Call("reduction", self._handle))

    def _listed(self, name: str) -> List[int]:
        return [*self._matching[name].tolist()]

    def _pairs(self, name: str) -> np.ndarray:
        cells = np.flatnonzero(self._matching[name] >= 0)
        return np.stack([cells, self._matching[name][cells]], axis=1)

    def _as_dict(self, name: str) -> Mapping[int, int]:
        return MappingProxyType(dict(self._pairs(name).tolist()))

    def _path_from(self, vertex: int) -> List[int]:
        found = Call("path_from", self._handle, self._vertex(vertex)).arrays()
        return [*found["vertices"].tolist()]

    def _graph(self, edges: List[Tuple[Cell, Cell]], critical_edges: List[int]) -> TopologicalGraph:
        vertices, faces = self.critical_vertices(), self.critical_faces()
        nodes = [*(("vertex", each) for each in vertices),
                 *(("edge", each) for each in critical_edges),
                 *(("face", each) for each in faces), *(end for _, end in edges)]
        return TopologicalGraph([*dict.fromkeys(nodes)], edges, vertices, critical_edges, faces)


def _of_vertices(cells: Cells, matching: Matching, name: str,
                 by_neighbour: bool = False) -> Optional[np.ndarray]:
    return matching_of(matching, name, "vertex", cells.vertex_count(), cells._find_edges,
                       by_neighbour)


class LineField(_Field):
    """A discrete line field: a cell decomposition, and a matching of vertices with their edges.

        torus = LineField.from_walks(edges=[(0, 0), (0, 0)], faces=[[0, 1, ~0, ~1]], matching={})
        torus.face_index(0), torus.topological_graph().edges

    A move returns a new field, whose `cell_map` tells what became of each old cell. A failed
    precondition raises ValueError, and says which.
    """

    def __init__(self, complex: Cells, matching: Matching = None, *, exits: Iterable[int] = (),
                 caps: int = 0) -> None:
        """
        matching
            A dict from each matched vertex to its edge, which is a number or a pair of vertices.
            A list of (vertex, edge) also serves, or one with an edge or None for each vertex.
        exits
            Each boundary loop is closed by a *cap*: a new critical vertex, with new edges and faces
            that come after yours. The exits are the unmatched boundary vertices where paths leave,
            and so are matched toward the cap. The other unmatched ones are critical.
        caps
            On a closed surface: so many of the last vertices are caps already.
        """
        cells = cells_of(complex)
        leaving = flat_ids(list(exits) if isinstance(exits, (set, frozenset)) else exits, "exits")
        vars(self)["_handle"] = Call(
            "line_field", cells._handle, _of_vertices(cells, matching, "matching"), leaving,
            number_of(caps, "caps")).handle()

    @classmethod
    def from_walks(cls, edges: Rows, faces: Rows, matching: Matching = None, *,
                   exits: Iterable[int] = (), positions: Optional[ArrayLike] = None,
                   vertex_count: Optional[int] = None) -> LineField:
        """On the cells of `CellComplex.from_walks`. `matching` maps vertices to edges."""
        return cls(CellComplex.from_walks(edges, faces, positions=positions,
                                          vertex_count=vertex_count), matching, exits=exits)

    @classmethod
    def from_polygons(cls, polygons: Rows, matching: Matching = None, *, exits: Iterable[int] = (),
                      positions: Optional[ArrayLike] = None) -> LineField:
        """On the cells of `CellComplex.from_polygons`. Their edges have no numbers yet, so
        `matching` maps each matched vertex to the other end of its edge, or to both ends."""
        cells = CellComplex.from_polygons(polygons, positions=positions)
        return cls(cells, _of_vertices(cells, matching, "matching", True), exits=exits)

    @classmethod
    def from_tensors(cls, *arguments: Any, **options: Any) -> LineField:
        """Takes the arguments of `discrete_line_field`, or its result. The vertices and the first
        faces have the numbers of that result's positions and polygons."""
        is_made = len(arguments) == 1 and not options and isinstance(
            arguments[0], results.DiscreteLineField)
        found = arguments[0] if is_made else discrete_line_field(*arguments, **options)
        if len(found.polygon_corners) == 0:
            raise ValueError("The field has no direction anywhere, so it makes no line field. Give "
                             "other tensors, or set fill_gaps=True.")
        bare = Call("from_polygons", len(found.positions), found.polygon_corners,
                    found.polygon_offsets).handle()
        cells = CellComplex._of(
            Call("place", bare, found.positions, found.center[len(found.pairs):], found.eigenvalue))
        return cls(cells, _of_vertices(cells, found.pairs, "pairs", True),
                   exits=np.flatnonzero(found.is_exit))

    @cached_property
    def matching(self) -> Mapping[int, int]:
        """From each matched vertex to its edge."""
        return self._as_dict("of_vertices")

    def cap_count(self) -> int:
        """The number of boundary loops. Their caps are the last vertices."""
        return int(self._matching["cap_count"][0])

    def is_cap(self, vertex: int) -> bool:
        return self._vertex(vertex) >= self.vertex_count() - self.cap_count()

    def is_matched(self, edge: int) -> bool:
        return self.matched_vertex(edge) is not None

    def successor(self, vertex: int) -> Optional[int]:
        """The next vertex of an L-path."""
        return cell_or_none(self._matching["next_vertex"][self._vertex(vertex)])

    def unmatched_edges(self, face: int) -> int:
        """The paper's c(f). An edge counts as often as the boundary walk passes it."""
        return int(self._matching["unmatched_edges"][self._face(face)])

    def is_critical_face(self, face: int) -> bool:
        return self.face_index(face) != 0

    def vertex_index(self, vertex: int) -> float:
        return float(self._matching["vertex_index"][self._vertex(vertex)])

    def face_index(self, face: int) -> float:
        return float(self._matching["face_index"][self._face(face)])

    def l_path(self, vertex: int) -> List[int]:
        """The longest L-path: to a critical vertex, or until a vertex comes a second time."""
        return self._path_from(vertex)

    def closed_paths(self) -> List[List[int]]:
        """The vertices of each closed L-path, once each."""
        return split(self._matching["closed_paths"], self._matching["closed_path_offsets"])

    def topological_graph(self) -> TopologicalGraph:
        """It has an edge for each separatrix, in their order round each critical face."""
        found = Call("topological_graph", self._handle).arrays()
        return self._graph([(("face", face), ("vertex", vertex)) for face, vertex in zip(
            found["faces"].tolist(), found["vertices"].tolist())], [])

    def morse_smale_decomposition(self) -> MorseSmaleDecomposition:
        """The surface, cut along the separatrices. A closed L-path counts as an end."""
        return MorseSmaleDecomposition(
            **Call("decomposition", self._handle).arrays(), _l_path=self.l_path)

    def merge_faces(self, *cells: int, region: Optional[int] = None) -> LineField:
        """`merge_faces(f, g)` makes one face of two critical ones, with c = c(f) + c(g) - 2.

        It removes the unmatched edges of the first region between them. `merge_faces(region)`
        chooses by the region instead, numbered as in the Morse-Smale decomposition.
        """
        if len(cells) not in ((1, 2) if region is None else (0,)):
            raise TypeError("Give either two faces or one region.")
        if len(cells) == 2:
            between = Call("region_between", self._handle, *map(self._face, cells))
            region = int(between.arrays()["region"][0])
        chosen = number_of(cells[0] if region is None else region, "The region")
        return self._of(Call("merge_faces", self._handle, chosen))

    def cancel_vertex(self, vertex: int, face: int, turn: str = "with_walk") -> LineField:
        """Cancels a critical vertex against a face of negative index, which loses two unmatched
        edges. Exactly one separatrix must join them, and it is reversed.

        A new diagonal cuts a regular face off, "with_walk" or "against_walk". Both come last.
        """
        turns = ("with_walk", "against_walk")
        if not isinstance(turn, str) or turn not in turns:
            raise ValueError(f"turn cannot be {turn!r}. Give 'with_walk' or 'against_walk'.")
        return self._of(Call("cancel_vertex", self._handle, self._vertex(vertex), self._face(face),
                             turns.index(turn)))

    def coarsen(self, areas: ArrayLike, minimum_area: float) -> Coarsening:
        """Plans both cancellations, smallest region first, until none removes a region below
        `minimum_area`. `areas` has one for each region of the Morse-Smale decomposition."""
        if not isinstance(minimum_area, numbers.Real):
            raise TypeError(f"minimum_area cannot be {minimum_area!r}. Give a number.")
        found = Call("coarsen", self._handle, values_of(areas, "areas", "region"),
                     float(minimum_area)).arrays()
        count = int(found.pop("region_group_count")[0])
        flags = {name: found[name].astype(bool) for name in ("kept", "cancelled_end")}
        return Coarsening(**{**found, **flags}, region_group_count=count)

    def vector_field_of(self) -> VectorField:
        """The inverse of `radial_line_field`: the vector field that has vertex 0 as a vertex. Its
        dual has the same line field."""
        return VectorField._of(Call("vector_field_of", self._handle))

    def to_discrete_line_field(self) -> results.DiscreteLineField:
        """As polygons and pairs, which `topology` takes. It needs positions, and no loops.

        The caps are left out. A second edge between two vertices gets a vertex in its middle.
        """
        tables = Call("polygons", self._handle).tables()
        tables["Reading"] = {(STRUCTURE, "FieldType"): np.array(["Matching"])}
        return one_table(results.DiscreteLineField, tables, "Line Field", ())

    def save(self, path: Union[str, os.PathLike]) -> None:
        """Writes those polygons and pairs as a .vtp file, which ParaView reads as a Matching."""
        write_vtp(path, Call("polygons", self._handle).tables()["Line Field"])

    def _summary(self) -> str:
        caps = self.cap_count()
        return (f"{super()._summary()}; {counted(len(self.critical_vertices()), 'critical vertex')}"
                + (f" ({counted(caps, 'cap')})" if caps else "")
                + f", {counted(len(self.critical_faces()), 'critical face')}, "
                f"index sum {self.index_sum():g}")

    def _definition(self) -> Arrays:
        return {**super()._definition(), "matching": self._pairs("of_vertices"),
                "cap_count": self._matching["cap_count"]}

    @classmethod
    def _matched(cls: Type[LineField], bare: CellComplex, arrays: Arrays) -> LineField:
        return cls(bare, arrays["matching"], caps=int(arrays["cap_count"][0]))


class VectorField(_Field):
    """Forman's discrete vector field: a matching of edges with their vertices and their faces.

    The surface may have a boundary. Moves and errors are as for a `LineField`.
    """

    def __init__(self, complex: Cells, of_vertices: Matching = None,
                 of_faces: Matching = None) -> None:
        """Each matching maps cells to their edges, in any form that `LineField` takes."""
        cells = cells_of(complex)
        vars(self)["_handle"] = Call(
            "vector_field", cells._handle, _of_vertices(cells, of_vertices, "of_vertices"),
            matching_of(of_faces, "of_faces", "face", cells.face_count(), cells._find_edges)
        ).handle()

    @classmethod
    def from_walks(cls, edges: Rows, faces: Rows, of_vertices: Matching = None,
                   of_faces: Matching = None, *, positions: Optional[ArrayLike] = None,
                   vertex_count: Optional[int] = None) -> VectorField:
        """On the cells of `CellComplex.from_walks`."""
        return cls(CellComplex.from_walks(edges, faces, positions=positions,
                                          vertex_count=vertex_count), of_vertices, of_faces)

    @classmethod
    def from_polygons(cls, polygons: Rows, of_vertices: Matching = None, of_faces: Matching = None,
                      *, positions: Optional[ArrayLike] = None) -> VectorField:
        """On the cells of `CellComplex.from_polygons`. `of_vertices` maps a vertex to the other end
        of its edge, and `of_faces` a face to both ends of its edge."""
        cells = CellComplex.from_polygons(polygons, positions=positions)
        return cls(cells, _of_vertices(cells, of_vertices, "of_vertices", True), of_faces)

    @classmethod
    def forman_gradient(cls, complex: Cells, values: ArrayLike) -> VectorField:
        """The acyclic field whose paths lead down a value at each vertex. Of two equal values, that
        of the lower vertex counts as less."""
        return cls._of(Call("forman_gradient", cells_of(complex)._handle,
                            values_of(values, "values", "vertex")))

    @cached_property
    def of_vertices(self) -> Mapping[int, int]:
        """From each matched vertex to its edge."""
        return self._as_dict("of_vertices")

    @cached_property
    def of_faces(self) -> Mapping[int, int]:
        return self._as_dict("of_faces")

    def matched_face(self, edge: int) -> Optional[int]:
        return cell_or_none(self._matching["matched_face"][self._edge(edge)])

    def is_critical_edge(self, edge: int) -> bool:
        return self.matched_vertex(edge) is None and self.matched_face(edge) is None

    def is_critical_face(self, face: int) -> bool:
        return bool(self._matching["of_faces"][self._face(face)] < 0)

    def critical_edges(self) -> List[int]:
        return self._listed("critical_edges")

    def critical_cells(self) -> Tuple[List[int], List[int], List[int]]:
        """By dimension. A cell of dimension d has the index (-1)^d."""
        return self.critical_vertices(), self.critical_edges(), self.critical_faces()

    def next_vertex(self, vertex: int) -> Optional[int]:
        """On a path of dimension 0."""
        return cell_or_none(self._matching["next_vertex"][self._vertex(vertex)])

    def previous_face(self, face: int) -> Optional[int]:
        """On a path of dimension 1. These branch forward, but not backward."""
        return cell_or_none(self._matching["previous_face"][self._face(face)])

    def path_from(self, vertex: int) -> List[int]:
        """The vertices of the longest path of dimension 0. A closed one ends with a repetition."""
        return self._path_from(vertex)

    def path_to(self, edge: int, face: int) -> List[int]:
        """The edges of the longest path of dimension 1 that reaches an edge through that face."""
        found = Call("path_to", self._handle, self._edge(edge), self._face(face)).arrays()
        return [*found["edges"].tolist()]

    def topological_graph(self) -> TopologicalGraph:
        """Each critical edge has four separatrices, less those that close up or leave."""
        found = Call("topological_graph", self._handle).arrays()
        edges: List[Tuple[Cell, Cell]] = []
        for edge, vertices, faces in zip(*(found[name].tolist()
                                           for name in ("edges", "vertices", "faces"))):
            edges += [(("edge", edge), ("vertex", vertex)) for vertex in vertices if vertex >= 0]
            edges += [(("face", face), ("edge", edge)) for face in faces if face >= 0]
        return self._graph(edges, self.critical_edges())

    def morse_smale_decomposition(self) -> MorseSmaleDecomposition:
        """That of `radial_line_field()`, in the numbers of its cells."""
        return self.radial_line_field().morse_smale_decomposition()

    def cancel_edge_and_vertex(self, edge: int, vertex: int) -> VectorField:
        """Reverses the path between two critical cells. There must be exactly one."""
        return self._of(
            Call("cancel_edge_and_vertex", self._handle, self._edge(edge), self._vertex(vertex)))

    def cancel_edge_and_face(self, edge: int, face: int) -> VectorField:
        """Reverses the path between two critical cells. There must be exactly one."""
        return self._of(
            Call("cancel_edge_and_face", self._handle, self._edge(edge), self._face(face)))

    def fill_boundary(self) -> VectorField:
        """Closes each boundary loop with a critical face."""
        return self._of(Call("fill_boundary", self._handle))

    def dual(self) -> VectorField:
        """Of a closed surface. Vertices and faces change places, and every arrow is reversed."""
        return self._of(Call("dual", self._handle))

    def radial_line_field(self) -> LineField:
        """The paper's map to line fields. Vertices and then faces become vertices, and a critical
        edge becomes a face with four unmatched edges."""
        return LineField._of(Call("radial", self._handle))

    def save(self, path: Union[str, os.PathLike]) -> None:
        """Saves `radial_line_field()`."""
        self.radial_line_field().save(path)

    def _summary(self) -> str:
        critical = ", ".join(counted(len(cells), "critical " + kind)
                             for kind, cells in zip(KINDS, self.critical_cells()))
        return f"{super()._summary()}; {critical}, index sum {self.index_sum():g}"

    def _definition(self) -> Arrays:
        return {**super()._definition(),
                **{name: self._pairs(name) for name in ("of_vertices", "of_faces")}}

    @classmethod
    def _matched(cls: Type[VectorField], bare: CellComplex, arrays: Arrays) -> VectorField:
        return cls(bare, arrays["of_vertices"], arrays["of_faces"])
