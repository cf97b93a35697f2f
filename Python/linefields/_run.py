"""One call of a public function: from its arguments to the C interface, and its messages back."""

from __future__ import annotations

import difflib
import inspect
import warnings
from contextlib import contextmanager
from typing import Any, Dict, Iterator, List, Mapping, Tuple

import numpy as np

from . import _cells
from ._handles import Context, Input, numbers_of, table_of
from ._library import CELLS, POINTS
from ._wording import camel_case, in_python_terms
from .options import Options
from .results import DiscreteLineField

#: The arguments that are no options of the library.
_NO_OPTIONS = ("points", "cells", "field", "times", "seed_source", "local_axes", "pixel_size",
               "origin", "progress")


class LineFieldWarning(UserWarning):
    """The result is usable, but rests on a guess or is not quite what was asked for."""


def _callers_level() -> int:
    """The stacklevel of the first frame outside the package."""
    frame, level = inspect.currentframe(), 0
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level


def _pair(value: object, name: str) -> List[float]:
    array = numbers_of(value, name)
    if array.shape not in [(), (2,)]:
        raise ValueError(f"{name} has the shape {array.shape}. Give one number, or x and y.")
    return [float(x) for x in np.broadcast_to(array, 2)]


def _axes(periodic: object) -> object:
    """As three switches. What cannot be made so is left for the library to refuse."""
    if isinstance(periodic, (bool, int, np.bool_)):
        return [periodic] * 3
    is_pair = isinstance(periodic, (tuple, list, np.ndarray)) and np.shape(periodic) == (2,)
    return [*np.asarray(periodic), False] if is_pair else periodic


class Run:
    """A context manager. It gives the warnings at its end, also if the call fails."""

    def __init__(self, arguments: Mapping[str, Any]) -> None:
        """Takes the `locals()` that a function starts with, so that it names each option once."""
        own = dict(arguments)
        shared = own.pop("options", {})
        for name in shared:
            if name not in Options.__annotations__:
                close = difflib.get_close_matches(name, [*Options.__annotations__, *own], 1)
                raise TypeError(f"This function has no option {name!r}. " + (
                    f"Did you mean {close[0]!r}?" if close else "See help(linefields.Options)."))
        self._options = {key: value for key, value in {**shared, **own}.items()
                         if value is not None}
        if "periodic" in self._options:
            self._options["periodic"] = _axes(self._options["periodic"])
        self.context = Context(in_python_terms)
        self.context.progress = self._options.get("progress")
        #: That of the input's point arrays, before their components.
        self.shape: Tuple[int, ...] = ()
        #: The arrays of the field, and their first axes.
        self.arrays: Dict[str, np.ndarray] = {}
        self.rows: Tuple[int, ...] = ()
        self._has_told_of_place = False

    def __enter__(self) -> Run:
        return self

    def __exit__(self, *raised: object) -> None:
        for message in dict.fromkeys(self.context.warnings):
            warnings.warn(message, LineFieldWarning, stacklevel=_callers_level())

    @contextmanager
    def at_step(self, step: int) -> Iterator[None]:
        """Adds the step to the messages that arise meanwhile."""
        told = self.context.warnings
        before = len(told)
        try:
            yield
        except ValueError as error:
            error.args = (f"At step {step}: {error}",)
            raise
        finally:
            told[before:] = [f"At step {step}: {message}" for message in told[before:]]

    def mesh(self, points: object, cells: object) -> Input:
        """Sets the options too."""
        xyz = self._points(points, cells)
        corners = table_of(cells, "cells", (3, 4), "the point numbers of triangles or of quads")
        source = self._input()
        source.set_mesh(xyz, corners)
        return source

    def field(self, points: object, cells: object, field: object) -> Input:
        """Sets the options too."""
        if cells is None and field is None:
            points, field = None, points
        if field is None:
            raise ValueError("There is no field. Give points, cells and a field, or an image.")
        if isinstance(field, DiscreteLineField) or self._is("field_type", "matching"):
            return self._matching(points, cells, field)
        named = field if isinstance(field, Mapping) else {"field": field}
        arrays = {str(name): numbers_of(values, str(name)) for name, values in named.items()}
        if not arrays:
            raise ValueError("The field is an empty dict. Give it an array for each component.")
        name, first = next(iter(arrays.items()))
        if points is None and cells is None:
            source, place, rows = self._image(name, first)
        else:
            source = self.mesh(points, cells)
            place, rows = self._place(name, first, len(np.asarray(cells)))

        self.arrays, self.rows = arrays, rows
        widths = [_add(source, name, place, values, rows) for name, values in arrays.items()]
        if len(arrays) == 1:
            self.context.set("Field", name)
        if widths == [1] and self._is("field_type", "auto") and not self._options.get("components"):
            self.context.set("FieldType", "Angle")
        if "local_axes" in self._options:
            axes = numbers_of(self._options["local_axes"], "local_axes")
            if axes.shape[len(rows):] in [(2, 3), (3, 3)]:
                axes = axes.reshape(*axes.shape[:-2], 3 * axes.shape[-2])
            _add(source, "local_axes", place, axes, rows)
            self.context.set("LocalAxes", "local_axes")
        return source

    def set_options(self) -> None:
        if self.context.progress is not None and not callable(self.context.progress):
            raise ValueError("progress cannot be called. Give a function of one number.")
        for name, value in self._options.items():
            if name not in _NO_OPTIONS:
                self.context.set(camel_case(name), value)

    def _input(self) -> Input:
        self.set_options()
        return Input(self.context)

    def _points(self, points: object, cells: object) -> np.ndarray:
        if "pixel_size" in self._options or "origin" in self._options:
            raise ValueError("pixel_size and origin are for images. Move the points instead.")
        if points is None or cells is None:
            raise ValueError("A mesh needs both points and cells. An image needs neither.")
        xyz = table_of(points, "points", (2, 3), "the coordinates of each point")
        self.shape = (len(xyz),)
        return xyz

    def _matching(self, points: object, cells: object, field: object) -> Input:
        source = self._input()
        if "local_axes" in self._options:
            raise ValueError("A matching has no components to refer to axes. Leave local_axes out.")
        if not isinstance(field, DiscreteLineField):
            if points is None and cells is None:
                raise ValueError("A matching is no image. Give points, cells and the pairs, or the "
                                 "result of discrete_line_field.")
            _cells.set_matching(source, self._points(points, cells), cells, field)
        elif points is None and cells is None:
            _cells.set_line_field(source, self._points(field.positions, field.pairs), field)
        else:
            raise ValueError("A discrete line field has its own points and cells. Give it alone.")
        return source

    def _is(self, option: str, choice: str) -> bool:
        return str(self._options.get(option, "auto")).lower() == choice

    def _is_on_cells(self) -> bool:
        return str(self._options.get("field_association")).lower() in ("cells", "1")

    def _image(self, name: str, values: np.ndarray) -> Tuple[Input, int, Tuple[int, ...]]:
        if values.ndim < 2:
            raise ValueError(f"{name} has the shape {values.shape}, which is no image. Give "
                             "(rows, columns), or more axes for components; or give a mesh too.")
        source = self._input()
        rows, columns = self.shape = tuple(n + self._is_on_cells() for n in values.shape[:2])
        source.set_image(columns, rows, _pair(self._options.get("pixel_size", 1), "pixel_size"),
                         _pair(self._options.get("origin", 0), "origin"))
        return source, CELLS if self._is_on_cells() else POINTS, values.shape[:2]

    def _place(self, name: str, values: np.ndarray, cells: int) -> Tuple[int, Tuple[int, ...]]:
        sizes: Dict[int, Tuple[int, ...]] = {POINTS: self.shape, CELLS: (cells,)}
        if not self._is("field_association", "auto"):
            place = CELLS if self._is_on_cells() else POINTS
            return place, sizes[place]
        fitting = [place for place, size in sizes.items() if values.shape[:1] == size]
        if not fitting:
            raise ValueError(f"{name} has the shape {values.shape}. Give a row for each of the "
                             f"{self.shape[0]} points, or of the {cells} cells.")
        if len(fitting) > 1 and not self._has_told_of_place:
            self._has_told_of_place = True
            self.context.warnings.append(
                "There are as many points as cells, and the field was taken to be on the points. "
                "To confirm or change that, set field_association.")
        return fitting[0], sizes[fitting[0]]


def _add(source: Input, name: str, place: int, values: np.ndarray, rows: Tuple[int, ...]) -> int:
    """Adds an array whose first axes should be `rows`. Returns its number of components."""
    each = values.shape[len(rows):]
    is_matrix = each in [(2, 2), (3, 3)]
    if values.shape[:len(rows)] != rows or (len(each) > 1 and not is_matrix):
        size = ", ".join(map(str, rows))
        raise ValueError(f"{name} has the shape {values.shape}. Give ({size}) angles, ({size}, k) "
                         f"components, or ({size}, 2, 2) or ({size}, 3, 3) matrices.")
    axes = "XYZ"[:each[0]] if is_matrix else ""
    width = int(np.prod(each))
    source.add_array(name, place, values.reshape(int(np.prod(rows)), width),
                     [row + column for row in axes for column in axes])
    return width
