"""The table of regions that are given as a mesh."""

from typing import List, Optional

import numpy as np

from .._handles import Context, Tables
from .._library import POINTS
from .arrays import Arrays
from .block import Block
from .surface import surface_of


def _region_field(holders: List[Arrays]) -> Optional[str]:
    texts = [each["RegionField"].values for each in holders if "RegionField" in each]
    return next((str(text[0, 0]) for text in texts if text.dtype.kind == "O"), None)


def region_table_of(blocks: List[Block], field_data: Arrays, context: Context) -> Tables:
    """`field_data` is that of the whole input, which counts before that of its blocks."""
    if not any(block.may_have_surface() for block in blocks):
        raise ValueError("The input is empty, or has no polygons. Select the output Regions of a "
                         "topology, with ComputeRegions on, or the Patches of a layout; in Python, "
                         "OutputPort(topology, 'Regions').")
    surface = surface_of(blocks, context)
    sizes = [share.sizes[POINTS] for share in surface.shares]
    pieces = np.repeat(np.arange(len(sizes)), sizes) if len(sizes) > 1 else None
    text = _region_field([field_data, *(block.field_data() for block in blocks)])
    return context.region_table(surface.source, text, pieces)
