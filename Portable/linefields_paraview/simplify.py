"""SimplifyTensorField: a copy of the input, with the library's new values in its blocks."""

from typing import Any, List

import numpy as np

from . import outputs
from .arrays import Arrays, fits, to_vtk
from .changed_rows import Leaf, add_repeats, attributes_of, leaves_with_changes
from .filters import FieldFilter
from .linefields._handles import Context, Table
from .linefields._library import CELLS, POINTS, STRUCTURE
from .passed_input import PassesInput, pass_input

_CHANGE = "TensorChange"
_REMOVED = {POINTS: "RemovedPointArrays", CELLS: "RemovedCellArrays"}


class Simplifier(FieldFilter, PassesInput):
    def execute(self, inputs: List[Any], results: List[Any], context: Context) -> None:
        (data,), (copy, counts) = inputs, results
        read = self.read(data, context)
        tables = context.compute("simplify", read.field)
        table = tables[self.ports[0]]
        place = POINTS if (POINTS, _CHANGE) in table else CELLS
        pass_input(data, copy)
        leaves = leaves_with_changes(copy, place, read.surface, table[place, _CHANGE])
        context.share = (0.9, 0.9)

        def used_points() -> np.ndarray:
            surface = context.compute("principal_directions", read.field)["Surface"]
            return surface[STRUCTURE, "Copies"]

        names = tables["Reading"][STRUCTURE, "FieldArray"].tolist()
        add_repeats(leaves, place, read.surface, names, used_points)
        for leaf in leaves:
            _store(table, place, read.surface.arrays[place], leaf)
        for output in results:
            outputs.write_reading(tables, output)
        outputs.write_arrays(tables, self.ports[1], counts)


def _store(table: Table, place: int, models: Arrays, leaf: Leaf) -> None:
    """Values that have not changed keep their bits. Integers become doubles."""
    is_changed = leaf.rows >= 0
    for (where, name), values in table.items():
        old = leaf.arrays.get(name)
        if where == place and name == _CHANGE:
            own, components = np.zeros((len(leaf.rows), 1)), []
            outputs.make_room(attributes_of(leaf.data, place), name)
        elif where == place and old is not None and fits(old, models[name]):
            own = old.values.astype(old.values.dtype if old.values.dtype.kind == "f" else float)
            components = old.components
        else:
            continue
        own[is_changed] = values.reshape(len(values), -1)[leaf.rows[is_changed]]
        # Taking the old array's place keeps its role as an attribute.
        attributes_of(leaf.data, place).AddArray(to_vtk(own, name, components))
    for where, key in _REMOVED.items():
        for name in table.get((STRUCTURE, key), ()):
            attributes_of(leaf.data, where).RemoveArray(str(name))
