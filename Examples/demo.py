"""Analyses a result file: prints a summary, and writes the three outputs and a picture."""

import argparse
import ast
import sys
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

PLATE = Path(__file__).resolve().parent / "data/ccx_biaxial.vtu"
OUTPUTS = ["critical_cells", "separatrices", "regions"]
MOST_LISTED = 20


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run demo", description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, default=PLATE,
                        help="any file that ParaView reads (default: a plate with a hole)")
    parser.add_argument("--field", help="the array to read (default: the likeliest tensor)")
    parser.add_argument("--minor", action="store_true", help="follow the minor eigenline")
    parser.add_argument("--threshold", type=float, default=0,
                        help="remove noise up to this fraction of the mean anisotropy")
    parser.add_argument("--set", action="append", default=[], metavar="PROPERTY=VALUE",
                        help="any other property, such as ComponentOrder=Abaqus")
    parser.add_argument("--output", type=Path, default=Path(), help="the folder to write to")
    return parser.parse_args()


def read(path: Path) -> tuple[Any, float]:
    """The reader, and its last time step: a simulation's first often has no load yet."""
    if not path.is_file():
        sys.exit(f"There is no file {path}.")
    try:
        reader = simple.OpenDataFile(str(path))
    except RuntimeError:
        reader = None
    if reader is None:
        sys.exit(f"ParaView has no reader for {path}.")
    time = float(max(np.atleast_1d(list(getattr(reader, "TimestepValues", []))), default=0))
    reader.UpdatePipeline(time)
    return reader, time


def configure(topology: Any, reader: Any, arguments: argparse.Namespace) -> None:
    if arguments.field:
        on_cells = arguments.field in reader.CellData.keys()
        topology.Field = ["CELLS" if on_cells else "POINTS", arguments.field]
    topology.Eigenline = "Minor" if arguments.minor else "Major"
    topology.RobustnessThreshold = arguments.threshold
    for setting in arguments.set:
        name, _, text = setting.partition("=")
        if name not in topology.ListProperties():
            sys.exit(f"There is no property {name}. See docs/reference.md.")
        try:
            value = ast.literal_eval(text)
        except (SyntaxError, ValueError):
            value = text
        try:
            setattr(topology, name, value)
        except (RuntimeError, TypeError, ValueError) as error:
            sys.exit(f"Cannot set {setting}: {error}")


def summarise(critical: Any, separatrices: Any, regions: Any) -> None:
    def column(attributes: Any, name: str) -> list[Any]:
        array = attributes.GetAbstractArray(name)
        return [array.GetValue(i) for i in range(array.GetNumberOfValues())]

    names = column(critical.GetPointData(), "TypeName")
    on_boundary = column(critical.GetPointData(), "IsOnBoundary")
    inner = [i for i in range(len(names)) if not on_boundary[i]]
    region_ids = vtk_to_numpy(regions.GetCellData().GetArray("RegionId"))
    kinds = ", ".join(f"{count} x {name}" for name, count in sorted(Counter(names).items()))

    print(f"Field:           {', '.join(column(regions.GetFieldData(), 'FieldArray'))}")
    print(f"Critical cells:  {kinds or 'none'}")
    for i in inner[:MOST_LISTED]:
        print("  {} at ({:.5g}, {:.5g}, {:.5g})".format(names[i], *critical.GetPoint(i)))
    if len(inner) > MOST_LISTED:
        print(f"  and {len(inner) - MOST_LISTED} more. If they are noise, try --threshold 0.05.")
    print(f"Sum of indices:  {sum(column(critical.GetPointData(), 'Index')):g}")
    print(f"Separatrices:    {separatrices.GetNumberOfCells()}")
    print(f"Regions:         {len(np.unique(region_ids))}")


def draw(topology: Any, surface: Any, time: float, path: Path) -> None:
    view = simple.CreateView("RenderView")
    view.ViewSize = [1300, 900]
    view.ViewTime = time
    view.OrientationAxesVisibility = 0
    view.CameraParallelProjection = 1
    displays = [simple.Show(simple.OutputPort(topology, port), view) for port in range(3)]
    displays[0].SetScalarBarVisibility(view, True)
    simple.Render(view)
    # Face a flat model, and look at any other from a corner.
    extents = np.diff(np.reshape(surface.GetBounds(), (3, 2))).ravel()
    thinnest = int(np.argmin(extents))
    flat = extents[thinnest] < 0.05 * extents.max()
    view.CameraFocalPoint = [0, 0, 0]
    view.CameraPosition = np.eye(3)[thinnest].tolist() if flat else [1, 0.8, 1.2]
    view.CameraViewUp = [0, 0, 1] if flat and thinnest == 1 else [0, 1, 0]
    view.ResetCamera(True)
    simple.SaveScreenshot(str(path), view, ImageResolution=list(view.ViewSize))


def main() -> None:
    arguments = parse_arguments()
    reader, time = read(arguments.file)
    topology = simple.LineFieldTopology(Input=reader)
    configure(topology, reader, arguments)
    topology.UpdatePipeline(time)
    algorithm = topology.GetClientSideObject()
    if algorithm.GetErrorCode():
        sys.exit(f"{arguments.file} was not analysed. To set a property, see './run demo --help'.")

    outputs = [algorithm.GetOutputDataObject(port) for port in range(3)]
    print(f"File:            {arguments.file}" + (f" at time {time:g}" if time else ""))
    summarise(*outputs)
    arguments.output.mkdir(parents=True, exist_ok=True)
    writer = vtkXMLPolyDataWriter()
    for name, data in zip(OUTPUTS, outputs):
        writer.SetFileName(str(arguments.output / f"{name}.vtp"))
        writer.SetInputData(data)
        if not writer.Write():
            sys.exit(f"Cannot write {writer.GetFileName()}.")
    draw(topology, outputs[2], time, arguments.output / "topology.png")
    print(f"Wrote {'.vtp, '.join(OUTPUTS)}.vtp and topology.png to {arguments.output.resolve()}")


if __name__ == "__main__":
    main()
