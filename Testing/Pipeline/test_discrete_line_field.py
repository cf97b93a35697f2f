"""DiscreteLineField, and LineFieldTopology on a Matching or a Scalar."""

import tempfile
import unittest
from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkImageData, vtkMultiBlockDataSet

import support
from support import cell_array, dlf, point_array, points, run

Topology = dlf.vtkLineFieldTopology
SCALAR, MATCHING = Topology.SCALAR, Topology.MATCHING


def example(**properties):
    return support.fetch(simple.TensorFieldExample(**properties))


def hills(size=31):
    """sin(5x + 0.2) sin(4y + 0.1), which has 3 minima, 3 maxima and 9 saddles off the edge."""
    positions, triangles = support.grid(size)
    x, y = positions[:, 0], positions[:, 1]
    return support.polydata(positions, triangles, height=np.sin(5 * x + 0.2) * np.sin(4 * y + 0.1))


def octahedron(*lines):
    """Its cells are the lines and then 8 triangles. Points 4 and 5 are the poles."""
    data = support.polydata(
        [[1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]],
        [[i, (i + 1) % 4, pole] for pole in (4, 5) for i in range(4)])
    data.SetLines(vtkCellArray())
    for line in lines:
        data.GetLines().InsertNextCell(len(line), line)
    return data


def reloaded(data, suffix=".vtp", **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / f"field{suffix}"
        source = support.producer(data)
        if suffix == ".vtu":
            source = simple.AppendDatasets(Input=source)
        simple.SaveData(str(path), source, **options)
        return support.read(path)


def region_areas(topology):
    regions = topology.GetRegions()
    _, first = np.unique(cell_array(regions, "RegionId"), return_index=True)
    return np.sort(cell_array(regions, "RegionArea")[first])


class Case(unittest.TestCase):
    def assert_same(self, a, b, areas=True):
        for name in ("CriticalId", "Index", "Type", "IsOnBoundary"):
            np.testing.assert_array_equal(*(point_array(t.GetOutput(0), name) for t in (a, b)))
        np.testing.assert_allclose(points(a.GetOutput(0)), points(b.GetOutput(0)), atol=1e-9)
        for name in ("SourceId", "DestinationId", "EndType"):
            np.testing.assert_array_equal(*(cell_array(t.GetOutput(1), name) for t in (a, b)))
        self.assertEqual(len(region_areas(a)), len(region_areas(b)))
        if areas:
            np.testing.assert_allclose(region_areas(a), region_areas(b), rtol=1e-6, atol=1e-9)

    def assert_refused(self, filter_class, data, text, **properties):
        with support.messages() as log:
            algorithm = run(filter_class, data, **properties)
        self.assertEqual(len(log.errors), 1)
        self.assertIn(text, log.errors[0])
        for port in range(algorithm.GetNumberOfOutputPorts()):
            self.assertEqual(algorithm.GetOutput(port).GetNumberOfPoints(), 0)


class WrittenOut(Case):
    def test_a_saved_line_field_has_the_topology_of_its_tensors(self):
        for data in (example(Resolution=21, Noise=0.1, Jitter=1),
                     example(Example="Ellipsoid", Resolution=15, Noise=0.05),
                     example(Example="Torus", Resolution=15, Noise=2)):
            field = run(dlf.vtkDiscreteLineField, data, SlotsPerEdge=6).GetOutput()
            for copy in (reloaded(field), reloaded(field, DataMode="Ascii"),
                         reloaded(field, ".vtu")):
                for area in (0, 0.01):
                    self.assert_same(
                        run(Topology, copy, FieldType=MATCHING, MinimumRegionArea=area),
                        run(Topology, data, SlotsPerEdge=6, MinimumRegionArea=area))

    def test_a_saved_gradient_has_the_topology_of_its_scalar(self):
        field = run(dlf.vtkDiscreteLineField, hills(), FieldType=SCALAR, Field="height").GetOutput()
        self.assert_same(run(Topology, reloaded(field), FieldType=MATCHING),
                         run(Topology, hills(), FieldType=SCALAR, Field="height"), areas=False)

    def test_a_file_of_version_1_still_opens(self):
        data = support.read(support.ROOT / "Testing/Data/line_field_version_1.vtp")
        cells = run(Topology, data).GetCriticalCells()
        inner = point_array(cells, "IsOnBoundary") == 0
        self.assertEqual(point_array(cells, "TypeName")[inner.argmax()], "Trisector")
        np.testing.assert_allclose(points(cells)[inner], [[0.2, -0.3, 0]], atol=1e-9)
        self.assertEqual(point_array(cells, "Index").sum(), 1)

    def test_the_arrays_describe_the_matching(self):
        source = example(Example="Ellipsoid", Resolution=15)
        field = run(dlf.vtkDiscreteLineField, source).GetOutput()
        starts, ends = np.array(support.cells(field.GetLines())).T
        np.testing.assert_array_equal(np.sort(starts), np.arange(field.GetNumberOfPoints()))
        np.testing.assert_allclose(point_array(field, "MatchedEdge")[starts],
                                   points(field)[ends] - points(field)[starts], atol=1e-7)
        self.assertEqual(cell_array(field, "FaceIndex").sum(), 2)
        self.assertEqual(np.bincount(cell_array(field, "CellKind"))[1:].tolist(),
                         [4, 0, len(starts)])

    def test_directions_are_followed(self):
        positions, triangles = support.grid(9)
        data = support.polydata(positions, triangles, fibre=np.tile([3.0, 1, 0], (81, 1)))
        field = run(dlf.vtkDiscreteLineField, data, SlotsPerEdge=64,
                    FieldType=Topology.DIRECTION).GetOutput()
        x, y, _ = point_array(field, "MatchedEdge").T
        self.assertAlmostEqual(np.angle(((x + 1j * y) ** 2).sum()) / 2, np.arctan2(1, 3), 2)

    def test_auto_recognises_it_in_paraview_but_not_what_is_made_from_it(self):
        source = simple.TensorFieldExample(Resolution=21)
        topology = simple.LineFieldTopology(Input=simple.DiscreteLineField(Input=source))
        cells = support.fetch(topology)
        self.assertEqual(support.field_array(cells, "FieldType"), ["Matching"])
        self.assertEqual((point_array(cells, "IsOnBoundary") == 0).sum(), 4)
        regions = support.fetch(topology, 2)
        self.assertFalse(regions.GetFieldData().HasArray("DiscreteLineFieldVersion"))

    def test_critical_cells_move_with_the_points(self):
        field = simple.DiscreteLineField(Input=simple.TensorFieldExample(Resolution=21))
        moved = simple.Transform(Input=field)
        moved.Transform.Translate = [10, 0, 0]
        before, after = (run(Topology, support.fetch(proxy)) for proxy in (field, moved))
        np.testing.assert_allclose(
            points(after.GetOutput(0)) - [10, 0, 0], points(before.GetOutput(0)), atol=0.02)

    def test_refusals(self):
        data = example(Resolution=101)
        field = run(dlf.vtkDiscreteLineField, example(Resolution=5)).GetOutput()
        for text, given, properties in [
                ("Lower SlotsPerEdge", data, {"SlotsPerEdge": 64, "MemoryLimit": 100}),
                ("raise MemoryLimit", hills(101),
                 {"FieldType": SCALAR, "Field": "height", "MemoryLimit": 1}),
                ("even number", data, {"SlotsPerEdge": 7}),
                ("already", field, {})]:
            with self.subTest(text):
                self.assert_refused(dlf.vtkDiscreteLineField, given, text, **properties)
        self.assert_refused(dlf.vtkEigenlines, field, "has no tensors")
        support.field_array(field, "DiscreteLineFieldVersion")[0] = 2
        self.assert_refused(Topology, field, "later format")


class Matching(Case):
    def test_unmatched_vertices_are_critical(self):
        data = octahedron([0, 4], [1, 4], [2, 4], [3, 4])
        topology = run(Topology, data, FieldType=MATCHING)
        cells = topology.GetCriticalCells()
        self.assertEqual(point_array(cells, "TypeName"),
                         ["Wedge"] * 4 + ["Trisector"] * 4 + ["Critical vertex"] * 2)
        self.assertEqual(point_array(cells, "Index").tolist(), [0.5] * 4 + [-0.5] * 4 + [1, 1])
        self.assertEqual(points(cells)[8:].tolist(), [[0, 0, 1], [0, 0, -1]])
        destinations = cell_array(topology.GetSeparatrices(), "DestinationId")
        self.assertEqual(np.bincount(destinations)[8:].tolist(), [12, 4])
        self.assertAlmostEqual(region_areas(topology).sum(), 4 * np.sqrt(3))

    def test_an_error_names_the_cell(self):
        for text, lines in [
                ("Cell 1, the line from point 4 to point 5, is no edge", [[0, 1], [4, 5]]),
                ("Cell 2, the line from point 0 to point 4, starts where cell 0",
                 [[0, 1], [1, 2], [0, 4]]),
                ("Cell 1, the line from point 1 to point 0, runs back along cell 0",
                 [[0, 1], [1, 0]]),
                ("Cell 0, the line from point 2 to point 2", [[2, 2]]),
                ("Cell 0 is a line of 3 points", [[0, 1, 2]]),
                ("Cell 0 uses a point that is out of range", [[0, 6]])]:
            with self.subTest(text):
                self.assert_refused(Topology, octahedron(*lines), text, FieldType=MATCHING)
        for text, polygon in [("Cell 9 is the third polygon", [0, 1, 2]),
                              ("Cell 9 has a side from point 0 to point 0", [0, 0, 2]),
                              ("Cell 9 is a polygon of fewer", [0, 2])]:
            data = octahedron([0, 1])
            data.GetPolys().InsertNextCell(len(polygon), polygon)
            with self.subTest(text):
                self.assert_refused(Topology, data, text, FieldType=MATCHING)

    def test_other_input_is_refused(self):
        marked, broken = octahedron(), octahedron()
        support.add_array(marked.GetPointData(), "IsExit", np.arange(6) // 5)
        points(broken)[3, 0] = np.nan
        blocks, image = vtkMultiBlockDataSet(), vtkImageData()
        blocks.SetBlock(0, octahedron())
        blocks.SetBlock(1, octahedron())
        image.SetDimensions(3, 3, 1)
        bow_tie = support.polydata(support.grid(3)[0], [[0, 1, 4], [4, 7, 8]])
        for text, data in [("Point 5 is marked as an exit", marked), ("Point 3 has", broken),
                           ("Merge Blocks", blocks), ("structured grid", image),
                           ("Vertex 4 joins faces", bow_tie)]:
            with self.subTest(text):
                self.assert_refused(Topology, data, text, FieldType=MATCHING)


class Scalar(Case):
    def test_finds_the_extrema_and_saddles_of_a_formula(self):
        topology = run(Topology, hills(61), FieldType=SCALAR, Field="height")
        cells = topology.GetCriticalCells()
        self.assertEqual(point_array(cells, "Index").sum(), 1)
        x, y, _ = points(cells).T
        inner = (abs(x) < 0.95) & (abs(y) < 0.95)
        for dimension, height, name, number in [
                (0, -1, "Critical vertex", 3), (1, 0, "Saddle", 9), (2, 1, "Critical vertex", 3)]:
            chosen = np.flatnonzero(inner & (point_array(cells, "CellDimension") == dimension))
            self.assertEqual([point_array(cells, "TypeName")[i] for i in chosen], [name] * number)
            np.testing.assert_allclose(point_array(cells, "height")[chosen], height, atol=0.03)
        self.assertAlmostEqual(region_areas(topology).sum(), 4)
        regions = topology.GetRegions()
        x, y, _ = points(regions).T
        np.testing.assert_allclose(
            point_array(regions, "height"), np.sin(5 * x + 0.2) * np.sin(4 * y + 0.1), atol=0.02)

    def test_takes_cell_values_and_masks_what_is_not_finite(self):
        data = hills()
        centres = points(data)[np.array(support.cells(data.GetPolys()))].mean(axis=1)
        bowl = (centres ** 2).sum(axis=1)
        bowl[np.linalg.norm(centres - [0.6, 0.6, 0], axis=1) < 0.2] = np.nan
        support.add_array(data.GetCellData(), "bowl", bowl)
        with support.messages() as log:
            cells = run(Topology, data, FieldType=SCALAR, Field="bowl").GetCriticalCells()
        self.assertIn("masked as holes", log.warnings[0])
        self.assertEqual(point_array(cells, "Index").sum(), 0)
        self.assertAlmostEqual(np.linalg.norm(points(cells), axis=1).min(), 0)

    def test_refuses_a_constant_and_warns_of_a_threshold(self):
        flat = support.polydata(*support.grid(4), height=np.ones(16))
        self.assert_refused(Topology, flat, "constant", FieldType=SCALAR, Field="height")
        with support.messages() as log:
            run(Topology, hills(), FieldType=SCALAR, Field="height", RobustnessThreshold=0.1)
        self.assertIn("no effect", log.warnings[0])
