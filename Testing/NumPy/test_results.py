"""Each function and each form of field, against answers that are known."""

import gc
import pickle

import numpy as np

import linefields
from fields import WEDGE, Case, as_complex, pair, plane, quads, square, tensors

IMAGE = {"pixel_size": 2 / 40, "origin": (-1, -1)}


class Functions(Case):
    def test_topology(self):
        points, cells, field = square(31)
        result = linefields.topology(points, cells, field, eigenline="major", join_angle=2)
        critical, lines, regions = result.critical_cells, result.separatrices, result.regions
        self.assertPair(critical)
        self.assertEqual(critical.index.sum(), 1)
        self.assertEqual(set(critical.type_name[~critical.is_on_boundary]), {"Wedge", "Trisector"})
        for line, source, length in zip(lines, lines.source_id, lines.length):
            (start,) = critical.positions[critical.critical_id == source]
            np.testing.assert_allclose(line[0], start)
            self.assertAlmostEqual(np.abs(np.diff(as_complex(line))).sum(), length)
        np.testing.assert_equal(lines[-1], list(lines)[len(lines) - 1])
        a, b, c = as_complex(regions.positions)[regions.triangles].T
        areas = np.abs((np.conj(b - a) * (c - a)).imag) / 2
        np.testing.assert_allclose(np.bincount(regions.region_id, areas), regions.areas)
        np.testing.assert_allclose(np.bincount(regions.input_cells, areas), 4 / len(cells))
        self.assertEqual(len(regions), regions.region_id.max() + 1)
        self.assertEqual(result.reading.component_order, "XX YY ZZ XY YZ XZ")

    def test_parts_that_are_not_asked_for_are_empty(self):
        whole = linefields.topology(*square())
        for lines, regions in (True, False), (False, True), (False, False):
            part = linefields.topology(
                *square(), compute_separatrices=lines, compute_regions=regions)
            self.assertSame(part.critical_cells, whole.critical_cells)
            self.assertEqual(
                (len(part.separatrices), len(part.regions), part.regions.triangles.shape),
                (lines * len(whole.separatrices), regions * len(whole.regions),
                 (regions * len(whole.regions.triangles), 3)))

    def test_axis_of_a_comet(self):
        # The tail of q = exp(i a) z points along a.
        found = linefields.degenerate_points(
            tensors(np.exp(0.7j) * (plane(41) - 0.013)), ray_length=0.5, **IMAGE)
        self.assertEqual((*found.points.class_name, *found.points.class_), ("Lemon", 0))
        np.testing.assert_allclose(
            as_complex(found.rays[0]) - 0.013, [0, 0.5 * np.exp(0.7j)], atol=1e-9)

    def test_periodic_image(self):
        # Both sines have a zero between the last column or row and the first.
        phase = 2 * np.pi * (np.arange(20) + 0.4) / 20
        field = tensors(np.sin(phase) + 1j * np.sin(phase[:, None] + 0.05))
        for periodic, count in (False, 1), ((True, False), 2), ([0, 1, 0], 2), (True, 4):
            found = linefields.degenerate_points(field, periodic=periodic).points
            self.assertEqual(np.count_nonzero(~found.is_on_boundary), count)

    def test_eigenlines_of_a_radial_field(self):
        z = plane(41) + 2.5
        lines = linefields.eigenlines(
            np.angle(z), eigenline="both", seed_source=[[0.2, 0.4]], **IMAGE)
        major, minor = (as_complex(line) + 2.5 for line in lines)
        self.assertEqual((list(lines.family), list(lines.seed_id)), ([0, 1], [0, 0]))
        np.testing.assert_allclose(np.angle(major), np.angle(2.7 + 0.4j), atol=0.005)
        np.testing.assert_allclose(np.abs(minor), abs(2.7 + 0.4j), atol=0.01)

    def test_layout(self):
        layout = linefields.layout(*square(21), spacing=0.5)
        self.assertEqual(len(layout.nodes) - len(layout.arcs) + len(layout.patches), 1)
        self.assertAlmostEqual(layout.arcs.length[layout.arcs.family == 2].sum(), 8)

    def test_curvature_of_a_cylinder_with_a_seam(self):
        z = plane(41).ravel()
        points = np.stack([2 * np.cos(np.pi * z.real), 2 * np.sin(np.pi * z.real), z.imag], axis=1)
        found = linefields.curvature(np.vstack([points, [9, 9, 9]]), quads(41))
        np.testing.assert_allclose(found.maximum_curvature[:-1], 0.5, atol=0.01)
        np.testing.assert_allclose(found.minimum_curvature[:-1], 0, atol=0.02)
        self.assertTrue(np.isnan(found.mean_curvature[-1]))
        # The seam closes only to rounding, and a tube has the Euler characteristic 0.
        result = linefields.topology(
            points, quads(41), found.curvature_tensor[:-1], component_frame="global")
        self.assertEqual(result.critical_cells.index.sum(), 0)

    def test_curvature_brings_its_mesh_along(self):
        z = plane(9).ravel()
        roof = np.stack([z.real, z.imag, 0.1 * z.imag ** 2 - abs(z.real)], axis=1)
        found = linefields.curvature(roof, quads(9), crease_angle=30)
        # The ridge has a point for each side.
        self.assertEqual((len(found), len(found.curvature_tensor)), (81 + 9, 81 + 9))
        np.testing.assert_array_equal(found.interpolate(roof), found.positions)
        self.assertEqual(set(found.crease_side), {0, 1})
        regions = linefields.topology(
            found.positions, found.triangles, found.curvature_tensor, crease_angle=30).regions
        self.assertGreaterEqual(len(regions), 2)

    def test_a_pair_annihilates(self):
        times = np.linspace(0, 1, 8)
        z = plane(41) - 0.011 - 0.017j
        steps = [tensors(z.real ** 2 - 0.3 * (0.5 - time) + 1j * z.imag) for time in times]
        result = linefields.track(np.array(steps), times=times, **IMAGE)
        self.assertEqual(list(result.counts.points), [2] * 4 + [0] * 4)
        self.assertEqual((list(result.events.event_type), len(result.tracks)), ([1], 2))
        self.assertAlmostEqual(result.events.time[0], 0.5, delta=0.01)
        self.assertEqual(list(result.points.step), [0, 0, 1, 1, 2, 2, 3, 3])

        def one_buffer():
            buffer = np.empty_like(steps[0])
            for step in steps:
                buffer[:] = step
                yield buffer

        self.assertSame(linefields.track(one_buffer(), times=times, **IMAGE), result)

    def test_a_hole_lasts_for_its_step_only(self):
        whole = tensors(pair(plane(15)))
        holed = np.where((abs(plane(15) - WEDGE) < 0.2)[..., None], np.nan, whole)
        with self.assertWarnsRegex(linefields.LineFieldWarning, "^At step 2: .* holes"):
            counts = linefields.track([whole, whole, holed, whole, whole]).counts
        self.assertEqual(list(counts.wedges), [1, 1, 0, 1, 1])

    def test_a_mesh_that_moves(self):
        points, cells, field = square()
        moving = points + np.multiply.outer([0, 1, 2], [0.3, 0, 0.1])[:, None]
        found = linefields.track(moving, cells, [field] * 3).points
        np.testing.assert_allclose(
            found.velocity[found.track_id >= 0], [[0.3, 0, 0.1]] * 6, atol=1e-9)


class Forms(Case):
    def test_of_an_image(self):
        q = pair(plane(41))
        angle = np.angle(q) / 2
        matrices = np.moveaxis([[q.real, q.imag], [q.imag, -q.real]], (0, 1), (2, 3))
        for field, options in [
                (angle, {}), (np.degrees(angle), {"field_type": "angle_in_degrees"}),
                (-angle, {"angle_scale": -1}), (matrices, {}),
                (np.pad(matrices, [(0, 0), (0, 0), (0, 1), (0, 1)]), {}),
                (np.stack([np.cos(angle), np.sin(angle)], -1), {}),
                (np.stack([q.real, q.imag], -1), {"components": "XX XY", "traceless": True}),
                (tensors(q)[..., [0, 1, 2, 4, 5, 3]], {"component_order": "Voigt"}),
                ({"s_xx": q.real, "s_yy": -q.real, "s_xy": q.imag}, {}),
                ({"a": q.real, "b": q.imag}, {"components": "XX=a; XY=b", "traceless": True})]:
            with self.subTest(options or np.shape(field)):
                found = linefields.degenerate_points(field=field, **IMAGE, **options).points
                self.assertPair(found, 0.03)
                wedge = found.index == 0.5
                # The tail of the wedge tells the lines from those across them.
                tail = np.conj(-0.8 + 0.33j) / abs(0.8 - 0.33j)
                self.assertLess(abs(as_complex(found.axis[wedge])[0] - tail), 0.2)

    def test_an_image_is_a_mesh_of_quads(self):
        field = tensors(pair(plane(15)))
        rows, columns = np.indices((15, 15))
        self.assertSame(linefields.topology(field), linefields.topology(
            np.stack([columns.ravel(), rows.ravel()], axis=1), quads(15), field.reshape(-1, 6)))

    def test_on_cells(self):
        points, cells, _ = square(41)
        field = tensors(pair(as_complex(points[cells].mean(axis=1))))
        self.assertPair(linefields.topology(points, cells, field).critical_cells)
        centres = (plane(41)[1:, 1:] + plane(41)[:-1, :-1]) / 2
        self.assertPair(linefields.degenerate_points(
            tensors(pair(centres)), field_association="cells", **IMAGE).points)

    def test_local_axes(self):
        points, cells, field = square(31)
        turn = points[:, 0] + 0.4
        q = pair(as_complex(points)) * np.exp(-2j * turn)
        local = np.stack([q.real, -q.real, q.imag], axis=1)
        axes = np.stack([np.cos(turn), np.sin(turn), 0 * turn], axis=1)
        found = linefields.degenerate_points(
            points, cells, local, components="XX YY XY", local_axes=axes)
        expected = linefields.degenerate_points(points, cells, field)
        np.testing.assert_allclose(found.points.axis, expected.points.axis, atol=1e-9)

    def test_a_guess_warns_at_the_caller(self):
        points, cells, field = square()
        with self.assertWarnsRegex(linefields.LineFieldWarning, "set components") as caught:
            linefields.topology(points, cells, field[:, [0, 1, 3]])
        self.assertEqual(caught.filename, __file__)


class Results(Case):
    def test_they_outlive_all_else(self):
        inputs = square()
        result = linefields.topology(*inputs)
        copy = pickle.loads(pickle.dumps(result))
        for array in inputs:
            array[:] = 0
        self.assertSame(result, copy)
        part = result.regions.positions[5:]
        del result, inputs
        gc.collect()
        linefields.topology(*square(17))
        np.testing.assert_equal(part, copy.regions.positions[5:])
        part += 1

    def test_interpolate(self):
        points, cells, field = square()
        layout = linefields.layout(points, cells, field)
        for table in (layout.nodes, layout.arcs, layout.patches,
                      linefields.topology(points, cells, field).regions):
            np.testing.assert_allclose(table.interpolate(points), table.positions, atol=1e-12)
            nearest = points[table.interpolate(np.arange(len(points)))]
            self.assertLess(np.abs(nearest - table.positions).max(), 2 / 14)
        found = linefields.degenerate_points(field.reshape(15, 15, 6)).points
        np.testing.assert_allclose(found.interpolate(pair(plane(15))), 0, atol=1e-12)
        with self.assertRaisesRegex(ValueError, "each point"):
            found.interpolate(points[1:])
