"""LineFieldLayout on real results. Testing/Core/Layout has its guarantees."""

import unittest

import numpy as np
from vtkmodules.vtkFiltersSources import vtkCubeSource

import patchwork
import support
from patchwork import per_patch
from support import cell_array, dlf, point_array

PLATE = support.ROOT / "Examples/data/ccx_biaxial.vtu"


def laid_out(data, **properties):
    return support.run(dlf.vtkLineFieldLayout, data, **properties)


def flat(q, size=41):
    positions, triangles = support.grid(size)
    return support.polydata(
        positions, triangles, S=support.tensors(q(positions[:, 0] + 1j * positions[:, 1])))


def dome():
    return support.read(support.data_path("surfaces/psl_dome.vtp"))


def spot():
    data = support.read(support.data_path("surfaces/spot.vtp"))
    with support.messages():
        data = support.run(dlf.vtkCurvatureTensor, data, SmoothingRadius=0.02 * data.GetLength())
        data = support.run(dlf.vtkSimplifyTensorField, data.GetOutput(), RobustnessThreshold=0.2)
    return data.GetOutput()


class Outputs(unittest.TestCase):
    def test_arrays_agree_with_each_other(self):
        layout = laid_out(support.read(PLATE), Spacing=15)
        nodes, arcs, patches = layout.GetNodes(), layout.GetArcs(), layout.GetPatches()
        self.assertEqual(patchwork.euler(layout), 0)
        self.assertEqual(np.count_nonzero(point_array(nodes, "NodeType") == patchwork.TRISECTOR), 2)
        self.assertEqual(list(point_array(nodes, "NodeId")), [*range(nodes.GetNumberOfPoints())])
        for name, end in ("SourceId", 0), ("DestinationId", -1):
            ends = [ids[end] for ids in support.cells(arcs.GetLines())]
            np.testing.assert_array_equal(
                support.points(arcs)[ends], support.points(nodes)[cell_array(arcs, name)])
        a, b, c = support.points(patches)[np.array(support.cells(patches.GetPolys())).T]
        areas = np.linalg.norm(np.cross(b - a, c - a), axis=1) / 2
        np.testing.assert_allclose(
            np.bincount(cell_array(patches, "PatchId"), areas), per_patch(layout, "PatchArea"))
        self.assertEqual(np.median(per_patch(layout, "Corners")), 4)

    def test_eigenvalues_and_input_arrays(self):
        data = flat(lambda z: 3 + z.real + 0j)
        support.add_array(data.GetPointData(), "x", support.points(data)[:, 0])
        support.add_array(data.GetCellData(), "cell", np.arange(data.GetNumberOfCells()))
        layout = laid_out(data, Spacing=0.5)
        for port in range(3):
            output = layout.GetOutput(port)
            np.testing.assert_allclose(
                point_array(output, "x"), support.points(output)[:, 0], 0, 1e-12)
        self.assertEqual(len(set(cell_array(layout.GetPatches(), "cell"))), data.GetNumberOfCells())
        # The major lines run along x, on the boundary too.
        arcs = layout.GetArcs()
        for ids in support.cells(arcs.GetLines()):
            x = support.points(arcs)[ids, 0]
            sign = 1 if np.ptp(x) > 0.1 else -1
            np.testing.assert_allclose(point_array(arcs, "Eigenvalue")[ids], sign * (3 + x))

    def test_points_on_the_vertices_of_a_symmetric_grid(self):
        for name, q, nodes in (("wedge", lambda z: z, 1), ("trisector", np.conj, 1),
                               ("centre", lambda z: -z * z, 2),
                               ("saddle", lambda z: z.conj() ** 2, 2)):
            for spacing in 0, 0.2:
                with self.subTest(name, spacing=spacing), support.messages() as log:
                    layout = laid_out(flat(q), Spacing=spacing)
                    self.assertEqual((log.errors, patchwork.euler(layout)), ([], 1))
                    types = point_array(layout.GetNodes(), "NodeType")
                    self.assertEqual(np.count_nonzero(types <= patchwork.TRISECTOR), nodes)
                    self.assertGreater(patchwork.share_along_field(layout, "S", 3, 0.15), 0.99)

    def test_creases_that_are_cut_are_boundary(self):
        cube = support.run(vtkCubeSource).GetOutput()
        support.add_array(cube.GetPointData(), "S", np.tile([1.0, 2, 3, 0, 0, 0], (24, 1)))
        layout = laid_out(cube, Field="S", CreaseAngle=30)
        self.assertEqual(list(per_patch(layout, "Corners")), [4] * 6)
        self.assertEqual(list(cell_array(layout.GetArcs(), "Family")), [patchwork.BOUNDARY] * 24)

    def test_a_slider_gives_what_a_new_filter_gives(self):
        data = support.read(PLATE)
        layout = laid_out(data, Spacing=20)
        layout.SetSpacing(0)
        layout.Update()
        np.testing.assert_array_equal(
            support.points(layout.GetArcs()), support.points(laid_out(data).GetArcs()))


class BadInput(unittest.TestCase):
    def assert_refused(self, data, text, **properties):
        with support.messages() as log:
            layout = laid_out(data, **properties)
        self.assertEqual(len(log.errors), 1)
        self.assertRegex(log.errors[0], text)
        self.assertEqual([layout.GetOutput(port).GetNumberOfPoints() for port in range(3)], [0] * 3)

    def test_options(self):
        data = flat(lambda z: z - 0.01 - 0.02j)
        self.assert_refused(data, "Spacing is too small.*at least 0.0016", Spacing=1e-4)
        self.assert_refused(data, "Spacing cannot be '-1'", Spacing=-1)
        self.assert_refused(data, "JoinAngle cannot be '11'", JoinAngle=11)
        self.assert_refused(data, "no eigenlines", FieldType=5)

    def test_the_messages_are_those_of_the_topology(self):
        positions, triangles = support.grid(5)
        for data in (support.polydata(positions, triangles), flat(lambda z: z * np.nan),
                     flat(lambda z: z * 0), support.polydata(positions, np.zeros((0, 3)))):
            said = []
            for kind in dlf.vtkLineFieldTopology, dlf.vtkLineFieldLayout:
                with support.messages() as log:
                    self.assertEqual(support.run(kind, data).GetOutput(2).GetNumberOfCells(), 0)
                said.append([text.split("): ", 1)[1] for text in log.errors + log.warnings])
            self.assertTrue(said[0])
            self.assertEqual(*said)


class RealSurfaces(unittest.TestCase):
    def check(self, data, tensor, euler, longest):
        diagonal = data.GetLength()
        layout = laid_out(data)
        self.assertEqual(patchwork.euler(layout), euler)
        length = patchwork.line_length(layout) / diagonal
        self.assertLess(length, longest)
        cell = np.sqrt(2 * per_patch(layout, "PatchArea").sum() / data.GetNumberOfCells())
        along = patchwork.share_along_field(layout, tensor, 3, 2 * cell)
        self.assertGreater(along, 0.95)
        print(f"{length:.1f} diagonals of line, {along:.1%} within 3 degrees")
        for share, most in (0.05, 0.4), (0.025, 0.25), (0.01, 0.12):
            layout = laid_out(data, Spacing=share * diagonal)
            self.assertEqual(patchwork.euler(layout), euler)
            sides = np.sqrt(per_patch(layout, "PatchArea")) / (share * diagonal)
            self.assertAlmostEqual(np.median(sides), 1, delta=0.4)
            self.assertLess(sides.max(), 2)
            ends = patchwork.t_junction_share(layout)
            self.assertLess(ends, most)
            print(f"{share}: median {np.median(sides):.2f}, most {sides.max():.2f}, T {ends:.0%}")

    def test_dome(self):
        self.check(dome(), "Tensor", 1, 12)

    def test_spot(self):
        self.check(spot(), "CurvatureTensor", 2, 26)
