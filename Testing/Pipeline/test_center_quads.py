"""CenterQuads, against meshes that were split by hand and against symmetry."""

import unittest

import numpy as np
from vtkmodules import vtkCommonDataModel as model

import adaptive
import support
import tilted
from movies import Movie, drifting, follow, image
from support import cell_array, dlf, point_array, points
from tilted import FLAT, QUADS

Topology = dlf.vtkLineFieldTopology
SLAB = support.ROOT / "Examples/data/ccx_slab.vtp"
X, Y = 0, 1


def centered(filter_class, data, **properties):
    return support.run(filter_class, data, CenterQuads=True, **properties)


def split_by_hand(positions, quads, **arrays):
    def with_means(values):
        return np.concatenate([values, values[quads].mean(axis=1)])

    centers = np.broadcast_to(len(positions) + np.arange(len(quads))[:, None], quads.shape)
    triangles = np.stack([quads, np.roll(quads, -1, axis=1), centers], axis=2).reshape(-1, 3)
    return support.polydata(with_means(positions), triangles,
                            **{name: with_means(values) for name, values in arrays.items()})


def inner_points(output):
    """Rows of position and index."""
    rows = np.column_stack([points(output), point_array(output, "Index")])
    return rows[point_array(output, "IsOnBoundary") == 0]


def mismatch(first, second):
    """How far a row of either can be from the nearest of the other."""
    distances = np.linalg.norm(first[:, None] - second, axis=2)
    return max(distances.min(axis=0).max(), distances.min(axis=1).max())


def asymmetry(rows, axis):
    return mismatch(rows, rows * np.where(np.arange(rows.shape[1]) == axis, -1, 1))


def mirrored_field(positions):
    """Symmetric in x and in y, with eight degenerate points off both axes."""
    x, y, _ = positions.T
    return support.tensors(np.cos(4 * x) + 0.3 * y * y + 1j * x * y * (y * y + 0.2 * x * x - 0.4)
                           + 0.3 * np.cos(9 * x))


def signed_areas(surface):
    a, b, c = points(surface)[np.array(support.cells(surface.GetPolys()))].transpose(1, 0, 2)
    return np.cross(b - a, c - a)[:, 2] / 2


class Case(unittest.TestCase):
    def assert_same_rows(self, found, expected, tolerance=1e-8):
        self.assertEqual(found.shape, expected.shape)
        self.assertLess(mismatch(found, expected), tolerance)


class AsIfSplitByHand(Case):
    BENT = FLAT + [0, 0, 0.3] * FLAT[:, :1] * FLAT[:, 1:2]
    ARRAYS = {"S": support.tensors(tilted.Q), "H": np.sin(4 * FLAT[:, 0] + 0.2) * tilted.Q.real}

    def both(self, filter_class, **properties):
        properties["ComponentFrame"] = Topology.FRAME_AUTO if "FieldType" in properties else (
            Topology.FRAME_GLOBAL)
        quads = support.polydata(self.BENT, QUADS, **self.ARRAYS)
        by_hand = split_by_hand(self.BENT, QUADS, **self.ARRAYS)
        return (centered(filter_class, quads, **properties),
                support.run(filter_class, by_hand, **properties))

    def test_critical_cells_and_their_arrays(self):
        for properties in [{}, {"SmoothingRadius": 0.1}, {"RobustnessThreshold": 0.05},
                           {"Field": "H", "FieldType": Topology.SCALAR}]:
            with self.subTest(**properties):
                self.assert_same_rows(*(
                    np.column_stack([points(cells), *(point_array(cells, name)
                                                      for name in ("Index", "H"))])
                    for cells in (each.GetOutput() for each in self.both(Topology, **properties))),
                    tolerance=1e-5)

    def test_principal_directions_has_the_centres(self):
        for properties in {}, {"SmoothingRadius": 0.1}:
            found, expected = (each.GetOutput()
                               for each in self.both(dlf.vtkPrincipalDirections, **properties))
            np.testing.assert_allclose(points(found), points(expected), atol=1e-14)
            for name in "MajorValue", "GlobalTensor", "H":
                np.testing.assert_allclose(
                    point_array(found, name), point_array(expected, name), atol=1e-5)

    def test_the_mean_is_taken_in_global_axes(self):
        turns = np.random.default_rng(1).uniform(0, 2 * np.pi, len(FLAT))
        local = tilted.Q * np.exp(-2j * turns)
        data = support.polydata(
            FLAT, QUADS, S=np.column_stack([local.real, -local.real, local.imag]),
            Axis=np.column_stack([np.cos(turns), np.sin(turns), 0 * turns]))
        found = centered(Topology, data, Field="S", Components="XX YY XY", LocalAxes="Axis")
        expected = support.run(Topology, split_by_hand(FLAT, QUADS, S=support.tensors(tilted.Q)))
        self.assert_same_rows(inner_points(found.GetOutput()), inner_points(expected.GetOutput()))

    def test_values_on_cells_are_averaged_at_the_corners_first(self):
        on_cells = np.random.default_rng(1).normal(size=(len(QUADS), 6))
        on_points = np.zeros((len(FLAT), 6))
        np.add.at(on_points, QUADS, on_cells[:, None])
        on_points /= np.bincount(QUADS.ravel())[:, None]
        data = support.polydata(FLAT, QUADS)
        support.add_array(data.GetCellData(), "S", on_cells)
        support.add_array(data.GetCellData(), "H", on_cells[:, 0])
        by_hand = split_by_hand(FLAT, QUADS, S=on_points, H=on_points[:, 0])
        for properties in ({"Field": "S", "ComponentOrder": Topology.ORDER_VTK},
                           {"Field": "H", "FieldType": Topology.SCALAR}):
            self.assert_same_rows(
                inner_points(centered(Topology, data, **properties).GetOutput()),
                inner_points(support.run(Topology, by_hand, **properties).GetOutput()))

    def test_however_the_quads_are_stored(self):
        values = self.ARRAYS["S"]
        grid = image(values.reshape(tilted.SIZE, tilted.SIZE, 6), "S")
        grid.SetOrigin(-1, -1, 0)
        grid.SetSpacing(tilted.CELL, tilted.CELL, 1)
        blocks = model.vtkMultiBlockDataSet()
        for i, part in enumerate(np.array_split(QUADS, 2)):
            blocks.SetBlock(i, support.polydata(FLAT, part, S=values))
        corners = QUADS.ravel()
        own_points = np.arange(QUADS.size).reshape(-1, 4)
        expected = support.run(Topology, split_by_hand(FLAT, QUADS, S=values)).GetOutput()
        for name, data in {
                "image": grid, "blocks": blocks,
                "quads": adaptive.mesh(FLAT[QUADS], field=lambda at: support.tensors(
                    tilted.deviator(at))),
                "own points": support.polydata(FLAT[corners], own_points, S=values[corners]),
                "repeated": support.polydata(
                    FLAT, np.concatenate([QUADS, np.roll(QUADS[::-1], 1, axis=1)]), S=values),
                "blank points at the centres": support.polydata(
                    np.concatenate([FLAT, FLAT[QUADS].mean(axis=1)]), QUADS,
                    S=np.concatenate([values, np.full((len(QUADS), 6), np.nan)]))}.items():
            with self.subTest(name):
                found = centered(Topology, data)
                self.assert_same_rows(inner_points(found.GetOutput()), inner_points(expected))
                self.assertAlmostEqual(signed_areas(found.GetRegions()).sum(), 4)
                self.assertTrue(np.isfinite(point_array(found.GetRegions(), "S")).all())


class Outputs(Case):
    def test_they_carry_the_input_arrays(self):
        data = support.polydata(FLAT, QUADS, S=support.tensors(tilted.Q), Place=FLAT,
                                Single=FLAT.astype(np.float32), Node=np.arange(len(FLAT)))
        support.add_array(data.GetCellData(), "Cell", np.arange(len(QUADS)))
        topology, layout = centered(Topology, data), centered(dlf.vtkLineFieldLayout, data)
        surfaces = [topology.GetRegions(), layout.GetPatches()]
        for output in surfaces + [topology.GetCriticalCells(), layout.GetArcs(), *(
                centered(kind, data).GetOutput()
                for kind in (dlf.vtkEigenlines, dlf.vtkDegeneratePoints))]:
            np.testing.assert_allclose(point_array(output, "Place"), points(output), atol=1e-9)
            np.testing.assert_allclose(point_array(output, "Single"), points(output), atol=1e-6)
            self.assertLess(
                abs(FLAT[point_array(output, "Node")] - points(output)).max(), tilted.CELL)
        for surface in surfaces:
            np.testing.assert_allclose(
                np.bincount(cell_array(surface, "Cell"), signed_areas(surface)), tilted.CELL ** 2)
        self.assertEqual(data.GetPointData().GetArray("Place").GetNumberOfTuples(), len(FLAT))

    def test_the_switch_and_new_values_replace_what_was_kept(self):
        # Large enough for the field to rest between runs.
        positions, triangles = support.grid(170)
        quads = np.column_stack([triangles[::2], triangles[1::2, 2]])
        data = support.polydata(positions, quads, S=support.tensors(tilted.deviator(positions)))
        kept, properties = support.run(Topology, data), {}
        for change in [{"CenterQuads": True}, {"MinimumRegionArea": 0.01}, {},
                       {"CenterQuads": False}]:
            properties |= change
            for name, value in change.items():
                getattr(kept, "Set" + name)(value)
            if not change:
                support.add_array(data.GetPointData(), "S", mirrored_field(positions))
            kept.Update()
            new = support.run(Topology, data, **properties)
            np.testing.assert_equal(
                support.contents(kept.GetRegions()), support.contents(new.GetRegions()))


class WrittenBack(Case):
    @staticmethod
    def noisy(positions):
        q = np.sin(5 * positions[:, 0] + 0.3) + 1j * np.sin(4 * positions[:, 1] + 0.7)
        return support.tensors(q + np.random.default_rng(0).normal(0, 0.4, (len(q), 2)) @ [1, 1j])

    def check(self, original, given, tolerance, **properties):
        meant = inner_points(centered(Topology, original, RobustnessThreshold=0.5).GetOutput())
        self.assertGreater(len(inner_points(centered(Topology, original).GetOutput())), len(meant))
        with support.messages() as log:
            stored = centered(dlf.vtkSimplifyTensorField, given, RobustnessThreshold=0.5,
                              **properties).GetOutput()
        self.assertEqual(log.errors + log.warnings, [])
        self.assert_same_rows(
            inner_points(centered(Topology, stored, **properties).GetOutput()), meant, tolerance)

    def test_values_on_points_are_refused_with_a_cure_that_works(self):
        data = support.polydata(FLAT, QUADS, S=self.noisy(FLAT))
        with support.messages() as log:
            refused = centered(dlf.vtkSimplifyTensorField, data, RobustnessThreshold=0.5)
        self.assertIn("Apply Principal Directions with CenterQuads", log.errors[0])
        self.assertEqual(refused.GetOutput().GetNumberOfPoints(), 0)
        self.check(data, centered(dlf.vtkPrincipalDirections, data).GetOutput(), 1e-6,
                   Field="GlobalTensor")

    def test_values_on_cells_are_simplified(self):
        data = support.polydata(FLAT, QUADS)
        support.add_array(data.GetCellData(), "S", self.noisy(FLAT[QUADS].mean(axis=1)))
        self.check(data, data, tilted.CELL)

    def test_smoothed_corners_are_stored(self):
        data = support.polydata(FLAT, QUADS, S=self.noisy(FLAT))
        stored, smooth = (centered(kind, data, SmoothingRadius=0.2).GetOutput()
                          for kind in (dlf.vtkSimplifyTensorField, dlf.vtkPrincipalDirections))
        np.testing.assert_allclose(
            point_array(stored, "S"), point_array(smooth, "GlobalTensor")[:len(FLAT)], atol=1e-9)


class Meshes(Case):
    def surface(self, data, **properties):
        uniform = np.tile([3.0, 1, -2, 0.3, 0.2, 0.1], (data.GetNumberOfPoints(), 1))
        support.add_array(data.GetPointData(), "S", uniform)
        return centered(dlf.vtkPrincipalDirections, data, **properties).GetOutput()

    def test_no_triangle_is_folded_or_flat(self):
        for name, outline, area, triangles in [
                ("convex", [0, 4, 3 + 2j, 1j], 5.5, 4),
                ("with a straight corner", [0, 2, 4, 2j], 4, 4),
                ("a little concave", [0, 4, 1.5 + 1.5j, 4j], 6, 4),
                ("concave up to its centre", [0, 3, 1 + 1j, 3j], 3, 2),
                ("concave beyond it", [0, 4, 0.5 + 0.5j, 4j], 2, 2),
                ("with a collapsed side", [0, 4, 4, 4j], 8, 1),
                ("a pentagon", [0, 2, 2 + 2j, 1 + 3j, 2j], 5, 3)]:
            z = np.array(outline)
            for first in range(len(z)):
                with self.subTest(name, first=first):
                    areas = signed_areas(self.surface(support.polydata(
                        np.column_stack([z.real, z.imag, 0 * z.real]),
                        [np.roll(np.arange(len(z)), first)])))
                    self.assertEqual(len(areas), triangles)
                    self.assertGreater(areas.min(), 0.1)
                    self.assertAlmostEqual(areas.sum(), area)

    def test_the_quads_of_solids_and_of_higher_order_cells(self):
        square = adaptive.CORNERS[:4].astype(float)
        nodes = np.vstack([square, (square + np.roll(square, -1, axis=0)) / 2, [0.5, 0.5, 0]])
        for kind, positions, triangles in [
                (model.VTK_HEXAHEDRON, adaptive.CORNERS.astype(float), 24),
                (model.VTK_QUADRATIC_QUAD, nodes[:8], 8), (model.VTK_BIQUADRATIC_QUAD, nodes, 16),
                (model.VTK_LAGRANGE_QUADRILATERAL, nodes, 16),
                (model.VTK_TRIANGLE_STRIP, square[[0, 1, 3, 2]], 2)]:
            with self.subTest(kind):
                data = adaptive.unstructured(positions, [np.arange(len(positions))], kind)
                self.assertEqual(self.surface(data, CreaseAngle=30).GetNumberOfCells(), triangles)


class Symmetry(Case):
    def check(self, data, axes=(X, Y), kind=Topology, least=4, **properties):
        with support.messages() as log:
            rows = inner_points(centered(kind, data, **properties).GetOutput())
            diagonal = inner_points(support.run(kind, data, **properties).GetOutput())
        self.assertEqual(log.errors, [])
        self.assertGreaterEqual(len(rows), least)
        for axis in axes:
            self.assertLess(asymmetry(rows, axis), 1e-5)
            self.assertGreater(asymmetry(diagonal, axis), 1e-4)

    def test_both_load_cases_of_the_slab(self):
        for field, axes in ("Mxx_LC1", (X, Y)), ("Mxx_LC2", (Y,)):
            with self.subTest(field):
                # Two wedges at each of the six columns, and trisectors between.
                self.check(support.read(SLAB), axes, least=13, Field=field)

    def test_values_on_points_and_on_cells(self):
        self.check(support.polydata(FLAT, QUADS, S=mirrored_field(FLAT)))
        self.check(support.polydata(FLAT, QUADS, S=mirrored_field(FLAT)), SmoothingRadius=0.1)
        data = support.polydata(FLAT, QUADS)
        support.add_array(data.GetCellData(), "S", mirrored_field(FLAT[QUADS].mean(axis=1)))
        self.check(data)

    def test_local_axes_on_warped_quads(self):
        x, y, _ = FLAT.T
        warped = np.column_stack([x, y, 0.6 * np.cos(2 * x) * np.cos(3 * y)])
        data = support.polydata(warped, QUADS, S=mirrored_field(FLAT)[:, [0, 1, 3]])
        self.check(data, Components="XX YY XY", ComponentFrame=Topology.FRAME_LOCAL)

    def test_hanging_nodes(self):
        data = adaptive.mesh(adaptive.tree(2, adaptive.in_ball(1, (0, 0, 0))), field=mirrored_field)
        self.check(data)
        self.assertEqual(point_array(centered(Topology, data).GetOutput(), "Index").sum(), 1)

    def test_a_nan_masks_its_four_quads(self):
        values = mirrored_field(FLAT)
        values[len(FLAT) // 2] = np.nan
        with support.messages() as log:
            regions = centered(Topology, support.polydata(FLAT, QUADS, S=values)).GetRegions()
        self.assertIn("16 triangles", log.warnings[0])
        self.assertAlmostEqual(signed_areas(regions).sum(), 4 - 4 * tilted.CELL ** 2)


class Points(Case):
    def test_a_periodic_image_is_the_middle_of_its_tiling(self):
        random = np.random.default_rng(1)
        values = support.tensors(random.normal(size=(8 * 9, 2)) @ [1, 1j]).reshape(8, 9, 6)
        for on_cells in False, True:
            with self.subTest(on_cells=on_cells):
                found = inner_points(centered(
                    dlf.vtkDegeneratePoints, image(values, "S", on_cells),
                    Periodic=(1, 1, 0)).GetOutput())
                tiled = inner_points(centered(
                    dlf.vtkDegeneratePoints,
                    image(np.tile(values, (3, 3, 1)), "S", on_cells)).GetOutput()) - [9, 8, 0, 0]
                self.assert_same_rows(
                    found, tiled[((tiled[:, :2] >= 0) & (tiled[:, :2] < (9, 8))).all(axis=1)])

    def test_tracks_cross_centres_and_seams(self):
        properties = {"FieldType": Topology.ANGLE, "Periodic": (1, 1, 0), "CenterQuads": True}
        tracker = follow(Movie(range(20), drifting(), "vtkImageData"), **properties)
        tracker.UpdateTimeStep(7)
        self.assertEqual(set(cell_array(tracker.GetTracks(), "TrackId")), {0, 1, 2, 3})
        alone = support.run(dlf.vtkDegeneratePoints, drifting()(7), **properties)
        self.assert_same_rows(inner_points(tracker.GetPoints()), inner_points(alone.GetOutput()))

    def test_a_quad_that_turns_concave_leaves_the_tracks_elsewhere_whole(self):
        def frame(time):
            positions = FLAT.copy()
            positions[0, :2] += 0.4 * time * tilted.CELL
            return support.polydata(positions, QUADS, S=support.tensors(tilted.Q))

        tracker = follow(Movie(range(3), frame), CenterQuads=True)
        tracker.Update()
        self.assertEqual(tracker.GetTracks().GetNumberOfLines(), 4)
        self.assertEqual(tracker.GetEvents().GetNumberOfPoints(), 0)
