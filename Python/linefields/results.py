"""What the functions return. The arrays are those of ParaView's outputs, in snake case.

Each table and each result has `to_pandas`, `to_pyvista` and `plot`, and takes a mask as its index.
`positions` always has three columns. No array shares memory with an input.
"""

# _tables.py tells how to add a table.
from ._field_tables import (
    Curvature, DiscreteLineField, Example, PrincipalDirections, Reading, RemainingPoints,
    Simplification)
from ._line_tables import (
    Arcs, Borders, CriticalCells, Eigenlines, Layout, Nodes, Patches, RegionReading, Regions,
    RegionTable, Separatrices, Topology)
from ._load_tables import LoadPaths, Members, PanelMesh, Panels, PathLines, Tubes
from ._point_tables import (
    Counts, DegeneratePoints, Events, PairedPoints, Points, Rays, TrackedPoints, Tracking, Tracks)
from ._shapes import CutSurface, Elements, FieldLines, Lines, OnSurface, Placed, Sources, Surface
from ._tables import Result, Rows, Table

__all__ = [
    "Table", "Rows", "Result", "Placed", "Surface", "Sources", "OnSurface", "Lines", "FieldLines",
    "CutSurface", "Reading", "RegionReading", "CriticalCells", "Separatrices", "Regions",
    "Topology", "Points", "PairedPoints", "Rays", "DegeneratePoints", "TrackedPoints", "Tracks",
    "Events", "Counts", "Tracking", "Eigenlines", "Nodes", "Arcs", "Patches", "Layout", "Borders",
    "RegionTable", "Curvature", "PrincipalDirections", "RemainingPoints", "Simplification",
    "DiscreteLineField", "Example", "Elements", "PathLines", "Tubes", "LoadPaths", "Panels",
    "Members", "PanelMesh"]
