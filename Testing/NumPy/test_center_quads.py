"""center_quads, against a mesh that was split by hand."""

import numpy as np

import linefields
from fields import Case, pair, plane, quads, square, tensors

SIDE = 15
POINTS = square(SIDE)[0]
# With a term in x y, which the two diagonals of a quad interpolate differently.
FIELD = tensors(pair(plane(SIDE)) + 0.05 * plane(SIDE) ** 2).reshape(-1, 6)
QUADS = quads(SIDE)
IMAGE = {"pixel_size": 2 / (SIDE - 1), "origin": (-1, -1)}


def with_means(values):
    return np.concatenate([values, values[QUADS].mean(axis=1)])


def by_index(points):
    inner = ~points.is_on_boundary
    return points.positions[inner][np.argsort(points.index[inner])]


class CenterQuads(Case):
    def test_quads_and_images_are_as_if_split_by_hand(self):
        centers = np.broadcast_to(len(POINTS) + np.arange(len(QUADS))[:, None], QUADS.shape)
        triangles = np.stack([QUADS, np.roll(QUADS, -1, axis=1), centers], axis=2).reshape(-1, 3)
        expected = by_index(
            linefields.degenerate_points(with_means(POINTS), triangles, with_means(FIELD)).points)
        for found in (linefields.degenerate_points(POINTS, QUADS, FIELD, center_quads=True),
                      linefields.degenerate_points(
                          FIELD.reshape(SIDE, SIDE, 6), center_quads=True, **IMAGE)):
            np.testing.assert_allclose(by_index(found.points), expected, atol=1e-9)
        diagonal = by_index(linefields.degenerate_points(POINTS, QUADS, FIELD).points)
        self.assertGreater(abs(diagonal - expected).max(), 1e-4)

    def test_triangles_stay_as_they_are(self):
        self.assertSame(linefields.topology(*square(), center_quads=True),
                        linefields.topology(*square()))

    def test_interpolate_takes_the_values_of_the_input(self):
        inputs, on = (POINTS, QUADS, FIELD), {"center_quads": True}
        regions = linefields.topology(*inputs, **on).regions
        layout = linefields.layout(*inputs, **on)
        for table in (regions, layout.nodes, layout.arcs, layout.patches,
                      linefields.eigenlines(*inputs, **on),
                      linefields.track(POINTS, QUADS, [FIELD] * 2, **on).points):
            np.testing.assert_allclose(table.interpolate(POINTS), table.positions, atol=1e-9)
            nearest = POINTS[table.interpolate(np.arange(len(POINTS)))]
            self.assertLess(abs(nearest - table.positions).max(), IMAGE["pixel_size"])
        self.assertEqual(set(regions.input_cells), set(range(len(QUADS))))

    def test_the_seams_of_a_periodic_image_have_centres_too(self):
        q = np.random.default_rng(1).normal(size=(6, 7, 2)) @ [1, 1j]
        found = linefields.degenerate_points(tensors(q), periodic=True, center_quads=True).points
        self.assertEqual(len(found.sources.centers), q.size)
        self.assertGreater(np.count_nonzero(found.positions[:, 0] > 6), 0)
        np.testing.assert_allclose(found.interpolate(q), 0, atol=1e-9)

    def test_a_hole_lasts_for_its_step_only(self):
        whole = tensors(pair(plane(SIDE)))
        holed = np.where((plane(SIDE).real < 0.1)[..., None], np.nan, whole)
        with self.assertWarnsRegex(linefields.LineFieldWarning, "holes"):
            counts = linefields.track([whole, whole, holed, whole], center_quads=True).counts
        self.assertEqual((list(counts.wedges), list(counts.trisectors)), ([1, 1, 0, 1], [1] * 4))
