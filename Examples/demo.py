"""Analyses a result file: prints a summary, and writes the three outputs and a picture.

Without a file, it analyses a plate with a hole, and the two load cases of a floor slab.
"""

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
SLAB = PLATE.with_name("ccx_slab.vtp")
LOAD_CASES = ["LC1", "LC2"]
OUTPUTS = ["critical_cells.vtp", "separatrices.vtp", "regions.vtp"]
MOST_LISTED = 20


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./run demo", description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, help="any file that ParaView reads")
    parser.add_argument("--field", help="the array to read, or one of a family such as Mxx_LC2 "
                                        "(default: the likeliest tensor)")
    parser.add_argument("--center-quads", action="store_true",
                        help="split each quad at its centre, which keeps a symmetric mesh so")
    parser.add_argument("--curvature", action="store_true",
                        help="analyse the surface's curvature, for a file with no tensor")
    parser.add_argument("--minor", action="store_true", help="follow the minor eigenline")
    parser.add_argument("--exact", action="store_true",
                        help="use Line Field Topology, which removes, joins and smooths nothing")
    parser.add_argument("--threshold", type=float,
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
    if arguments.curvature:
        topology.Field = ["POINTS", "CurvatureTensor"]
    elif arguments.field:
        on_cells = arguments.field in reader.CellData.keys()
        topology.Field = ["CELLS" if on_cells else "POINTS", arguments.field]
    topology.Eigenline = "Minor" if arguments.minor else "Major"
    topology.CenterQuads = int(arguments.center_quads)
    if arguments.threshold is not None:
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


def column(attributes: Any, name: str) -> list[Any]:
    array = attributes.GetAbstractArray(name)
    return [array.GetValue(i) for i in range(array.GetNumberOfValues())]


def inner_cells(critical: Any) -> list[int]:
    on_boundary = vtk_to_numpy(critical.GetPointData().GetArray("IsOnBoundary"))
    return np.flatnonzero(on_boundary == 0).tolist()


def summarise(critical: Any, separatrices: Any, regions: Any) -> None:
    names = column(critical.GetPointData(), "TypeName")
    inner = inner_cells(critical)
    region_ids = vtk_to_numpy(regions.GetCellData().GetArray("RegionId"))
    kinds = ", ".join(f"{count} x {name}" for name, count in sorted(Counter(names).items()))

    print(f"Field:           {', '.join(column(regions.GetFieldData(), 'FieldArray'))}")
    print(f"Critical cells:  {kinds or 'none'}")
    for i in inner[:MOST_LISTED]:
        # Rounding errors would read as coordinates.
        point = [x if abs(x) > 1e-9 * regions.GetLength() else 0 for x in critical.GetPoint(i)]
        print("  {} at ({:.5g}, {:.5g}, {:.5g})".format(names[i], *point))
    if len(inner) > MOST_LISTED:
        print(f"  and {len(inner) - MOST_LISTED} more. If they are noise, raise --threshold.")
    print(f"Sum of indices:  {sum(column(critical.GetPointData(), 'Index')):g}")
    print(f"Separatrices:    {separatrices.GetNumberOfCells()}")
    print(f"Regions:         {len(np.unique(region_ids))}")


def draw(topology: Any, critical: Any, surface: Any, time: float, folder: Path) -> list[str]:
    """Saves a picture, and a close-up if the inner critical cells lie close together."""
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
    if flat:
        # A wide model would reach under the legend.
        width = extents[2 if thinnest == 0 else 0]
        view.CameraParallelScale = max(view.CameraParallelScale, width / 2)
    simple.SaveScreenshot(str(folder / "topology.png"), view, ImageResolution=list(view.ViewSize))

    inner = np.array([critical.GetPoint(i) for i in inner_cells(critical)])
    spread = float(np.linalg.norm(np.ptp(inner, axis=0))) if len(inner) else 0.0
    if not 0 < spread < 0.2 * extents.max():
        (folder / "closeup.png").unlink(missing_ok=True)
        return ["topology.png"]
    shift = inner.mean(axis=0) - np.array(view.CameraFocalPoint)
    view.CameraPosition = (shift + view.CameraPosition).tolist()
    view.CameraFocalPoint = (shift + view.CameraFocalPoint).tolist()
    view.CameraParallelScale = spread
    simple.SaveScreenshot(str(folder / "closeup.png"), view, ImageResolution=list(view.ViewSize))
    return ["topology.png", "closeup.png"]


def analyse(arguments: argparse.Namespace) -> None:
    reader, time = read(arguments.file)
    if arguments.curvature:
        reader = simple.CurvatureTensor(Input=reader)
        reader.UpdatePipeline(time)
    make = simple.LineFieldTopology if arguments.exact else simple.SimplifiedTopology
    topology = make(Input=reader)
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
        writer.SetFileName(str(arguments.output / name))
        writer.SetInputData(data)
        if not writer.Write():
            sys.exit(f"Cannot write {writer.GetFileName()}.")
    pictures = draw(topology, outputs[0], outputs[2], time, arguments.output)
    print(f"Wrote to {arguments.output.resolve()}: {', '.join(OUTPUTS + pictures)}")


def main() -> None:
    arguments = parse_arguments()

    def analyse_with(**changes: Any) -> None:
        analyse(argparse.Namespace(**(vars(arguments) | changes)))

    analyse_with(file=arguments.file or PLATE)
    # These choose a field of the plate, which the slab need not have.
    if arguments.file or arguments.field or arguments.curvature or arguments.set:
        return
    for case in LOAD_CASES:
        print()
        analyse_with(file=SLAB, field=f"Mxx_{case}", center_quads=True,
                     output=arguments.output / f"slab_{case}")


if __name__ == "__main__":
    main()
