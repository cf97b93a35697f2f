"""The time of the package linefields over that of the compiled filter: package.py [PAIRS].

Each run is the first of a new process, on the same arrays, and the two take turns.
"""

import os
import statistics
import subprocess
import sys
import time
from typing import Any, Callable, Iterator

from vtkmodules.util.numpy_support import vtk_to_numpy

import discretelinefields
import linefields
import workloads

FILTERS = {"topology": "vtkLineFieldTopology", "degenerate_points": "vtkDegeneratePoints",
           "eigenlines": "vtkEigenlines", "layout": "vtkLineFieldLayout",
           "curvature": "vtkCurvatureTensor", "track": "vtkTrackDegeneratePoints"}
SIDE = 1001


def timed(run: Callable[[], object]) -> float:
    start = time.perf_counter()
    # Kept, so that to free it is not timed.
    kept = [run()]
    elapsed = time.perf_counter() - start
    kept.clear()
    return elapsed


def on_the_workload(function: str, algorithm: Any, in_package: bool) -> float:
    data = workloads.waves(SIDE)
    algorithm.SetInputData(data)
    inputs = [vtk_to_numpy(data.GetPoints().GetData()),
              vtk_to_numpy(data.GetPolys().GetConnectivityArray()).reshape(-1, 3)]
    if function != "curvature":
        inputs.append(vtk_to_numpy(data.GetPointData().GetArray("Tensor")))
    return timed(lambda: getattr(linefields, function)(*inputs) if in_package
                 else algorithm.Update())


def on_a_movie(algorithm: Any, in_package: bool) -> float:
    movie = workloads.Movie("open", SIDE, 6)
    algorithm.SetInputConnection(movie.GetOutputPort())
    algorithm.SetTraceless(True)

    def steps() -> Iterator[dict[str, Any]]:
        for step in range(movie.steps):
            movie.UpdateTimeStep(step)
            arrays = movie.GetOutputDataObject(0).GetPointData()
            yield {name: vtk_to_numpy(arrays.GetArray(name)).reshape(SIDE, SIDE)
                   for name in ("Qxx", "Qxy")}

    elapsed = timed(lambda: linefields.track(steps(), traceless=True) if in_package
                    else algorithm.Update())
    return elapsed - float(movie.seconds)


def seconds(function: str, in_package: bool) -> float:
    algorithm = getattr(discretelinefields, FILTERS[function])()
    elapsed = (on_a_movie(algorithm, in_package) if function == "track"
               else on_the_workload(function, algorithm, in_package))
    assert algorithm.GetErrorCode() == 0
    return elapsed


def in_new_process(function: str, who: str, threads: int) -> float:
    return float(subprocess.check_output(
        ["pvpython", "--dr", __file__, function, who], text=True,
        env={**os.environ, "OMP_NUM_THREADS": str(threads)}))


def package(pairs: int = 5) -> None:
    for function in FILTERS:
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
        package(*map(int, sys.argv[1:]))
