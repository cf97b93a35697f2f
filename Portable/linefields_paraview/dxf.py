"""PolylineDXFWriter: the lines of all blocks, in the file that the library makes of them."""

from contextlib import suppress
from pathlib import Path
from typing import Any, List, Optional, Tuple

import numpy as np
from vtkmodules.vtkCommonDataModel import VTK_EMPTY_CELL

from .algorithm import Algorithm
from .arrays import Array, arrays_of, to_numpy
from .cells import Faces, cells_of, dimensions_of, ghost_cells_of, join
from .linefields._handles import Context, Input
from .linefields._library import CELLS, POINTS
from .surface import leaves_of

_WEIGHTS = "RationalWeights"


class DxfWriter(Algorithm):
    _file_name = ""

    def SetFileName(self, name: Optional[str]) -> None:
        self._file_name = name or ""
        self.Modified()

    def Write(self) -> int:
        self.Modified()
        self.Update()
        return int(self.GetErrorCode() == 0)

    def execute(self, inputs: List[Any], results: List[Any], context: Context) -> None:
        if not self._file_name:
            raise ValueError("The DXF file has no name. Set FileName.")
        blocks = [(name, data, _lines_of(data)) for name, data in leaves_of(inputs[0])
                  if data.IsA("vtkPointSet") and data.GetNumberOfCells() > 0]
        blocks = [block for block in blocks if block[2].types.any()]
        if not blocks:
            raise ValueError("The input has no lines to store as DXF. Select an output that has "
                             "some, such as Arcs or Separatrices; in Python, "
                             "OutputPort(filter, 1).")
        layer_array = self.options["LayerArray"]
        layers: List[Optional[str]] = []
        ribs: List[Any] = []
        values = []
        for name, data, lines in blocks:
            size = len(lines.types)
            arrays = arrays_of(data.GetCellData(), size)
            numbers, texts = _layers(arrays.get(layer_array), name, size)
            values.append(numbers)
            layers += texts
            ribs += list(arrays["LineId"].values[:, 0]) if "LineId" in arrays else [None] * size

        cells, source = join([lines for _, _, lines in blocks]), Input(context)
        source.set_faces(cells.points, cells.nodes, cells.offsets, cells.types, None)
        source.add_array("LineId", CELLS, _numbered(ribs))
        source.add_array(_WEIGHTS, POINTS, np.concatenate([_weights(each[1]) for each in blocks]))
        if None in layers:
            source.add_array(layer_array, CELLS, np.concatenate(values))
        _store(Path(self._file_name), context.dxf(source, layers))


def _lines_of(data: Any) -> Faces:
    cells = cells_of(data)
    is_line = (dimensions_of(cells.types) == 1) & ~ghost_cells_of(data)
    return cells._replace(types=np.where(is_line, cells.types, VTK_EMPTY_CELL))


def _weights(data: Any) -> np.ndarray:
    """Those of Bézier curves. Some filters and formats keep the array, but not its role."""
    size = data.GetNumberOfPoints()
    array = data.GetPointData().GetRationalWeights() or data.GetPointData().GetArray(_WEIGHTS)
    if array is None or array.GetNumberOfTuples() < size:
        return np.ones(size)
    return to_numpy(array).reshape(array.GetNumberOfTuples(), -1)[:size, 0].astype(float)


def _layers(array: Optional[Array], block: str,
            size: int) -> Tuple[np.ndarray, List[Optional[str]]]:
    """For each cell of a block, a number, and the text that goes before it or None."""
    if array is None:
        return np.zeros(size), [block] * size
    if array.values.dtype.kind == "O":
        return np.zeros(size), list(array.values[:, 0])
    return array.values[:, 0].astype(float), [None] * size


def _numbered(ribs: List[Any]) -> np.ndarray:
    """A number for each rib, whose id may be a text. A line without one is a rib by itself."""
    firsts = {rib: line for line, rib in reversed(list(enumerate(ribs)))}
    return np.array([line if rib is None else firsts[rib] for line, rib in enumerate(ribs)])


def _store(path: Path, text: bytes) -> None:
    try:
        file = path.open("wb")
    except OSError:
        raise ValueError(f"The file {path} cannot be opened. Choose a folder that exists and that "
                         "you may write to.") from None
    try:
        with file:
            file.write(text)
    except OSError:
        # Emptied and not removed: the name may be that of a link or a device.
        with suppress(OSError):
            path.write_bytes(b"")
        raise ValueError(f"The file {path} could not be written. Make room on its disk.") from None
