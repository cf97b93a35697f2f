"""field_type="texture": the lines along the stripes of a picture."""

import functools
import warnings

import numpy as np

import linefields
from fields import Case, as_complex, quads
from textures import DEFECTS, angles_at, as_bytes, axis_of, rods, sphere, streaks, stripes

SIZE = 160
KNOWN = DEFECTS * [SIZE, SIZE, 1]
Y, X = np.indices((SIZE, SIZE))
FROM_MIDDLE = np.hypot(X - 80, Y - 80)
directions = functools.partial(linefields.principal_directions, field_type="texture")
find = functools.partial(linefields.degenerate_points, field_type="texture")


def known_angles(x, y):
    return angles_at(x, y, KNOWN)


STREAKS = streaks(SIZE, known_angles)
GREY = as_bytes(STREAKS)


def degrees_off(result, angles):
    lines = as_complex(result.major_direction)
    return np.degrees(abs(np.angle((lines * np.exp(-1j * angles)) ** 2))) / 2


def turned_grid(side):
    """It is no image, since its rows do not follow an axis."""
    z = (np.arange(side) + 1j * np.arange(side)[:, None]).ravel() * np.exp(0.3j)
    return np.stack([z.real, z.imag], axis=1), quads(side)


class Stripes(Case):
    def test_of_any_period_at_any_angle(self):
        for period in 4, 5.5, 12, 40:
            for angle in np.radians([0, 11, 22.5, 37, 45, 90, 118, 160]):
                picture = as_bytes(stripes(48, period, angle), 100)
                for place in "points", "cells":
                    found = directions(picture, field_association=place)
                    self.assertLess(np.median(degrees_off(found, angle)), 0.1)
                    self.assertLess(degrees_off(found, angle).max(), 3)

    def test_on_long_pixels_and_with_centres(self):
        for options in dict(pixel_size=(1, 2)), dict(pixel_size=(3, 2), center_quads=True):
            found = directions(stripes(48, 12, 0.4, options["pixel_size"]), **options)
            self.assertLess(np.median(degrees_off(found, 0.4)), 0.1)

    def test_on_a_mesh(self):
        points, cells = turned_grid(48)
        shaken = points + np.random.default_rng(0).uniform(-0.25, 0.25, points.shape)
        for mesh in points, shaken:
            for period in 4, 12, 40:
                for angle in 0.0, 0.7, 2.2:
                    across = mesh @ [-np.sin(angle), np.cos(angle)]
                    found = directions(mesh, cells, np.sin(2 * np.pi * across / period))
                    self.assertLess(np.median(degrees_off(found, angle)), 0.5)

    def test_noise_has_no_direction(self):
        noise = np.random.default_rng(0).normal(size=(240, 240))
        for arguments, options in [
                ([noise], {}), ([noise], dict(field_association="cells")),
                ([noise], dict(pixel_size=(0.5, 1))), ([*turned_grid(240), noise.ravel()], {}),
                ([noise], dict(pixel_size=(1, 0.5), field_association="cells"))]:
            found = directions(*arguments, smoothing_radius=2, **options)
            for folds in 2, 4:
                self.assertLess(abs(np.mean(as_complex(found.major_direction) ** folds)), 0.07)

    def test_colours(self):
        wave, other = stripes(40, 7, 0.5), stripes(40, 7, 2)
        grey = directions(wave)
        for channels in [[wave] * 3, [wave, 9 * other], [wave, -wave, wave, 9 * other]]:
            found = directions(np.stack(channels, axis=-1))
            np.testing.assert_allclose(found.global_tensor, grey.global_tensor, atol=1e-6)

    def test_the_anisotropy_is_half_the_mean_square_of_the_blurred_gradient(self):
        k = 2 * np.pi / 8
        found = directions(30 * stripes(80, 8, 0.5), pixel_size=0.1, smoothing_radius=1)
        self.assertAlmostEqual(np.median(found.anisotropy) / (300 * k) ** 2 * np.exp(k * k), 1 / 4,
                               delta=0.01)
        np.testing.assert_allclose(found.minor_value, -found.major_value)

    def test_masked_pixels_leave_no_edge(self):
        picture, keep = stripes(SIZE, 6, 0.4), FROM_MIDDLE > 20
        masked = directions(np.where(keep, picture, 99), mask_array=keep)
        with self.assertWarnsRegex(linefields.LineFieldWarning, "NaN"):
            lost = directions(np.where(keep, picture, np.nan))
        for found in masked, lost:
            self.assertEqual(len(found.positions), keep.sum())
            self.assertLess(degrees_off(found, 0.4).max(), 2)


class Defects(Case):
    def assertKnown(self, result):
        points = result.points
        self.assertEqual(len(points), len(KNOWN))
        for i, (x, y, charge) in enumerate(KNOWN):
            distances = abs(as_complex(points.positions) - complex(x, y))
            own = distances.argmin()
            self.assertLess(distances[own], 7)
            self.assertEqual(points.index[own], charge)
            # A wedge has one such line, and a trisector three.
            rays = 2 - 2 * charge
            turn = np.angle((as_complex(points.axis[own]) / np.exp(1j * axis_of(KNOWN, i))) ** rays)
            self.assertLess(np.degrees(abs(turn)) / rays, 10)

    def test_of_streaks_and_of_rods(self):
        for picture in [STREAKS, GREY, 257 * GREY.astype("u2"), 1e-9 * STREAKS.astype("f4"),
                        streaks(SIZE, known_angles, grain=2), rods(SIZE, known_angles, 700, 10)]:
            self.assertKnown(find(picture))

    def test_in_uneven_light(self):
        light = 0.15 + 0.85 * X / SIZE
        for picture in GREY, np.where(abs(X - 80) < 12, 255, GREY):
            self.assertKnown(find(np.round(light * picture + 20 * Y / SIZE)))

    def test_with_flat_and_saturated_areas(self):
        for picture in [as_bytes(STREAKS, 300), as_bytes(STREAKS + 6 * np.exp(-FROM_MIDDLE / 20)),
                        np.where(FROM_MIDDLE < 12, 0, GREY), np.where(FROM_MIDDLE < 28, 255, GREY),
                        np.where(abs(Y - 82) < 10, 128, GREY)]:
            self.assertKnown(find(picture))
            self.assertEqual(len(directions(picture).positions), SIZE * SIZE)

    def test_the_rims_of_spots_add_none(self):
        spots = np.min([np.hypot(X - x, Y - y) for x, y in [(80, 80), (20, 82), (82, 18)]], axis=0)
        faint, coarse = as_bytes(STREAKS, 10), as_bytes(streaks(SIZE, known_angles, grain=2), 25)
        for picture in [np.where(spots < 4, 255, faint), np.where(spots < 8, 0, faint),
                        np.where(spots < 8, 255, coarse),
                        np.minimum(faint + 300 * np.exp(-(spots / 10) ** 4), 255),
                        np.stack([0 * X, np.where(spots < 4, 255, faint), 0 * X], axis=-1)]:
            self.assertKnown(find(picture))

    def test_the_rim_of_a_frame_or_a_field_of_view_adds_none(self):
        faint = as_bytes(STREAKS, 20)
        inside = np.minimum(np.minimum(X, SIZE - 1 - X), np.minimum(Y, SIZE - 1 - Y))
        noise = np.random.default_rng(0).normal(0, 2, X.shape)
        for picture in [np.where(inside < 2, 0, faint), np.where(inside < 6, 255, faint),
                        np.where(FROM_MIDDLE > 76, 0, faint),
                        faint / (1 + np.exp((FROM_MIDDLE - 68) / 1.5)),
                        np.where(FROM_MIDDLE > 76, 20, faint) + noise]:
            self.assertKnown(find(np.round(picture), fill_gaps=True))

    def test_stripes_in_dim_light_are_not_taken_for_noise(self):
        self.assertKnown(find(STREAKS * np.clip((X - 70) / 60, 0.12, 1)))

    def test_a_wide_background_is_a_hole(self):
        picture = np.pad(GREY, [(0, 0), (0, 90)], constant_values=255)
        with self.assertWarnsRegex(linefields.LineFieldWarning, "blank.*fill_gaps.*mask_array"):
            self.assertKnown(find(picture))
        for cure in [dict(fill_gaps=True), dict(smoothing_radius=16),
                     dict(mask_array=np.pad(X >= 0, [(0, 0), (0, 90)]))]:
            self.assertKnown(find(picture, **cure))

    def test_on_a_sphere(self):
        # The lines round two pairs of foci, like the curvature lines of an ellipsoid.
        foci = np.array([[0.6, 0, 0.8], [-0.6, 0, 0.8]])
        points, cells = sphere(70)
        for at in points, points[cells].mean(axis=1):
            cosines = (at @ foci.T / np.linalg.norm(at, axis=1, keepdims=True)).clip(-1, 1)
            ellipses, hyperbolas = (np.arccos(cosines) @ [[1, 1], [1, -1]]).T
            dashes = np.sin(28 * ellipses) * (2 + np.sin(3 * hyperbolas))
            found = find(points, cells, as_bytes(dashes)).points
            self.assertEqual(list(found.index), [0.5] * 4)
            for focus in [*foci, *-foci]:
                distances = np.linalg.norm(found.positions - focus, axis=1)
                self.assertLess(distances.min(), 0.15)
                self.assertLess(abs(found.axis[distances.argmin(), 1]), 0.05)

    def test_a_periodic_box_has_no_seam(self):
        def angles(x, y):
            return np.arctan2(np.sin(np.pi * (y - 9.5) / 48), np.sin(np.pi * (x - 20.5) / 48)) / 2

        picture = streaks(96, angles)
        for place in "points", "cells":
            first, rolled = (find(np.roll(picture, shift, (0, 1)), periodic=True,
                                  field_association=place).points for shift in (0, 27))
            self.assertEqual(sorted(first.index), [-0.5, -0.5, 0.5, 0.5])
            np.testing.assert_allclose(np.sort((first.positions[:, :2] + 27) % 96, axis=0),
                                       np.sort(rolled.positions[:, :2], axis=0), atol=1e-3)


class Radius(Case):
    def chosen(self, *arguments, **options):
        return find(*arguments, **options).reading.smoothing_radius

    def test_it_is_the_period_of_clean_stripes(self):
        for period in 4, 9, 25:
            self.assertAlmostEqual(self.chosen(stripes(128, period, 1)), period, delta=1)
        self.assertAlmostEqual(self.chosen(stripes(64, 9, 1), pixel_size=0.013), 9 * 0.013)

    def test_it_grows_with_noise(self):
        noisy = STREAKS + 1.5 * np.random.default_rng(0).normal(size=STREAKS.shape)
        self.assertGreater(self.chosen(noisy), self.chosen(STREAKS))
        self.assertEqual(len(find(noisy).points), len(KNOWN))

    def test_giving_it_changes_nothing(self):
        picture = np.where(FROM_MIDDLE < 20, 255, GREY)
        self.assertSame(find(picture, smoothing_radius=self.chosen(picture)), find(picture))
        self.assertEqual(self.chosen(GREY, smoothing_radius=7.5), 7.5)

    def test_a_movie_keeps_the_first(self):
        frames = [np.zeros((64, 64)), stripes(64, 6, 1), stripes(64, 14, 1)]
        with self.assertWarnsRegex(linefields.LineFieldWarning, "At step 0.*no stripes"):
            tracked = linefields.track(frames, field_type="texture")
        self.assertEqual(tracked.reading.smoothing_radius, 6)

    def test_it_is_a_gaussian_whose_sigma_is_smaller_by_the_root_of_2(self):
        def blurred(values, sigma):
            k = 2 * np.pi * np.fft.fftfreq(SIZE)
            return np.fft.fft2(values) * np.exp(-sigma ** 2 * (k ** 2 + k[:, None] ** 2) / 2), k

        noise = np.random.default_rng(1).normal(size=(SIZE, SIZE))
        spectrum, k = blurred(noise, 1)
        q = -np.fft.ifft2(1j * (k + 1j * k[:, None]) * spectrum) ** 2
        found = directions(noise, smoothing_radius=8)
        off = [np.median(degrees_off(found, np.angle(np.fft.ifft2(blurred(q, s)[0])).ravel() / 2))
               for s in (8 / np.sqrt(8), 8 / np.sqrt(2), 8)]
        self.assertLess(off[1], min(off[0], off[2], 5))


class Coherence(Case):
    def test_of_a_texture(self):
        self.assertGreater(directions(stripes(40, 6, 0.3)).coherence.min(), 0.99)
        noise = np.random.default_rng(0).normal(size=(80, 80))
        self.assertLess(np.median(directions(noise, smoothing_radius=12).coherence), 0.15)

    def test_of_lines_that_turn_evenly(self):
        # Three implicit steps of heat flow damp the wave exp(2ikx) of q by this much.
        k, radius = 0.1, 6
        damping = (1 + (2 * k * radius) ** 2 / 12) ** -3
        cos, sin = np.cos(2 * k * X), np.sin(2 * k * X)
        for field, options in [(k * X, {}), (np.stack([7 + 3 * cos, 7 - 3 * cos, 3 * sin], -1),
                                             dict(components="XX YY XY"))]:
            found = linefields.principal_directions(field, smoothing_radius=radius, **options)
            self.assertAlmostEqual(np.median(found.coherence), damping, delta=0.005)
            self.assertLessEqual(found.coherence.max(), 1)
            self.assertIsNone(linefields.principal_directions(field, **options).coherence)


class OtherFunctions(Case):
    def test_tracks_follow_a_drifting_defect(self):
        frames = [as_bytes(streaks(64, lambda x, y, t=t: np.arctan2(y - 30, x - 22 - 3 * t) / 2))
                  for t in range(6)]
        tracked = linefields.track(np.stack(frames), field_type="texture")
        self.assertEqual(list(tracked.points.track_id), [0] * 6)
        np.testing.assert_allclose(
            as_complex(tracked.points.positions), 22 + 3 * np.arange(6) + 30j, atol=5)

    def test_lines_and_regions(self):
        options = dict(field_type="texture", smoothing_radius=10)
        found = linefields.simplified_topology(GREY, **options)
        cells = found.critical_cells
        self.assertEqual(sorted(cells.index[~cells.is_on_boundary]), sorted(KNOWN[:, 2]))
        table = linefields.region_table(found.regions, GREY, point_arrays={"grey": GREY})
        self.assertAlmostEqual(np.average(table.means["grey"], weights=table.area), 128, delta=1)
        self.assertAlmostEqual(linefields.layout(GREY, **options).patches.areas.sum(),
                               (SIZE - 1) ** 2, places=3)

    def test_the_simplified_field_is_a_tensor(self):
        for place, side in ("points", SIZE), ("cells", SIZE + 1):
            options = dict(field_type="texture", smoothing_radius=1.5, field_association=place)
            meant = find(GREY, robustness_threshold=0.1, **options).points
            self.assertLess(len(meant), len(find(GREY, **options).points))
            simple = linefields.simplify_tensor_field(GREY, robustness_threshold=0.1, **options)
            self.assertEqual(simple.field.shape, (side, side, 6))
            self.assertLess(np.mean(simple.tensor_change > 0), 0.2)
            again = linefields.degenerate_points(simple.field).points
            self.assertEqual(sorted(again.index), sorted(meant.index))


class Mistakes(Case):
    def test_pictures_that_are_read_as_something_else(self):
        opaque = np.full_like(GREY, 255)
        for channels, options in [([GREY] * 3, {}), ([GREY, opaque], {}),
                                  ([GREY, GREY // 2, GREY // 3, opaque], {}),
                                  ([GREY], dict(field_type="angle"))]:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                linefields.degenerate_points(np.stack(channels, axis=-1), **options)
            self.assertIn("field_type to 'Texture'", "".join(str(w.message) for w in caught))
            self.assertEqual(len(find(np.stack(channels, axis=-1)).points), len(KNOWN))

    def test_what_is_refused(self):
        for picture, options, words in [
                (np.zeros((9, 9, 6)), {}, "4 at most"), (GREY, dict(angle_scale=-1), "angle_scale"),
                (GREY, dict(smoothing_radius=-1), "smoothing_radius"),
                (np.full((9, 9), np.nan), {}, "no eigenlines anywhere")]:
            with self.assertRaisesRegex(ValueError, words):
                find(picture, **options)

    def test_a_blank_picture_has_no_lines(self):
        for picture in np.zeros((20, 20)), np.full((2, 2, 3), 0.1, "f4"):
            with self.assertWarnsRegex(linefields.LineFieldWarning, "no stripes"):
                self.assertEqual(len(directions(picture).positions), 0)
                simple = linefields.simplify_tensor_field(picture, field_type="texture")
                self.assertTrue(np.isnan(simple.field).all())
