"""The regions of a result as an input again, with the user's arrays at their points and cells."""

from __future__ import annotations

import re
from dataclasses import fields
from typing import Dict, List, Mapping, Tuple

import numpy as np

from . import results
from ._assembly import one_table
from ._given_mesh import GivenMesh, reworded
from ._handles import Context, Input, Tables, numbers_of
from ._library import AUXILIARY, CELLS, POINTS
from ._meshes.kinds import is_mesh
from ._meshes.regions import region_table_of
from ._wording import camel_case


def _at_regions(regions: results.CutSurface, name: str, given: object, place: int) -> np.ndarray:
    """An array of the original input, with a row for each point or cell of the regions."""
    is_flags = getattr(given, "dtype", None) == bool
    values = numbers_of(np.ma.array(given, float) if is_flags else given, name)
    values = values if values.dtype.kind == "f" else values.astype(float)
    shape = regions.sources.shape
    if place == POINTS:
        if values.shape[:len(shape)] != shape:
            raise ValueError(f"{name} has the shape {values.shape}, but the input's points {shape}"
                             ". Give a value for each point; those of cells go in cell_arrays.")
        values = regions.interpolate(values)
    else:
        if len(shape) == 2 and values.shape[:2] == (shape[0] - 1, shape[1] - 1):
            values = values.reshape(-1, *values.shape[2:])
        if values.ndim == 0 or len(values) <= regions.input_cells.max():
            raise ValueError(f"{name} has the shape {values.shape}. Give a value for each cell of "
                             "the input; those of points go in point_arrays.")
        values = values[regions.input_cells]
    return values.reshape(len(values), -1)


def _input_of(context: Context, regions: results.Regions | results.Patches) -> Input:
    source = Input(context)
    if isinstance(regions, results.Regions) and (
            regions.polygon_corners is not None and regions.polygon_offsets is not None):
        source.set_faces(
            regions.positions, regions.polygon_corners, regions.polygon_offsets, None, None)
    else:
        source.set_mesh(regions.positions, regions.triangles)
    source.add_array("RegionId", CELLS, regions.region_id if isinstance(regions, results.Regions)
                     else regions.patch_id)
    return source


def _arrays_of_mesh(context: Context, regions: results.Regions | results.Patches, field: object,
                    text: str) -> List[Mapping[str, np.ndarray]]:
    """The tensors and the scalars of a mesh at the regions, by POINTS and CELLS."""
    def has_use(name: str, values: np.ndarray) -> bool:
        return values.dtype.kind in "fiu" and name not in ("RegionId", "PatchId") and (
            values.size == len(values) or f'"{name}"[' in text)

    if not is_mesh(field):
        return [{name: values for name, values in each.items() if has_use(name, values)}
                for each in (regions.point_data, regions.cell_data)]
    mesh = GivenMesh(field, context)
    if (mesh.sizes[POINTS],) != (np.prod(regions.sources.shape),):
        raise ValueError(f"The mesh has {mesh.sizes[POINTS]} points, but the regions were made "
                         f"from {np.prod(regions.sources.shape)}. Give the same mesh.")
    return [{name: _at_regions(regions, name, array.values, place)
             for name, array in mesh.arrays(place).items() if has_use(name, array.values)}
            for place in (POINTS, CELLS)]


def _add_field(context: Context, source: Input, regions: results.Regions | results.Patches,
               field: object) -> str:
    """With the scalars of a mesh. Returns the text RegionField for what was added."""
    reading = regions.reading or results.RegionReading("None")
    kind, _, components = reading.region_field.partition(":")
    place = CELLS if kind.endswith("CELLS") else POINTS
    of_mesh = _arrays_of_mesh(context, regions, field, components)
    for where in POINTS, CELLS:
        for name, values in of_mesh[where].items():
            source.add_array(name, where, values)
    has_field = any(f'"{name}"[' in components for name in of_mesh[place]) or (
        reading.global_tensor is not None and bool(regions.point_data or regions.cell_data))
    if "tensor" not in kind.lower():
        return reading.region_field if has_field else "None"
    if field is None and not has_field:
        return "None"
    if reading.global_tensor is not None:
        source.add_array("GlobalTensor", place, reading.global_tensor)
    elif not (field is None or isinstance(field, str) or is_mesh(field)):
        # Values may stand for the one array of a mesh that the field was.
        names = set(re.findall(r'"(.*?)"\[', components))
        only = names.pop() if len(names) == 1 and has_field else "field"
        for name, values in (field if isinstance(field, Mapping) else {only: field}).items():
            if f'"{name}"[' in components:
                source.add_array(str(name), place, _at_regions(regions, name, values, place),
                                 role=AUXILIARY)
    return reading.region_field


def _scalars(point_arrays: object, cell_arrays: object) -> Dict[str, Tuple[int, object]]:
    found: Dict[str, Tuple[int, object]] = {}
    for place, option, arrays in [(POINTS, "point_arrays", point_arrays),
                                  (CELLS, "cell_arrays", cell_arrays)]:
        if not isinstance(arrays, (Mapping, type(None))):
            raise ValueError(f"{option} is no dict. Give each array under a name.")
        for name, values in (arrays or {}).items():
            if name in found:
                raise ValueError(f"{name!r} is in point_arrays and in cell_arrays. Rename one.")
            found[name] = place, values
    return found


def _table(tables: Tables, numbered: List[str]) -> results.RegionTable:
    """`numbered` are the names of the scalars that were added by number."""
    columns = {name: values for (_, name), values in tables["Table"].items()}
    given = {name: columns.pop(f"Mean#{number}") for number, name in enumerate(numbered)}
    own = {camel_case(each.name): each.name for each in fields(results.RegionTable)}
    means = {name[len("Mean"):]: values for name, values in columns.items() if name not in own}
    borders = one_table(results.Borders, {"Borders": tables["Borders"]}, "Borders", ())
    return results.RegionTable(
        means={**means, **given}, borders=borders,
        **{own[name]: values for name, values in columns.items() if name in own})


def _of_mesh(context: Context, regions: object) -> results.RegionTable:
    mesh = GivenMesh(regions, context, may_be_empty=True)
    mesh.name_as_filters_do(CELLS, [f"{part}_{name}" for part in ("region", "patch")
                                    for name in ("id", "area", "color")] + ["corners"])
    with reworded(context):
        return _table(region_table_of(mesh.blocks, mesh.field_data(), context), [])


def tabulate(context: Context, regions: object, field: object, point_arrays: object,
             cell_arrays: object) -> results.RegionTable:
    if is_mesh(regions):
        if any(each is not None for each in (field, point_arrays, cell_arrays)):
            raise ValueError("Regions that are a mesh have their own arrays. Give them alone.")
        return _of_mesh(context, regions)
    if not isinstance(regions, (results.Regions, results.Patches)):
        raise ValueError(f"regions is a {type(regions).__name__}. Give the regions of a topology, "
                         "or the patches of a layout.")
    if len(regions) == 0:
        raise ValueError("There are no regions. Leave compute_regions on.")
    source = _input_of(context, regions)
    text = _add_field(context, source, regions, field)
    scalars = _scalars(point_arrays, cell_arrays)
    # By number, so that no name is taken for one of the library's or of the field's.
    for number, (name, (place, given)) in enumerate(scalars.items()):
        values = _at_regions(regions, name, given, place)
        if values.shape[1] != 1:
            raise ValueError(f"{name} has {values.shape[1]} components. Give each by itself.")
        source.add_array(f"#{number}", place, values)

    tables = context.region_table(source, text)
    if "tensor" in text.partition(":")[0].lower() and (
            POINTS, "TensionShare") not in tables["Table"]:
        # The library has warned of that, in the terms of a file.
        context.warnings.clear()
        raise ValueError(f"The field lacks a part of what the regions were made from: {text!r}. "
                         "Give the same array or dict.")
    return _table(tables, list(scalars))
