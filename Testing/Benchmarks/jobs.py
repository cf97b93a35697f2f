"""The jobs that users wait for. Each is an input, a filter and its settings."""

import math
from typing import Any, Callable, NamedTuple

from vtkmodules.vtkFiltersCore import vtkPolyDataNormals

import workloads
from discretelinefields import (vtkCurvatureTensor, vtkDegeneratePoints, vtkLineFieldLayout,
                                vtkLineFieldTopology, vtkPanelMesh)

Settings = dict[str, Any]


class Job(NamedTuple):
    #: From the number of points along a side of the grid that has as many cells.
    input: Callable[[int], Any]
    filter: Callable[[], Any]
    settings: Settings

    def on(self, data: Any) -> Any:
        algorithm = self.filter()
        algorithm.SetInputData(data)
        return adjusted(algorithm, self.settings)


def adjusted(algorithm: Any, settings: Settings) -> Any:
    """A setting may be a function of the input."""
    for name, value in settings.items():
        getattr(algorithm, "Set" + name)(value(algorithm.GetInput()) if callable(value) else value)
    return algorithm


Topology, Points = vtkLineFieldTopology, vtkDegeneratePoints
GLOBAL = {"ComponentFrame": Topology.FRAME_GLOBAL}
SCALAR = {"FieldType": Topology.SCALAR, "Field": "Scalar"}
SIMPLIFIED = {**GLOBAL, "RobustnessThreshold": 0.05, "JoinAngle": 2, "SmoothLines": True,
              "CutSolids": True}
TEN_PIXELS = {"SmoothingRadius": lambda image: 10 * image.GetSpacing()[0]}
MASKED = {**GLOBAL, "MaskArray": "Mask", "MaskBelow": 0.5}
RIBS = {**GLOBAL, "RobustnessThreshold": 0.05, "CutSolids": True, "Spacing": 0.1}

JOBS = {
    "yardstick": Job(workloads.waves, vtkPolyDataNormals, {"Splitting": False}),
    "closed surface": Job(workloads.torus, Topology, SIMPLIFIED),
    "solid": Job(workloads.tetrahedra, Topology, SIMPLIFIED),
    "tensors": Job(workloads.waves, Topology, GLOBAL),
    "shuffled": Job(workloads.shuffled_hills, Topology, GLOBAL),
    "threshold": Job(workloads.noisy_waves, Topology,
                     {**GLOBAL, "ThresholdIsAbsolute": True, "RobustnessThreshold": 0.3}),
    "scalar": Job(workloads.scalar, Topology, SCALAR),
    "scalar image": Job(workloads.scalar_image, Topology, SCALAR),
    "noisy scalar": Job(workloads.noisy_scalar, Topology, SCALAR),
    "merged scalar": Job(workloads.noisy_scalar, Topology, {**SCALAR, "MinimumRegionArea": 1e-3}),
    "smoothed image": Job(workloads.noisy_angles, Points,
                          {"FieldType": Points.ANGLE, "Field": "Angle", **TEN_PIXELS}),
    "texture": Job(workloads.stripes, Points,
                   {"FieldType": Points.TEXTURE, "Field": "Grey", **TEN_PIXELS}),
    "white noise": Job(workloads.white_noise, Points, {}),
    "curvature": Job(workloads.ellipsoid, vtkCurvatureTensor,
                     {"SmoothingRadius": 0.02 * math.hypot(2, 1.6, 1.2)}),
    "layout": Job(workloads.torus, vtkLineFieldLayout, RIBS),
    "panels": Job(workloads.torus, vtkPanelMesh, RIBS),
    "masked layout": Job(workloads.masked_uniform, vtkLineFieldLayout, MASKED),
    "masked joining": Job(workloads.masked_uniform, Topology, {**MASKED, "JoinAngle": 2}),
}
