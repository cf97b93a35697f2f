"""In pvpython, saves what a filter makes of files: filter_output.py FOLDER FILTER FILE..."""

import sys

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

folder, kind, *paths = sys.argv[1:]
arrays = {}
for number, path in enumerate(paths):
    proxy = getattr(simple, kind)(Input=simple.OpenDataFile(path))
    proxy.UpdatePipeline()
    for port in range(proxy.GetNumberOfOutputPorts()):
        output = proxy.GetClientSideObject().GetOutputDataObject(port)
        arrays[f"{number}/{port}/positions"] = vtk_to_numpy(output.GetPoints().GetData())
        for place, data in ("point", output.GetPointData()), ("cell", output.GetCellData()):
            for array in filter(None, map(data.GetArray, range(data.GetNumberOfArrays()))):
                arrays[f"{number}/{port}/{place} {array.GetName()}"] = vtk_to_numpy(array)
np.savez(f"{folder}/filter.npz", **arrays)

if kind == "LoadPaths":
    simple.SaveData(f"{folder}/lines.dxf", simple.OutputPort(proxy, 1))
elif kind == "PanelMesh":
    ports = [simple.OutputPort(proxy, port) for port in range(2)]
    both = simple.GroupDatasets(Input=ports)
    both.BlockNames = ["Panels", "Members"]
    for name, source in zip(["panels", "members", "all"], [*ports, both]):
        simple.SaveData(f"{folder}/{name}.dxf", source)
