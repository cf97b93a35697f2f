"""Eigenlines, on fields whose lines are known."""

import unittest

import numpy as np
import support
from support import cell_array, dlf, point_array, points
from vtkmodules.vtkFiltersSources import vtkCubeSource

BOTH = 2


def field(q, size=61):
    positions, triangles = support.grid(size)
    return support.polydata(positions, triangles, S=support.tensors(q(positions @ [1, 1j, 0])))


def radial(z):
    """The major lines are rays from this point, and the minor ones circles round it."""
    return (z - 0.01 - 0.02j) ** 2


def seeds(*positions):
    return support.polydata(np.array(positions, float), np.zeros((0, 3)))


def planar_lines(output):
    return [points(output)[line] @ [1, 1j, 0] for line in support.cells(output.GetLines())]


def distance(first, second):
    """Between the same lines of two outputs. How many points each has depends on rounding."""
    def evenly(line):
        lengths = np.r_[0, abs(np.diff(line)).cumsum()]
        return np.interp(np.linspace(0, lengths[-1], 200), lengths, line)

    return max(abs(evenly(a) - evenly(b)).max()
               for a, b in zip(planar_lines(first), planar_lines(second), strict=True))


def crossings(lines):
    """The number of pairs of segments that cross, by brute force."""
    a = np.concatenate([line[:-1] for line in lines])
    b = np.concatenate([line[1:] for line in lines])
    left = [(np.conj(b - a)[:, None] * (end - a[:, None])).imag for end in (a, b)]
    straddles = (left[0] * left[1] < 0) & (np.minimum(abs(left[0]), abs(left[1])) > 1e-13)
    return np.count_nonzero(straddles & straddles.T) // 2


class EvenlySpaced(unittest.TestCase):
    def test_lines_of_a_uniform_field_are_straight_and_a_spacing_apart(self):
        output = support.run(dlf.vtkEigenlines, field(lambda z: 0 * z + np.exp(0.6j)),
                             Spacing=0.1).GetOutput()
        across = [(line * np.exp(-0.3j)).imag for line in planar_lines(output)]
        self.assertLess(max(map(np.ptp, across)), 0.02)
        gaps = np.diff(sorted(map(np.mean, across)))
        self.assertGreater(len(gaps), 20)
        np.testing.assert_allclose(gaps, 0.1, atol=0.025)

    def test_lines_cover_the_surface_and_keep_their_distance(self):
        data = support.run(dlf.vtkTensorFieldExample, Resolution=41).GetOutput()
        lines = planar_lines(support.run(dlf.vtkEigenlines, data, Spacing=0.15).GetOutput())
        owner = np.concatenate([np.full(len(line), i) for i, line in enumerate(lines)])
        everywhere = np.concatenate(lines)
        distances = abs(everywhere[:, None] - everywhere)
        self.assertGreater(distances[owner[:, None] != owner].min(), 0.2 * 0.15)
        self.assertLess(abs((points(data) @ [1, 1j, 0])[:, None] - everywhere).min(axis=1).max(),
                        1.5 * 0.15)

    def test_the_default_spacing_follows_the_size_of_the_model(self):
        data = field(lambda z: 0 * z + 1)
        points(data)[:] *= 1e4
        self.assertIn(support.run(dlf.vtkEigenlines, data).GetOutput().GetNumberOfLines(),
                      range(34, 43))

    def test_both_families_carry_their_eigenvalues(self):
        output = support.run(dlf.vtkEigenlines, field(radial), Eigenline=BOTH).GetOutput()
        families = cell_array(output, "Family")
        self.assertEqual(set(families), {0, 1})
        for line, family, length in zip(support.cells(output.GetLines()), families,
                                        cell_array(output, "Length")):
            z = points(output)[line] @ [1, 1j, 0]
            np.testing.assert_allclose(point_array(output, "Eigenvalue")[line],
                                       (1 - 2 * family) * abs(radial(z)), atol=2e-3)
            np.testing.assert_allclose(point_array(output, "ArcLength")[line[1:]],
                                       abs(np.diff(z)).cumsum())
            self.assertAlmostEqual(length, abs(np.diff(z)).sum())

    def test_the_faces_of_a_thin_plate_do_not_crowd_each_other(self):
        plate = support.run(vtkCubeSource, ZLength=0.002).GetOutput()
        support.add_array(plate.GetPointData(), "S", np.tile([2.0, 1, 0, 0.3, 0, 0], (24, 1)))
        output = support.run(dlf.vtkEigenlines, plate, Spacing=0.1, ComponentFrame=1).GetOutput()
        for face in 0.001, -0.001:
            length = 0
            for line in support.cells(output.GetLines()):
                p = points(output)[line]
                on_face = np.isclose(p[1:, 2], face) & np.isclose(p[:-1, 2], face)
                length += np.linalg.norm(np.diff(p, axis=0), axis=1)[on_face].sum()
            self.assertGreater(length, 0.7 / 0.1)

    def test_too_small_a_spacing_is_refused(self):
        with support.messages() as log:
            output = support.run(dlf.vtkEigenlines, field(radial), Spacing=1e-9).GetOutput()
        self.assertIn("Spacing", log.errors[0])
        self.assertEqual(output.GetNumberOfPoints(), 0)


class Seeded(unittest.TestCase):
    def test_lines_pass_their_seeds_and_follow_the_field(self):
        output = support.run(dlf.vtkEigenlines, field(radial), Eigenline=BOTH, MaximumLength=1,
                             SourceData=seeds([0.51, 0.02, 0.3], [0.01, -0.78, 0])).GetOutput()
        np.testing.assert_array_equal(cell_array(output, "SeedId"), [0, 1, 0, 1])
        lines = [line - 0.01 - 0.02j for line in planar_lines(output)]
        self.assertLess(abs(lines[0][lines[0].real > 0.2].imag).max(), 0.01)
        self.assertAlmostEqual(lines[0].real.max(), 0.99)
        np.testing.assert_allclose(abs(lines[2]), 0.5, atol=0.01)
        np.testing.assert_allclose(abs(lines[3]), 0.8, atol=0.01)
        np.testing.assert_allclose(cell_array(output, "Length")[2:], 2, atol=0.01)

    def test_lines_of_one_family_never_cross(self):
        random = np.random.default_rng(1)
        data = field(lambda z: random.normal(size=(len(z), 2)) @ [1, 1j], 12)
        source = seeds(*random.uniform(-1, 1, (60, 3)))
        for settings in {"SourceData": source, "MaximumLength": 1.5}, {"Spacing": 0.05}:
            output = support.run(dlf.vtkEigenlines, data, **settings).GetOutput()
            self.assertGreater(output.GetNumberOfPoints(), 1000)
            self.assertEqual(crossings(planar_lines(output)), 0)
        both = support.run(dlf.vtkEigenlines, data, Eigenline=BOTH, Spacing=0.2).GetOutput()
        self.assertGreater(crossings(planar_lines(both)), 10)

    def test_a_field_that_is_zero_everywhere_has_no_lines(self):
        with support.messages() as log:
            found = support.run(dlf.vtkEigenlines, field(lambda z: 0 * z),
                                SourceData=seeds([0.1, 0.2, 0])).GetOutput()
        self.assertEqual((found.GetNumberOfPoints(), log.errors, len(log.warnings)), (0, [], 1))

    def test_the_signs_of_directions_do_not_matter(self):
        positions, triangles = support.grid(30)
        x, y, z = positions.T
        directions = np.stack([np.cos(y), np.sin(x), z])
        signs = np.random.default_rng(1).choice([-1, 1], 900)
        first, second = (
            support.run(dlf.vtkEigenlines, support.polydata(positions, triangles, n=each.T),
                        FieldType=2).GetOutput() for each in (directions, signs * directions))
        self.assertGreater(first.GetNumberOfLines(), 20)
        np.testing.assert_array_equal(points(first), points(second))

    def test_the_robustness_threshold_is_that_of_the_simplified_field(self):
        data = support.run(dlf.vtkTensorFieldExample, Resolution=41, Noise=0.05).GetOutput()
        simplified = support.run(dlf.vtkSimplifyTensorField, data, RobustnessThreshold=0.3)
        source = seeds([0, 0, 0], [0.3, 0.2, 0], [-0.4, 0.3, 0])
        direct = support.run(dlf.vtkEigenlines, data, SourceData=source, RobustnessThreshold=0.3)
        after = support.run(dlf.vtkEigenlines, simplified.GetOutputDataObject(0), SourceData=source)
        noisy = support.run(dlf.vtkEigenlines, data, SourceData=source)
        # Storing the tensors rounds them, which may move a line by a few slots of a cell of 0.05.
        self.assertLess(distance(direct.GetOutput(), after.GetOutput()), 0.005)
        self.assertGreater(distance(direct.GetOutput(), noisy.GetOutput()), 0.05)
