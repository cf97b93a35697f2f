"""The time of the package linefields over that of the compiled filter: package.py [PAIRS].

Each run is the first of a new process, on the same arrays, and the two take turns.
"""

import os
import statistics
import subprocess
import sys
import time

JOBS = {"topology": "vtkLineFieldTopology", "degenerate_points": "vtkDegeneratePoints",
        "layout": "vtkLineFieldLayout"}
SIDE = 1001


def seconds(function: str, in_package: bool) -> float:
    from vtkmodules.util.numpy_support import vtk_to_numpy

    import discretelinefields
    import linefields
    import workloads

    data = workloads.waves(SIDE)
    points, field = (vtk_to_numpy(array) for array in (
        data.GetPoints().GetData(), data.GetPointData().GetArray("Tensor")))
    cells = vtk_to_numpy(data.GetPolys().GetConnectivityArray()).reshape(-1, 3)
    algorithm = getattr(discretelinefields, JOBS[function])()
    algorithm.SetInputData(data)
    start = time.perf_counter()
    # Kept, so that to free it is not timed.
    kept = [getattr(linefields, function)(points, cells, field) if in_package
            else algorithm.Update()]
    elapsed = time.perf_counter() - start
    kept.clear()
    return elapsed


def in_new_process(function: str, who: str, threads: int) -> float:
    return float(subprocess.check_output(
        ["pvpython", "--dr", __file__, function, who], text=True,
        env={**os.environ, "OMP_NUM_THREADS": str(threads)}))


def compare(pairs: int = 5) -> None:
    for function in JOBS:
        for threads in 1, 2:
            runs = [[in_new_process(function, who, threads) for who in ("package", "filter")]
                    for _ in range(pairs)]
            ours, theirs = (statistics.median([run[k] for run in runs]) for k in (0, 1))
            print(f"linefields.{function} / its filter, {threads} threads: {ours / theirs:.2f}"
                  f"  ({ours:.3f} s / {theirs:.3f} s)", flush=True)


if __name__ == "__main__":
    if len(sys.argv) == 3:
        print(seconds(sys.argv[1], sys.argv[2] == "package"))
    else:
        compare(*map(int, sys.argv[1:]))
