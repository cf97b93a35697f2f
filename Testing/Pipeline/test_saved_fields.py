"""LineFieldTopology reads what the package's LineField and VectorField save."""

import tempfile
import unittest
from pathlib import Path

import numpy as np
from paraview import simple

import linefields
import support
from support import cell_array, field_array, point_array, points

OCTAHEDRON = [[i, (i + 1) % 4, pole] for pole in (4, 5) for i in range(4)]
CORNERS = [[1, 0, 0], [0, 1, 0], [-1, 0, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]]


class Saved(unittest.TestCase):
    def opened(self, field, **properties):
        """The three outputs of the filter, which must have nothing to say."""
        with tempfile.TemporaryDirectory() as folder, support.messages() as log:
            path = Path(folder, "field.vtp")
            field.save(path)
            topology = simple.LineFieldTopology(Input=simple.OpenDataFile(str(path)), **properties)
            outputs = [support.fetch(topology, port) for port in range(3)]
        self.assertEqual(log.errors + log.warnings, [])
        return outputs

    def assert_indices(self, critical, field):
        self.assertEqual(sorted(point_array(critical, "Index")), sorted(
            [1] * (len(field.critical_vertices()) - field.cap_count())
            + [field.face_index(face) for face in field.critical_faces()]))

    def test_tensors_before_and_after_a_merge(self):
        positions, triangles = support.grid(12)
        z = positions[:, 0] + 1j * positions[:, 1]
        tensors = support.tensors((z + 0.43 - 0.21j) * np.conj(z - 0.37 + 0.12j))
        field = linefields.LineField.from_tensors(positions, triangles, tensors)
        critical, lines, regions = self.opened(field)
        direct = simple.LineFieldTopology(
            Input=support.producer(support.polydata(positions, triangles, S=tensors)),
            SlotsPerEdge=8)
        self.assertEqual(list(field_array(critical, "FieldType")), ["Matching"])
        np.testing.assert_allclose(*(np.sort(points(each), axis=0)
                                     for each in (critical, support.fetch(direct))), atol=1e-9)
        self.assertEqual(lines.GetNumberOfCells(), support.fetch(direct, 1).GetNumberOfCells())
        np.testing.assert_allclose(*(np.unique(cell_array(each, "RegionArea"))
                                     for each in (regions, support.fetch(direct, 2))), atol=1e-9)

        inner = [face for face in field.critical_faces() if abs(field.centers[face]).max() < 0.5]
        merged = field.merge_faces(*inner)
        critical, _, _ = self.opened(merged, FieldType="Matching")
        self.assert_indices(critical, merged)
        self.assertTrue(point_array(critical, "IsOnBoundary").all())

    def test_a_cancellation_that_doubles_an_edge(self):
        field = linefields.LineField.from_polygons(OCTAHEDRON, positions=CORNERS)
        for each in field, field.cancel_vertex(4, 0), field.merge_faces(0, 1):
            critical, lines, regions = self.opened(each, FieldType="Matching")
            self.assert_indices(critical, each)
            self.assertEqual(lines.GetNumberOfCells(), len(each.topological_graph().edges))
            self.assertEqual(len(set(cell_array(regions, "RegionId"))),
                             each.morse_smale_decomposition().region_count())

    def test_a_gradient_with_a_boundary(self):
        positions, triangles = support.grid(15)
        height = np.sin(5 * positions[:, 0] + 0.2) * np.sin(4 * positions[:, 1] + 0.1)
        cells = linefields.CellComplex.from_polygons(triangles, positions=positions)
        critical, _, _ = self.opened(linefields.VectorField.forman_gradient(cells, height))
        direct = support.fetch(simple.LineFieldTopology(
            Input=support.producer(support.polydata(positions, triangles, height=height)),
            FieldType="Scalar"))
        np.testing.assert_allclose(
            *(np.sort(points(each), axis=0) for each in (critical, direct)), atol=1e-9)
