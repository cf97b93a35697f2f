"""From the library's tables to the classes of `results`."""

from __future__ import annotations

from dataclasses import MISSING, fields
from typing import Any, Dict, Mapping, Optional, Tuple, Type, TypeVar

import numpy as np

from . import results
from ._handles import Tables
from ._library import CELLS, FIELD_DATA, POINTS, STRUCTURE
from ._wording import snake_case

Result = TypeVar("Result", bound=results.Table)


def sources_of(tables: Tables, name: str, shape: Tuple[int, ...]) -> Optional[results.Sources]:
    """None for a table that does not tell where its points come from."""
    table = tables[name]
    if (STRUCTURE, "Copies") not in table:
        return None
    return results.Sources(shape, table[STRUCTURE, "Copies"], table[STRUCTURE, "BlendPoints"],
                           table[STRUCTURE, "BlendWeights"],
                           tables.get("Centers", {}).get((STRUCTURE, "Corners")))


def _reading(tables: Tables) -> results.Reading:
    values: Dict[str, Any] = {}
    for (_, name), array in tables["Reading"].items():
        if name == "MeanAnisotropy":
            continue
        values[snake_case(name)] = (
            array.tolist() if name == "FieldArray" else
            {"U": str, "f": float}.get(array.dtype.kind, bool)(array[0]))
    return results.Reading(**values)


def one_table(kind: Type[Result], tables: Tables, name: str, shape: Tuple[int, ...]) -> Result:
    """`shape` is that of the input's points."""
    table = tables[name]
    # The regions of a Matching have polygons in place of triangles.
    values: Dict[str, Any] = {"triangles": np.empty((0, 3), np.int32)}
    for (place, array_name), array in table.items():
        prefix = "point_" if place == POINTS and (CELLS, array_name) in table else ""
        key = "class_" if array_name == "Class" else prefix + snake_case(array_name)
        if place == FIELD_DATA:
            values[key] = array.item() if array.size == 1 else tuple(array.tolist())
        else:
            values[key] = array.astype(bool) if key.startswith("is_") else array
    if issubclass(kind, (results.PathLines, results.Tubes, results.Elements)):
        # None is chosen if nothing is left of the surface.
        values.setdefault("spacing", 0.0)
    if issubclass(kind, results.Elements):
        values["node_id"] = np.arange(len(values["positions"]), dtype=np.int32)
    if kind is results.Members:
        values["source_id"], values["destination_id"] = values["pairs"].T.copy()
    values["sources"] = sources_of(tables, name, shape)
    if kind in (results.Regions, results.Patches):
        values["reading"] = results.RegionReading(
            values.get("region_field", "None"), values.get("global_tensor"))
    elif "Reading" in tables:
        values["reading"] = _reading(tables)
    return kind(**{field.name: values[field.name] for field in fields(kind)
                   if field.name in values or field.default is MISSING})


def all_tables(kind: Type[Result], tables: Tables, shape: Tuple[int, ...]) -> Result:
    """For a class that has a member for each table, and perhaps the spacing of those."""
    names = {snake_case(name): name for name in tables}
    values: Dict[str, Any] = {}
    for field in fields(kind):
        # Annotations are the names of classes, since they are not evaluated.
        values[field.name] = (
            _reading(tables) if field.name == "reading" else
            next(iter(values.values())).spacing if field.name == "spacing" else
            one_table(getattr(results, str(field.type)), tables, names[field.name], shape))
    return kind(**values)


def is_texture(tables: Tables) -> bool:
    """A picture cannot hold its lines, so its simplified field is a new array on the points."""
    return bool(tables["Reading"][STRUCTURE, "FieldType"][0] == "Texture")


def simplified_arrays(tables: Tables, given: Mapping[str, np.ndarray], rows: Tuple[int, ...],
                      ids: Optional[np.ndarray]) -> Dict[str, np.ndarray]:
    """TensorChange, and the new values of the arrays `given`, whose first axes are `rows`.

    `ids` has their row for each of the library's, unless those are the same.
    """
    table = tables["Simplified Field"]
    written = {name: values for (place, name), values in table.items() if place in (POINTS, CELLS)}
    removed = {name for each in ("RemovedPointArrays", "RemovedCellArrays")
               for name in table.get((STRUCTURE, each), ())}
    if is_texture(tables):
        given = {"GlobalTensor": np.broadcast_to(np.nan, (*rows, 6))}

    def whole(name: str, old: np.ndarray) -> np.ndarray:
        if name not in written:
            return old.copy()
        if ids is None:
            return written[name].reshape(old.shape)
        new = old.astype(written[name].dtype)
        changed = np.flatnonzero((written["TensorChange"] != 0) | is_texture(tables))
        new[ids[changed]] = written[name][changed].reshape(-1, *old.shape[1:])
        return new

    return {name: whole(name, old) for name, old in
            {**given, "TensorChange": np.broadcast_to(0.0, rows)}.items() if name not in removed}


def simplification(tables: Tables, arrays: Mapping[str, np.ndarray],
                   is_dict: bool) -> results.Simplification:
    """`arrays` has TensorChange, and those of the field."""
    field = dict(arrays)
    change = field.pop("TensorChange")
    return results.Simplification(
        field if is_dict else field.popitem()[1], change,
        one_table(results.RemainingPoints, tables, "Remaining Points", ()), _reading(tables))
