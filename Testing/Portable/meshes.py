"""Inputs that take each way through the portable plugin's reading of surfaces."""

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import (
    VTK_BEZIER_QUADRILATERAL, VTK_HEXAHEDRON, VTK_LAGRANGE_HEXAHEDRON, VTK_LAGRANGE_QUADRILATERAL,
    VTK_LAGRANGE_TRIANGLE, VTK_LINE, VTK_QUADRATIC_HEXAHEDRON, VTK_QUADRATIC_TETRA, VTK_QUAD,
    vtkCellArray, vtkImageData, vtkLagrangeHexahedron, vtkMultiBlockDataSet, vtkUnstructuredGrid)
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkPointDataToCellData, vtkStripper
from vtkmodules.vtkFiltersGeneral import vtkImageDataToPointSet
from vtkmodules.vtkFiltersSources import vtkCellTypeSource, vtkSphereSource
from vtkmodules.vtkIOXML import vtkXMLDataSetWriter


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


def block_of(cell_type, shift=0, degree=2):
    source = vtkCellTypeSource()
    source.SetCellType(cell_type)
    source.SetCellOrder(degree)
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


def with_texts(data):
    names = vtkStringArray()
    names.SetName("Part")
    for i in range(data.GetNumberOfCells()):
        names.InsertNextValue(f"part {i % 3}")
    data.GetCellData().AddArray(names)
    return data


def touching_solids():
    """The faces between the two are inside. Only one has the texts."""
    left, right = (with_stress(block_of(VTK_HEXAHEDRON, shift)) for shift in (0, 4))
    return blocks(with_texts(left), right)


def named_lines():
    """The last of them is a ghost."""
    data = with_texts(block_of(VTK_LINE))
    add(data.GetCellData(), "vtkGhostType", np.array([0, 0, 0, 1], np.uint8))
    return data


def block_without_the_field():
    return blocks(with_stress(block_of(VTK_QUAD)), block_of(VTK_QUAD, 9), named_lines())


def quadratic_solid():
    return with_stress(block_of(VTK_QUADRATIC_TETRA))


def blank_midside_nodes():
    data = with_stress(block_of(VTK_QUADRATIC_HEXAHEDRON))
    vtk_to_numpy(data.GetPointData().GetArray("Stress"))[(positions(data) % 1).any(axis=1)] = 0
    return data


def lagrange_shell():
    return with_stress(block_of(VTK_LAGRANGE_TRIANGLE))


def cubic_shell():
    return with_stress(block_of(VTK_LAGRANGE_QUADRILATERAL, degree=3))


def bezier_shell():
    return with_stress(block_of(VTK_BEZIER_QUADRILATERAL))


def mixed_degrees():
    """A Lagrange hexahedron whose faces have other degrees than each other."""
    degrees = (4, 3, 2)
    nodes = np.empty((5 * 4 * 3, 3))
    for index in np.ndindex(5, 4, 3):
        nodes[vtkLagrangeHexahedron.PointIndexFromIJK(*index, degrees)] = index
    data = vtkUnstructuredGrid()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(nodes, deep=True))
    data.InsertNextCell(VTK_LAGRANGE_HEXAHEDRON, len(nodes), range(len(nodes)))
    add(data.GetCellData(), "HigherOrderDegrees", np.array([degrees], float))
    data.GetCellData().SetActiveHigherOrderDegrees("HigherOrderDegrees")
    return with_stress(data)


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


def marked_faces():
    """Solids with quads on some faces, as a mesher writes them: outside and inside."""
    data = block_of(VTK_HEXAHEDRON)
    for cell, face in (0, 0), (0, 1), (7, 3), (27, 4), (27, 5), (59, 5):
        ids = data.GetCell(cell).GetFace(face).GetPointIds()
        data.InsertNextCell(VTK_QUAD, 4, [ids.GetId(k) for k in range(4)])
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


def bent_volume():
    grid = vtkImageDataToPointSet()
    grid.SetInputData(volume())
    data = output(grid)
    data.Crop((2, 9, 1, 7, 0, 2))
    x, y, z = vtk_to_numpy(data.GetPoints().GetData()).T
    z += 0.1 * x * y
    return data


def blanked_volume():
    data = bent_volume()
    data.BlankCell(9)
    return data


def noisy(data):
    """With many weak degenerate points. The noise depends on the position alone."""
    x, y, z = positions(data).T
    stress = vtk_to_numpy(data.GetPointData().GetArray("Stress"))
    stress[:, 0] += rounded(0.5 * np.sin(37 * x + 11 * y * y + 5 * z))
    stress[:, 3] += rounded(0.5 * np.sin(17 * x * x + 29 * y + 7 * z))
    return data


def as_grid(data):
    append = vtkAppendFilter()
    append.SetInputData(data)
    return output(append)


def on_cells(data):
    average = vtkPointDataToCellData()
    average.SetInputData(data)
    return output(average)


def pieces_with_ghosts(to_place=lambda data: data):
    """Two halves of an image as grids, each with three rows of the other's cells."""
    parts = []
    for first, last, ghosts in (0, 13, slice(10, None)), (7, 19, slice(3)):
        part = to_place(noisy(image()))
        part.Crop((0, 23, first, last, 0, 0))
        is_ghost = np.zeros((last - first, 23), np.uint8)
        is_ghost[ghosts] = 1
        parts.append(as_grid(part))
        add(parts[-1].GetCellData(), "vtkGhostType", is_ghost.ravel())
    return blocks(*parts)


def integer_scalars():
    """The components of a tensor as arrays of their own."""
    data = noisy(image())
    stress = np.array(vtk_to_numpy(data.GetPointData().GetArray("Stress")))
    data.GetPointData().Initialize()
    for name, k in ("s_xx", 0), ("s_yy", 1), ("s_xy", 3):
        add(data.GetPointData(), name, np.round(1000 * stress[:, k]).astype(np.int32))
    return data


def with_namesakes(data):
    """Arrays with names that the filters need, and with those that they would then get."""
    for attributes, size, names in [
            (data.GetPointData(), data.GetNumberOfPoints(),
             "Index InputIndex Eigenvalue NodeId MeanCurvature MajorValue TensorChange Age"),
            (data.GetCellData(), data.GetNumberOfCells(), "RegionId InputRegionId Corners")]:
        for k, name in enumerate(names.split()):
            add(attributes, name, np.arange(size) + k)
        attributes.SetActiveScalars(name)
    return data


def partly_marked():
    """Quads and lines, of which only every other is a panel or a member."""
    parts = block_of(VTK_QUAD), block_of(VTK_LINE, 9)
    for data, name in zip(parts, ["PanelId", "MemberId"]):
        add(data.GetCellData(), name, np.where(np.arange(data.GetNumberOfCells()) % 2, np.nan, 0))
    return blocks(*parts)


def namesakes():
    return with_namesakes(strips_and_a_line())


def write_movie(path, times=(0, 0.5, 1, 1.5, 2.5), last_size=15, blanked_depth=0):
    """A .pvd file in which two points meet and vanish. The last step may have other cells.

    With a `blanked_depth`, it has so many layers of points, and each step hides other cells.
    """
    entries = ""
    for step, time in enumerate(times):
        data = vtkImageData()
        data.SetDimensions(last_size if time == times[-1] else 15, 12, blanked_depth or 1)
        x, y, _ = (positions(data) - [7.1, 5.3 + 0.2 * time, 0]).T
        a, b = x * x - 12 * (1.2 - time), 4 * y
        # A hole, so that each step has a warning.
        a[:step + 1] = np.nan
        add(data.GetPointData(), "Stress", np.stack([a, -a, 0 * a, b, 0 * b, 0 * b], axis=1))
        add(data.GetPointData(), "Velocity", positions(data) * time)
        if blanked_depth and step != 2:
            add(data.GetCellData(), "vtkGhostType", np.uint8(32) * (
                np.arange(data.GetNumberOfCells()) % (14 * 11) < 14 * (step + 1) // 2))
        # The reader would give all images the extent of the first.
        data, suffix = (data, "vti") if last_size == 15 else (as_grid(data), "vtu")
        writer = vtkXMLDataSetWriter()
        writer.SetInputData(data)
        writer.SetFileName(f"{path}.{step}.{suffix}")
        writer.Write()
        entries += f'<DataSet timestep="{time}" file="{path.name}.{step}.{suffix}"/>'
    path.write_text(f'<VTKFile type="Collection"><Collection>{entries}</Collection></VTKFile>')
    return str(path)
