"""Paints a figure in PyVista."""

from __future__ import annotations

from typing import Any, Dict, List, Optional

import numpy as np

from ._backdrop import Field, Picture
from ._optional import library
from ._painter import Paint, Scale
from ._palette import COLORS, Color
from ._shapes import Cells, cells_of, owners, poly_data


class CurvedPainter:
    def __init__(self, plotter: Any, legend: bool) -> None:
        self._pyvista = library("pyvista", "plot() of a curved result")
        self._plotter = self._pyvista.Plotter() if plotter is None else plotter
        self._legend = legend
        left, bottom, right, top = self._plotter.renderer.GetViewport()
        #: Pixels on the screen for a point on paper.
        self._pixels = float(np.sqrt(
            np.prod(self._plotter.window_size) * (right - left) * (top - bottom))) / 350
        self._entries: List[Dict[str, Any]] = []

    def picture(self, picture: Picture) -> None:
        (rows, columns), (left, right, bottom, top) = picture.pixels.shape[:2], picture.extent
        image = self._pyvista.ImageData(
            dimensions=(columns + 1, rows + 1, 1), origin=(left, bottom, 0),
            spacing=((right - left) / columns, (top - bottom) / rows, 1))
        image.cell_data["picture"] = np.broadcast_to(
            picture.pixels, (rows, columns, 3)).reshape(-1, 3).copy()
        self._plotter.add_mesh(image, scalars="picture", rgb=True, lighting=False)

    def field(self, field: Field, is_bare: bool, strength: float) -> None:
        if is_bare:
            self.surface(field.positions, cells_of(field.triangles), COLORS["Surface"])
        if strength > 0.25:
            ends = _dashes(field, 45 * self._pixels)
            mesh = poly_data(ends, {"Lines": cells_of(np.arange(len(ends)).reshape(-1, 2))})
            self._add(mesh, COLORS["Neutral" if is_bare else "Ink"], line_width=1, lighting=False)

    def surface(self, positions: np.ndarray, cells: Cells, paint: Paint) -> None:
        self._add(poly_data(positions, {"Polys": cells}), paint, ambient=0.42, diffuse=0.62,
                  smooth_shading=True, split_sharp_edges=True)

    def lines(self, positions: np.ndarray, offsets: np.ndarray, paint: Paint, width: float,
              label: Optional[str] = None, is_glyph: bool = False) -> None:
        mesh = poly_data(positions, {"Lines": (offsets, np.arange(len(positions)))})
        self._add(mesh, paint, line_width=max(1.5, self._pixels * width),
                  render_lines_as_tubes=True, ambient=0.45, diffuse=0.65)
        if label:
            self._entries.append({"label": label, "color": _floats(paint), "face": "line"})

    def tubes(self, positions: np.ndarray, offsets: np.ndarray, radii: np.ndarray,
              scale: Scale) -> None:
        mesh = poly_data(positions, {"Lines": (offsets, np.arange(len(positions)))})
        mesh.point_data["values"] = (scale.values if scale.per == "position" else
                                     scale.values[owners(offsets)])
        mesh.point_data["radii"] = radii
        mesh = mesh.tube(scalars="radii", absolute=True, n_sides=8)
        self._add(mesh, scale._replace(values=mesh["values"], per="position"), ambient=0.4,
                  diffuse=0.65, smooth_shading=True)

    def points(self, positions: np.ndarray, color: Color, size: float, label: Optional[str] = None,
               marker: str = "o", recedes: bool = False) -> None:
        mesh = poly_data(positions, {"Verts": cells_of(np.arange(len(positions))[:, None])})
        self._add(mesh, color, ambient=0.45, diffuse=0.65, point_size=self._pixels * size,
                  render_points_as_spheres=True)
        if label:
            # The text has that colour too, so it cannot be white. VTK's font has no minus sign.
            self._entries.append({"label": label.replace("−", "-"), "face": "circle", "color":
                                  _floats(color if min(color) < 1 else COLORS["Neutral"])})

    def finish(self) -> Any:
        if self._legend and self._entries:
            self._plotter.add_legend(
                self._entries, bcolor=None, size=(0.2, 0.035 * len(self._entries)),
                loc="upper left")
        return self._plotter

    def _add(self, mesh: Any, paint: Paint, **style: Any) -> None:
        if not isinstance(paint, Scale):
            self._plotter.add_mesh(mesh, color=_floats(paint), **style)
            return
        name = paint.title or "color"
        (mesh.cell_data if paint.per == "cell" else mesh.point_data)[name] = paint.values
        self._plotter.add_mesh(
            mesh, scalars=name, cmap=paint.colormap, clim=paint.limits,
            nan_color=COLORS["Surface"], show_scalar_bar=self._legend and paint.title is not None,
            scalar_bar_args={"title": name, "fmt": "%.3g", "n_labels": 3, "position_x": 0.2},
            **style)


def _dashes(field: Field, across: float) -> np.ndarray:
    """The two ends of short lines along the field, which are scattered evenly over the surface.

    They lie so densely that `across` of them would span the surface's diagonal.
    """
    a, b, c = field.positions[field.triangles.T]
    normals = np.cross(b - a, c - a)
    areas = np.nan_to_num(np.linalg.norm(normals, axis=1))
    sums = np.cumsum(areas)
    diagonal = np.linalg.norm(a.max(axis=0) - a.min(axis=0)) or np.inf
    count = int(np.clip(sums[-1] / 2 * (across / diagonal) ** 2, 200, 20000))
    chosen = np.searchsorted(sums, (np.arange(count) + 0.5) * sums[-1] / count)
    weights = np.random.default_rng(0).dirichlet((1, 1, 1), count)
    corners, u = field.triangles[chosen], (b - a)[chosen]
    u /= np.linalg.norm(u, axis=1, keepdims=True)
    normals = normals[chosen] / areas[chosen, None]
    v = np.cross(normals, u)
    # Deviators are blended, since directions have either sign.
    in_plane = np.einsum("nkj,nj->nk", field.directions[corners], u + 1j * v)
    angles = np.angle(np.nansum(weights * field.anisotropy[corners] * in_plane ** 2, axis=1)) / 2
    half = 0.6 * np.sqrt(sums[-1] / count) * (
        np.cos(angles)[:, None] * u + np.sin(angles)[:, None] * v)
    centres = np.einsum("nk,nkj->nj", weights, field.positions[corners])
    # One above the surface and one below, since it would bury them where it is hollow.
    lift = 0.15 * np.sqrt(sums[-1] / count) * normals
    return np.stack([centres + side * lift + end * half for side in (1, -1) for end in (1, -1)],
                    axis=1).reshape(-1, 3)


def _floats(color: Any) -> List[float]:
    """PyVista takes whole numbers as parts of 255."""
    return [float(part) for part in color]
