"""LineField and VectorField against the paper's definitions, which are followed here by hand."""

import itertools
import random
from collections import Counter

import numpy as np

from complexes import (
    CORNERS, PYRAMID, TO_THE_TOP, edge_of, glued, grid, groups, indices_of, possible_moves,
    random_line_field, random_vector_field)
from fields import Case
from linefields import CellComplex, LineField, VectorField


def path_by_hand(edges, matching, vertex):
    path = [vertex]
    while path[-1] in matching and path[-1] not in path[:-1]:
        path.append(int(sum(edges[matching[path[-1]]])) - path[-1])
    return path


def unmatched_by_hand(field):
    matched = set(field.matching.values())
    return [sum(edge_of(step) not in matched for step in walk) for walk in field.faces]


def renamed(edges, cell_map):
    return Counter((cell_map[a], cell_map[b]) for a, b in edges)


class Surfaces(Case):
    def test_the_torus_as_one_square(self):
        field = LineField.from_walks(edges=[(0, 0), (0, 0)], faces=[[0, 1, ~0, ~1]], matching={})
        self.assertEqual(field.index_sum(), 0)
        self.assertEqual(field.topological_graph().edges, [(("face", 0), ("vertex", 0))] * 4)
        self.assertEqual(field.morse_smale_decomposition().region_count(), 2)

    def test_the_classical_ones(self):
        for name, walk, euler, is_orientable, loops in [
                ("sphere", [0, ~0], 2, True, 0), ("projective plane", [0, 0], 1, False, 0),
                ("Klein bottle", [0, 1, 0, ~1], 0, False, 0), ("disc", [0], 1, True, 1),
                ("genus 2", [0, 1, ~0, ~1, 2, 3, ~2, ~3], -2, True, 0),
                ("cylinder", [0, 1, ~0, 2], 0, True, 2), ("Möbius", [0, 1, 0, 2], 0, False, 1)]:
            with self.subTest(name):
                cells = CellComplex.from_walks(**glued([walk]))
                self.assertEqual(
                    (cells.euler_characteristic(), cells.is_orientable(),
                     len(cells.boundary_loops()), cells.is_closed()),
                    (euler, is_orientable, loops, loops == 0))
                self.assertEqual(VectorField(cells).index_sum(), euler)
                field = LineField(cells)
                self.assertEqual((field.index_sum(), field.cap_count()), (euler + loops, loops))
                self.assertEqual(cells.fill_boundary().dual().euler_characteristic(), euler + loops)

    def test_a_sphere_without_edges(self):
        field = LineField.from_walks([], [[]])
        self.assertEqual((field.vertex_index(0), field.face_index(0)), (1, 1))
        both = LineField.from_walks([(1, 1)], [[], [0], [~0]], vertex_count=2)
        self.assertEqual(both.index_sum(), 4)

    def test_the_dual_and_the_radial_decomposition_of_a_pyramid(self):
        cells = CellComplex.from_polygons(PYRAMID, positions=CORNERS)
        self.assertEqual(cells.polygons, tuple(map(tuple, PYRAMID)))
        slope = cells.edge_between(4, 1)
        self.assertEqual((cells.vertices_of(slope), cells.faces_of(slope)), ([1, 4], [0, 1]))
        means = [np.mean(np.take(CORNERS, face, 0), 0) for face in PYRAMID]
        dual, radial = cells.dual(), cells.radial_decomposition()
        self.assertEqual([sorted(each) for each in dual.polygons],
                         [[f for f in range(5) if v in PYRAMID[f]] for v in range(5)])
        np.testing.assert_allclose(dual.positions, means)
        np.testing.assert_allclose(radial.positions, CORNERS + means)
        self.assertEqual(sorted(radial.polygons[radial.cell_map.edges[slope]]), [1, 4, 5, 6])


class LineFields(Case):
    def test_indices_and_paths(self):
        for seed in range(150):
            with self.subTest(seed):
                cells, matching, field = random_line_field(seed)
                vertices = 1 + np.max(cells["edges"])
                self.assertEqual(field.matching, matching)
                self.assertEqual(field.index_sum() - field.cap_count(),
                                 vertices - len(cells["edges"]) + len(cells["faces"]))
                counts = unmatched_by_hand(field)
                self.assertEqual([field.face_index(f) for f in range(len(counts))],
                                 [1 - c / 2 for c in counts])
                self.assertEqual(field.critical_faces(),
                                 [f for f, c in enumerate(counts) if c != 2])
                self.assertEqual([v for v in field.critical_vertices() if not field.is_cap(v)],
                                 [v for v in range(vertices) if v not in matching])
                paths = [path_by_hand(cells["edges"], matching, v) for v in range(vertices)]
                self.assertEqual([field.l_path(v) for v in range(vertices)], paths)
                self.assertEqual([field.successor(v) for v in range(vertices)],
                                 [(path + [None])[1] for path in paths])
                closed = {frozenset(path) for path in paths if path[1:][-1:] == path[:1]}
                self.assertEqual(set(map(frozenset, field.closed_paths())), closed)
                self.assertEqual(field.is_acyclic(), not closed)

    def test_the_graph_the_regions_and_the_reduction(self):
        acyclic = [field for field in (random_line_field(seed)[2] for seed in range(300))
                   if field.is_acyclic()]
        self.assertGreater(len(acyclic), 100)
        for field in acyclic:
            # All vertices of a corner lead to one end, so any gives that of its separatrix.
            ends = Counter(
                (("face", face), ("vertex", path_by_hand(field.edges, field.matching, vertex)[-1]))
                for face, c in enumerate(unmatched_by_hand(field)) if c != 2
                for step, vertex in zip(field.faces[face], field.polygons[face])
                if edge_of(step) not in field.matching.values())
            graph, parts = field.topological_graph(), field.morse_smale_decomposition()
            self.assertEqual(Counter(graph.edges), ends)
            for ((_, face), (_, vertex)), path in zip(graph.edges, parts.separatrices()):
                self.assertEqual((path[0] in field.polygons[face], path[-1]), (True, vertex))
            self.assertEqual(np.count_nonzero(parts.region_faces >= 0), len(graph.edges))

            reduced = field.reduction()
            self.assertEqual((reduced.matching, reduced.cap_count()), ({}, field.cap_count()))
            self.assertEqual((reduced.euler_characteristic(), reduced.is_orientable()),
                             (field.euler_characteristic(), field.is_orientable()))
            self.assertEqual(Counter(reduced.topological_graph().edges),
                             renamed(graph.edges, reduced.cell_map))
            self.assertEqual(reduced.cell_map.vertices[field.critical_vertices()].tolist(),
                             list(range(reduced.vertex_count())))

    def test_a_region_is_a_strip_of_regular_faces(self):
        for seed in range(100):
            field = random_line_field(seed)[2]
            gaps = [[edge_of(step) for step in walk if edge_of(step) not in field.matching.values()]
                    for walk in field.faces]
            strips = groups(field.edge_count(), [each for each in gaps if len(each) == 2])
            if field.is_acyclic():
                self.assertEqual(field.morse_smale_decomposition().region_count(),
                                 len({strips[edge] for each in gaps for edge in each})
                                 + gaps.count([]), seed)

    def test_each_cancellation_and_what_became_of_the_cells(self):
        made = Counter()
        for seed in range(60):
            field = random_line_field(seed)[2]
            before, parts = unmatched_by_hand(field), field.morse_smale_decomposition()
            for name, arguments in possible_moves(field):
                new = getattr(field, name)(*arguments)
                after, faces = unmatched_by_hand(new), new.cell_map.faces
                if name == "merge_faces":
                    changed = f, g = parts.region_faces[arguments[0]].tolist()
                    self.assertEqual((faces[f], after[faces[f]]),
                                     (faces[g], before[f] + before[g] - 2))
                    self.assertEqual(new.matching, {vertex: new.cell_map.edges[edge]
                                                    for vertex, edge in field.matching.items()})
                else:
                    vertex, *changed = arguments[:2]
                    self.assertEqual((after[changed[0]], after[-1]), (before[changed[0]] - 2, 2))
                    self.assertEqual(set(new.matching), {vertex, *field.matching})
                others = [face for face in field.critical_faces() if face not in changed]
                self.assertEqual([after[faces[f]] for f in others], [before[f] for f in others])
                self.assertEqual(new.euler_characteristic(), field.index_sum())
                self.assertEqual(len(new.closed_paths()), len(field.closed_paths()))
                made[name] += 1
        self.assertGreater(min(made["merge_faces"], made["cancel_vertex"]), 40)

    def test_no_other_cancellation_is_made(self):
        for seed in range(15):
            field = random_line_field(seed)[2]
            allowed = {arguments[:2] for _, arguments in possible_moves(field)}
            neighbours = [*map(set, field.morse_smale_decomposition().region_faces.tolist())]
            faces = range(field.face_count())
            for pair in set(itertools.product(range(field.vertex_count()), faces)) - allowed:
                self.assertRaisesRegex(ValueError, "be cancelled", field.cancel_vertex, *pair)
            for f, g in itertools.product(faces, faces):
                if f != g and {f, g} in neighbours:
                    self.assertEqual(len(set(field.merge_faces(f, g).cell_map.faces[[f, g]])), 1)
                else:
                    self.assertRaisesRegex(ValueError, "cannot be merged", field.merge_faces, f, g)

    def test_the_two_turns_cut_off_different_edges(self):
        field = LineField.from_polygons(PYRAMID)
        self.assertEqual([set(field.cancel_vertex(0, 4, turn).polygons[-1])
                          for turn in ("with_walk", "against_walk")], [{0, 3, 2}, {0, 1, 2}])

    def test_exits(self):
        # All paths leave the square at vertex 0, round which lie a centre's half and the outside.
        field = LineField.from_polygons([[0, 1, 2, 3]], {1: 0, 2: 1, 3: 0}, exits={0})
        self.assertEqual((field.l_path(2), field.is_cap(4)), ([2, 1, 0, 4], True))
        self.assertEqual(indices_of(field), [0.5, 0.5])

    def test_coarsening(self):
        field = LineField.from_polygons(PYRAMID, TO_THE_TOP)
        self.assertEqual(len(field.coarsen([1, 5, 5, 5], 0.5).moves), 0)
        coarse = field.coarsen([1, 5, 5, 5], 2)
        (sector, vertex), = coarse.moves
        region = field.morse_smale_decomposition().sector_regions[sector]
        self.assertEqual((region, vertex), (0, -1))
        merged = field.merge_faces(region=0)
        self.assertEqual(sorted(coarse.group_sector_counts),
                         sorted(map(merged.unmatched_edges, merged.critical_faces())))
        self.assertEqual((coarse.region_group_count, coarse.shown_index.sum()), (3, 1))


class VectorFields(Case):
    def test_critical_cells_and_paths(self):
        for seed in range(100):
            cells, field = random_vector_field(seed)
            matched = {*field.of_vertices.values(), *field.of_faces.values()}
            sizes = 1 + np.max(cells["edges"]), len(cells["edges"]), len(cells["faces"])
            self.assertEqual(field.critical_cells(), tuple(
                [cell for cell in range(size) if cell not in taken]
                for size, taken in zip(sizes, [field.of_vertices, matched, field.of_faces])))
            self.assertEqual(field.index_sum(), sizes[0] - sizes[1] + sizes[2])
            for vertex in range(sizes[0]):
                self.assertEqual(field.path_from(vertex),
                                 path_by_hand(cells["edges"], field.of_vertices, vertex))
            for face, walk in enumerate(cells["faces"]):
                path = field.path_to(edge_of(walk[0]), face)
                self.assertEqual(path[-1], edge_of(walk[0]))
                for edge, following in zip(path, path[1:]):
                    self.assertIn(following, map(edge_of, cells["faces"][field.matched_face(edge)]))

    def test_a_path_of_edges(self):
        # A row of three squares, each matched with its left side.
        field = VectorField.from_polygons([[i, i + 1, i + 5, i + 4] for i in range(3)],
                                          of_faces={i: (i, i + 4) for i in range(3)})
        rungs = [field.edge_between(i, i + 4) for i in range(4)]
        self.assertEqual(field.path_to(rungs[3], 2), rungs)
        self.assertEqual([field.previous_face(face) for face in range(3)], [None, 0, 1])

    def test_the_radial_map_in_both_directions(self):
        for seed in range(100):
            field = random_vector_field(seed)[1].fill_boundary()
            lines = field.radial_line_field()
            graph = field.topological_graph()
            self.assertEqual({lines.cell_map[cell] for cell in graph.nodes},
                             {*(("vertex", each) for each in lines.critical_vertices()),
                              *(("face", each) for each in lines.critical_faces())})
            self.assertEqual(indices_of(field.dual().radial_line_field()), indices_of(lines))
            self.assertEqual(field.morse_smale_decomposition(), lines.morse_smale_decomposition())
            back = lines.vector_field_of()
            self.assertEqual((back.of_vertices, back.of_faces), (field.of_vertices, field.of_faces))
            np.testing.assert_equal(np.sort(back.edges), np.sort(field.edges))
            self.assertEqual([back.cell_map[lines.cell_map[cell]] for cell in graph.nodes],
                             graph.nodes)
            if field.is_acyclic():
                self.assertEqual(*(Counter(map(frozenset, edges)) for edges in [
                    lines.topological_graph().edges,
                    renamed(graph.edges, lines.cell_map).elements()]))

    def test_the_reduction_and_the_cancellations(self):
        cancelled = Counter()
        for seed in range(120):
            field = random_vector_field(seed)[1].fill_boundary()
            if not field.is_acyclic():
                self.assertRaisesRegex(ValueError, "is on a closed path", field.reduction)
                continue
            graph, reduced = field.topological_graph(), field.reduction()
            self.assertEqual((reduced.of_vertices, reduced.of_faces), ({}, {}))
            self.assertEqual(Counter(reduced.topological_graph().edges),
                             renamed(graph.edges, reduced.cell_map))
            for pair, paths in Counter(graph.edges).items():
                kind = "face" if "face" in dict(pair) else "vertex"
                cancel = getattr(field, "cancel_edge_and_" + kind)
                arguments = dict(pair)["edge"], dict(pair)[kind]
                if paths > 1:
                    self.assertRaisesRegex(ValueError, f"{kind} .*2 paths", cancel, *arguments)
                    continue
                new = cancel(*arguments)
                self.assertEqual(set(new.topological_graph().nodes), set(graph.nodes) - set(pair))
                self.assertTrue(new.is_acyclic())
                cancelled[kind] += 1
        self.assertGreater(min(cancelled["vertex"], cancelled["face"]), 20)

    def test_a_gradient_leads_down_to_the_minima(self):
        cells = grid(7)
        values = random.Random(1).sample(range(49), 49)
        field = VectorField.forman_gradient(cells, values)
        higher = {max(ends, key=values.__getitem__) for ends in cells.edges.tolist()}
        self.assertEqual(set(field.critical_vertices()), set(range(49)) - higher)
        for vertex in field.of_vertices:
            self.assertLess(values[field.next_vertex(vertex)], values[vertex])
        self.assertEqual((field.is_acyclic(), field.index_sum()), (True, 1))
