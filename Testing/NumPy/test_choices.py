"""keep_near, remove_near and partner."""

import warnings

import numpy as np

import linefields
from fields import TRISECTOR, WEDGE, Case, as_complex, pair, plane, square, tensors

SIDE = 61
ON_SQUARE = dict(origin=-1, pixel_size=2 / (SIDE - 1))
Z = plane(SIDE)
#: A weak pair beside the valley of the strong one, and a wedge whose way out is the boundary.
WEAK_WEDGE, WEAK_TRISECTOR, LONE = -0.11 + 0.13j, 0.05 + 0.11j, 0.81 + 0.87j


def unit(z):
    """Vanishes at 0, and leaves the size of a field alone far from there."""
    return z / np.sqrt(abs(z) ** 2 + 0.01)


FIVE = tensors(pair(Z) * unit(Z - WEAK_WEDGE) * np.conj(unit(Z - WEAK_TRISECTOR))
               * (Z - LONE) / np.sqrt(abs(Z - LONE) ** 2 + 0.2))


def xy(*places):
    return [[z.real, z.imag] for z in places]


def find(field=FIVE, **options):
    return linefields.degenerate_points(field, **{**ON_SQUARE, **options}).points


def row_of(points, place):
    return np.argmin(abs(as_complex(points.positions) - place))


def places(points):
    return {tuple(position) for position in points.positions}


def noise(seed, side=24, width=2.0):
    """Smooth, and periodic."""
    random, waves = np.random.default_rng(seed), np.fft.fftfreq(side)
    damping = np.exp(-(2 * np.pi * width) ** 2 * (waves ** 2 + waves[:, None] ** 2) / 2)
    return tensors(np.fft.ifft2(damping * (random.normal(size=(side, side, 2)) @ [1, 1j])))


def ellipsoid():
    """The points and triangles of a closed surface with four umbilics."""
    around, rings = 40, 19
    u, v = np.meshgrid(np.arange(around) * 2 * np.pi / around + 0.05,
                       np.arange(1, rings + 1) * np.pi / (rings + 1))
    points = np.stack([np.sin(v) * np.cos(u), np.sin(v) * np.sin(u), np.cos(v)], -1).reshape(-1, 3)
    a = np.arange(around * rings).reshape(rings, around)
    b, pole = np.roll(a, -1, 1), np.full(around, a.size)
    triangles = [(a[:-1], a[1:], b[1:]), (a[:-1], b[1:], b[:-1]), (pole, a[0], b[0]),
                 (pole + 1, b[-1], a[-1])]
    return (np.r_[points, [[0, 0, 1], [0, 0, -1]]] * [1, 0.8, 0.6],
            np.concatenate([np.stack(each, -1).reshape(-1, 3) for each in triangles]))


def subdivided(points, triangles, field, times):
    """Each triangle as four, again and again. The library merges the points that are equal."""
    corners = np.c_[points, field][triangles]
    for _ in range(times):
        six = np.concatenate([corners, (corners + np.roll(corners, -1, 1)) / 2], 1)
        corners = six[:, [0, 3, 5, 3, 1, 4, 5, 4, 2, 3, 4, 5]].reshape(-1, 3, 9)
    rows = corners.reshape(-1, 9)
    return rows[:, :3], np.arange(len(rows)).reshape(-1, 3), rows[:, 3:]


class Partners(Case):
    def test_against_the_formula(self):
        points = find()
        for a, b in (WEDGE, TRISECTOR), (WEAK_WEDGE, WEAK_TRISECTOR):
            for own, other in (a, b), (b, a):
                self.assertLess(abs(as_complex(points.partner[row_of(points, own)]) - other), 0.01)
        self.assertTrue(np.isnan(points.partner[row_of(points, LONE)]).all())

    def test_a_partner_is_a_marker_of_opposite_index_and_equal_robustness(self):
        for threshold in 0, 0.3:
            options = dict(robustness_threshold=threshold)
            for table in (linefields.degenerate_points(noise(1, 60), **options).points,
                          linefields.topology(noise(1, 60), **options).critical_cells,
                          linefields.simplified_topology(noise(1, 60), **options).critical_cells):
                rows = {tuple(position): i for i, position in enumerate(table.positions)}
                own = np.flatnonzero(~np.isnan(table.partner[:, 0]))
                other = [rows[tuple(position)] for position in table.partner[own]]
                self.assertGreater(len(own), 10)
                self.assertFalse(table.is_on_boundary[own].any())
                np.testing.assert_array_equal(table.partner[other], table.positions[own])
                np.testing.assert_array_equal(table.index[other], -table.index[own])
                np.testing.assert_array_equal(table.robustness[other], table.robustness[own])


class Removing(Case):
    def test_each_point_goes_with_its_partner_and_no_other_moves(self):
        for field, options in [(FIVE, {}), (FIVE, dict(robustness_threshold=0.05)), (noise(2), {}),
                               (noise(3), dict(periodic=True))]:
            before = find(field, **options)
            self.assertGreater(len(before), 2)
            for position, partner in zip(before.positions, before.partner):
                with self.subTest(options, position=position):
                    self.assertEqual(places(find(field, remove_near=position, **options)),
                                     places(before) - {tuple(position), tuple(partner)})

    def test_the_field_changes_only_round_the_pair(self):
        result = linefields.simplify_tensor_field(FIVE, remove_near=xy(WEAK_WEDGE), **ON_SQUARE)
        changed = (result.field != FIVE).any(axis=-1)
        self.assertLess(abs(Z[changed] - (WEAK_WEDGE + WEAK_TRISECTOR) / 2).max(), 0.25)
        np.testing.assert_allclose(*(np.hypot(each[..., 0], each[..., 3])
                                     for each in (result.field, FIVE)))
        self.assertEqual(len(find(result.field)), 3)

    def test_the_indices_keep_their_sum(self):
        for place in WEDGE, LONE:
            cells = linefields.topology(FIVE, remove_near=xy(place), **ON_SQUARE).critical_cells
            self.assertEqual(cells.index.sum(), 1)
            self.assertEqual((~cells.is_on_boundary).sum(), 3 if place == WEDGE else 4)

    def test_neither_order_nor_repetition_matters(self):
        self.assertSame(find(remove_near=xy(WEDGE, LONE)),
                        find(remove_near=xy(LONE, WEDGE, LONE)))
        self.assertEqual(len(find(remove_near=xy(WEDGE, TRISECTOR, WEAK_WEDGE, LONE))), 0)

    def test_a_position_beyond_a_periodic_box(self):
        field, options = noise(3), dict(periodic=True, origin=0, pixel_size=1)
        position = find(field, **options).positions[0]
        self.assertSame(find(field, remove_near=position + [24, -48, 0], **options),
                        find(field, remove_near=position, **options))

    def test_a_point_that_the_threshold_removes_anyway(self):
        self.assertSame(find(robustness_threshold=0.2, remove_near=xy(WEAK_WEDGE)),
                        find(robustness_threshold=0.2))


class Keeping(Case):
    def test_a_point_and_its_partner_stay_exactly(self):
        for field, threshold in (FIVE, 5), (noise(2), 0.5):
            before = find(field)
            others = len(find(field, robustness_threshold=threshold))
            level = threshold * linefields.simplify_tensor_field(
                field, **ON_SQUARE).remaining_points.mean_anisotropy
            for i in np.flatnonzero(before.robustness < level):
                with self.subTest(threshold, position=before.positions[i]):
                    after = find(field, robustness_threshold=threshold,
                                 keep_near=before.positions[i])
                    kept = places(before) & {tuple(before.positions[i]), tuple(before.partner[i])}
                    self.assertLessEqual(kept, places(after))
                    self.assertEqual(len(after), others + len(kept))
                    self.assertEqual(after.robustness.min(), before.robustness[i])

    def test_both_lists_and_a_threshold(self):
        after = find(robustness_threshold=0.2, keep_near=xy(WEAK_WEDGE),
                     remove_near=xy(TRISECTOR, LONE))
        np.testing.assert_allclose(np.sort(as_complex(after.positions)),
                                   [WEAK_WEDGE, WEAK_TRISECTOR], atol=0.01)


class Mirrors(Case):
    """A trisector on the mirror y = 0, between two wedges."""

    MIDDLE, TWIN = 0.013, 0.013 + 0.21j
    FIELD = tensors(np.conj(Z - MIDDLE) * (Z - TWIN) * (Z - np.conj(TWIN)))

    def find(self, **options):
        return find(self.FIELD, center_quads=True, **options)

    def test_both_twins_have_the_point_between_them(self):
        points = self.find()
        wedges = points.index > 0
        np.testing.assert_allclose(as_complex(points.partner[wedges]), [self.MIDDLE] * 2, atol=0.01)
        self.assertIn(tuple(points.partner[~wedges][0]), map(tuple, points.positions[wedges]))

    def test_one_twin_goes_with_it_and_two_reverse_it(self):
        other = np.conj(self.TWIN)
        for chosen, left in ([self.TWIN], other), ([self.TWIN, other], self.MIDDLE):
            points = self.find(remove_near=xy(*chosen))
            self.assertEqual(list(points.index), [0.5])
            self.assertLess(abs(as_complex(points.positions[0]) - left), 0.03)
        self.assertEqual(len(self.find(remove_near=xy(self.TWIN, other, self.MIDDLE))), 0)

    def test_a_twin_keeps_all_three(self):
        self.assertEqual(len(self.find(robustness_threshold=0.1)), 1)
        self.assertEqual(places(self.find(robustness_threshold=0.1, keep_near=xy(self.TWIN))),
                         places(self.find()))


class Crumpled(Case):
    """Random tensors on tetrahedra, whose triangles may hold a whole index."""

    def setUp(self):
        super().setUp()
        # Such tensors are not tangent to the surface, and such a mesh cannot lose every weak point.
        warnings.simplefilter("ignore", linefields.LineFieldWarning)

    @staticmethod
    def mesh(seed):
        random = np.random.default_rng(seed)
        corners = np.array([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]])
        points, cells, _ = subdivided(corners * random.uniform(0.1, 1, 3), np.array(
            [[0, 1, 2], [0, 3, 1], [0, 2, 3], [1, 3, 2]]), np.zeros((4, 6)), 2)
        points, numbers = np.unique(points, axis=0, return_inverse=True)
        return points, numbers.ravel()[cells][1:], random.normal(size=(len(points), 6))

    def test_a_point_of_higher_order_goes_whole(self):
        mesh = self.mesh(1522)
        before = linefields.degenerate_points(*mesh).points
        (i,) = np.flatnonzero(before.index == 1)
        after = linefields.degenerate_points(*mesh, remove_near=before.positions[i]).points
        # Its partner, a trisector, takes both halves and becomes a wedge.
        self.assertEqual(places(before) - places(after),
                         {tuple(before.positions[i]), tuple(before.partner[i])})
        self.assertEqual((len(after), after.index.sum()), (len(before) - 1, before.index.sum()))
        self.assertEqual(after.index.max(), 0.5)

    def test_a_point_is_kept_or_a_lower_threshold_keeps_it(self):
        refused = 0
        for seed in range(60):
            mesh = self.mesh(seed)
            before = linefields.degenerate_points(*mesh).points
            for position in before.positions[~before.is_on_boundary]:
                try:
                    after = linefields.degenerate_points(
                        *mesh, keep_near=position, robustness_threshold=0.6).points
                    self.assertIn(before.robustness[(before.positions == position).all(axis=1)][0],
                                  after.robustness)
                except ValueError as error:
                    self.assertRegex(str(error), "cannot keep.* Lower robustness_threshold")
                    self.assertIn(tuple(position), places(linefields.degenerate_points(
                        *mesh, keep_near=position, robustness_threshold=1e-6).points))
                    refused += 1
        self.assertGreater(refused, 0)


class Messages(Case):
    def says(self, words, function=find, *arguments, **options):
        with self.assertRaisesRegex((ValueError, linefields.LineFieldWarning), words):
            function(*arguments, **options)

    def test_both_lists(self):
        self.says("Take it off one", keep_near=xy(WEDGE), remove_near=xy(WEDGE))
        self.says("Take it off one", keep_near=xy(WEDGE), remove_near=xy(WEDGE + 0.02))
        for threshold in 0, 5:
            self.says("its partner at .* Take one of them off", robustness_threshold=threshold,
                      keep_near=xy(WEDGE), remove_near=xy(TRISECTOR))
        self.assertEqual(len(find(remove_near=xy(TRISECTOR))), 3)

    def test_what_is_no_list_of_positions(self):
        for name in "keep_near", "remove_near":
            self.says(f"{name} has 4 numbers.* x, y and z for each", **{name: [0, 0, 0, 1]})
            self.says("Give n x 3 or n x 2", **{name: np.zeros((3, 4))})
            self.says("not finite. Leave it out", **{name: [[0, np.nan, 0]]})
            for empty in None, [], np.zeros((0, 3)):
                self.assertSame(find(**{name: empty}), find())
        self.assertSame(find(remove_near=[0, 0, 0, 1, 1, 0]), find(remove_near=[[0, 0], [1, 1]]))

    def test_nothing_to_choose_from(self):
        self.says("no degenerate points inside.* Empty both", find, tensors(Z + 3), keep_near=xy(0))
        self.assertEqual(len(find(tensors(Z + 3), keep_near=[])), 0)
        hills = np.sin(4 * Z.real) * np.sin(5 * Z.imag + 1) + 0.1 * Z.real
        self.says("no effect on a Scalar.* number_of_regions", linefields.topology, hills,
                  field_type="scalar", remove_near=xy(0))
        regions = linefields.topology(hills, field_type="scalar", number_of_regions=2).regions
        self.assertEqual(len(set(regions.region_id)), 2)

    def test_a_closed_surface(self):
        points, cells = ellipsoid()
        field = linefields.curvature(points, cells).curvature_tensor
        umbilics = linefields.degenerate_points(points, cells, field).points
        needed = umbilics.positions[np.isinf(umbilics.robustness)]
        self.assertEqual(len(needed), 4)
        self.says("a closed surface needs it.* cut a hole", linefields.degenerate_points,
                  points, cells, field, remove_near=needed[0])
        holed = (points, cells[(points[cells, 2] < 0.59).all(axis=1)], field)
        before = linefields.degenerate_points(*holed).points
        after = linefields.degenerate_points(*holed, remove_near=needed[0]).points
        self.assertEqual(places(after), places(before) - {tuple(needed[0])})

    def test_a_coarse_mesh(self):
        mesh = (*square(12)[:2], noise(4, 12, 0).reshape(-1, 6))

        def find(**options):
            return linefields.degenerate_points(*mesh, **options).points

        before, refused = find(), []
        for position, partner in zip(before.positions, before.partner):
            try:
                self.assertEqual(places(find(remove_near=position)),
                                 places(before) - {tuple(position), tuple(partner)})
            except ValueError as error:
                self.assertRegex(str(error), "too coarse.* Add the points next to it")
                refused.append(position)
        self.assertTrue(refused)
        self.assertEqual(len(find(remove_near=before.positions)), 0)
        finer = subdivided(*mesh, times=3)
        self.assertLess(*(len(linefields.degenerate_points(*finer, remove_near=each).points)
                          for each in (refused[0], None)))
        self.assertEqual(len(find(remove_near=refused[0], robustness_threshold=5)), 0)

    def test_tracks(self):
        self.says("cannot be used for tracks.* robustness_threshold", linefields.track,
                  [FIVE] * 2, remove_near=xy(0))
        counts = linefields.track([FIVE] * 2, remove_near=[], robustness_threshold=5).counts
        self.assertEqual(list(counts.points), [0, 0])
