"""On VTK's meshes, the package linefields gives what the filters give."""

import sys
import unittest
import warnings

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.numpy_interface.dataset_adapter import WrapDataObject

import linefields
from linefields._meshes import shapes
from linefields._meshes.vtk_blocks import VtkBlock
from support import ROOT, cell_array, dlf, messages, point_array, points, run

sys.path.append(str(ROOT / "Testing/Portable"))
import foreign  # noqa: E402
import meshes  # noqa: E402

SOLIDS = [10, 12, 13, 14, 15, 16, 24, 25, 26, 27, 37, 71, 72, 73, 78, 79, 80]


def polyhedra():
    """With one hexahedron among them."""
    cubes, data = meshes.block_of(model.VTK_HEXAHEDRON), model.vtkUnstructuredGrid()
    data.SetPoints(cubes.GetPoints())
    for number in range(cubes.GetNumberOfCells()):
        cube, stream = cubes.GetCell(number), [6]
        for k in range(6):
            stream += [4, *map(cube.GetFace(k).GetPointId, range(4))]
        ids = cube.GetPointIds().NewInstance()
        for each in stream:
            ids.InsertNextId(each)
        data.InsertNextCell(*((12, cube.GetPointIds()) if number == 7 else (42, ids)))
    return meshes.with_stress(data)


def inputs():
    for kind in SOLIDS:
        yield f"type {kind}", meshes.with_stress(meshes.block_of(kind, degree=3))
    for make in [polyhedra, meshes.touching_solids, meshes.block_without_the_field,
                 meshes.cubic_shell, meshes.mixed_degrees, meshes.hanging_nodes,
                 meshes.marked_faces, meshes.hidden_cells, meshes.strips_and_a_line, meshes.image,
                 meshes.bent_volume, meshes.blanked_volume, meshes.pieces_with_ghosts]:
        yield make.__name__, make()


class Package(unittest.TestCase):
    def test_topology(self):
        for name, data in inputs():
            with self.subTest(name), messages() as log, warnings.catch_warnings(record=True) as own:
                warnings.simplefilter("always", linefields.LineFieldWarning)
                expected = run(dlf.vtkLineFieldTopology, data)
                found = linefields.topology(data)
                self.assertEqual(len(own), len(log.warnings))
                for port, table in enumerate(
                        [found.critical_cells, found.separatrices, found.regions]):
                    np.testing.assert_array_equal(table.positions,
                                                  points(expected.GetOutputDataObject(port)))
                output = expected.GetOutputDataObject(2)
                for each in "Stress", "Node":
                    np.testing.assert_array_equal(found.regions.point_data[each],
                                                  point_array(output, each))
                np.testing.assert_array_equal(found.regions.cell_data["Element"],
                                              cell_array(output, "Element"))

    def test_simplify_copies_the_blocks(self):
        data = meshes.pieces_with_ghosts()
        before = np.array(point_array(data.GetBlock(1), "Stress"))
        expected = run(dlf.vtkSimplifyTensorField, data, RobustnessThreshold=0.3)
        found = linefields.simplify_tensor_field(WrapDataObject(data), robustness_threshold=0.3)
        parts = [point_array(expected.GetOutputDataObject(0).GetBlock(k), "Stress") for k in (0, 1)]
        np.testing.assert_array_equal(found.field, np.concatenate(parts))
        np.testing.assert_array_equal(point_array(found.mesh.GetBlock(1), "Stress"), parts[1])
        np.testing.assert_array_equal(point_array(data.GetBlock(1), "Stress"), before)
        self.assertTrue((before != parts[1]).any())

    def test_outputs_of_filters(self):
        data = meshes.image()
        topology = run(dlf.vtkLineFieldTopology, data)
        found = linefields.region_table(topology.GetOutputDataObject(2))
        expected = linefields.region_table(linefields.topology(data).regions)
        np.testing.assert_allclose(found.mean_major_value, expected.mean_major_value)
        np.testing.assert_allclose(found.means["Element"], expected.means["Element"])
        matching = run(dlf.vtkDiscreteLineField, data).GetOutputDataObject(0)
        cells = run(dlf.vtkLineFieldTopology, matching).GetOutputDataObject(0)
        np.testing.assert_array_equal(linefields.topology(matching).critical_cells.positions,
                                      points(cells))

    def test_what_is_no_mesh(self):
        for words, data in [("to an unstructured grid", foreign.hyper_tree_grid()),
                            ("delaunay_2d", foreign.table()), ("delaunay_2d", foreign.graph()),
                            ("has points and cells", model.vtkPolyData()),
                            ("has points and cells", model.vtkMultiBlockDataSet()),
                            ("Give its output", dlf.vtkTensorFieldExample()),
                            ("no array and no mesh", model.vtkPolyData)]:
            with self.subTest(words), self.assertRaisesRegex(ValueError, words):
                linefields.topology(data)


class Shapes(unittest.TestCase):
    def test_those_for_meshio_are_those_of_vtk(self):
        block, none = VtkBlock(meshes.image(), 0, ""), (0, 0, 0)
        cases = [(kind, 0, none) for kind in (10, 12, 13, 14, 15, 16, 24, 25, 27, 29, 33)]
        cases += [(71, size, none) for size in (4, 10, 15, 20, 35, 56, 84, 120)]
        cases += [(72, 27, none), (72, 125, none), (72, 60, (4, 3, 2)), (73, 21, none),
                  (73, 18, none), (73, 75, none), (73, 30, (3, 3, 2))]
        for case in cases:
            with self.subTest(case):
                self.assertEqual(shapes.sides_of(*case), block.sides(*case))

    def test_quadratic_wedges_have_the_same_nodes(self):
        """Where their faces start differs between the versions of VTK."""
        block = VtkBlock(meshes.image(), 0, "")
        for kind in 26, 31, 32:
            ours, theirs = ([(side.type, sorted(side.nodes)) for side in sides(kind, 0, (0, 0, 0))]
                            for sides in (shapes.sides_of, block.sides))
            self.assertEqual(ours, theirs)
