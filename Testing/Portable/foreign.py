"""Inputs that are no surfaces, or no meshes at all. Any field has one wedge, at (2.3, 3.1)."""

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints

from meshes import add

NODES = np.argwhere(np.ones((7, 7, 1))).astype(float)


def add_wedge(attributes, positions):
    a, b, _ = (positions - [2.3, 3.1, 0]).T
    add(attributes, "Stress", np.stack([a, -a, 0 * a, b, 0 * b, 0 * b], axis=1))


def points_at(positions):
    points = vtkPoints()
    points.SetData(numpy_to_vtk(np.array(positions, float), deep=True))
    return points


def hyper_tree_grid():
    grid, centres = model.vtkHyperTreeGrid(), []
    grid.SetDimensions(8, 8, 1)
    grid.SetBranchFactor(2)
    for axis, size in zip("XYZ", (8, 8, 1)):
        getattr(grid, f"Set{axis}Coordinates")(numpy_to_vtk(np.arange(float(size)), deep=True))
    cursor, bounds = model.vtkHyperTreeGridNonOrientedGeometryCursor(), [0] * 6
    for tree in range(49):
        grid.InitializeNonOrientedGeometryCursor(cursor, tree, True)
        cursor.SetGlobalIndexStart(tree)
        cursor.GetBounds(bounds)
        centres.append(np.reshape(bounds, (3, 2)).mean(axis=1))
    add_wedge(grid.GetCellData(), np.array(centres))
    return grid


def table():
    data = model.vtkTable()
    for name, column in zip("xyz", NODES.T):
        add(data.GetRowData(), name, column)
    add_wedge(data.GetRowData(), NODES)
    return data


def graph():
    builder = model.vtkMutableUndirectedGraph()
    builder.SetNumberOfVertices(len(NODES))
    builder.AddEdge(0, 1)
    builder.SetPoints(points_at(NODES))
    add_wedge(builder.GetVertexData(), NODES)
    data = model.vtkUndirectedGraph()
    data.ShallowCopy(builder)
    return data


def beams():
    """One of each type of line. All lie on y = x², but the last is a quarter circle."""
    grid, positions = model.vtkUnstructuredGrid(), []
    for kind, xs in [(model.VTK_LINE, [0, 1]), (model.VTK_QUADRATIC_EDGE, [0, 2, 1]),
                     (model.VTK_CUBIC_LINE, [0, 3, 1, 2]),
                     (model.VTK_LAGRANGE_CURVE, [0, 4, 1, 2, 3])]:
        grid.InsertNextCell(kind, len(xs), range(len(positions), len(positions) + len(xs)))
        positions += [(x, x * x, 0) for x in xs]
    for controls in [(0, 0, 0), (3, 9, 0), (1, 0, 0), (2, 3, 0)], [(1, 0, 0), (0, 1, 0), (1, 1, 0)]:
        grid.InsertNextCell(model.VTK_BEZIER_CURVE, len(controls),
                            range(len(positions), len(positions) + len(controls)))
        positions += controls
    grid.SetPoints(points_at(positions))
    add(grid.GetPointData(), "Weights", np.r_[np.ones(len(positions) - 1), 0.5 ** 0.5])
    grid.GetPointData().SetActiveRationalWeights("Weights")
    return grid
