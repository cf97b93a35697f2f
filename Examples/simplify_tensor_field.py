"""Find a noisy field's widest plateau in the table, and simplify at the middle of it."""

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

noisy = simple.TensorFieldExample(Resolution=201, Noise=0.03, Jitter=1)
simplified = simple.SimplifyTensorField(Input=noisy, ThresholdIsAbsolute=1)

table = servermanager.Fetch(simplified, idx=1)
thresholds = vtk_to_numpy(table.GetColumnByName("Threshold"))
points = vtk_to_numpy(table.GetColumnByName("Points"))
row = int(np.argmax(np.diff(thresholds)))
simplified.RobustnessThreshold = thresholds[row:row + 2].mean()
print(f"{points[row]} of {points[0]} points remain at {simplified.RobustnessThreshold:.3f}")

simple.SaveData("simplified.vtp", simplified)
