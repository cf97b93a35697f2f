"""The handles of the C interface as objects. Names are still those of ParaView."""

from __future__ import annotations

import ctypes
import os
from typing import Any, Callable, Dict, Generator, List, Optional, Sequence, Tuple

import numpy as np

from . import _library as lib
from . import results
from ._library import functions
from ._meshes.kinds import is_mesh

#: By place and name.
Table = Dict[Tuple[int, str], np.ndarray]
Tables = Dict[str, Table]


class Handle:
    def __init__(self, kind: str, address: Optional[int] = None, uses: object = None) -> None:
        """Owns the handle at `address`, or a new one. `uses` is kept alive as long."""
        self._free, self.kind = functions[kind + "_free"], kind
        self._as_parameter_ = ctypes.c_void_p(address or functions[kind + "_new"]())
        self.uses = uses
        if not self._as_parameter_:
            raise MemoryError()

    def __del__(self) -> None:
        # Ctrl-C may have stopped __init__.
        self._free(getattr(self, "_as_parameter_", None))


class _Memory:
    """One array of a result, which is freed with the last view of it."""

    def __init__(self, result: Handle, index: int, view: lib.View, code: str) -> None:
        self._release, self._result, self._index = functions["result_release"], result, index
        self.__array_interface__ = {"version": 3, "data": (view.data, False),
                                    "shape": (view.rows, view.columns),
                                    "typestr": np.dtype(code).str}

    def __del__(self) -> None:
        self._release(self._result, self._index)


def _tables(result: Handle) -> Tables:
    tables: Tables = {}
    column, index = lib.Column(), 0
    while functions["result_get"](result, index, column):
        view = column.values
        is_text = view.type == len(lib.TYPES)
        code = "u1" if is_text else lib.TYPES[view.type]
        array = (np.asarray(_Memory(result, index, view, code)) if view.rows
                 else np.empty((0, view.columns), code))
        if is_text:
            array = _decoded(array)
        elif view.columns == 1:
            array = array[:, 0]
        tables.setdefault(column.table.decode(), {})[column.place, column.name.decode()] = array
        index += 1
    return tables


def _decoded(chars: np.ndarray) -> np.ndarray:
    width = chars.shape[1]
    if (chars < 128).all():
        # Far quicker than to decode each row.
        return chars.astype(np.uint32).view(f"U{width}")[:, 0]
    return np.char.decode(chars.view(f"S{width}")[:, 0], "utf-8", "surrogateescape")


def _encoded(text: str) -> bytes:
    return text.encode("utf-8", "surrogateescape")


def _refuse_others(value: object, name: str) -> None:
    """Objects of which NumPy would make an array of one, or a wrong one."""
    kind = type(value).__name__
    if isinstance(value, (str, os.PathLike)):
        raise ValueError(
            f"{name} is {str(value)!r}, and no array. A name selects an array of a mesh, which "
            "then comes first. To read a file, call pyvista.read or meshio.read; they come with "
            "`pip install pyvista` and `pip install meshio`.")
    if is_mesh(value):
        raise ValueError(f"{name} is a {kind}, and no array. A mesh goes first, and alone: it "
                         "takes the place of both points and cells.")
    if isinstance(value, (list, tuple)) and any(map(is_mesh, value[:1])):
        raise ValueError(f"{name} is a {kind} of meshes. For time steps, call track; for the parts "
                         "of one surface, give pyvista.MultiBlock(meshes).")
    may_be_array = value is None or any(hasattr(value, each) for each in (
        "__array__", "__array_interface__", "__len__", "__float__", "imag"))
    cure = ("Give its output, after Update()." if hasattr(value, "GetOutputDataObject") else
            "Give the to_pyvista() of a surface, or its positions, triangles and an array."
            if isinstance(value, results.Table) else
            "" if may_be_array else "Give arrays, or a mesh of PyVista, VTK or meshio.")
    if cure:
        raise ValueError(f"{name} is a {kind}, which is no array and no mesh. {cure}")


def numbers_of(value: object, name: str) -> np.ndarray:
    """An array that the library can read. It is the caller's own wherever that is possible."""
    if not isinstance(value, np.ndarray):
        _refuse_others(value, name)
    try:
        array: np.ndarray = np.asanyarray(value)
    except (ValueError, TypeError) as error:
        raise ValueError(f"{name} is no array: {error}") from None
    if array.dtype.kind not in "fiu":
        cure = (" For q = XX + i XY, give np.stack([q.real, q.imag], -1) and components='XX XY', "
                "with traceless=True." if array.dtype.kind == "c" else "")
        raise ValueError(f"{name} holds values of type {array.dtype}. Give real numbers.{cure}")
    if array.dtype.str[1:] not in lib.TYPES:
        array = array.astype(np.float32 if array.itemsize < 4 else np.float64)
    if np.ma.is_masked(array):
        array = np.ma.filled(array if array.dtype.kind == "f" else array.astype(float), np.nan)
    return np.asarray(array, array.dtype.newbyteorder("="))


def table_of(value: object, name: str, widths: Tuple[int, ...], what: str) -> np.ndarray:
    array = numbers_of(value, name)
    if array.ndim != 2 or array.shape[1] not in widths:
        shapes = " or ".join(f"(n, {width})" for width in widths)
        is_turned = array.ndim == 2 and len(array) in widths
        raise ValueError(f"{name} has the shape {array.shape}. Give {shapes}: {what}."
                         + (" If those are its columns, transpose it." if is_turned else ""))
    return array


def view_of(array: Optional[np.ndarray]) -> Optional[lib.View]:
    """For a result of numbers_of with one or two axes, which must outlive the view."""
    if array is None:
        return None
    table = array[:, None] if array.ndim == 1 else array
    return lib.View(table.ctypes.data, lib.TYPES.index(table.dtype.str[1:]),
                    *table.shape, *table.strides)


class Context(Handle):
    """Options, and the calls that use them. Each call adds to `warnings`."""

    def __init__(self, reword: Callable[[str], str] = str) -> None:
        super().__init__("context")
        self.warnings: List[str] = []
        #: What it raises stops the call.
        self.progress: Optional[Callable[[float], object]] = None
        #: The part of the whole progress that a call makes.
        self.share: Tuple[float, float] = (0, 1)
        #: The options that have been set.
        self.settings: Dict[str, object] = {}
        self._reword = reword

    def set(self, option: str, value: object) -> None:
        if isinstance(value, str):
            self.call("set_text", _encoded(option), _encoded(value))
        else:
            self._set_numbers(option, value)
        self.settings[option] = value

    def _set_numbers(self, option: str, value: object) -> None:
        try:
            given = np.asarray(value)
        except ValueError:
            given = np.asarray(None)
        if given.dtype.kind not in "fiub":
            raise ValueError(f"{self._reword(option)} cannot be {value!r}. Give numbers or a text.")
        numbers = (ctypes.c_double * given.size)(*given.astype(float).flat)
        self.call("set_numbers", _encoded(option), numbers, given.size)

    def call(self, name: str, *arguments: Any) -> None:
        """Raises what the function reports, or what was raised while it ran."""
        raised: List[BaseException] = []
        watcher = _watch(self.progress, self.share, raised)
        next(watcher)
        callback = lib.Progress(watcher.send)
        functions["set_progress"](self, callback, None)
        status = functions[name](self, *arguments)
        watcher.close()
        if raised:
            raise raised.pop()
        index = 0
        while (warning := functions["warning"](self, index)) is not None:
            self.warnings.append(self._message(warning))
            index += 1
        if status != lib.OK:
            kinds = {lib.BAD_INPUT: ValueError, lib.TOO_LARGE: ValueError,
                     lib.OUT_OF_MEMORY: MemoryError}
            raise kinds.get(status, RuntimeError)(self._message(functions["error"](self)))

    def _message(self, text: bytes) -> str:
        return self._reword(text.decode(errors="replace"))

    def _make(self, kind: str, name: str, *arguments: Any, uses: object = None) -> Handle:
        address = ctypes.c_void_p()
        try:
            self.call(name, *arguments, ctypes.byref(address))
        except BaseException:
            # Ctrl-C may come after the work is done.
            functions[kind + "_free"](address)
            raise
        return Handle(kind, address.value, uses)

    def read(self, source: Input) -> Handle:
        """The field of an input."""
        return self._make("field", "field_read", source, uses=source)

    def compute(self, name: str, *arguments: Any) -> Tables:
        return _tables(self._make("result", name, *arguments))

    def is_current(self, kept: Handle) -> bool:
        """Whether a field or a tracker would be the same with the options as they are now."""
        return bool(functions[kept.kind + "_is_current"](self, kept))

    def region_table(self, regions: Input, region_field: Optional[str],
                     pieces: Optional[np.ndarray] = None) -> Tables:
        text = None if region_field is None else _encoded(region_field)
        return self.compute("region_table", regions, text, view_of(pieces))

    def dxf(self, lines: Input, layers: Optional[Sequence[Optional[str]]]) -> bytes:
        texts = None if layers is None else (ctypes.c_char_p * len(layers))(
            *[None if text is None else _encoded(text) for text in layers])
        return self.compute("dxf", lines, texts)["DXF"][lib.STRUCTURE, "Bytes"].tobytes()


def _watch(progress: Optional[Callable[[float], object]], share: Tuple[float, float],
           raised: List[BaseException]) -> Generator[int, float, None]:
    """Takes the library's reports, and so lets Python handle signals such as Ctrl-C.

    A function would not do: a signal is handled as it starts, before any `try`, and ctypes then
    drops the exception. A generator resumes inside its `try`.
    """
    try:
        while True:
            fraction = yield 1
            if progress is not None:
                progress((1 - fraction) * share[0] + fraction * share[1])
    except GeneratorExit:
        return
    except BaseException as error:
        raised.append(error)
    while True:
        yield 0


class Input(Handle):
    """A mesh and its arrays, all from numbers_of. It keeps them alive."""

    def __init__(self, context: Context) -> None:
        super().__init__("input")
        self._context = context
        #: The name and the arguments of each call so far, with which it can be made again.
        self.calls: List[Tuple[str, Tuple[Any, ...]]] = []

    def set_mesh(self, points: np.ndarray, cells: np.ndarray) -> None:
        self.calls.append(("set_mesh", (points, cells)))
        self._context.call("input_set_mesh", self, view_of(points), view_of(cells))

    def set_faces(self, points: np.ndarray, nodes: np.ndarray, offsets: np.ndarray,
                  types: Optional[np.ndarray], solids: Optional[np.ndarray]) -> None:
        arrays = points, nodes, offsets, types, solids
        self.calls.append(("set_faces", arrays))
        self._context.call("input_set_faces", self, *map(view_of, arrays))

    def set_image(self, columns: int, rows: int, spacing: Sequence[float],
                  origin: Sequence[float]) -> None:
        self.calls.append(("set_image", (columns, rows, spacing, origin)))
        pair = ctypes.c_double * 2
        self._context.call("input_set_image", self, columns, rows, pair(*spacing), pair(*origin))

    def add_array(self, name: str, place: int, values: np.ndarray,
                  components: Sequence[str] = (), role: int = lib.PLAIN) -> None:
        self.calls.append(("add_array", (name, place, values, components, role)))
        names = (ctypes.c_char_p * len(components))(*map(_encoded, components))
        self._context.call("input_add_array", self, _encoded(name), place, role,
                           view_of(values), names if components else None)
