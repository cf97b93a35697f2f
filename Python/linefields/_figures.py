"""The method `plot`: it chooses the painter, draws the background, and then each table."""

from __future__ import annotations

import sys
import warnings
from typing import Any, List, Optional, Union

import numpy as np

from . import _layers, results
from ._backdrop import Backdrop, Field, Lost, Picture, picture_on
from ._curved import CurvedPainter
from ._optional import library
from ._painter import Painter
from ._run import LineFieldWarning
from ._tables import Plottable, Result

Background = Union[Picture, Field, None]


def plot(table: Plottable, axes: Any, plotter: Any, background: object, color_by: object,
         step: Optional[int], legend: bool) -> Any:
    if plotter is None and hasattr(axes, "add_mesh"):
        axes, plotter = None, axes
    if axes is not None and (plotter is not None or getattr(axes, "name", "") != "rectilinear"):
        raise TypeError("plot() draws on one set of Matplotlib's plain axes, or on one PyVista "
                        "plotter. Give one, such as the second result of pyplot.subplots().")
    if plotter is not None and not hasattr(plotter, "add_mesh"):
        raise TypeError(f"plotter is a {type(plotter).__name__}. Give a pyvista.Plotter.")
    parts: List[Any] = list(table._tables().values()) if isinstance(table, Result) else [table]
    placed = [each for each in parts if isinstance(each, results.Placed)]
    is_last = _check_step(table, step)
    if not placed:
        if plotter is not None:
            raise ValueError(f"A {type(table).__name__} is drawn as a chart. Leave plotter out.")
        return _chart(parts[0], axes, color_by, legend)

    backdrop: Optional[Backdrop] = table._extras.backdrop
    # Only the last step of a movie is remembered.
    is_wanted = background is not False and is_last and not (axes is not None and axes.images)
    if background is None or isinstance(background, (bool, np.bool_)):
        behind = _remembered(table, backdrop, is_wanted and bool(background))
        shown = behind if is_wanted and background else None
    else:
        behind = shown = _given(background, backdrop)
    # A few points always lie in a plane, so it is the surface that decides. Tubes never do.
    positions = (behind.positions if isinstance(behind, Field) else
                 table.lines.positions if isinstance(table, results.LoadPaths) else
                 np.concatenate([each.positions for each in placed]))
    scene = _layers.Scene(table, color_by, step)
    scene.draw(_painter(positions, axes, plotter, legend, _is_downward(table, shown)), shown)
    return scene.painter.finish()


def _is_downward(table: Plottable, shown: Background) -> bool:
    """A picture that is an array has its first row at the top, as imshow and trackpy draw it."""
    backdrop = table._extras.backdrop
    if backdrop is not None:
        return bool(backdrop.is_array and (backdrop.is_texture or isinstance(shown, Picture)))
    return isinstance(table, results.PrincipalDirections) and (
        table.reading.field_type == "Texture" and len(table.sources.shape) == 2)


def _check_step(table: Plottable, step: Optional[int]) -> bool:
    """Returns whether it may be the last one."""
    if step is None:
        return True
    if not isinstance(table, (results.Tracking, results.TrackedPoints, results.Tracks)):
        raise ValueError(f"A {type(table).__name__} has no steps. Leave step out.")
    steps = len(table.counts) if isinstance(table, results.Tracking) else None
    if not isinstance(step, (int, np.integer)) or not 0 <= step < (steps or sys.maxsize):
        raise ValueError(f"There is no step {step!r}. Give a whole number from 0 "
                         + (f"to {steps - 1}." if steps else "on."))
    return step + 1 == steps


def _remembered(table: Plottable, backdrop: Optional[Backdrop], is_wanted: bool) -> Background:
    if backdrop is None:
        return _field_of(table, False)
    try:
        # An image is flat, so it need not be read to tell.
        return backdrop.content() if is_wanted or backdrop.grid is None else None
    except Lost as why:
        if is_wanted:
            warnings.warn(f"{why}, so the plot has no background. Give background=False, the "
                          "picture, or the result of principal_directions as background.",
                          LineFieldWarning, stacklevel=4)
        return None


def _field_of(table: object, is_minor: bool) -> Optional[Field]:
    """For the results that are a field themselves."""
    if isinstance(table, results.Surface) and not len(getattr(table, "triangles", ())):
        return None
    if isinstance(table, results.PrincipalDirections):
        return Field(table.positions, table.triangles,
                     table.minor_direction if is_minor else table.major_direction, table.anisotropy)
    if isinstance(table, results.Curvature):
        return Field(table.positions, table.triangles, table.minimum_curvature_direction
                     if is_minor else table.maximum_curvature_direction,
                     (table.maximum_curvature - table.minimum_curvature) / 2)
    if isinstance(table, results.Example):
        from ._functions import principal_directions
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", LineFieldWarning)
            return _field_of(
                principal_directions(table.positions, table.triangles, table.tensor), is_minor)
    return None


def _given(background: object, backdrop: Optional[Backdrop]) -> Background:
    if isinstance(background, (results.PrincipalDirections, results.Curvature, results.Example)):
        return _field_of(background, backdrop is not None and backdrop.is_minor)
    grid = None if backdrop is None else backdrop.grid
    pixels = np.ma.asarray(None if isinstance(background, Plottable) else background)
    if grid is None:
        raise ValueError("The input was no image, so background must be True, False, or a result "
                         "of principal_directions. To put a picture below, give axes that show it.")
    if pixels.dtype.kind not in "fiub" or pixels.ndim > 3 or pixels.shape[:2] not in [
            (grid.rows, grid.columns), (grid.rows - 1, grid.columns - 1)]:
        raise ValueError(f"background is no picture of {grid.rows} rows and {grid.columns} "
                         "columns. Give one, True, False, or a result of principal_directions.")
    return picture_on(grid, np.ma.filled(pixels.astype(np.float32), np.nan))


def _painter(positions: np.ndarray, axes: Any, plotter: Any, legend: bool,
             is_downward: bool) -> Painter:
    if plotter is None:
        # PyVista needs it too.
        library("matplotlib", "plot()")
        from ._flat import FlatPainter, plane_of
        plane = plane_of(positions)
        if plane is not None:
            return FlatPainter(_axes(axes), plane, legend, is_downward)
        if axes is not None:
            raise ValueError("The result is curved, so it cannot be drawn on Matplotlib's axes. "
                             "Leave ax out, or give a pyvista.Plotter as plotter.")
    return CurvedPainter(plotter, legend)


def _axes(given: Any) -> Any:
    return given if given is not None else library("matplotlib.pyplot", "plot()").subplots(
        constrained_layout=True)[1]


def _chart(table: Any, axes: Any, color_by: object, legend: bool) -> Any:
    if color_by is not None:
        raise ValueError(f"A {type(table).__name__} is drawn as a chart. Leave color_by out, or "
                         "give its values to the plot() of the regions.")
    library("matplotlib", "plot()")
    from ._charts import draw_chart
    return draw_chart(table, _axes(axes), legend)
