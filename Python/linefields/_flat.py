"""Paints a flat figure in Matplotlib."""

# mypy: disable-error-code="import", allow-subclassing-any

from __future__ import annotations

import math
from functools import partial
from typing import Any, Callable, Dict, List, NamedTuple, Optional, Tuple

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.colors import ListedColormap, Normalize
from matplotlib.image import AxesImage
from matplotlib.transforms import ScaledTranslation

from . import _raster
from ._backdrop import Field, Picture
from ._painter import Paint, Scale
from ._palette import COLORS, Color
from ._raster import Extent
from ._shapes import Cells, cells_of, owners

_INK = COLORS["Ink"]
#: The order of the layers.
_PLAIN, _SURFACE, _STREAKS, _RIM, _LINES, _GLYPHS, _POINTS = -0.1, 0, 0.1, 1, 2, 2.2, 2.4


class Plane(NamedTuple):
    #: 3 x 2: the directions of the figure's axes.
    basis: np.ndarray
    labels: Tuple[str, str]


def plane_of(positions: np.ndarray) -> Optional[Plane]:
    """None if they lie in no plane, within a thousandth of their size."""
    sides = np.array([np.ptp(each) for each in positions.T]) if len(positions) else np.zeros(3)
    tolerance = 1e-3 * sides.max()
    for u, v, across in (0, 1, 2), (0, 2, 1), (1, 2, 0):
        if sides[across] <= tolerance and sides[across] <= 1e-2 * min(sides[u], sides[v]):
            return Plane(np.eye(3)[:, [u, v]], ("xyz"[u], "xyz"[v]))
    centred = positions - positions.mean(axis=0)
    normal, middle, _ = np.linalg.eigh(centred.T @ centred)[1].T
    # A slender tube is thin in two directions, and still not flat.
    thickness, width = float(np.ptp(centred @ normal)), float(np.ptp(centred @ middle))
    if thickness > min(tolerance, 1e-2 * width + 1e-9 * tolerance):
        return None
    normal = normal if tuple(normal.round(9)[::-1]) > (0, 0, 0) else -normal
    first = np.eye(3)[int(abs(normal[0]) > 0.9)]
    first = first - normal * (normal @ first)
    basis = np.stack([first, np.cross(normal, first)], axis=1) / np.linalg.norm(first)
    across_label, up_label = ("along ({:.2g}, {:.2g}, {:.2g})".format(*each.round(3) + 0.0)
                              for each in basis.T)
    return Plane(basis, (across_label, up_label))


def _inches(axes: Any) -> float:
    """The side of a square with the area that the axes have."""
    return float(np.sqrt(np.prod(axes.get_position(True).size * axes.figure.bbox.size))
                 / axes.figure.dpi)


class _ViewImage(AxesImage):
    """An image that is made again for the part in view, so that zooming in shows more."""

    def __init__(self, axes: Any, make: Callable[[Extent, Tuple[int, int]], np.ndarray],
                 bounds: Extent, pixels_per_inch: float, **style: Any) -> None:
        super().__init__(axes, origin="lower", extent=bounds, **style)
        self._make, self._bounds, self._view = make, bounds, bounds
        self._pixels = pixels_per_inch * np.clip(_inches(axes), 2, 8)
        self.set_clip_path(axes.patch)
        self.set_in_layout(False)
        self._fill()

    def _fill(self) -> None:
        width, height = np.diff(self._view)[::2]
        rows, columns = (max(2, round(self._pixels * side / max(width, height)))
                         for side in (height, width))
        self.set_data(self._make(self._view, (rows, columns)))

    def get_extent(self) -> Extent:
        return self._view

    def make_image(self, *arguments: Any, **keywords: Any) -> Any:
        axes: Any = self.axes
        left, right = np.clip(axes.get_xbound(), *self._bounds[:2])
        bottom, top = np.clip(axes.get_ybound(), *self._bounds[2:])
        if left < right and bottom < top and (left, right, bottom, top) != self._view:
            self._view = left, right, bottom, top
            self._fill()
        return super().make_image(*arguments, **keywords)


def _streaks(xy: np.ndarray, triangles: np.ndarray, q: np.ndarray, strength: float, extent: Extent,
             shape: Tuple[int, int]) -> np.ndarray:
    """Black, with the streaks in its opacity, so that it shades whatever lies below."""
    found = _raster.streaks(_raster.rasterize(xy, triangles, q, "position", extent, shape))
    pixels = np.zeros((*shape, 4), np.uint8)
    pixels[..., 3] = 255 * strength * np.nan_to_num(0.5 + 0.5 * np.tanh(0.8 * found - 0.3))
    return pixels


def _is_pale(color: Color) -> bool:
    return color[0] + color[1] > 1.6


class FlatPainter:
    def __init__(self, axes: Any, plane: Plane, legend: bool, is_downward: bool) -> None:
        self._axes, self._plane, self._legend = axes, plane, legend
        self._is_downward = is_downward
        self._is_fresh = not axes.has_data()
        self._entries: List[Any] = []
        #: Small axes get finer lines and markers.
        self._zoom = float(np.clip(_inches(axes) / 4.3, 0.4, 1.6)) ** 0.7
        self._picture: Optional[Extent] = None

    def picture(self, picture: Picture) -> None:
        pixels = picture.pixels
        colors = np.empty((*pixels.shape[:2], 4), np.uint8)
        colors[..., :3], colors[..., 3] = pixels, 255 * (pixels[..., 0] > 0)
        self._axes.imshow(colors, extent=picture.extent, origin="lower", zorder=_SURFACE)
        self._picture = picture.extent

    def field(self, field: Field, is_bare: bool, strength: float) -> None:
        xy = field.positions @ self._plane.basis
        # The deviator is linear in a triangle, and has no sign to choose.
        q = field.anisotropy * (field.directions @ self._plane.basis @ [1, 1j]) ** 2
        q = np.nan_to_num(q / (np.nanmax(field.anisotropy) or 1)).astype(np.complex64)
        if is_bare and not strength:
            self.surface(field.positions, cells_of(field.triangles), COLORS["Surface"])
        if strength:
            self._image(partial(_streaks, xy, field.triangles, q, strength), xy, 150,
                        zorder=_STREAKS, interpolation="antialiased")
        self._axes.add_collection(LineCollection(
            xy[_raster.rim(field.triangles)], colors=[COLORS["Neutral"]], linewidths=0.6,
            capstyle="round", zorder=_RIM))

    def surface(self, positions: np.ndarray, cells: Cells, paint: Paint) -> None:
        xy, (offsets, corners) = positions @ self._plane.basis, cells
        scale = paint if isinstance(paint, Scale) else Scale(
            np.zeros(len(offsets) - 1), "cell", ListedColormap([paint]), (0, 1))
        style: Dict[str, Any] = {"cmap": scale.colormap, "norm": Normalize(*scale.limits),
                                 "zorder": _SURFACE if scale is paint else _PLAIN}
        if (np.diff(offsets) == 3).all():
            # As pixels, since millions of shapes take minutes and leave hairlines between them.
            make = partial(_raster.rasterize, xy, corners.reshape(-1, 3), scale.values, scale.per)
            self._image(make, xy, 250, interpolation="nearest", **style)
        else:
            values = scale.values if scale.per == "cell" else np.bincount(
                owners(offsets), scale.values[corners]) / np.diff(offsets)
            self._axes.add_collection(PolyCollection(
                np.split(xy[corners], offsets[1:-1]), array=values, linewidths=0,
                antialiased=False, **style))
        self._bar(scale, style["norm"])

    def lines(self, positions: np.ndarray, offsets: np.ndarray, paint: Paint, width: float,
              label: Optional[str] = None, is_glyph: bool = False) -> None:
        xy = positions @ self._plane.basis
        lines, width = np.split(xy, offsets[1:-1]), self._zoom * width
        style: Dict[str, Any] = {"capstyle": "round", "joinstyle": "round",
                                 "zorder": _GLYPHS if is_glyph else _LINES}
        if is_glyph or self._picture or isinstance(paint, Scale) or _is_pale(paint):
            # A casing keeps pale lines visible, and dark ones on a picture.
            is_dark = bool(self._picture) and not isinstance(paint, Scale) and not _is_pale(paint)
            is_bold = is_glyph or bool(self._picture)
            self._axes.add_collection(LineCollection(
                lines, colors=["white" if is_dark else _INK], alpha=0.85 if is_bold else 0.5,
                linewidths=width + min(0.9 if is_bold else 0.6, 0.8 * width), **style))
        if isinstance(paint, Scale):
            norm = Normalize(*paint.limits)
            pieces, values = _pieces(offsets, paint)
            drawn = LineCollection([xy[each] for each in pieces], array=values, cmap=paint.colormap,
                                   norm=norm, linewidths=width, **style)
            self._bar(paint, norm)
        else:
            drawn = LineCollection(lines, colors=[paint], linewidths=width, label=label, **style)
            self._entries += [drawn] if label else []
        self._axes.add_collection(drawn)

    def tubes(self, positions: np.ndarray, offsets: np.ndarray, radii: np.ndarray,
              scale: Scale) -> None:
        xy, norm = positions @ self._plane.basis, Normalize(*scale.limits)
        across = radii[:, None] * _normals(xy, offsets)
        pieces, values = _pieces(offsets, scale)
        bands = [np.concatenate([xy[each] + across[each], (xy[each] - across[each])[::-1]])
                 for each in pieces]
        # The wide ones lie on top. An edge hides the joints, and keeps the finest visible.
        order = np.argsort([radii[each].max() for each in pieces], kind="stable")
        self._axes.add_collection(PolyCollection(
            [bands[k] for k in order], array=values[order], cmap=scale.colormap, norm=norm,
            edgecolors="face", linewidths=0.25, zorder=_LINES))
        self._bar(scale, norm)

    def points(self, positions: np.ndarray, color: Color, size: float, label: Optional[str] = None,
               marker: str = "o", recedes: bool = False) -> None:
        edge, size = "white" if max(color) < 0.3 else _INK, self._zoom * size
        drawn = self._axes.scatter(
            *(positions @ self._plane.basis).T, s=size ** 2, color=[color], marker=marker,
            edgecolors=[edge], linewidths=min(0.5, size / 8), alpha=0.6 if recedes else None,
            label=label, zorder=_POINTS - 0.1 * recedes)
        self._entries += [drawn] if label else []

    def finish(self) -> Any:
        axes = self._axes
        axes.set_aspect("equal")
        if self._is_fresh:
            axes.set(xlabel=axes.get_xlabel() or self._plane.labels[0],
                     ylabel=axes.get_ylabel() or self._plane.labels[1])
            # The markers on the rim of a surface need a little room.
            axes.margins(0.015)
            if self._picture is not None and axes.get_autoscale_on():
                axes.axis(self._picture)
            if self._is_downward and not axes.yaxis_inverted():
                axes.invert_yaxis()
        axes.autoscale_view()
        if self._legend and self._entries:
            show_legend(axes, self._entries)
        return axes

    def _image(self, make: Any, xy: np.ndarray, pixels_per_inch: float, **style: Any) -> None:
        x, y = xy.T
        left, right, bottom, top = bounds = x.min(), x.max(), y.min(), y.max()
        if left < right and bottom < top:
            self._axes.add_image(_ViewImage(self._axes, make, bounds, pixels_per_inch, **style))
            self._axes.update_datalim([(left, bottom), (right, top)])

    def _bar(self, scale: Scale, norm: Any) -> None:
        if not self._legend or scale.title is None:
            return
        low, high = scale.limits
        below, above = (scale.values < low).any(), (scale.values > high).any()
        self._axes.figure.colorbar(
            ScalarMappable(norm, scale.colormap), ax=self._axes, label=scale.title, shrink=0.75,
            extend=["neither", "min", "max", "both"][int(below) + 2 * int(above)])


def _normals(xy: np.ndarray, offsets: np.ndarray) -> np.ndarray:
    """A unit vector across the lines at each position, or 0 where they have no direction."""
    at, lines = np.arange(len(xy)), owners(offsets)
    along = xy[np.minimum(at + 1, offsets[lines + 1] - 1)] - xy[np.maximum(at - 1, offsets[lines])]
    lengths = np.linalg.norm(along, axis=1, keepdims=True)
    return np.asarray(along[:, ::-1] * [-1, 1] / np.where(lengths > 0, lengths, 1))


def _pieces(offsets: np.ndarray, scale: Scale) -> Tuple[List[slice], np.ndarray]:
    """The stretches of lines that have one of 64 colours, and their values.

    There are far fewer of those than segments, which makes drawing quick and files small.
    """
    if scale.per == "cell":
        return [*map(slice, offsets[:-1], offsets[1:])], scale.values
    low, high = scale.limits
    means = (scale.values[1:] + scale.values[:-1]) / 2
    shades = np.floor(np.clip((means - low) / (high - low), 0, 0.999) * 64)
    # From the end of one line to the start of the next there is no segment.
    shades[offsets[1:-1] - 1] = -1
    firsts = np.flatnonzero(np.diff(shades, prepend=-2) != 0)
    lasts = np.append(firsts[1:], len(shades))
    is_drawn = shades[firsts] >= 0
    return ([*map(slice, firsts[is_drawn], lasts[is_drawn] + 1)],
            low + (shades[firsts[is_drawn]] + 0.5) / 64 * (high - low))


def show_legend(axes: Any, entries: List[Any]) -> None:
    """Above the axes, where it hides nothing."""
    inches = axes.bbox.width / axes.figure.dpi
    # A label takes about this many inches, with its handle.
    needed = sum(0.4 + 0.07 * len(entry.get_label()) for entry in entries)
    rows = min(len(entries), math.ceil(needed / inches))
    axes.legend(handles=entries, loc="lower center", bbox_to_anchor=(0.5, 1), frameon=False,
                ncol=math.ceil(len(entries) / rows), fontsize="small", handlelength=1.2,
                handletextpad=0.4, columnspacing=1.2, borderaxespad=0.1)
    # A title avoids inset axes, but no legend. So empty ones keep this room free.
    above = axes.figure.dpi_scale_trans + ScaledTranslation(0.5, 1, axes.transAxes)
    axes.inset_axes([0, 0, 0.01, 0.04 + 0.17 * rows], transform=above).set_axis_off()
