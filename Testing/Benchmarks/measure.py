"""One measurement of bench.py, in a process of its own: measure.py NAME JOB SIDE [STEPS]."""

import json
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkDoubleArray
from vtkmodules.vtkFiltersCore import vtkAppendFilter
from vtkmodules.vtkFiltersFlowPaths import vtkVectorFieldTopology
from vtkmodules.vtkParallelCore import vtkMultiProcessController

from discretelinefields import vtkDegeneratePoints, vtkTrackDegeneratePoints

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parent))
import workloads  # noqa: E402
from jobs import JOBS, adjusted  # noqa: E402
from probes import back_memory, digest, reset_peak, status, update  # noqa: E402

Result = dict[str, Any]


def prepared(job: str, side: int) -> Any:
    algorithm = JOBS[job].on(JOBS[job].input(side))
    back_memory(2000 * side**2)
    return algorithm


def first(job: str, side: int) -> Result:
    algorithm = prepared(job, side)
    before = reset_peak()
    seconds = update(algorithm)
    return {"seconds": seconds, "bytes": (status("VmHWM") - before) / (2 * (side - 1) ** 2),
            "digest": digest(algorithm)}


def sliders(job: str, side: int) -> Result:
    """The first run, and then each change in turn. Of three new values the median counts."""
    algorithm = prepared(job, side)
    algorithm.SetNumberOfRegions(15)
    result: Result = {"seconds": update(algorithm)}
    threshold = algorithm.GetRobustnessThreshold()
    for name, values in (("NumberOfRegions", [14, 5, 10]), ("MinimumRegionArea", [.01, .02, .03]),
                         ("RobustnessThreshold", threshold + np.array([.01, .02, .03]))):
        result[name] = np.median([update(adjusted(algorithm, {name: each})) for each in values])
        algorithm.SetNumberOfRegions(0)
    times = []
    for _ in range(3):
        arrays = algorithm.GetInput().GetPointData()
        values = arrays.GetArray(0).NewInstance()
        values.DeepCopy(arrays.GetArray(0))
        arrays.AddArray(values)
        times.append(update(algorithm))
    return {**result, "time step": np.median(times)}


def against_vector_topology(job: str, side: int) -> Result:
    ours = prepared(job, side)
    seconds = update(ours)
    boundary = vtk_to_numpy(ours.GetCriticalCells().GetPointData().GetArray("IsOnBoundary"))
    grid = vtkAppendFilter()
    grid.SetInputData(ours.GetInput())
    grid.Update()
    tensors = vtk_to_numpy(ours.GetInput().GetPointData().GetArray("Tensor"))
    q = numpy_to_vtk(np.ascontiguousarray(tensors[:, [0, 3, 2]]), deep=True)
    q.SetName("q")
    grid.GetOutput().GetPointData().SetVectors(q)
    peer = vtkVectorFieldTopology()
    peer.SetInputData(grid.GetOutput())
    return {"peer": update(peer), "peer points": peer.GetOutput(0).GetNumberOfPoints(),
            "seconds": seconds, "points": int(np.count_nonzero(boundary == 0))}


def tracking(workload: str, side: int, steps: int) -> Result:
    """The time of a step, the peak memory, and the time of DegeneratePoints on the same steps."""
    movie = workloads.Movie(workload, side, steps)
    tracker, alone = vtkTrackDegeneratePoints(), vtkDegeneratePoints()
    for algorithm in tracker, alone:
        algorithm.SetInputConnection(movie.GetOutputPort())
        algorithm.SetPeriodic([workload == "periodic"] * 3)
    before = reset_peak()
    seconds = update(tracker) - movie.seconds
    above = status("VmHWM") - before
    start, movie.seconds = time.perf_counter(), 0
    for step in range(steps):
        alone.UpdateTimeStep(step)
    return {"step": seconds / steps, "above": above,
            "alone": (time.perf_counter() - start - movie.seconds) / steps,
            "points": alone.GetPoints().GetNumberOfPoints()}


def partitioned(job: str, side: int) -> Result:
    """The first run of each rank, on its band of the waves. The slowest and largest count."""
    controller = vtkMultiProcessController.GetGlobalController()
    rank, ranks = controller.GetLocalProcessId(), controller.GetNumberOfProcesses()
    algorithm = JOBS[job].on(workloads.waves(side, rank, ranks))
    back_memory(400 * side**2 // ranks)
    before = reset_peak()
    controller.Barrier()
    own = np.array([update(algorithm), status("VmHWM") - before, status("VmHWM")], float)
    gathered = vtkDoubleArray()
    controller.AllGather(numpy_to_vtk(own, deep=True), gathered)
    return dict(zip(["seconds", "above", "peak"],
                    vtk_to_numpy(gathered).reshape(ranks, -1).max(axis=0)))


def main(name: str, job: str, *sizes: str) -> None:
    print("RESULT " + json.dumps(globals()[name](job, *map(int, sizes))) + "\n", end="", flush=True)


main(*sys.argv[1:])
