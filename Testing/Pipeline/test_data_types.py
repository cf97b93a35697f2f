"""What is no mesh is refused with the way to convert it, and that way works."""

import sys
import tempfile
import unittest

import numpy as np
from paraview import simple
from vtkmodules.vtkFiltersSources import vtkGraphToPolyData

import support

sys.path.append(str(support.ROOT / "Testing/Portable"))
import foreign  # noqa: E402
import meshes  # noqa: E402
from common import FILTERS  # noqa: E402


class DataTypes(unittest.TestCase):
    def check(self, data, cure, converted):
        folder = self.enterContext(tempfile.TemporaryDirectory())
        for given in data, meshes.blocks(data):
            for kind in FILTERS:
                with self.subTest(kind), support.messages() as log:
                    getattr(simple, kind)(Input=support.producer(given)).UpdatePipeline()
                    self.assertRegex("".join(log.errors), "no mesh that can be read.*" + cure)
                    self.assertEqual(len(log.errors), 1)
            with support.messages() as log:
                support.run(support.dlf.vtkPolylineDXFWriter, given, FileName=folder + "/a.dxf")
            self.assertRegex("".join(log.errors), cure)
        with support.messages() as log:
            found = support.fetch(simple.DegeneratePoints(Input=converted))
        self.assertEqual(log.errors + log.warnings, [])
        np.testing.assert_allclose(support.points(found), [[2.3, 3.1, 0]], atol=1e-6)

    def test_a_hyper_tree_grid(self):
        grid = foreign.hyper_tree_grid()
        self.check(grid, "Apply Hyper Tree Grid To Unstructured Grid",
                   simple.HyperTreeGridToUnstructuredGrid(Input=support.producer(grid)))

    def test_a_table(self):
        points = simple.TableToPoints(Input=support.producer(foreign.table()), XColumn="x",
                                      YColumn="y", ZColumn="z")
        self.check(foreign.table(), "Table To Points.*Delaunay 2D", simple.Delaunay2D(Input=points))

    def test_a_graph(self):
        lines = support.run(vtkGraphToPolyData, foreign.graph()).GetOutput()
        self.check(foreign.graph(), "vtkGraphToPolyData.*Delaunay 2D",
                   simple.Delaunay2D(Input=support.producer(lines)))

    def test_a_table_beside_a_mesh_or_as_seeds(self):
        example = simple.TensorFieldExample(Resolution=9)
        both = meshes.blocks(foreign.table(), support.fetch(example))
        with support.messages() as log:
            found = support.fetch(simple.DegeneratePoints(Input=support.producer(both)))
            self.assertGreater(found.GetNumberOfPoints(), 0)
            self.assertEqual(log.errors, [])
            simple.Eigenlines(
                Input=example, SeedSource=support.producer(foreign.table())).UpdatePipeline()
        self.assertRegex("".join(log.errors), "Table To Points")
