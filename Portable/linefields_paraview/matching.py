"""A discrete line field as an input of the library: its polygons and lines as they are."""

from typing import Any

from .arrays import arrays_of, offer
from .cells import cells_of
from .linefields._handles import Context, Input
from .linefields._library import CELLS, FIELD_DATA, LINE_FIELD_MARK, POINTS
from .surface import Surface, blocks_of, data_sets_of


def is_matching(data: Any, field_type: str) -> bool:
    parts = data_sets_of(data)
    is_marked = len(parts) == 1 and parts[0].GetFieldData().HasArray(LINE_FIELD_MARK)
    return field_type == "Matching" or (field_type == "Auto" and is_marked)


def matching_of(data: Any, context: Context) -> Surface:
    block, *others = blocks_of(data)
    if others:
        raise ValueError(f"A Matching must be one data set, but the input has {len(others) + 1} "
                         "blocks. Apply Merge Blocks or Extract Block first.")
    if not block.data.IsA("vtkPolyData") and not block.data.IsA("vtkUnstructuredGrid"):
        raise ValueError("A Matching is made of polygons and lines, which a structured grid lacks. "
                         "Apply Discrete Line Field first, or choose another FieldType.")
    if block.data.GetNumberOfCells() == 0:
        raise ValueError("The input has no cells, so a Matching has no surface. Give it the output "
                         "of Discrete Line Field, or polygons with lines along their edges.")
    cells, source = cells_of(block.data), Input(context)
    source.set_faces(cells.points, cells.nodes, cells.offsets, cells.types, None)
    for place in (POINTS, CELLS):
        offer(block.arrays[place], place, source)
    field_data = arrays_of(block.data.GetFieldData(), 1)
    offer({name: array for name, array in field_data.items() if name == LINE_FIELD_MARK},
          FIELD_DATA, source)
    return Surface(source, block.arrays, [])
