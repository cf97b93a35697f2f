"""Load paths, and the mesh of panels and members that is built along them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Dict, Tuple

import numpy as np

from . import _graphs
from ._columns import Arrays
from ._field_tables import Reading
from ._meshes.cells import edge_keys, row_keys
from ._optional import MultiGraph, PolyData
# typing.get_type_hints looks the types of inherited fields up here too.
from ._shapes import (  # noqa: F401
    Cells, Elements, FieldLines, OnSurface, Sources, Surface, cells_of)
from ._tables import Links, PerCell, PerPosition, Result


@dataclass(eq=False, repr=False)
class PathLines(FieldLines, OnSurface):
    """The centre lines of load paths."""

    _shown = "eigenvalue"

    #: Per line: 0 major or 1 minor, and the number that its tube has too.
    family: np.ndarray
    line_id: np.ndarray
    #: The compression and the tension at which a tube has its full width and colour.
    eigenvalue_range: Tuple[float, float]
    spacing: float
    reading: Reading
    #: The diameter of the widest tubes, as a fraction of the spacing.
    width: float = 0.5


@dataclass(eq=False, repr=False)
class Tubes(Surface, OnSurface):
    """Rings of positions round the centre lines. Each has the values of its centre."""

    _shown = "eigenvalue"

    triangles: Links
    normals: np.ndarray
    eigenvalue: np.ndarray
    family: PerCell
    line_id: PerCell
    eigenvalue_range: Tuple[float, float]
    spacing: float
    reading: Reading

    def to_pyvista(self) -> PolyData:
        mesh = super().to_pyvista()
        mesh.GetPointData().SetActiveNormals("normals")
        return mesh


def _centres(table: PathLines | Tubes) -> np.ndarray:
    """A key for each position, which a ring shares with its centre."""
    sources = table.sources
    return row_keys(np.c_[sources.blend_points, sources.blend_weights, table.eigenvalue])


@dataclass(eq=False, repr=False)
class LoadPaths(Result):
    lines: PathLines
    tubes: Tubes
    #: The distance between the paths of one family, also if it was chosen.
    spacing: float
    reading: Reading

    def _belonging_to(self, rows: PathLines) -> Arrays:
        # Not by line_id, since the lines may have been cut.
        return {"tubes": np.isin(_centres(self.tubes), _centres(rows))}


@dataclass(eq=False, repr=False)
class OverNodes(Elements):
    """Panels and members have the same positions, until a selection drops those it does not use."""

    node_id: PerPosition
    #: The row of `fixed_points` that the node stands for, or -1.
    fixed_id: PerPosition
    spacing: float


@dataclass(eq=False, repr=False)
class Panels(OverNodes, Surface):
    _noun = "panels"

    #: Panel i has the positions from polygon_offsets[i] to before polygon_offsets[i + 1] in
    #: polygon_corners.
    polygon_offsets: Links
    polygon_corners: Links
    panel_id: np.ndarray
    area: np.ndarray
    #: The panel's thickness over its diameter, which is 0 if it is plane.
    flatness: np.ndarray

    def _frame_arrays(self, per: str) -> Arrays:
        corners = {} if per == "position" else {"corners": np.diff(self.polygon_offsets)}
        return {**self._arrays(per), **corners}


@dataclass(eq=False, repr=False)
class Members(OverNodes):
    """A straight line for each edge of the panels. `positions[pairs]` are their ends."""

    _noun, _shown = "members", "eigenvalue"

    pairs: Links
    member_id: np.ndarray
    #: The `node_id` at each end.
    source_id: np.ndarray
    destination_id: np.ndarray
    #: 0 major, 1 minor, 2 boundary.
    family: np.ndarray
    #: Shared along one rib or boundary loop.
    line_id: np.ndarray
    length: np.ndarray
    eigenvalue: np.ndarray
    reading: Reading

    @property
    def edges(self) -> _graphs.Edges:
        """(source, destination, columns) for each member, as the graphs of NetworkX take them."""
        return _graphs.edges_of(self)

    def to_networkx(self) -> MultiGraph:
        """The graph of the nodes and the members, with the columns of both."""
        return _graphs.graph_of(self, "node_id", self)

    def _cells(self) -> Dict[str, Cells]:
        return {"Lines": cells_of(self.pairs)}

    def _links_of(self, cells: Dict[str, Cells]) -> Arrays:
        return {"pairs": cells["Lines"][1].reshape(-1, 2)}


@dataclass(eq=False, repr=False)
class PanelMesh(Result):
    panels: Panels
    members: Members
    #: About the side of a panel, also if it was chosen.
    spacing: float
    reading: Reading

    def to_networkx(self) -> MultiGraph:
        """That of the members."""
        return self.members.to_networkx()

    def _belonging_to(self, rows: Panels) -> Arrays:
        offsets, nodes = rows.polygon_offsets, rows.node_id[rows.polygon_corners]
        following = np.roll(nodes, -1)
        following[offsets[1:] - 1] = nodes[offsets[:-1]]
        return {"members": np.isin(edge_keys(self.members.source_id, self.members.destination_id),
                                   edge_keys(nodes, following))}
