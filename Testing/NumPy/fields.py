"""Meshes and fields with known answers, and a comparison of whole results."""

import dataclasses
import unittest
import warnings

import numpy as np

WEDGE, TRISECTOR = -0.43 + 0.21j, 0.37 - 0.12j


def plane(side):
    """side x side points on [-1, 1]^2, as complex numbers."""
    axis = np.linspace(-1, 1, side)
    return axis + 1j * axis[:, None]


def pair(z):
    return (z - WEDGE) * np.conj(z - TRISECTOR)


def quads(side):
    first = (np.arange(side - 1)[:, None] * side + np.arange(side - 1)).ravel()
    return first[:, None] + [0, 1, side + 1, side]


def tensors(q):
    """XX YY ZZ XY YZ XZ"""
    zero = np.zeros(q.shape)
    return np.stack([q.real, -q.real, zero, q.imag, zero, zero], axis=-1)


def square(side=15):
    """The points, the triangles and the tensors of the pair."""
    z = plane(side).ravel()
    triangles = quads(side)[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3)
    return np.stack([z.real, z.imag, 0 * z.real], axis=1), triangles, tensors(pair(z))


def as_complex(positions):
    return positions[..., 0] + 1j * positions[..., 1]


def arrays_of(result):
    """All but how the field was read, and the shape of the input."""
    if not dataclasses.is_dataclass(result):
        return result
    return {name: arrays_of(value) for name, value in vars(result).items()
            if name not in ("reading", "shape")}


class Case(unittest.TestCase):
    def setUp(self):
        """A warning that a test does not expect fails it."""
        caught = warnings.catch_warnings()
        caught.__enter__()
        self.addCleanup(caught.__exit__)
        warnings.simplefilter("error")

    def assertSame(self, first, second):
        np.testing.assert_equal(arrays_of(first), arrays_of(second))

    def assertPair(self, points, tolerance=0.02):
        inner = ~points.is_on_boundary
        order = np.argsort(points.index[inner])
        self.assertEqual(list(points.index[inner][order]), [-0.5, 0.5])
        np.testing.assert_allclose(
            as_complex(points.positions[inner][order]), [TRISECTOR, WEDGE], atol=tolerance)
