"""JoinAngle and SmoothLines on real results, and the first picture that a user gets."""

import unittest

import numpy as np
from paraview import simple

import support
import tilted
from support import cell_array, dlf, point_array

PLATE = support.ROOT / "Examples/data/ccx_biaxial.vtu"
CONNECTION = 3


def surface(name):
    return support.read(support.data_path(f"surfaces/{name}.vtp"))


def joined(data, **properties):
    return support.run(dlf.vtkLineFieldTopology, data, JoinAngle=2, **properties)


class Joined(unittest.TestCase):
    def assert_counts(self, data, lines, connections, regions):
        result = joined(data)
        ends = cell_array(result.GetSeparatrices(), "EndType")
        self.assertEqual((len(ends), np.count_nonzero(ends == CONNECTION)), (lines, connections))
        self.assertEqual(len(np.unique(cell_array(result.GetRegions(), "RegionId"))), regions)
        cells = result.GetCriticalCells()
        trisectors = point_array(cells, "CriticalId")[point_array(cells, "Type") == 1]
        self.assertEqual(len(trisectors), 2)
        for line in np.flatnonzero(ends == CONNECTION):
            self.assertCountEqual(trisectors, [cell_array(result.GetSeparatrices(), name)[line]
                                               for name in ("SourceId", "DestinationId")])

    def test_the_eye_round_a_hole(self):
        self.assert_counts(support.read(PLATE), 4, 2, 3)

    def test_a_square_pulled_at_its_corners(self):
        self.assert_counts(surface("tum_square"), 5, 1, 4)

    def test_total_lengths_on_curved_surfaces(self):
        for name, limits in ("psl_dome", (8.5, 10)), ("spot", (18, 24)), ("boot", (75, 75)):
            data = surface(name)
            diagonal, threshold = data.GetLength(), 0
            if name != "psl_dome":
                threshold = 0.2
                data = support.run(
                    dlf.vtkCurvatureTensor, data, SmoothingRadius=0.02 * diagonal).GetOutput()
            for family, limit in enumerate(limits):
                with self.subTest(name, family=family), support.messages():
                    lines = joined(data, Eigenline=family, RobustnessThreshold=threshold)
                    length = cell_array(lines.GetSeparatrices(), "Length").sum()
                    self.assertLess(length / diagonal, limit)

    def test_going_back_to_zero_gives_the_exact_lines(self):
        data = support.read(PLATE)
        result = joined(data, SmoothLines=True)
        result.SetJoinAngle(0)
        result.SmoothLinesOff()
        result.Update()
        exact = support.run(dlf.vtkLineFieldTopology, data)
        for port in range(3):
            np.testing.assert_array_equal(
                support.points(result.GetOutput(port)), support.points(exact.GetOutput(port)))

    def test_a_scalar_is_not_joined_silently(self):
        data = support.polydata(tilted.FLAT, tilted.TRIANGLES, h=tilted.Q.real)
        with support.messages() as log:
            joined(data, Field="h", FieldType=5)
        self.assertRegex("".join(log.warnings), "JoinAngle")

    def test_lines_carry_the_anisotropy_and_regions_the_input(self):
        def q(positions):
            return np.conj(positions @ [1, 1j, 0] - 0.11 - 0.23j)

        data = support.polydata(tilted.FLAT, tilted.TRIANGLES, S=support.tensors(q(tilted.FLAT)))
        topology = joined(data, SmoothLines=True, MaximumSeparatrixLength=0.8)
        eigenlines = support.run(dlf.vtkEigenlines, data, SmoothLines=True).GetOutput()
        for lines in topology.GetSeparatrices(), eigenlines:
            # The last point of a shortened line is interpolated.
            np.testing.assert_allclose(
                point_array(lines, "Anisotropy"), abs(q(support.points(lines))), atol=1e-4)
        for output in topology.GetRegions(), eigenlines:
            np.testing.assert_allclose(
                point_array(output, "S"), support.tensors(q(support.points(output))), atol=1e-12)


class FirstPicture(unittest.TestCase):
    def test_defaults(self):
        first = simple.SimplifiedTopology(Input=simple.OpenDataFile(str(PLATE)))
        self.assertEqual(support.fetch(first, 1).GetNumberOfCells(), 4)
        self.assertEqual(
            (first.JoinAngle, first.SmoothLines, first.RobustnessThreshold), (2, 1, 0.05))

    def test_a_body_is_cut_at_its_edges_and_a_shell_is_not(self):
        block = simple.Calculator(
            Input=simple.Wavelet(), ResultArrayName="V", Function="iHat + 2*jHat + 4*kHat")
        skin = simple.ExtractSurface(Input=block)
        half = simple.Clip(Input=skin)
        for data, euler in (block, 6), (skin, 6), (half, 1):
            with support.messages() as log:
                cells = support.fetch(simple.SimplifiedTopology(
                    Input=data, Field=["POINTS", "V"], FieldType="Direction"))
            self.assertEqual(point_array(cells, "Index").sum(), euler)
            self.assertEqual(log.errors + log.warnings, [])
