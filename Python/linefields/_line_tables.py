"""Topologies, eigenlines and layouts: lines along the field, and the parts between them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Dict, Optional

import numpy as np

from . import _graphs
from ._columns import Arrays
from ._field_tables import Reading
from ._optional import MultiGraph, PolyData
# typing.get_type_hints looks the types of inherited fields up here too.
from ._shapes import CutSurface, FieldLines, OnSurface, Sources  # noqa: F401
from ._tables import Kept, Links, PerCell, PerPosition, Result, Rows, Table  # noqa: F401


@dataclass(eq=False, repr=False)
class RegionReading(Table):
    """What `region_table` needs to know of the field that regions or patches were made from."""

    #: Which arrays hold the tensors, and how.
    region_field: str
    #: The tensors themselves, where the stored ones cannot be blended, as with `local_axes`.
    global_tensor: Optional[np.ndarray] = None

    def _at(self, kept: Kept) -> RegionReading:
        if self.global_tensor is None:
            return self
        rows = kept.cell if self._is_on_cells() else kept.position
        return RegionReading(self.region_field, self.global_tensor[rows])

    def _is_on_cells(self) -> bool:
        return self.region_field.partition(":")[0].endswith("CELLS")


class _Parts(CutSurface):
    """Regions or patches, of which `region_table` takes a selection too."""

    reading: Optional[RegionReading]

    def to_pyvista(self) -> PolyData:
        """A copy as a `pyvista.PolyData`. With a mesh's arrays, `region_table` takes that too."""
        mesh, reading = super().to_pyvista(), self.reading
        if reading is not None:
            mesh.field_data["RegionField"] = [reading.region_field]
            if reading.global_tensor is not None and len(reading.global_tensor):
                data = mesh.cell_data if reading._is_on_cells() else mesh.point_data
                data.set_array(reading.global_tensor.copy(), "GlobalTensor")
        return mesh

    def _take(self, kept: Kept) -> Any:
        parts = super()._take(kept)
        parts.reading = self.reading and self.reading._at(kept)
        return parts


@dataclass(eq=False, repr=False)
class CriticalCells(OnSurface):
    """Degenerate points, and the places where lines touch the boundary."""

    _shown = "type"

    critical_id: np.ndarray
    #: A multiple of ½. The indices add up to the Euler characteristic.
    index: np.ndarray
    #: 0 "Wedge", 1 "Trisector", 6 "Outer tangency", 7 "Inner tangency", and rarer ones.
    type: np.ndarray
    type_name: np.ndarray
    is_on_boundary: np.ndarray
    #: The change of anisotropy that removes the point, in the tensor's units.
    robustness: np.ndarray
    #: n x 3: the position of the degenerate point that it would cancel with, or NaN.
    partner: np.ndarray
    #: Only for a scalar: 0 at a minimum, 1 at a saddle and 2 at a maximum.
    cell_dimension: Optional[np.ndarray] = None


@dataclass(eq=False, repr=False)
class Separatrices(FieldLines):
    """A line from a critical cell until it ends or joins another. These arrays are per line."""

    separatrix_id: np.ndarray
    source_id: np.ndarray
    destination_id: np.ndarray
    #: 0 a critical cell, 1 the boundary, 2 a closed eigenline, 3 a connection.
    end_type: np.ndarray

    @property
    def edges(self) -> _graphs.Edges:
        """(source, destination, columns) for each line, as `networkx.MultiGraph` takes them.

        A critical cell is the node `critical_id`. An end on the boundary is a node of its own,
        "Boundary" and the `separatrix_id`, so that no path leads along the boundary. The lines
        that wind onto a closed eigenline share "Closed eigenline" and the `destination_id`. A line
        without a source, which merging can leave, begins at "Start" and its `separatrix_id`.
        """
        return _graphs.edges_of_separatrices(self)


@dataclass(eq=False, repr=False)
class Regions(_Parts):
    _noun, _shown, _of_parts = "regions", "region_color", ("region_id", "region_color")

    region_id: PerCell
    region_area: PerCell
    #: A small number that differs between neighbours.
    region_color: PerCell
    #: Only for a matching, which has no `triangles`. Its arrays are per polygon, and polygon i has
    #: the corners from polygon_offsets[i] to before polygon_offsets[i + 1].
    polygon_offsets: Optional[Links] = None
    polygon_corners: Optional[Links] = None
    reading: Optional[RegionReading] = None


@dataclass(eq=False, repr=False)
class Topology(Result):
    critical_cells: CriticalCells
    separatrices: Separatrices
    regions: Regions
    reading: Reading

    def to_networkx(self) -> MultiGraph:
        """The graph of `separatrices.edges`, and all critical cells. Each node has x, y and z."""
        return _graphs.graph_of(self.critical_cells, "critical_id", self.separatrices)

    def _belonging_to(self, rows: CriticalCells) -> Arrays:
        return {"separatrices": np.isin(self.separatrices.source_id, rows.critical_id)}


@dataclass(eq=False, repr=False)
class Eigenlines(FieldLines, OnSurface):
    _shown = "eigenvalue"

    #: Per line: 0 major or 1 minor, and the row of its seed or -1.
    family: np.ndarray
    seed_id: np.ndarray
    reading: Reading
    #: The distance between evenly spaced lines, also if it was chosen.
    spacing: Optional[float] = None


@dataclass(eq=False, repr=False)
class Nodes(OnSurface):
    _noun, _shown = "nodes", "node_type"

    node_id: np.ndarray
    #: 0 wedge, 1 trisector, 2 crossing, 3 T-junction, 4 end on the boundary, 5 corner of the
    #: boundary, 6 degenerate point of higher order.
    node_type: np.ndarray


@dataclass(eq=False, repr=False)
class Arcs(FieldLines, OnSurface):
    """A line from node to node. These arrays are per line."""

    _shown = "family"

    #: 0 major, 1 minor, 2 boundary.
    family: np.ndarray
    source_id: np.ndarray
    destination_id: np.ndarray
    #: Shared along one rib or boundary loop.
    line_id: np.ndarray

    @property
    def edges(self) -> _graphs.Edges:
        """(source, destination, columns) for each arc, as `networkx.MultiGraph` takes them."""
        return _graphs.edges_of(self)


@dataclass(eq=False, repr=False)
class Patches(_Parts):
    _noun, _shown, _of_parts = "patches", "patch_color", ("patch_id", "patch_color", "corners")

    patch_id: PerCell
    patch_area: PerCell
    patch_color: PerCell
    corners: PerCell
    reading: Optional[RegionReading] = None


@dataclass(eq=False, repr=False)
class Layout(Result):
    nodes: Nodes
    arcs: Arcs
    patches: Patches
    reading: Reading

    def to_networkx(self) -> MultiGraph:
        """The graph of the nodes and the arcs, with the columns of both."""
        return _graphs.graph_of(self.nodes, "node_id", self.arcs)

    def _belonging_to(self, rows: Nodes) -> Arrays:
        return {"arcs": np.isin(self.arcs.source_id, rows.node_id)
                & np.isin(self.arcs.destination_id, rows.node_id)}


@dataclass(eq=False, repr=False)
class Borders(Rows):
    """A row for each pair of neighbours. The first has the lower id."""

    _noun = "borders"

    region_a: np.ndarray
    region_b: np.ndarray
    length: np.ndarray


@dataclass(eq=False, repr=False)
class RegionTable(Rows):
    """A row for each region or patch, so that `table.area[regions.region_id]` is per triangle."""

    _noun = "regions"

    region_id: np.ndarray
    area: np.ndarray
    #: The mean of each of your arrays, by its name.
    means: Dict[str, np.ndarray]
    borders: Borders
    #: Of the principal values within the surface. These are None without a tensor field.
    mean_major_value: Optional[np.ndarray] = None
    mean_minor_value: Optional[np.ndarray] = None
    minimum_major_value: Optional[np.ndarray] = None
    maximum_major_value: Optional[np.ndarray] = None
    minimum_minor_value: Optional[np.ndarray] = None
    maximum_minor_value: Optional[np.ndarray] = None
    #: The share of the area where the principal value of the greater size is positive.
    tension_share: Optional[np.ndarray] = None

    def _carried(self, per: str) -> Arrays:
        return {f"mean_{name}": values for name, values in self.means.items()}

    def _take(self, kept: Kept) -> Any:
        table = super()._take(kept)
        table.means = {name: values[kept.row] for name, values in self.means.items()}
        table.borders = self.borders[np.isin(self.borders.region_a, table.region_id)
                                     & np.isin(self.borders.region_b, table.region_id)]
        return table
