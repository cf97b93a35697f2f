"""The arguments of `write_dxf`. Tables and lists of positions become blocks, as a mesh has."""

from __future__ import annotations

from typing import Collection, List, Mapping, Optional

import numpy as np

from . import results
from ._cells import listed
from ._given_mesh import GivenMesh, reworded
from ._handles import Context, table_of
from ._library import CELLS
from ._meshes.arrays import Array
from ._meshes.block import Block
from ._meshes.cells import POLY_LINE, POLYGON, Faces, offsets_of
from ._meshes.kinds import is_mesh
from ._meshes.lines import dxf_of
from ._shapes import Cells
from ._wording import camel_case

#: The arrays that the library looks for.
_OWN = ("family", "line_id", "member_id", "panel_id")
_STORED = (results.Lines, results.Elements)


class _Listed(Block):
    """Cells of one type, with an array of values for each under each name."""

    def __init__(self, positions: np.ndarray, kind: int, cells: Cells,
                 arrays: Mapping[str, np.ndarray]) -> None:
        offsets, nodes = cells
        self._cells = Faces(positions, nodes, offsets, np.full(len(offsets) - 1, kind, np.uint8))
        on_cells = {name: Array(values[:, None], [""]) for name, values in arrays.items()}
        super().__init__(None, 0, "", (len(positions), len(offsets) - 1), [{}, on_cells],
                         [None, None])

    def cells(self) -> Faces:
        return self._cells


def _of_table(table: results.Placed, layer_array: Optional[str]) -> Block:
    arrays = table._arrays("row")
    # It may be an array that the user has set on the table.
    if layer_array is not None and layer_array in vars(table):
        values = arrays[layer_array] = np.asarray(vars(table)[layer_array])
        if values.shape != (len(table),) or values.dtype.kind not in "fiub":
            raise ValueError(f"{layer_array} has the shape {values.shape} and the type "
                             f"{values.dtype}. Give layer_array an array with a number for each of "
                             f"the {len(table)} {table._noun}, or give layers.")
    ((kind, cells),) = table._cells().items()
    return _Listed(table.positions, POLYGON if kind == "Polys" else POLY_LINE, cells,
                   {camel_case(name): values for name, values in arrays.items()})


def _of_positions(lines: object) -> Block:
    what = ("a result that has lines or panels, one of those tables, or a list with the positions "
            "of each line")
    parts = [table_of(line, "A line", (2, 3), "the coordinates of its points")
             for line in listed(lines, "lines", what)]
    points = np.concatenate([np.empty((0, 3)), *(
        np.pad(part, [(0, 0), (0, 3 - part.shape[1])]) for part in parts)])
    offsets = offsets_of(np.array([len(part) for part in parts], int))
    return _Listed(points, POLY_LINE, (offsets, np.arange(len(points))), {})


def _name_layers(blocks: List[Block], array: str, layers: object) -> None:
    count = sum(block.sizes[CELLS] for block in blocks)
    if isinstance(layers, str) or not isinstance(layers, Collection) or len(layers) != count:
        raise ValueError(f"layers does not fit the lines. Give a list of {count} names.")
    names = np.array([*map(str, layers)], object)[:, None]
    for block in blocks:
        own, names = np.split(names, [block.sizes[CELLS]])
        block.arrays[CELLS][array] = Array(own, [""])


def text_of(context: Context, lines: object, layer_array: Optional[str], layers: object) -> bytes:
    layer = camel_case(str(layer_array or "family"))
    if is_mesh(lines):
        mesh = GivenMesh(lines, context, may_be_empty=True)
        mesh.name_as_filters_do(CELLS, _OWN)
        blocks, layer = mesh.blocks, layer if layer_array in (None, *_OWN) else str(layer_array)
    else:
        tables = lines._tables().values() if isinstance(lines, results.Result) else [lines]
        blocks = [_of_table(each, layer_array) for each in tables
                  if isinstance(each, _STORED)] or [_of_positions(lines)]
    if layer_array is not None and not any(layer in block.arrays[CELLS] for block in blocks):
        raise ValueError(f"The lines have no array {layer_array!r}. Set layer_array to one of "
                         "theirs, or give layers.")
    if layers is not None:
        # Under a name of their own, since layer_array may be one that the library looks for.
        layer = "Layers"
        _name_layers(blocks, layer, layers)
    context.set("LayerArray", layer)
    with reworded(context):
        return dxf_of(blocks, context, layer)
