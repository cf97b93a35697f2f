"""The jobs that are compared with TTK. Each is an input, a filter and its settings."""

import math
from typing import Any, Callable, NamedTuple

from vtkmodules.vtkFiltersCore import vtkPolyDataNormals

import workloads
from discretelinefields import vtkCurvatureTensor, vtkDegeneratePoints, vtkLineFieldTopology
from probes import digest, reset_peak, status, update


class Job(NamedTuple):
    workload: str
    filter: Callable[[], Any]
    settings: dict[str, Any]

    def on(self, data: Any) -> Any:
        algorithm = self.filter()
        algorithm.SetInputData(data)
        for name, value in self.settings.items():
            getattr(algorithm, "Set" + name)(value)
        return algorithm


def tensors(workload: str, **settings: Any) -> Job:
    return Job(workload, vtkLineFieldTopology,
               {"ComponentFrame": vtkLineFieldTopology.FRAME_GLOBAL, **settings})


SCALAR = {"FieldType": vtkLineFieldTopology.SCALAR, "Field": "Scalar"}
DIAGONAL = math.hypot(2, 1.6, 1.2)

JOBS = {
    "yardstick": Job("waves", vtkPolyDataNormals, {"Splitting": False}),
    "scalar": Job("scalar", vtkLineFieldTopology, SCALAR),
    "noisy scalar": Job("noisy_scalar", vtkLineFieldTopology, SCALAR),
    "tensors": tensors("waves"),
    "no regions": tensors("waves", ComputeRegions=False),
    "shuffled": tensors("hills"),
    "threshold 0.3": tensors("noisy", ThresholdIsAbsolute=True, RobustnessThreshold=0.3),
    "threshold 1.5": tensors("noisy", ThresholdIsAbsolute=True, RobustnessThreshold=1.5),
    "white noise": Job("white", vtkDegeneratePoints, {}),
    "curvature": Job("ellipsoid", vtkCurvatureTensor, {"SmoothingRadius": 0.02 * DIAGONAL}),
}


def next_step(data: Any) -> None:
    """New values on the same mesh, as a reader gives them."""
    arrays = data.GetPointData()
    for old in list(map(arrays.GetArray, range(arrays.GetNumberOfArrays()))):
        new = old.NewInstance()
        new.DeepCopy(old)
        arrays.AddArray(new)
    data.Modified()


def run(name: str, side: int) -> dict[str, Any]:
    """The first run of this process; then the best rerun, each on a new time step."""
    job = JOBS[name]
    data = workloads.BY_NAME[job.workload](side)
    algorithm = job.on(data)
    before = reset_peak()
    first = update(algorithm)
    result = {"first": first, "bytes": (status("VmHWM") - before) / data.GetNumberOfCells(),
              "digest": digest(algorithm)}
    reruns = []
    for _ in range(3 if first < 1 else 1):
        next_step(data)
        reruns.append(update(algorithm))
    return {**result, "rerun": min(reruns)}
