"""PrincipalDirections as the input of Surface LIC."""

import unittest

import numpy as np
from paraview import simple

import support
from support import cells, dlf, point_array, points

NAMES = "MajorDirection", "MinorDirection"


def directions(data, **properties):
    return support.run(dlf.vtkPrincipalDirections, data, **properties).GetOutput()


def opposed_triangles(output, name):
    """Their corners."""
    triangles = np.array(cells(output.GetPolys()))
    vectors = point_array(output, name)[triangles]
    return points(output)[triangles[((vectors * np.roll(vectors, 1, 1)).sum(2) < 0).any(1)]]


def area(output):
    a, b, c = points(output)[np.array(cells(output.GetPolys())).T]
    return np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2


def example(**properties):
    return support.run(dlf.vtkTensorFieldExample, **properties).GetOutput()


class Signs(unittest.TestCase):
    def check(self, data, reach, **properties):
        """Opposed vectors lie within `reach` of a degenerate point."""
        plain = directions(data, **properties)
        signed = directions(data, ConsistentSigns=True, **properties)
        degenerate = points(support.run(dlf.vtkDegeneratePoints, data, **properties).GetOutput())
        self.assertAlmostEqual(area(signed) / area(plain), 1)
        size = plain.GetNumberOfPoints()
        for name in NAMES:
            for corners in opposed_triangles(signed, name):
                self.assertLess(
                    np.linalg.norm(degenerate - corners.mean(0), axis=1).min(initial=9e9), reach)
            products = (point_array(signed, name)[:size] * point_array(plain, name)).sum(1)
            np.testing.assert_allclose(abs(products), 1)
        return plain, signed

    def test_analytic_fields(self):
        for kind, reach in (0, 0.05), (2, 0.1), (3, 0):
            plain, signed = self.check(example(Example=kind, Resolution=41), reach)
            self.assertGreater(max(len(opposed_triangles(plain, name)) for name in NAMES), 30)
            self.assertEqual(signed.GetNumberOfCells(), plain.GetNumberOfCells())
            self.assertLess(signed.GetNumberOfPoints(), 1.3 * plain.GetNumberOfPoints())

    def test_a_field_without_degenerate_points_needs_no_seam(self):
        positions, triangles = support.grid(30)
        turn = 4 * positions[:, 0] + positions[:, 1] ** 2
        signs = np.random.default_rng(1).choice([-1, 1], (900, 1))
        data = support.polydata(positions, triangles,
                                n=signs * np.c_[np.cos(turn), np.sin(turn), 0 * turn])
        self.assertEqual(self.check(data, 0, FieldType=2)[1].GetNumberOfPoints(), 900)

    def test_a_moebius_strip(self):
        flat, triangles = support.grid(40)
        turn, across = np.pi * (flat[:, 0] + 1), 0.3 * flat[:, 1]
        ring = (1 + across * np.cos(turn / 2)) * np.exp(1j * turn)
        positions = np.c_[ring.real, ring.imag, across * np.sin(turn / 2)].round(12) + 0
        along = np.c_[-np.sin(turn), np.cos(turn), 0 * turn]
        self.check(support.polydata(positions, triangles, n=along), 0, FieldType=2)

    def test_sharp_folds(self):
        random = np.random.default_rng(2)
        positions, triangles = support.grid(30)
        positions[:, 2] = 0.1 * random.normal(size=900)
        data = support.polydata(positions, triangles, n=np.tile([1, 0.3, 0.2], (900, 1)))
        signed = directions(data, ConsistentSigns=True, FieldType=2)
        self.assertGreater(signed.GetNumberOfCells(), len(triangles))
        self.assertAlmostEqual(area(signed), area(data))
        degenerate = points(support.run(dlf.vtkDegeneratePoints, data, FieldType=2).GetOutput())
        for name in NAMES:
            for corners in opposed_triangles(signed, name):
                # One of its corners shares a square of the grid with the point.
                offsets = abs(degenerate[:, None, :2] - corners[:, :2]).max(axis=2)
                self.assertLess(offsets.min(), 2 / 29 + 1e-9)

    def test_the_trailing_edge_of_a_blade(self):
        self.check(support.read(support.data_path("surfaces/psl_blade.vtp")), 0.5)


class Threshold(unittest.TestCase):
    def test_the_directions_are_those_of_the_simplified_field(self):
        data = example(Resolution=41, Noise=0.05)
        noisy = support.run(dlf.vtkDegeneratePoints, data).GetOutput().GetNumberOfPoints()
        output = directions(data, RobustnessThreshold=0.3, ConsistentSigns=True)
        left = points(support.run(dlf.vtkDegeneratePoints, data, RobustnessThreshold=0.3)
                      .GetOutput())
        self.assertLess(len(left), noisy - 3)
        self.assertEqual(len(opposed_triangles(output, NAMES[0])), len(left))
        found = support.run(dlf.vtkDegeneratePoints, output, Field="GlobalTensor").GetOutput()
        np.testing.assert_allclose(np.sort(points(found), 0), np.sort(left, 0), atol=1e-6)

    def test_the_proxy_starts_as_released(self):
        proxy = simple.PrincipalDirections(Input=simple.TensorFieldExample(Resolution=5))
        self.assertEqual((proxy.RobustnessThreshold, proxy.ConsistentSigns), (0, 0))
