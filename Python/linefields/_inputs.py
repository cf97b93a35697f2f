"""From the arguments of a call to the options and an input of the library."""

from __future__ import annotations

from typing import Any, Dict, List, Mapping, Optional, Set, Tuple

import numpy as np

from . import _cells, _mistakes
from ._given_mesh import GivenMesh
from ._handles import Context, Input, numbers_of, table_of
from ._library import AUXILIARY, CELLS, PLAIN, POINTS
from ._masks import is_flags, mask_values, place_of_mask
from ._meshes.kinds import is_mesh
from ._meshes.surface import chosen_arrays
from ._wording import camel_case, in_python_terms
from .results import DiscreteLineField

#: The arguments that are no options of the library.
_NO_OPTIONS = ("points", "cells", "field", "times", "seed_source", "local_axes", "pixel_size",
               "origin", "progress", "mask_array")
#: The first axes of an array on POINTS, and of one on CELLS.
Shapes = Dict[int, Tuple[int, ...]]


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


def _positions(value: object, name: str, context: Context) -> np.ndarray:
    """As x, y, z, x, y, z and so on. The library refuses a flat list of another length."""
    if is_mesh(value):
        return GivenMesh(value, context, may_be_empty=True).positions()
    array = numbers_of(value, name)
    if array.shape == (2,) or (array.ndim == 2 and array.shape[1] == 2):
        return np.pad(array.reshape(-1, 2), [(0, 0), (0, 1)])
    if array.ndim != 1 and array.shape[1:] != (3,):
        raise ValueError(f"{name} has the shape {array.shape}. Give n x 3 or n x 2 positions.")
    return array


class Inputs:
    """Makes them from arrays, from an image, or from the mesh of another library."""

    def __init__(self, options: Mapping[str, Any]) -> None:
        self._options = {key: value for key, value in options.items() if value is not None}
        if "periodic" in self._options:
            self._options["periodic"] = _axes(self._options["periodic"])
        self.context = Context(in_python_terms)
        self.context.progress = self._options.get("progress")
        #: That of the input's point arrays, before their components.
        self.shape: Tuple[int, ...] = ()
        #: The arrays of the field, and their first axes.
        self.arrays: Dict[str, np.ndarray] = {}
        self.rows: Tuple[int, ...] = ()
        #: The last input, and the mesh of another library that it was made from, if any.
        self.source: Input
        self.given: Optional[GivenMesh] = None
        self._told: Set[str] = set()

    def mesh(self, points: object, cells: object) -> Input:
        """Without a field. Sets the options too."""
        if is_mesh(points) and cells is None:
            return self._read(points, None).surface.source
        xyz = self._points(points, cells)
        corners = numbers_of(cells, "cells")
        _mistakes.refuse_counted_faces(corners, len(xyz))
        table_of(corners, "cells", (3, 4), "the point numbers of triangles or of quads")
        _mistakes.refuse_tetrahedra(xyz, corners)
        source = self._input()
        source.set_mesh(xyz, corners)
        return source

    def field(self, points: object, cells: object, field: object, mask: object = None) -> Input:
        """Sets the options too. `mask` takes the place of the option mask_array."""
        mask = self._options.get("mask_array") if mask is None else mask
        if mask is None and np.any(self._options.get("mask_below", 0)):
            raise ValueError("mask_below has no values to compare. Give mask_array too.")
        if points is None and cells is None and is_mesh(field):
            points, field = field, None
        if is_mesh(points):
            if cells is not None and field is not None:
                raise ValueError("A mesh has its own cells. Give only the mesh and its field.")
            cells, field = None, cells if field is None else field
        elif cells is None and field is None:
            points, field = None, points

        self.given, self.arrays = None, {}
        if is_mesh(points) and (field is None or isinstance(field, str)):
            self.source = self._among_own_arrays(points, field, mask)
        elif field is None:
            for name, value in ("points", points), ("cells", cells):
                if value is not None:
                    numbers_of(value, name)
            raise ValueError("There is no field. Give a mesh of PyVista, VTK or meshio; or points, "
                             "cells and a field; or an image.")
        elif isinstance(field, DiscreteLineField) or self._is("field_type", "matching"):
            self.source = self._matching(points, cells, field)
        else:
            self.source = self._of_values(points, cells, field, mask)
        return self.source

    def _read(self, mesh: object, field_type: Optional[str]) -> GivenMesh:
        self._refuse_pixels()
        self.set_options()
        self.given = GivenMesh(mesh, self.context)
        self.given.read(field_type)
        self.shape = (self.given.sizes[POINTS],)
        return self.given

    def _among_own_arrays(self, mesh: object, name: Optional[str], mask: object) -> Input:
        """The library chooses the field, as it does for a filter."""
        self.context.set("Field", name or "")
        # Those of the step before are not among the arrays yet.
        self.context.set("MaskArray", "")
        self.context.set("LocalAxes", "")
        given = self._read(mesh, str(self._options.get("field_type", "auto")).lower())
        source = given.surface.source
        if mask is not None or "local_axes" in self._options:
            place, _ = chosen_arrays(self.context, source)
            self._add_extras(source, mask, _shapes_of(given), place)
        return source

    def _of_values(self, points: object, cells: object, field: object, mask: object) -> Input:
        given = ({str(name): values for name, values in field.items()}
                 if isinstance(field, Mapping) else {"field": field})
        is_entry = isinstance(mask, str) and isinstance(field, Mapping) and mask in given
        if isinstance(mask, str) and not is_entry and not is_mesh(points):
            raise ValueError(f"The field has no entry {mask!r}. Give mask_array the values "
                             "themselves, or the field as a dict with that key.")
        # The mask is no part of the field, unless it is the only entry.
        left_out = mask if is_entry and len(given) > 1 else None
        arrays = {name: self._numbers(given[name], name) for name in given if name != left_out}
        if not arrays:
            raise ValueError("The field is an empty dict. Give it an array for each component.")
        name, first = next(iter(arrays.items()))
        is_image = points is None and cells is None
        if is_image:
            source, place, shapes = self._image(name, first)
        else:
            source = self.mesh(points, cells)
            shapes = _shapes_of(self.given) if self.given else {
                POINTS: self.shape, CELLS: (len(np.asarray(cells)),)}
            place = self._place(name, first, shapes)

        rows = self.rows = shapes[place]
        self.arrays = {name: arrays[name] if name in arrays else np.asanyarray(given[name])
                       for name in given}
        widths = [self._add(source, name, place, values, rows) for name, values in arrays.items()]
        if self.given is not None:
            # If a namesake were carried along, region_table would take it for the field.
            for each in arrays:
                self.given.surface.arrays[place].pop(each, None)
        if len(arrays) == 1:
            self.context.set("Field", name)
        if widths == [1] and self._is("field_type", "auto") and not self._options.get("components"):
            self.context.set("FieldType", "Angle")
            if is_image and "angle_scale" not in self._options and _mistakes.is_picture(
                    first.reshape(rows)):
                self._warn_once(f"{name} {_mistakes.PICTURE}")
        self._add_extras(source, given[str(mask)] if is_entry else mask, shapes, place)
        return source

    def _numbers(self, values: object, name: str) -> np.ndarray:
        is_binary = self._is("field_type", "texture") and getattr(values, "dtype", None) == bool
        return numbers_of(np.asanyarray(values, np.uint8) if is_binary else values, name)

    def _add_extras(self, source: Input, mask: object, shapes: Shapes, place: int) -> None:
        """The mask and the local axes. The field is at `place`."""
        if mask is not None:
            where = place
            if self.given is not None and isinstance(mask, str):
                where, mask = self.given.named(mask, "mask_array", [place, POINTS, CELLS])
            values = mask_values(mask)
            self._add_mask(source, values, place_of_mask(values, shapes, where))
        if "local_axes" in self._options:
            given = self._options["local_axes"]
            if self.given is not None and isinstance(given, str):
                place, given = self.given.named(given, "local_axes", [place, POINTS, CELLS])
            axes, rows = numbers_of(given, "local_axes"), shapes[place]
            if axes.shape[len(rows):] in [(2, 3), (3, 3)]:
                axes = axes.reshape(*axes.shape[:-2], 3 * axes.shape[-2])
            name = self._free_name("local_axes")
            self._add(source, name, place, axes, rows, AUXILIARY if self.given else PLAIN)
            self.context.set("LocalAxes", name)

    def _free_name(self, name: str) -> str:
        taken = {*self.arrays}.union(*(self.given.surface.arrays if self.given else []))
        while name in taken:
            name += "_"
        return name

    def _on_surface(self, values: np.ndarray, place: int) -> np.ndarray:
        return values if self.given is None else self.given.on_surface(values, place)

    def _add(self, source: Input, name: str, place: int, values: np.ndarray, rows: Tuple[int, ...],
             role: int = PLAIN) -> int:
        """Adds an array whose first axes should be `rows`. Returns its number of components."""
        each = values.shape[len(rows):]
        is_matrix = each in [(2, 2), (3, 3)]
        if values.shape[:len(rows)] != rows or (len(each) > 1 and not is_matrix):
            size = ", ".join(map(str, rows))
            raise ValueError(
                f"{name} has the shape {values.shape}. Give ({size}) angles, ({size}, k) "
                f"components, or ({size}, 2, 2) or ({size}, 3, 3) matrices.")
        axes = "XYZ"[:each[0]] if is_matrix else ""
        width = int(np.prod(each))
        table = self._on_surface(values.reshape(int(np.prod(rows)), width), place)
        source.add_array(name, place, table, [a + b for a in axes for b in axes], role)
        return width

    def set_options(self) -> None:
        if self.context.progress is not None and not callable(self.context.progress):
            raise ValueError("progress cannot be called. Give a function of one number.")
        for name, value in self._options.items():
            if name in ("keep_near", "remove_near", "fixed_points"):
                self.context.set(camel_case(name), _positions(value, name, self.context))
            elif name not in _NO_OPTIONS:
                self.context.set(camel_case(name), value)

    def _add_mask(self, source: Input, values: np.ndarray, place: int) -> None:
        # Not under its own key, which the library might take for that of a component.
        name = self._free_name("mask_array")
        source.add_array(name, place, self._on_surface(values.reshape(-1), place), role=AUXILIARY)
        self.context.set("MaskArray", name)
        self.context.set("MaskAssociation", "Points" if place == POINTS else "Cells")
        if "mask_below" not in self._options and is_flags(values):
            self._warn_once("mask_array makes no holes, since its zeros are not below mask_below. "
                            "To make them holes, set mask_below=0.5, or give booleans.")

    def _warn_once(self, warning: str) -> None:
        """Each step of a tracker would say the same."""
        if warning not in self._told:
            self._told.add(warning)
            self.context.warnings.append(warning)

    def _input(self) -> Input:
        self.set_options()
        return Input(self.context)

    def _refuse_pixels(self) -> None:
        if "pixel_size" in self._options or "origin" in self._options:
            raise ValueError("pixel_size and origin are for images that are arrays. Move the "
                             "points instead.")

    def _points(self, points: object, cells: object) -> np.ndarray:
        self._refuse_pixels()
        if points is not None:
            numbers_of(points, "points")
        if points is None or cells is None:
            raise ValueError("A mesh needs both points and cells. An image needs neither.")
        xyz = table_of(points, "points", (2, 3), "the coordinates of each point")
        self.shape = (len(xyz),)
        return xyz

    def _matching(self, points: object, cells: object, field: object) -> Input:
        source = self._input()
        if "local_axes" in self._options:
            raise ValueError("A matching has no components to refer to axes. Leave local_axes out.")
        if "mask_array" in self._options:
            raise ValueError("A matching cannot have holes cut into it. Leave mask_array out, or "
                             "give it to discrete_line_field.")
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

    def _image(self, name: str, values: np.ndarray) -> Tuple[Input, int, Shapes]:
        if values.ndim < 2:
            raise ValueError(f"{name} has the shape {values.shape}, which is no image. Give "
                             "(rows, columns), or more axes for components; or give a mesh too.")
        if values.shape[2:] not in [(2, 2), (3, 3)]:
            self._refuse_components_first(name, values, 2, is_readable=values.ndim == 3)
        source = self._input()
        rows, columns = self.shape = tuple(n + self._is_on_cells() for n in values.shape[:2])
        source.set_image(columns, rows, _pair(self._options.get("pixel_size", 1), "pixel_size"),
                         _pair(self._options.get("origin", 0), "origin"))
        shapes: Shapes = {POINTS: self.shape, CELLS: (rows - 1, columns - 1)}
        return source, CELLS if self._is_on_cells() else POINTS, shapes

    def _refuse_components_first(self, name: str, values: np.ndarray, axes: int,
                                 is_readable: bool = False) -> None:
        _mistakes.refuse_components_first(name, values.shape, axes, is_readable,
                                          str(self._options.get("components", "")))

    def _place(self, name: str, values: np.ndarray, shapes: Shapes) -> int:
        fitting = [place for place, shape in shapes.items() if values.shape[:1] == shape]
        if not fitting and values.shape[-1:] in shapes.values():
            self._refuse_components_first(name, values, 1)
        if not self._is("field_association", "auto"):
            return CELLS if self._is_on_cells() else POINTS
        if not fitting:
            raise ValueError(f"{name} has the shape {values.shape}. Give a row for each of the "
                             f"{shapes[POINTS][0]} points, or of the {shapes[CELLS][0]} cells.")
        if len(fitting) > 1:
            self._warn_once(
                "There are as many points as cells, and the field was taken to be on the points. "
                "To confirm or change that, set field_association.")
        return fitting[0]


def _shapes_of(mesh: GivenMesh) -> Shapes:
    return {place: (mesh.sizes[place],) for place in (POINTS, CELLS)}
