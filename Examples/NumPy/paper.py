"""The ten theorems of "Discrete Line Fields on Surfaces", in order, asserted and drawn on a torus.

It writes paper.png. Each drawing is a square whose opposite sides are glued.
"""

from collections import Counter
from typing import Any, List, Sequence, Tuple, Union

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from numpy.typing import NDArray

from linefields import CellComplex, LineField, VectorField
from linefields.structures import Cell

Field = Union[LineField, VectorField]

#: A line field, from the top row down. Each vertex is matched with the edge that it points along.
ARROWS = ["^ ^ > v > >",
          "^ ^ < > > v",
          "> ^ v ^ o >",
          "> > > v v ^",
          "^ o < v > >",
          "> ^ v > v ^"]
SIDE = len(ARROWS)
#: The colours of the indices.
COLORS = {1.0: "#ad6b0d", 0.5: "#ffbd00", -0.5: "#a833db", -1.0: "#540561"}
SHIFTS = SIDE * np.array([(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)])


def vertex_at(x: int, y: int) -> int:
    return x % SIDE + SIDE * (y % SIDE)


# ---- Drawing ----

def unwrapped(points: NDArray[np.float64]) -> NDArray[np.float64]:
    """The same places on the torus, each as near to the one before as it can be."""
    jumps = np.round(np.diff(points[:, :2], axis=0, prepend=points[:1, :2]) / SIDE)
    return np.array(points[:, :2] - SIDE * np.cumsum(jumps, axis=0))


def through(field: Field, vertices: Sequence[int]) -> NDArray[np.float64]:
    assert field.positions is not None
    return unwrapped(field.positions[list(vertices)])


def place_of(field: Field, cell: Cell) -> NDArray[np.float64]:
    kind, number = cell
    corners = ([number] if kind == "vertex" else
               field.vertices_of(number) if kind == "edge" else field.polygons[number])
    return np.array(through(field, corners).mean(axis=0))


def tiled(shapes: Sequence[NDArray[np.float64]]) -> List[NDArray[np.float64]]:
    return [shape + shift for shape in shapes for shift in SHIFTS]


def panel(number: int, title: str) -> Any:
    axes: Any = plt.subplot(2, 5, number)
    axes.set(xlim=(-0.3, SIDE - 0.3), ylim=(-0.3, SIDE - 0.3), xticks=[], yticks=[], aspect=1)
    axes.set_title(f"{number}. {title}", fontsize=11)
    return axes


def draw_critical_cells(axes: Any, field: Field) -> None:
    for kind, number in field.topological_graph().nodes:
        index = (field.face_index(number) if isinstance(field, LineField) and kind == "face" else
                 -1 if kind == "edge" else 1)
        axes.scatter(*(place_of(field, (kind, number)) + SHIFTS).T, s=110, zorder=4,
                     marker={"vertex": "o", "edge": "X", "face": "s"}[kind], edgecolors="white",
                     color=COLORS.get(index, "#33d685"))


def draw_matching(axes: Any, field: Field) -> None:
    """All edges, an arrow for each matched pair, and the critical cells."""
    edges = [through(field, ends) for ends in field.edges]
    axes.add_collection(LineCollection(tiled(edges), colors="0.75", linewidths=0.8))
    of_vertices = field.matching if isinstance(field, LineField) else field.of_vertices
    pairs = [(("vertex", vertex), ("edge", edge)) for vertex, edge in of_vertices.items()]
    if isinstance(field, VectorField):
        pairs += [(("edge", edge), ("face", face)) for face, edge in field.of_faces.items()]
    arrows = np.array(tiled([unwrapped(np.array([place_of(field, a), place_of(field, b)]))
                             for a, b in pairs]))
    axes.quiver(*arrows[:, 0].T, *(arrows[:, 1] - arrows[:, 0]).T, angles="xy", scale_units="xy",
                scale=1, width=0.007, headwidth=4, color="0.1", zorder=3)
    draw_critical_cells(axes, field)


def shade(axes: Any, field: Field, faces: Sequence[int]) -> None:
    shapes = [through(field, field.polygons[face]) for face in faces]
    axes.add_collection(PolyCollection(tiled(shapes), facecolors="#d6efe9", zorder=0))


def draw_regions(axes: Any, field: LineField) -> None:
    """The triangle from each face's centre to each side has one region. Separatrices are black."""
    parts = field.morse_smale_decomposition()
    triangles = [unwrapped(np.vstack([place_of(field, ("face", face)), through(field, side)]))
                 for face, corners in enumerate(field.polygons)
                 for side in zip(corners, corners[1:] + corners[:1])]
    colors = plt.get_cmap("Set3")(np.repeat(parts.side_regions % 12, len(SHIFTS)))
    axes.add_collection(PolyCollection(tiled(triangles), color=colors, linewidths=0.5))
    lines = [unwrapped(np.vstack([place_of(field, face), through(field, path)]))
             for (face, _), path in zip(field.topological_graph().edges, parts.separatrices())]
    axes.add_collection(LineCollection(tiled(lines), colors="0.1", linewidths=1.4))


def draw_graph(axes: Any, field: Field) -> None:
    """An arc for each edge of the topological graph."""
    for (a, b), count in Counter(field.topological_graph().edges).items():
        for k in range(count):
            axes.annotate("", place_of(field, a) % SIDE, place_of(field, b) % SIDE, arrowprops={
                "arrowstyle": "-", "connectionstyle": f"arc3,rad={0.25 * k - 0.1 * count + 0.2}"})
    draw_critical_cells(axes, field)


# ---- The theorems ----

def keeps_the_graph(field: Field, new: Field) -> bool:
    """Is each edge of the topological graph still there, between the cells that its ends became?"""
    assert new.cell_map is not None
    before = [frozenset([new.cell_map[a], new.cell_map[b]])
              for a, b in field.topological_graph().edges]
    after = [frozenset([a, b]) for a, b in new.topological_graph().edges]
    return Counter(before) == Counter(after)


def has_four_sided_regions(field: LineField) -> bool:
    """Each region has two corners at critical faces, and two separatrices leave each corner."""
    parts = field.morse_smale_decomposition()
    return Counter(parts.sector_regions.tolist()) == dict.fromkeys(range(parts.region_count()), 2)


def joined_by_one_path(field: Field) -> List[Tuple[Cell, Cell]]:
    return [pair for pair, paths in Counter(field.topological_graph().edges).items() if paths == 1]


plt.figure(figsize=(14, 6.3))
grid = [(x, y) for y in range(SIDE) for x in range(SIDE)]
squares = [[vertex_at(x, y), vertex_at(x + 1, y), vertex_at(x + 1, y + 1), vertex_at(x, y + 1)]
           for x, y in grid]
torus = CellComplex.from_polygons(squares, positions=grid)
assert torus.euler_characteristic() == 0

# Section 3 recalls Forman's vector fields. Ours is the gradient of a height with two pits.
height = -np.cos(2 * np.pi * (np.array(grid) - [1.2, 1.1]) / SIDE).sum(axis=1)
height[vertex_at(3, 3)] -= 2
vectors = VectorField.forman_gradient(torus, height)
print(vectors)

# 1. The indices of the critical vertices, edges and faces add up to the Euler characteristic.
minima, saddles, maxima = vectors.critical_cells()
assert vectors.index_sum() == len(minima) - len(saddles) + len(maxima) == 0
draw_matching(panel(1, "Euler-Poincaré, vector field"), vectors)

# 2. The paths from the critical edges cut the surface into regions. The regions are made of the
# cells of the radial map of theorem 5, which has a vertex at the centre of each face.
radial = vectors.radial_line_field()
shown = radial.with_positions(np.vstack([grid, np.add(grid, 0.5)]))
assert vectors.morse_smale_decomposition().region_count() == 2 * len(saddles)
assert has_four_sided_regions(radial)
draw_regions(panel(2, "Morse-Smale decomposition"), shown)
draw_critical_cells(plt.gca(), vectors)

# 3. A complex of the critical cells alone has the same topological graph.
small = vectors.reduction()
assert (small.vertex_count(), small.edge_count(), small.face_count()) == (
    len(minima), len(saddles), len(maxima))
assert not small.of_vertices and not small.of_faces and keeps_the_graph(vectors, small)
draw_graph(panel(3, "Homotopy: the graph stays"), vectors)

# 4. Two critical cells that one path joins can be cancelled.
saddle, pit = next((edge, vertex) for (_, edge), (kind, vertex) in joined_by_one_path(vectors)
                   if kind == "vertex" and vertex == vertex_at(3, 3))
simpler = vectors.cancel_edge_and_vertex(saddle, pit)
assert simpler.is_acyclic() and simpler.critical_faces() == maxima
assert not simpler.is_critical_vertex(pit) and not simpler.is_critical_edge(saddle)
draw_matching(panel(4, "Cancellation"), simpler)

# 5. A vector field is a line field, from which it comes back. Its dual has the same one, with
# vertices and faces in each other's place.
back, mirrored = radial.vector_field_of(), vectors.dual().radial_line_field()
assert (back.of_vertices, back.of_faces) == (vectors.of_vertices, vectors.of_faces)
assert keeps_the_graph(vectors, radial)
swapped = np.roll(np.arange(2 * len(grid)), len(grid))
assert all(np.array_equal(mirrored.l_path(swapped[vertex]), swapped[radial.l_path(vertex)])
           for vertex in range(radial.vertex_count()))
draw_matching(panel(5, "The field of 1 as a line field"), shown)

# Section 4 is about all line fields. This one has half indices, and so is no vector field.
STEPS = {">": (1, 0), "<": (-1, 0), "^": (0, 1), "v": (0, -1)}
steps = {(x, y): STEPS[arrow] for y, row in enumerate(reversed(ARROWS))
         for x, arrow in enumerate(row.split()) if arrow != "o"}
lines = LineField.from_polygons(
    squares, {vertex_at(x, y): vertex_at(x + u, y + v) for (x, y), (u, v) in steps.items()},
    positions=grid)
print(lines)

# 6. A critical vertex has the index 1, and a face with c unmatched edges 1 - c/2.
indices = [1 - lines.unmatched_edges(face) / 2 for face in lines.critical_faces()]
assert lines.index_sum() == len(lines.critical_vertices()) + sum(indices) == 0
draw_matching(panel(6, "Euler-Poincaré, line field"), lines)

# 7. The L-paths from the critical faces cut the surface into four-sided regions.
decomposition = lines.morse_smale_decomposition()
assert lines.is_acyclic() and has_four_sided_regions(lines)
assert all(lines.is_critical_vertex(path[-1]) for path in decomposition.separatrices())
draw_regions(panel(7, "Morse-Smale decomposition"), lines)
draw_critical_cells(plt.gca(), lines)

# 8. A complex of the critical cells, with an edge for each region, has the same graph.
reduced = lines.reduction()
assert (reduced.vertex_count(), reduced.edge_count(), reduced.face_count()) == (
    len(lines.critical_vertices()), decomposition.region_count(), len(indices))
assert not reduced.matching and keeps_the_graph(lines, reduced)
draw_graph(panel(8, "Homotopy: the graph stays"), lines)

# 9. Two critical faces at the ends of a region merge. A wedge and a trisector leave a regular face.
f, g = next((int(f), int(g)) for f, g in decomposition.region_faces
            if {lines.face_index(f), lines.face_index(g)} == {0.5, -0.5})
merged = lines.merge_faces(f, g)
assert merged.cell_map is not None and merged.cell_map["face", f] == merged.cell_map["face", g]
assert merged.is_acyclic() and len(merged.critical_faces()) == len(indices) - 2
draw_matching(panel(9, "Merging two faces of 6"), merged)
shade(plt.gca(), merged, [int(merged.cell_map.faces[f])])

# 10. A critical vertex cancels against a face of negative index that one L-path joins to it.
face, vertex = next((face, vertex) for (_, face), (_, vertex) in joined_by_one_path(lines)
                    if lines.face_index(face) == -1)
cancelled = lines.cancel_vertex(vertex, face)
assert cancelled.is_acyclic() and cancelled.index_sum() == 0
assert not cancelled.is_critical_vertex(vertex) and not cancelled.is_critical_face(face)
draw_matching(panel(10, "Cancelling a vertex of 6"), cancelled)
shade(plt.gca(), cancelled, [face, cancelled.face_count() - 1])

for index, color in COLORS.items():
    plt.scatter([], [], color=color, label=f"index {index:+g}")
for kind, marker in ("vertex", "o"), ("edge", "X"), ("face", "s"):
    plt.scatter([], [], color="0.5", marker=marker, label=f"critical {kind}")
plt.figlegend(loc="lower center", ncol=7, frameon=False)
plt.tight_layout(rect=(0, 0.04, 1, 1))
plt.savefig("paper.png", dpi=100)
print("All ten theorems hold.")
