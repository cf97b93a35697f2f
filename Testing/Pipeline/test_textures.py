"""FieldType Texture on what VTK's readers give. Testing/NumPy has the accuracy of the method."""

import tempfile
import unittest
from pathlib import Path

import movies
import numpy as np
import support
from paraview import simple
from support import dlf
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet
from vtkmodules.vtkIOImage import vtkJPEGWriter, vtkPNGWriter, vtkTIFFWriter
from vtkmodules.vtkImagingCore import vtkExtractVOI

TEXTURE = dlf.vtkLineFieldAlgorithm.TEXTURE
READERS = {"png": "PNGSeriesReader", "jpg": "JPEGSeriesReader", "tif": "TIFFSeriesReader"}
Y, X = np.indices((64, 72))


def comet(x=30.3, y=31.5, period=6):
    """Stripes round a half-line, from 0 to 1. They have a wedge whose tail is +X.

    Smoothing moves it from the end of that line by half a radius, into the bend. Some readers turn
    the rows over, so it is in the middle one.
    """
    return (1 + np.cos(2 * np.pi / period * np.hypot(np.minimum(X - x, 0), Y - y))) / 2


def grey_image(values=None, on_cells=False):
    values = comet() if values is None else values
    return movies.image(np.round(255 * values).astype(np.uint8), "Grey", on_cells)


class Textures(unittest.TestCase):
    def setUp(self):
        messages = support.messages()
        self.log = messages.__enter__()
        self.addCleanup(messages.__exit__, None, None, None)

    def tearDown(self):
        self.assertEqual(self.log.errors + self.log.warnings, [])

    def assertComet(self, points, position=(27.3, 31.5, 0), within=1):
        self.assertEqual(list(support.point_array(points, "Index")), [0.5])
        np.testing.assert_allclose(support.points(points)[0], position, atol=within)
        self.assertGreater(support.point_array(points, "Axis")[0, 0], 0.99)

    def test_the_files_of_pictures(self):
        grey = comet()
        cases = [(vtkPNGWriter, "png", 255, "u1", width) for width in (1, 2, 3, 4)] + [
            (vtkPNGWriter, "png", 65535, "u2", 1), (vtkJPEGWriter, "jpg", 255, "u1", 3),
            (vtkTIFFWriter, "tif", 4095, "u2", 1), (vtkTIFFWriter, "tif", 1, "f4", 1)]
        for writer_class, ending, white, kind, width in cases:
            channels = [grey, 1 - grey, 0.3 * grey][:1 if width < 3 else 3] + [1 + 0 * grey]
            data = movies.image((white * np.stack(channels[:width], axis=-1)).astype(kind), "Grey")
            data.GetPointData().SetActiveScalars("Grey")
            with self.subTest((ending, kind, width)), tempfile.TemporaryDirectory() as folder:
                path = str(Path(folder) / f"comet.{ending}")
                writer = writer_class()
                writer.SetInputData(data)
                writer.SetFileName(path)
                writer.Write()
                reader = getattr(simple, READERS[ending])(FileNames=[path])
                found = support.fetch(simple.DegeneratePoints(Input=reader, FieldType="Texture"))
                self.assertComet(found)
                self.assertEqual(support.field_array(found, "FieldType"), ["Texture"])
                self.assertAlmostEqual(support.field_array(found, "SmoothingRadius")[0], 6, delta=3)

    def test_on_cells_and_in_another_plane(self):
        data = grey_image(on_cells=True)
        data.SetDimensions(73, 1, 65)
        data.SetSpacing(0.5, 7, 0.5)
        data.SetOrigin(-0.25, 2, -0.25)
        found = support.run(dlf.vtkDegeneratePoints, data, FieldType=TEXTURE).GetOutput()
        self.assertComet(found, (13.65, 2, 15.75), 0.5)

    def test_blocks_make_one_picture(self):
        whole, blocks = grey_image(), vtkMultiBlockDataSet()
        for number, columns in enumerate([(0, 31), (31, 71)]):
            part = support.run(vtkExtractVOI, whole, VOI=(*columns, 0, 63, 0, 0))
            blocks.SetBlock(number, part.GetOutput())
        first, second = (support.run(dlf.vtkDegeneratePoints, data, FieldType=TEXTURE).GetOutput()
                         for data in (whole, blocks))
        np.testing.assert_allclose(support.points(first), support.points(second), atol=1e-4)
        simplified = support.run(dlf.vtkSimplifyTensorField, blocks, FieldType=TEXTURE)
        self.assertComet(
            support.run(dlf.vtkDegeneratePoints, simplified.GetOutputDataObject(0)).GetOutput())

    def test_each_filter(self):
        source = support.producer(grey_image())
        for name in ["LineFieldTopology", "SimplifiedTopology", "Eigenlines", "LineFieldLayout",
                     "PrincipalDirections", "DiscreteLineField", "SimplifyTensorField"]:
            found = support.fetch(getattr(simple, name)(Input=source, FieldType="Texture"))
            self.assertGreater(found.GetNumberOfCells(), 0, name)
            self.assertEqual(list(support.field_array(found, "SmoothingRadius")), [6])

    def test_the_table_of_regions_has_the_mean_grey(self):
        topology = support.run(dlf.vtkLineFieldTopology, grey_image(), FieldType=TEXTURE)
        rows = support.run(dlf.vtkRegionTable, topology.GetRegions()).GetOutputDataObject(1)
        means, areas = (support.vtk_to_numpy(rows.GetColumnByName(name))
                        for name in ("MeanGrey", "Area"))
        self.assertAlmostEqual(np.average(means, weights=areas), 255 * comet().mean(), delta=3)
        self.assertIsNone(rows.GetColumnByName("TensionShare"))

    def test_simplifying_adds_a_tensor_and_keeps_the_picture(self):
        for on_cells in False, True:
            data = grey_image(on_cells=on_cells)
            result = support.run(
                dlf.vtkSimplifyTensorField, data, FieldType=TEXTURE).GetOutputDataObject(0)
            array = support.cell_array if on_cells else support.point_array
            np.testing.assert_array_equal(array(result, "Grey"), array(data, "Grey"))
            self.assertEqual(data.GetPointData().HasArray("GlobalTensor"), 0)
            self.assertComet(support.run(dlf.vtkDegeneratePoints, result).GetOutput())

    def test_a_movie_keeps_the_radius_of_its_first_step(self):
        periods = [6, 8, 10]
        movie = movies.Movie(
            range(3), lambda t: grey_image(comet(28 + 2 * t, period=periods[int(t)])),
            "vtkImageData")
        tracker = movies.follow(movie, FieldType=TEXTURE)
        for first in 6, 9:
            periods[0] = first
            movie.Modified()
            tracker.UpdateTimeStep(2)
            self.assertEqual(tracker.GetOutput(1).GetNumberOfCells(), 1)
            self.assertComet(tracker.GetOutput(), (32 - first / 2, 31.5, 0), 2)
            self.assertEqual(support.field_array(tracker.GetOutput(1), "SmoothingRadius"), first)

    def test_auto_names_it_as_a_cure(self):
        grey = np.round(255 * comet()).astype(np.uint8)
        for channels in [[grey], [grey, 0 * grey + 255], [grey] * 3, [grey] * 3 + [0 * grey + 255]]:
            for name in "PNGImage", "RGB":
                data = movies.image(np.stack(channels, axis=-1), name)
                with support.messages() as log:
                    support.run(dlf.vtkDegeneratePoints, data)
                self.assertIn("'Texture'", "".join(log.errors + log.warnings))
                self.assertComet(
                    support.run(dlf.vtkDegeneratePoints, data, FieldType=TEXTURE).GetOutput())
