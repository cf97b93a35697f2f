"""RegionTable: the library's two tables, and a copy of the input with a row on each cell."""

from typing import Any, List

import numpy as np

from . import outputs
from .linefields._handles import Context
from .linefields._library import CELLS, POINTS, STRUCTURE
from .linefields._meshes.regions import region_table_of
from .linefields._meshes.vtk_blocks import all_blocks_of, field_data_of
from .passed_input import PassesInput, pass_input


class RegionTable(PassesInput):
    def execute(self, inputs: List[Any], results: List[Any], context: Context) -> None:
        (data,), copy = inputs, results[0]
        tables = region_table_of(all_blocks_of(data), field_data_of(data), context)
        for name, output in zip(self.ports[1:], results[1:]):
            outputs.write_arrays(tables, name, output)

        columns = {name: values for (place, name), values in tables["Table"].items()
                   if place == POINTS}
        ids, id_array = columns.pop("RegionId"), tables["Reading"][STRUCTURE, "IdArray"][0]
        pass_input(data, copy)
        for block in all_blocks_of(copy):
            own = block.arrays[CELLS].get(id_array)
            if own is not None and len(own.components) == 1:
                rows = np.searchsorted(ids, own.values[:, 0]).clip(max=len(ids) - 1)
                is_found = ids[rows] == own.values[:, 0]
                on_cells = {(CELLS, name): np.where(is_found, values[rows], np.nan)
                            for name, values in columns.items()}
                outputs.write_arrays({"Regions": on_cells}, "Regions", block.data)
