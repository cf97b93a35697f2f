"""DegeneratePoints on solver results and images."""

import struct
import tempfile
import unittest
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet
from vtkmodules.vtkImagingCore import vtkExtractVOI

import support
from movies import image
from support import dlf, point_array, points

DATA = support.ROOT / "Examples/data"
ANGLE = dlf.vtkDegeneratePoints.ANGLE


def find(data, **properties):
    return support.run(dlf.vtkDegeneratePoints, data, **properties)


def in_order(rows):
    return rows[np.lexsort(np.round(rows, 4).T)]


class Stress(unittest.TestCase):
    def test_kirsch_has_four_points_on_its_hole(self):
        plate = support.read(DATA / "ccx_kirsch.vtu")
        for field in "S", "E":
            found = find(plate, Field=field).GetPoints()
            x, y, _ = points(found).T
            self.assertEqual(point_array(found, "ClassName"), ["Boundary"] * 4)
            self.assertEqual(len(set(zip(x > 0, y > 0))), 4)
            np.testing.assert_allclose(np.hypot(x, y), 10, atol=0.02)
            np.testing.assert_allclose(np.degrees(np.arctan(abs(y / x))), 30, atol=0.01)

    def test_biaxial_has_two_stars_and_none_on_its_boundary(self):
        run = find(support.read(DATA / "ccx_biaxial.vtu"))
        found, rays = run.GetPoints(), run.GetRays()
        self.assertEqual(point_array(found, "ClassName"), ["Star"] * 2)
        self.assertFalse(point_array(found, "IsOnBoundary").any())
        owners = support.cell_array(rays, "PointId")
        np.testing.assert_array_equal(owners, [0, 0, 0, 1, 1, 1])
        np.testing.assert_array_equal(points(rays)[::2], points(found)[owners])
        # The plate is symmetric about the x axis, so one leg of each lies on it.
        legs = points(rays)[1::2] - points(rays)[::2]
        self.assertEqual(np.count_nonzero(abs(legs[:, 1] / legs[:, 0]) < 0.05), 2)

    def test_values_on_cells_give_the_point_of_a_quarter_plate(self):
        found = find(support.read(support.data_path("surfaces/foam_platehole.vtp"))).GetPoints()
        (x, y, _), = points(found)
        self.assertAlmostEqual(np.degrees(np.arctan2(y, x)), 30, delta=2)

    def assert_same_as_topology(self, data, **properties):
        with support.messages():
            cells = support.run(dlf.vtkLineFieldTopology, data, **properties).GetCriticalCells()
            found = find(data, **properties).GetPoints()
        ours, theirs = (
            np.column_stack([points(each), point_array(each, "Type")])[
                point_array(each, "IsOnBoundary") == 0] for each in (found, cells))
        self.assertEqual(ours.shape, theirs.shape)
        misses = np.linalg.norm(ours[:, None] - theirs, axis=2).min(axis=0, initial=np.inf)
        self.assertLess(misses.max(initial=0), 1e-4 * data.GetLength())

    def test_inner_points_are_those_of_the_topology(self):
        noisy = support.run(dlf.vtkTensorFieldExample, Noise=0.05, Jitter=1).GetOutput()
        for properties in {}, {"RobustnessThreshold": 0.1}, {"SmoothingRadius": 0.03}:
            self.assert_same_as_topology(noisy, **properties)

    def test_inner_points_of_solver_results(self):
        for name in "originals/notch.vtk", "surfaces/psl_dome.vtp", "surfaces/tum_demo2d.vtp":
            with self.subTest(name):
                self.assert_same_as_topology(support.read(support.data_path(name)), CreaseAngle=30)


def write_tiff(path, rows):
    """32-bit floats with the top row first, as cameras and image programs write them."""
    height, width = rows.shape
    tags = [(256, width), (257, height), (258, 32), (259, 1), (262, 1), (273, 8), (277, 1),
            (278, height), (279, 4 * rows.size), (339, 3)]
    path.write_bytes(
        struct.pack("<2sHI", b"II", 42, 8 + 4 * rows.size) + rows.astype("<f4").tobytes()
        + struct.pack("<H", len(tags))
        + b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags) + bytes(4))


class Images(unittest.TestCase):
    def setUp(self):
        y, x = np.indices((40, 48))
        waves = np.sin(2 * np.pi * (x + 0.3) / 24) + 1j * np.sin(2 * np.pi * (y + 0.4) / 40)
        self.clean = np.angle(waves) / 2
        self.noisy = self.clean + np.random.default_rng(1).normal(0, 0.4, self.clean.shape)

    def test_rolling_a_periodic_image_only_moves_its_points(self):
        for on_cells in False, True:
            for settings in {}, {"RobustnessThreshold": 0.6}, {"SmoothingRadius": 2}:
                found = [find(image(np.roll(self.noisy, shift, (1, 0)), on_cells=on_cells),
                              FieldType=ANGLE, Periodic=(1, 1, 0), **settings).GetPoints()
                         for shift in ((0, 0), (13, 29))]
                still, rolled = (np.column_stack([points(each)[:, :2], point_array(each, "Index")])
                                 for each in found)
                still[:, :2] = (still[:, :2] + (13, 29)) % (48, 40)
                self.assertGreaterEqual(len(still), 8)
                self.assertEqual(still[:, 2].sum(), 0)
                np.testing.assert_allclose(in_order(rolled), in_order(still), atol=1e-6)

    def test_smoothing_takes_the_tensor_and_not_the_angle(self):
        turns = np.random.default_rng(2).integers(-3, 4, self.noisy.shape)
        found = [find(image(angles), FieldType=ANGLE, Periodic=(1, 1, 1), SmoothingRadius=3)
                 for angles in (self.noisy, self.noisy + np.pi * turns)]
        self.assertEqual(found[0].GetPoints().GetNumberOfPoints(), 8)
        # The solver may leave 1e-6 of the field, which takes several cells to change.
        np.testing.assert_allclose(*(points(each.GetPoints()) for each in found), atol=2e-5)

    def test_blocks_of_one_image_are_periodic_together(self):
        whole, blocks = image(self.clean), vtkMultiBlockDataSet()
        for i, columns in enumerate([(0, 20), (20, 47)]):
            part = support.run(vtkExtractVOI, whole, VOI=(*columns, 0, 39, 0, 0))
            blocks.SetBlock(i, part.GetOutput())
        found = [in_order(points(find(data, FieldType=ANGLE, Periodic=(1, 1, 0)).GetPoints()))
                 for data in (whole, blocks)]
        self.assertEqual(len(found[0]), 8)
        np.testing.assert_allclose(*found, atol=1e-9)

    def test_the_rows_of_a_tiff_decide_the_sign(self):
        row, column = np.indices((20, 30))
        # As the picture is seen, a +1/2 defect near its top, with the tail to the right.
        degrees = np.degrees(np.arctan2(5.5 - row, column - 12.5)) / 2
        path = Path(self.enterContext(tempfile.TemporaryDirectory())) / "angles.tif"
        write_tiff(path, degrees)
        reader = simple.TIFFSeriesReader(FileNames=[str(path)], ReadAsImageStack=0)
        for scale, index in (1, -0.5), (-1, 0.5):
            found = support.fetch(simple.DegeneratePoints(
                Input=reader, FieldType="Angle in Degrees", AngleScale=scale))
            np.testing.assert_allclose(points(found), [[12.5, 5.5, 0]], atol=0.3)
            self.assertEqual(point_array(found, "Index")[0], index)

    def test_an_array_of_the_input_keeps_its_values_under_another_name(self):
        data = image(self.clean)
        support.add_array(data.GetPointData(), "Index", np.full(self.clean.size, 7.0))
        found = find(data, Field="Angle", FieldType=ANGLE).GetPoints()
        np.testing.assert_allclose(point_array(found, "InputIndex"), 7)
        self.assertEqual(set(point_array(found, "Index")), {0.5, -0.5})
        self.assertIsNotNone(data.GetPointData().GetArray("Index"))

    def test_errors_name_the_cure(self):
        volume = support.fetch(simple.Wavelet())
        plate = support.read(DATA / "ccx_kirsch.vtu")
        for data, properties, cure in [
                (volume, {"FieldType": ANGLE, "Periodic": (1, 1, 1)}, "Extract Subset"),
                (plate, {"Periodic": (1, 0, 0)}, "Resample To Image"),
                (image(self.clean), {"FieldType": dlf.vtkDegeneratePoints.SCALAR}, "Angle"),
                (plate, {"RayLength": float("nan")}, "RayLength")]:
            with self.subTest(cure), support.messages() as log:
                run = find(data, **properties)
                self.assertIn(cure, "".join(log.errors))
                self.assertEqual(run.GetPoints().GetNumberOfPoints(), 0)
