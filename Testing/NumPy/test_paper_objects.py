"""LineField and VectorField as objects of Python: their forms of input, errors, and polygons."""

import copy
import pickle
import random
import tempfile
import warnings
from pathlib import Path

import numpy as np

import linefields
from complexes import (
    CORNERS, PYRAMID, TO_THE_TOP, TORUS, grid, indices_of, possible_moves, random_flat_field)
from fields import TRISECTOR, WEDGE, Case, as_complex, pair, plane, square
from linefields import CellComplex, LineField, VectorField


def pyramid(**options):
    return LineField.from_polygons(PYRAMID, TO_THE_TOP, **options)


def inner_pair(field):
    """The wedge and the trisector of `square`."""
    faces = np.array(field.critical_faces())
    return [faces[np.argmin(abs(as_complex(field.centers[faces]) - z))] for z in (WEDGE, TRISECTOR)]


class Objects(Case):
    def test_all_forms_of_a_matching_give_one_field(self):
        field, cells = pyramid(), CellComplex.from_polygons(PYRAMID)
        edges = [cells.edge_between(vertex, 4) for vertex in range(4)]
        for matching in [dict(enumerate(edges)), [*enumerate(edges)], enumerate(edges),
                         np.array([*enumerate(edges)], np.uint8), edges + [None],
                         np.array(edges + [-1]), {v: (4, v) for v in range(4)}, field.matching]:
            self.assertEqual(LineField(cells, matching), field)
        for matching in [[*TO_THE_TOP.items()], [4, 4, 4, 4, None], {v: [v, 4] for v in range(4)}]:
            self.assertEqual(LineField.from_polygons(map(np.array, PYRAMID), matching), field)
        self.assertEqual(LineField.from_walks(field.edges, field.faces, field.matching), field)
        self.assertEqual(field.complex, cells)

    def test_they_are_compared_and_pickled(self):
        flat = random_flat_field(4)
        vectors = VectorField.forman_gradient(grid(3), range(9))
        tensors = LineField.from_tensors(*square(4), slots_per_edge=4)
        parts = pyramid().morse_smale_decomposition()
        things = [pyramid(), pyramid(positions=CORNERS), pyramid().merge_faces(0), flat, tensors,
                  LineField.from_polygons(PYRAMID), VectorField.from_polygons(PYRAMID), vectors,
                  CellComplex.from_polygons(PYRAMID), flat.complex, vectors.radial_line_field()]
        self.assertEqual(len({*things, *map(copy.deepcopy, things)}), len(things))
        things += [parts, flat.topological_graph(), things[2].cell_map,
                   pyramid().coarsen([1] * 4, 2)]
        for thing in things:
            again = pickle.loads(pickle.dumps(thing))
            self.assertEqual([other is thing for other in things],
                             [other == again for other in things])
            self.assertEqual(getattr(again, "cell_map", None), getattr(thing, "cell_map", None))
            self.assertRegex(repr(again), f"^<{type(thing).__name__}.{{10,120}}>$")
        self.assertEqual(pickle.loads(pickle.dumps(parts)).separatrix(7), parts.separatrix(7))

    def test_the_summary(self):
        self.assertEqual(repr(LineField.from_walks(**TORUS)),
                         "<LineField: 1 vertex, 2 edges, 1 face; 1 critical vertex, "
                         "1 critical face, index sum 0>")
        self.assertIn("4 critical vertices (1 cap)", repr(LineField.from_polygons([[0, 1, 2]])))

    def test_nothing_changes_one(self):
        positions = np.array(CORNERS)
        field = pyramid(positions=positions)
        positions[:] = 0
        field.critical_faces().clear()
        field.merge_faces(0, 4)
        self.assertRaises(AttributeError, setattr, field, "matching", {})
        self.assertRaises(AttributeError, delattr, field, "faces")
        self.assertRaises(ValueError, field.edges.fill, 0)
        self.assertRaises(ValueError, field.morse_smale_decomposition().roots.fill, 0)
        with self.assertRaises(TypeError):
            field.matching[4] = 0
        self.assertEqual((field, len(field.critical_faces())), (pyramid(positions=CORNERS), 5))

    def test_moves_carry_the_positions(self):
        field = pyramid(positions=CORNERS)
        self.assertIsNone(field.cell_map)
        np.testing.assert_equal(field.reduction().positions, CORNERS[4:])
        np.testing.assert_equal(field.merge_faces(0, 4).positions, CORNERS)
        vectors = VectorField(field.complex, field.matching)
        np.testing.assert_equal(vectors.radial_line_field().vector_field_of().positions, CORNERS)


class Mistakes(Case):
    def check(self, function, cases):
        for kind, words, *arguments in cases:
            with self.subTest(words, arguments=arguments), self.assertRaisesRegex(kind, words):
                function(*arguments)

    def test_walks(self):
        loop, sphere = [(0, 0)], [[0], [~0]]
        self.check(LineField.from_walks, [
            (ValueError, "no faces", [], []), (ValueError, "no faces", loop, []),
            (ValueError, "Face 0 has a gap", [(0, 1)], [[0]]),
            (ValueError, "Edge 0 is in more than two", loop, [[0], [0], [0]]),
            (ValueError, "Edge 1 is in no boundary walk", loop * 2, sphere),
            (ValueError, "Vertex 0 is on no face", [(1, 1)], sphere),
            (ValueError, "Vertex 0 joins faces", loop * 2, sphere + [[1], [~1]]),
            (ValueError, "Face 1 runs along an edge that does not", loop, [[0], [~7]]),
            (ValueError, "Face 0 runs along an edge that does not", [], [[0]]),
            (ValueError, "holds -1, which is out of range", [(0, -1)], sphere),
            (ValueError, "without gaps", [(2 * 10 ** 9, 0)], sphere),
            (ValueError, "out of range", [(2 ** 64, 0)], sphere),
            (ValueError, "out of range", np.array([(2 ** 64 - 1, 0)], np.uint64), sphere),
            (ValueError, "out of range", loop, [[0], [-2 ** 63]]),
            (ValueError, "Row 0 of edges has 3 numbers", [(0, 0, 0)], sphere),
            (TypeError, "edges cannot be 0.5", [(0.5, 0)], sphere),
            (TypeError, "edges cannot be True", [(True, 0)], sphere),
            (TypeError, "edges cannot be None", None, sphere),
            (TypeError, "row of faces cannot be 0", loop, [0, ~0]),
            (TypeError, "row of faces cannot be 'aA'", loop, ["aA"]),
            (TypeError, "row of faces cannot be {0}", loop, [{0}]),
            (TypeError, r"faces cannot be \[0\]", loop, [[[0]]])])

    def test_polygons(self):
        self.check(CellComplex.from_polygons, [
            (ValueError, "no faces", []), (ValueError, "no faces", np.empty((0, 3), int)),
            (ValueError, "fewer than three", [[0, 1]]), (ValueError, "fewer than three", [[]]),
            (ValueError, "repeated point", [[0, 1, 1]]),
            (ValueError, "third polygon", [[0, 1, 2], [0, 1, 3], [0, 1, 4]]),
            (ValueError, "Vertex 0 joins faces", [[0, 1, 2], [0, 3, 4]]),
            (ValueError, "Vertex 2 is on no polygon", [[0, 1, 3]]),
            (ValueError, "holds -1", [[0, 1, -1]]), (ValueError, "gaps", [[0, 1, 10 ** 9]]),
            (TypeError, "Give an integer", np.array([[0.0, 1, 2]]))])
        self.check(pyramid().with_positions, [
            (ValueError, "4 rows in the positions.* 5 vertices", CORNERS[:4]),
            (ValueError, "has the shape", np.zeros((5, 4))), (ValueError, "real numbers", [1j])])

    def test_matchings(self):
        cells = CellComplex.from_polygons(PYRAMID)
        self.check(LineField, [
            (ValueError, "Vertex 4 is matched with edge 0, which does not end", cells, {4: 0}),
            (ValueError, "both of its vertices", cells, {0: 0, 1: 0}),
            (ValueError, "vertex 0 twice", cells, [(0, 0), (0, 2)]),
            (ValueError, "no vertex 5. Give a number from 0 to 4", cells, {5: 0}),
            (ValueError, "no vertex -1", cells, {-1: 0}),
            (ValueError, "no edge -1", cells, {0: ~0}),
            (ValueError, "no edge 8", cells, {0: 8}), (ValueError, "range", cells, {0: 2 ** 32}),
            (ValueError, "2 entries", cells, [0, 1]),
            (ValueError, "0 and 2 are joined by no edge", cells, {0: (0, 2)}),
            (ValueError, "several edges", CellComplex.from_walks(**TORUS), {0: (0, 0)}),
            (TypeError, "cannot be 'a'", cells, {"a": 0}), (TypeError, "a dict", cells, 3),
            (TypeError, "list is no CellComplex", PYRAMID)])
        self.check(VectorField, [
            (ValueError, "Edge 0 is matched twice", cells, {0: 0}, {0: 0}),
            (ValueError, "not in its boundary walk", cells, {}, {2: 0}),
            (ValueError, "no face 5", cells, {}, {5: 0})])
        self.check(lambda exits, caps: LineField(grid(3), {0: (0, 1)}, exits=exits, caps=caps), [
            (ValueError, "Vertex 4 cannot be an exit", [4], 0),
            (ValueError, "Vertex 0 cannot be an exit", [0], 0),
            (ValueError, "holds 9", [9], 0), (ValueError, "Set caps to 0", [], 1),
            (TypeError, "cannot be True", np.ones(9, bool).tolist(), 0)])
        self.check(VectorField.forman_gradient, [
            (ValueError, "not a number at vertex 1", cells, [0, np.nan, 0, 0, 0]),
            (ValueError, "2 rows", cells, [0, 1]), (ValueError, "has the shape", cells, 1)])
        self.assertRaisesRegex(TypeError, "CellComplex.from_walks", CellComplex)

    def test_preconditions(self):
        field, torus = pyramid(), LineField.from_walks(**TORUS)
        disc = LineField.from_polygons([[0, 1, 2]])
        vectors = VectorField.from_polygons(PYRAMID, {0: 4})
        self.check(lambda function, *arguments: function(*arguments), [
            (ValueError, "it is no critical vertex", field.cancel_vertex, 0, 4),
            (ValueError, "no face of negative index", field.cancel_vertex, 4, 0),
            (ValueError, "4 separatrices join them", field.cancel_vertex, 4, 4),
            (ValueError, "it is a cap", disc.cancel_vertex, 3, 1),
            (ValueError, "turn cannot be", disc.cancel_vertex, 0, 0, "left"),
            (ValueError, "no region lies between", field.merge_faces, 0, 1),
            (ValueError, "the same face", torus.merge_faces, 0, 0),
            (ValueError, "face 0 is at both of its ends", torus.merge_faces, 1),
            (ValueError, "number of regions is 2", torus.merge_faces, -1),
            (ValueError, "0 is no critical face",
             LineField.from_polygons(PYRAMID, {0: 4}).merge_faces, 0, 4),
            (TypeError, "two faces or one region", field.merge_faces),
            (ValueError, "comes from no vector field: face 0", field.vector_field_of),
            (ValueError, "no vertex -1", field.l_path, -1), (TypeError, "1.0", field.l_path, 1.0),
            (ValueError, "out of range", field.l_path, 2 ** 64),
            (ValueError, "no face 5", field.face_index, 5),
            (ValueError, "no sector 8", field.morse_smale_decomposition().separatrix, 8),
            (ValueError, "3 rows in the areas", field.coarsen, [1, 1, 1], 1),
            (ValueError, "negative, infinite or NaN", field.coarsen, [1, 1, 1, np.nan], 1),
            (TypeError, "Give a number", field.coarsen, [1] * 4, "1"),
            (TypeError, "is no cell", field.reduction().cell_map.__getitem__, 3),
            (ValueError, "no critical edge", vectors.cancel_edge_and_face, 2, 0),
            (ValueError, "no critical vertex", vectors.cancel_edge_and_vertex, 0, 0),
            (ValueError, "face 2: 0 paths", vectors.cancel_edge_and_face, 0, 2),
            (ValueError, "not in the boundary walk", vectors.path_to, 0, 2)])

    def test_the_cures(self):
        cycle = {0: 1, 1: 2, 2: 3, 3: 0}
        with self.assertRaisesRegex(ValueError, "vertex 0 is on a closed L-path. Leave it unmatch"):
            LineField.from_polygons(PYRAMID, cycle).reduction()
        del cycle[0]
        self.assertEqual(LineField.from_polygons(PYRAMID, cycle).reduction().vertex_count(), 2)
        for cells, name in [(VectorField(grid(2)), "reduction"), (VectorField(grid(2)), "dual"),
                            (grid(2), "dual"), (grid(2), "radial_decomposition")]:
            self.assertRaisesRegex(ValueError, r"Use fill_boundary\(\) first", getattr(cells, name))
            self.assertEqual(getattr(cells.fill_boundary(), name)().euler_characteristic(), 2)


class Polygons(Case):
    def assertSameTopology(self, field):
        found = linefields.topology(field.to_discrete_line_field())
        self.assertEqual(sorted(found.critical_cells.index), indices_of(field))
        return found

    def test_from_tensors_and_back(self):
        made = linefields.discrete_line_field(*square(), slots_per_edge=4)
        field = LineField.from_tensors(*square(), slots_per_edge=4)
        self.assertEqual(LineField.from_tensors(made), field)
        self.assertEqual([field.face_index(face) for face in inner_pair(field)], [0.5, -0.5])
        self.assertEqual(indices_of(field), sorted(
            linefields.topology(*square(), slots_per_edge=4).critical_cells.index))
        back = field.to_discrete_line_field()
        for name in ["positions", "polygon_offsets", "polygon_corners", "is_exit", "eigenvalue"]:
            np.testing.assert_equal(getattr(back, name), getattr(made, name))
        self.assertEqual(sorted(back.pairs.tolist()), sorted(made.pairs.tolist()))

    def test_from_other_inputs(self):
        angles = np.angle(pair(plane(9))) / 2
        angles[6, 6] = np.nan
        points, cells, _ = square(7)
        height = np.sin(4 * points[:, 0]) * np.cos(3 * points[:, 1])
        height[24] = np.nan
        torus = linefields.tensor_field_example("torus", resolution=9)
        for arguments, options, euler, caps in [
                ([angles], {"mask_array": ~np.isnan(angles)}, 0, 2),
                ([points, cells, height], {"field_type": "scalar"}, 0, 2),
                ([torus.positions, torus.triangles, torus.tensor], {"eigenline": "minor"}, 0, 0)]:
            with self.subTest(options), warnings.catch_warnings():
                warnings.simplefilter("ignore", linefields.LineFieldWarning)
                field = LineField.from_tensors(*arguments, **options)
                self.assertEqual((field.index_sum() - caps, field.cap_count()), (euler, caps))
                self.assertSameTopology(field)

    def test_tensors_without_a_direction(self):
        points, cells, field = square(5)
        with self.assertWarns(linefields.LineFieldWarning):
            self.assertRaisesRegex(ValueError, "no direction anywhere.*fill_gaps",
                                   LineField.from_tensors, points, cells, 0 * field)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", linefields.LineFieldWarning)
            filled = LineField.from_tensors(points, cells, 0 * field, fill_gaps=True)
        self.assertEqual(filled.index_sum() - filled.cap_count(), 1)

    def test_a_wedge_and_a_trisector_vanish_together(self):
        field = LineField.from_tensors(*square(), slots_per_edge=4)
        merged = field.merge_faces(*inner_pair(field))
        self.assertEqual(len(merged.critical_faces()), len(field.critical_faces()) - 2)
        found = self.assertSameTopology(merged)
        self.assertTrue(found.critical_cells.is_on_boundary.all())
        self.assertAlmostEqual(found.regions.areas.sum(), 4, delta=0.02)

    def test_after_any_cancellations(self):
        for seed in range(60):
            rng, field = random.Random(seed), random_flat_field(seed)
            for step in range(12):
                with self.subTest(seed=seed, step=step):
                    self.assertSameTopology(field)
                if moves := possible_moves(field):
                    name, arguments = rng.choice(moves)
                    field = getattr(field, name)(*arguments)

    def test_what_cannot_be_saved(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "field.vtp")
            for words, field in [
                    (r"no positions.*with_positions\(\)", pyramid()),
                    ("Vertex 0 has a coordinate that is NaN", pyramid(
                        positions=np.full((5, 3), np.nan))),
                    ("edge 0 is a loop", LineField.from_walks(**TORUS, positions=[[0, 0]])),
                    ("face 0 has fewer than three",
                     LineField.from_walks([(0, 1)], [[0, ~0]], positions=np.eye(2)))]:
                self.assertRaisesRegex(ValueError, words, field.save, path)
            placed = pyramid().with_positions(CORNERS)
            self.assertRaisesRegex(ValueError, "End it with .vtp", placed.save, folder + "/a.vtk")
            self.assertEqual(list(Path(folder).iterdir()), [])
            placed.save(str(path))
            self.assertIn(b'NumberOfLines="4" NumberOfPolys="5"', path.read_bytes())
