"""Parts with sharp edges: the CreaseAngle of CurvatureTensor, and CutSolids on closed surfaces."""

import numpy as np
from paraview import simple
from vtkmodules.vtkFiltersSources import vtkCubeSource, vtkCylinderSource, vtkSphereSource

import parts
import support
from support import dlf, point_array
from told import Told

SCANS = "spot", "boot", "plane_holes"


def of_revolution(corners, normals):
    """Of cylinders, cones and planes round the Z axis. It is NaN at the tip of a cone."""
    radii, slopes = (np.hypot(each[..., 0], each[..., 1]) for each in (corners, normals))
    return np.where(slopes < 1e-9, 0, slopes / np.where(radii > 0, radii, np.nan)), 0


def of_bracket(corners, normals):
    z = corners.mean(axis=1, keepdims=True) @ [1, 1j, 0]
    in_bore = np.minimum(abs(z - 3.9 - 1j), abs(z - 1 - 3j)) < 0.45
    bend = np.select([abs(normals).max(axis=-1) > 1 - 1e-9, in_bore, abs(z - 2.5 - 2.5j) < 0.6],
                     [0, -2.5, -2], 2)
    return np.maximum(bend, 0), np.minimum(bend, 0)


def of_rounded_rod(corners, normals):
    radii = np.hypot(corners[..., 0], corners[..., 1])
    kinds = [abs(normals[..., 2]) > 1 - 1e-9, corners[..., 2].mean(axis=1, keepdims=True) > 2.7]
    return (np.select(kinds, [0, 1 / 0.3], 1),
            np.select(kinds, [0, (radii - 0.7) / 0.3 / np.maximum(radii, 0.7)], 0))


def of_rounded_box(_corners, normals):
    slants = (abs(normals) > 1e-9).sum(axis=-1)
    return (slants > 1) / 0.3, (slants > 2) / 0.3


class Curvature(Told):
    def assert_curvature(self, mesh, exact, tolerance, **properties):
        """At each corner of each triangle. The part is tried as it is, and as a skew STL file."""
        positions, triangles = mesh
        for placed in positions, parts.askew(positions)[0]:
            result = self.curvature(support.polydata(placed, triangles, Home=positions),
                                    **{"CreaseAngle": 30, **properties})
            cells, home = np.array(support.cells(result.GetPolys())), point_array(result, "Home")
            np.testing.assert_array_equal(home[cells], positions[triangles])
            normals = parts.normals_and_areas(home, cells)[0][:, None]
            largest, least = exact(home[cells], normals)
            errors = np.maximum(abs(point_array(result, "MaximumCurvature")[cells] - largest),
                                abs(point_array(result, "MinimumCurvature")[cells] - least))
            self.assertLessEqual(np.nanmax(errors), tolerance)

    def test_capped_cylinders_of_any_length(self):
        for height, angles in (0.02, 64), (1, 24), (8, 64), (8, 400), (300, 32):
            with self.subTest(height=height, angles=angles):
                self.assert_curvature(parts.cylinder(height, angles), of_revolution, 0.02)

    def test_a_wide_facet_of_a_cylinder_is_no_flat_face(self):
        steps = np.random.default_rng(1).choice([1, 2, 8], 100)
        angles = 2 * np.pi * np.cumsum(steps) / steps.sum()
        self.assert_curvature(parts.cylinder(8, angles), of_revolution, 0.03)

    def test_flat_faces_are_exactly_flat(self):
        for step in None, 0.3:
            self.assert_curvature(parts.box(step), lambda *_: (0, 0), 0)

    def test_cones(self):
        for top in 0, 0.5:
            for height in 0.6, 5:
                with self.subTest(top=top, height=height):
                    cone = parts.revolved([(0, 0), (1, 0), (top, height), (0, height)])
                    self.assert_curvature(cone, of_revolution, 0.03)

    def test_open_cones_need_no_crease_angle(self):
        for top in 0, 0.5:
            self.assert_curvature(
                parts.revolved([(1, 0), (top, 1)]), of_revolution, 0.03, CreaseAngle=180)

    def test_fillets_and_bores(self):
        self.assert_curvature(parts.bracket(), of_bracket, 0.05)
        self.assert_curvature(parts.rounded_box(), of_rounded_box, 0.1)
        edge = parts.arc(0.7 + 2.7j, 0.3, 0, 90, 6)
        rod = parts.revolved([(0, 0), (1, 0), *zip(edge.real, edge.imag), (0, 3)])
        self.assert_curvature(rod, of_rounded_rod, 0.15)
        field = self.curvature(support.polydata(*rod), CreaseAngle=30)
        read = self.principal(field, FillGaps=True)
        on_shaft = point_array(read, "MajorValue")[abs(support.points(read)[:, 2] - 2.7) < 1e-9]
        np.testing.assert_allclose(np.sort(on_shaft), np.repeat([1, 1 / 0.3], 48), rtol=0.05)

    def test_a_tube_with_a_hole(self):
        self.assert_curvature(parts.tube_with_hole(), lambda *_: (1, 0), 0.15)

    def test_smoothing_stays_on_its_face(self):
        self.assert_curvature(parts.cylinder(2), of_revolution, 0.01, SmoothingRadius=3)

    def test_the_outside_is_that_of_the_whole_body(self):
        positions, triangles = parts.bracket()
        inward = self.curvature(support.polydata(positions, triangles[:, ::-1]), CreaseAngle=30)
        values = point_array(inward, "MeanCurvature")
        np.testing.assert_allclose([values.min(), values.max()], [-1.25, 1], atol=0.03)

    def test_copies_follow_the_points_and_carry_their_arrays(self):
        positions, triangles = parts.box()
        data = support.polydata(positions, triangles, Number=np.arange(8))
        support.add_array(data.GetCellData(), "Cell", np.arange(12))
        result = self.curvature(data, CreaseAngle=30)
        numbers = point_array(result, "Number")
        np.testing.assert_array_equal(numbers, [*range(8), *np.repeat(range(8), 2)])
        np.testing.assert_array_equal(support.points(result), positions[numbers])
        np.testing.assert_array_equal(support.cell_array(result, "Cell"), range(12))
        self.assertEqual(sorted(point_array(result, "CreaseSide")[numbers == 3]), [0, 1, 2])
        self.assertEqual(data.GetNumberOfPoints(), 8)

    def test_a_smooth_surface_is_not_changed_by_it(self):
        for example in 2, 3:
            data = support.run(dlf.vtkTensorFieldExample, Example=example).GetOutput()
            np.testing.assert_array_equal(*(
                point_array(self.curvature(data, CreaseAngle=angle), "CurvatureTensor")
                for angle in (30, 180)))

    def test_later_filters_keep_the_sides_apart(self):
        sources = [support.polydata(*parts.cylinder()),
                   support.run(vtkCylinderSource, Radius=1, Height=8, Resolution=48).GetOutput()]
        for data in sources:
            field = self.curvature(data, CreaseAngle=30)
            side = self.principal(field, "FillGaps")
            np.testing.assert_allclose(point_array(side, "MajorValue"), 1, atol=0.01)
            self.assertAlmostEqual(parts.area_of(side), 16 * np.pi, delta=0.1)

    def test_sharp_edges_are_told_of_and_both_cures_work(self):
        chamfered = parts.revolved([(0, 0), (0.8, 0), (1, 0.2), (1, 3), (0.8, 3.2), (0, 3.2)])
        meshes = [parts.cylinder(), parts.cylinder(100, 16), parts.box(), parts.bracket(0.3),
                  chamfered, parts.revolved([(0, 0), (1, 0), (1, 1)])]
        sources = [support.run(kind).GetOutput() for kind in (vtkCubeSource, vtkCylinderSource)]
        for data in [support.polydata(*mesh) for mesh in meshes] + sources:
            self.curvature(data, "sharp edges.*CreaseAngle to 30.*or to 179")
            self.curvature(data, CreaseAngle=30)
            kept = self.curvature(data, CreaseAngle=179)
            self.assertGreater(abs(point_array(kept, "MinimumCurvature")).max(), 1e-4)

    def test_coarse_spheres_have_no_sharp_edges(self):
        for around, along in (5, 5), (6, 6), (8, 4), (8, 8), (8, 30), (30, 6), (12, 12):
            with self.subTest(around=around, along=along):
                self.curvature(support.run(
                    vtkSphereSource, ThetaResolution=around, PhiResolution=along).GetOutput())

    def test_nor_do_scans(self):
        for name in SCANS:
            self.curvature(support.read(support.data_path(f"surfaces/{name}.vtp")))

    def test_the_cure_for_a_one_sided_surface(self):
        u, v = np.meshgrid(np.linspace(0, 2 * np.pi, 40, endpoint=False), [-0.2, 0, 0.2])
        radius = 1 + v * np.cos(u / 2)
        positions = np.stack([radius * np.cos(u), radius * np.sin(u), v * np.sin(u / 2)], axis=-1)
        ids = np.arange(120).reshape(3, 40)
        ids = np.c_[ids, ids[::-1, 0]]
        band = support.polydata(positions.reshape(-1, 3), np.concatenate(
            [parts.strip(ids[k], ids[k + 1], closed=False) for k in (0, 1)]))
        self.curvature(band, "one-sided.*Clip it")
        clip = simple.Clip(Input=support.producer(band), Crinkleclip=1)
        self.curvature(support.fetch(clip))


def stressed(positions, triangles):
    x, y, z = positions.T
    return support.polydata(positions, triangles, S=np.c_[
        2 + np.sin(x), np.cos(y) - 1, 0.3 * z + 0.4, 0.5 + 0.1 * z, 0.2 * x + 0.1, 0.3 * y - 0.7])


class CutSolids(Told):
    def cells(self, data, warning=None, **properties):
        return support.points(
            self.run_told(dlf.vtkLineFieldTopology, data, warning, **properties).GetOutput(0))

    def test_a_closed_part_is_cut(self):
        for mesh in parts.box(), parts.bracket(), parts.bracket(0.3), parts.cylinder(2):
            data = stressed(*mesh)
            cut = self.cells(data, CutSolids=True)
            np.testing.assert_array_equal(cut, self.cells(data, CreaseAngle=30))
            self.assertNotEqual(len(cut), len(self.cells(data)))

    def test_loose_triangles_and_a_mask_leave_it_a_body(self):
        positions, triangles = parts.box(0.3)
        corners = positions[triangles.ravel()]
        data = stressed(corners, np.arange(len(corners)).reshape(-1, 3))
        support.add_array(data.GetPointData(), "X", corners[:, 0])
        for mask in {}, dict(MaskArray="X", MaskBelow=1.5):
            np.testing.assert_array_equal(self.cells(data, CutSolids=True, **mask),
                                          self.cells(data, CreaseAngle=30, **mask))

    def test_switching_it_does_not_keep_the_mesh(self):
        data = stressed(*parts.box(0.5))
        algorithm = support.run(dlf.vtkLineFieldTopology, data)
        for is_on in True, False:
            algorithm.SetCutSolids(is_on)
            algorithm.Update()
            np.testing.assert_array_equal(support.points(algorithm.GetOutput(0)),
                                          self.cells(data, CutSolids=is_on))

    def test_a_folded_shell_stays_whole(self):
        data = stressed(*parts.revolved([(0, 0), (1, 0), (1, 1)]))
        np.testing.assert_array_equal(self.cells(data, CutSolids=True), self.cells(data))

    def test_a_leak_is_told_of_and_both_cures_work(self):
        positions, triangles = parts.box(0.15)
        data = stressed(positions, triangles[1:])
        told = self.cells(data, "small openings.*CreaseAngle to 30.*CutSolids off", CutSolids=True)
        np.testing.assert_array_equal(told, self.cells(data))
        self.assertNotEqual(len(told), len(self.cells(data, CutSolids=True, CreaseAngle=30)))

    def test_scans_stay_whole(self):
        for name in SCANS:
            data = self.curvature(support.read(support.data_path(f"surfaces/{name}.vtp")))
            np.testing.assert_array_equal(*(self.cells(data, CutSolids=is_on, ComputeRegions=False)
                                            for is_on in (True, False)))
