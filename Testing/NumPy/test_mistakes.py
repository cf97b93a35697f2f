"""Arrays in the forms of other packages: the message names the cause, and its cure helps."""

import itertools
import re
import warnings
from collections import Counter

import numpy as np

import linefields
from fields import Case, pair, plane, quads, square, tensors

find = linefields.degenerate_points


class Cured(Case):
    def cured(self, pattern, names, *arguments, **options):
        """Evaluates the code that the error offers."""
        with self.assertRaisesRegex(ValueError, pattern) as caught:
            find(*arguments, **options)
        return eval(re.search(pattern, str(caught.exception))[1], {"np": np, **names})


class ComponentsFirst(Cured):
    MOVE = r"components first.*last ax.s: give (np.moveaxis\(.*\))\. "

    def test_images(self):
        field = tensors(pair(plane(21)))
        for image, options in [(field, {}), (field, {"component_order": "vtk"}),
                               (field[..., [0, 1, 3]], {"components": "XX YY XY"}),
                               (field[..., [[0, 3], [3, 1]]], {})]:
            own = tuple(range(2, image.ndim))
            first = image.transpose(*own, 0, 1)
            cured = self.cured(self.MOVE, {"field": first}, first, **options)
            self.assertPair(find(cured, origin=-1, pixel_size=0.1, **options).points)

    def test_meshes(self):
        points, cells, field = square()
        for first in field.T, field.T[[[0, 3], [3, 1]], :]:
            self.assertPair(find(points, cells, self.cured(
                self.MOVE, {"field": first}, points, cells, first)).points)
        for arguments in (points.T, cells), (points, cells.T):
            with self.assertRaisesRegex(ValueError, "transpose it"):
                find(*arguments, field)

    def test_small_images_are_read(self):
        field = tensors(pair(plane(21)))
        for rows, columns in itertools.product([2, 3, 4, 6, 9, 21], repeat=2):
            part = field[:rows, :columns]
            expected = find(part)
            self.assertSame(find(part[..., [[0, 3], [3, 1]]]), expected)
            self.assertSame(
                find(np.dstack([part, part]), components="XX YY ZZ XY YZ XZ" + 6 * " _"), expected)


class Cells(Cured):
    def test_counts_before_the_faces(self):
        points, triangles, field = square()
        for cells in triangles, triangles[30:], quads(15):
            counted = np.insert(cells, 0, cells.shape[1], axis=1)
            for given in counted, counted.ravel():
                cured = self.cured(r"count.*Give (cells.*)\.$", {"cells": given},
                                   points, given, field)
                np.testing.assert_array_equal(cured, cells)
        with self.assertRaisesRegex(ValueError, "Split them all into triangles"):
            linefields.curvature(points, [3, 0, 1, 16, 4, 1, 2, 17, 16])
        with self.assertRaisesRegex(ValueError, "first column"):
            linefields.topology(points, np.insert(triangles, 0, 3, axis=1), [[0, 1]],
                                field_type="matching")

    def test_quads_that_all_start_at_point_3(self):
        points, _, field = square(3)
        swap = np.array([0, 1, 2, 4, 3, 5, 6, 7, 8])
        fan = swap[np.array([[4, 3, 0, 1], [4, 1, 2, 5], [4, 5, 8, 7], [4, 7, 6, 3]])]
        for size in 1, 4:
            areas = linefields.topology(points[swap], fan[:size], field[swap]).regions.areas
            self.assertAlmostEqual(areas.sum(), size)

    def test_tetrahedra(self):
        index = np.arange(7 * 7 * 3).reshape(7, 7, 3)
        steps = np.cumsum([[0, *order] for order in itertools.permutations([21, 3, 1])], axis=1)
        cells = (index[:-1, :-1, :-1].reshape(-1, 1, 1) + steps).reshape(-1, 4)
        for thickness in 1, 0.001:
            points = np.argwhere(index >= 0) * [1, 1, thickness]
            for mesh in (points, cells), (points[cells.ravel()],
                                          np.arange(cells.size).reshape(-1, 4)):
                with self.assertRaisesRegex(ValueError, "tetrahedra, not quads"):
                    linefields.curvature(*mesh)
        uses = Counter(face for cell in cells for face in itertools.combinations(cell, 3))
        outside = [face for face, count in uses.items() if count == 1]
        regions = linefields.topology(np.argwhere(index >= 0), outside, np.tile(
            [3.0, 2, 1, 0.3, 0.2, 0.1], (index.size, 1)), crease_angle=30).regions
        self.assertAlmostEqual(regions.areas.sum(), 2 * 36 + 4 * 12)

    def test_warped_quads_are_read(self):
        warnings.simplefilter("ignore", linefields.LineFieldWarning)
        for side in 2, 3, 20:
            points, _, field = square(side)
            # Every second point is raised by a cell's width.
            points[:, 2] = np.indices((side, side)).sum(axis=0).ravel() % 2 * 2 / (side - 1)
            for cells in quads(side), np.tile(quads(side), (2, 1)):
                surface = linefields.principal_directions(points, cells, field)
                self.assertGreaterEqual(len(surface.triangles), 2 * (side - 1) ** 2)


class Pictures(Case):
    y, x = np.indices((80, 80))
    rings = (1 + np.sin(np.hypot(x - 40.3, y - 30.4))) / 2

    def said(self, function, *arguments, **options):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            function(*arguments, **options)
        return [str(each.message) for each in caught if "picture" in str(each.message)]

    def test_they_are_warned_of(self):
        blob = np.round(200 * np.exp(-((self.x - 40) ** 2 + (self.y - 30) ** 2) / 300))
        for picture in [self.rings, 0.2 + 0.6 * self.rings, 255 * self.rings, blob / 255,
                        (blob / 255).astype("f4")[..., None], blob.astype("u1"),
                        (4095 * self.rings).astype("u2"), (self.rings > 0.5).astype(int),
                        np.where(self.x < 9, np.nan, self.rings)]:
            self.assertRegex("".join(self.said(find, picture)), "grey picture.*holds no angles")
        self.assertEqual(len(self.said(linefields.track, [self.rings] * 3)), 1)

    def test_the_cures(self):
        (said,) = self.said(find, self.rings)
        cure = re.search(r"set field_type to '(\w+)'", said)[1]
        found = linefields.principal_directions(self.rings, field_type=cure)
        outward = found.positions - [40.3, 30.4, 0]
        across = abs((found.major_direction * outward).sum(axis=1)) / np.hypot(*outward.T[:2])
        self.assertLess(np.median(across), 0.05)
        self.assertEqual(self.said(find, self.rings, field_type="angle"), [])

    def test_angles_are_not(self):
        angles = np.angle(pair(plane(80))) / 2
        noise = np.random.default_rng(0).normal(0, 0.05, angles.shape)
        for image in [angles, angles % np.pi, np.degrees(angles % np.pi), self.x / 79,
                      (self.x + self.y) / 158, 0.5 + noise, 0.5 + 0.5 * np.sin(self.x / 13),
                      np.ones((80, 80), int), np.eye(5, dtype=int), self.rings[:6, :6]]:
            self.assertEqual(self.said(find, image), [])
