"""The filters as parts of VTK's pipeline: changes, extents, pieces, ghosts and processes."""

import multiprocessing
import os
import resource
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import (
    vtkImageData, vtkPartitionedDataSet, vtkRectilinearGrid, vtkStructuredGrid)
from vtkmodules.vtkCommonExecutionModel import vtkTrivialProducer
from vtkmodules.vtkFiltersCore import vtkAppendFilter
from vtkmodules.vtkIOXML import vtkXMLImageDataReader, vtkXMLImageDataWriter
from vtkmodules.vtkImagingCore import vtkExtractVOI, vtkRTAnalyticSource

import support
import tilted
from support import add_array, cell_array, dlf, point_array
from tilted import FLAT, SIZE, TRIANGLES

ZERO = 0.11 + 0.23j


def wedge(positions, zero=ZERO):
    """A linear field, so its one degenerate point is found exactly."""
    return support.tensors(positions[:, 0] + 1j * positions[:, 1] - zero)


def noisy(positions, sigma):
    noise = np.random.default_rng(0).normal(0, sigma, (len(positions), 2)) @ [1, 1j]
    return support.tensors(tilted.deviator(positions) + noise)


def image(size, values):
    data = vtkImageData()
    data.SetDimensions(size, size, 1)
    data.SetOrigin(-1, -1, 0)
    data.SetSpacing(2 / (size - 1), 2 / (size - 1), 1)
    add_array(data.GetPointData(), "S", values)
    return data


def inner_points(topology):
    topology.Update()
    cells = topology.GetOutput(0)
    return support.points(cells)[point_array(cells, "IsOnBoundary") == 0] @ [1, 1j, 0]


class Changes(unittest.TestCase):
    def assert_zero(self, topology, zero):
        np.testing.assert_allclose(inner_points(topology), [zero], atol=1e-6)

    def test_values_written_in_place_are_seen_after_any_modified(self):
        data = support.polydata(FLAT, TRIANGLES, S=wedge(FLAT))
        producer = vtkTrivialProducer()
        producer.SetOutput(data)
        topology = support.run(dlf.vtkLineFieldTopology, InputConnection=producer.GetOutputPort())
        marked = [topology, producer, data, data.GetPointData(), data.GetPointData().GetArray("S")]
        for step, each in enumerate(marked):
            with self.subTest(each.GetClassName()):
                point_array(data, "S")[:] = wedge(FLAT, ZERO - 0.1 * step - 0.1)
                # A slider that moves at the same time must not hide the change.
                topology.SetMinimumRegionArea(1e-9 * (step + 1))
                each.Modified()
                self.assert_zero(topology, ZERO - 0.1 * step - 0.1)

    def test_sliders_do_not_read_again(self):
        data = support.polydata(FLAT, TRIANGLES, S=wedge(FLAT))
        topology = support.run(dlf.vtkLineFieldTopology, data)
        point_array(data, "S")[:] = wedge(FLAT, -ZERO)
        for name, value in [("MinimumRegionArea", 1e-9), ("RobustnessThreshold", 1e-9),
                            ("Eigenline", 1), ("MaximumSeparatrixLength", 0.5)]:
            getattr(topology, "Set" + name)(value)
            self.assert_zero(topology, ZERO)

    def test_sliders_in_paraview_do_not_read_again(self):
        # ParaView hands the filter a new shallow copy of each block for each run.
        whole = support.polydata(FLAT, TRIANGLES, S=noisy(FLAT, 0.3))
        point_array(whole, "S")[0] = np.nan
        blocks = vtkPartitionedDataSet()
        blocks.SetPartition(0, whole)
        for data in whole, blocks:
            with self.subTest(data.GetClassName()), support.messages() as log:
                source = support.producer(data)
                proxy = simple.SimplifyTensorField(Input=source, Field=["POINTS", "S"])
                results = []
                for threshold in 0.5, 0.1, 0.5:
                    proxy.RobustnessThreshold = threshold
                    output = support.fetch(proxy)
                    leaf = output if data is whole else output.GetPartition(0)
                    results.append(point_array(leaf, "TensorChange").copy())
                self.assertGreater(results[0].max(), 0)
                np.testing.assert_array_equal(results[0], results[2])
                # Each reading warns of the NaN.
                self.assertEqual(sum("NaN" in text for text in log.warnings), 1)
                whole.Modified()
                proxy.RobustnessThreshold = 0.2
                proxy.UpdatePipeline()
                self.assertEqual(sum("NaN" in text for text in log.warnings), 2)

    def test_new_coordinates_of_every_kind_of_grid(self):
        polygons = support.polydata(FLAT, TRIANGLES)
        append = support.run(vtkAppendFilter, support.polydata(FLAT, TRIANGLES))
        structured = vtkStructuredGrid()
        structured.SetDimensions(SIZE, SIZE, 1)
        structured.SetPoints(support.polydata(FLAT, TRIANGLES).GetPoints())
        lattice = vtkRectilinearGrid()
        lattice.SetDimensions(SIZE, SIZE, 1)
        lattice.SetXCoordinates(support.numpy_to_vtk(FLAT[:SIZE, 0].copy(), deep=True))
        lattice.SetYCoordinates(support.numpy_to_vtk(FLAT[:SIZE, 0].copy(), deep=True))
        for data in polygons, append.GetOutput(), structured, lattice, image(SIZE, wedge(FLAT)):
            with self.subTest(data.GetClassName()):
                add_array(data.GetPointData(), "S", wedge(FLAT))
                topology = support.run(dlf.vtkLineFieldTopology, data)
                self.assert_zero(topology, ZERO)
                if data.IsA("vtkImageData"):
                    data.SetOrigin(4, 4, 0)
                else:
                    for array in ([data.GetPoints().GetData()] if data.IsA("vtkPointSet")
                                  else [data.GetXCoordinates(), data.GetYCoordinates()]):
                        support.vtk_to_numpy(array)[:] += 5
                        array.Modified()
                # Only a slider asks for the run, so the filter must notice by itself.
                topology.SetMinimumRegionArea(1e-9)
                self.assert_zero(topology, ZERO + 5 + 5j)

    def test_a_buffer_that_moved_is_not_read(self):
        data = support.polydata(FLAT, TRIANGLES, S=wedge(FLAT))
        topology = support.run(dlf.vtkLineFieldTopology, data)
        for array in data.GetPoints().GetData(), data.GetPointData().GetArray("S"):
            array.Resize(100 * len(FLAT))
        support.points(data)[:] += [5, 0, 0]
        topology.SetEigenlineToMinor()
        self.assert_zero(topology, ZERO + 5)

    def test_missing_field_data(self):
        data = support.polydata(FLAT, TRIANGLES, S=noisy(FLAT, 0.1))
        data.SetFieldData(None)
        for name in ("LineFieldTopology", "SimplifyTensorField", "Eigenlines", "CurvatureTensor",
                     "DiscreteLineField", "LineFieldLayout"):
            with self.subTest(name):
                algorithm = support.run(getattr(dlf, "vtk" + name), data)
                algorithm.Modified()
                algorithm.Update()
                self.assertGreater(algorithm.GetOutputDataObject(0).GetNumberOfPoints(), 0)


class KeptStages(unittest.TestCase):
    """On meshes that are large enough for passes of several blocks."""

    FLAT, TRIANGLES = support.grid(230)

    def inputs(self):
        bent = self.FLAT + [0, 0, 0.2] * self.FLAT[:, :1] ** 2
        values = noisy(self.FLAT, 0.01)
        yield support.polydata(self.FLAT, self.TRIANGLES, S=values)
        yield support.polydata(bent, self.TRIANGLES, S=values)
        yield image(230, values)

    def assert_as_new(self, topology, data, **properties):
        for name, value in properties.items():
            getattr(topology, "Set" + name)(value)
        topology.Update()
        new = support.run(dlf.vtkLineFieldTopology, data, **properties)
        for port in range(3):
            self.assertGreater(new.GetOutput(port).GetNumberOfPoints(), 0)
            np.testing.assert_equal(support.contents(topology.GetOutput(port)),
                                    support.contents(new.GetOutput(port)))

    def test_a_slider_gives_the_result_of_a_new_filter(self):
        for data in self.inputs():
            for slider in {"MinimumRegionArea": 0.01}, {"RobustnessThreshold": 0.1}:
                self.assert_as_new(support.run(dlf.vtkLineFieldTopology, data), data, **slider)

    def test_so_does_a_new_time_step(self):
        for data in self.inputs():
            topology = support.run(dlf.vtkLineFieldTopology, data)
            add_array(data.GetPointData(), "S", wedge(self.FLAT))
            self.assert_as_new(topology, data)


class Extents(unittest.TestCase):
    def test_a_subset_downstream_does_not_shrink_the_input(self):
        data = image(61, noisy(support.grid(61)[0], 0.05))
        whole = support.run(dlf.vtkSimplifyTensorField, data, RobustnessThreshold=0.3).GetOutput()
        path = str(Path(self.enterContext(tempfile.TemporaryDirectory())) / "noisy.vti")
        writer = vtkXMLImageDataWriter()
        writer.SetInputData(data)
        writer.SetFileName(path)
        writer.Write()
        reader, simplify = vtkXMLImageDataReader(), dlf.vtkSimplifyTensorField()
        reader.SetFileName(path)
        simplify.SetInputConnection(reader.GetOutputPort())
        simplify.SetRobustnessThreshold(0.3)
        subset = support.run(
            vtkExtractVOI, InputConnection=simplify.GetOutputPort(), VOI=(10, 40, 20, 50, 0, 0))
        np.testing.assert_array_equal(
            point_array(subset.GetOutput(), "S").reshape(31, 31, 6),
            point_array(whole, "S").reshape(61, 61, 6)[20:51, 10:41])

    def test_seeds_have_an_extent_of_their_own(self):
        seeds = vtkRTAnalyticSource()
        seeds.SetWholeExtent(0, 0, -1, 1, 0, 0)
        uniform = image(SIZE, support.tensors(np.ones(len(FLAT), complex)))
        uniform.SetSpacing(0.2, 0.2, 1)
        uniform.SetOrigin(-2.01, -2.01, 0)
        with support.messages() as log:
            lines = support.run(dlf.vtkEigenlines, uniform, SourceConnection=seeds.GetOutputPort())
        self.assertEqual((log.errors, lines.GetOutput().GetNumberOfLines()), ([], 3))

    def test_streamed_pieces_add_up_to_the_whole(self):
        source, topology = dlf.vtkTensorFieldExample(), dlf.vtkLineFieldTopology()
        topology.SetInputConnection(source.GetOutputPort())
        indices = []
        for piece in range(3):
            topology.UpdatePiece(piece, 3, 0)
            if topology.GetOutput(0).GetNumberOfPoints():
                inner = point_array(topology.GetOutput(0), "IsOnBoundary") == 0
                indices += list(point_array(topology.GetOutput(0), "Index")[inner])
        self.assertEqual(sorted(indices), [-0.5, -0.5, 0.5, 0.5])


class Simplified(unittest.TestCase):
    def test_ghosts_equal_their_owners(self):
        positions, triangles = support.grid(61)
        centres = positions[triangles].mean(axis=1)
        for on_cells, values_of in (False, point_array), (True, cell_array):
            values = noisy(centres if on_cells else positions, 0.06)
            pieces, samples = vtkPartitionedDataSet(), []
            for side in 1, -1:
                cells = np.flatnonzero(side * centres[:, 1] < 0.5)
                points, corners = np.unique(triangles[cells], return_inverse=True)
                piece = support.polydata(positions[points], corners.reshape(-1, 3))
                is_ghost = side * centres[cells, 1] > 0
                add_array(piece.GetCellData(), "vtkGhostType", is_ghost.astype(np.uint8))
                samples.append(cells if on_cells else points)
                add_array(piece.GetAttributes(int(on_cells)), "S", values[samples[-1]])
                pieces.SetPartition(len(samples) - 1, piece)
            with support.messages():
                result = support.run(dlf.vtkSimplifyTensorField, pieces, RobustnessThreshold=0.3)
            _, *shared = np.intersect1d(*samples, return_indices=True)
            for name in "S", "TensorChange":
                first, second = (values_of(result.GetOutput().GetPartition(k), name)[shared[k]]
                                 for k in range(2))
                np.testing.assert_array_equal(first, second)
            self.assertGreater(np.count_nonzero(first), 20)
            np.testing.assert_array_equal(values_of(piece, "S"), values[samples[-1]])

    def test_curvature_directions_follow_their_tensor(self):
        ball = support.fetch(simple.Sphere(ThetaResolution=40, PhiResolution=30))
        positions = support.points(ball) * [1, 0.8, 0.6]
        positions *= np.random.default_rng(0).normal(1, 0.002, (len(positions), 1))
        before = support.run(dlf.vtkCurvatureTensor, support.polydata(
            positions, support.cells(ball.GetPolys()))).GetOutput()
        old = point_array(before, "MaximumCurvatureDirection").copy()
        with support.messages():
            after = support.run(
                dlf.vtkSimplifyTensorField, before, RobustnessThreshold=0.5).GetOutput()
        self.assertGreater(np.count_nonzero(point_array(after, "TensorChange") > 0.1), 20)
        matrices = point_array(after, "CurvatureTensor")[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]
        for name in "MaximumCurvature", "MinimumCurvature":
            directions = point_array(after, name + "Direction")
            np.testing.assert_allclose(np.einsum("nij,nj->ni", matrices, directions),
                                       point_array(after, name)[:, None] * directions, atol=0.05)
        np.testing.assert_array_equal(point_array(before, "MaximumCurvatureDirection"), old)


def count_points():
    source = support.run(dlf.vtkTensorFieldExample, Resolution=301)
    return len(inner_points(support.run(dlf.vtkLineFieldTopology, source.GetOutput())))


def in_a_forked_worker():
    count_points()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        return pool.apply_async(count_points).get(100)


def without_room_for_threads():
    used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + (200 << 20), resource.RLIM_INFINITY))
    return count_points()


@unittest.skipUnless(sys.platform == "linux", "needs fork and /proc")
class Processes(unittest.TestCase):
    def assert_four_points(self, function, threads):
        script = f"import test_pipeline; print('found', test_pipeline.{function.__name__}())"
        environment = os.environ | {
            "OMP_NUM_THREADS": str(threads), "OPENBLAS_NUM_THREADS": "1",
            "PYTHONDONTWRITEBYTECODE": "1",
            "PYTHONPATH": f"{Path(__file__).parent}:{os.environ['PYTHONPATH']}"}
        done = subprocess.run(["pvpython", "--dr", "-c", script], env=environment, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=300)
        self.assertIn("found 4", done.stdout)

    def test_a_forked_worker_does_not_hang(self):
        self.assert_four_points(in_a_forked_worker, 2)

    def test_threads_that_cannot_start_are_done_without(self):
        self.assert_four_points(without_room_for_threads, 64)
