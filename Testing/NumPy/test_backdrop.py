"""What a result remembers for its plot, and the pixels that are made of that."""

import gc
import pickle
import weakref
from unittest import mock

import numpy as np

import linefields
from fields import Case, as_complex, pair, plane, square
from linefields import _backdrop, _raster


def content(result):
    return result._extras.backdrop.content()


class Memory(Case):
    def test_an_image_is_copied_and_reduced(self):
        for side, place in (30, "points"), (600, "points"), (600, "cells"):
            z = plane(side)
            angles, pixel = np.angle(pair(z)) / 2, 2 / (side - 1)
            result = linefields.degenerate_points(
                angles, pixel_size=pixel, origin=-1 - pixel / 2 * (place == "cells"),
                field_association=place, eigenline="minor")
            given = weakref.ref(angles)
            angles[:] = 0
            del angles
            self.assertIsNone(given())
            stored = pickle.dumps(result)
            self.assertLess(len(stored), 1 << 19)
            field = content(pickle.loads(stored).points[:1])
            wrong = np.angle(-as_complex(field.directions) ** 2 / pair(as_complex(field.positions)))
            self.assertLess(np.median(abs(wrong)), 0.005)

    def test_a_change_of_the_mesh_is_noticed(self):
        points, cells, field = square()
        result = linefields.degenerate_points(points, cells, field)
        np.testing.assert_equal(content(result).positions, points)
        field *= -1
        with self.assertRaisesRegex(_backdrop.Lost, "changed"):
            content(result)

    def test_a_large_mesh_is_not_pickled(self):
        result = linefields.degenerate_points(*square(160))
        stored = pickle.dumps(result)
        self.assertLess(len(stored), 10_000)
        with self.assertRaisesRegex(_backdrop.Lost, "not pickled"):
            content(pickle.loads(stored))
        self.assertEqual(len(content(result).positions), 160 ** 2)

    def test_a_loop_does_not_hold_all_its_inputs(self):
        points, cells, field = square(60)
        collected, given = [], []
        with mock.patch.multiple(_backdrop, BUDGET=2 << 20, _ledger=_backdrop._Ledger()):
            first = linefields.degenerate_points(points, cells, field)
            for _ in range(20):
                linefields.degenerate_points(points, cells, field)
            # Neither dead results count, nor those of the same arrays.
            sweep = [linefields.degenerate_points(points, cells, field) for _ in range(10)]
            self.assertTrue(content(first) and content(sweep[0]))
            for step in range(20):
                values = field * (step + 1)
                given.append(weakref.ref(values))
                collected.append(linefields.degenerate_points(points, cells, values))
        gc.collect()
        self.assertIn(sum(each() is not None for each in given), range(_backdrop.FEW, 10))
        self.assertIsNotNone(content(collected[-_backdrop.FEW]))
        with self.assertRaisesRegex(_backdrop.Lost, "newest"):
            content(collected[0])

    def test_a_large_picture_is_averaged(self):
        # Skipping pixels would turn the fine stripes into one grey.
        columns = np.arange(2000)
        values = np.tile(columns % 2 + columns / 1000, (1500, 1))
        values[:2, :2] = np.nan
        picture = _backdrop.picture_on(_backdrop.Grid(2000, 1500, (2, 3), (10, 20)), values)
        self.assertEqual(picture.extent, (9, 4009, 18.5, 4518.5))
        self.assertEqual(picture.pixels[0, 0, 0], 0)
        np.testing.assert_allclose(picture.pixels[1, :, 0], np.linspace(1, 255, 1000), atol=2)


class Pixels(Case):
    def test_triangles_against_brute_force(self):
        example = linefields.tensor_field_example(resolution=6, jitter=True)
        xy, triangles = example.positions[:, :2], example.triangles[3:]
        extent, shape = (-1.3, 0.7, -1.1, 1.2), (37, 41)
        y, x = np.indices(shape) + 0.5
        pixels = np.stack([-1.3 + 2 * x / 41, -1.1 + 2.3 * y / 37, np.ones(shape)], -1)
        values = np.random.default_rng(1).normal(size=len(xy))
        cells, blends = np.full(shape, np.nan), np.full(shape, np.nan)
        for cell, corners in enumerate(triangles):
            weights = pixels @ np.linalg.inv(np.c_[xy[corners], np.ones(3)])
            inside = weights.min(axis=-1) >= 0
            cells[inside], blends[inside] = cell, weights[inside] @ values[corners]
        with mock.patch.object(_raster, "_BATCH", 7):
            np.testing.assert_equal(_raster.rasterize(
                xy, triangles, np.arange(len(triangles)), "cell", extent, shape), cells)
            np.testing.assert_allclose(
                _raster.rasterize(xy, triangles, values, "position", extent, shape), blends)

    def test_streaks_follow_the_lines_and_have_no_seam(self):
        q = pair(plane(300))
        picture = _raster.streaks(q)
        gy, gx = np.gradient(picture)
        along = gx * np.cos(np.angle(q) / 2) + gy * np.sin(np.angle(q) / 2)
        # There the angle jumps by half a turn.
        on_seam = abs(np.angle(q)) > 3.1
        for part in on_seam, ~on_seam:
            self.assertLess(np.mean(along[part] ** 2), 0.15 * np.mean((gx ** 2 + gy ** 2)[part]))
        self.assertAlmostEqual(picture[on_seam].std(), 1, delta=0.3)

    def test_the_rim(self):
        points, cells, _ = square(5)
        ends = points[_raster.rim(cells)]
        self.assertEqual(len(ends), 16)
        np.testing.assert_equal(abs(ends.mean(axis=1)).max(axis=1), 1)
