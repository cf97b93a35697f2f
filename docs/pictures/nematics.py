"""The example's active nematic as a grey movie and as noisy angles, and its tracks."""

import runpy
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkIOImage import vtkPNGWriter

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


def fibres(q: Any, seed: int, zoom: int = 6) -> Any:
    """Noise that is smeared along the director, in uneven light, as 8-bit values."""
    size = zoom * len(q)
    modes = np.pad(np.fft.fftshift(np.fft.fft2(q)), (size - len(q)) // 2)
    director = np.exp(0.5j * np.angle(np.fft.ifft2(np.fft.ifftshift(modes))))
    noise = np.random.default_rng(seed).normal(size=(size, size))
    rows, columns = np.indices(noise.shape)
    total = np.zeros(noise.shape)
    for step in director, -director:
        z = columns + 1j * rows + step / 2
        for _ in range(12):
            at = np.round(z.imag).astype(int) % size, np.round(z.real).astype(int) % size
            total += noise[at]
            step = director[at] * np.sign((director[at] * step.conj()).real)
            z += step
    return (np.clip(150 + 40 * total / total.std(), 0, 255) * (1 - 0.4 * rows / size)).astype("u1")


frames = []
for number, q in zip(range(31), example["simulate"]()):
    grey = fibres(q, number)
    image = vtkImageData()
    image.SetDimensions(*grey.shape, 1)
    image.GetPointData().SetScalars(numpy_to_vtk(grey.ravel(), deep=True))
    frames.append(f"{folder.name}/frame_{number:02}.png")
    writer = vtkPNGWriter()
    writer.SetInputData(image)
    writer.SetFileName(frames[-1])
    writer.Write()
movie = simple.PNGSeriesReader(FileNames=frames, ReadAsImageStack=0)
in_movie = simple.TrackDegeneratePoints(Input=movie, FieldType="Texture", MinimumLifetime=2)
views = [common.new_view(420, 420) for _ in range(2)]
for view in views:
    view.ViewTime = 30
shown = simple.Show(simple.ExtractSurface(Input=movie), views[0])
shown.Position, shown.MapScalars, shown.Ambient, shown.Diffuse = [0, 0, -9], 0, 1, 0
shown.ColorArrayName = ["POINTS", "PNGImage"]
common.show_eigenlines(simple.Eigenlines(Input=movie, FieldType="Texture", Spacing=8), views[1])
for view, ports in zip(views, ([0, 4], [0, 1, 2])):
    for port in ports:
        simple.Show(simple.OutputPort(in_movie, port), view)
    common.look(view, centre=(192, 192, 0), half_height=198)
common.save("nematics-movie", *views)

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
