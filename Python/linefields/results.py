"""What the functions return. The arrays are those of ParaView's outputs, in snake case.

`positions` always has three columns. No array shares memory with an input.
"""

from __future__ import annotations

from dataclasses import dataclass, field, fields
from typing import Any, Dict, Iterator, List, Optional, SupportsIndex, Tuple

import numpy as np
from numpy.typing import ArrayLike


@dataclass(eq=False, repr=False)
class Table:
    """Named arrays. `vars(table)` gives them as a dict."""

    def __repr__(self) -> str:
        names = [each.name for each in fields(self)]
        return f"<{type(self).__name__}: {', '.join(names)}>"


@dataclass(eq=False, repr=False)
class Sources(Table):
    """Where an output's points come from: first some copies of input points, then blends."""

    #: That of the input's points: (n,), or (rows, columns).
    shape: Tuple[int, ...]
    copies: np.ndarray
    #: Three input points and their weights, for each blend.
    blend_points: np.ndarray
    blend_weights: np.ndarray
    #: With `center_quads`, the four corners of each quad. Above, the numbers past the input's
    #: points stand for the centres of these.
    centers: Optional[np.ndarray] = None

    def nearest(self) -> np.ndarray:
        """For each output point, the input point that has the most weight.

        For the centre of a quad, that is its corner with the lowest number.
        """
        heaviest = self.blend_weights.argmax(axis=1)
        found = np.concatenate([self.copies, self.blend_points[np.arange(len(heaviest)), heaviest]])
        if self.centers is not None:
            size = int(np.prod(self.shape))
            is_center = found >= size
            found[is_center] = self.centers[found[is_center] - size].min(axis=1)
        return found

    def interpolate(self, values: ArrayLike) -> np.ndarray:
        array, size = np.asarray(values), int(np.prod(self.shape))
        if array.shape[:len(self.shape)] == self.shape:
            array = array.reshape(size, *array.shape[len(self.shape):])
        elif array.shape[:1] != (size,):
            raise ValueError(f"The values have the shape {array.shape}, but the input's points "
                             f"{self.shape}. Give a value for each point.")
        if array.dtype.kind not in "fc":
            return array[self.nearest()]
        weights = self.blend_weights.reshape(-1, 3, *[1] * (array.ndim - 1))
        with np.errstate(invalid="ignore"):
            if self.centers is not None:
                # In doubles and in the library's order, so that it rounds as the filters do.
                a, b, c, d = 0.25 * array[self.centers.T].astype(np.result_type(array.dtype, float))
                array = np.concatenate([array, ((a + c) + (b + d)).astype(array.dtype)])
            # A NaN at a point without weight stays there.
            terms = weights * np.where(weights != 0, array[self.blend_points], 0)
            blends = terms[:, 0] + terms[:, 1] + terms[:, 2]
        return np.concatenate([array.take(self.copies, axis=0), blends.astype(array.dtype)])


@dataclass(eq=False, repr=False)
class OnSurface(Table):
    positions: np.ndarray
    sources: Sources

    def __len__(self) -> int:
        return len(self.positions)

    def interpolate(self, values: ArrayLike) -> np.ndarray:
        """An array of the input's points, at `positions`. Only floating-point values are blended.

        Do not blend angles, which jump by half a turn.
        """
        return self.sources.interpolate(values)


@dataclass(eq=False, repr=False)
class Lines(Table):
    """Polylines. `lines[i]` gives the positions of one, and `len(lines)` their number."""

    #: Those of all lines. Line i has the rows from offsets[i] to before offsets[i + 1].
    positions: np.ndarray
    offsets: np.ndarray

    def __len__(self) -> int:
        return len(self.offsets) - 1

    def __getitem__(self, line: SupportsIndex) -> np.ndarray:
        i = range(len(self))[line]
        return self.positions[int(self.offsets[i]):int(self.offsets[i + 1])]

    def __iter__(self) -> Iterator[np.ndarray]:
        return iter(self.split(self.positions))

    def split(self, values: ArrayLike) -> List[np.ndarray]:
        """An array with a row for each position, as a list with a part for each line."""
        array = np.asarray(values)
        return [array[begin:end] for begin, end in zip(self.offsets, self.offsets[1:])]


@dataclass(eq=False, repr=False)
class FieldLines(Lines):
    #: Per line.
    length: np.ndarray
    #: Per position.
    arc_length: np.ndarray
    eigenvalue: np.ndarray
    anisotropy: np.ndarray


@dataclass(eq=False, repr=False)
class CutSurface(OnSurface):
    """The surface, cut into parts. `len` gives the number of those."""

    triangles: np.ndarray
    #: The input cell that each triangle is part of.
    input_cells: np.ndarray
    #: Per part. The arrays of the subclasses are per triangle.
    areas: np.ndarray

    def __len__(self) -> int:
        return len(self.areas)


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


@dataclass(eq=False, repr=False)
class RegionReading(Table):
    """What `region_table` needs to know of the field that regions or patches were made from."""

    #: Which arrays hold the tensors, and how.
    region_field: str
    #: The tensors themselves, where the stored ones cannot be blended, as with `local_axes`.
    global_tensor: Optional[np.ndarray] = None


@dataclass(eq=False, repr=False)
class CriticalCells(OnSurface):
    """Degenerate points, and the places where lines touch the boundary."""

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


@dataclass(eq=False, repr=False)
class Regions(CutSurface):
    region_id: np.ndarray
    region_area: np.ndarray
    #: A small number that differs between neighbours.
    region_color: np.ndarray
    #: Only for a matching, which has no `triangles`. Its arrays are per polygon, and polygon i has
    #: the corners from polygon_offsets[i] to before polygon_offsets[i + 1].
    polygon_offsets: Optional[np.ndarray] = None
    polygon_corners: Optional[np.ndarray] = None
    reading: Optional[RegionReading] = None


@dataclass(eq=False, repr=False)
class Topology(Table):
    critical_cells: CriticalCells
    separatrices: Separatrices
    regions: Regions
    reading: Reading


@dataclass(eq=False, repr=False)
class Points(OnSurface):
    #: The charge: ½, -½, or 0 on the boundary.
    index: np.ndarray
    type: np.ndarray
    type_name: np.ndarray
    #: 0 "Lemon", 1 "Monstar", 2 "Star", 3 "Boundary", 4 "Higher order".
    class_: np.ndarray
    class_name: np.ndarray
    #: A unit vector along the tail of a comet, or a leg of a tripod.
    axis: np.ndarray
    robustness: np.ndarray
    is_on_boundary: np.ndarray


@dataclass(eq=False, repr=False)
class PairedPoints(Points):
    #: n x 3: the position of the point that it would cancel with, or NaN.
    partner: np.ndarray


@dataclass(eq=False, repr=False)
class Rays(Lines):
    """A short line along each eigenline that runs straight into a point."""

    #: Per line: the row of its point, and that point's index.
    point_id: np.ndarray
    index: np.ndarray


@dataclass(eq=False, repr=False)
class DegeneratePoints(Table):
    points: PairedPoints
    rays: Rays
    reading: Reading


@dataclass(eq=False, repr=False)
class TrackedPoints(Points):
    """Those of all steps, one step after the other."""

    step: np.ndarray
    time: np.ndarray
    #: -1 on the boundary, where points are not followed.
    track_id: np.ndarray
    velocity: np.ndarray
    age: np.ndarray


@dataclass(eq=False, repr=False)
class Tracks(Lines):
    """A line for each track, and one more each time that it crosses a periodic seam."""

    #: Per line.
    track_id: np.ndarray
    index: np.ndarray
    start_time: np.ndarray
    end_time: np.ndarray
    #: Per position. `step` is -1 between steps.
    point_track_id: np.ndarray
    point_index: np.ndarray
    time: np.ndarray
    step: np.ndarray
    axis: np.ndarray
    velocity: np.ndarray
    unwrapped_position: np.ndarray
    #: The link from the position before was made by `minimum_lifetime`.
    is_bridged: np.ndarray


@dataclass(eq=False, repr=False)
class Events(Table):
    positions: np.ndarray
    #: 0 birth, 1 annihilation, 2 enters, 3 leaves.
    event_type: np.ndarray
    time: np.ndarray
    #: For a pair, the wedge and the trisector. Otherwise the one track, and -1.
    track_a: np.ndarray
    track_b: np.ndarray

    def __len__(self) -> int:
        return len(self.time)


@dataclass(eq=False, repr=False)
class Counts(Table):
    """For each step: its inner points, and the events since the step before."""

    time: np.ndarray
    points: np.ndarray
    wedges: np.ndarray
    trisectors: np.ndarray
    charge: np.ndarray
    births: np.ndarray
    annihilations: np.ndarray
    entries: np.ndarray
    exits: np.ndarray


@dataclass(eq=False, repr=False)
class Tracking(Table):
    points: TrackedPoints
    tracks: Tracks
    events: Events
    counts: Counts
    rays: Rays
    reading: Reading


@dataclass(eq=False, repr=False)
class Eigenlines(FieldLines, OnSurface):
    #: Per line: 0 major or 1 minor, and the row of its seed or -1.
    family: np.ndarray
    seed_id: np.ndarray
    reading: Reading


@dataclass(eq=False, repr=False)
class Nodes(OnSurface):
    node_id: np.ndarray
    #: 0 wedge, 1 trisector, 2 crossing, 3 T-junction, 4 end on the boundary, 5 corner of the
    #: boundary, 6 degenerate point of higher order.
    node_type: np.ndarray


@dataclass(eq=False, repr=False)
class Arcs(FieldLines, OnSurface):
    """A line from node to node. These arrays are per line."""

    #: 0 major, 1 minor, 2 boundary.
    family: np.ndarray
    source_id: np.ndarray
    destination_id: np.ndarray
    #: Shared along one rib or boundary loop.
    line_id: np.ndarray


@dataclass(eq=False, repr=False)
class Patches(CutSurface):
    patch_id: np.ndarray
    patch_area: np.ndarray
    patch_color: np.ndarray
    corners: np.ndarray
    reading: Optional[RegionReading] = None


@dataclass(eq=False, repr=False)
class Layout(Table):
    nodes: Nodes
    arcs: Arcs
    patches: Patches
    reading: Reading


@dataclass(eq=False, repr=False)
class Borders(Table):
    """A row for each pair of neighbours. The first has the lower id."""

    region_a: np.ndarray
    region_b: np.ndarray
    length: np.ndarray

    def __len__(self) -> int:
        return len(self.length)


@dataclass(eq=False, repr=False)
class RegionTable(Table):
    """A row for each region or patch, so that `table.area[regions.region_id]` is per triangle."""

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

    def __len__(self) -> int:
        return len(self.area)


@dataclass(eq=False, repr=False)
class Curvature(OnSurface):
    """A row for each input point, which is NaN if no cell uses it. Convex is positive.

    With a `crease_angle`, copies of the points that several faces share come after those. The
    arrays then belong to `positions` and `triangles`, and no longer to the input's mesh.
    """

    triangles: np.ndarray
    #: The input cell that each triangle is part of.
    input_cells: np.ndarray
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
class PrincipalDirections(OnSurface):
    """The surface that is analysed, without its holes. These arrays are per position."""

    triangles: np.ndarray
    #: The input cell that each triangle is part of.
    input_cells: np.ndarray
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


@dataclass(eq=False, repr=False)
class RemainingPoints(Table):
    """How many degenerate points each threshold leaves, with a row on both sides of each step."""

    threshold: np.ndarray
    points: np.ndarray
    wedges: np.ndarray
    trisectors: np.ndarray
    #: What a relative threshold is a fraction of.
    mean_anisotropy: float


@dataclass(eq=False, repr=False)
class Simplification(Table):
    #: An array or a dict of arrays, with the shapes and the layout of the input's field.
    field: Any
    #: For each value of the field, the size of its change in the tensor's units.
    tensor_change: np.ndarray
    remaining_points: RemainingPoints
    reading: Reading


@dataclass(eq=False, repr=False)
class DiscreteLineField(Table):
    """A complex of polygons, and a matching of its vertices to its edges. `topology` reads it."""

    positions: np.ndarray
    #: Polygon i has the corners from polygon_offsets[i] to before polygon_offsets[i + 1].
    polygon_offsets: np.ndarray
    polygon_corners: np.ndarray
    #: Each matched vertex, and the other end of its edge.
    pairs: np.ndarray
    #: Per position. An exit is an unmatched vertex where paths leave the surface.
    is_critical: np.ndarray
    is_exit: np.ndarray
    matched_edge: np.ndarray
    eigenvalue: np.ndarray
    #: A row for each pair, and then for each polygon. The kinds are 0 a regular face, 1 one of
    #: positive index, 2 one of negative index, and 3 a pair.
    cell_kind: np.ndarray
    face_index: np.ndarray
    center: np.ndarray
    discrete_line_field_version: int
    reading: Reading


@dataclass(eq=False, repr=False)
class Example(Table):
    positions: np.ndarray
    triangles: np.ndarray
    #: Per position: XX YY ZZ XY YZ XZ.
    tensor: np.ndarray
