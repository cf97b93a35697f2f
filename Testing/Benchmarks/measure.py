"""One measurement of bench.py, in a process of its own: measure.py NAME WORKLOAD SIDE [STEPS]."""

import json
import math
import sys
import time
from pathlib import Path
from typing import Any, Callable

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkDoubleArray
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkPolyDataNormals
from vtkmodules.vtkFiltersFlowPaths import vtkVectorFieldTopology
from vtkmodules.vtkParallelCore import vtkMultiProcessController

from discretelinefields import (vtkDegeneratePoints, vtkLineFieldLayout, vtkLineFieldTopology,
                                vtkPanelMesh, vtkTrackDegeneratePoints)

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parent))
import jobs  # noqa: E402
import workloads  # noqa: E402
from probes import digest, reset_peak, status, update  # noqa: E402

Result = dict[str, Any]


def best(make: Callable[[], Any], runs: int) -> float:
    """A new filter each time, so that nothing is cached."""
    return min(update(make()) for _ in range(runs))


def topology(data: Any, workload: str) -> Any:
    algorithm = vtkLineFieldTopology()
    algorithm.SetInputData(data)
    algorithm.SetComponentFrame(algorithm.FRAME_GLOBAL)
    algorithm.SetThresholdIsAbsolute(workload != "simplified")
    algorithm.SetRobustnessThreshold({"noisy": 0.3, "simplified": 0.05}.get(workload, 0))
    algorithm.SetJoinAngle(2 if workload in ("joined", "simplified") else 0)
    algorithm.SetSmoothLines(workload == "simplified")
    return algorithm


def normals(data: Any) -> Any:
    algorithm = vtkPolyDataNormals()
    algorithm.SetInputData(data)
    algorithm.SplittingOff()
    return algorithm


def speed(data: Any, workload: str) -> Result:
    seconds = best(lambda: topology(data, workload), 7)
    algorithm = topology(data, workload)
    algorithm.Update()
    return {"seconds": seconds, "digest": digest(algorithm)}


def kept_runs(data: Any, workload: str, runs: int) -> list[float]:
    """New filters, of which none is freed before the last has run."""
    algorithms = [topology(data, workload) for _ in range(runs)]
    return [update(algorithm) for algorithm in algorithms]


def next_step(data: Any, workload: str, runs: int) -> float:
    """One filter on a changed input, as for a new time step."""
    algorithm = topology(data, workload)
    algorithm.Update()
    times = []
    for _ in range(runs):
        jobs.next_step(data)
        times.append(update(algorithm))
    return float(np.mean(times))


def growth(small: Any, workload: str) -> Result:
    """Pairs of times, for this mesh and one with ten times its triangles.

    Some virtual machines take freed memory away after seconds, and are slow to supply it again.
    A short run can live on what the last one freed, and a long one cannot. Ten small runs that
    are all kept need as much new memory as one large run, and take about as long.
    """
    side = math.ceil(math.sqrt(5 * small.GetNumberOfCells())) + 1
    large = workloads.BY_NAME[workload](side)
    rounds = [[np.mean(kept_runs(small, workload, 10)), *kept_runs(large, workload, 1)]
              for _ in range(3)]
    fresh = np.min(rounds, axis=0)
    reused = best(lambda: topology(small, workload), 7)
    return {"new filters": fresh.tolist(),
            "new time steps": [next_step(small, workload, 20), next_step(large, workload, 2)],
            "only the small in reused memory": [reused, fresh[1]]}


def against_normals(data: Any, workload: str) -> Result:
    return {"yardstick": best(lambda: normals(data), 3), **speed(data, workload)}


def against_vector_topology(data: Any, workload: str) -> Result:
    grid = vtkAppendFilter()
    grid.SetInputData(data)
    grid.Update()
    tensors = vtk_to_numpy(data.GetPointData().GetArray("Tensor"))
    q = numpy_to_vtk(np.ascontiguousarray(tensors[:, [0, 3, 2]]), deep=True)
    q.SetName("q")
    grid.GetOutput().GetPointData().SetVectors(q)
    peer = vtkVectorFieldTopology()
    peer.SetInputData(grid.GetOutput())
    ours = topology(data, workload)
    ours.Update()
    boundary = vtk_to_numpy(ours.GetCriticalCells().GetPointData().GetArray("IsOnBoundary"))
    return {"peer": update(peer), "peer points": peer.GetOutput(0).GetNumberOfPoints(),
            "points": int(np.count_nonzero(boundary == 0)), **speed(data, workload)}


def sliders(data: Any, workload: str) -> Result:
    runs = []
    for _ in range(9):
        algorithm = topology(data, workload)
        first = update(algorithm)
        algorithm.SetRobustnessThreshold(algorithm.GetRobustnessThreshold() + 0.05)
        threshold = update(algorithm)
        algorithm.SetMinimumRegionArea(0.01)
        runs.append([first, threshold, update(algorithm)])
    return dict(zip(["seconds", "threshold", "area"], np.min(runs, axis=0)))


def regions(data: Any, workload: str) -> Result:
    """The first run of this process, and then the median for a new number."""
    algorithm = topology(data, workload)
    algorithm.SetNumberOfRegions(15)
    first, later = update(algorithm), []
    for number in 14, 5, 10, 3, 12:
        algorithm.SetNumberOfRegions(number)
        later.append(update(algorithm))
    return {"seconds": first, "number": np.median(later)}


def memory(data: Any, workload: str) -> Result:
    before = reset_peak()
    update(topology(data, workload))
    return {"above": status("VmHWM") - before, "peak": status("VmHWM"),
            "triangles": data.GetNumberOfCells()}


def laid_out(data: Any, spacing: float) -> Result:
    def layout() -> Any:
        algorithm = vtkLineFieldLayout()
        algorithm.SetInputData(data)
        algorithm.SetComponentFrame(algorithm.FRAME_GLOBAL)
        algorithm.SetSpacing(spacing)
        return algorithm

    before = reset_peak()
    update(layout())
    above = status("VmHWM") - before
    # In turns, since the speed of a shared machine drifts.
    runs = [[update(layout()), update(topology(data, ""))] for _ in range(4)]
    ours, theirs = np.min(runs, axis=0)
    return {"seconds": ours, "topology": theirs, "above": above,
            "triangles": data.GetNumberOfCells()}


def plain_layout(data: Any, _workload: str) -> Result:
    return laid_out(data, 0)


def ribbed_layout(data: Any, _workload: str) -> Result:
    return laid_out(data, 0.1)


def panels(data: Any, _workload: str) -> Result:
    def meshing(kind: Any, spacing: float) -> float:
        algorithm = kind()
        algorithm.SetInputData(data)
        algorithm.SetComponentFrame(algorithm.FRAME_GLOBAL)
        algorithm.SetRobustnessThreshold(0.05)
        algorithm.CutSolidsOn()
        algorithm.SetSpacing(spacing)
        return update(algorithm)

    return {str(spacing): np.min([[meshing(kind, spacing) for kind in (
        vtkPanelMesh, vtkLineFieldLayout)] for _ in range(3)], axis=0).tolist()
        for spacing in (0.1, 0.02)}


def points_alone(data: Any, _workload: str) -> Result:
    algorithm = vtkDegeneratePoints()
    algorithm.SetInputData(data)
    before = reset_peak()
    seconds = update(algorithm)
    return {"seconds": seconds, "above": status("VmHWM") - before,
            "triangles": data.GetNumberOfCells(),
            "points": algorithm.GetPoints().GetNumberOfPoints()}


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


def partitioned(side: int) -> Result:
    controller = vtkMultiProcessController.GetGlobalController()
    rank, ranks = controller.GetLocalProcessId(), controller.GetNumberOfProcesses()
    data = workloads.waves(side, rank, ranks)
    used = memory(data, "waves")
    times = []
    for _ in range(5):
        controller.Barrier()
        times.append(update(topology(data, "waves")))
    gathered = vtkDoubleArray()
    controller.AllGather(
        numpy_to_vtk(np.array([used["above"], used["peak"], *times], float), deep=True), gathered)
    table = vtk_to_numpy(gathered).reshape(ranks, -1)
    return {"above": table[:, 0].tolist(), "peak": table[:, 1].tolist(),
            "seconds": table[:, 2:].max(axis=0).min()}


def main(name: str, workload: str, side: str, steps: str = "1") -> None:
    result = (partitioned(int(side)) if name == "partitioned"
              else jobs.run(workload, int(side)) if name == "job"
              else tracking(workload, int(side), int(steps)) if name == "tracking"
              else globals()[name](workloads.BY_NAME[workload](int(side)), workload))
    print("RESULT " + json.dumps(result) + "\n", end="", flush=True)


main(*sys.argv[1:])
