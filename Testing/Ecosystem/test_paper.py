"""The paper's objects with NetworkX and PyVista, and its manual with those and a new Matplotlib."""

import tempfile
import unittest
from pathlib import Path

import networkx
import numpy as np
import pyvista

import linefields
from complexes import CORNERS, PYRAMID, TO_THE_TOP, TORUS, random_line_field, random_vector_field
from fields import Case
from test_paper_manual import Manual  # noqa: F401


class Graphs(Case):
    def test_the_torus(self):
        graph = networkx.MultiGraph(
            linefields.LineField.from_walks(**TORUS).topological_graph().edges)
        self.assertEqual(dict(graph.degree), {("face", 0): 4, ("vertex", 0): 4})

    def test_a_face_has_as_many_edges_as_unmatched_ones(self):
        for seed in range(40):
            field = random_line_field(seed)[2]
            found = field.topological_graph()
            graph = networkx.MultiGraph(found.edges)
            graph.add_nodes_from(found.nodes)
            self.assertEqual(len(graph), len(found.nodes))
            self.assertEqual([graph.degree["face", face] for face in found.critical_faces],
                             [field.unmatched_edges(face) for face in found.critical_faces])

    def test_acyclic_means_that_the_turned_hasse_diagram_is(self):
        answers = set()
        for seed in range(100):
            field, diagram = random_vector_field(seed)[1], networkx.DiGraph()
            for edge in range(field.edge_count()):
                below = [(("edge", edge), ("vertex", each)) for each in field.vertices_of(edge)]
                above = [(("face", each), ("edge", edge)) for each in field.faces_of(edge)]
                arrows = below + above
                for matched in [(("edge", edge), ("vertex", field.matched_vertex(edge))),
                                (("face", field.matched_face(edge)), ("edge", edge))]:
                    if matched in arrows:
                        arrows[arrows.index(matched)] = matched[::-1]
                diagram.add_edges_from(arrows)
            self.assertEqual(field.is_acyclic(), networkx.is_directed_acyclic_graph(diagram), seed)
            answers.add(field.is_acyclic())
        self.assertEqual(answers, {False, True})


class Saving(unittest.TestCase):
    def test_pyvista_reads_it(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "pyramid.vtp")
            linefields.LineField.from_polygons(PYRAMID, TO_THE_TOP, positions=CORNERS).save(path)
            mesh = pyvista.read(path)
        np.testing.assert_equal(np.asarray(mesh.points), CORNERS)
        self.assertEqual([cell.point_ids for cell in mesh.cell],
                         [*map(list, TO_THE_TOP.items()), *PYRAMID])
        self.assertEqual(mesh.cell_data["FaceIndex"].tolist(), [0] * 4 + [0.5] * 4 + [-1])
