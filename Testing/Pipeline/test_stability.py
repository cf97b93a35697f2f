"""How far the regions of Simplified Topology move with the axes, with noise and with the mesh."""

import unittest

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkTriangleFilter

import support
from support import cell_array, dlf, point_array

SLAB = support.ROOT / "Examples/data/ccx_slab.vtp"
FULL, SIX = [0, 3, 5, 3, 1, 4, 5, 4, 2], [0, 4, 8, 1, 5, 2]


def areas_of(positions, triangles):
    a, b, c = positions[triangles.T]
    return np.linalg.norm(np.cross(b - a, c - a), axis=1) / 2


def faces_of(data, corners=3):
    return vtk_to_numpy(data.GetPolys().GetConnectivityArray()).reshape(-1, corners)


def simplified(data, parents, **properties):
    """The filter; and for each parent of the cells, the region that covers most of it."""
    support.add_array(data.GetCellData(), "Parent", parents)
    with support.messages():
        topology = support.run(dlf.vtkLineFieldTopology, data, JoinAngle=2, **properties)
    regions = topology.GetRegions()
    ids = cell_array(regions, "RegionId")
    shares = np.zeros((parents.max() + 1, ids.max() + 1))
    np.add.at(shares, (cell_array(regions, "Parent"), ids),
              areas_of(support.points(regions), faces_of(regions)))
    return topology, shares.argmax(axis=1)


def overlap(a, b, weights):
    """The share of the area on which two labellings agree, pairing the largest overlaps first."""
    table, total = np.zeros((a.max() + 1, b.max() + 1)), 0
    np.add.at(table, (a, b), weights)
    while table.any():
        i, j = np.unravel_index(table.argmax(), table.shape)
        total += table[i, j]
        table[i], table[:, j] = 0, 0
    return total / weights.sum()


class Model:
    def __init__(self, data, array, threshold):
        data = support.run(vtkTriangleFilter, data).GetOutput()
        self.positions, self.triangles = support.points(data).astype(float), faces_of(data)
        self.tensors, self.threshold = point_array(data, array).astype(float), threshold
        self.labels = self.labels_of(self.positions, self.triangles, self.tensors)

    def labels_of(self, positions, triangles, tensors):
        parents = np.arange(len(triangles)) % len(self.triangles)
        return simplified(support.polydata(positions, triangles, S=tensors), parents,
                          Components="XX YY ZZ XY YZ XZ", RobustnessThreshold=self.threshold,
                          ComponentFrame=dlf.vtkLineFieldTopology.FRAME_GLOBAL)[1]

    def overlap_with(self, *other):
        return overlap(self.labels, self.labels_of(*other),
                       areas_of(self.positions, self.triangles))

    def turned(self, seed):
        """Every other turn is a reflection."""
        turn = np.linalg.qr(np.random.default_rng(seed).normal(size=(3, 3)))[0]
        turn *= np.linalg.det(turn) * (-1) ** seed
        tensors = turn @ self.tensors[:, FULL].reshape(-1, 3, 3) @ turn.T
        return self.overlap_with(
            25.4 * self.positions @ turn.T, self.triangles, tensors.reshape(-1, 9)[:, SIX])

    def noisy(self, seed):
        noise = np.random.default_rng(seed).normal(0, 0.01, self.tensors.shape)
        return self.overlap_with(self.positions, self.triangles, self.tensors * (1 + noise))

    def refined(self):
        """Each triangle as four."""
        sides = np.sort(np.stack([self.triangles, np.roll(self.triangles, -1, 1)], 2), axis=2)
        edges, numbers = np.unique(sides.reshape(-1, 2), axis=0, return_inverse=True)
        (a, b, c), (ab, bc, ca) = self.triangles.T, len(self.positions) + numbers.reshape(-1, 3).T
        parts = [a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]
        positions, tensors = (np.concatenate([values, values[edges].mean(axis=1)])
                              for values in (self.positions, self.tensors))
        return self.overlap_with(positions, np.concatenate(parts, axis=1).T, tensors)


def slab_model():
    data = support.read(SLAB)
    xx, yy, xy = (point_array(data, f"M{part}_LC2") for part in ("xx", "yy", "xy"))
    support.add_array(data.GetPointData(), "S", np.c_[xx, yy, 0 * xx, xy, 0 * xx, 0 * xx])
    return Model(data, "S", 0.05)


def shared_model(name):
    data = support.read(support.data_path(f"surfaces/{name}.vtp"))
    if name == "psl_dome":
        return Model(data, "Tensor", 0.05)
    curvature = support.run(dlf.vtkCurvatureTensor, data, SmoothingRadius=0.02 * data.GetLength())
    return Model(curvature.GetOutput(), "CurvatureTensor", 0.2)


class Overlap(unittest.TestCase):
    """docs/joining.md has the figures that these print."""

    def check(self, name, model, least):
        turned = min(map(model.turned, range(4)))
        noisy = np.mean([model.noisy(seed) for seed in range(6)])
        refined = model.refined()
        print(f"{name}: {model.labels.max() + 1} regions; turned {turned:.3f}, "
              f"1% noise {noisy:.2f}, refined {refined:.2f}")
        self.assertGreater(turned, 0.98)
        self.assertGreater(min(noisy, refined), least)

    def test_the_slab(self):
        self.check("slab", slab_model(), 0.8)

    def test_a_dome_and_two_scans(self):
        for name, least in ("psl_dome", 0.8), ("spot", 0.6), ("boot", 0.6):
            with self.subTest(name):
                self.check(name, shared_model(name), least)


class Symmetry(unittest.TestCase):
    def test_both_load_cases_of_the_slab_at_any_threshold(self):
        data = support.read(SLAB)
        centers = support.points(data)[faces_of(data, 4)].mean(axis=1)

        def order(positions):
            return np.lexsort(positions[:, :2].round(4).T)

        for field, axis in ("Mxx_LC1", 0), ("Mxx_LC1", 1), ("Mxx_LC2", 1):
            mirror = np.where(np.arange(3) == axis, -1, 1)
            twins = np.empty(len(centers), int)
            twins[order(centers)] = order(centers * mirror)
            for step, threshold in enumerate([0, 0.01, 0.05, 0.05, 0.1, 0.2, 0.3, 0.5, 1, 2]):
                with self.subTest(field, axis=axis, threshold=threshold):
                    topology, labels = simplified(
                        data, np.arange(len(centers)), Field=field, CenterQuads=True,
                        RobustnessThreshold=threshold, Eigenline=step % 2)
                    cells = support.points(topology.GetCriticalCells())
                    gaps = np.linalg.norm(cells[:, None] - cells * mirror, axis=2).min(axis=1)
                    self.assertLess(gaps.max(), 0.01)
                    self.assertGreater(overlap(labels, labels[twins], np.ones(len(labels))), 0.97)
