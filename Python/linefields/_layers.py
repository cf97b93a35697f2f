"""How each kind of table looks, for either painter.

A table that has no rule here is drawn by its geometry, in the colours of its array `_shown`.
"""

from __future__ import annotations

from typing import Any, Iterator, List, Optional, Tuple, Union

import numpy as np

from . import _palette, results
from ._backdrop import Field, Picture, grey_range
from ._columns import NAMES
from ._optional import library
from ._painter import Paint, Painter, Scale
from ._palette import CATEGORIES, COLORS, Color
from ._shapes import cells_of
from ._tables import Plottable, Result

#: Arrays whose sign means tension or compression, or convex or concave.
_SIGNED = ("eigenvalue", "_value", "_curvature")
_INDEX_LABELS = {0.5: "+½", -0.5: "−½", 0: "On the boundary", 1: "+1", -1: "−1"}
#: Shapes tell the kinds apart in grey print too.
_MARKERS = {"Trisector": "^", "Saddle": "D", "Birth": "*", "Annihilation": "X", "Enters": "s",
            "Leaves": "s"}
_LINES = (results.Lines, results.Members)
#: What lies on a plain surface, without a drawing of the field.
_PLAIN = (results.PathLines, results.Tubes, results.Elements)
_WIDTHS = {results.Rays: 2, results.Tracks: 1, results.Members: 1.8}
_RECEDING = ("Tangency", "Crossing", "T-junction", "Boundary end", "Boundary corner")


def _shrink(count: float, many: int) -> float:
    """A factor for the sizes of things, which get smaller when there are more than `many`."""
    return float(np.clip((many / max(count, 1)) ** 0.35, 0.25, 1))


def _colormap(stops: List[Tuple[float, Color]]) -> Any:
    return library("matplotlib.colors", "plot()").LinearSegmentedColormap.from_list("", stops, 255)


class Scene:
    """One call of `plot`. A wrong argument is refused before anything is drawn."""

    def __init__(self, table: Plottable, color_by: object, step: Optional[int]) -> None:
        self._backdrop = table._extras.backdrop
        tables = table._tables().values() if isinstance(table, Result) else [table]
        self._tables: List[Any] = [each for each in _at_step(table, list(tables), step)
                                   if isinstance(each, results.Placed)]
        if isinstance(table, Result):
            # Points draw their own rays, and load paths their tubes.
            self._tables = [each for each in self._tables
                            if not isinstance(each, (results.Rays, results.Tubes))]
        self._is_whole = isinstance(table, Result)
        self._chosen = None if color_by is None else self._choose(color_by)

    def draw(self, painter: Painter, background: Union[Picture, Field, None]) -> None:
        self.painter = painter
        surfaces = [each for each in self._tables
                    if isinstance(each, results.Surface) and each._sizes()["cell"]]
        has_picture = isinstance(background, Picture) or bool(background and background.grey)
        if has_picture and self._is_whole and not any(map(self._is_chosen, surfaces)):
            # Regions would hide the picture, and the lines show them well enough.
            surfaces = []
        for table in surfaces:
            self._surface(table)
        if background is not None and not (has_picture and surfaces):
            self._background(background, all(isinstance(each, results.Tubes) for each in surfaces))
        for table in self._tables:
            if isinstance(table, _LINES) and len(table):
                self._lines(table)
        for table in self._tables:
            if isinstance(table, results.Points):
                self._comets_and_tripods(table)
            elif isinstance(table, results.Members) and (is_fixed := table.fixed_id >= 0).any():
                self.painter.points(table.positions[is_fixed], COLORS["Ink"],
                                    5.5 * _shrink(is_fixed.sum(), 30), "Fixed point", "s")
            elif not isinstance(table, (*_LINES, results.Surface)):
                self._markers(table)

    def _background(self, background: Union[Picture, Field], is_bare: bool) -> None:
        """It gets paler below lines, which it would drown."""
        lines = [each for each in self._tables if isinstance(each, _LINES) and len(each)]
        black = 0.4 if lines else 0
        if isinstance(background, Picture):
            pixels = background.pixels
            paler = np.where(pixels > 0, 255 - (255 - pixels) * (1 - black), 0).astype(np.uint8)
            self.painter.picture(background._replace(pixels=paler))
        elif background.grey is not None:
            values, per = background.grey
            greys = _colormap([(0, (black, black, black)), (1, COLORS["Regular"])])
            self.painter.surface(background.positions, cells_of(background.triangles),
                                 Scale(values, per, greys, grey_range(values)))
        else:
            # Streaks would only blur a net of both families, or fill what load paths leave empty.
            is_plain = any(isinstance(each, _PLAIN) for each in self._tables) or any(
                {0, 1} <= set(getattr(each, "family", ())) for each in lines)
            self.painter.field(background, is_bare,
                               0 if is_plain else 0.2 if lines else 0.4 if is_bare else 0.3)

    def _choose(self, color_by: object) -> Tuple[Any, str, np.ndarray, str]:
        """The table that `color_by` fits, what it has a value for, those values and their name."""
        problems = []
        # Lines come first, then surfaces.
        for table in sorted((each for each in self._tables
                             if isinstance(each, (*_LINES, results.Surface))),
                            key=lambda each: isinstance(each, results.Surface)):
            try:
                per, values = table._find(color_by) if isinstance(color_by, str) else (
                    "", np.asarray(color_by))
                if values.ndim != 1 or values.dtype.kind not in "fiub":
                    raise ValueError("color_by has several components, or holds no numbers. Give "
                                     "one number for each, such as the column 'axis_x'.")
                return (table, per or table._per(values, "color_by", ValueError), values,
                        color_by if isinstance(color_by, str) else "")
            except (KeyError, ValueError) as error:
                problems.append(error.args[0])
        raise ValueError(" ".join(dict.fromkeys(problems)) or
                         "Points have the colour of their kind. Leave color_by out.")

    def _is_chosen(self, table: object) -> bool:
        return self._chosen is not None and self._chosen[0] is table

    def _values(self, table: Any) -> Optional[Tuple[str, np.ndarray, str]]:
        """What colours a table: whether it is per "position" or per "cell", itself and its name."""
        if self._chosen is not None and self._is_chosen(table):
            _, per, values, name = self._chosen
        elif table._shown is None:
            return None
        else:
            (per, values), name = table._find(table._shown), table._shown
            # The eigenvalues of directions and angles say nothing.
            reading = getattr(table, "reading", None)
            if name.endswith(_SIGNED) and getattr(reading, "field_type", "Tensor") != "Tensor":
                if "family" not in vars(table) or len(np.unique(table.family)) < 2:
                    return None
                (per, values), name = table._find("family"), "family"
        if per == "row" and isinstance(table, results.CutSurface):
            return "cell", values[table._rows_of_cells()], name
        return table._same_as_rows[0] if per == "row" else per, values, name

    def _scale(self, table: Any, per: str, values: np.ndarray, name: str) -> Scale:
        values = values.astype(float)
        if name in CATEGORIES:
            colors = library("matplotlib.colors", "plot()")
            listed = [COLORS[each] for each in CATEGORIES[name]]
            return Scale(values % len(listed), per, colors.ListedColormap(listed),
                         (-0.5, len(listed) - 0.5))
        finite = values[np.isfinite(values)]
        low, high = (finite.min(), finite.max()) if finite.size else (0, 1)
        if not name.endswith(_SIGNED) and not low < 0 < high:
            return Scale(values, per, "viridis", (low, high if high > low else low + 1), name)
        has_own = name == "eigenvalue" and hasattr(table, "eigenvalue_range")
        size = (has_own and table.eigenvalue_range[1]) or _palette.range_without_peaks(values)
        stops = [((at + 1) / 2, COLORS[color]) for at, color in _palette.SIGNED.items()]
        return Scale(values, per, _colormap(stops), (-size, size),
                     self._title(table) if name == "eigenvalue" else name)

    def _title(self, lines: Any) -> str:
        backdrop = self._backdrop
        families = set(np.unique(getattr(lines, "family", bool(backdrop and backdrop.is_minor))))
        family = "major" if families == {0} else "minor" if families == {1} else "major and minor"
        name = backdrop.name if backdrop and backdrop.name != "field" else "Eigenvalue"
        return f"{name}, {family}"

    def _surface(self, table: results.Surface) -> None:
        cells, found = table._cells(), self._values(table)
        # A line field has its pairs as cells too, before the polygons.
        pairs = len(cells["Lines"][0]) - 1 if "Lines" in cells else 0
        paint: Paint = COLORS["Surface"]
        if found is not None:
            per, values, name = found
            paint = self._scale(table, per, values[pairs:] if per == "cell" else values, name)
        if len(cells["Polys"][1]):
            self.painter.surface(table.positions, cells["Polys"], paint)
        if pairs:
            offsets, corners = cells["Polys"]
            rings = np.insert(corners, offsets[1:], corners[offsets[:-1]])
            if len(rings):
                self.painter.lines(table.positions[rings], offsets + np.arange(len(offsets)),
                                   COLORS["Tangency"], 0.4 * _shrink(pairs, 300))
            offsets, ends = cells["Lines"]
            self.painter.lines(table.positions[ends], offsets, COLORS["Ink"],
                               0.9 * _shrink(pairs, 300), "Matched pair")

    def _lines(self, lines: Any) -> None:
        found = self._values(lines)
        if isinstance(lines, results.PathLines) and found is not None and found[2] != "family":
            # As in the tubes, the cross-section shows the load.
            loads = np.minimum(abs(lines.eigenvalue) / lines.eigenvalue_range[1], 1)
            self.painter.tubes(*_polylines(lines), lines.width * lines.spacing / 2 * np.sqrt(loads),
                               self._scale(lines, *found))
            return
        # They get thinner once they would cross the figure more than 40 times.
        positions, offsets = _polylines(lines)
        steps = np.linalg.norm(np.diff(positions, axis=0), axis=1)
        steps[offsets[1:-1] - 1] = 0
        crossings = steps.sum() / (max(np.ptp(each) for each in positions.T) or 1)
        width = _WIDTHS.get(type(lines), 1.3) * _shrink(crossings, 40)
        if found is None:
            self.painter.lines(positions, offsets, COLORS["Ink"], 0.8 * width)
        elif found[2] in ("index", "family"):
            for mask, color, label in _kinds(found[2], found[1]):
                # The points beside the tracks have the same entries.
                is_listed = not (self._is_whole and found[2] == "index")
                self.painter.lines(*_polylines(lines[mask]), color, width,
                                   label if is_listed else None)
        else:
            per, values, name = found
            values = values[lines._cells()["Lines"][1]] if per == "position" else values
            self.painter.lines(positions, offsets, self._scale(lines, per, values, name),
                               1.2 * width)

    def _markers(self, table: Any) -> None:
        if table._shown is None:
            self.painter.points(table.positions, COLORS["Ink"], 3)
            return
        kinds = list(_kinds(table._shown, table[table._shown], getattr(table, "type_name", None)))
        count = sum(mask.sum() for mask, _, label in kinds if label not in _RECEDING)
        for mask, color, label in kinds:
            recedes = label in _RECEDING
            if recedes and self._is_whole and isinstance(table, results.Nodes):
                # The arcs show where they meet.
                continue
            size = {"*": 8.5, "^": 7.5, "s": 4}.get(_MARKERS.get(label, "o"), 6.5) * (
                0.55 * _shrink(mask.sum(), 60) if recedes else _shrink(count, 30))
            self.painter.points(table.positions[mask], color, size, label,
                                _MARKERS.get(label, "o"), recedes)

    def _comets_and_tripods(self, points: results.Points) -> None:
        shrink = _shrink(len(points), 40)
        starts, ends, rows = _legs(points)
        for mask, color, label in _kinds("index", points.index):
            own = mask[rows]
            if own.any():
                self.painter.lines(np.stack([starts[own], ends[own]], axis=1).reshape(-1, 3),
                                   2 * np.arange(own.sum() + 1), color, 2 * shrink, is_glyph=True)
            is_tripod = label == _INDEX_LABELS[-0.5]
            self.painter.points(points.positions[mask], color, (4.5 if is_tripod else 5.8) * shrink,
                                label)


def _polylines(lines: results.Placed) -> Tuple[np.ndarray, np.ndarray]:
    """The positions of one line after the other, and their offsets."""
    offsets, points = lines._cells()["Lines"]
    return lines.positions[points], offsets


def _kinds(name: str, values: np.ndarray, names: Optional[np.ndarray] = None
           ) -> Iterator[Tuple[np.ndarray, Color, str]]:
    """The mask, the colour and the label of each kind that is there."""
    if name == "index":
        for index, label in _INDEX_LABELS.items():
            if (values == index).any():
                yield values == index, COLORS[_palette.INDICES[index]], label
        if (others := ~np.isin(values, list(_INDEX_LABELS))).any():
            yield others, COLORS["HigherOrder"], "Higher order"
        return
    labels = np.array(NAMES[name])[values] if names is None else np.where(
        np.char.endswith(names, "tangency"), "Tangency", names)
    for label in dict.fromkeys(labels[np.argsort(values)].tolist()):
        mask = labels == label
        yield mask, COLORS[CATEGORIES[name][values[mask][0]]], label


def _legs(points: results.Points) -> Tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The start, the end and the point's row, for each tail of a comet and each leg of a tripod.

    A monstar has three rays, but it is a comet as any wedge is. So only the length of its tail
    comes from those, and the direction is its axis.
    """
    rays = points._extras.rays
    if rays is None or len(rays) == 0:
        return np.empty((0, 3)), np.empty((0, 3)), np.empty(0, int)
    labels = points._labels()
    of_rays = np.flatnonzero(np.isin(rays.point_id, labels[points.index < 0]))
    order = np.argsort(labels)
    tripods = order[np.searchsorted(labels[order], rays.point_id[of_rays])]
    comets = np.flatnonzero(points.index == 0.5)
    tails = np.linalg.norm(rays[0][1] - rays[0][0]) * points.axis[comets]
    legs = np.diff(rays.positions.reshape(-1, 2, 3)[of_rays], axis=1)[:, 0]
    rows = np.concatenate([comets, tripods])
    return points.positions[rows], points.positions[rows] + np.concatenate([tails, legs]), rows


def _at_step(whole: object, tables: List[Any], step: Optional[int]) -> Iterator[Any]:
    """The points of one step, and the tracks and the events up to it."""
    for table in tables:
        if isinstance(table, results.TrackedPoints) and isinstance(whole, results.Tracking):
            yield table[table.step == (len(whole.counts) - 1 if step is None else step)]
        elif step is None:
            yield table
        elif isinstance(table, results.TrackedPoints):
            yield table[table.step == step]
        elif isinstance(table, results.Tracks):
            now = (whole.counts.time[step] if isinstance(whole, results.Tracking) else
                   table.time[(table.step >= 0) & (table.step <= step)].max(initial=-np.inf))
            yield table[table.time <= now]
        elif isinstance(table, results.Events) and isinstance(whole, results.Tracking):
            yield table[table.time <= whole.counts.time[step]]
