"""Runs filters in pvpython, and saves their outputs and their look: record.py FILE PLUGIN.

The compiled and the portable plugin cannot share a process, so each is recorded by itself.
"""

import sys
from pathlib import Path

import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

HERE = Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE))
import meshes  # noqa: E402
from common import FILES  # noqa: E402

FILTERS = ["SimplifiedTopology", "LineFieldTopology", "DegeneratePoints", "Eigenlines",
           "LineFieldLayout", "CurvatureTensor"]
MESHES = ["touching_solids", "block_without_the_field", "quadratic_solid", "blank_midside_nodes",
          "lagrange_shell", "hanging_nodes", "hidden_cells", "strips_and_a_line", "image", "volume"]
SETTINGS = [
    ("LineFieldTopology", dict(Eigenline="Minor", MinimumRegionArea=0.02, SlotsPerEdge=16,
                               BoundaryTolerance=5, MaximumSeparatrixLength=2)),
    ("LineFieldTopology", dict(Components="XY XX _ YY _ _", EngineeringShear=1, SmoothLines=1,
                               SmoothingRadius=0.4, ComponentFrame="Local",
                               ReferenceDirection=[1, 1, 0])),
    ("LineFieldTopology", dict(ComponentOrder="Voigt", RobustnessThreshold=0.1,
                               ThresholdIsAbsolute=1, MergePoints=0, CreaseAngle=40)),
    ("LineFieldTopology", dict(ComputeRegions=0)),
    ("SimplifiedTopology", dict(ComputeSeparatrices=0)),
    ("DegeneratePoints", dict(Field=["POINTS", "Index"], FieldType="Angle", AngleScale=-1,
                              Periodic=[1, 1, 0], RayLength=0.3)),
    ("Eigenlines", dict(Eigenline="Both", Spacing=0.5, SmoothLines=1)),
    ("LineFieldLayout", dict(Spacing=1, JoinAngle=5)),
    ("LineFieldLayout", dict(CenterQuads=1)),
    ("DegeneratePoints", dict(CenterQuads=1, Periodic=[1, 1, 0]))]
CENTERED = ["touching_solids", "hanging_nodes", "image", "volume"]


def values_of(array):
    if array.IsNumeric():
        return np.array(vtk_to_numpy(array))
    return np.array([array.GetValue(i) for i in range(array.GetNumberOfValues())], str)


def contents(data):
    found = {"positions": values_of(data.GetPoints().GetData()) if data.GetPoints() else []}
    for kind in ("Verts", "Lines", "Polys", "Strips"):
        cells = getattr(data, "Get" + kind)()
        if cells.GetNumberOfCells():
            found[kind + " nodes"] = values_of(cells.GetConnectivityArray()).astype(int)
            found[kind + " offsets"] = values_of(cells.GetOffsetsArray()).astype(int)
    for place in ("Point", "Cell", "Field"):
        arrays = getattr(data, f"Get{place}Data")()
        for i in range(arrays.GetNumberOfArrays()):
            array = arrays.GetAbstractArray(i)
            if array.IsNumeric() or array.IsA("vtkStringArray"):
                found[f"{place} {array.GetName()}"] = values_of(array)
            if place != "Field":
                found[f"about {place} {array.GetName()}"] = [str(arrays.IsArrayAnAttribute(i))] + [
                    array.GetComponentName(k) or "" for k in range(array.GetNumberOfComponents())]
    return found


def look(display):
    found = {name: getattr(display, name) for name in [
        "PointSize", "LineWidth", "RenderPointsAsSpheres", "RenderLinesAsTubes", "Ambient",
        "Diffuse", "InterpolateScalarsBeforeMapping", "UseShaderReplacements"]}
    found |= {"DiffuseColor": list(display.DiffuseColor), "array": display.ColorArrayName[1] or ""}
    colors = display.LookupTable if found["array"] else None
    if colors and colors.InterpretValuesAsCategories:
        found |= {name: list(getattr(colors, name)) for name in ["Annotations", "IndexedColors"]}
        # Other inputs share the map, and add to this list.
        found["fitted"] = (colors.SMProxy.GetProperty("ShowIndexedColorActiveValues").GetElement(0)
                           and len(colors.ActiveAnnotatedValues) > 0)
    elif colors:
        points = np.reshape(list(colors.RGBPoints), (-1, 4))
        found["RGBPoints"] = (points / [points[-1, 0], 1, 1, 1]).ravel()
    return found


def describe(case, proxy, time=0, view=None):
    """The outputs of a filter, and their look in a view."""
    proxy.UpdatePipeline(time)
    found = {}
    if "Field" in proxy.ListProperties():
        found[f"{case}|panel|Field"] = list(proxy.Field)
    for port in range(proxy.GetNumberOfOutputPorts()):
        data = proxy.GetClientSideObject().GetOutputDataObject(port)
        found |= {f"{case}|{port}|{key}": value for key, value in contents(data).items()}
        if view is not None and proxy.GetXMLName() != "CurvatureTensor":
            display = servermanager.GetRepresentation(simple.OutputPort(proxy, port), view)
            found |= {f"{case}|look {port}|{key}": value for key, value in look(display).items()}
    return found


def save(name):
    """For the GUI's Python shell: the active filter as it is shown."""
    view = simple.GetActiveView()
    np.savez(name, **describe(name, simple.GetActiveSource(), view.ViewTime, view))


def last_time(reader):
    return max(np.ravel(getattr(reader, "TimestepValues", None) or [0]))


def open_alone(path):
    """For the GUI's Python shell: shows a file's last time step, and nothing else."""
    for name in reversed(sorted(simple.GetSources(), key=lambda name: int(name[1]))):
        simple.Delete(simple.GetSources()[name])
    reader = simple.OpenDataFile(path, registrationName="input")
    simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    simple.GetAnimationScene().AnimationTime = last_time(reader)
    simple.Show(reader)
    view = simple.GetActiveView()
    view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = [0, 0, 1], [0, 0, 0], [0, 1, 0]
    simple.ResetCamera()


def producer(data):
    proxy = simple.TrivialProducer()
    proxy.GetClientSideObject().SetOutput(data)
    proxy.UpdatePipeline()
    return proxy


def describe_all():
    found = {}
    view = simple.CreateRenderView()
    for name, path in FILES.items():
        reader = simple.OpenDataFile(str(path))
        time = last_time(reader)
        reader.UpdatePipeline(time)
        for kind in FILTERS:
            proxy = getattr(simple, kind)(Input=reader)
            if name == "plate":
                for port in range(proxy.GetNumberOfOutputPorts()):
                    simple.Show(simple.OutputPort(proxy, port), view)
                view.Update()
            found |= describe(f"{name} {kind}", proxy, time, view if name == "plate" else None)
    for name in MESHES:
        source = producer(getattr(meshes, name)())
        for kind in FILTERS[:2] + FILTERS[-1:]:
            found |= describe(f"{name} {kind}", getattr(simple, kind)(Input=source))
        if name in CENTERED:
            found |= describe(
                f"{name} CenterQuads", simple.LineFieldTopology(Input=source, CenterQuads=1))
    image = producer(meshes.image())
    for i, (kind, settings) in enumerate(SETTINGS):
        proxy = getattr(simple, kind)(Input=image)
        # So that the settings have to replace what an earlier run has kept.
        proxy.UpdatePipeline()
        simple.SetProperties(proxy, **settings)
        found |= describe(f"settings {i}", proxy)
    seeds = simple.Line(Point1=[1, 1, 0], Point2=[4, 5, 0], Resolution=3)
    return found | describe(
        "seeds", simple.Eigenlines(Input=image, SeedSource=seeds, MaximumLength=2))


if __name__ == "__main__":
    simple.LoadPlugin(sys.argv[2], ns=vars(simple))
    np.savez(sys.argv[1], **describe_all())
