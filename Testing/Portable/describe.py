"""Runs in ParaView: the outputs, the look and the messages of a filter, as named arrays."""

import contextlib
import re

import numpy as np
from paraview import servermanager
from vtkmodules.util.misc import calldata_type
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import VTK_STRING, vtkOutputWindow

#: The compiled plugin names its class and its address, and the portable one its proxy.
SPEAKER = re.compile(r"(?:\(0x\w+\)|(?:WARN|ERR): \w+): (.*)", re.DOTALL)


@contextlib.contextmanager
def messages():
    """Collects what either plugin tells the user, as "ERROR ..." or "WARNING ..."."""
    said = []

    @calldata_type(VTK_STRING)
    def note(_window, event, text):
        found = SPEAKER.search(text)
        said.append(f"{event[:-len('Event')].upper()} {(found[1] if found else text).strip()}")

    usual, window = vtkOutputWindow.GetInstance(), vtkOutputWindow()
    window.SetDisplayModeToNever()
    for event in "ErrorEvent", "WarningEvent":
        window.AddObserver(event, note)
    vtkOutputWindow.SetInstance(window)
    try:
        yield said
    finally:
        vtkOutputWindow.SetInstance(usual)


def values_of(array):
    if array.IsNumeric():
        return np.array(vtk_to_numpy(array))
    return np.array([array.GetValue(i) for i in range(array.GetNumberOfValues())], str)


def geometry(data):
    found = {"positions": values_of(data.GetPoints().GetData()) if data.GetPoints() else []}
    for kind in ("Verts", "Lines", "Polys", "Strips"):
        cells = getattr(data, "Get" + kind)()
        if cells.GetNumberOfCells():
            found[kind + " nodes"] = values_of(cells.GetConnectivityArray()).astype(int)
            found[kind + " offsets"] = values_of(cells.GetOffsetsArray()).astype(int)
    return found


def contents(data):
    found = {"class": data.GetClassName()}
    if data.IsA("vtkPolyData"):
        found |= geometry(data)
    elif data.IsA("vtkDataSet"):
        found["sizes"] = [data.GetNumberOfPoints(), data.GetNumberOfCells()]
    elif data.IsA("vtkCompositeDataSet"):
        leaf = data.NewIterator()
        leaf.InitTraversal()
        while not leaf.IsDoneWithTraversal():
            found |= {key.replace(" ", f" of block {leaf.GetCurrentFlatIndex()}: ", 1): value
                      for key, value in contents(leaf.GetCurrentDataObject()).items() if " " in key}
            leaf.GoToNextItem()
    for place in ("Point", "Cell", "Row", "Field"):
        arrays = getattr(data, f"Get{place}Data", lambda: None)()
        for i in range(arrays.GetNumberOfArrays() if arrays else 0):
            array = arrays.GetAbstractArray(i)
            if array.IsNumeric() or array.IsA("vtkStringArray"):
                found[f"{place} {array.GetName()}"] = values_of(array)
            if place != "Field":
                found[f"about {place} {array.GetName()}"] = [str(arrays.IsArrayAnAttribute(i))] + [
                    array.GetComponentName(k) or "" for k in range(array.GetNumberOfComponents())]
    return found


def look_in_space(display):
    found = {name: getattr(display, name) for name in [
        "PointSize", "LineWidth", "RenderPointsAsSpheres", "RenderLinesAsTubes", "Ambient",
        "Diffuse", "InterpolateScalarsBeforeMapping", "UseShaderReplacements"]}
    found |= {"DiffuseColor": list(display.DiffuseColor), "array": display.ColorArrayName[1] or ""}
    colors = display.LookupTable if found["array"] else None
    if colors and colors.InterpretValuesAsCategories:
        found |= {name: list(getattr(colors, name)) for name in [
            "Annotations", "IndexedColors", "IndexedOpacities"]}
        # Other inputs share the map, and add to this list.
        found["fitted"] = (colors.SMProxy.GetProperty("ShowIndexedColorActiveValues").GetElement(0)
                           and len(colors.ActiveAnnotatedValues) > 0)
    # Any other map is ParaView's default, which differs between its versions.
    elif colors and colors.SMProxy.HasAnnotation("LineFieldFitted"):
        points = np.reshape(list(colors.RGBPoints), (-1, 4))
        found["RGBPoints"] = (points / [points[-1, 0], 1, 1, 1]).ravel()
    return found


def look_in_chart(display, view):
    shown = sorted(display.SeriesVisibility)
    colors = {row[0]: row[1:].astype(float) for row in np.reshape(display.SeriesColor[:], (-1, 4))}
    return {"x": [str(display.UseIndexForXAxis), display.XArrayName.GetData()], "shown": shown,
            # Against the row number, a chart has ParaView's colours, which differ between versions.
            "colors": [] if display.UseIndexForXAxis else [colors[name] for name in shown],
            "titles": [view.BottomAxisTitle, view.LeftAxisTitle]}


def describe(case, proxy, time=0, views=()):
    """The outputs of a filter, and their look in those of the views that show them."""
    proxy.UpdatePipeline(time)
    found = {}
    if "Field" in proxy.ListProperties():
        found[f"{case}|panel|Field"] = list(proxy.Field)
    for port in range(proxy.GetNumberOfOutputPorts()):
        data = proxy.GetClientSideObject().GetOutputDataObject(port)
        found |= {f"{case}|{port}|{key}": value for key, value in contents(data).items()}
        # The others have ParaView's own look, which differs between its versions.
        if not (data.IsA("vtkPolyData") or data.IsA("vtkTable")):
            continue
        for view in views:
            display = servermanager._getPyProxy(
                view.SMProxy.FindRepresentation(proxy.SMProxy, port))
            if display:
                look = (look_in_chart(display, view) if data.IsA("vtkTable")
                        else look_in_space(display))
                found |= {f"{case}|look {port}|{key}": value for key, value in look.items()}
    return found
