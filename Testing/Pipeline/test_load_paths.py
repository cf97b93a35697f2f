"""LoadPaths, on fields whose stress is known."""

import unittest

import numpy as np
from paraview import simple

import support
from support import cell_array, cells, dlf, field_array, point_array, points


def plate(stress, size=41):
    """stress(x, y) gives XX, YY and XY."""
    positions, triangles = support.grid(size)
    xx, yy, xy, zero = np.broadcast_arrays(*stress(*positions.T[:2]), 0 * positions[:, 0])
    return support.polydata(positions, triangles, S=np.c_[xx, yy, zero, xy, zero, zero],
                            X=positions[:, 0])


def paths(data, **properties):
    with support.messages() as log:
        algorithm = support.run(dlf.vtkLoadPaths, data, **properties)
    assert log.errors == log.warnings == [], log
    return algorithm.GetOutput(0), algorithm.GetOutput(1)


def bending(x, y):
    return 100 * y, 0, 0


class Tubes(unittest.TestCase):
    def test_a_cross_section_grows_with_the_stress(self):
        tubes, lines = paths(plate(bending), Spacing=0.1, Width=0.8)
        low, full = field_array(tubes, "EigenvalueRange")
        self.assertEqual((low, full), (-100, 100))
        corners = points(tubes)[np.array(cells(tubes.GetPolys()))]
        volumes = np.bincount(cell_array(tubes, "LineId"), np.linalg.det(corners) / 6)
        stress = np.array([point_array(lines, "Eigenvalue")[line].mean()
                           for line in cells(lines.GetLines())])
        self.assertGreater(len(stress), 15)
        # An octagon, which has no width at 2% of the full load.
        section = 2 * np.sqrt(2) * 0.04 ** 2 * (abs(stress) / full - 0.02) / 0.98
        np.testing.assert_allclose(volumes, section * cell_array(lines, "Length"), rtol=0.02)

    def test_they_carry_the_signed_stress_and_the_arrays_of_the_input(self):
        for output in paths(plate(bending), Spacing=0.2):
            x, y, _ = points(output).T
            np.testing.assert_allclose(point_array(output, "Eigenvalue"), 100 * y, atol=5.1)
            np.testing.assert_allclose(point_array(output, "X"), x, atol=0.01)
            first = [cell[0] for cell in cells(output.GetPolys()) + cells(output.GetLines())]
            np.testing.assert_array_equal(
                cell_array(output, "Family"), point_array(output, "Eigenvalue")[first] < 0)

    def test_their_normals_replace_those_of_the_surface(self):
        data = plate(bending)
        data.GetPointData().SetNormals(
            support.add_array(data.GetPointData(), "Up", np.tile([0.0, 0, 1], (41 * 41, 1))))
        tubes, _ = paths(data, Spacing=0.5)
        self.assertEqual(tubes.GetPointData().GetNormals().GetName(), "Normals")
        triangles = np.array(cells(tubes.GetPolys()))
        a, b, c = points(tubes)[triangles.T]
        outward = point_array(tubes, "Normals")[triangles].sum(axis=1)
        self.assertGreater((np.cross(b - a, c - a) * outward).sum(axis=1).min(), 0)


class Placing(unittest.TestCase):
    def test_a_path_runs_through_each_peak(self):
        peaks = np.array([0.33 + 0.45j, -0.6 - 0.15j, 0.1 - 0.72j])
        bumps = lambda z: np.exp(-(abs(z[:, None] - peaks) / 0.03) ** 2).sum(axis=1)  # noqa: E731
        _, lines = paths(plate(lambda x, y: (1 + 5 * bumps(x + 1j * y), 0, 0), 101), Spacing=0.2)
        heights = np.array([points(lines)[line, 1].mean() for line in cells(lines.GetLines())])
        self.assertLess(abs(heights[:, None] - peaks.imag).min(axis=0).max(), 0.02)
        self.assertLess(np.diff(np.sort(heights)).max(), 0.42)

    def test_paths_run_past_both_sides_of_a_hole(self):
        _, lines = paths(support.read(support.ROOT / "Examples/data/ccx_kirsch.vtu"), Eigenline=0)
        for side, line in zip("ab", cells(lines.GetLines())):
            z = points(lines)[line] @ [1, 1j, 0]
            # Kirsch: three times the tension of 100 at the edge, whose radius is 10.
            self.assertGreater(point_array(lines, "Eigenvalue")[line].max(), 230, side)
            self.assertTrue(z.real.min() < -20 and z.real.max() > 20, side)

    def test_a_uniform_field_is_evenly_spaced(self):
        _, lines = paths(plate(lambda x, y: (3, -1, 0)))
        (spacing,) = field_array(lines, "Spacing")
        self.assertAlmostEqual(spacing, 2 / 40)
        for family, axis in (0, 1), (1, 0):
            across = [points(lines)[line, axis].mean() for line, own in
                      zip(cells(lines.GetLines()), cell_array(lines, "Family")) if own == family]
            np.testing.assert_allclose(np.diff(np.sort(across)), spacing, rtol=0.3)

    def test_noise_and_a_singular_peak_set_neither_the_range_nor_the_paths(self):
        noise = 1e-6 * np.random.default_rng(1).normal(size=(3, 61 * 61))

        def stress(x, y):
            return noise + np.outer([1, 0, 0], (y > 0.7) * 10 + (abs(x) + abs(y - 1) < 1e-9) * 900)

        with support.messages():
            lines = support.run(dlf.vtkLoadPaths, plate(stress, 61)).GetOutput(1)
        self.assertEqual(field_array(lines, "EigenvalueRange")[1], 20)
        self.assertGreater(points(lines)[:, 1].min(), 0.65)
        self.assertGreater(lines.GetNumberOfLines(), 4)

    def test_paths_follow_the_field_of_a_coarse_mesh(self):
        # q = z is linear, so four points a side hold it exactly.
        _, lines = paths(plate(lambda x, y: (x, -x, y), 4), RobustnessThreshold=0, Eigenline=0)
        z = points(lines) @ [1, 1j, 0]
        # Along its lines, the imaginary part of the square root of z is constant.
        drift = [np.ptp(abs(np.sqrt(z[line]).imag)) for line in cells(lines.GetLines())]
        self.assertGreater(len(drift), 20)
        self.assertLess(np.percentile(drift, 90), 0.015)


class Proxy(unittest.TestCase):
    def test_it_starts_with_the_field_of_simplified_topology(self):
        source = simple.TensorFieldExample(Resolution=11)
        ours, theirs = simple.LoadPaths(Input=source), simple.SimplifiedTopology(Input=source)
        bare = dlf.vtkLoadPaths()
        for name in "RobustnessThreshold", "CutSolids", "CreaseAngle", "FillGaps":
            self.assertEqual(getattr(ours, name), getattr(theirs, name))
            self.assertEqual(getattr(bare, "Get" + name)(), getattr(theirs, name))
        self.assertEqual((ours.Eigenline, bare.GetEigenline()), ("Both", 2))

    def test_the_ball_without_stress_has_no_paths(self):
        with support.messages():
            lines = support.run(dlf.vtkLoadPaths, support.read(
                support.data_path("originals/ccx_ball.vtu"))).GetOutput(1)
        self.assertGreater(lines.GetNumberOfLines(), 100)
        self.assertLess(points(lines)[:, 2].max(), 0.0151)
