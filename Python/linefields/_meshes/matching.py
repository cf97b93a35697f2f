"""A discrete line field as an input of the library: its polygons and lines as they are."""

from typing import List

from .._handles import Context, Input
from .._library import CELLS, FIELD_DATA, LINE_FIELD_MARK, POINTS
from .arrays import offer
from .block import Block
from .surface import Share, Surface


def is_matching(blocks: List[Block], field_type: str) -> bool:
    """`field_type` is in lower case."""
    is_marked = len(blocks) == 1 and LINE_FIELD_MARK in blocks[0].field_data()
    return field_type == "matching" or (field_type == "auto" and is_marked)


def matching_of(blocks: List[Block], context: Context) -> Surface:
    block, *others = blocks
    if others:
        raise ValueError(f"A Matching must be one data set, but the input has {len(others) + 1} "
                         "blocks. Apply Merge Blocks or Extract Block first.")
    if block.cell_counts is not None:
        raise ValueError("A Matching is made of polygons and lines, which a structured grid lacks. "
                         "Apply Discrete Line Field first, or choose another FieldType.")
    if block.sizes[CELLS] == 0:
        raise ValueError("The input has no cells, so a Matching has no surface. Give it the output "
                         "of Discrete Line Field, or polygons with lines along their edges.")
    cells, source = block.cells(), Input(context)
    source.set_faces(cells.points, cells.nodes, cells.offsets, cells.types, None)
    for place in (POINTS, CELLS):
        offer(block.arrays[place], place, source)
    offer({name: array for name, array in block.field_data().items() if name == LINE_FIELD_MARK},
          FIELD_DATA, source)
    return Surface(source, block.arrays, [Share(block.number, block.sizes, (None, None))])
