"""Measures of a layout, from its outputs alone."""

import numpy as np
from vtkmodules.vtkCommonCore import reference
from vtkmodules.vtkCommonDataModel import vtkStaticCellLocator

import support
from support import cell_array, point_array

WEDGE, TRISECTOR, CROSSING, T_JUNCTION, BOUNDARY_END, BOUNDARY_CORNER = range(6)
BOUNDARY = 2


def per_patch(layout, name):
    patches = layout.GetPatches()
    _, first = np.unique(cell_array(patches, "PatchId"), return_index=True)
    return cell_array(patches, name)[first]


def euler(layout):
    return (layout.GetNodes().GetNumberOfPoints() - layout.GetArcs().GetNumberOfCells()
            + len(per_patch(layout, "PatchId")))


def line_length(layout):
    arcs = layout.GetArcs()
    return cell_array(arcs, "Length")[cell_array(arcs, "Family") != BOUNDARY].sum()


def t_junction_share(layout):
    types = point_array(layout.GetNodes(), "NodeType")
    return np.mean(types[~np.isin(types, (BOUNDARY_END, BOUNDARY_CORNER))] == T_JUNCTION)


def unit(vectors):
    return vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-300)


def share_along_field(layout, tensor, degrees, clearance):
    """The share of the lines' length that is within an angle of the point array `tensor`, in the
    plane of the triangle below. It leaves out what is within `clearance` of a degenerate point."""
    arcs, patches, nodes = layout.GetArcs(), layout.GetPatches(), layout.GetNodes()
    lines = [(ids, family) for ids, family in
             zip(support.cells(arcs.GetLines()), cell_array(arcs, "Family")) if family != BOUNDARY]
    starts = np.concatenate([ids[:-1] for ids, _ in lines])
    families = np.concatenate([np.full(len(ids) - 1, family) for ids, family in lines])
    points = support.points(arcs)
    steps, middles = points[starts + 1] - points[starts], (points[starts + 1] + points[starts]) / 2
    lengths = np.linalg.norm(steps, axis=1)
    for point in support.points(nodes)[point_array(nodes, "NodeType") <= TRISECTOR]:
        lengths[np.linalg.norm(middles - point, axis=1) < clearance] = 0

    locator = vtkStaticCellLocator()
    locator.SetDataSet(patches)
    locator.BuildLocator()
    cell, below = reference(0), []
    for middle in middles:
        locator.FindClosestPoint(middle, [0.0] * 3, cell, reference(0), reference(0.0))
        below.append(int(cell))
    a, b, c = support.points(patches)[np.array(support.cells(patches.GetPolys()))[below].T]
    x = unit(steps)
    y = unit(np.cross(np.cross(b - a, c - a), x))
    values = point_array(arcs, tensor)
    matrices = (values[starts] + values[starts + 1])[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]
    xx, yy, xy = (np.einsum("ni,nij,nj->n", u, matrices, v) for u, v in ((x, x), (y, y), (x, y)))
    q = ((xx - yy) / 2 + 1j * xy) * np.where(families == 0, 1, -1)
    return lengths[np.abs(np.angle(q, deg=True)) / 2 <= degrees].sum() / lengths.sum()
