"""FillGaps continues the lines where a field has no direction."""

import numpy as np
from vtkmodules.vtkFiltersSources import vtkSphereSource

import parts
import support
from movies import Movie, follow, image
from support import dlf, point_array
from told import Told

POSITIONS, TRIANGLES = support.grid(41)
Z = POSITIONS @ [1, 1j, 0]
GAP = abs(Z - 0.1) < 0.5
#: A harmonic angle, which is therefore the exact continuation.
ANGLES = 0.3 + 0.5 * Z.real + 0.4 * (Z**2).imag


def plane(q, pressure=0, **arrays):
    return support.polydata(POSITIONS, TRIANGLES, **arrays,
                            S=support.tensors(q) + pressure * np.array([1, 1, 1, 0, 0, 0]))


def gapped(pressure=0, **arrays):
    return plane(np.where(GAP, 0, np.exp(2j * ANGLES)), pressure, **arrays)


def without_field(positions, triangles):
    return support.polydata(positions, triangles, S=np.zeros((len(positions), 6)))


def deviators(result):
    return (point_array(result, "MajorDirection") @ [1, 1j, 0])**2


class Continuation(Told):
    def test_the_warning_names_it_and_it_continues_the_angle(self):
        for pressure in 0, 7:
            self.principal(gapped(pressure), "isotropic.*Turn FillGaps on")
            result = self.principal(gapped(pressure), FillGaps=True)
            np.testing.assert_allclose(deviators(result), np.exp(2j * ANGLES), atol=0.02)
            np.testing.assert_allclose(point_array(result, "Anisotropy"), np.where(GAP, 1e-3, 1))
            np.testing.assert_allclose(point_array(result, "MajorValue")[GAP], pressure + 1e-3)
            again = self.principal(result, Field="GlobalTensor")
            np.testing.assert_allclose(deviators(again), deviators(result), atol=1e-6)

    def test_a_tube_whose_frames_and_windings_differ(self):
        # Round a tube, the normals of the frames jump from one side to the other.
        angles = np.linspace(0, 2 * np.pi, 40, endpoint=False)
        positions, triangles = parts.revolved([(1, z) for z in np.linspace(0, 2, 15)], angles)
        x, y, z = positions.T
        turn = 0.2 + 0.5 * z
        lines = np.c_[-y * np.cos(turn), x * np.cos(turn), np.sin(turn)]
        triangles[::3] = triangles[::3, ::-1]
        data = support.polydata(positions, triangles, D=lines * (abs(z - 1) > 0.8)[:, None])
        result = self.principal(data, FillGaps=True, FieldType=dlf.vtkPrincipalDirections.DIRECTION)
        np.testing.assert_allclose(
            abs((point_array(result, "MajorDirection") * lines).sum(axis=1)), 1, atol=1e-3)

    def test_lines_at_right_angles_turn_evenly(self):
        data = plane(np.where(abs(Z.real) < 0.49, 0, np.sign(Z.real) + 0j))
        self.assertEqual(self.indices(data, FillGaps=True), [])
        turns = abs(np.angle(deviators(self.principal(data, FillGaps=True))))
        np.testing.assert_allclose(turns, np.pi * np.clip(0.5 - Z.real, 0, 1), atol=0.03)

    def test_a_gap_gets_the_points_that_its_rim_asks_for(self):
        for power, indices in (Z - 0.1, [0.5]), ((Z - 0.1).conj()**2, [-0.5, -0.5]):
            self.assertEqual(self.indices(plane(np.where(GAP, 0, power)), FillGaps=True), indices)

    def test_a_field_without_gaps_is_unchanged(self):
        data = plane(Z * (Z - 0.53 - 0.41j).conj())
        self.assertIn(0, Z)
        np.testing.assert_array_equal(*(
            deviators(self.principal(data, FillGaps=is_on)) for is_on in (True, False)))
        self.assertEqual(self.indices(data, FillGaps=True), [-0.5, 0.5])

    def test_nan_and_masks_stay_holes(self):
        hole = abs(Z - 0.4) < 0.3
        left = 4 * (~hole[TRIANGLES].any(axis=1)).mean()
        masked = self.principal(
            gapped(Keep=1.0 - hole), FillGaps=True, MaskArray="Keep", MaskBelow=0.5)
        data = gapped()
        point_array(data, "S")[hole] = np.nan
        for result in masked, self.principal(data, "NaN.* on 0\\.\n", FillGaps=True):
            self.assertAlmostEqual(parts.area_of(result), left)
        self.assertIn("no eigenlines anywhere", self.refusal(
            dlf.vtkPrincipalDirections, plane(Z * np.nan), FillGaps=True))

    def test_cells_centres_and_smoothing(self):
        size = 40
        z = (np.arange(size) + 1j * np.arange(size)[:, None] + 0.5 + 0.5j) / size
        q = np.where(abs(z - 0.5 - 0.5j) < 0.3, 0, np.exp(1j * z.real))
        values = support.tensors(q.ravel())
        data = image(values.reshape(size, size, 6), "S", on_cells=True)
        for more in {}, dict(CenterQuads=True), dict(SmoothingRadius=1):
            result = self.principal(data, FillGaps=True, **more)
            np.testing.assert_allclose(
                deviators(result), np.exp(1j * support.points(result)[:, 0] / size), atol=0.08)

    def test_it_is_written_back(self):
        bump = 3 * np.exp(-abs(Z + 0.8 + 0.7j)**2 / 0.01)
        data = plane(np.where(GAP, 0, 1 - bump + 1j * (Z.imag + 0.71)), 2)
        self.assertEqual(self.indices(data, FillGaps=True), [-0.5, 0.5])
        for threshold, indices in (0, [-0.5, 0.5]), (1, []):
            written = self.run_told(dlf.vtkSimplifyTensorField, data, FillGaps=True,
                                    RobustnessThreshold=threshold).GetOutput(0)
            self.assertEqual(self.indices(written), indices)
            self.assertTrue(threshold or not point_array(written, "TensorChange")[~GAP].any())

    def test_across_the_seam_of_a_periodic_box(self):
        angles = np.pi * np.arange(24) / 24 + np.zeros((24, 1))
        values = support.tensors(np.exp(2j * angles).ravel()).reshape(24, 24, 6)
        values[np.ix_([-2, -1, 0, 1, 2], [-3, -2, -1, 0, 1])] = 0
        self.assertEqual(self.indices(image(values, "S"), FillGaps=True, Periodic=(1, 1, 0)), [])

    def test_a_point_is_tracked_through_a_gap(self):
        movie = Movie(range(9), lambda time: plane(
            np.where(abs(Z) < 0.25, 0, Z + 0.81 - 0.2 * time - 0.013j)))
        tracker = follow(movie, FillGaps=True)
        with support.messages() as log:
            tracker.Update()
        self.assertEqual(log.warnings + log.errors, [])
        self.assertEqual(tracker.GetOutputDataObject(1).GetNumberOfCells(), 1)
        self.assertEqual(tracker.GetOutputDataObject(2).GetNumberOfPoints(), 0)


class WithNothingAround(Told):
    def test_a_rectangle_gets_a_straight_grid(self):
        turn = np.exp(0.4j)
        outer, window = np.array([0, 4, 4 + 3j, 3j]), np.array([1 + 1j, 1 + 2.5j, 2 + 2.5j, 2 + 1j])
        for loops in [outer], [outer, window]:
            positions, triangles = parts.extruded([turn * loop for loop in loops], step=0.25)
            cap = without_field(positions, triangles[(positions[triangles, 2] == 0).all(axis=1)])
            np.testing.assert_allclose(
                deviators(self.principal(cap, FillGaps=True)), turn**2, atol=0.01)

    def test_a_ring_gets_circles(self):
        ring = without_field(*parts.revolved([(r, 0) for r in np.linspace(1, 2, 8)]))
        result = self.principal(ring, FillGaps=True)
        z = support.points(result) @ [1, 1j, 0]
        np.testing.assert_allclose(deviators(result), -(z / abs(z))**2, atol=0.01)

    def test_a_sphere_is_told_of(self):
        sphere = support.run(vtkSphereSource, ThetaResolution=30, PhiResolution=20).GetOutput()
        support.add_array(sphere.GetPointData(), "S",
                          np.tile([2.0, 2, 2, 0, 0, 0], (sphere.GetNumberOfPoints(), 1)))
        indices = self.indices(sphere, "arbitrary. Choose another Field", FillGaps=True)
        self.assertEqual((sum(indices), min(indices) > 0), (2, True))

    def test_the_cure_for_a_closed_box(self):
        data = without_field(*parts.box(0.5))
        self.indices(data, "arbitrary.*CreaseAngle to 30", FillGaps=True)
        self.assertEqual(self.indices(data, FillGaps=True, CreaseAngle=30), [])

    def test_a_layout_covers_a_machine_part(self):
        layout = dlf.vtkLineFieldLayout
        for step in None, 0.15:
            positions, triangles = parts.bracket(step)
            for placed in positions, parts.askew(positions)[0]:
                part = support.polydata(placed, triangles)
                field = self.curvature(part, CreaseAngle=30)
                holed = self.run_told(layout, field, "Turn FillGaps on")
                self.assertLess(parts.area_of(holed.GetOutput(2)), 0.7 * parts.area_of(part))
                whole = self.run_told(layout, field, FillGaps=True, Spacing=0.4)
                self.assertAlmostEqual(parts.area_of(whole.GetOutput(2)) / parts.area_of(part), 1)
                # Each of the two large faces needs two points for each bore, and one for a fillet.
                self.assertLessEqual(len(self.indices(field, FillGaps=True)), 2 * (4 + 3))
