"""What all tables can do: select rows, go to pandas and PyVista, plot, and print a summary.

All of it is driven by the fields of a dataclass, so a new table only lists its arrays. It derives
from the class in _shapes.py that has its geometry, or from `Rows` if it has none, and a result of
several tables derives from `Result`. A field's annotation tells what it has a row for:

    np.ndarray      each row of the table, as `len` counts them
    PerPosition     each position, where the rows are lines or regions
    PerCell         each triangle or polygon
    Links           nothing that is a column: it tells how the positions are connected
"""

from __future__ import annotations

import copy
import operator
from dataclasses import dataclass, field, fields
from typing import (
    Any, ClassVar, Dict, Iterator, List, Literal, Mapping, NamedTuple, Optional, Protocol,
    Sequence, SupportsIndex, Tuple, TypeVar, Union, overload)

import numpy as np

from . import _columns
from ._columns import Arrays
from ._optional import DataFrame, MultiBlock, library

PerPosition = np.ndarray
PerCell = np.ndarray
Links = np.ndarray
Per = Literal["row", "position", "cell"]
_PER = {"np.ndarray": "row", "PerPosition": "position", "PerCell": "cell"}
#: The arrays by which a summary counts the rows.
_KINDS = ("type_name", "node_type", "event_type", "family")


class _Column(Protocol):
    """An array or a pandas Series, but no single number."""

    def __array__(self) -> np.ndarray: ...

    def __len__(self) -> int: ...


#: A mask, the numbers of rows, or a slice.
Selector = Union[_Column, List[int], List[bool], Tuple[np.ndarray, ...], range, slice]
Canvas = TypeVar("Canvas")
SomeRows = TypeVar("SomeRows", bound="Rows")
SomeResult = TypeVar("SomeResult", bound="Result")


@dataclass
class Extras:
    """What a table holds beside its own arrays."""

    point_data: Mapping[str, np.ndarray] = field(default_factory=dict)
    cell_data: Mapping[str, np.ndarray] = field(default_factory=dict)
    component_names: Mapping[str, Sequence[str]] = field(default_factory=dict)
    #: After a selection, the number that each row had at first.
    labels: Optional[np.ndarray] = None
    #: For plots: the Backdrop of the result, and the Rays of a table of points.
    backdrop: Any = None
    rays: Any = None


@dataclass(eq=False, repr=False)
class Table:
    """Named arrays. `vars(table)` gives them as a dict."""

    # A slot keeps the extras out of vars(table).
    __slots__ = ("_slot", "__dict__", "__weakref__")

    @property
    def _extras(self) -> Extras:
        if not hasattr(self, "_slot"):
            self._slot = Extras()
        return self._slot

    def __getstate__(self) -> Tuple[Dict[str, Any], Dict[str, Extras]]:
        return vars(self), {"_slot": copy.copy(self._extras)}

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {', '.join(each.name for each in fields(self))}>"


class Plottable(Table):
    @overload
    def plot(self, ax: None = None, *, plotter: None = None, background: object = True,
             color_by: object = None, step: Optional[int] = None, legend: bool = True) -> Any: ...

    @overload
    def plot(self, ax: None = None, *, plotter: Canvas, background: object = True,
             color_by: object = None, step: Optional[int] = None,
             legend: bool = True) -> Canvas: ...

    @overload
    def plot(self, ax: Canvas, *, background: object = True, color_by: object = None,
             step: Optional[int] = None, legend: bool = True) -> Canvas: ...

    def plot(self, ax: object = None, *, plotter: object = None, background: object = True,
             color_by: object = None, step: Optional[int] = None, legend: bool = True) -> Any:
        """Draws this, and returns Matplotlib's axes, or PyVista's plotter if it is curved.

        Nothing is shown yet: go on with `pyplot.show()`, `axes.figure.savefig` or `plotter.show()`.

        ax, plotter
            Where to draw. A plotter takes a flat result too.
        background
            True draws the picture of a texture, or else the field, unless the axes have an image
            already. False draws neither. It may also be a picture with the pixels of the input,
            or a result of `principal_directions`.
        color_by
            The name of an array of the lines or the surface, or values for their rows, positions
            or cells.
        step
            For tracks: the points of this step are drawn, and the tracks up to it.
        legend
            Off, there is neither a legend nor a colour bar.
        """
        from ._figures import plot
        return plot(self, ax, plotter, background, color_by, step, legend)


def _listed(members: Mapping[str, object]) -> List[str]:
    """Their names for a summary. A single number, such as a chosen spacing, shows its value."""
    return [f"{name}={each:.4g}" if isinstance(each, float) else name
            for name, each in members.items() if each is not None]


class Kept(NamedTuple):
    """What a selection keeps, by number, and the `Links` between that."""

    row: np.ndarray
    position: np.ndarray
    cell: np.ndarray
    links: Dict[str, Any]


class Rows(Plottable):
    """Arrays that have a row for each of `len(table)` things."""

    #: What the rows are, for the summary.
    _noun: ClassVar[str] = "rows"
    #: Positions or cells that are the same things as the rows.
    _same_as_rows: ClassVar[Tuple[str, ...]] = ()

    @property
    def point_data(self) -> Mapping[str, np.ndarray]:
        """The point arrays of the input's mesh, with a row for each position."""
        return self._extras.point_data

    @point_data.setter
    def point_data(self, arrays: Mapping[str, np.ndarray]) -> None:
        self._extras.point_data = arrays

    @property
    def cell_data(self) -> Mapping[str, np.ndarray]:
        """The cell arrays of the input's mesh, with a row for each triangle or polygon."""
        return self._extras.cell_data

    @cell_data.setter
    def cell_data(self, arrays: Mapping[str, np.ndarray]) -> None:
        self._extras.cell_data = arrays

    @property
    def component_names(self) -> Mapping[str, Sequence[str]]:
        """For those of the mesh's arrays that have them."""
        return self._extras.component_names

    @component_names.setter
    def component_names(self, names: Mapping[str, Sequence[str]]) -> None:
        self._extras.component_names = names

    def __len__(self) -> int:
        return len(next(iter(self._arrays("row").values())))

    def __iter__(self) -> Iterator[Any]:
        """Each row as a dict, which is what `pandas.DataFrame(table)` takes."""
        return self._records()

    @overload
    def __getitem__(self: SomeRows, key: Selector) -> SomeRows: ...

    @overload
    def __getitem__(self, key: Union[str, SupportsIndex]) -> Any: ...

    def __getitem__(self, key: Any) -> Any:
        """A mask, an array of row numbers or a slice gives a table of the same kind.

        Ids keep their values there. A number gives one row, and a name gives that array.
        """
        if isinstance(key, str):
            return self._find(key)[1]
        try:
            number = operator.index(key)
        except TypeError:
            return self._take(self._kept_by(key))
        if not -len(self) <= number < len(self):
            raise IndexError(f"There is no row {number} among {len(self)} {self._noun}.")
        return self._row(number % len(self))

    def to_pandas(self, per: Per = "row") -> DataFrame:
        """The table as a data frame, with the arrays of the input's mesh.

        Positions become x, y and z, a vector such as `axis` becomes axis_x, axis_y and axis_z,
        and enumerations become names.

        per
            "row" gives a row for each of the things that `len` counts. "position" gives one for
            each point along the lines or of the surface, and "cell" one for each triangle.
        """
        if per not in self._sizes():
            raise ValueError(f"per cannot be {per!r} for {type(self).__name__}. Give "
                             f"{' or '.join(map(repr, self._sizes()))}.")
        labels = self._extras.labels if per in ("row", *self._same_as_rows) else None
        frame: DataFrame = library("pandas", "to_pandas()").DataFrame(self._columns(per), labels)
        return frame

    def to_pyvista(self) -> Any:
        """The columns as a `pyvista.Table`, since this table has no positions."""
        table = library("pyvista", "to_pyvista()").Table()
        for name, values in self._columns("row").items():
            table.row_arrays[name] = values.copy()
        return table

    def __repr__(self) -> str:
        names = _listed(vars(self))
        carried = [*self.point_data, *self.cell_data]
        more = f" and {len(carried) - 8} more" if len(carried) > 8 else ""
        return (f"<{type(self).__name__}: {self._summary()}\n  {', '.join(names)}"
                + (f"\n  of the mesh: {', '.join(carried[:8])}{more}>" if carried else ">"))

    def _summary(self) -> str:
        """The number of rows, and of each kind among them."""
        text = f"{len(self):,} {self._noun}"
        own = self._arrays("row")
        kind = next((name for name in own if name in _KINDS), None)
        if kind is None or len(self) == 0:
            return text
        names, counts = np.unique(_columns.with_names({kind: own[kind]})[kind], return_counts=True)
        return f"{text} ({', '.join(f'{n:,} {name}' for name, n in zip(names, counts))})"

    def _labels(self) -> np.ndarray:
        return np.arange(len(self)) if self._extras.labels is None else self._extras.labels

    def _sizes(self) -> Dict[str, int]:
        """The numbers of rows, and of positions and cells if it has those."""
        return {"row": len(self)}

    def _places(self) -> Dict[str, str]:
        """What each array has a row for. Annotations are texts, since they are not evaluated."""
        kinds = {each.name: str(each.type).replace("Optional[", "").rstrip("]")
                 for each in fields(self) if getattr(self, each.name) is not None}
        return {name: _PER[kind] for name, kind in kinds.items() if kind in _PER}

    def _alike(self, per: str) -> Tuple[str, ...]:
        same = ("row", *self._same_as_rows)
        return same if per in same else (per,)

    def _arrays(self, per: str) -> Arrays:
        return {name: getattr(self, name) for name, place in self._places().items()
                if place in self._alike(per)}

    def _carried(self, per: str) -> Arrays:
        alike = self._alike(per)
        return {**(self.point_data if "position" in alike else {}),
                **(self.cell_data if "cell" in alike else {})}

    def _frame_arrays(self, per: str) -> Arrays:
        """The table's own part of a data frame."""
        return self._arrays(per)

    def _columns(self, per: str) -> Arrays:
        carried: Arrays = {}
        for name, values in self._carried(per).items():
            carried = _columns.joined(carried, _columns.components(
                name, values, self.component_names.get(name, ())))
        return _columns.joined(_columns.own_columns(self._frame_arrays(per)), carried)

    def _records(self, per: str = "row") -> Iterator[Dict[str, Any]]:
        columns = self._columns(per)
        return (dict(zip(columns, row)) for row in zip(*(a.tolist() for a in columns.values())))

    def _find(self, name: str) -> Tuple[str, np.ndarray]:
        """An array or a column by its name, and what it has a row for."""
        for arrays in self._arrays, self._carried, self._columns:
            for per in self._sizes():
                if name in (found := arrays(per)):
                    return per, found[name]
        names = [*self._places(), *self.point_data, *self.cell_data]
        raise KeyError(f"{type(self).__name__} has no array {name!r}. Give one of {names}.")

    def _row(self, row: int) -> Any:
        return next(iter(self[row:row + 1]))

    def _per(self, values: np.ndarray, what: str, error: type) -> str:
        """What an array has a value for. Rows win where that is in doubt."""
        sizes = {per: size for per, size in self._sizes().items() if per not in self._same_as_rows}
        for per, size in sizes.items():
            if values.shape == (size,):
                return per
        raise error(f"{what} has the shape {values.shape}. Give a value for each of the " +
                    ", or of the ".join(f"{size} {self._noun if per == 'row' else per + 's'}"
                                        for per, size in sizes.items()) + ".")

    def _kept_by(self, key: object) -> Kept:
        if isinstance(key, slice):
            return self._kept("row", np.arange(len(self))[key])
        # np.nonzero gives its numbers in a tuple.
        given = np.asarray(key[0] if isinstance(key, tuple) and len(key) == 1 else key)
        if given.dtype == bool:
            return self._kept(self._per(given, "The mask", IndexError), np.flatnonzero(given))
        if given.ndim != 1 or (given.size and given.dtype.kind not in "iu") or (
                isinstance(key, tuple) and len(key) != 1):
            raise IndexError("A table takes a mask, a list of row numbers, a slice, one number or "
                             "the name of an array. For more, index its arrays or its to_pandas().")
        return self._kept("row", np.arange(len(self))[given.astype(np.intp)])

    def _kept(self, per: str, numbers: np.ndarray) -> Kept:
        """For these rows, positions or cells."""
        return Kept(numbers, numbers, numbers, {})

    def _take(self: SomeRows, kept: Kept) -> SomeRows:
        table = copy.copy(self)
        for name, per in self._places().items():
            setattr(table, name, getattr(self, name)[getattr(kept, per)])
        vars(table).update(kept.links)
        table.point_data = {name: each[kept.position] for name, each in self.point_data.items()}
        table.cell_data = {name: each[kept.cell] for name, each in self.cell_data.items()}
        table._extras.labels = self._labels()[kept.row]
        return table


class Result(Plottable):
    """Several tables. The first is the one that `to_pandas` gives, and that a mask refers to."""

    def _tables(self) -> Dict[str, Rows]:
        return {name: each for name, each in vars(self).items() if isinstance(each, Rows)}

    def _first(self) -> Tuple[str, Rows]:
        return next(iter(self._tables().items()))

    def __getitem__(self: SomeResult, key: Selector) -> SomeResult:
        """The result with only these rows of its first table, and the lines that go with them."""
        name, first = self._first()
        if np.isscalar(key):
            raise TypeError(f"A {type(self).__name__} takes a mask, row numbers or a slice of its "
                            f"{name}. For more, index one of {', '.join(self._tables())}.")
        result, rows = copy.copy(self), first._take(first._kept_by(key))
        setattr(result, name, rows)
        for name, mask in self._belonging_to(rows).items():
            setattr(result, name, getattr(self, name)[mask])
        return result

    def _belonging_to(self, rows: Any) -> Arrays:
        """Masks of the other tables, for a selection of the first."""
        return {}

    def to_pandas(self) -> DataFrame:
        """That of the first table. Each of the others has its own."""
        return self._first()[1].to_pandas()

    def to_pyvista(self) -> MultiBlock:
        """A block for each table that has positions, under its name."""
        blocks: MultiBlock = library("pyvista", "to_pyvista()").MultiBlock({
            name: table.to_pyvista() for name, table in self._tables().items()
            if "position" in table._sizes()})
        return blocks

    def __repr__(self) -> str:
        tables = self._tables()
        lines = [f"{name}: {table._summary()}" for name, table in tables.items()]
        others = _listed({name: each for name, each in vars(self).items() if name not in tables})
        return "\n  ".join([f"<{type(self).__name__}", *lines, f"and {', '.join(others)}>"])
