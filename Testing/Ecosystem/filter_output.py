"""In pvpython, saves what Simplified Topology makes of files: filter_output.py OUT.npz FILE..."""

import sys

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

arrays = {}
for number, path in enumerate(sys.argv[2:]):
    topology = simple.SimplifiedTopology(Input=simple.OpenDataFile(path))
    topology.UpdatePipeline()
    for port in range(3):
        output = topology.GetClientSideObject().GetOutputDataObject(port)
        arrays[f"{number}/{port}/positions"] = vtk_to_numpy(output.GetPoints().GetData())
        for place, data in ("point", output.GetPointData()), ("cell", output.GetCellData()):
            for array in filter(None, map(data.GetArray, range(data.GetNumberOfArrays()))):
                arrays[f"{number}/{port}/{place} {array.GetName()}"] = vtk_to_numpy(array)
np.savez(sys.argv[1], **arrays)
