"""Scalars, discrete line fields and matchings, against counts that can be made by hand."""

import dataclasses
import pickle

import numpy as np

import linefields
from fields import Case, as_complex, square

#: A pyramid, with its base last.
CORNERS = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0.5, 0.5, 1]])
FACES = [[0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4], [3, 2, 1, 0]]
TO_THE_TOP = [[0, 4], [1, 4], [2, 4], [3, 4]]


def torus_and_its_height():
    torus = linefields.tensor_field_example("torus", resolution=31)
    return torus.positions, torus.triangles, torus.positions @ [1, 0.013, 0.021]


def polygons_of(table):
    return np.split(table.polygon_corners, table.polygon_offsets[1:-1])


class Scalars(Case):
    def test_the_height_of_a_standing_torus(self):
        result = linefields.topology(*torus_and_its_height(), field_type="scalar")
        critical = result.critical_cells
        order = np.argsort(critical.positions[:, 0])
        self.assertEqual(list(critical.cell_dimension[order]), [0, 1, 1, 2])
        np.testing.assert_allclose(critical.positions[order, 0], [-1.4, -0.6, 0.6, 1.4], atol=0.05)
        self.assertEqual((len(result.separatrices), critical.index.sum()), (8, 0))
        self.assertAlmostEqual(result.regions.areas.sum(), 4 * np.pi ** 2 * 0.4, delta=0.2)
        self.assertEqual(result.reading.field_type, "Scalar")

    def test_its_line_field_has_the_same_critical_cells(self):
        field = linefields.discrete_line_field(*torus_and_its_height(), field_type="scalar")
        self.assertEqual(sorted(linefields.topology(field).critical_cells.index), [-1, -1, 1, 1])

    def test_a_tensor_has_no_dimensions(self):
        self.assertIsNone(linefields.topology(*square()).critical_cells.cell_dimension)


class LineFields(Case):
    def test_it_is_a_matching_on_a_disc(self):
        field = linefields.discrete_line_field(*square(7), slots_per_edge=4)
        sides = [{frozenset(side) for side in zip(each, np.roll(each, 1))}
                 for each in polygons_of(field)]
        edges, matched = set().union(*sides), set(map(frozenset, field.pairs))
        self.assertEqual(len(field.positions) - len(edges) + len(sides), 1)
        self.assertLessEqual(matched, edges)
        self.assertEqual({len(matched), len(set(field.pairs[:, 0]))}, {len(field.pairs)})
        is_unmatched = ~np.isin(np.arange(len(field.positions)), field.pairs[:, 0])
        np.testing.assert_equal(field.is_critical | field.is_exit, is_unmatched)
        np.testing.assert_equal(field.face_index[len(field.pairs):],
                                [1 - len(each - matched) / 2 for each in sides])

    def test_a_saved_one_has_the_topology_of_its_tensors(self):
        field = pickle.loads(pickle.dumps(linefields.discrete_line_field(*square())))
        found, direct = linefields.topology(field), linefields.topology(*square(), slots_per_edge=8)
        self.assertEqual(found.reading.field_type, "Matching")
        np.testing.assert_allclose(*(np.sort(as_complex(each.critical_cells.positions))
                                     for each in (found, direct)), atol=1e-9)
        self.assertEqual(len(found.regions), len(direct.regions))
        self.assertAlmostEqual(found.regions.areas.sum(), 4)
        self.assertEqual(len(polygons_of(found.regions)), len(found.regions.region_id))
        self.assertTrue((field.cell_kind[found.regions.input_cells] != 3).all())
        np.testing.assert_allclose(
            found.regions.interpolate(field.positions), found.regions.positions, atol=1e-9)

    def test_it_is_refused_where_it_cannot_serve(self):
        field = linefields.discrete_line_field(*square(5))
        later = dataclasses.replace(field, discrete_line_field_version=2)
        for words, function, arguments in [
                ("already. Apply topology", linefields.discrete_line_field, [field]),
                ("no tensors. Apply this function", linefields.eigenlines, [field]),
                ("no tensors", linefields.simplify_tensor_field, [field]),
                ("Update linefields", linefields.topology, [later]),
                ("Give it alone", linefields.topology, [CORNERS, FACES, field])]:
            with self.subTest(words), self.assertRaisesRegex(ValueError, words):
                function(*arguments)
        with self.assertRaisesRegex(ValueError, "Lower slots_per_edge.*raise memory_limit"):
            linefields.discrete_line_field(*square(31), memory_limit=1)


class Matchings(Case):
    def test_a_pyramid(self):
        # Its top is unmatched. Each side has one unmatched edge, and the base has four.
        result = linefields.topology(
            CORNERS, FACES, {"pairs": TO_THE_TOP, "eigenvalue": np.full(5, 7)},
            field_type="matching")
        self.assertEqual(sorted(result.critical_cells.index), [-1, 0.5, 0.5, 0.5, 0.5, 1])
        self.assertEqual(len(result.separatrices), 8)
        np.testing.assert_allclose([line[-1] for line in result.separatrices], [CORNERS[4]] * 8)
        np.testing.assert_allclose(result.separatrices.eigenvalue, 7)
        self.assertEqual(set(result.regions.input_cells), set(range(5)))
        self.assertAlmostEqual(result.regions.areas.sum(), 1 + np.sqrt(5))

    def test_without_pairs_all_is_critical(self):
        tetrahedron = np.array([[0, 1, 4], [1, 2, 4], [2, 0, 4], [2, 1, 0]])
        found = linefields.topology(CORNERS, tetrahedron, [], field_type="matching").critical_cells
        self.assertEqual(sorted(found.index), [-0.5] * 4 + [1] * 4)

    def test_bad_input(self):
        for words, cells, pairs in [
                ("no edge|not an edge", FACES, [[0, 2]]), ("[Pp]oint 0", FACES, [[0, 4], [0, 1]]),
                ("9", FACES, [[0, 9]]), ("pairs has the shape", FACES, [0, 4]),
                ("Give integers", FACES, [[0.0, 4.0]]), ("no list of polygons", [[0, 1]], []),
                ("no list", 3, []), ("keys", FACES, {"pairs": [], "exits": []}),
                ("each of the 5 points", FACES, {"pairs": [], "is_exit": [True]}),
                ("Set its is_exit to 0", FACES, {"pairs": [], "is_exit": [True] * 5})]:
            with self.subTest(words), self.assertRaisesRegex(ValueError, words):
                linefields.topology(CORNERS, cells, pairs, field_type="matching")
        with self.assertRaisesRegex(ValueError, "no image"):
            linefields.topology(np.ones((3, 3)), field_type="matching")
