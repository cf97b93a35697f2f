"""Cell decompositions and matchings for the tests of the paper, made without the library."""

import random

import numpy as np

from linefields import CellComplex, LineField, VectorField

TORUS = {"edges": [(0, 0), (0, 0)], "faces": [[0, 1, ~0, ~1]]}
#: Its base is the last face.
PYRAMID = [[0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4], [3, 2, 1, 0]]
CORNERS = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0.5, 0.5, 1]]
TO_THE_TOP = {0: 4, 1: 4, 2: 4, 3: 4}


def edge_of(step):
    return step if step >= 0 else ~step


def groups(size, pairs):
    """The component of each of `size` things, numbered from 0."""
    labels = list(range(size))
    for a, b in pairs:
        old, new = labels[a], labels[b]
        labels = [new if label == old else label for label in labels]
    return np.unique(labels, return_inverse=True)[1].tolist()


def glued(faces):
    """The surface whose faces have these walks. It has as many vertices as the walks allow."""
    count = 1 + max(edge_of(step) for walk in faces for step in walk)

    def end(step, is_head):
        return 2 * edge_of(step) + ((step >= 0) == is_head)

    vertices = groups(2 * count, [(end(step, True), end(following, False)) for walk in faces
                                  for step, following in zip(walk, walk[1:] + walk[:1])])
    return {"edges": list(zip(vertices[::2], vertices[1::2])), "faces": faces}


def random_cells(rng, boundary):
    """Polygons whose sides are paired at random, and then many of whose edges are halved."""
    count = rng.randint(1, 9)
    steps = [edge if rng.random() < 0.5 else ~edge for edge in range(count)
             for _ in range(1 if boundary and rng.random() < 0.3 else 2)]
    rng.shuffle(steps)
    cuts = sorted(rng.sample(range(1, len(steps)), rng.randint(0, min(6, len(steps) - 1))))
    faces = [steps[a:b] for a, b in zip([0] + cuts, cuts + [len(steps)])]
    for new in range(count, count + rng.randint(0, 10)):
        edge = rng.randrange(new)
        halves = {edge: [edge, new], ~edge: [~new, ~edge]}
        faces = [[half for step in walk for half in halves.get(step, [step])] for walk in faces]
    return glued(faces)


def random_matching(rng, options, taken, share):
    """`options` has the edges of each cell. The edges that are chosen join `taken`."""
    matching = {}
    for cell, edges in enumerate(options):
        free = sorted(set(edges) - taken)
        if free and rng.random() < share:
            matching[cell] = rng.choice(free)
            taken.add(matching[cell])
    return matching


def edges_at_vertices(edges):
    return [[edge for edge, ends in enumerate(edges) if vertex in ends]
            for vertex in range(1 + np.max(edges))]


def random_line_field(seed):
    rng = random.Random(seed)
    cells = random_cells(rng, boundary=seed % 3 == 0)
    matching = random_matching(rng, edges_at_vertices(cells["edges"]), set(), rng.random())
    return cells, matching, LineField.from_walks(**cells, matching=matching)


def random_vector_field(seed):
    rng = random.Random(seed)
    cells, taken = random_cells(rng, boundary=seed % 3 == 0), set()
    of_vertices = random_matching(rng, edges_at_vertices(cells["edges"]), taken, rng.random())
    of_faces = random_matching(rng, [map(edge_of, walk) for walk in cells["faces"]], taken, 0.5)
    return cells, VectorField.from_walks(**cells, of_vertices=of_vertices, of_faces=of_faces)


def grid(side):
    """Triangles on the unit square."""
    first = (np.arange(side - 1)[:, None] * side + np.arange(side - 1)).ravel()
    triangles = (first[:, None] + [0, 1, side + 1, 0, side + 1, side]).reshape(-1, 3)
    rows, columns = np.divmod(np.arange(side * side), side)
    return CellComplex.from_polygons(triangles, positions=np.c_[columns, rows] / (side - 1))


def random_flat_field(seed):
    """With exits, and with critical vertices on the boundary."""
    rng, cells = random.Random(seed), grid(2 + seed % 3)
    matching = random_matching(rng, edges_at_vertices(cells.edges.tolist()), set(), rng.random())
    rim = {vertex for step in cells.boundary_loops()[0] for vertex in cells.edges[edge_of(step)]}
    return LineField(cells, matching,
                     exits=[each for each in sorted(rim - set(matching)) if rng.random() < 0.6])


def possible_moves(field):
    """The name and the arguments of each cancellation that the paper allows in a line field."""
    ends = [(face, vertex) for (_, face), (_, vertex) in field.topological_graph().edges]
    pairs = field.morse_smale_decomposition().region_faces.tolist()
    return [*(("merge_faces", (region,)) for region, (f, g) in enumerate(pairs) if f != g),
            *(("cancel_vertex", (vertex, face, turn)) for face, vertex in ends
              for turn in ("with_walk", "against_walk")
              if ends.count((face, vertex)) == 1 and field.face_index(face) < 0
              and field.is_critical_vertex(vertex) and not field.is_cap(vertex))]


def indices_of(field):
    """Those of the critical cells of a line field, but for the caps."""
    return sorted([1.0] * (len(field.critical_vertices()) - field.cap_count())
                  + [field.face_index(face) for face in field.critical_faces()])
