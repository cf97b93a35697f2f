"""The public functions."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable, Iterable, Mapping, Optional, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike

from . import _dxf, _regions, _steps, results
from ._assembly import is_texture, simplification, simplified_arrays
from ._given_mesh import GivenMesh
from ._handles import Handle, Tables, table_of, view_of
from ._library import CELLS, POINTS
from ._meshes.kinds import Mesh, is_mesh
from ._run import Run
from .options import Options

if TYPE_CHECKING:
    from typing_extensions import Unpack
elif sys.version_info >= (3, 11):
    from typing import Unpack
else:
    class Unpack:
        """Lets typing.get_type_hints evaluate the annotations, without typing_extensions."""

        def __class_getitem__(cls, options: type) -> object:
            return Any

Field = Union[ArrayLike, Mapping[str, ArrayLike], results.DiscreteLineField]
#: The first argument: a mesh, its points, or an image. After a mesh, the second may be its field.
First = Union[Field, Mesh, None]
Second = Optional[Field]

#: The share of the time that reading a field takes, for reports of progress.
_READING = 0.3


def _read(run: Run, points: object, cells: object, field: object) -> Handle:
    source = run.field(points, cells, field)
    run.context.share = (0, _READING)
    read = run.context.read(source)
    run.context.share = (_READING, 1)
    return read


def _compute(run: Run, name: str, points: object, cells: object, field: object,
             *arguments: object) -> Tables:
    return run.context.compute(name, _read(run, points, cells, field), *arguments)


def topology(points: First = None, cells: Second = None,
             field: Optional[Field] = None, *, eigenline: str = "major", join_angle: float = 0,
             smooth_lines: bool = False, number_of_regions: int = 0,
             minimum_region_area: float = 0,
             boundary_tolerance: float = 15, maximum_separatrix_length: float = 0,
             slots_per_edge: int = 64, compute_separatrices: bool = True,
             compute_regions: bool = True, **options: Unpack[Options]) -> results.Topology:
    """The critical cells of a field, the separatrices that leave them, and the regions between.

    The result is exact by default. For a first look, call `simplified_topology`.

    points, cells, field
        A mesh of PyVista, VTK or meshio, and if you like the name or the values of its field. Or
        three arrays, or an image alone; see `help(linefields)`. The field may be a scalar or a
        matching too.
    eigenline
        "major" or "minor", by signed eigenvalue. "minor" runs across a direction or an angle.
    join_angle
        In degrees, up to 10. Separatrices that such a turn could make coincide are joined.
    smooth_lines
        Takes the fine zigzag out of exact separatrices. Joined ones have none.
    number_of_regions
        Regions merge, the thinnest first, until so many are left. 0 keeps them all.
    minimum_region_area
        In its place, a fraction of the area. Smaller regions join a neighbour where they can, and
        that may join large ones too.
    boundary_tolerance
        In degrees. Lines this close to the boundary's direction make no new tangencies.
    maximum_separatrix_length
        Separatrices are drawn this far. 0 is no limit.
    slots_per_edge
        The places where an exact line can cross an edge: an even number from 4 to 64.
    compute_separatrices, compute_regions
        Off, that table stays empty, which saves time and memory.
    options
        See `Options`.
    """
    with Run(locals()) as run:
        tables = _compute(run, "topology", points, cells, field)
        return run.result(results.Topology, tables)


def simplified_topology(points: First = None, cells: Second = None,
                        field: Optional[Field] = None, *, robustness_threshold: float = 0.05,
                        join_angle: float = 2, smooth_lines: bool = True, cut_solids: bool = True,
                        **options: Any) -> results.Topology:
    """`topology`, with defaults for a first look.

    Weak degenerate points are removed, separatrices that nearly meet are joined, the lines are
    smooth, and a solid is cut at its sharp edges. It takes all the options of `topology`.
    """
    return topology(points, cells, field, robustness_threshold=robustness_threshold,
                    join_angle=join_angle, smooth_lines=smooth_lines, cut_solids=cut_solids,
                    **options)


def degenerate_points(points: First = None, cells: Second = None,
                      field: Optional[Field] = None, *, eigenline: str = "major",
                      periodic: ArrayLike = False, ray_length: float = 0,
                      **options: Unpack[Options]) -> results.DegeneratePoints:
    """The defects, umbilics or isotropic points of a field, with their charge, class and axis.

    points, cells, field
        As in `topology`.
    eigenline
        "major" or "minor". Both have the same points, but other axes and rays.
    periodic
        Whether an image repeats: one switch for all axes, or one each for x (along a row) and y.
    ray_length
        How long the rays are. 0 chooses that from the area and the number of points.
    options
        See `Options`.
    """
    with Run(locals()) as run:
        tables = _compute(run, "degenerate_points", points, cells, field)
        return run.result(results.DegeneratePoints, tables)


def track(points: Union[ArrayLike, Mesh, Iterable[Union[Field, Mesh]], None] = None,
          cells: Union[ArrayLike, Iterable[Field], None] = None,
          field: Optional[Iterable[Field]] = None, *, times: Optional[ArrayLike] = None,
          minimum_lifetime: float = 0, eigenline: str = "major",
          periodic: ArrayLike = False, ray_length: float = 0,
          **options: Unpack[Options]) -> results.Tracking:
    """Follows the degenerate points through time, with their births and annihilations.

    `track(meshes)` takes a mesh of PyVista, VTK or meshio for each step, and `track(meshes, "S")`
    names their field. `track(mesh, steps)` takes one, with the values of each step.

    points, cells
        The mesh as arrays, unless the steps are images. For one that moves, `points` has the steps
        as its first axis.
    field
        A field for each step: an array with the steps as its first axis, a list or a generator.
        Only one is needed in memory at a time.
    times
        A rising time for each step. By default 0, 1, 2 and so on.
    minimum_lifetime
        Shorter tracks are removed, a pair together. `tracks.is_bridged` marks the links that take
        their place.
    eigenline, periodic, ray_length, options
        As in `degenerate_points`. `mask_array` may have the steps as its first axis too.
    """
    with Run(locals()) as run:
        return _steps.follow(run, points, cells, field, times, options.get("mask_array"))


def _seeds(run: Run, source: object) -> Optional[np.ndarray]:
    if is_mesh(source):
        return GivenMesh(source, run.context, may_be_empty=True).positions()
    return None if source is None else table_of(
        source, "seed_source", (2, 3), "the coordinates of each seed")


def eigenlines(points: First = None, cells: Second = None,
               field: Optional[Field] = None, *, eigenline: str = "major",
               seed_source: Union[ArrayLike, Mesh, None] = None, spacing: float = 0,
               smooth_lines: bool = False, maximum_length: float = 0,
               **options: Unpack[Options]) -> results.Eigenlines:
    """Stress trajectories, lines of curvature or director lines. Those of a family never cross.

    points, cells, field
        As in `topology`.
    eigenline
        "major", "minor" or "both".
    seed_source
        n x 2 or n x 3 positions, or a mesh for its points. A line passes through the nearest point
        of the surface to each. Without them, the lines are evenly spaced.
    spacing
        The distance between those. 0 takes a fortieth of the square root of the area.
    smooth_lines
        Takes the fine zigzag out of the lines.
    maximum_length
        How far a seeded line is followed each way. 0 takes ten times the surface's diagonal.
    options
        See `Options`.
    """
    with Run(locals()) as run:
        seeds = _seeds(run, seed_source)
        tables = _compute(run, "eigenlines", points, cells, field, view_of(seeds))
        return run.result(results.Eigenlines, tables, "Lines")


def load_paths(points: First = None, cells: Second = None,
               field: Optional[Field] = None, *, eigenline: str = "both", spacing: float = 0,
               width: float = 0.5, robustness_threshold: float = 0.05, cut_solids: bool = True,
               **options: Any) -> results.LoadPaths:
    """Stress trajectories that show the size and the sign of the stress. Call `plot()` on them.

    They start where the stress is highest, and fade out where there is none.

    points, cells, field
        As in `topology`.
    eigenline
        "major", "minor" or "both".
    spacing
        The distance between the paths of one family. 0 takes a fortieth of the square root of the
        area, and the result tells it as `spacing`.
    width
        The diameter of the widest tubes, as a fraction of the spacing.
    robustness_threshold, cut_solids, options
        See `Options`. With these defaults, the field is that of `simplified_topology`.
    """
    with Run(locals()) as run:
        result = run.result(results.LoadPaths, _compute(run, "load_paths", points, cells, field))
        result.lines.width = float(width)
        return result


def layout(points: First = None, cells: Second = None,
           field: Optional[Field] = None, *, spacing: float = 0, join_angle: float = 2,
           **options: Unpack[Options]) -> results.Layout:
    """Cuts the surface into four-sided patches along eigenlines of both families.

    points, cells, field
        As in `topology`.
    spacing
        Adds ribs until the patches have about this side. 0 adds only what makes each a disc.
    join_angle
        In degrees, up to 10. Lines that such a turn could make meet head on are joined.
    options
        See `Options`.
    """
    with Run(locals()) as run:
        return run.result(results.Layout, _compute(run, "layout", points, cells, field))


def panel_mesh(points: First = None, cells: Second = None,
               field: Optional[Field] = None, *, spacing: float = 0, minimum_length: float = 0.3,
               fixed_points: Union[ArrayLike, Mesh, None] = None, all_quads: bool = False,
               join_angle: float = 2, robustness_threshold: float = 0.05, cut_solids: bool = True,
               **options: Any) -> results.PanelMesh:
    """A mesh along both families that can be built: panels and straight members over shared nodes.

    points, cells, field
        As in `topology`.
    spacing
        About the side of a panel. 0 gives some 600 panels, and the result tells it as `spacing`.
    minimum_length
        Of a member, as a fraction of the spacing. A warning counts those that stay shorter.
    fixed_points
        Supports, as n x 3 or n x 2 positions, or a mesh for its points. The point of the surface
        nearest to each becomes a node. It must be within a spacing.
    all_quads
        Splits each panel into a quad for each of its corners. That halves the members.
    join_angle
        As in `layout`.
    robustness_threshold, cut_solids, options
        See `Options`. With these defaults, the field is that of `simplified_topology`.
    """
    with Run(locals()) as run:
        return run.result(results.PanelMesh, _compute(run, "panel_mesh", points, cells, field))


def region_table(regions: Union[results.Regions, results.Patches, Mesh],
                 field: Union[Field, Mesh, None] = None, *,
                 point_arrays: Optional[Mapping[str, ArrayLike]] = None,
                 cell_arrays: Optional[Mapping[str, ArrayLike]] = None,
                 progress: Optional[Callable[[float], object]] = None) -> results.RegionTable:
    """The area, the principal values, the share in tension and the neighbours of each region.

    regions
        The `regions` of a topology, or the `patches` of a layout; or such an output as a mesh.
    field
        The tensors or the mesh that those were made from, as you gave them then. How to read them
        is known. Without them, or for another kind of field, the table has no principal values.
        Regions that were made from a mesh carry its arrays, and need none.
    point_arrays, cell_arrays
        Dicts of scalars on the points or the cells of that input. The table has their `means`, and
        those of a mesh's scalars.
    progress
        As in `Options`.
    """
    with Run({"progress": progress}) as run:
        run.set_options()
        return _regions.tabulate(run.context, regions, field, point_arrays, cell_arrays)


def curvature(points: Union[ArrayLike, Mesh], cells: Optional[ArrayLike] = None, *,
              smoothing_radius: float = 0, crease_angle: float = 180, flip_normals: bool = False,
              merge_points: bool = True,
              progress: Optional[Callable[[float], object]] = None) -> results.Curvature:
    """The curvature tensor of a mesh, with its principal values and directions.

    points, cells
        A mesh of PyVista, VTK or meshio alone; or n x 3 coordinates, and m x 3 or m x 4 point
        numbers. Of solids, the result has only the points on the outside.
    smoothing_radius
        The distance over which the tensor is averaged. A scan needs 2 to 4% of its size.
    crease_angle
        In degrees. No fit reaches across an edge that folds more sharply; 30 suits a CAD part.
        Each side then has its own points, so go on with the result's `positions` and `triangles`,
        and give the next function the same angle.
    flip_normals
        Refers to the other side than the outside, or than that of an open surface's winding.
    merge_points, progress
        As in `Options`.
    """
    with Run(locals()) as run:
        tables = run.context.compute("curvature", run.mesh(points, cells))
        return run.result(results.Curvature, tables, "Surface")


def principal_directions(points: First = None, cells: Second = None,
                         field: Optional[Field] = None, *, consistent_signs: bool = False,
                         **options: Unpack[Options]) -> results.PrincipalDirections:
    """The eigenvalues and eigenvectors within the surface, and the tensor in global axes.

    points, cells, field
        As in `topology`. Values on cells are averaged at the points.
    consistent_signs
        Makes the signs of the directions agree within each triangle, so that they can be blended as
        vectors. Where they must flip, on a seam from a degenerate point, each side has its own
        positions.
    options
        See `Options`.
    """
    with Run(locals()) as run:
        tables = _compute(run, "principal_directions", points, cells, field)
        return run.result(results.PrincipalDirections, tables, "Surface")


def simplify_tensor_field(points: First = None, cells: Second = None,
                          field: Optional[Field] = None,
                          **options: Unpack[Options]) -> results.Simplification:
    """The field without its degenerate points below `robustness_threshold`.

    The result also tells how many points each threshold would leave: choose one on a plateau. If
    the field is among the arrays of a mesh, the result's `mesh` is a copy of that with the new one.

    points, cells, field
        As in `topology`.
    options
        See `Options`. With a `smoothing_radius`, the smoothed field is returned.
    """
    with Run(locals()) as run:
        read = _read(run, points, cells, field)
        tables = run.context.compute("simplify", read)
        if run.given is not None and not run.arrays:
            mesh, arrays = run.given.simplified(read, tables)
            result = simplification(tables, arrays, is_dict=len(arrays) > 2)
            result.mesh = mesh
            return result
        is_on_points = (POINTS, "TensorChange") in tables["Simplified Field"]
        ids = run.given.ids(POINTS if is_on_points else CELLS) if run.given else None
        arrays = simplified_arrays(tables, run.arrays, run.shape if is_on_points else run.rows, ids)
        return simplification(tables, arrays, not is_texture(tables) and any(
            isinstance(each, Mapping) for each in (points, cells, field)))


def discrete_line_field(points: First = None, cells: Second = None,
                        field: Optional[Field] = None, *, eigenline: str = "major",
                        slots_per_edge: int = 8, boundary_tolerance: float = 15,
                        memory_limit: float = 0,
                        **options: Unpack[Options]) -> results.DiscreteLineField:
    """The cell complex and the matching of a field, or of the Forman gradient of a scalar.

    It is many times larger than the mesh. `topology(result)` analyses it.

    points, cells, field
        As in `topology`.
    eigenline, boundary_tolerance
        As in `topology`.
    slots_per_edge
        The vertices of the complex on each edge of the mesh: an even number from 4 to 64.
    memory_limit
        In mebibytes. A result that would take more is refused. 0 takes half of the memory.
    options
        See `Options`.
    """
    with Run(locals()) as run:
        tables = _compute(run, "line_field", points, cells, field)
        return run.result(results.DiscreteLineField, tables, "Line Field")


def tensor_field_example(example: str = "reference", *, resolution: int = 101,
                         tension: ArrayLike = (100, 50),
                         radii: ArrayLike = (1, 0.8, 0.6), noise: float = 0,
                         jitter: bool = False, seed: int = 0) -> results.Example:
    """A surface with a tensor field from a formula, whose degenerate points are known.

    example
        "reference", "kirsch_plate", "ellipsoid", "torus" or "waves".
    resolution
        Points per side of a square. The other shapes get about as many triangles.
    tension
        For the plate: the stress along x and y, far from its hole.
    radii
        The semi-axes of the ellipsoid.
    noise
        The standard deviation of Gaussian noise on (XX - YY) / 2 and on XY.
    jitter
        Gives a square random diagonals, and moves its inner points.
    seed
        Chooses the noise and the jitter.
    """
    with Run(locals()) as run:
        run.set_options()
        return run.result(results.Example, run.context.compute("example"), "Surface")


def write_dxf(path: Union[str, os.PathLike],
              lines: Union[results.Result, results.Lines, results.Elements, Mesh,
                           Iterable[ArrayLike]], *,
              layer_array: Optional[str] = None,
              layers: Union[Sequence[str], np.ndarray, None] = None) -> None:
    """Stores lines for CAD, as 3D polylines. The arcs of one rib become one polyline.

    Of a panel mesh, each member becomes a LINE and each panel one or more 3DFACEs.

    path
        The file to write.
    lines
        A result, for all its lines and panels; one such table, as `layout(...).arcs` is; a mesh
        that has some; or a list of n x 2 or n x 3 positions.
    layer_array
        The array of that result whose values name the layers. By default "family", if it has one.
    layers
        In its place, the name of a layer for each line. Panels come before members.
    """
    with Run({}) as run:
        text = _dxf.text_of(run.context, lines, layer_array, layers)
    Path(path).write_bytes(text)
