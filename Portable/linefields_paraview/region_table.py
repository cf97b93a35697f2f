"""RegionTable: the library's two tables, and a copy of the input with a row on each cell."""

from typing import Any, List, Optional

import numpy as np

from . import outputs
from .arrays import arrays_of
from .cells import may_have_surface
from .linefields._handles import Context
from .linefields._library import CELLS, POINTS, STRUCTURE
from .passed_input import PassesInput, pass_input
from .surface import blocks_of, data_sets_of, surface_of

_NO_POLYGONS = ("The input is empty, or has no polygons. Select the output Regions of a topology, "
                "with ComputeRegions on, or the Patches of a layout; in Python, "
                "OutputPort(topology, 'Regions').")


class RegionTable(PassesInput):
    def execute(self, inputs: List[Any], results: List[Any], context: Context) -> None:
        (data,), copy = inputs, results[0]
        if not any(map(may_have_surface, data_sets_of(data))):
            raise ValueError(_NO_POLYGONS)
        surface = surface_of(blocks_of(data), context)
        sizes = [share.sizes[POINTS] for share in surface.shares]
        pieces = np.repeat(np.arange(len(sizes)), sizes) if len(sizes) > 1 else None
        tables = context.region_table(surface.source, _region_field(data), pieces)
        for name, output in zip(self.ports[1:], results[1:]):
            outputs.write_arrays(tables, name, output)

        columns = {name: values for (place, name), values in tables["Table"].items()
                   if place == POINTS}
        ids, id_array = columns.pop("RegionId"), tables["Reading"][STRUCTURE, "IdArray"][0]
        pass_input(data, copy)
        for leaf in data_sets_of(copy):
            own = arrays_of(leaf.GetCellData(), leaf.GetNumberOfCells()).get(id_array)
            if own is not None and len(own.components) == 1:
                rows = np.searchsorted(ids, own.values[:, 0]).clip(max=len(ids) - 1)
                is_found = ids[rows] == own.values[:, 0]
                on_cells = {(CELLS, name): np.where(is_found, values[rows], np.nan)
                            for name, values in columns.items()}
                outputs.write_arrays({"Regions": on_cells}, "Regions", leaf)


def _region_field(data: Any) -> Optional[str]:
    """From the field data of the input, or else of the first block that has it."""
    for holder in [data, *data_sets_of(data)]:
        text = holder.GetFieldData() and holder.GetFieldData().GetAbstractArray("RegionField")
        if text and text.IsA("vtkStringArray") and text.GetNumberOfValues() > 0:
            return str(text.GetValue(0))
    return None
