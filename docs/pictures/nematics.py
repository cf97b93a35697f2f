"""Defects in a noisy image of angles, and the tracks of the example's active nematic."""

import runpy
import tempfile
from pathlib import Path
from typing import Any

from paraview import simple

import common

folder = tempfile.TemporaryDirectory()
example = runpy.run_path(str(common.ROOT / "Examples/track_degenerate_points.py"))
nematic = simple.OpenDataFile(example["write_series"](Path(folder.name)))
PERIODIC = [1, 1, 0]


def panel(field: Any, points: Any, ports: list[int], time: float = 0, **reading: Any) -> Any:
    view = common.new_view(420, 420)
    view.ViewTime = time
    if field:
        common.show_eigenlines(simple.Eigenlines(Input=field, Spacing=1.3, **reading), view)
    for port in ports:
        simple.Show(simple.OutputPort(points, port), view)
    common.look(view, centre=(32, 32, 0), half_height=33)
    return view


def add_legend(view: Any, array: str) -> None:
    """In a margin on the right."""
    view.ViewSize = [580, 420]
    view.CameraFocalPoint[0] = view.CameraPosition[0] = 44.6
    bar = simple.GetScalarBar(simple.GetColorTransferFunction(array), view)
    bar.TitleColor = bar.LabelColor = [0, 0, 0]
    bar.TitleShadow = bar.LabelShadow = 0
    bar.Title = bar.ComponentTitle = ""
    bar.TextPosition = "Ticks left/bottom, annotations right/top"
    bar.ScalarBarLength, bar.LabelFontSize = 0.2, 14
    bar.WindowLocation, bar.Position = "Any Location", [0.75, 0.6 if array == "Index" else 0.2]
    bar.Visibility = 1


measured = simple.PythonCalculator(
    Input=nematic, ArrayName="Angle",
    Expression="numpy.arctan2(Qxy, Qxx) / 2 + numpy.random.default_rng(1).normal(0, 0.45, 4096)")
views = []
for radius in 0, 2.5:
    reading: dict[str, Any] = {
        "Field": ["POINTS", "Angle"], "FieldType": "Angle", "SmoothingRadius": radius}
    views.append(panel(
        measured, simple.DegeneratePoints(Input=measured, **reading), [0, 1], **reading))
add_legend(views[-1], "Index")
common.save("nematics-image", *views)

tracked = simple.TrackDegeneratePoints(Input=nematic, Periodic=PERIODIC)
early = simple.ExtractTimeSteps(Input=nematic, SelectionMode="Select Time Range",
                                TimeStepRange=[0, 30])
so_far = simple.TrackDegeneratePoints(Input=early, Periodic=PERIODIC)
views = [panel(nematic, tracked, [0, 4], time=30), panel(None, so_far, [0, 1, 2, 4], time=30)]
add_legend(views[-1], "Index")
add_legend(views[-1], "EventType")
common.save("nematics-tracks", *views)

chart = simple.CreateView("XYChartView")
chart.ViewSize = [560, 280]
simple.Show(simple.OutputPort(tracked, 3), chart)
chart.BottomAxisTitleFontSize, chart.BottomAxisTitleBold = 14, 0
chart.LeftAxisTitleFontSize, chart.LeftAxisTitleBold = 14, 0
common.save("nematics-counts", chart)
