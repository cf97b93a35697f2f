"""The results that are a field on a surface, and the record of how a field was read."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Dict, List, Optional

import numpy as np

from ._columns import Arrays
from ._optional import library
# typing.get_type_hints looks the types of inherited fields up here too.
from ._shapes import Cells, OnSurface, Sources, Surface, cells_of  # noqa: F401
from ._tables import Links, PerCell, PerPosition, Result, Rows  # noqa: F401


@dataclass
class Reading:
    """How the field was read. What does not apply to a scalar or a matching is empty."""

    field_type: str
    field_array: List[str] = field(default_factory=list)
    field_association: str = ""
    component_order: str = ""
    component_frame: str = ""
    engineering_shear: bool = False
    traceless: bool = False
    #: Only for a texture: the radius that was given, or chosen from the picture.
    smoothing_radius: Optional[float] = None


@dataclass(eq=False, repr=False)
class Curvature(Surface, OnSurface):
    """A row for each input point, which is NaN if no cell uses it. Convex is positive.

    With a `crease_angle`, copies of the points that several faces share come after those. The
    arrays then belong to `positions` and `triangles`, and no longer to the input's mesh.
    """

    _shown = "mean_curvature"

    triangles: Links
    #: The input cell that each triangle is part of.
    input_cells: PerCell
    #: XX YY ZZ XY YZ XZ, which the other functions take as their field.
    curvature_tensor: np.ndarray
    maximum_curvature: np.ndarray
    minimum_curvature: np.ndarray
    mean_curvature: np.ndarray
    gaussian_curvature: np.ndarray
    maximum_curvature_direction: np.ndarray
    minimum_curvature_direction: np.ndarray
    curvature_normal: np.ndarray
    #: Only with a `crease_angle`: numbers the sides of a sharp edge at each place, from 0.
    crease_side: Optional[np.ndarray] = None


@dataclass(eq=False, repr=False)
class PrincipalDirections(Surface, OnSurface):
    """The surface that is analysed, without its holes. These arrays are per position."""

    _shown = "major_value"

    triangles: Links
    #: The input cell that each triangle is part of.
    input_cells: PerCell
    #: The eigenvalues within the surface, by signed value, and half their difference.
    major_value: np.ndarray
    minor_value: np.ndarray
    anisotropy: np.ndarray
    #: Unit vectors, of either sign.
    major_direction: np.ndarray
    minor_direction: np.ndarray
    #: XX YY ZZ XY YZ XZ in global axes, whatever the layout of the input.
    global_tensor: np.ndarray
    reading: Reading
    #: Only after a smoothing: 1 where all lines within its radius agree, and 0 where they cancel.
    coherence: Optional[np.ndarray] = None


@dataclass(eq=False, repr=False)
class RemainingPoints(Rows):
    """How many degenerate points each threshold leaves, with a row on both sides of each step."""

    threshold: np.ndarray
    points: np.ndarray
    wedges: np.ndarray
    trisectors: np.ndarray
    #: What a relative threshold is a fraction of.
    mean_anisotropy: float


@dataclass(eq=False, repr=False)
class Simplification(Result):
    #: An array or a dict of arrays, with the shapes and the layout of the input's field. A
    #: texture gives the tensors of its lines at the points, as XX YY ZZ XY YZ XZ.
    field: Any
    #: For each value of the field, the size of its change in the tensor's units.
    tensor_change: np.ndarray
    remaining_points: RemainingPoints
    reading: Reading
    #: If the input was a mesh: a copy of it with the new field, and with TensorChange.
    mesh: Any = None

    def to_pyvista(self) -> Any:
        """A copy of `mesh`. A field of bare arrays has none, and gives `remaining_points`."""
        if self.mesh is None:
            return self.remaining_points.to_pyvista()
        return library("pyvista", "to_pyvista()").wrap(self.mesh).copy()


@dataclass(eq=False, repr=False)
class DiscreteLineField(Surface):
    """A complex of polygons, and a matching of its vertices to its edges. `topology` reads it."""

    _noun, _shown = "vertices", "cell_kind"

    #: Polygon i has the corners from polygon_offsets[i] to before polygon_offsets[i + 1].
    polygon_offsets: Links
    polygon_corners: Links
    #: Each matched vertex, and the other end of its edge.
    pairs: Links
    #: Per position. An exit is an unmatched vertex where paths leave the surface.
    is_critical: np.ndarray
    is_exit: np.ndarray
    matched_edge: np.ndarray
    eigenvalue: np.ndarray
    #: A row for each pair, and then for each polygon. The kinds are 0 a regular face, 1 one of
    #: positive index, 2 one of negative index, and 3 a pair.
    cell_kind: PerCell
    face_index: PerCell
    center: PerCell
    discrete_line_field_version: int
    reading: Reading

    def _cells(self) -> Dict[str, Cells]:
        return {"Lines": cells_of(self.pairs), **super()._cells()}

    def _links_of(self, cells: Dict[str, Cells]) -> Arrays:
        return {"pairs": cells["Lines"][1].reshape(-1, 2), **super()._links_of(cells)}


@dataclass(eq=False, repr=False)
class Example(Surface):
    triangles: Links
    #: Per position: XX YY ZZ XY YZ XZ.
    tensor: np.ndarray
