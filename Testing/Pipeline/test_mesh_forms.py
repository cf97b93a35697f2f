"""The kinds of mesh that are read, their defects, and the ones that are refused."""

import numpy as np
from vtkmodules import vtkCommonDataModel as model
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkIdList
from vtkmodules.vtkFiltersCore import vtkAppendFilter, vtkAppendPolyData, vtkCutter, vtkStripper
from vtkmodules.vtkFiltersSources import vtkCellTypeSource

import support
import tilted
from support import polydata
from tilted import AXES, CELL, FLAT, POSITIONS, QUADS, SIZE, STRESS, TRIANGLES, plane, with_stress

Topology = support.dlf.vtkLineFieldTopology
LEFT = FLAT[TRIANGLES].mean(axis=1)[:, 0] < 0
# vtkCellTypeSource lacks these types.
SAME_NODES = {model.VTK_BIQUADRATIC_QUAD: model.VTK_LAGRANGE_QUADRILATERAL,
              model.VTK_TRIQUADRATIC_HEXAHEDRON: model.VTK_LAGRANGE_HEXAHEDRON}


def surface(positions, faces):
    return polydata(positions, faces, S=tilted.stress_at(positions))


def joined(algorithm, *parts):
    for part in parts:
        algorithm.AddInputData(part)
    algorithm.Update()
    return algorithm.GetOutput()


def blocks(*parts):
    tree = model.vtkMultiBlockDataSet()
    for number, part in enumerate(parts):
        tree.SetBlock(number, part)
    return tree


def image(layers=1):
    data = model.vtkImageData()
    data.SetExtent(-(SIZE // 2), SIZE // 2, -(SIZE // 2), SIZE // 2, 0, layers - 1)
    data.SetSpacing(CELL, CELL, CELL)
    data.SetDirectionMatrix(AXES.ravel())
    return with_stress(data)


def slab(cell_type, cells=12, place=lambda p: p):
    """The square, or a slab on it, made of cells of one type."""
    source = vtkCellTypeSource()
    source.SetCellType(SAME_NODES.get(cell_type, cell_type))
    order = 2 if cell_type in SAME_NODES else 3
    source.SetCellOrder(order)
    source.SetBlocksDimensions(cells, cells, 1)
    source.SetOutputPrecision(source.DOUBLE_PRECISION)
    source.Update()
    data = source.GetOutput()
    vtk_to_numpy(data.GetCellTypesArray())[:] = cell_type
    support.points(data)[:] = place(support.points(data) * 2 / cells - [1, 1, 0]) @ AXES.T
    return with_stress(data)


class Kinds(tilted.Case):
    def test_quads_strips_and_unstructured_grids(self):
        strips = support.run(vtkStripper, plane(S=STRESS)).GetOutput()
        quads = surface(POSITIONS, QUADS)
        narrow = plane(S=STRESS)
        narrow.GetPolys().ConvertTo32BitStorage()
        for data in [strips, quads, narrow, joined(vtkAppendFilter(), quads),
                     joined(vtkAppendFilter(), narrow), joined(vtkAppendFilter(), strips)]:
            self.assert_reference(self.analyse(data))

    def test_images_and_structured_grids(self):
        grid = model.vtkStructuredGrid()
        grid.SetDimensions(SIZE, 1, SIZE)
        grid.SetPoints(plane().GetPoints())
        for data in [image(), with_stress(grid), joined(vtkAppendFilter(), image())]:
            self.assert_reference(self.analyse(data))

    def test_an_image_gives_what_its_quads_give(self):
        noise = np.random.default_rng(1).normal(size=SIZE**2)
        for flat_axis in range(3):
            data = image()
            data.SetDimensions(np.roll([1, SIZE, SIZE], flat_axis))
            support.add_array(with_stress(data).GetPointData(), "Noise", noise)
            quads = joined(vtkAppendFilter(), data)
            quads.GetPoints().SetData(numpy_to_vtk(
                np.array([data.GetPoint(i) for i in range(SIZE**2)]), deep=True))
            quads.GetPointData().ShallowCopy(data.GetPointData())
            for settings in {"Field": "S"}, {"Field": "Noise", "FieldType": Topology.SCALAR}:
                ours, general = (support.run(Topology, each, **settings) for each in (data, quads))
                for port in range(3):
                    for a, b in zip(support.contents(ours.GetOutput(port)),
                                    support.contents(general.GetOutput(port)), strict=True):
                        np.testing.assert_allclose(a, b, rtol=1e-6, atol=1e-6)

    def test_rectilinear_grid(self):
        grid = model.vtkRectilinearGrid()
        grid.SetDimensions(SIZE, SIZE, 1)
        grid.SetXCoordinates(numpy_to_vtk(np.linspace(-1, 1, SIZE), deep=True))
        grid.SetYCoordinates(numpy_to_vtk(np.linspace(-1, 1, SIZE), deep=True))
        support.add_array(grid.GetPointData(), "S", support.tensors(tilted.Q))
        result = self.analyse(grid)
        result.points = result.points @ AXES.T
        self.assert_reference(result)

    def test_slice(self):
        cut = model.vtkPlane()
        cut.SetNormal(AXES[:, 2])
        cut.SetOrigin(0.4 * CELL * AXES[:, 2])
        volume = joined(vtkAppendFilter(), image(3))
        result = self.analyse(support.run(vtkCutter, volume, CutFunction=cut).GetOutput())
        self.assert_true_points(result)
        self.assertEqual(result.index_sum, 1)

    def assert_uses_every_node(self, data, result, nodes):
        def places(positions):
            return {tuple(p) for p in np.round(positions @ AXES * 360).astype(int)}
        missing = places(support.points(data)[nodes]) - places(support.points(result.outputs[2]))
        self.assertEqual(len(missing), 0)

    def test_curved_cells(self):
        for name in ["QUADRATIC_TRIANGLE", "QUADRATIC_QUAD", "BIQUADRATIC_QUAD",
                     "LAGRANGE_TRIANGLE", "LAGRANGE_QUADRILATERAL"]:
            with self.subTest(name):
                data = slab(getattr(model, "VTK_" + name))
                result = self.analyse(data)
                self.assert_true_points(result)
                self.assertEqual(result.index_sum, 1)
                self.assertAlmostEqual(result.areas.sum(), 4)
                self.assert_uses_every_node(data, result, slice(None))

    def assert_slab(self, data, thickness):
        """Closed, and with the four points on its top and on its bottom."""
        result = tilted.Result(data)
        self.assertEqual((result.errors, result.index_sum, result.tangencies), ([], 2, 0))
        self.assertAlmostEqual(result.areas.sum(), 8 + 8 * thickness, places=6)
        inside = (abs(result.points @ AXES[:, :2]) < 0.8).all(axis=1)
        self.assertEqual(sorted(result.indices[inside]), [-0.5] * 4 + [0.5] * 4)
        return result

    def test_solids(self):
        for name in ["TETRA", "HEXAHEDRON", "WEDGE", "PYRAMID", "QUADRATIC_TETRA",
                     "QUADRATIC_HEXAHEDRON", "TRIQUADRATIC_HEXAHEDRON", "QUADRATIC_WEDGE",
                     "QUADRATIC_PYRAMID", "LAGRANGE_TETRAHEDRON", "LAGRANGE_HEXAHEDRON",
                     "LAGRANGE_WEDGE"]:
            with self.subTest(name):
                data = slab(getattr(model, "VTK_" + name))
                result = self.assert_slab(data, 1 / 6)
                bottom = abs(support.points(data) @ AXES[:, 2]) < 1e-9
                self.assert_uses_every_node(data, result, bottom)
        self.assert_slab(image(4), 3 * CELL)

    def test_linear_cells_that_list_their_midside_nodes(self):
        data = slab(model.VTK_QUADRATIC_HEXAHEDRON)
        vtk_to_numpy(data.GetCellTypesArray())[:] = model.VTK_HEXAHEDRON
        vtk_to_numpy(data.GetCells().GetConnectivityArray())[19::20] = -1
        self.assert_slab(data, 1 / 6)

    def test_polyhedra(self):
        hexahedra = slab(model.VTK_HEXAHEDRON)
        data = model.vtkUnstructuredGrid()
        data.SetPoints(hexahedra.GetPoints())
        for corners in support.cells(hexahedra.GetCells()):
            faces = corners[[[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6],
                             [3, 0, 4, 7]], ]
            stream = vtkIdList()
            for number in [6, *np.insert(faces, 0, 4, axis=1).ravel()]:
                stream.InsertNextId(number)
            data.InsertNextCell(model.VTK_POLYHEDRON, stream)
        self.assert_slab(with_stress(data), 1 / 6)

    def test_the_outside_of_scattered_and_repeated_solids(self):
        random = np.random.default_rng(1)
        whole = slab(model.VTK_TETRA, 30)
        positions, tetrahedra = support.points(whole), np.array(support.cells(whole.GetCells()))
        kept = tetrahedra[random.random(len(tetrahedra)) < 0.98]
        faces = np.sort(kept[:, [[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]]].reshape(-1, 3))
        faces, uses = np.unique(faces, axis=0, return_counts=True)
        a, b, c = positions[faces[uses == 1].T]
        data = model.vtkUnstructuredGrid()
        data.SetPoints(whole.GetPoints())
        for corners in random.permutation(np.r_[kept, kept[::20, [1, 2, 0, 3]]]):
            data.InsertNextCell(model.VTK_TETRA, 4, corners)
        support.add_array(data.GetPointData(), "Height", random.random(len(positions)))
        result = tilted.Result(data, Field="Height", FieldType=Topology.SCALAR)
        self.assertAlmostEqual(result.areas.sum(),
                               np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2)

    def test_solid_blocks_are_one_body(self):
        upper = slab(model.VTK_HEXAHEDRON, place=lambda p: p + [0, 0, 1 / 6 + 2e-16])
        self.assert_slab(blocks(slab(model.VTK_HEXAHEDRON), upper), 1 / 3)

    def test_lines_continue_across_blocks(self):
        left = surface(POSITIONS, TRIANGLES[LEFT])
        right = joined(vtkAppendFilter(), surface(POSITIONS, TRIANGLES[~LEFT, ::-1]))
        collection = model.vtkPartitionedDataSetCollection()
        collection.SetPartition(0, 0, left)
        collection.SetPartition(2, 1, right)
        for data in [blocks(left, None, blocks(model.vtkPolyData(), right)), collection]:
            self.assert_reference(self.analyse(data))

    def test_a_block_without_the_field_is_left_out(self):
        data = blocks(plane(S=STRESS), polydata(POSITIONS + 5, TRIANGLES))
        self.assert_reference(self.analyse(data, "1 of 2 blocks lack 'S'"))

    def test_an_array_of_one_block_is_nan_in_the_other(self):
        left, right = surface(POSITIONS, TRIANGLES[LEFT]), surface(POSITIONS, TRIANGLES[~LEFT])
        support.add_array(left.GetCellData(), "thickness", np.full(LEFT.sum(), 3.0))
        regions = self.analyse(blocks(left, right)).outputs[2]
        centres = support.points(regions)[np.array(support.cells(regions.GetPolys()))].mean(axis=1)
        np.testing.assert_array_equal(support.cell_array(regions, "thickness"),
                                      np.where(centres @ AXES[:, 0] < 0, 3, np.nan))

    def test_ghost_cells_do_not_count(self):
        data = surface(np.vstack([POSITIONS, POSITIONS + 5]),
                       np.vstack([TRIANGLES, TRIANGLES + len(POSITIONS)]))
        ghosts = np.repeat(np.array([0, 1], np.uint8), len(TRIANGLES))
        support.add_array(data.GetCellData(), "vtkGhostType", ghosts)
        self.assert_reference(self.analyse(data))


class Defects(tilted.Case):
    def test_coincident_points_are_merged_unless_they_are_a_crack(self):
        faces = np.where(LEFT[:, None], TRIANGLES, TRIANGLES + len(POSITIONS))
        for copy in [POSITIONS, np.nextafter(POSITIONS, 9)]:
            data = surface(np.vstack([POSITIONS, copy]), faces)
            self.assert_reference(self.analyse(data))
            self.assertEqual(self.analyse(data, MergePoints=False).index_sum, 2)

    def test_mixed_winding(self):
        flip = np.random.default_rng(1).random(len(TRIANGLES)) < 0.5
        faces = np.where(flip[:, None], TRIANGLES[:, ::-1], TRIANGLES)
        self.assert_reference(self.analyse(surface(POSITIONS, faces)))

    def test_unused_points_may_hold_anything(self):
        positions = np.vstack([[[np.nan] * 3, [1e300] * 3, POSITIONS[70]], POSITIONS])
        values = np.vstack([np.full((3, 6), np.nan), STRESS])
        self.assert_reference(self.analyse(polydata(positions, TRIANGLES + 3, S=values)))

    def test_collapsed_and_repeated_faces(self):
        collapsed = TRIANGLES[:, [0, 0, 1]]
        faces = np.vstack([TRIANGLES, TRIANGLES[::7], TRIANGLES[::5, ::-1], collapsed])
        self.assert_reference(self.analyse(surface(POSITIONS, faces)))
        quads = np.vstack([QUADS, np.roll(QUADS[::3], 1, axis=1)])
        self.assert_reference(self.analyse(surface(POSITIONS, quads)))

    def test_faces_whose_corners_are_in_line(self):
        # A hanging node on an edge, with the face that closes the gap.
        faces, positions = [*TRIANGLES], [*POSITIONS]
        for t in range(100, len(TRIANGLES), 94):
            (a, b, c), middle = TRIANGLES[t], len(positions)
            positions.append((POSITIONS[a] + POSITIONS[b]) / 2)
            faces[t] = [a, middle, c]
            faces += [[middle, b, c], [a, b, middle]]
        result = self.analyse(surface(np.array(positions), faces))
        self.assert_true_points(result)
        self.assertEqual(result.index_sum, 1)

    def test_stray_lines_and_vertices(self):
        data = plane()
        data.SetVerts(polydata(POSITIONS, [[3], [90]]).GetPolys())
        data.SetLines(polydata(POSITIONS, [[0, 200, 50]]).GetPolys())
        values = tilted.stress_at(POSITIONS[TRIANGLES].mean(axis=1))
        support.add_array(data.GetCellData(), "S", np.vstack([np.full((3, 6), np.nan), values]))
        for each in [data, joined(vtkAppendFilter(), data)]:
            self.assert_true_points(self.analyse(each))

    def test_a_pinched_vertex_is_split(self):
        other = POSITIONS - POSITIONS[0] + POSITIONS[-1]
        other[0] = POSITIONS[-1]
        data = joined(vtkAppendPolyData(), plane(S=STRESS), polydata(other, TRIANGLES, S=STRESS))
        result = self.analyse(data)
        self.assertEqual((result.index_sum, len(result.points)), (2, 8))

    def test_a_stiffener_is_cut_off(self):
        foot = np.arange(SIZE) * SIZE + SIZE // 2
        top = np.arange(SIZE) + len(POSITIONS)
        web = np.stack([foot[:-1], foot[1:], top[1:], top[:-1]], axis=1)
        positions = np.vstack([POSITIONS, POSITIONS[foot] + AXES[:, 2]])
        data = surface(positions, np.vstack([QUADS, web]))
        result = self.analyse(data, f"{SIZE - 1} edges have three or more faces")
        self.assertEqual(result.index_sum, 3)
        self.assert_true_points(result)

    def test_crease_angle(self):
        for angle, euler in [(179, 2), (91, 2), (89, 6), (1, 6)]:
            self.assertEqual(self.analyse(image(4), CreaseAngle=angle).index_sum, euler)

    def test_points_at_the_edges_of_a_solid_are_counted(self):
        # Two layers, so that every triangle of the sides touches an edge.
        result = self.analyse(image(2), "Set CreaseAngle")
        self.assertIn(f" {len(result.points) - 8} degenerate points lie at", result.warnings[0])


class Refusals(tilted.Case):
    def test_empty_input(self):
        for data in [model.vtkPolyData(), model.vtkUnstructuredGrid(), model.vtkImageData(),
                     blocks(), blocks(None, model.vtkPolyData())]:
            self.assert_refused(data, "input is empty")

    def test_no_polygons(self):
        data = plane(S=STRESS)
        data.SetLines(data.GetPolys())
        data.SetPolys(None)
        self.assert_refused(data, "no polygons")
        self.assert_refused(joined(vtkAppendFilter(), data), "no polygons")
        self.assert_refused(polydata(0 * POSITIONS, TRIANGLES, S=STRESS), "no polygon with an area")

    def test_indices_out_of_range(self):
        for index in [-1, len(POSITIONS), 2 ** 32 + 5]:
            for data in [plane(S=STRESS), surface(POSITIONS, QUADS)]:
                vtk_to_numpy(data.GetPolys().GetConnectivityArray())[12 * 7] = index
                self.assert_refused(data, f"Cell 2[18] uses point {index}, which is out of range")

    def test_coordinates_that_are_not_finite(self):
        for value in [np.nan, np.inf]:
            data = plane(S=STRESS)
            support.points(data)[40, 1] = value
            self.assert_refused(data, "Point 40 has a coordinate that is not finite")
            self.assert_refused(blocks(data, image()), "not finite")

    def test_size_limit(self):
        data = image()
        data.SetDimensions(30000, 30000, 1)
        self.assert_refused(data, "past the limit of 100000000")
