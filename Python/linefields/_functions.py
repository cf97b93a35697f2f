"""The public functions."""

from __future__ import annotations

from typing import TYPE_CHECKING, Callable, Iterable, Mapping, Optional, Sequence, Sized, Union

import numpy as np

from . import results
from ._assembly import all_tables, one_table
from ._handles import Handle, Tables, numbers_of, view_of
from ._run import Run, table_of
from .options import Options

if TYPE_CHECKING:
    from numpy.typing import ArrayLike
    from typing_extensions import Unpack

    Field = Union[ArrayLike, Mapping[str, ArrayLike]]

#: The share of the time that reading a field takes, for reports of progress.
_READING = 0.3


def _compute(run: Run, name: str, points: object, cells: object, field: object,
             *arguments: object) -> Tables:
    source = run.field(points, cells, field)
    run.context.share = (0, _READING)
    read = run.context.read(source)
    run.context.share = (_READING, 1)
    return run.context.compute(name, read, *arguments)


def _axes(periodic: object) -> object:
    """As three switches. What cannot be made so is left for the library to refuse."""
    if isinstance(periodic, (bool, int, np.bool_)):
        return [periodic] * 3
    is_pair = isinstance(periodic, (tuple, list, np.ndarray)) and np.shape(periodic) == (2,)
    return [*np.asarray(periodic), False] if is_pair else periodic


def topology(points: Optional[Field] = None, cells: Optional[ArrayLike] = None,
             field: Optional[Field] = None, *, eigenline: str = "major", join_angle: float = 0,
             smooth_lines: bool = False, minimum_region_area: float = 0,
             boundary_tolerance: float = 15, maximum_separatrix_length: float = 0,
             slots_per_edge: int = 64, compute_separatrices: bool = True,
             compute_regions: bool = True, **options: Unpack[Options]) -> results.Topology:
    """The critical cells of a field, the separatrices that leave them, and the regions between.

    The result is exact by default. For a first look, as Simplified Topology gives it in ParaView,
    set `robustness_threshold=0.05, join_angle=2, smooth_lines=True`.

    points, cells, field
        A mesh and its field, or an image alone; see `help(linefields)`.
    eigenline
        "major" or "minor", by signed eigenvalue. "minor" runs across a direction or an angle.
    join_angle
        In degrees, up to 10. Separatrices that such a turn could make coincide are joined.
    smooth_lines
        Takes the fine zigzag out of exact separatrices. Joined ones have none.
    minimum_region_area
        A fraction of the area. Smaller regions join a neighbour where they can.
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
    with Run(options, eigenline=eigenline, join_angle=join_angle, smooth_lines=smooth_lines,
             minimum_region_area=minimum_region_area, boundary_tolerance=boundary_tolerance,
             maximum_separatrix_length=maximum_separatrix_length, slots_per_edge=slots_per_edge,
             compute_separatrices=compute_separatrices, compute_regions=compute_regions) as run:
        tables = _compute(run, "topology", points, cells, field)
        return all_tables(results.Topology, tables, run.shape)


def degenerate_points(points: Optional[Field] = None, cells: Optional[ArrayLike] = None,
                      field: Optional[Field] = None, *, eigenline: str = "major",
                      periodic: Union[bool, Sequence[bool]] = False, ray_length: float = 0,
                      **options: Unpack[Options]) -> results.DegeneratePoints:
    """The defects, umbilics or isotropic points of a field, with their charge, class and axis.

    points, cells, field
        A mesh and its field, or an image alone; see `help(linefields)`.
    eigenline
        "major" or "minor". Both have the same points, but other axes and rays.
    periodic
        Whether an image repeats: one switch for all axes, or one each for x (along a row) and y.
    ray_length
        How long the rays are. 0 chooses that from the area and the number of points.
    options
        See `Options`.
    """
    with Run(options, eigenline=eigenline, periodic=_axes(periodic), ray_length=ray_length) as run:
        tables = _compute(run, "degenerate_points", points, cells, field)
        return all_tables(results.DegeneratePoints, tables, run.shape)


def track(points: Union[ArrayLike, Iterable[Field], None] = None, cells: Optional[ArrayLike] = None,
          field: Optional[Iterable[Field]] = None, *, times: Optional[ArrayLike] = None,
          minimum_lifetime: float = 0, eigenline: str = "major",
          periodic: Union[bool, Sequence[bool]] = False, ray_length: float = 0,
          **options: Unpack[Options]) -> results.Tracking:
    """Follows the degenerate points through time, with their births and annihilations.

    points, cells
        The mesh, unless the steps are images. For one that moves, `points` has the steps as its
        first axis.
    field
        A field for each step: an array with the steps as its first axis, a list or a generator.
        Only one is needed in memory at a time.
    times
        A rising time for each step. By default 0, 1, 2 and so on.
    minimum_lifetime
        Shorter tracks are removed, a pair together.
    eigenline, periodic, ray_length, options
        As in `degenerate_points`.
    """
    mesh, steps = (None, points) if cells is None and field is None else (points, field)
    if not isinstance(steps, Iterable) or isinstance(steps, Mapping) or (
            isinstance(steps, np.ndarray) and steps.ndim == 0):
        raise ValueError("The field has no steps. Give an array with the steps as its first axis, "
                         "or a list or a generator of fields.")
    xyz = None if mesh is None else numbers_of(mesh, "points")
    moving = xyz if xyz is not None and xyz.ndim == 3 else None
    clock = None if times is None else numbers_of(times, "times")
    if clock is not None and clock.ndim != 1:
        raise ValueError(f"times has the shape {clock.shape}. Give one number for each step.")
    lengths = {name: len(each) for name, each in
               [("field", steps), ("times", clock), ("points", moving)] if isinstance(each, Sized)}
    misfit = ValueError(f"The numbers of steps differ ({lengths}). Give the same number of each.")
    if len(set(lengths.values())) > 1:
        raise misfit
    total = max(lengths.values(), default=None)

    with Run(options, minimum_lifetime=minimum_lifetime, eigenline=eigenline,
             periodic=_axes(periodic), ray_length=ray_length) as run:
        tracker, done = Handle("tracker"), 0
        for values in steps:
            if done == total:
                raise misfit
            run.context.share = (done / total, (done + 1) / total) if total else (0, 0)
            with run.at_step(done):
                source = run.field(xyz if moving is None else moving[done], cells, values)
                run.context.call(
                    "tracker_add", tracker, float(done if clock is None else clock[done]), source)
            done += 1
        if total is not None and done != total:
            raise misfit
        run.context.share = (1, 1)
        return all_tables(results.Tracking, run.context.compute("tracks", tracker), run.shape)


def eigenlines(points: Optional[Field] = None, cells: Optional[ArrayLike] = None,
               field: Optional[Field] = None, *, eigenline: str = "major",
               seed_source: Optional[ArrayLike] = None, spacing: float = 0,
               smooth_lines: bool = False, maximum_length: float = 0,
               **options: Unpack[Options]) -> results.Eigenlines:
    """Stress trajectories, lines of curvature or director lines. Those of a family never cross.

    points, cells, field
        A mesh and its field, or an image alone; see `help(linefields)`.
    eigenline
        "major", "minor" or "both".
    seed_source
        n x 2 or n x 3 positions. A line passes through the nearest point of the surface to each.
        Without them, the lines are evenly spaced.
    spacing
        The distance between those. 0 takes a fortieth of the square root of the area.
    smooth_lines
        Takes the fine zigzag out of the lines.
    maximum_length
        How far a seeded line is followed each way. 0 takes ten times the surface's diagonal.
    options
        See `Options`.
    """
    with Run(options, eigenline=eigenline, spacing=spacing, smooth_lines=smooth_lines,
             maximum_length=maximum_length) as run:
        seeds = None if seed_source is None else table_of(
            seed_source, "seed_source", (2, 3), "the coordinates of each seed")
        tables = _compute(run, "eigenlines", points, cells, field, view_of(seeds))
        return one_table(results.Eigenlines, tables, "Lines", run.shape)


def layout(points: Optional[Field] = None, cells: Optional[ArrayLike] = None,
           field: Optional[Field] = None, *, spacing: float = 0, join_angle: float = 2,
           **options: Unpack[Options]) -> results.Layout:
    """Cuts the surface into four-sided patches along eigenlines of both families.

    points, cells, field
        A mesh and its field, or an image alone; see `help(linefields)`.
    spacing
        Adds ribs until the patches have about this side. 0 adds only what makes each a disc.
    join_angle
        In degrees, up to 10. Lines that such a turn could make meet head on are joined.
    options
        See `Options`.
    """
    with Run(options, spacing=spacing, join_angle=join_angle) as run:
        return all_tables(results.Layout, _compute(run, "layout", points, cells, field), run.shape)


def curvature(points: ArrayLike, cells: ArrayLike, *, smoothing_radius: float = 0,
              flip_normals: bool = False, merge_points: bool = True,
              progress: Optional[Callable[[float], object]] = None) -> results.Curvature:
    """The curvature tensor of a mesh, with its principal values and directions.

    points, cells
        n x 3 coordinates, and m x 3 or m x 4 point numbers.
    smoothing_radius
        The distance over which the tensor is averaged. A scan needs 2 to 4% of its size.
    flip_normals
        Refers to the other side than the outside, or than that of an open surface's winding.
    merge_points, progress
        As in `Options`.
    """
    with Run({"progress": progress}, smoothing_radius=smoothing_radius, flip_normals=flip_normals,
             merge_points=merge_points) as run:
        tables = run.context.compute("curvature", run.mesh(points, cells))
        return one_table(results.Curvature, tables, "Surface", run.shape)
