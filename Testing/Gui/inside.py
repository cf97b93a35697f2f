"""Runs in the GUI's Python shell, where an exception would fail no test: it only reports."""

import json
import subprocess
from pathlib import Path

from paraview import servermanager, simple


def describe(source, port):
    data = source.SMProxy.GetDataInformation(port)
    result = {"cells": data.GetNumberOfCells(), "views": []}
    if brought := data.GetFieldDataInformation().GetArrayInformation("EigenvalueRange"):
        result["brought"] = brought.GetComponentRange(0)
    for view in simple.GetViews():
        display = servermanager._getPyProxy(view.SMProxy.FindRepresentation(source.SMProxy, port))
        if not display or not display.Visibility:
            continue
        result["views"].append(view.GetXMLName())
        if view.GetXMLName() == "RenderView":
            array = display.ColorArrayName.GetArrayName()
            result |= {
                "array": array,
                "names": list(display.LookupTable.Annotations)[1::2] if array else [],
                "listed": list(display.LookupTable.ActiveAnnotatedValues) if array else [],
                "range": list(display.LookupTable.RGBPoints)[::4] if array else [],
                "legend": bool(array and display.IsScalarBarVisible(view))}
            if result["legend"]:
                result["title"] = simple.GetScalarBar(display.LookupTable, view).Title
        else:
            result |= {"titles": [view.BottomAxisTitle, view.LeftAxisTitle],
                       "colors": list(display.SeriesColor)}
    return result


def select(name):
    simple.SetActiveSource(simple.FindSource(name))


def look_at_marker(x, y):
    markers = servermanager.Fetch(simple.GetActiveSource(), idx=0)
    x, y, z = markers.GetPoint(markers.FindPoint(x, y, 0))
    view = simple.GetRenderViews()[0]
    view.CameraFocalPoint, view.CameraPosition = [x, y, z], [x, y, view.CameraPosition[2]]
    view.StillRender()


def inner_markers():
    markers = servermanager.Fetch(simple.FindSource("SimplifiedTopology1"), idx=0)
    types = markers.GetPointData().GetArray("Type")
    return {i: [types.GetValue(i), *markers.GetPoint(i)]
            for i in range(markers.GetNumberOfPoints()) if types.GetValue(i) < 2}


def select_wedge():
    wedge = next(i for i, marker in inner_markers().items() if marker[0] == 0)
    simple.SelectIDs([-1, wedge], "POINT", Source=simple.FindSource("SimplifiedTopology1"))


def note_choices(name):
    source = simple.FindSource("SimplifiedTopology1")
    Path(f"{name}.json").write_text(json.dumps({
        "markers": list(inner_markers().values()), "keep": list(source.KeepNear),
        "remove": list(source.RemoveNear), "threshold": source.RobustnessThreshold}))


def report(name):
    subprocess.run(["import", "-window", "root", f"{name}.png"], check=True)
    simple.SaveScreenshot(f"{name}-view.png", simple.GetRenderViews()[0])
    sources = {
        label: [describe(source, port) for port in range(source.GetNumberOfOutputPorts())]
        for (label, _), source in simple.GetSources().items()}
    connection = servermanager.ActiveConnection
    server = {"remote": bool(connection.IsRemote()),
              "ranks": connection.GetNumberOfDataPartitions()}
    Path(f"{name}.json").write_text(json.dumps(server | sources))
