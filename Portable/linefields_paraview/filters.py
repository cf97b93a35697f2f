"""The algorithms whose outputs are the library's tables as they are."""

from typing import Any, List, NamedTuple, Optional

from vtkmodules.vtkCommonDataModel import vtkDataObject

from . import outputs, proxies
from .algorithm import Algorithm
from .linefields._handles import Context, Handle, view_of
from .linefields._library import STRUCTURE
from .linefields._meshes.block import Block, positions_of
from .linefields._meshes.matching import is_matching, matching_of
from .linefields._meshes.surface import Surface, surface_of, with_field
from .linefields._meshes.vtk_blocks import all_blocks_of, blocks_of, data_sets_of
from .time_steps import filter_after_reader


class Read(NamedTuple):
    #: Tells whether the input is still the same.
    version: object
    surface: Surface
    field: Handle


class FieldFilter(Algorithm):
    """Reads a field, and writes a table of its operation to each port."""

    def __init__(self) -> None:
        super().__init__()
        self._read: Optional[Read] = None

    def execute(self, inputs: List[Any], results: List[Any], context: Context) -> None:
        read = self.read(inputs[0], context)
        seeds = [None if source is None else positions_of(all_blocks_of(source))
                 for source in inputs[1:]]
        tables = context.compute(self.operation, read.field, *map(view_of, seeds))
        for name, output in zip(self.ports or [outputs.only_table(tables)], results):
            outputs.write_reading(tables, output)
            # ComputeRegions and its like leave an output without arrays.
            if self.options.get("Compute" + name, 1):
                outputs.write(tables, name, read.surface.arrays, output)

    def read(self, data: Any, context: Context) -> Read:
        """The field is kept, so that the other properties are quick to change."""
        self.tell_of_reader(context)
        # The data object's own time would not do: ParaView makes a shallow copy for each run.
        version = (self.upstream_time(), data.GetInformation().Get(vtkDataObject.DATA_TIME_STEP()),
                   [_times_of_arrays(each) for each in data_sets_of(data)])
        if self._read is None or self._read.version != version or not context.is_current(
                self._read.field):
            self._read = None
            context.share = (0, 0)
            surface = self.surface(blocks_of(data), context)
            context.share = (0, 0.3)
            self._read = Read(version, surface, context.read(surface.source))
        context.share = (0.3, 0.9)
        return self._read

    def surface(self, blocks: List[Block], context: Context) -> Surface:
        field_type = proxies.choice_of(self.name, "FieldType", self.options["FieldType"])
        if is_matching(blocks, field_type.lower()):
            return matching_of(blocks, context)
        return surface_of(with_field(blocks, context), context)

    def upstream_time(self) -> int:
        return int(self.GetInputExecutive(0, 0).GetPipelineMTime())

    def tell_of_reader(self, context: Context) -> None:
        """The class at the head of the pipeline may hint at the order of the components."""
        head = filter_after_reader(self).GetInputAlgorithm(0, 0)
        context.set("Reader", str(head.GetClassName()))


class Curvature(Algorithm):
    def execute(self, inputs: List[Any], results: List[Any], context: Context) -> None:
        (data,), (output,) = inputs, results
        surface = surface_of(blocks_of(data), context)
        tables = context.compute("curvature", surface.source)
        has_copies = len(tables["Surface"][STRUCTURE, "Positions"]) > surface.shares[0].sizes[0]
        if data.IsA("vtkPolyData") and not has_copies:
            output.ShallowCopy(data)
            outputs.write_arrays(tables, "Surface", output)
        else:
            outputs.write(tables, "Surface", surface.arrays, output)


class Example(Algorithm):
    def execute(self, inputs: List[Any], results: List[Any], context: Context) -> None:
        outputs.write(context.compute("example"), "Surface", [{}, {}], results[0])


def _times_of_arrays(data: Any) -> List[int]:
    arrays = [each.GetAbstractArray(i) for each in (data.GetPointData(), data.GetCellData())
              for i in range(each.GetNumberOfArrays())]
    if data.IsA("vtkPointSet"):
        arrays.append(data.GetPoints().GetData())
    return [array.GetMTime() for array in arrays]
