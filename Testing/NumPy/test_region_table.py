"""region_table takes a result's regions and the field as it was given."""

import pickle

import numpy as np

import linefields
from fields import Case, pair, plane, square, tensors


def whole(table, values):
    return np.average(values, weights=table.area)


class RegionTable(Case):
    def test_against_a_formula(self):
        points, cells, _ = square(21)
        z = plane(21).ravel() - 0.01j
        field = tensors(z.conj()) + z.real[:, None] * [1, 1, 0, 0, 0, 0]
        result = linefields.topology(points, cells, field)
        table = linefields.region_table(
            pickle.loads(pickle.dumps(result.regions)), field,
            point_arrays={"field": points[:, 0] + 2, "RegionId": points[:, 0] > -2},
            cell_arrays={"part": np.arange(len(cells))})
        np.testing.assert_allclose(table.area, result.regions.areas)
        # The mean distance from the centre of the square.
        self.assertAlmostEqual(whole(table, table.mean_major_value),
                               (2 ** 0.5 + np.arcsinh(1)) / 3, 3)
        self.assertAlmostEqual(whole(table, table.tension_share), 0.5)
        for name, mean in ("field", 2), ("RegionId", 1), ("part", (len(cells) - 1) / 2):
            self.assertAlmostEqual(whole(table, table.means[name]), mean)
        self.assertAlmostEqual(table.borders.length.sum(), result.separatrices.length.sum())

    def test_forms_of_a_field(self):
        points, cells, field = square(21)
        q, image = pair(plane(21)), {"pixel_size": 0.1, "origin": -1}
        turn = np.exp(1j * np.random.default_rng(1).uniform(0, 7, len(points)))
        matrices = np.stack([q.real, q.imag, q.imag, -q.real], -1).reshape(21, 21, 2, 2)
        named = {"s_xx": q.real, "s_yy": -q.real, "s_xy": q.imag, "ok": q == q}
        means = []
        for mesh, given, options in [
                ((points, cells), field, {}), ((), matrices, image),
                ((), named, {**image, "mask_array": "ok"}),
                ((points, cells), tensors(q.ravel() / turn ** 2),
                 {"local_axes": np.c_[turn.real, turn.imag, 0 * turn.real]})]:
            table = linefields.region_table(
                linefields.layout(*mesh, given, **options).patches, given)
            means.append(whole(table, table.mean_major_value))
        np.testing.assert_allclose(means, abs(pair(plane(800))).mean(), 0.01)
        np.testing.assert_allclose(means, means[0], 1e-3)

    def test_on_the_cells_of_an_image(self):
        field = tensors(pair(plane(12)))
        regions = linefields.topology(field, field_association="cells").regions
        table = linefields.region_table(regions, field, cell_arrays={"xx": field[..., 0]})
        self.assertAlmostEqual(whole(table, table.mean_major_value), abs(pair(plane(12))).mean())
        self.assertAlmostEqual(whole(table, table.means["xx"]), field[..., 0].mean())

    def test_without_tensors(self):
        angles = np.angle(pair(plane(15))) / 2
        matching = linefields.discrete_line_field(angles, slots_per_edge=4)
        for regions, field in [(linefields.topology(angles).regions, angles),
                               (linefields.topology(matching).regions, matching),
                               (linefields.topology(*square()).regions, None)]:
            table = linefields.region_table(regions, field)
            self.assertIsNone(table.tension_share)
            np.testing.assert_allclose(table.area, regions.areas)

    def test_mistakes(self):
        points, cells, field = square()
        result = linefields.topology(points, cells, field)
        empty = linefields.topology(points, cells, field, compute_regions=False).regions
        for regions, given, arrays, cure in [
                (result, field, {}, "Give the regions"), (empty, field, {}, "compute_regions"),
                (result.regions, field[1:], {}, "each point"),
                (result.regions, field[:, :3], {}, "same array"),
                (result.regions, {"s": field}, {}, "same array"),
                (result.regions, field, {"point_arrays": points[:, 0]}, "no dict"),
                (result.regions, field, {"point_arrays": {"p": points}}, "each by itself"),
                (result.regions, field, {"point_arrays": {"c": cells[:, 0]}}, "cell_arrays"),
                (result.regions, field, {"cell_arrays": {"p": points[:, 0]}}, "point_arrays")]:
            with self.assertRaisesRegex(ValueError, cure):
                linefields.region_table(regions, given, **arrays)
