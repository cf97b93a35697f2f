"""Simulate a small active nematic in a periodic box, and write a table of its defects' tracks."""

from pathlib import Path
from typing import Any, Iterator

import numpy as np
from numpy.typing import NDArray
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkIOXML import vtkXMLImageDataWriter

SIZE, FRAMES, INTERVAL = 64, 80, 1.0


def simulate() -> Iterator[NDArray[Any]]:
    """Frames of q = Qxx + i Qxy, in units of the core's size and its relaxation time.

    q relaxes by Landau and de Gennes's energy. The flow carries, turns and aligns it, and is
    itself the Stokes flow of the active stress -activity Q on a substrate with friction.
    """
    activity, alignment, friction, dt = 0.3, 0.7, 0.01, 0.25
    fft, back = np.fft.fft2, np.fft.ifft2
    waves = 2 * np.pi * np.fft.fftfreq(SIZE, 1.0)
    dx, dy = np.meshgrid(1j * waves, 1j * waves)
    k2 = abs(dx)**2 + abs(dy)**2
    q = np.random.default_rng(1).normal(size=(SIZE, SIZE, 2)) @ [0.1, 0.1j]
    for frame in range(-30, FRAMES):
        for _ in range(round(INTERVAL / dt)):
            modes = fft(q)
            vorticity = fft(back(-activity * (dx - 1j * dy)**2 * modes).imag) / (friction + k2)
            flow = (dy - 1j * dx) * vorticity / np.where(k2 > 0, k2, 1)
            u = back(flow)
            rate = ((1 - abs(q)**2 + 1j * back(vorticity).real) * q
                    + alignment * back((dx + 1j * dy) * flow) / 2
                    - u.real * back(dx * modes) - u.imag * back(dy * modes))
            q = back(fft(q + dt * rate) / (1 + dt * k2))
        if frame >= 0:
            yield q


def write_series(folder: Path) -> str:
    """Writes a file for each frame, as a solver would, and returns the one that lists them."""
    entries = ""
    for frame, q in enumerate(simulate()):
        image = vtkImageData()
        image.SetDimensions(SIZE, SIZE, 1)
        for name, values in ("Qxx", q.real), ("Qxy", q.imag):
            array = numpy_to_vtk(values.ravel(), deep=True)
            array.SetName(name)
            image.GetPointData().AddArray(array)
        writer = vtkXMLImageDataWriter()
        writer.SetInputData(image)
        writer.SetFileName(str(folder / f"nematic_{frame}.vti"))
        writer.Write()
        entries += f'<DataSet timestep="{frame * INTERVAL}" file="nematic_{frame}.vti"/>\n'
    series = folder / "nematic.pvd"
    series.write_text(f'<VTKFile type="Collection"><Collection>\n{entries}</Collection></VTKFile>')
    return str(series)


if __name__ == "__main__":
    nematic = simple.OpenDataFile(write_series(Path.cwd()))
    tracked = simple.TrackDegeneratePoints(Input=nematic, Periodic=[1, 1, 0])
    for port, table in (1, "tracks"), (2, "events"), (3, "counts"):
        simple.SaveData(f"{table}.csv", simple.OutputPort(tracked, port), Precision=8)

    counts = servermanager.Fetch(tracked, idx=3)
    points, births, annihilations = (vtk_to_numpy(counts.GetColumnByName(name))
                                     for name in ("Points", "Births", "Annihilations"))
    print(f"{points[0]} defects became {points[-1]}, "
          f"through {births.sum()} births and {annihilations.sum()} annihilations of pairs.")
