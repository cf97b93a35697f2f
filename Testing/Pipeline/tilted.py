"""The reference field on a tilted plane, for the tests of how input is read."""

import unittest

import numpy as np

import support
from support import dlf

SIZE = 25
CELL = 2 / (SIZE - 1)
WEDGES = [-0.45 + 0.31j, 0.52 - 0.18j]
TRISECTORS = [0.13 + 0.47j, -0.21 - 0.39j]
VTK_ORDER = "XX YY ZZ XY YZ XZ"

# The plane's own axes are the default local ones: global X projected, and normal x that.
NORMAL = np.array([2, -3, 6]) / 7
AXIS1 = np.array([1, 0, 0]) - NORMAL[0] * NORMAL
AXIS1 /= np.linalg.norm(AXIS1)
AXES = np.stack([AXIS1, np.cross(NORMAL, AXIS1), NORMAL], axis=1)

FLAT, TRIANGLES = support.grid(SIZE)
POSITIONS = FLAT @ AXES.T
QUADS = np.column_stack([TRIANGLES[::2], TRIANGLES[1::2, 2]])


def deviator(flat):
    z = flat[:, 0] + 1j * flat[:, 1]
    return (np.exp(0.7j) * (z - WEDGES[0]) * (z - WEDGES[1])
            * np.conj((z - TRISECTORS[0]) * (z - TRISECTORS[1])))


Q = deviator(FLAT)


def local_matrices(q=Q):
    matrices = np.zeros((len(q), 3, 3))
    matrices[:, 0, 0], matrices[:, 1, 1] = q.real + 0.5, -q.real + 0.5
    matrices[:, 0, 1] = matrices[:, 1, 0] = q.imag
    return matrices


def global_matrices(q=Q):
    return AXES @ local_matrices(q) @ AXES.T


def pack(matrices, order=VTK_ORDER):
    """The components that `order` names, such as "XX YY XY", as columns."""
    return np.stack([matrices[:, "XYZ".index(a), "XYZ".index(b)] for a, b in order.split()], axis=1)


def stress_at(positions):
    return pack(global_matrices(deviator(positions @ AXES)))


STRESS = pack(global_matrices())


def plane(**arrays):
    return support.polydata(POSITIONS, TRIANGLES, **arrays)


def with_stress(data):
    """Gives any data set the field, as the point array S."""
    positions = np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())])
    support.add_array(data.GetPointData(), "S", stress_at(positions))
    return data


class Result:
    """What LineFieldTopology makes of some data, and what it says."""

    def __init__(self, data, **properties):
        with support.messages() as log:
            self.filter = support.run(dlf.vtkLineFieldTopology, data, **properties)
        self.errors, self.warnings = log.errors, log.warnings
        self.outputs = [self.filter.GetOutput(port) for port in range(3)]
        if not self.errors:
            self.read()

    def read(self):
        cells, _, regions = self.outputs
        inner = support.point_array(cells, "IsOnBoundary") == 0
        self.points = support.points(cells)[inner].astype(float)
        self.indices = support.point_array(cells, "Index")[inner]
        self.index_sum = support.point_array(cells, "Index").sum()
        self.tangencies = np.count_nonzero(~inner)
        _, first = np.unique(support.cell_array(regions, "RegionId"), return_index=True)
        self.areas = np.sort(support.cell_array(regions, "RegionArea")[first])

    def used(self, name):
        return list(support.field_array(self.outputs[0], name))


class Case(unittest.TestCase):
    def analyse(self, data, warning=None, **properties):
        """Expects no error, and no warning but the one that matches the pattern `warning`."""
        result = Result(data, **properties)
        self.assertEqual(result.errors, [])
        self.assertEqual(len(result.warnings), 0 if warning is None else 1, result.warnings)
        if warning is not None:
            self.assertRegex(result.warnings[0], warning)
        return result

    def assert_true_points(self, result, offset=0, tolerance=CELL):
        """The four degenerate points of the formula, and no other."""
        flat = (result.points - offset) @ AXES
        found = flat[:, 0] + 1j * flat[:, 1]
        self.assertEqual(len(found), 4)
        for place, index in zip(WEDGES + TRISECTORS, [0.5, 0.5, -0.5, -0.5]):
            nearest = np.argmin(abs(found - place))
            self.assertLess(abs(found[nearest] - place), tolerance)
            self.assertEqual(result.indices[nearest], index)

    def assert_reference(self, result, offset=0, tolerance=1e-6):
        """The topology of the plain six components on the plain triangles."""
        plain = Result(plane(S=STRESS))
        self.assert_true_points(result, offset)
        distances = np.linalg.norm((result.points - offset)[:, None] - plain.points, axis=2)
        self.assertLess(distances.min(axis=1).max(), tolerance)
        self.assertEqual((result.index_sum, result.tangencies), (1, plain.tangencies))
        self.assertEqual(result.outputs[1].GetNumberOfCells(), plain.outputs[1].GetNumberOfCells())
        # Separatrices move by a part of a cell when coordinates are rounded otherwise.
        np.testing.assert_allclose(result.areas, plain.areas, atol=CELL / 4 + 2 * tolerance)

    def assert_refused(self, data, pattern, **properties):
        result = Result(data, **properties)
        self.assertEqual(len(result.errors), 1, result.errors)
        self.assertRegex(result.errors[0], pattern)
        self.assertNotEqual(result.filter.GetErrorCode(), 0)
        self.assertEqual([output.GetNumberOfPoints() for output in result.outputs], [0, 0, 0])
