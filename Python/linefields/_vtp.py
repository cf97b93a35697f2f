"""Writes the table "Line Field" as VTK's XML polygonal data, with the values in binary."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import List, Mapping, Union

import numpy as np

from ._handles import Table
from ._library import CELLS, FIELD_DATA, POINTS, STRUCTURE

_KINDS = {"f": "Float", "i": "Int", "u": "UInt"}


def write_vtp(path: Union[str, os.PathLike], table: Table) -> None:
    target = Path(path)
    if target.suffix.lower() != ".vtp":
        raise ValueError(f"ParaView would not know {target.name!r} as polygons. End it with .vtp.")
    # The XML gives the offset of each array in the data that follow it: a size, and the values.
    blocks: List[np.ndarray] = []

    def element(tag: str, arrays: Mapping[str, np.ndarray], attributes: str = "") -> str:
        lines = [f"<{tag}{attributes}>"]
        for name, array in arrays.items():
            lines.append(
                f'  <DataArray Name="{name}" type="{_KINDS[array.dtype.kind]}{8 * array.itemsize}" '
                f'NumberOfComponents="{array.shape[1] if array.ndim > 1 else 1}" '
                f'NumberOfTuples="{len(array)}" format="appended" '
                f'offset="{sum(block.nbytes for block in blocks)}"/>')
            blocks.extend([np.array([array.nbytes], np.uint64), array])
        return "\n".join([*lines, f"</{tag}>"])

    points, cells, whole, parts = (
        {name: array for (own, name), array in table.items() if own == place}
        for place in (POINTS, CELLS, FIELD_DATA, STRUCTURE))
    pairs, offsets = parts["Pairs"], parts["PolygonOffsets"][1:]
    text = "\n".join([
        '<?xml version="1.0"?>',
        f'<VTKFile type="PolyData" version="1.0" byte_order="{sys.byteorder.title()}Endian" '
        'header_type="UInt64">',
        "<PolyData>",
        element("FieldData", whole),
        f'<Piece NumberOfPoints="{len(parts["Positions"])}" NumberOfLines="{len(pairs)}" '
        f'NumberOfPolys="{len(offsets)}">',
        element("PointData", points, f' Vectors="{parts["ActiveVectors"][0]}"'),
        element("CellData", cells, f' Scalars="{parts["ActiveScalars"][0]}"'),
        element("Points", {"Points": parts["Positions"]}),
        element("Lines", {"connectivity": pairs.ravel(),
                          "offsets": 2 * np.arange(1, len(pairs) + 1, dtype=pairs.dtype)}),
        element("Polys", {"connectivity": parts["PolygonCorners"], "offsets": offsets}),
        "</Piece>", "</PolyData>", '<AppendedData encoding="raw">', "_"])
    with target.open("wb") as file:
        file.write(text.encode())
        for block in blocks:
            block.tofile(file)
        file.write(b"\n</AppendedData>\n</VTKFile>\n")
