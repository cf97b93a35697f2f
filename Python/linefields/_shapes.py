"""The kinds of geometry that a table can have: points, lines and surfaces."""

# mypy: no-warn-unused-ignores, no-warn-return-any

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from typing import (
    Any, ClassVar, Dict, Iterator, List, Optional, SupportsIndex, Tuple, TypeVar, Union, overload)

import numpy as np
from numpy.typing import ArrayLike

from . import _columns
from ._columns import Arrays
from ._meshes.cells import offsets_of, runs
from ._optional import PolyData, library
from ._tables import Kept, Links, PerCell, PerPosition, Rows, Selector, Table

SomeLines = TypeVar("SomeLines", bound="Lines")
#: Cell i has the corners from offsets[i] to before offsets[i + 1].
Cells = Tuple[np.ndarray, np.ndarray]


def owners(offsets: np.ndarray) -> np.ndarray:
    """The cell of each corner."""
    return np.repeat(np.arange(len(offsets) - 1), np.diff(offsets))


def cells_of(table: np.ndarray) -> Cells:
    """From a row of corners for each."""
    return table.shape[1] * np.arange(len(table) + 1), table.ravel()


def _cells_at(cells: Cells, numbers: np.ndarray) -> Cells:
    offsets, corners = cells
    sizes = np.diff(offsets)[numbers]
    return offsets_of(sizes).astype(offsets.dtype), corners[runs(offsets[numbers], sizes)]


def _cells_within(cells: Cells, is_kept: np.ndarray) -> np.ndarray:
    """The numbers of those whose corners are all kept."""
    offsets, corners = cells
    lost = np.bincount(owners(offsets)[~is_kept[corners]], minlength=len(offsets) - 1)
    return np.flatnonzero(lost == 0)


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
        found = np.empty((len(self.copies) + len(self.blend_points), *array.shape[1:]), array.dtype)
        blends = found[len(self.copies):]
        with np.errstate(invalid="ignore"):
            if self.centers is not None:
                # In doubles and in the library's order, so that it rounds as the filters do.
                a, b, c, d = 0.25 * array[self.centers.T].astype(np.result_type(array.dtype, float))
                array = np.concatenate([array, ((a + c) + (b + d)).astype(array.dtype)])
            # All numbers are in range. With the default mode, NumPy would fill a buffer first.
            array.take(self.copies, axis=0, out=found[:len(self.copies)], mode="clip")
            # In parts that fit the cache, which is twice as fast.
            for part in (slice(first, first + 4096) for first in range(0, len(blends), 4096)):
                weights = self.blend_weights[part].T
                terms = array.take(self.blend_points[part].T, axis=0)
                # A NaN at a point without weight stays there.
                terms[weights == 0] = 0
                terms = terms * weights.reshape(3, -1, *[1] * (array.ndim - 1))
                blends[part] = terms[0] + terms[1] + terms[2]
        return found

    def _at(self, rows: np.ndarray) -> Sources:
        """Those of some output points. A copy that comes after a blend becomes a blend too."""
        is_copy = rows < len(self.copies)
        leading = int(np.logical_and.accumulate(is_copy).sum())
        rest, is_copy = rows[leading:], is_copy[leading:]
        points = np.empty((len(rest), 3), self.blend_points.dtype)
        weights = np.empty((len(rest), 3), self.blend_weights.dtype)
        points[is_copy], weights[is_copy] = self.copies[rest[is_copy], None], (1, 0, 0)
        blends = rest[~is_copy] - len(self.copies)
        points[~is_copy], weights[~is_copy] = self.blend_points[blends], self.blend_weights[blends]
        return replace(self, copies=self.copies[rows[:leading]], blend_points=points,
                       blend_weights=weights)


@dataclass(eq=False, repr=False)
class Placed(Rows):
    """A table with positions. Unless a subclass connects them, each is a row."""

    _noun: ClassVar[str] = "points"
    _same_as_rows: ClassVar[Tuple[str, ...]] = ("position",)
    #: The array that gives the colours at first, in `plot` and in PyVista.
    _shown: ClassVar[Optional[str]] = None

    positions: PerPosition

    def to_pyvista(self) -> PolyData:
        """A copy as a `pyvista.PolyData`, with all arrays and those of the input's mesh."""
        mesh: PolyData = poly_data(self.positions, self._cells())
        for per, data in ("position", mesh.point_data), ("cell", mesh.cell_data):
            own = self._arrays(per)
            own.pop("positions", None)
            carried = self._carried(per)
            for (name, values), given in zip(_columns.joined(own, carried).items(),
                                             [None] * len(own) + [*carried]):
                values = values.astype(str if values.dtype == object else values.dtype)
                if len(values) or values.ndim == 1:
                    data.set_array(values, name)
                else:
                    data.VTKObject.AddArray(_empty_array(name, values))
                for k, label in enumerate(self.component_names.get(given, ()) if given else ()):
                    data.VTKObject.GetAbstractArray(name).SetComponentName(k, label)
            if self._shown in own:
                data.active_scalars_name = self._shown
        for each in fields(self):
            if isinstance(value := getattr(self, each.name), (int, float, tuple)):
                mesh.field_data[each.name] = np.atleast_1d(value)
        return mesh

    def _cells(self) -> Dict[str, Cells]:
        """By VTK's name of their kind, and in its order: Verts, Lines, Polys."""
        return {"Verts": cells_of(np.arange(len(self))[:, None])}

    def _links_of(self, cells: Dict[str, Cells]) -> Arrays:
        """The inverse of `_cells`, for a table whose cells share their positions."""
        raise NotImplementedError

    def _sizes(self) -> Dict[str, int]:
        return {"row": len(self), "position": len(self.positions)}


def _empty_array(name: str, values: np.ndarray) -> Any:
    """PyVista refuses to make one with several components."""
    one = np.zeros((1, *values.shape[1:]), values.dtype)
    array = library("pyvista", "to_pyvista()").convert_array(one, name, deep=True)
    array.SetNumberOfTuples(0)
    return array


def poly_data(positions: np.ndarray, cells: Dict[str, Cells]) -> Any:
    pyvista = library("pyvista", "to_pyvista()")
    mesh = pyvista.PolyData()
    mesh.points = positions.copy()
    for kind, (offsets, corners) in cells.items():
        if len(corners):
            getattr(mesh, "Set" + kind)(pyvista.CellArray.from_arrays(offsets, corners, deep=True))
    return mesh


@dataclass(eq=False, repr=False)
class OnSurface(Placed):
    sources: Sources

    def interpolate(self, values: ArrayLike) -> np.ndarray:
        """An array of the input's points, at `positions`. Only floating-point values are blended.

        Do not blend angles, which jump by half a turn.
        """
        return self.sources.interpolate(values)

    def _take(self, kept: Kept) -> Any:
        table = super()._take(kept)
        table.sources = self.sources._at(kept.position)
        return table


@dataclass(eq=False, repr=False)
class Lines(Placed):
    """Polylines. `lines[i]` gives the positions of one, and `len(lines)` their number.

    A mask with a value for each position cuts the lines, and keeps the stretches where it holds.
    """

    _noun: ClassVar[str] = "lines"
    _same_as_rows: ClassVar[Tuple[str, ...]] = ("cell",)

    #: Line i has the positions from offsets[i] to before offsets[i + 1].
    offsets: Links

    def __len__(self) -> int:
        return len(self.offsets) - 1

    # An array would pass for a number too, so it comes first.
    @overload
    def __getitem__(self: SomeLines, key: Selector) -> SomeLines: ...  # type: ignore

    @overload
    def __getitem__(self, key: Union[str, SupportsIndex]) -> np.ndarray: ...

    def __getitem__(self, key: Any) -> Any:
        return super().__getitem__(key)

    def __iter__(self) -> Iterator[np.ndarray]:
        return iter(self.split(self.positions))

    def split(self, values: ArrayLike) -> List[np.ndarray]:
        """An array with a row for each position, as a list with a part for each line."""
        array = np.asarray(values)
        return [array[begin:end] for begin, end in zip(self.offsets, self.offsets[1:])]

    def _row(self, row: int) -> np.ndarray:
        return self.positions[int(self.offsets[row]):int(self.offsets[row + 1])]

    def _cells(self) -> Dict[str, Cells]:
        return {"Lines": (self.offsets, np.arange(len(self.positions)))}

    def _sizes(self) -> Dict[str, int]:
        return {**super()._sizes(), "cell": len(self)}

    def _frame_arrays(self, per: str) -> Arrays:
        if per != "position":
            return self._arrays(per)
        lines = owners(self.offsets)
        return {"line": self._labels()[lines], **self._arrays(per),
                **{name: values[lines] for name, values in self._arrays("row").items()}}

    def _kept(self, per: str, numbers: np.ndarray) -> Kept:
        if per == "row":
            lines, starts, sizes = numbers, self.offsets[numbers], np.diff(self.offsets)[numbers]
        else:
            firsts = np.flatnonzero((np.diff(numbers, prepend=-2) != 1)
                                    | np.isin(numbers, self.offsets))
            sizes = np.diff(firsts, append=len(numbers))
            starts, sizes = numbers[firsts[sizes > 1]], sizes[sizes > 1]
            lines = owners(self.offsets)[starts]
        return Kept(lines, runs(starts, sizes), lines,
                    {"offsets": offsets_of(sizes).astype(self.offsets.dtype)})


@dataclass(eq=False, repr=False)
class FieldLines(Lines):
    #: Per line.
    length: np.ndarray
    arc_length: PerPosition
    eigenvalue: PerPosition
    anisotropy: PerPosition

    def _take(self, kept: Kept) -> Any:
        lines = super()._take(kept)
        # They may have been cut.
        along = lines.arc_length
        lines.length = along[lines.offsets[1:] - 1] - along[lines.offsets[:-1]]
        return lines


class Surface(Placed):
    """Positions that `triangles` connect, or else `polygon_offsets` and `polygon_corners`.

    A selection of positions keeps the cells between them. A mask may also be one of the cells.
    """

    def _cells(self) -> Dict[str, Cells]:
        own = vars(self)
        if own.get("polygon_offsets") is not None:
            return {"Polys": (own["polygon_offsets"], own["polygon_corners"])}
        return {"Polys": cells_of(own["triangles"])}

    def _links_of(self, cells: Dict[str, Cells]) -> Arrays:
        offsets, corners = cells["Polys"]
        if vars(self).get("polygon_offsets") is not None:
            return {"polygon_offsets": offsets, "polygon_corners": corners}
        return {"triangles": corners.reshape(-1, 3)}

    def _sizes(self) -> Dict[str, int]:
        return {**super()._sizes(),
                "cell": sum(len(offsets) - 1 for offsets, _ in self._cells().values())}

    def _kept(self, per: str, numbers: np.ndarray) -> Kept:
        positions = None if per == "cell" else numbers
        is_kept = np.zeros(self._sizes()[per], bool)
        is_kept[numbers] = True
        cells, chosen, first = {}, [], 0
        for kind, (offsets, corners) in self._cells().items():
            size = len(offsets) - 1
            own = (np.flatnonzero(is_kept[first:first + size]) if positions is None else
                   _cells_within((offsets, corners), is_kept))
            cells[kind] = _cells_at((offsets, corners), own)
            chosen.append(first + own)
            first += size
        if positions is None:
            used = np.concatenate([corners for _, corners in cells.values()])
            positions = np.flatnonzero(np.bincount(used))
        renumbered = np.empty(len(self.positions), np.intp)
        renumbered[positions] = np.arange(len(positions))
        return Kept(positions, positions, np.concatenate(chosen), self._links_of({
            kind: (offsets, renumbered[corners].astype(corners.dtype))
            for kind, (offsets, corners) in cells.items()}))


class Elements(OnSurface):
    """Cells of one kind that share their positions. Each is a row, and `len` gives their number.

    A mask of the positions keeps the cells between them.
    """

    _same_as_rows: ClassVar[Tuple[str, ...]] = ("cell",)

    def _sizes(self) -> Dict[str, int]:
        return {**super()._sizes(), "cell": len(self)}

    def _kept(self, per: str, numbers: np.ndarray) -> Kept:
        ((kind, cells),) = self._cells().items()
        if per == "position":
            numbers = _cells_within(cells, np.isin(np.arange(len(self.positions)), numbers))
        offsets, corners = _cells_at(cells, numbers)
        positions, renumbered = np.unique(corners, return_inverse=True)
        return Kept(numbers, positions, numbers,
                    self._links_of({kind: (offsets, renumbered.astype(corners.dtype))}))


@dataclass(eq=False, repr=False)
class CutSurface(Surface, OnSurface):
    """The surface, cut into parts. Those are its rows, and `len` gives their number."""

    _same_as_rows: ClassVar[Tuple[str, ...]] = ()
    #: The array that numbers the parts, and others that have one value in each.
    _of_parts: ClassVar[Tuple[str, ...]] = ()

    triangles: Links
    #: The input cell that each triangle is part of.
    input_cells: PerCell
    #: Per part.
    areas: np.ndarray

    def _rows_of_cells(self) -> np.ndarray:
        labels = self._labels()
        order = np.argsort(labels)
        return order[np.searchsorted(labels[order], getattr(self, self._of_parts[0]))]

    def _frame_arrays(self, per: str) -> Arrays:
        if per != "row":
            return self._arrays(per)
        key, *others = self._of_parts
        labels, parts = self._labels(), getattr(self, key)
        arrays = {key: labels.astype(parts.dtype), "area": self.areas}
        for name in others:
            # A region of a scalar may have no area, and then has no cell.
            values = np.zeros(labels.max(initial=0) + 1, getattr(self, name).dtype)
            values[parts] = getattr(self, name)
            arrays[name] = values[labels]
        return arrays

    def _kept(self, per: str, numbers: np.ndarray) -> Kept:
        parts = getattr(self, self._of_parts[0])
        if per == "row":
            cells = np.flatnonzero(np.isin(parts, self._labels()[numbers]))
            return super()._kept("cell", cells)._replace(row=numbers)
        kept = super()._kept(per, numbers)
        return kept._replace(row=np.flatnonzero(np.isin(self._labels(), parts[kept.cell])))
