"""SimplifyTensorField: a copy of the input, with the library's new values in its blocks."""

from typing import Any, List

from . import outputs
from .filters import FieldFilter
from .linefields._handles import Context
from .linefields._meshes.changed_rows import write_simplified
from .linefields._meshes.vtk_blocks import blocks_of
from .passed_input import PassesInput, pass_input


class Simplifier(FieldFilter, PassesInput):
    def execute(self, inputs: List[Any], results: List[Any], context: Context) -> None:
        (data,), (copy, counts) = inputs, results
        read = self.read(data, context)
        tables = context.compute("simplify", read.field)
        pass_input(data, copy)
        write_simplified(context, read.field, tables, read.surface, blocks_of(copy))
        for output in results:
            outputs.write_reading(tables, output)
        outputs.write_arrays(tables, self.ports[1], counts)
