"""The regions of a result as an input again, with the user's arrays at their points and cells."""

from __future__ import annotations

from typing import Dict, Mapping, Tuple

import numpy as np

from . import results
from ._assembly import one_table
from ._handles import Context, Input, numbers_of
from ._library import AUXILIARY, CELLS, POINTS
from ._wording import snake_case


def _carried(regions: results.CutSurface, name: str, given: object, place: int) -> np.ndarray:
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


def _add_field(source: Input, regions: results.Regions | results.Patches, field: object) -> str:
    """Returns the text RegionField for what was added."""
    reading = regions.reading or results.RegionReading("None")
    kind, _, components = reading.region_field.partition(":")
    place = CELLS if kind.endswith("CELLS") else POINTS
    if field is None or "tensor" not in kind.lower():
        return "None"
    if reading.global_tensor is not None:
        source.add_array("GlobalTensor", place, reading.global_tensor)
        return reading.region_field
    for name, values in (field if isinstance(field, Mapping) else {"field": field}).items():
        if f'"{name}"[' in components:
            source.add_array(str(name), place, _carried(regions, name, values, place),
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


def tabulate(context: Context, regions: object, field: object, point_arrays: object,
             cell_arrays: object) -> results.RegionTable:
    if not isinstance(regions, (results.Regions, results.Patches)):
        raise ValueError(f"regions is a {type(regions).__name__}. Give the regions of a topology, "
                         "or the patches of a layout.")
    if len(regions) == 0:
        raise ValueError("There are no regions. Leave compute_regions on.")
    source = _input_of(context, regions)
    text = _add_field(source, regions, field)
    scalars = _scalars(point_arrays, cell_arrays)
    # By number, so that no name is taken for one of the library's or of the field's.
    for number, (name, (place, given)) in enumerate(scalars.items()):
        values = _carried(regions, name, given, place)
        if values.shape[1] != 1:
            raise ValueError(f"{name} has {values.shape[1]} components. Give each by itself.")
        source.add_array(f"#{number}", place, values)

    tables = context.region_table(source, text)
    columns = {name: values for (_, name), values in tables["Table"].items()}
    if text != "None" and "TensionShare" not in columns:
        # The library has warned of that, in the terms of a file.
        context.warnings.clear()
        raise ValueError(f"The field lacks a part of what the regions were made from: {text!r}. "
                         "Give the same array or dict.")
    means = {name: columns.pop(f"Mean#{number}") for number, name in enumerate(scalars)}
    borders = one_table(results.Borders, {"Borders": tables["Borders"]}, "Borders", ())
    return results.RegionTable(means=means, borders=borders,
                               **{snake_case(name): values for name, values in columns.items()})
