"""What the pipeline tests share. Importing it loads the plugin into paraview.simple."""

import contextlib
import os
import unittest
from pathlib import Path
from types import SimpleNamespace

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.misc import calldata_type
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import VTK_STRING, vtkLogger, vtkOutputWindow, vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

import discretelinefields as dlf  # noqa: F401

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("DLF_BUILD", ROOT / "build"))
PLUGIN = BUILD / "lib/paraview/plugins/DiscreteLineFields/DiscreteLineFields.so"

simple.LoadPlugin(str(PLUGIN), ns=vars(simple))


def data_path(name):
    """The file `name` under $DLF_DATA, such as "surfaces/spot.vtp". Skips the test without it."""
    folder = os.environ.get("DLF_DATA")
    if not folder:
        raise unittest.SkipTest("DLF_DATA does not name the folder of test data")
    return str(Path(folder) / name)


def fetch(proxy, port=0):
    """The up-to-date output of a proxy on this process, not copied."""
    proxy.UpdatePipeline()
    return proxy.GetClientSideObject().GetOutputDataObject(port)


def read(path):
    """The data set in a file, as ParaView's own reader gives it."""
    reader = simple.OpenDataFile(str(path))
    data = fetch(reader)
    simple.Delete(reader)
    return data


def producer(data):
    """A proxy that feeds a data object into paraview.simple."""
    proxy = servermanager.sources.PVTrivialProducer()
    proxy.GetClientSideObject().SetOutput(data)
    proxy.UpdatePipeline()
    return proxy


def run(filter_class, data=None, **properties):
    """Makes a VTK filter, sets its input and properties, updates it and returns it."""
    algorithm = filter_class()
    if data is not None:
        algorithm.SetInputDataObject(data)
    for name, value in properties.items():
        getattr(algorithm, "Set" + name)(value)
    algorithm.Update()
    return algorithm


@contextlib.contextmanager
def messages():
    """Collects, in the lists `errors` and `warnings`, what VTK would have printed."""
    log = SimpleNamespace(errors=[], warnings=[])

    @calldata_type(VTK_STRING)
    def record(_window, event, text):
        (log.errors if event == "ErrorEvent" else log.warnings).append(text)

    previous = vtkOutputWindow.GetInstance()
    window = vtkOutputWindow()
    window.SetDisplayModeToNever()
    window.AddObserver("ErrorEvent", record)
    window.AddObserver("WarningEvent", record)
    vtkOutputWindow.SetInstance(window)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    try:
        yield log
    finally:
        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_WARNING)
        vtkOutputWindow.SetInstance(previous)


def _values(attributes, name):
    array = attributes.GetAbstractArray(name)
    if array is None:
        raise KeyError(name)
    if array.IsNumeric():
        return vtk_to_numpy(array)
    return [array.GetValue(i) for i in range(array.GetNumberOfValues())]


def point_array(data, name):
    return _values(data.GetPointData(), name)


def cell_array(data, name):
    return _values(data.GetCellData(), name)


def field_array(data, name):
    return _values(data.GetFieldData(), name)


def points(data):
    return vtk_to_numpy(data.GetPoints().GetData()) if data.GetPoints() else np.zeros((0, 3))


def cells(cell_list):
    """The point ids of each cell of a vtkCellArray, such as data.GetLines()."""
    offsets = vtk_to_numpy(cell_list.GetOffsetsArray())
    return np.split(vtk_to_numpy(cell_list.GetConnectivityArray()), offsets[1:])[:-1]


def contents(data):
    """Views of all the numbers in a vtkPolyData."""
    arrays = [attributes.GetArray(i) for attributes in (data.GetPointData(), data.GetCellData())
              for i in range(attributes.GetNumberOfArrays())]
    arrays += [data.GetPoints().GetData(), data.GetLines().GetConnectivityArray(),
               data.GetPolys().GetConnectivityArray()]
    return [vtk_to_numpy(array) for array in arrays if array is not None]


def add_array(attributes, name, values):
    """Copies a numpy array into point or cell data, and returns the VTK array."""
    array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    attributes.AddArray(array)
    return array


def polydata(positions, faces, **point_arrays):
    """A surface from n x 3 positions, m x k point ids and named point arrays."""
    faces = np.asarray(faces, dtype=np.int64)
    polygons = vtkCellArray()
    polygons.SetData(
        numpy_to_vtkIdTypeArray(np.arange(len(faces) + 1) * faces.shape[1], deep=True),
        numpy_to_vtkIdTypeArray(faces.ravel(), deep=True))
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.ascontiguousarray(positions, float), deep=True))
    data.SetPolys(polygons)
    for name, values in point_arrays.items():
        add_array(data.GetPointData(), name, values)
    return data


def grid(size):
    """The positions and triangles of size x size points on [-1, 1]^2."""
    x, y = np.meshgrid(np.linspace(-1, 1, size), np.linspace(-1, 1, size))
    a = (np.arange(size - 1)[:, None] * size + np.arange(size - 1)).ravel()
    triangles = np.stack([a, a + 1, a + size + 1, a, a + size + 1, a + size], axis=1)
    return np.stack([x.ravel(), y.ravel(), 0 * x.ravel()], axis=1), triangles.reshape(-1, 3)


def tensors(q):
    """Trace-free tensors in the XY plane (XX YY ZZ XY YZ XZ) with the complex deviators q."""
    zero = np.zeros(len(q))
    return np.stack([q.real, -q.real, zero, q.imag, zero, zero], axis=1)
