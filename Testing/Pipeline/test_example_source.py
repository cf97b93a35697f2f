"""TensorFieldExample has the degenerate points that its documentation promises."""

import unittest

import numpy as np

import support
from support import dlf


def inner_points(**properties):
    """The positions and indices of the example's degenerate points, from left to right."""
    source = support.run(dlf.vtkTensorFieldExample, **properties)
    cells = support.run(dlf.vtkLineFieldTopology, source.GetOutput()).GetOutput(0)
    rows = np.column_stack([support.points(cells), support.point_array(cells, "Index")])
    rows = rows[support.point_array(cells, "IsOnBoundary") == 0]
    return rows[np.argsort(rows[:, 0])]


def triangles(data):
    """The corners' positions and tensors, a row per triangle."""
    values = np.hstack([support.points(data), support.point_array(data, "Tensor")])
    return values[np.array(support.cells(data.GetPolys()))]


class ExampleSource(unittest.TestCase):
    def test_reference(self):
        expected = [[-0.45, 0.31, 0, 0.5], [-0.21, -0.39, 0, -0.5], [0.13, 0.47, 0, -0.5],
                    [0.52, -0.18, 0, 0.5]]
        for jitter in (False, True):
            np.testing.assert_allclose(inner_points(Jitter=jitter), expected, atol=0.002)

    def test_kirsch_plate(self):
        np.testing.assert_allclose(
            inner_points(Example=1), [[-2.074, 0, 0, -0.5], [2.074, 0, 0, -0.5]], atol=0.003)

    def test_ellipsoid(self):
        np.testing.assert_allclose(abs(inner_points(Example=2)), [[0.75, 0, 0.397, 0.5]] * 4,
                                   atol=0.003)

    def test_torus_and_waves(self):
        self.assertEqual(len(inner_points(Example=3)), 0)
        self.assertEqual(len(inner_points(Example=4)), 90)

    def test_noise_has_its_standard_deviation(self):
        clean, noisy = (support.point_array(
            support.run(dlf.vtkTensorFieldExample, Noise=noise).GetOutput(), "Tensor")
            for noise in (0, 0.03))
        np.testing.assert_allclose((noisy - clean).std(axis=0), [0.03, 0.03, 0, 0.03, 0, 0],
                                   atol=0.001)

    def test_pieces_add_up_to_the_whole(self):
        for example in range(5):
            source = support.run(
                dlf.vtkTensorFieldExample, Example=example, Resolution=12, Noise=0.1, Jitter=True)
            whole = triangles(source.GetOutput())
            pieces = []
            for piece in range(3):
                source.UpdatePiece(piece, 3, 0)
                pieces.append(triangles(source.GetOutput()))
            np.testing.assert_array_equal(np.concatenate(pieces), whole)

    def test_impossible_shapes_are_errors(self):
        for properties, cause in (({"Resolution": 100000}, "resolution"),
                                  ({"Example": 2, "Radii": (1, 0, 1)}, "Radii")):
            with support.messages() as log:
                source = support.run(dlf.vtkTensorFieldExample, **properties)
            self.assertIn(cause, log.errors[0])
            self.assertEqual(source.GetOutput().GetNumberOfPoints(), 0)
