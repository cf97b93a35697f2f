"""Inputs that take each way through the portable plugin's reading of surfaces."""

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import (
    VTK_HEXAHEDRON, VTK_LAGRANGE_TRIANGLE, VTK_QUADRATIC_HEXAHEDRON, VTK_QUADRATIC_TETRA, VTK_QUAD,
    vtkCellArray, vtkImageData, vtkMultiBlockDataSet, vtkUnstructuredGrid)
from vtkmodules.vtkFiltersCore import vtkStripper
from vtkmodules.vtkFiltersSources import vtkCellTypeSource, vtkSphereSource


def add(attributes, name, values):
    array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    attributes.AddArray(array)


def positions(data):
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])


def rounded(values):
    """The reference may come from another NumPy, whose sines have other last bits."""
    return np.round(values, 6)


def with_stress(data):
    x, y, z = positions(data).T
    add(data.GetPointData(), "Stress", rounded(np.stack([
        np.sin(x + 0.3) + 0.1 * z, np.cos(1.3 * y), 0.2 * x - 0.5, np.sin(0.9 * y + 0.4 * z + 1),
        0.3 * np.cos(x + z), 0.2 * y - 0.3], axis=1)))
    add(data.GetPointData(), "Node", np.arange(len(x), dtype=np.int16))
    add(data.GetCellData(), "Element", np.arange(data.GetNumberOfCells(), dtype=np.float32))
    return data


def output(algorithm):
    algorithm.Update()
    return algorithm.GetOutput()


def block_of(cell_type, shift=0):
    source = vtkCellTypeSource()
    source.SetCellType(cell_type)
    source.SetCellOrder(2)
    source.SetBlocksDimensions(4, 5, 3)
    data = output(source)
    data.GetPointData().Initialize()
    vtk_to_numpy(data.GetPoints().GetData())[:, 0] += shift
    return data


def blocks(*parts):
    data = vtkMultiBlockDataSet()
    for i, part in enumerate(parts):
        data.SetBlock(i, part)
    return data


def touching_solids():
    """The faces between the two are inside. Only one has the texts."""
    left, right = (with_stress(block_of(VTK_HEXAHEDRON, shift)) for shift in (0, 4))
    names = vtkStringArray()
    names.SetName("Part")
    for i in range(left.GetNumberOfCells()):
        names.InsertNextValue(f"part {i % 3}")
    left.GetCellData().AddArray(names)
    return blocks(left, right)


def block_without_the_field():
    return blocks(with_stress(block_of(VTK_QUAD)), block_of(VTK_QUAD, 9))


def quadratic_solid():
    return with_stress(block_of(VTK_QUADRATIC_TETRA))


def blank_midside_nodes():
    data = with_stress(block_of(VTK_QUADRATIC_HEXAHEDRON))
    vtk_to_numpy(data.GetPointData().GetArray("Stress"))[(positions(data) % 1).any(axis=1)] = 0
    return data


def lagrange_shell():
    return with_stress(block_of(VTK_LAGRANGE_TRIANGLE))


def hanging_nodes():
    """A large cube beside eight small ones, each with points of its own."""
    unit = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0],
                     [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]], float)
    cubes = [4 * unit - [4, 0, 0]] + [2 * (unit + corner) for corner in unit]
    data = vtkUnstructuredGrid()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.concatenate(cubes), deep=True))
    for cube in range(len(cubes)):
        data.InsertNextCell(VTK_HEXAHEDRON, 8, range(8 * cube, 8 * cube + 8))
    return with_stress(data)


def hidden_cells():
    data = with_stress(block_of(VTK_HEXAHEDRON))
    ghosts = np.zeros(data.GetNumberOfCells(), np.uint8)
    ghosts[[5, 6]], ghosts[-4:] = 32, 1
    add(data.GetCellData(), "vtkGhostType", ghosts)
    return data


def strips_and_a_line():
    sphere = vtkSphereSource()
    sphere.SetRadius(3)
    sphere.SetThetaResolution(17)
    sphere.SetPhiResolution(13)
    stripper = vtkStripper()
    stripper.SetInputData(output(sphere))
    data = output(stripper)
    data.SetLines(vtkCellArray())
    data.GetLines().InsertNextCell(2, [0, 1])
    return with_stress(data)


def image(depth=1):
    data = vtkImageData()
    data.SetDimensions(24, 20, depth)
    data.SetSpacing(np.pi / 12, np.pi / 10, 0.7)
    with_stress(data)
    x, y, _ = positions(data).T
    add(data.GetPointData(), "Index", rounded(np.arctan2(np.sin(y + 0.2), np.sin(x + 0.4)) / 2))
    return data


def volume():
    return image(3)
