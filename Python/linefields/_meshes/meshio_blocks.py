"""A mesh of meshio as a block. Its cells are numbered through all its blocks of cells."""

import re
from typing import Any, Dict, List, Mapping, Optional, Sequence, Tuple
from urllib.parse import unquote

import numpy as np

from .._handles import numbers_of, table_of
from .._library import POINTS
from . import cells as cell
from . import shapes
from .arrays import GHOSTS, GLOBAL_IDS, NO_ATTRIBUTE, Array, Arrays
from .block import Block, Polyhedra, Side
from .cells import Faces, dimensions_of, offsets_of
from .midside_nodes import refuse_midside_nodes

#: VTK's numbers. But for the linear wedge, meshio promises VTK's order of nodes too.
_TYPES = {
    "empty": 0, "vertex": 1, "line": 3, "line3": 21, "line4": 35, "triangle": 5, "triangle6": 22,
    "triangle7": 34, "pixel": 8, "quad": 9, "quad6": 30, "quad8": 23, "quad9": 28, "tetra": 10,
    "tetra10": 24, "hexahedron": 12, "hexahedron20": 25, "hexahedron24": 33, "hexahedron27": 29,
    "wedge": 13, "wedge12": 31, "wedge15": 26, "wedge18": 32, "pyramid": 14, "pyramid13": 27,
    "pyramid14": 27, "penta_prism": 15, "hexa_prism": 16,
    **{f"VTK_{family}_{shape}": first + k for family, first in [("LAGRANGE", 68), ("BEZIER", 75)]
       for k, shape in enumerate(
           ["CURVE", "TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "HEXAHEDRON", "WEDGE"])}}
#: By the name before the number of nodes. The higher orders keep the order of Gmsh, which only for
#: lines and triangles is VTK's. As Bézier cells, the others are read by their corners.
_FAMILIES = {"line": 68, "triangle": cell.LAGRANGE_TRIANGLE, "quad": cell.BEZIER_QUAD,
             "tetra": cell.BEZIER_TETRA, "hexahedron": cell.BEZIER_HEXAHEDRON,
             "wedge": cell.BEZIER_WEDGE, "polygon": cell.POLYGON, "polyhedron": cell.POLYHEDRON}
_EXODUS_EDGES = [*range(12), 16, 17, 18, 19, 12, 13, 14, 15]
#: Orders that meshio's readers of Exodus and Gmsh leave as the file has them.
_OTHER_ORDERS = {"hexahedron20": _EXODUS_EDGES,
                 "hexahedron27": [*_EXODUS_EDGES, 23, 24, 25, 26, 21, 22, 20],
                 "wedge18": [*range(7), 9, 7, 12, 14, 13, 8, 10, 11, 15, 17, 16],
                 "pyramid14": [*range(6), 8, 10, 6, 7, 9, 11, 12, 13]}
_CCX_COMPONENTS = ["XX", "YY", "ZZ", "XY", "YZ", "ZX", "Mises", "Min Principal", "Mid Principal",
                   "Max Principal"]


def _type_of(name: str) -> int:
    kind = _TYPES.get(name, _FAMILIES.get(name.rstrip("0123456789")))
    if kind is None:
        raise ValueError(f"The mesh has cells of the type {name!r}, which is not supported. Leave "
                         "those out, or split them into tetrahedra or triangles.")
    return kind


def _ids(value: object, axes: int, name: str) -> np.ndarray:
    ids = numbers_of(value, f"A block of {name} cells")
    if ids.ndim != axes or ids.dtype.kind == "f":
        raise ValueError(f"A block of {name} cells has the shape {ids.shape} and the type "
                         f"{ids.dtype}. Give a row of whole point numbers for each cell or face.")
    return ids


def _other_order(name: str, size: int) -> Optional[List[int]]:
    if name != "VTK_LAGRANGE_HEXAHEDRON":
        return _OTHER_ORDERS.get(name)
    # The files of VTK 8 have the last two edges the other way round.
    inner = round(size ** (1 / 3)) - 2
    order, first = list(range(size)), 8 + 10 * inner
    order[first:first + 2 * inner] = np.roll(order[first:first + 2 * inner], inner).tolist()
    return order if inner > 0 and (inner + 2) ** 3 == size else None


def _in_vtk_order(name: str, table: np.ndarray, points: np.ndarray) -> np.ndarray:
    if name == "wedge" and table.shape[1] >= 6:
        return table[:, [0, 2, 1, 3, 5, 4]]
    other = _other_order(name, table.shape[1])
    if other is None or len(other) != table.shape[1]:
        return table
    # In the right order, the nodes of each face lie closest round its middle.
    some = points.take(table[::len(table) // 100 + 1].astype(np.intp), axis=0, mode="clip")
    sides = shapes.sides_of(_type_of(name), len(other), (0, 0, 0))

    def spread(nodes: np.ndarray) -> float:
        return sum(np.nansum((nodes[:, side.nodes] - nodes[:, side.nodes[:side.corners]].mean(
            axis=1, keepdims=True)) ** 2) for side in sides)

    with np.errstate(all="ignore"):
        return table[:, other] if spread(1.0 * some[:, other]) < spread(1.0 * some) else table


def _component_names(name: str, values: np.ndarray) -> List[str]:
    """meshio drops them. Those of ccx2paraview are known, and its principal values confirm them."""
    if name in ("S", "E", "ME") and values.shape[1] == 10 and values.dtype.kind == "f":
        some = np.nan_to_num(values[::len(values) // 1000 + 1].astype(float), posinf=0, neginf=0)
        if abs(some[:, :3].sum(axis=1) - some[:, 7:].sum(axis=1)).max() <= 1e-3 * abs(some).max():
            return _CCX_COMPONENTS
    return [""] * values.shape[1]


def _table(value: object, name: str, rows: int, what: str) -> np.ndarray:
    given: np.ndarray = np.asanyarray(value)
    if given.shape[:1] != (rows,):
        raise ValueError(f"The array {name!r} has the shape {given.shape}. Give it a row for each "
                         f"of the {rows} {what}, or remove it.")
    table = given.reshape(rows, int(np.prod(given.shape[1:])))
    if table.dtype.kind in "fiu":
        return numbers_of(table, name)
    # What is no real number is carried along as it is, like a text.
    return table.astype(np.uint8 if table.dtype == bool else object)


def _array(name: str, values: np.ndarray, each: Tuple[int, ...]) -> Array:
    """`each` is the shape that a value had."""
    axes = "XY" if each == (2, 2) else ""
    # Tags such as gmsh:physical and gmsh:dim_tags are no field.
    is_tag = re.match(r"(gmsh|medit|nastran|tetgen|su2|ugrid|avsucd|netgen):", name)
    return Array(values, [a + b for a in axes for b in axes] or _component_names(name, values),
                 GLOBAL_IDS if is_tag else NO_ATTRIBUTE)


class MeshioBlock(Block):
    def __init__(self, data: Any) -> None:
        points = table_of(data.points, "The mesh's array of points", (2, 3), "their coordinates")
        self._points = points if points.shape[1] == 3 else np.pad(points, [(0, 0), (0, 1)])
        if not isinstance(data.cells, (list, tuple)) or not all(
                isinstance(getattr(each, "type", None), str) and hasattr(each.data, "__len__")
                for each in data.cells) or not all(
                isinstance(each, Mapping) for each in (data.point_data, data.cell_data)):
            raise ValueError(f"This {type(data).__name__} is not made up as those of meshio 4 and "
                             "later are. Make it with meshio.Mesh(points, cells, point_data).")
        self._counts = [len(each.data) for each in data.cells]
        self._parts = [(each.type, each.data) for each in data.cells if len(each.data)]
        refuse_midside_nodes(self._points, [
            (name, _ids(rows, 2, name)) for name, rows in self._parts
            if not name.startswith("polyhedron")])
        found: List[Arrays] = [{}, {}]
        #: By place and name, the key that the mesh has, where a legacy file wrote %20 for a space.
        self._keys: List[Dict[str, str]] = [{}, {}]
        for place, named in enumerate([data.point_data, data.cell_data]):
            for key, value in named.items():
                name = unquote(str(key))
                values = _table(value, name, len(points), "points") if place == POINTS else (
                    self._on_cells(name, value))
                if name and values.size:
                    each = np.shape(value if place == POINTS else value[0])[1:]
                    found[place][name], self._keys[place][name] = _array(name, values, each), key
        ghosts = [each.pop(GHOSTS).values if GHOSTS in each else None for each in found]
        super().__init__(data, 0, "", (len(points), sum(self._counts)), found, ghosts)

    def _on_cells(self, name: str, parts: Any) -> np.ndarray:
        if not isinstance(parts, (list, tuple, np.ndarray)) or len(parts) != len(self._counts):
            raise ValueError(f"The cell data {name!r} does not fit the cells. Give a list with an "
                             f"array for each of the {len(self._counts)} blocks of cells.")
        tables = [_table(part, name, count, "cells of its block")
                  for part, count in zip(parts, self._counts) if count]
        if len({table.shape[1] for table in tables}) != 1:
            # Its blocks disagree on the components, so it is no one array.
            return np.empty((0, 0))
        return tables[0] if len(tables) == 1 else np.concatenate(tables)

    def positions(self, ids: Optional[np.ndarray] = None) -> np.ndarray:
        return self._points if ids is None else self._points[ids]

    def cells(self) -> Faces:
        nodes, sizes = [], []
        for name, data in self._parts:
            if _type_of(name) == cell.POLYHEDRON:
                rows = [np.unique(np.concatenate(_faces_of(each, name))) for each in data]
                nodes += rows
                sizes.append(np.array([len(row) for row in rows]))
            else:
                table = _in_vtk_order(name, _ids(data, 2, name), self._points)
                nodes.append(table.ravel())
                sizes.append(np.full(len(table), table.shape[1]))
        types = np.repeat(self._types(), [len(data) for _, data in self._parts])
        return Faces(self._points, np.concatenate([each.astype(np.int64) for each in nodes]),
                     offsets_of(np.concatenate(sizes)), types)

    def _types(self) -> np.ndarray:
        return np.array([_type_of(name) for name, _ in self._parts], np.uint8)

    def may_have_surface(self) -> bool:
        return bool((dimensions_of(self._types()) > 1).any())

    def _triangles(self) -> Optional[np.ndarray]:
        if [name for name, _ in self._parts] != ["triangle"]:
            return None
        table = _ids(self._parts[0][1], 2, "triangle")
        return table if table.shape[1] == 3 else None

    def sides(self, kind: int, size: int, degrees: Sequence[int]) -> List[Side]:
        return shapes.sides_of(kind, size, degrees)

    def polyhedra(self) -> Polyhedra:
        cells: List[int] = []
        faces: List[np.ndarray] = []
        first = 0
        for name, data in self._parts:
            for number, each in enumerate(data if _type_of(name) == cell.POLYHEDRON else (), first):
                cells += [number] * len(each)
                faces += _faces_of(each, name)
            first += len(data)
        return Polyhedra(np.array(cells), np.concatenate(faces),
                         offsets_of(np.array([len(face) for face in faces])))

    def _named(self, place: int) -> Dict[str, Any]:
        named: Dict[str, Any] = self.data.point_data if place == POINTS else self.data.cell_data
        return named

    def _model(self, place: int, name: str) -> np.ndarray:
        """An array as the mesh has it, for cells that of the largest block."""
        value = self._named(place)[self._keys[place][name]]
        return np.asarray(value if place == POINTS else value[np.argmax(self._counts)])

    def is_boolean(self, place: int, name: str) -> bool:
        return name in self._keys[place] and self._model(place, name).dtype == bool

    def store(self, place: int, name: str, values: np.ndarray, components: Sequence[str]) -> None:
        named, key = self._named(place), self._keys[place].get(name, name)
        if key not in named:
            values = values[:, 0] if values.shape[1] == 1 else values
        else:
            values = values.reshape(-1, *self._model(place, name).shape[1:])
        named[key] = values if place == POINTS else np.split(values, np.cumsum(self._counts)[:-1])

    def make_room(self, place: int, name: str) -> None:
        named, free = self._named(place), name
        while free in named:
            free = "Input" + free
        if name in named:
            named[free] = named.pop(name)

    def remove(self, place: int, name: str) -> None:
        self._named(place).pop(self._keys[place].get(name, name), None)


def _faces_of(polyhedron: Any, name: str) -> List[np.ndarray]:
    faces = [_ids(face, 1, name).astype(np.int64) for face in polyhedron]
    if not faces:
        raise ValueError("A polyhedron has no faces. Give it a list of point numbers for each.")
    return faces
