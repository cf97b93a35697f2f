"""The arguments of `write_dxf`."""

from __future__ import annotations

from typing import Collection, List, Optional

import numpy as np

from . import _cells
from ._given_mesh import GivenMesh, reworded
from ._handles import Context, Input
from ._library import CELLS
from ._meshes.arrays import Array
from ._meshes.kinds import is_mesh
from ._meshes.lines import dxf_of
from ._wording import camel_case

_OWN = ("family", "line_id")


def _names(layers: object, count: int) -> Optional[List[str]]:
    if layers is None:
        return None
    if isinstance(layers, str) or not isinstance(layers, Collection) or len(layers) != count:
        raise ValueError(f"layers does not fit the lines. Give a list of {count} names.")
    return [*map(str, layers)]


def _of_mesh(context: Context, lines: object, layer_array: Optional[str], layers: object) -> bytes:
    mesh = GivenMesh(lines, context, may_be_empty=True)
    found = {name for block in mesh.blocks for name in block.arrays[CELLS]}
    if layer_array is not None and layer_array not in found:
        raise ValueError(f"The lines have no array {layer_array!r}. Set layer_array to one of "
                         "theirs, or give layers.")
    names = _names(layers, mesh.sizes[CELLS])
    layer = camel_case(str(layer_array)) if layer_array in _OWN else layer_array or "Family"
    mesh.name_as_filters_do(CELLS, _OWN)
    if names is not None:
        for block in mesh.blocks:
            size = block.sizes[CELLS]
            block.arrays[CELLS][layer] = Array(np.array(names[:size], object)[:, None], [""])
            del names[:size]
    context.set("LayerArray", layer)
    with reworded(context):
        return dxf_of(mesh.blocks, context, layer)


def text_of(context: Context, lines: object, layer_array: Optional[str], layers: object) -> bytes:
    if is_mesh(lines):
        return _of_mesh(context, lines, layer_array, layers)
    context.set("LayerArray", camel_case(str(layer_array or "family")))
    source = Input(context)
    return context.dxf(source, _names(layers, _cells.set_lines(source, lines, layer_array)))
