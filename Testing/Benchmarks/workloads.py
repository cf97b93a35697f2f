"""The inputs of the benchmarks, with arrays of doubles, and a movie."""

import itertools
import time
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray
from vtkmodules.util.vtkAlgorithm import VTKPythonAlgorithmBase
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import (VTK_TETRA, vtkCellArray, vtkImageData, vtkPolyData,
                                           vtkUnstructuredGrid)
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline

Array: TypeAlias = NDArray[Any]


def cell_array(corners: Array) -> vtkCellArray:
    cells = vtkCellArray()
    offsets = np.arange(len(corners) + 1) * corners.shape[1]
    cells.SetData(numpy_to_vtkIdTypeArray(offsets, deep=True),
                  numpy_to_vtkIdTypeArray(corners.ravel(), deep=True))
    return cells


def points_of(positions: Array) -> vtkPoints:
    points = vtkPoints()
    points.SetData(numpy_to_vtk(positions, deep=True))
    return points


def surface(positions: Array, triangles: Array) -> vtkPolyData:
    data = vtkPolyData()
    data.SetPoints(points_of(positions))
    data.SetPolys(cell_array(triangles))
    return data


def image(side: int) -> vtkImageData:
    """With the points of `grid`."""
    data = vtkImageData()
    data.SetDimensions(side, side, 1)
    data.SetOrigin(-1, -1, 0)
    data.SetSpacing([2 / (side - 1)] * 3)
    return data


def with_array(data: Any, name: str, values: Array) -> Any:
    array = numpy_to_vtk(values, deep=True)
    array.SetName(name)
    data.GetPointData().AddArray(array)
    return data


def with_tensors(data: Any, q: Array) -> Any:
    tensors = np.zeros((len(q), 6))
    tensors[:, 0], tensors[:, 1], tensors[:, 3] = q.real, -q.real, q.imag
    return with_array(data, "Tensor", tensors)


def polydata(positions: Array, triangles: Array, q: Array) -> vtkPolyData:
    return with_tensors(surface(positions, triangles), q)


def grid(side: int, piece: int = 0, pieces: int = 1) -> tuple[Array, Array]:
    """side x side points on [-1, 1]^2, or a band of their rows."""
    axis = np.linspace(-1, 1, side)
    rows = axis[(side - 1) * piece // pieces:(side - 1) * (piece + 1) // pieces + 1]
    x, y = np.meshgrid(axis, rows)
    a = (np.arange(len(rows) - 1)[:, None] * side + np.arange(side - 1)).ravel()
    triangles = np.stack([a, a + 1, a + side + 1, a, a + side + 1, a + side], axis=1)
    return np.stack([x.ravel(), y.ravel(), 0 * x.ravel()], axis=1), triangles.reshape(-1, 3)


def wave(positions: Array) -> Array:
    return np.array(np.sin(16 * positions[:, 0] + 0.3) + 1j * np.sin(15 * positions[:, 1] + 0.7))


def gaussian(size: int) -> Array:
    return np.array(np.random.default_rng(1).normal(size=(size, 2)) @ [1, 1j])


def waves(side: int, piece: int = 0, pieces: int = 1) -> vtkPolyData:
    positions, triangles = grid(side, piece, pieces)
    return polydata(positions, triangles, wave(positions))


def noisy_waves(side: int) -> vtkPolyData:
    positions, triangles = grid(side)
    return polydata(positions, triangles, wave(positions) + 0.1 * gaussian(len(positions)))


def white_noise(side: int) -> vtkPolyData:
    positions, triangles = grid(side)
    return polydata(positions, triangles, gaussian(len(positions)))


def masked_uniform(side: int) -> vtkPolyData:
    """One direction everywhere, and a `Mask` that hides 1% of the points."""
    positions, triangles = grid(side)
    shown = np.random.default_rng(1).random(len(positions)) >= 0.01
    return with_array(polydata(positions, triangles, np.full(len(positions), 0.8 + 0.6j)), "Mask",
                      shown.astype(float))


def noisy_angles(side: int) -> vtkImageData:
    positions, _ = grid(side)
    return with_array(image(side), "Angle", np.angle(wave(positions) + gaussian(side**2)) / 2)


def stripes(side: int) -> vtkImageData:
    """A noisy picture of stripes that are about 8 pixels apart, and run in all directions."""
    frequencies = np.hypot(*np.meshgrid(*[np.fft.fftfreq(side, 1.0)] * 2))
    phases = gaussian(side**2).reshape(side, side)
    pattern = np.fft.ifft2(phases * np.exp(-((frequencies - 1 / 8) / 0.004) ** 2)).real.ravel()
    noise = np.random.default_rng(2).normal(size=side**2)
    return with_array(image(side), "Grey", 0.5 + 0.1 * pattern / pattern.std() + 0.03 * noise)


def hills_and_pits(positions: Array) -> Array:
    x, y = positions[:, 0], positions[:, 1]
    return np.array(np.sin(10 * x + 0.3) * np.sin(10 * y + 0.7) + 0.05 * x + 0.035 * y)


def scalar(side: int, noise: float = 0) -> vtkPolyData:
    positions, triangles = grid(side)
    errors = np.random.default_rng(1).uniform(-noise, noise, len(positions))
    return with_array(surface(positions, triangles), "Scalar", hills_and_pits(positions) + errors)


def noisy_scalar(side: int) -> vtkPolyData:
    return scalar(side, 0.05)


def scalar_image(side: int) -> vtkImageData:
    return with_array(image(side), "Scalar", hills_and_pits(grid(side)[0]))


def tetrahedra(side: int) -> vtkUnstructuredGrid:
    """A cube of as many of them as the grid has triangles, with a smooth stress."""
    size = round(((side - 1) ** 2 / 3) ** (1 / 3)) + 1
    positions = np.indices((size,) * 3).reshape(3, -1).T * (2 / (size - 1)) - 1
    first = np.arange(size**3).reshape((size,) * 3)[:-1, :-1, :-1].ravel()
    paths = [np.cumsum([0, *steps]) for steps in itertools.permutations([1, size, size**2])]
    data = vtkUnstructuredGrid()
    data.SetPoints(points_of(np.ascontiguousarray(positions)))
    data.SetCells(VTK_TETRA, cell_array((first[:, None, None] + np.array(paths)).reshape(-1, 4)))
    random = np.random.default_rng(1)
    stress = np.sin(positions @ random.uniform(-4, 4, (3, 6)) + random.uniform(0, 6, 6))
    return with_array(data, "Stress", stress)


def shuffled_hills(side: int) -> vtkPolyData:
    """The waves on an irregular, curved mesh, with points and triangles in random order."""
    positions, triangles = grid(side)
    random = np.random.default_rng(1)
    quads = triangles.reshape(-1, 6)
    flipped = random.random(len(quads)) < 0.5
    quads[flipped] = quads[flipped][:, [0, 1, 5, 1, 2, 5]]
    positions[:, :2] += random.uniform(-0.48, 0.48, (len(positions), 2)) / (side - 1)
    positions[:, 2] = 0.25 * np.sin(3 * positions[:, 0]) * np.cos(4 * positions[:, 1])
    order = random.permutation(len(positions))
    triangles = np.argsort(order)[triangles[random.permutation(len(triangles))]]
    return polydata(positions[order], triangles, wave(positions[order]))


def torus(side: int) -> vtkPolyData:
    """A closed surface, on which exact separatrices wind until they close."""
    u, v = (2 * np.pi / side * index.ravel() for index in np.indices((side, side)))
    ring = 0.7 + 0.3 * np.cos(v)
    positions = np.stack([ring * np.cos(u), 0.3 * np.sin(v), ring * np.sin(u)], axis=1)
    a = np.arange(side * side).reshape(side, side)
    b, c, d = np.roll(a, -1, 0), np.roll(a, -1, (0, 1)), np.roll(a, -1, 1)
    triangles = np.stack([a, b, c, a, c, d], axis=2).reshape(-1, 3)
    return polydata(positions, triangles, wave(0.4 * positions + 0.1 * positions[:, ::-1]))


def ellipsoid(side: int) -> vtkPolyData:
    """A closed surface without an axis of symmetry: a cube with the grid's cells, blown up."""
    size = round((side - 1) / 6 ** 0.5)
    square, halves = grid(size + 1)
    faces = [np.roll(square[:, [0, 1, 2] if sign > 0 else [1, 0, 2]] + [0, 0, sign], axis, 1)
             for axis in range(3) for sign in (1, -1)]
    points = np.concatenate(faces)
    _, first, names = np.unique(np.round(points * size), axis=0, return_index=True,
                                return_inverse=True)
    order = np.argsort(first)
    corners = np.concatenate([halves + k * len(square) for k in range(6)])
    cube = np.tan(np.pi / 4 * points[first[order]])
    positions = cube / np.linalg.norm(cube, axis=1, keepdims=True) * [1, 0.8, 0.6]
    return surface(positions, np.argsort(order)[names.ravel()[corners]])


class Movie(VTKPythonAlgorithmBase):  # type: ignore[misc]
    """Images of 1,600 defects that move 3 cells a step, or of new white noise at each step.

    `seconds` adds up the time that making them takes.
    """

    def __init__(self, workload: str, side: int, steps: int) -> None:
        super().__init__(nInputPorts=0, nOutputPorts=1, outputType="vtkImageData")
        self.workload, self.side, self.steps, self.seconds = workload, side, steps, 0.0

    def RequestInformation(self, _request: Any, _inputs: Any, outputs: Any) -> int:
        info = outputs.GetInformationObject(0)
        info.Set(Pipeline.TIME_STEPS(), range(self.steps), self.steps)
        info.Set(Pipeline.TIME_RANGE(), [0, self.steps - 1], 2)
        info.Set(Pipeline.WHOLE_EXTENT(), [0, self.side - 1, 0, self.side - 1, 0, 0], 6)
        return 1

    def RequestData(self, _request: Any, _inputs: Any, outputs: Any) -> int:
        start = time.perf_counter()
        step = outputs.GetInformationObject(0).Get(Pipeline.UPDATE_TIME_STEP())
        image = vtkImageData.GetData(outputs)
        image.SetDimensions(self.side, self.side, 1)
        x, y = (np.sin(40 * np.pi / self.side * (np.arange(self.side) + 0.3 - speed * step))
                for speed in (2.4, 1.8))
        parts: Any = (np.random.default_rng(int(step)).normal(size=(2, self.side**2))
                      if self.workload == "noise" else np.meshgrid(x, y))
        for name, values in zip(("Qxx", "Qxy"), parts):
            array = numpy_to_vtk(values.ravel(), deep=True)
            array.SetName(name)
            image.GetPointData().AddArray(array)
        self.seconds += time.perf_counter() - start
        return 1
