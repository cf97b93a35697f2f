"""CurvatureTensor on the meshes that VTK's sources make, and the umbilics that follow from it."""

import unittest

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkMultiBlockDataSet, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkAppendFilter
from vtkmodules.vtkFiltersSources import vtkSphereSource

import support
from support import dlf

RADII = np.array([1, 0.8, 0.6])


def positions_and_faces(data):
    return support.points(data).copy(), np.array(support.cells(data.GetPolys()))


def globe(resolution):
    """A unit sphere of meridians and parallels, in single precision and with polar slivers."""
    source = support.run(
        vtkSphereSource, Radius=1, ThetaResolution=resolution, PhiResolution=resolution)
    return positions_and_faces(source.GetOutput())


def curvature(data, **properties):
    return support.run(dlf.vtkCurvatureTensor, data, **properties).GetOutput()


class Curvature(unittest.TestCase):
    def test_an_ellipsoid_has_its_four_umbilics(self):
        share = (RADII[0]**2 - RADII[1]**2) / (RADII[0]**2 - RADII[2]**2)
        umbilic = RADII * np.sqrt([share, 0, 1 - share])
        even = support.run(dlf.vtkTensorFieldExample, Example=2, Resolution=124, Radii=(1, 1, 1))
        positions, faces = positions_and_faces(even.GetOutput())
        uneven = positions + np.random.default_rng(1).uniform(-0.007, 0.007, positions.shape)
        uneven /= np.linalg.norm(uneven, axis=1, keepdims=True)
        for sphere, faces in ((positions, faces), (uneven, faces), globe(124)):
            self.assertAlmostEqual(len(faces), 30000, delta=500)
            cells = support.run(
                dlf.vtkLineFieldTopology, curvature(support.polydata(sphere * RADII, faces)),
                RobustnessThreshold=0.05).GetOutput(0)
            self.assertEqual(support.point_array(cells, "TypeName"), ["Wedge"] * 4)
            found = support.points(cells)
            self.assertLess(np.linalg.norm(abs(found) - umbilic, axis=1).max(), 0.03)
            self.assertEqual(len({tuple(np.sign(point[::2])) for point in found}), 4)

    def test_principal_curvatures_of_a_torus(self):
        torus = support.run(dlf.vtkTensorFieldExample, Example=3).GetOutput()
        result = curvature(torus)
        x, y, _ = support.points(result).T
        along = (1 - 1 / np.hypot(x, y)) / 0.4
        for name, exact in {"Maximum": 2.5, "Minimum": along, "Mean": (2.5 + along) / 2,
                            "Gaussian": 2.5 * along}.items():
            np.testing.assert_allclose(
                support.point_array(result, name + "Curvature"), exact, atol=0.02)
        np.testing.assert_allclose(support.point_array(result, "CurvatureTensor"),
                                   support.point_array(torus, "Tensor"), atol=0.02)
        direction = support.point_array(result, "MinimumCurvatureDirection")
        np.testing.assert_allclose(
            abs(direction[:, 1] * x - direction[:, 0] * y), np.hypot(x, y), rtol=1e-4)
        self.assertIsNone(torus.GetPointData().GetArray("CurvatureTensor"))

    def test_blocks_of_loose_triangles_wound_inward(self):
        positions, faces = globe(16)
        blocks = vtkMultiBlockDataSet()
        for i in range(2):
            corners = 2 * positions[faces[i::2, ::-1].ravel()]
            blocks.SetBlock(i, support.polydata(corners, np.arange(len(corners)).reshape(-1, 3)))
        for flip, sign in ((False, 1), (True, -1)):
            result = curvature(blocks, FlipNormals=flip)
            np.testing.assert_allclose(
                support.point_array(result, "MeanCurvature"), sign / 2, atol=1e-3)
            np.testing.assert_allclose(support.point_array(result, "CurvatureNormal"),
                                       sign * support.points(result) / 2, atol=1e-3)

    def test_the_outside_of_a_solid(self):
        result = support.fetch(simple.CurvatureTensor(Input=simple.Wavelet(), SmoothingRadius=1))
        mean = support.point_array(result, "MeanCurvature")
        to_edge = 10 - np.sort(abs(support.points(result)), axis=1)[:, 1]
        self.assertLess(abs(mean[to_edge > 7]).max(), 1e-3)
        self.assertGreater(mean[to_edge == 0].min(), 0.1)
        self.assertIsNotNone(result.GetPointData().GetArray("RTData"))

    def test_solids_that_meet_but_for_rounding_are_one_body(self):
        blocks = vtkMultiBlockDataSet()
        for block, start in enumerate([0, 0.3]):
            image = vtkImageData()
            image.SetDimensions(4, 4, 4)
            image.SetSpacing(0.1, 0.1, 0.1)
            image.SetOrigin(start, 0, 0)
            grid = support.run(vtkAppendFilter, image, OutputPointsPrecision=1).GetOutput()
            blocks.SetBlock(block, grid)
        self.assertNotEqual(3 * 0.1, 0.3)
        # The outside of a box of 6 x 3 x 3 cells, with two triangles for each face.
        self.assertEqual(curvature(blocks).GetNumberOfCells(), 2 * (4 * 18 + 2 * 9))

    def test_unused_points_get_nan(self):
        positions, faces = globe(8)
        result = curvature(support.polydata(np.vstack([[5, 5, 5], positions]), faces + 1))
        np.testing.assert_allclose(support.point_array(result, "GaussianCurvature"),
                                   [np.nan] + [1] * len(positions), atol=1e-3)

    def test_no_surface_is_an_error(self):
        with support.messages() as log:
            result = support.run(dlf.vtkCurvatureTensor, vtkPolyData())
        self.assertEqual(len(log.errors), 1)
        self.assertNotEqual(result.GetErrorCode(), 0)
