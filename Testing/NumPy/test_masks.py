"""The keywords mask_array and mask_below."""

import warnings

import numpy as np

import linefields
from fields import Case, as_complex, pair, plane, square, tensors

ON_SQUARE = dict(origin=-1, pixel_size=0.1)


class Masks(Case):
    def setUp(self):
        super().setUp()
        warnings.filterwarnings("ignore", ".*holes")
        self.z = plane(21)
        self.field = tensors(pair(self.z))

    def assertLeftHalf(self, *arguments, **options):
        result = linefields.topology(*arguments, **options)
        self.assertAlmostEqual(result.regions.areas.sum(), 2)
        cells = result.critical_cells
        self.assertEqual(list(cells.index[~cells.is_on_boundary]), [0.5])

    def test_on_the_points_or_cells_of_an_image(self):
        x = self.z.real
        for mask, below in [(x < 0.05, 0), (x < 0.05, 0.5), (x < 0.05, -3), (0.05 - x, 0),
                            (-x, -0.05), ((x < 0.05).astype("u1"), 0.5), (x[1:, 1:] < 0.05, 0),
                            (np.ma.masked_array(x < 9, x > 0.05), 0), ((x < 0.05).tolist(), 0)]:
            self.assertLeftHalf(self.field, mask_array=mask, mask_below=below, **ON_SQUARE)

    def test_on_the_points_or_cells_of_a_mesh(self):
        points, cells, field = square(21)
        for mask in points[:, 0] < 0.05, points[:, :1] < 0.05, points[cells, 0].mean(axis=1) < 0:
            self.assertLeftHalf(points, cells, field, mask_array=mask)

    def test_an_entry_is_no_part_of_the_field(self):
        keep = self.z.real < 0.05
        parts = {"s_xx": self.field[..., 0], "s_yy": self.field[..., 1], "s_xy": self.field[..., 3]}
        for field in parts, {"angle": np.angle(pair(self.z)) / 2}:
            for name, mask in ("keep", keep[1:, 1:]), ("s_zz", keep - 0.5):
                given = {name: mask, **field}
                self.assertLeftHalf(given, mask_array=name, **ON_SQUARE)
                self.assertCountEqual(
                    linefields.degenerate_points(given, mask_array=name).reading.field_array, field)
        given = {"keep": keep, **parts}
        np.testing.assert_equal(
            linefields.simplify_tensor_field(given, mask_array="keep").field, given)

    def test_one_for_all_steps_or_one_for_each(self):
        left = self.z.real < 0.05
        masks = [left, left, left | True]
        points, cells, field = square(21)
        for mesh, step, shape in ((), self.field, (21, 21)), ((points, cells), field, (-1,)):
            def counts(mask):
                return list(linefields.track(*mesh, [step] * 3, mask_array=mask).counts.points)

            each = [mask.reshape(shape) for mask in masks]
            self.assertEqual(counts(each[0]), [1, 1, 1])
            for given in each, np.array(each), iter(each):
                self.assertEqual(counts(given), [1, 1, 2])
            for given in each[:2], iter(each[:2]):
                with self.assertRaisesRegex(ValueError, "numbers of steps differ"):
                    counts(given)
        steps = [{"stress": self.field, "keep": mask} for mask in masks]
        events = linefields.track(steps, mask_array="keep", **ON_SQUARE).events
        self.assertEqual((list(events.event_type), list(events.time)), ([2], [1.5]))
        self.assertGreater(as_complex(events.positions).real, 0)

    def test_zeros_are_no_holes_by_default(self):
        flags = 255 * (self.z.real < 0.05).astype("u1")
        with self.assertWarnsRegex(linefields.LineFieldWarning, "set mask_below=0.5"):
            self.assertPair(linefields.degenerate_points(
                self.field, mask_array=flags, **ON_SQUARE).points)
        self.assertLeftHalf(self.field, mask_array=flags, mask_below=0.5, **ON_SQUARE)

    def test_bad_masks(self):
        for words, options in [(r"Give \(21, 21\) .* or \(20, 20\)", dict(mask_array=[1, 2])),
                               ("no entry 'keep'", dict(mask_array="keep")),
                               ("Give real numbers", dict(mask_array=self.z)),
                               ("Give mask_array too", dict(mask_below=0.5))]:
            with self.assertRaisesRegex(ValueError, words):
                linefields.topology(self.field, **options)
        with self.assertRaisesRegex(ValueError, "give it to discrete_line_field"):
            linefields.topology(linefields.discrete_line_field(self.field), mask_array=[True])
        self.assertLeftHalf(linefields.discrete_line_field(
            self.field, mask_array=self.z.real < 0.05, **ON_SQUARE))
