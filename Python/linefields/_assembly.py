"""From the library's tables to the classes of `results`."""

from __future__ import annotations

from dataclasses import fields
from typing import Any, Dict, Tuple, Type, TypeVar

import numpy as np

from . import results
from ._handles import Tables
from ._library import CELLS, POINTS, STRUCTURE
from ._run import snake_case

Result = TypeVar("Result", bound=results.Table)


def sources_of(tables: Tables, name: str, shape: Tuple[int, ...]) -> results.Sources:
    table = tables[name]
    return results.Sources(shape, table.get((STRUCTURE, "Copies"), np.empty(0, np.int32)),
                           table[STRUCTURE, "BlendPoints"], table[STRUCTURE, "BlendWeights"],
                           tables.get("Centers", {}).get((STRUCTURE, "Corners")))


def _reading(tables: Tables) -> results.Reading:
    values: Dict[str, Any] = {}
    for (_, name), array in tables["Reading"].items():
        values[snake_case(name)] = (array.tolist() if name == "FieldArray" else
                                    str(array[0]) if array.dtype.kind == "U" else bool(array[0]))
    return results.Reading(**values)


def one_table(kind: Type[Result], tables: Tables, name: str, shape: Tuple[int, ...]) -> Result:
    """`shape` is that of the input's points."""
    table = tables[name]
    values: Dict[str, Any] = {}
    for (place, array_name), array in table.items():
        prefix = "point_" if place == POINTS and (CELLS, array_name) in table else ""
        key = "class_" if array_name == "Class" else prefix + snake_case(array_name)
        values[key] = array.astype(bool) if array_name == "IsOnBoundary" else array
    if "blend_points" in values:
        values["sources"] = sources_of(tables, name, shape)
    if "Reading" in tables:
        values["reading"] = _reading(tables)
    return kind(**{field.name: values[field.name] for field in fields(kind)})


def all_tables(kind: Type[Result], tables: Tables, shape: Tuple[int, ...]) -> Result:
    """For a class that has a member for each table."""
    names = {snake_case(name): name for name in tables}
    # Annotations are the names of classes, since they are not evaluated.
    return kind(**{
        field.name: _reading(tables) if field.name == "reading" else
        one_table(getattr(results, str(field.type)), tables, names[field.name], shape)
        for field in fields(kind)})
