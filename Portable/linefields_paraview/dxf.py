"""PolylineDXFWriter: the file that the library makes of the lines and panels of all blocks."""

from contextlib import suppress
from pathlib import Path
from typing import Any, List, Optional

from .algorithm import Algorithm
from .linefields._handles import Context
from .linefields._meshes.lines import dxf_of
from .linefields._meshes.vtk_blocks import all_blocks_of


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
        _store(Path(self._file_name),
               dxf_of(all_blocks_of(inputs[0]), context, self.options["LayerArray"]))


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
