"""Masks, summaries and pickles of all tables, and what happens without the optional libraries."""

import copy
import pickle
import subprocess
import sys
from unittest import mock

import numpy as np

import linefields
from fields import Case, square
from linefields import results
from made import all_results, all_tables


def area_of(surface):
    a, b, c = surface.positions[surface.triangles.T]
    return np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2


class Selection(Case):
    def test_every_table_takes_a_mask_numbers_and_a_slice(self):
        for name, table in all_tables():
            rows, size = list(table), len(table)
            mask, backward = np.arange(size) % 3 != 1, np.arange(size)[::-2]
            for key in mask, list(mask), np.nonzero(mask), backward, slice(1, -1), [], mask & False:
                with self.subTest(name, key=key):
                    part, numbers = table[key], np.arange(size)[key]
                    self.assertIs(type(part), type(table))
                    self.assertEqual(len(part), len(numbers))
                    np.testing.assert_equal(list(part), [rows[i] for i in numbers])
                    np.testing.assert_equal(list(part[::-1]), [rows[i] for i in numbers[::-1]])
            if size:
                np.testing.assert_equal([table[0], table[np.int64(-1)]], [rows[0], rows[-1]])

    def test_a_selection_owns_its_arrays_and_still_interpolates(self):
        points = square()[0]
        for name in "topology", "points", "eigenlines", "layout", "directions", "panel mesh":
            result = all_results()[name]
            for table in result, *vars(result).values():
                if isinstance(table, results.OnSurface):
                    for part in table[::-2], table[1:]:
                        np.testing.assert_allclose(
                            part.interpolate(points), part.positions, atol=1e-12)
                        self.assertFalse(np.shares_memory(part.positions, table.positions))

    def test_lines_keep_their_values(self):
        lines = all_results()["eigenlines"]
        minor = lines[lines.family == 1]
        np.testing.assert_equal(minor.split(minor.eigenvalue), [
            part for part, family in zip(lines.split(lines.eigenvalue), lines.family) if family])
        np.testing.assert_equal(minor.length, lines.length[lines.family == 1])
        self.assertEqual(np.array(all_results()["points"].rays).shape, (4, 2, 3))

    def test_a_mask_of_positions_cuts_lines(self):
        lines = all_results()["eigenlines"]
        outer = lines[abs(lines.positions[:, 0]) > 0.4]
        self.assertGreater(abs(outer.positions[:, 0]).min(), 0.4)
        for line, length in zip(outer, outer.length):
            self.assertEqual(len(set(np.sign(line[:, 0]))), 1)
            self.assertAlmostEqual(np.linalg.norm(np.diff(line, axis=0), axis=1).sum(), length)
        is_outer = [abs(line[:, 0]) > 0.4 for line in lines]
        self.assertEqual(len(outer.positions) - len(outer),
                         sum((each[1:] & each[:-1]).sum() for each in is_outer))

    def test_regions(self):
        points, cells, field = square()
        axes = np.tile([1.0, 0, 0], (len(points), 1))
        local = {"components": "XX YY _ XY _ _", "local_axes": axes}
        for options in {}, local:
            regions = linefields.topology(points, cells, field, **options).regions
            largest = np.argsort(-regions.areas)[:2]
            part = regions[largest]
            np.testing.assert_equal(part.areas, regions.areas[largest])
            self.assertAlmostEqual(area_of(part), part.areas.sum())
            self.assertEqual(part.triangles.max() + 1, len(part.positions))
            np.testing.assert_allclose(
                linefields.region_table(part, field).mean_major_value,
                linefields.region_table(regions, field).mean_major_value[np.sort(largest)])
            self.assertSame(regions[regions.region_id == 1], regions[[1]])

    def test_a_surface_keeps_the_triangles_between_its_points(self):
        surface = all_results()["directions"]
        self.assertAlmostEqual(area_of(surface[surface.positions[:, 0] > -1e-9]), 2)
        self.assertAlmostEqual(area_of(surface[surface.input_cells < 49]), 4 * 49 / 392)

    def test_a_region_table_keeps_the_borders_within_it(self):
        table = all_results()["region table"]
        ends = [table.borders.region_a[0], table.borders.region_b[0]]
        np.testing.assert_equal(table[ends].borders.length, table.borders.length[:1])
        np.testing.assert_equal(table[ends].means["x"], table.means["x"][ends])

    def test_a_whole_result_takes_its_lines_along(self):
        found, topology = all_results()["points"], all_results()["topology"]
        self.assertEqual(list(found[found.points.index < 0].rays.index), [-0.5] * 3)
        self.assertEqual(
            len(topology[topology.critical_cells.type_name == "Trisector"].separatrices), 3)
        tracking, layout = all_results()["tracks"], all_results()["layout"]
        wedges = tracking[tracking.points.index > 0]
        self.assertEqual((list(wedges.tracks.index), len(wedges.events)), ([0.5], 2))
        self.assertEqual(len(layout[layout.nodes.node_type == 0].arcs), 0)
        self.assertEqual(len(found.points), 2)

    def test_the_arrays_of_a_mesh_go_along(self):
        regions = copy.copy(all_results()["topology"].regions)
        regions.point_data = {"place": regions.positions.copy()}
        regions.cell_data = {"part": regions.region_id.copy()}
        part = pickle.loads(pickle.dumps(regions[1:]))
        np.testing.assert_equal([part["place"], part["part"]], [part.positions, part.region_id])
        self.assertEqual(all_results()["topology"].regions.point_data, {})

    def test_wrong_keys(self):
        found = all_results()["points"]
        for key, kind, words in [
                (np.ones(5, bool), IndexError, "each of the 2 points"), (2, IndexError, "no row 2"),
                ([0, 7], IndexError, "7"), ([0.5], IndexError, "takes a mask"),
                ((0, 1), IndexError, "takes a mask"), (None, IndexError, "takes a mask"),
                ("charge", KeyError, "no array 'charge'.*'index'")]:
            with self.subTest(key), self.assertRaisesRegex(kind, words):
                found.points[key]
        with self.assertRaisesRegex(TypeError, "index one of points, rays"):
            found[0]


class Others(Case):
    def test_summaries(self):
        for name, table in [*all_tables(), *all_results().items()]:
            with self.subTest(name):
                self.assertLess(len(repr(table)), 400)
                self.assertIn(type(table).__name__, repr(table))
        self.assertIn("points: 2 points (1 Trisector, 1 Wedge)", repr(all_results()["points"]))

    def test_vars_has_only_the_arrays(self):
        counts = all_results()["tracks"].counts
        for table in counts, counts[:3], pickle.loads(pickle.dumps(counts, 0)):
            self.assertEqual({np.shape(each) for each in vars(table).values()}, {(len(table),)})

    def test_only_numpy_is_imported(self):
        code = ("import sys, made; [(repr(t), list(t[:1])) for _, t in made.all_tables()];"
                "print({'matplotlib', 'pandas', 'pyvista', 'networkx'} & set(sys.modules))")
        path = f"import sys; sys.path[:0] = {sys.path!r};"
        self.assertEqual(subprocess.check_output([sys.executable, "-Bc", path + code]), b"set()\n")

    def test_a_missing_library_is_named(self):
        result = all_results()["topology"]
        for name, method in [("pandas", result.to_pandas), ("pyvista", result.to_pyvista),
                             ("networkx", result.to_networkx), ("matplotlib", result.plot)]:
            with mock.patch.dict(sys.modules, {name: None}):
                with self.assertRaisesRegex(ImportError, f"pip install {name}"):
                    method()
