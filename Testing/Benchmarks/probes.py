"""What the benchmarks read off a run: its time, its memory, and a digest of its outputs."""

import hashlib
import os
import time
from pathlib import Path
from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy


def update(algorithm: Any) -> float:
    start = time.perf_counter()
    algorithm.Update()
    return time.perf_counter() - start


def status(name: str) -> int:
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(1024 * int(line.split()[1]) for line in lines if line.startswith(name))


def back_memory(size: int) -> None:
    """Some virtual machines hand freed memory back to their host, which is slow to supply it again.

    So this much is used and freed, unless `./run bench --cold` has set DLF_BENCH_COLD.
    """
    if "DLF_BENCH_COLD" not in os.environ:
        np.ones(size, np.uint8)


def reset_peak() -> int:
    """Making the input has raised it. Returns the memory in use."""
    Path("/proc/self/clear_refs").write_text("5")
    return status("VmRSS")


def digest(algorithm: Any) -> str:
    total = hashlib.sha1()
    for output in map(algorithm.GetOutputDataObject, range(algorithm.GetNumberOfOutputPorts())):
        arrays = [output.GetPoints() and output.GetPoints().GetData(),
                  output.GetPolys().GetConnectivityArray(), output.GetLines().GetOffsetsArray()]
        for values in output.GetPointData(), output.GetCellData():
            arrays += map(values.GetArray, range(values.GetNumberOfArrays()))
        for array in arrays:
            total.update(vtk_to_numpy(array).tobytes() if array else b"")
    return total.hexdigest()
