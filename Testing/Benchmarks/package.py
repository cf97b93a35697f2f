"""The time of the package linefields: package.py [PAIRS].

It is divided by that of the compiled filter, and with a PyVista mesh by that with its arrays. Each
run is the first of a new process, on the same arrays, and the two take turns.
"""

import importlib
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, Callable, Iterator

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

import linefields
import workloads

FILTERS = {"topology": "vtkLineFieldTopology", "degenerate_points": "vtkDegeneratePoints",
           "eigenlines": "vtkEigenlines", "layout": "vtkLineFieldLayout",
           "curvature": "vtkCurvatureTensor", "track": "vtkTrackDegeneratePoints"}
SIDE = 1001
#: Only this Python has PyVista.
ECOSYSTEM = str(Path(__file__).resolve().parents[1] / "Ecosystem/python.sh")


def timed(run: Callable[[], object], clock: Callable[[], float] = time.perf_counter) -> float:
    start = clock()
    # Kept, so that to free it is not timed.
    kept = [run()]
    elapsed = clock() - start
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
    algorithm = getattr(importlib.import_module("discretelinefields"), FILTERS[function])()
    elapsed = (on_a_movie(algorithm, in_package) if function == "track"
               else on_the_workload(function, algorithm, in_package))
    assert algorithm.GetErrorCode() == 0
    return elapsed


def cpu_seconds(function: str, as_mesh: bool) -> float:
    mesh = importlib.import_module("pyvista").wrap(workloads.waves(SIDE))
    arrays = [np.asarray(mesh.points), mesh.regular_faces, np.asarray(mesh["Tensor"])]
    inputs: list[Any] = [mesh] if as_mesh else arrays[:2] if function == "curvature" else arrays
    if function == "track":
        inputs = [[mesh] * 4] if as_mesh else [*arrays[:2], [arrays[2]] * 4]
    return timed(lambda: getattr(linefields, function)(*inputs), time.process_time)


def in_new_process(function: str, who: str, threads: int) -> float:
    python = ["pvpython", "--dr"] if who in ("package", "filter") else [ECOSYSTEM]
    return float(subprocess.check_output(
        [*python, __file__, function, who], text=True,
        env={**os.environ, "OMP_NUM_THREADS": str(threads)}))


def compare(title: str, function: str, rivals: tuple[str, str], threads: int, pairs: int,
            typical: Callable[[list[float]], float] = statistics.median) -> None:
    runs = [[in_new_process(function, who, threads) for who in rivals] for _ in range(pairs)]
    ours, theirs = (typical([run[k] for run in runs]) for k in (0, 1))
    print(f"linefields.{function}{title}, {threads} threads: {ours / theirs:.2f}"
          f"  ({ours:.3f} s / {theirs:.3f} s)", flush=True)


def with_pyvista(pairs: int = 5) -> None:
    if subprocess.run([ECOSYSTEM, "-c", ""]).returncode == 0:
        for function in ["simplified_topology", *FILTERS]:
            # The difference is smaller than the noise of a median, and noise only ever adds time.
            compare(" of a PyVista mesh / of arrays, CPU time", function, ("mesh", "arrays"), 1,
                    pairs, min)


def package(pairs: int = 5) -> None:
    for function in FILTERS:
        for threads in 1, 2:
            compare(" / its filter", function, ("package", "filter"), threads, pairs)
    with_pyvista(pairs)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        package(*map(int, sys.argv[1:]))
    elif sys.argv[2] in ("mesh", "arrays"):
        print(cpu_seconds(sys.argv[1], sys.argv[2] == "mesh"))
    else:
        print(seconds(sys.argv[1], sys.argv[2] == "package"))
