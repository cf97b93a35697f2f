"""One call of a public function: from its arguments to the C interface, and its messages back."""

from __future__ import annotations

import difflib
import re
import warnings
from contextlib import contextmanager
from typing import Any, Dict, Iterator, List, Mapping, Tuple

import numpy as np

from ._handles import Context, Input, numbers_of
from ._library import CELLS, POINTS
from .options import Options

#: Those that the library does not get as they are.
_OWN_OPTIONS = ("local_axes", "pixel_size", "origin", "progress")
#: A quotation, or else the name of one of ParaView's properties.
_PROPERTY = re.compile(r"(?<!\w)'[^']*'|\b(?!ParaView|CalculiX)"
                       r"((?:[A-Z][a-z]+){2,}|Field|Components|Traceless|Periodic|Spacing|"
                       r"Eigenline)\b")


class LineFieldWarning(UserWarning):
    """The result is usable, but rests on a guess or is not quite what was asked for."""


def snake_case(name: str) -> str:
    return re.sub(r"(?<=[a-z]) ?(?=[A-Z])", "_", name).lower()


def _in_python_terms(message: str) -> str:
    return _PROPERTY.sub(lambda found: snake_case(found[1]) if found[1] else found[0], message)


def table_of(value: object, name: str, widths: Tuple[int, ...], what: str) -> np.ndarray:
    array = numbers_of(value, name)
    if array.ndim != 2 or array.shape[1] not in widths:
        shapes = " or ".join(f"(n, {width})" for width in widths)
        raise ValueError(f"{name} has the shape {array.shape}. Give {shapes}: {what}.")
    return array


def _pair(value: object, name: str) -> List[float]:
    array = numbers_of(value, name)
    if array.shape not in [(), (2,)]:
        raise ValueError(f"{name} has the shape {array.shape}. Give one number, or x and y.")
    return [float(x) for x in np.broadcast_to(array, 2)]


class Run:
    """A context manager. It gives the warnings at its end, also if the call fails."""

    def __init__(self, shared: Mapping[str, Any], **own: Any) -> None:
        for name in shared:
            if name not in Options.__annotations__:
                close = difflib.get_close_matches(name, [*Options.__annotations__, *own], 1)
                raise TypeError(f"This function has no option {name!r}. " + (
                    f"Did you mean {close[0]!r}?" if close else "See help(linefields.Options)."))
        self._options = {key: value for key, value in {**shared, **own}.items()
                         if value is not None}
        self.context = Context(_in_python_terms)
        self.context.progress = self._options.get("progress")
        #: That of the input's point arrays, before their components.
        self.shape: Tuple[int, ...] = ()
        self._has_told_of_place = False

    def __enter__(self) -> Run:
        return self

    def __exit__(self, *raised: object) -> None:
        for message in dict.fromkeys(self.context.warnings):
            warnings.warn(message, LineFieldWarning, stacklevel=3)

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
        if "pixel_size" in self._options or "origin" in self._options:
            raise ValueError("pixel_size and origin are for images. Move the points instead.")
        if points is None or cells is None:
            raise ValueError("A mesh needs both points and cells. An image needs neither.")
        xyz = table_of(points, "points", (2, 3), "the coordinates of each point")
        corners = table_of(cells, "cells", (3, 4), "the point numbers of triangles or of quads")
        source = self._input()
        source.set_mesh(xyz, corners)
        self.shape = (len(xyz),)
        return source

    def field(self, points: object, cells: object, field: object) -> Input:
        """Sets the options too."""
        if cells is None and field is None:
            points, field = None, points
        if field is None:
            raise ValueError("There is no field. Give points, cells and a field, or an image.")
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

        widths = [_add(source, name, place, values, rows) for name, values in arrays.items()]
        if len(arrays) == 1:
            self.context.set("Field", name)
        if widths == [1] and self._is_auto("field_type") and not self._options.get("components"):
            self.context.set("FieldType", "Angle")
        if "local_axes" in self._options:
            axes = numbers_of(self._options["local_axes"], "local_axes")
            if axes.shape[len(rows):] in [(2, 3), (3, 3)]:
                axes = axes.reshape(*axes.shape[:-2], 3 * axes.shape[-2])
            _add(source, "local_axes", place, axes, rows)
            self.context.set("LocalAxes", "local_axes")
        return source

    def _input(self) -> Input:
        if self.context.progress is not None and not callable(self.context.progress):
            raise ValueError("progress cannot be called. Give a function of one number.")
        for name, value in self._options.items():
            if name not in _OWN_OPTIONS:
                self.context.set(name.title().replace("_", ""), value)
        return Input(self.context)

    def _is_auto(self, option: str) -> bool:
        return str(self._options.get(option, "auto")).lower() == "auto"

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
        if not self._is_auto("field_association"):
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
