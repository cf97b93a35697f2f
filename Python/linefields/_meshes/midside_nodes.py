"""Tells the cells that meshio has made of the wrong nodes.

Some converters, such as that for ANSYS, call a quadratic cell linear and still list all its nodes.
VTK takes the first of those, which are the corners. meshio takes the last, which are midside nodes.
The true corners are then points that no cell uses, and lie where the midside nodes say.
"""

from typing import Dict, List, Tuple

import numpy as np

#: By type, two sums of the nodes that meshio has kept. The first gives a true corner. The second
#: gives a place that has no point, but would have one if the cell were right and of higher order.
_PROBES: Dict[str, List[List[float]]] = {
    "triangle": [[1, -1, 1], [1 / 2, 1 / 2, 0]],
    "quad": [[3 / 4, -1 / 4, -1 / 4, 3 / 4], [1 / 4] * 4],
    "tetra": [[1, 1, 0, -1], [1 / 2, 1 / 2, 0, 0]],
    "wedge": [[1 / 3] * 3 + [2 / 3, -1 / 3, -1 / 3], [1 / 2, 1 / 2, 0, 0, 0, 0]],
    "hexahedron": [[1 / 4] * 4 + [3 / 4] + [-1 / 4] * 3, [1 / 2, 1 / 2] + [0] * 6]}
_SAMPLES = 15


def _has_midside_nodes(nodes: np.ndarray, probes: List[List[float]], points: np.ndarray,
                       is_used: np.ndarray) -> bool:
    """`nodes` are the positions of one cell."""
    distances = np.linalg.norm(nodes - nodes[:, None], axis=2)
    reach = 0.2 * distances[np.triu_indices(len(nodes), 1)].min()

    def near(place: np.ndarray) -> np.ndarray:
        some = np.flatnonzero(abs(points[:, 0] - place[0]) < reach)
        return some[np.linalg.norm(points[some] - place, axis=1) < reach]

    corner, gap = map(near, np.dot(probes, nodes))
    return len(corner) > 0 and not is_used[corner].any() and len(gap) == 0


def refuse_midside_nodes(points: np.ndarray, tables: List[Tuple[str, np.ndarray]]) -> None:
    """`tables` has the type and the rows of nodes of each block of cells."""
    linear = [(name, table) for name, table in tables
              if name in _PROBES and table.shape[1] == len(_PROBES[name][0])]
    # A point that does not exist is refused later.
    if not linear or any(table.size and not 0 <= table.min() <= table.max() < len(points)
                         for _, table in tables):
        return
    is_used = np.zeros(len(points), bool)
    for _, table in tables:
        is_used[table] = True
    if is_used.all():
        return
    name, table = max(linear, key=lambda each: each[1].size)
    some = table[::len(table) // _SAMPLES + 1]
    with np.errstate(all="ignore"):
        wrong = sum(_has_midside_nodes(1.0 * points[row], _PROBES[name], points, is_used)
                    for row in some)
    if 2 * wrong > len(some):
        raise ValueError(
            f"The {name} cells of this mesh join midside nodes, and no cell uses their corners. "
            "meshio misreads linear cells that list midside nodes too, as those converted from "
            "ANSYS do. Read the mesh with pyvista.read instead.")
