"""SimplifyTensorField, and the robustness threshold of LineFieldTopology."""

import unittest

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet
from vtkmodules.vtkFiltersCore import vtkAppendFilter

import support
from support import dlf

TRUE_POINTS = {1: [-0.45 + 0.31j, 0.52 - 0.18j], -1: [0.13 + 0.47j, -0.21 - 0.39j]}
ABSOLUTE = {"ThresholdIsAbsolute": True}


def example(**properties):
    return support.run(dlf.vtkTensorFieldExample, **properties).GetOutput()


def triangles_of(data):
    return support.vtk_to_numpy(data.GetPolys().GetConnectivityArray()).reshape(-1, 3)


def deviators(tensors):
    return (tensors[:, 0] - tensors[:, 1]) / 2 + 1j * tensors[:, 3]


def windings(q, triangles):
    """Twice the index of each counter-clockwise triangle of a flat mesh."""
    turns = np.angle(q[np.roll(triangles, -1, axis=1)] / q[triangles])
    return np.rint(turns.sum(axis=1) / (2 * np.pi)).astype(int)


def column(simplify, name):
    return support.vtk_to_numpy(simplify.GetTable().GetColumnByName(name))


def predicted(simplify, threshold):
    row = np.searchsorted(column(simplify, "Threshold"), threshold, side="right") - 1
    return column(simplify, "Points")[row]


def inner_indices(data, **properties):
    cells = support.run(dlf.vtkLineFieldTopology, data, **properties).GetOutput(0)
    return support.point_array(cells, "Index")[support.point_array(cells, "IsOnBoundary") == 0]


class NoisyReference(unittest.TestCase):
    def test_leaves_the_four_true_points(self):
        recovered = 0
        for seed in range(10):
            data = example(Resolution=201, Noise=0.03, Jitter=True, Seed=seed)
            simplify = support.run(
                dlf.vtkSimplifyTensorField, data, RobustnessThreshold=0.045, **ABSOLUTE)
            old = support.point_array(data, "Tensor")
            new = support.point_array(simplify.GetOutput(), "Tensor")
            change = support.point_array(simplify.GetOutput(), "TensorChange")
            triangles = triangles_of(data)
            indices = windings(deviators(new), triangles)

            self.assertEqual(abs(windings(deviators(old), triangles)).sum(), predicted(simplify, 0))
            self.assertEqual(abs(indices).sum(), predicted(simplify, 0.045))
            self.assertEqual(new[change == 0].tobytes(), old[change == 0].tobytes())
            self.assertLess(np.mean(change > 0), 0.1)
            np.testing.assert_allclose(change, abs(deviators(new) - deviators(old)), atol=1e-12)
            np.testing.assert_allclose(new[:, :3].sum(axis=1), 0, atol=1e-15)

            centres = support.points(data)[triangles].mean(axis=1) @ [1, 1j, 0]
            recovered += abs(indices).sum() == 4 and all(
                abs(centres[indices == index] - place).min() < 0.05
                for index, places in TRUE_POINTS.items() for place in places)
        self.assertGreaterEqual(recovered, 9)

    def test_each_row_of_the_table_is_what_its_threshold_leaves(self):
        data = example(Resolution=21, Noise=0.2, Jitter=True)
        for absolute in (False, True):
            simplify = support.run(dlf.vtkSimplifyTensorField, data, ThresholdIsAbsolute=absolute)
            rows = list(zip(*(column(simplify, name).copy()
                              for name in ("Threshold", "Wedges", "Trisectors"))))
            self.assertGreater(len(rows), 20)
            for threshold, wedges, trisectors in rows:
                simplify.SetRobustnessThreshold(threshold)
                simplify.Update()
                q = deviators(support.point_array(simplify.GetOutput(), "Tensor"))
                indices = windings(q, triangles_of(data))
                self.assertEqual((sum(indices > 0), sum(indices < 0)), (wedges, trisectors))

    def test_topology_keeps_the_points_of_enough_robustness(self):
        data = example(Resolution=61, Noise=0.1)
        topology = support.run(dlf.vtkLineFieldTopology, data, **ABSOLUTE)
        before = np.sort(support.point_array(topology.GetOutput(0), "Robustness"))
        for threshold in (0.01, 0.05, 0.1, 0.01):
            topology.SetRobustnessThreshold(threshold)
            topology.Update()
            after = np.sort(support.point_array(topology.GetOutput(0), "Robustness"))
            np.testing.assert_array_equal(after[after > 0], before[before >= threshold])
            self.assertEqual(support.point_array(topology.GetOutput(0), "Index").sum(), 1)


class StoredForms(unittest.TestCase):
    def setUp(self):
        noisy = example(Resolution=61, Noise=0.05, Jitter=True)
        self.positions, self.triangles = support.points(noisy).copy(), triangles_of(noisy).copy()
        self.q = deviators(support.point_array(noisy, "Tensor"))

    def surface(self, **arrays):
        return support.polydata(self.positions, self.triangles, **arrays)

    def simplified(self, data, threshold=0.1, **reading):
        """Checks that the result, read as the input was, has the points of the table."""
        with support.messages() as log:
            simplify = support.run(
                dlf.vtkSimplifyTensorField, data, RobustnessThreshold=threshold, **reading)
        self.assertEqual(log.errors + log.warnings, [])
        self.assertEqual(simplify.GetOutput().GetClassName(), data.GetClassName())
        self.assertLess(predicted(simplify, threshold), predicted(simplify, 0))
        self.assertEqual(2 * abs(inner_indices(simplify.GetOutput(), **reading)).sum(),
                         predicted(simplify, threshold))
        return simplify.GetOutput()

    def test_single_precision_under_a_large_pressure(self):
        stress = (support.tensors(self.q) + [500, 500, 500, 0, 0, 0]).astype(np.float32)
        new = support.point_array(self.simplified(self.surface(S=stress)), "S")
        self.assertEqual(new.dtype, np.float32)
        np.testing.assert_allclose(new[:, :3].sum(axis=1), stress[:, :3].sum(axis=1), rtol=3e-7)

    def test_voigt_order_with_engineering_shear(self):
        strain = support.tensors(self.q)[:, [0, 1, 2, 4, 5, 3]] * [1, 1, 1, 2, 2, 2]
        new = support.point_array(self.simplified(
            self.surface(E=strain), ComponentOrder=2, EngineeringShear=True), "E")
        np.testing.assert_allclose(abs(new[:, 0] + 0.5j * new[:, 5]), abs(self.q), rtol=1e-9)

    def test_directions_keep_their_length(self):
        line = np.sqrt(self.q)
        directions = np.stack([line.real, line.imag, 0.3 * abs(line)], axis=1)
        new = support.point_array(
            self.simplified(self.surface(n=directions), 0.3, FieldType=2), "n")
        np.testing.assert_allclose(np.linalg.norm(new, axis=1), np.linalg.norm(directions, axis=1))

    def test_angles(self):
        self.simplified(self.surface(phi=np.angle(self.q) / 2), 0.5, FieldType=3)

    def test_blocks_that_share_points(self):
        blocks = vtkMultiBlockDataSet()
        for i in range(3):
            grid = support.run(vtkAppendFilter, support.polydata(
                self.positions, self.triangles[i::3], S=support.tensors(self.q)))
            blocks.SetBlock(i, grid.GetOutput())
        self.assertTrue(self.simplified(blocks).GetBlock(2).IsA("vtkUnstructuredGrid"))

    def test_values_on_cells(self):
        self.positions, triangles = support.grid(61)
        for faces in (triangles, np.column_stack([triangles[::2], triangles[1::2, 2]])):
            data = support.polydata(self.positions, faces)
            noise = np.random.default_rng(1).normal(0, 0.1, (len(faces), 2)) @ [1, 1j]
            old = support.tensors(self.q[faces].mean(axis=1) + noise)
            support.add_array(data.GetCellData(), "S", old)
            new = support.cell_array(self.simplified(data), "S")
            self.assertGreater(np.mean((new == old).all(axis=1)), 0.5)

    def test_points_on_a_crease(self):
        self.positions, self.triangles = support.grid(31)
        self.positions[:, 2] = abs(self.positions[:, 0])
        noise = np.random.default_rng(1).normal(size=(len(self.positions), 6))
        self.simplified(self.surface(S=noise), 0.3, CreaseAngle=30)

    def test_local_axes_of_a_shell(self):
        x, y, _ = self.positions.T
        self.positions = np.column_stack([np.sin(x), y, np.cos(x)])
        shell = self.surface(S=support.tensors(self.q)[:, [0, 1, 3]])
        self.simplified(shell, FieldType=1, ComponentFrame=2)

    def test_a_field_of_zeros_is_passed_on(self):
        with support.messages() as log:
            simplify = support.run(dlf.vtkSimplifyTensorField,
                                   self.surface(S=support.tensors(0 * self.q)),
                                   RobustnessThreshold=0.1)
        self.assertEqual((len(log.errors), len(log.warnings)), (0, 1))
        self.assertEqual(simplify.GetOutput().GetNumberOfCells(), len(self.triangles))
        self.assertEqual(predicted(simplify, 0), 0)

    def test_a_scalar_is_refused(self):
        with support.messages() as log:
            simplify = support.run(
                dlf.vtkSimplifyTensorField, self.surface(f=self.q.real), FieldType=5)
        self.assertIn("MinimumRegionArea", log.errors[0])
        self.assertEqual(simplify.GetOutput().GetNumberOfPoints(), 0)


class Sweeps(unittest.TestCase):
    def sweep(self, data, euler):
        topology = support.run(dlf.vtkLineFieldTopology, data)
        simplify = support.run(dlf.vtkSimplifyTensorField, data)
        for threshold in (0.01, 0.05, 0.2, 0.5, 1, 3, 1e30):
            with self.subTest(threshold), support.messages() as log:
                for algorithm in (topology, simplify):
                    algorithm.SetRobustnessThreshold(threshold)
                    algorithm.Update()
                indices = support.point_array(topology.GetOutput(0), "Index")
                self.assertEqual(log.errors + log.warnings, [])
                self.assertEqual(indices.sum(), euler)
                self.assertEqual(2 * abs(indices).sum(), predicted(simplify, threshold))
        self.assertEqual(abs(indices).sum(), abs(euler))

    def curvature_of(self, name):
        surface = support.read(support.data_path(f"surfaces/{name}.vtp"))
        return support.run(dlf.vtkCurvatureTensor, surface).GetOutput()

    def test_noisy_torus(self):
        self.sweep(example(Example=3, Resolution=41, Noise=2), 0)

    def test_spot(self):
        self.sweep(self.curvature_of("spot"), 2)

    def test_boot(self):
        self.sweep(self.curvature_of("boot"), -22)

    def test_ccx_ball(self):
        self.sweep(support.read(support.data_path("surfaces/ccx_ball.vtp")), 4)


class Proxy(unittest.TestCase):
    def test_ports(self):
        source = simple.TensorFieldExample(Noise=0.03)
        simplify = simple.SimplifyTensorField(
            Input=source, RobustnessThreshold=0.045, ThresholdIsAbsolute=1)
        self.assertEqual(len(inner_indices(support.fetch(simplify))), 4)
        self.assertTrue(support.fetch(simplify, 1).IsA("vtkTable"))
