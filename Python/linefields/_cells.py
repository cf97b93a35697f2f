"""Inputs whose cells differ in size: the polygons and pairs of a matching."""

from __future__ import annotations

from typing import Any, Iterable, List, Mapping, Tuple

import numpy as np

from . import results
from ._handles import Input, numbers_of, table_of
from ._library import CELLS, FIELD_DATA, LINE_FIELD_MARK, POINTS
from ._meshes.cells import LINE, POLYGON, offsets_of
from ._mistakes import refuse_counted_faces
from ._wording import camel_case

_POINT_ARRAYS = ("is_exit", "eigenvalue")
#: Cells of one type: the type, the points of all, and the size of each.
Cells = Tuple[int, np.ndarray, np.ndarray]


def _set(source: Input, points: np.ndarray, *parts: Cells) -> None:
    sizes = np.concatenate([sizes for _, _, sizes in parts])
    source.set_faces(points, np.concatenate([nodes for _, nodes, _ in parts]), offsets_of(sizes),
                     np.concatenate([np.full(len(sizes), kind) for kind, _, sizes in parts]), None)


def listed(value: object, name: str, what: str) -> List[Any]:
    if not isinstance(value, Iterable) or isinstance(value, (str, Mapping, results.Table)) or (
            isinstance(value, np.ndarray) and value.ndim == 0):
        raise ValueError(f"{name} is no list. Give {what}.")
    return list(value)


def _ids(ids: np.ndarray, name: str) -> np.ndarray:
    if ids.size and ids.dtype.kind == "f":
        raise ValueError(f"{name} holds values of type {ids.dtype}. Give integers.")
    return ids.astype(np.int64).ravel()


def _pairs(pairs: object) -> Cells:
    given = numbers_of(pairs, "pairs")
    table = table_of(given if given.size else np.empty((0, 2)), "pairs", (2,),
                     "each matched vertex, and the other end of its edge")
    return LINE, _ids(table, "pairs"), np.full(len(table), 2)


def _polygons(cells: object, points: int) -> Cells:
    what = "a row of three or more point numbers for each polygon"
    if isinstance(cells, np.ndarray) and cells.dtype.kind in "iu":
        refuse_counted_faces(cells, points)
    if isinstance(cells, np.ndarray) and cells.ndim == 2 and cells.shape[1] >= 3:
        return (POLYGON, _ids(numbers_of(cells, "cells"), "cells"),
                np.full(len(cells), cells.shape[1]))
    rows = [numbers_of(row, "cells") for row in listed(cells, "cells", what)]
    if not rows or any(row.ndim != 1 or len(row) < 3 for row in rows):
        raise ValueError(f"cells is no list of polygons. Give {what}.")
    return POLYGON, _ids(np.concatenate(rows), "cells"), np.array([len(row) for row in rows])


def _add(source: Input, name: str, place: int, values: object, rows: int, what: str) -> None:
    given = np.asarray(values)
    array = numbers_of(given.astype(np.uint8) if given.dtype == bool else given, name)
    if array.shape[:1] != (rows,) or array.ndim > 2:
        raise ValueError(f"{name} has the shape {array.shape}. Give a value for each of the {rows} "
                         f"{what}.")
    source.add_array(camel_case(name), place, array)


def set_matching(source: Input, points: np.ndarray, cells: object, field: object) -> None:
    """`field` has the pairs, or is a dict of those and of arrays on the points."""
    named = dict(field) if isinstance(field, Mapping) else {"pairs": field}
    if "pairs" not in named or not set(named) <= {"pairs", *_POINT_ARRAYS}:
        raise ValueError(f"The matching has the keys {list(named)}. Give 'pairs', and if you like "
                         f"{' and '.join(map(repr, _POINT_ARRAYS))}.")
    # The polygons come first, so that they keep their numbers.
    _set(source, points, _polygons(cells, len(points)), _pairs(named.pop("pairs")))
    for name, values in named.items():
        _add(source, name, POINTS, values, len(points), "points")


def set_line_field(source: Input, points: np.ndarray, field: results.DiscreteLineField) -> None:
    sizes = np.diff(field.polygon_offsets)
    _set(source, points, _pairs(field.pairs), (POLYGON, field.polygon_corners, sizes))
    for name in _POINT_ARRAYS:
        _add(source, name, POINTS, getattr(field, name), len(points), "points")
    _add(source, "center", CELLS, field.center, len(field.pairs) + len(sizes), "pairs and polygons")
    source.add_array(LINE_FIELD_MARK, FIELD_DATA, np.array([field.discrete_line_field_version]))
