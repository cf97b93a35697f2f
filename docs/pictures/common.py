"""What the scripts behind `./run pictures` share. Each draws some of docs/images."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Optional, Sequence

from paraview import simple

ROOT = Path(__file__).resolve().parents[2]
IMAGES = ROOT / "docs/images"
SLAB = ROOT / "Examples/data/ccx_slab.vtp"
PLATE = ROOT / "Examples/data/ccx_biaxial.vtu"


def shared_data(name: str) -> str:
    """The file `name` under $DLF_DATA. Without that folder the script ends, keeping its images."""
    if not os.environ.get("DLF_DATA"):
        print(f"Skipped: {name} is not in the repository; set DLF_DATA to the folder that has it.")
        sys.exit(0)
    return str(Path(os.environ["DLF_DATA"]) / name)


def new_view(width: int = 800, height: int = 600) -> Any:
    """A white view in parallel projection, looking down the z axis."""
    view = simple.CreateView("RenderView")
    view.ViewSize = [width, height]
    view.UseColorPaletteForBackground = 0
    view.Background = [1, 1, 1]
    view.OrientationAxesVisibility = 0
    view.CameraParallelProjection = 1
    simple.SetActiveView(view)
    return view


def show_legend(display: Any, view: Any) -> Any:
    """In black, for the white background."""
    display.SetScalarBarVisibility(view, True)
    bar = simple.GetScalarBar(display.LookupTable, view)
    bar.TitleColor = bar.LabelColor = [0, 0, 0]
    bar.TitleShadow = bar.LabelShadow = 0
    return bar


def show_topology(topology: Any, view: Any, legend: bool = False) -> list[Any]:
    """Shows the three ports of a LineFieldTopology as the GUI does, and returns their displays."""
    displays = [simple.Show(simple.OutputPort(topology, port), view) for port in range(3)]
    if legend:
        show_legend(displays[0], view)
    return displays


def show_eigenlines(lines: Any, view: Any) -> Any:
    """Shows Eigenlines thin and grey, as a background for the topology."""
    display = simple.Show(lines, view)
    display.ColorArrayName = ["POINTS", ""]
    display.AmbientColor = display.DiffuseColor = [0.4, 0.42, 0.46]
    display.LineWidth = 1
    return display


def look(view: Any, direction: Sequence[float] = (0, 0, 1), up: Sequence[float] = (0, 1, 0),
         centre: Optional[Sequence[float]] = None, half_height: Optional[float] = None) -> None:
    """Looks from `direction` at all that is shown, or at the given part of it."""
    simple.Render(view)
    view.CameraFocalPoint, view.CameraPosition, view.CameraViewUp = [0, 0, 0], direction, up
    view.ResetCamera(True)
    if centre is not None:
        offsets = [p - f for p, f in zip(view.CameraPosition, view.CameraFocalPoint)]
        view.CameraFocalPoint = centre
        view.CameraPosition = [c + offset for c, offset in zip(centre, offsets)]
    if half_height is not None:
        view.CameraParallelScale = half_height


def store(sources: Sequence[Path], name: str) -> None:
    """Joins images side by side into docs/images/<name>.png, with a palette to keep it small."""
    target = IMAGES / f"{name}.png"
    command = ["convert", *map(str, sources), "-splice", "12x0", "+append", "-chop", "12x0",
               "+repage", "+dither", "-colors", "255", "-strip"]
    subprocess.run([*command, f"PNG8:{target}"], check=True)
    print(f"Wrote {target}")


def scale_marks(view: Any, factor: float) -> None:
    for display in view.Representations:
        for name in {"PointSize", "LineWidth"} & set(display.ListProperties()):
            setattr(display, name, factor * getattr(display, name))


def save(name: str, *views: Any) -> None:
    """Saves the views, side by side, as docs/images/<name>.png."""
    with tempfile.TemporaryDirectory() as folder:
        parts = [Path(folder) / f"{i}.png" for i in range(len(views))]
        for part, view in zip(parts, views):
            # Drawn twice as large and then shrunk, for smooth lines.
            scale_marks(view, 2)
            simple.SaveScreenshot(str(part), view, ImageResolution=[2 * n for n in view.ViewSize])
            scale_marks(view, 0.5)
            subprocess.run(["mogrify", "-scale", "50%", str(part)], check=True)
        store(parts, name)
