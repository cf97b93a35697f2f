"""What a result remembers of its input, so that `plot` can draw the picture or the field.

Most results are never plotted, so the field is read again only then. Until then this must cost
next to nothing. An image is therefore kept as a small copy, and a mesh as references to the
caller's arrays, which are checked for changes. Of many results, only the newest keep theirs.
"""

from __future__ import annotations

import math
import threading
import weakref
import zlib
from typing import Any, Dict, Iterator, List, Mapping, NamedTuple, Optional, Set, Tuple, TypeVar

import numpy as np

from ._handles import Context, Input
from ._library import CELLS, POINTS, STRUCTURE
from ._shapes import OnSurface
from ._tables import Result, Table

#: The methods of an Input that were called, with their arguments.
Calls = List[Tuple[str, Tuple[Any, ...]]]
SomeTable = TypeVar("SomeTable", bound=Table)

#: In bytes: an image is reduced to this, and a larger mesh is left out of a pickle.
SMALL = 2 << 20
#: What all backdrops may hold together, unless they are no more than the FEW newest.
BUDGET, FEW = 256 << 20, 4
#: Each counts as this much at least, which bounds their number.
_LEAST = 1 << 16


class Grid(NamedTuple):
    """The points of an image."""

    columns: int
    rows: int
    spacing: Tuple[float, float]
    origin: Tuple[float, float]


class Picture(NamedTuple):
    #: Rows, columns and one or three channels. The values go from 1 to 255, and 0 is a hole.
    pixels: np.ndarray
    #: The least and the greatest x, and the same for y.
    extent: Tuple[float, float, float, float]


class Field(NamedTuple):
    """A surface with an eigenvector and the anisotropy at each position."""

    positions: np.ndarray
    triangles: np.ndarray
    directions: np.ndarray
    anisotropy: np.ndarray
    #: For a texture on a mesh: its values, and whether they are per "position" or per "cell".
    grey: Optional[Tuple[np.ndarray, str]] = None


class Lost(Exception):
    """The input is no longer there. The message tells why."""


def picture_on(grid: Grid, values: np.ndarray) -> Picture:
    """`values` has the rows and columns of the grid's points or cells, and perhaps channels."""
    rows, columns = values.shape[:2]
    values = values.reshape(rows, columns, -1)
    values = values[..., :3 if values.shape[2] >= 3 else 1]
    # Means over blocks, since fine stripes would turn into false ones if pixels were skipped.
    step = min(math.ceil(math.sqrt(values.size / SMALL)), rows, columns)
    blocks = values[:rows // step * step, :columns // step * step]
    with np.errstate(all="ignore"):
        means = np.zeros((rows // step, columns // step, values.shape[2]), np.float32)
        for k in range(step * step):
            means += blocks[k // step::step, k % step::step]
        low, high = grey_range(means.reshape(-1))
        means -= low
        means *= 254 / (high - low)
        means += 1.5
        np.clip(means, 1, 255, out=means)
        pixels = np.fmax(means, 0, out=means).astype(np.uint8)
    margin = 0.5 if rows == grid.rows else 0
    (dx, dy), (x, y) = grid.spacing, grid.origin
    return Picture(pixels, (x - margin * dx, x + (blocks.shape[1] - margin) * dx,
                            y - margin * dy, y + (blocks.shape[0] - margin) * dy))


def grey_range(values: np.ndarray) -> Tuple[float, float]:
    """From black to white. A few hot pixels must not darken the rest."""
    sample = values[::len(values) // 8192 | 1]
    sample = sample[np.isfinite(sample)] if np.isfinite(sample).any() else np.zeros(1)
    low, high = (float(np.percentile(sample, share)) for share in (0.2, 99.8))
    return (low, high) if low < high else (low - 1, high + 1)


def _arrays(calls: Calls) -> Iterator[np.ndarray]:
    return (each for _, arguments in calls for each in arguments if isinstance(each, np.ndarray))


def _marks(calls: Calls) -> Iterator[object]:
    """Values that change with the arrays. Each array's second mark is safe after its first."""
    for array in _arrays(calls):
        owner: Any = array
        while isinstance(owner, np.ndarray):
            owner = owner.base
        # VTK frees the memory under a view when it resizes an array, so it is asked again.
        fresh = np.frombuffer(owner.obj, np.uint8) if isinstance(
            owner, memoryview) and owner.c_contiguous else None
        yield None if fresh is None else (fresh.ctypes.data, fresh.size)
        yield zlib.crc32(array[::len(array) // 256 | 1].tobytes())


def _on_grid(grid: Grid, place: int, values: np.ndarray) -> np.ndarray:
    return values.reshape(grid.rows - (place == CELLS), grid.columns - (place == CELLS), -1)


def _reduced(grid: Grid, calls: Calls, step: int) -> Calls:
    """A copy of each so manyth row and column."""
    columns, rows = (grid.columns - 1) // step + 1, (grid.rows - 1) // step + 1
    result: Calls = [("set_image", (columns, rows, [step * h for h in grid.spacing], grid.origin))]
    for name, place, values, *rest in (given for call, given in calls if call == "add_array"):
        if place in (POINTS, CELLS):
            whole = _on_grid(grid, place, values)
            part = (whole[::step, ::step] if place == POINTS else
                    whole[step // 2::step, step // 2::step][:rows - 1, :columns - 1])
            values = part.reshape(-1, part.shape[2])
        with np.errstate(over="ignore"):
            values = values.astype(
                np.float32 if step > 1 and values.dtype == np.float64 else values.dtype)
        result.append(("add_array", (name, place, values, *rest)))
    return result


class Backdrop:
    def __init__(self, settings: Mapping[str, object], calls: Calls, reading: Any,
                 is_array: bool) -> None:
        #: Whether the input is an image in an array, and no mesh.
        self.is_array = is_array
        #: What legends call the field.
        self.name = reading.field_array[0] if len(reading.field_array) == 1 else "field"
        self.is_minor = str(settings.get("Eigenline")).lower() in ("minor", "1")
        self.is_texture = reading.field_type == "Texture"
        self.has_directions = reading.field_type not in ("Scalar", "Matching")
        self.grid = next((Grid(*given) for call, given in calls if call == "set_image"), None)
        # The directions are drawn within the box, so it need not be periodic.
        self._settings = {name: value if isinstance(value, str) else np.array(value)
                          for name, value in settings.items() if name != "Periodic"}
        self._calls = list(calls) if self.has_directions else []
        self._picture: Optional[Picture] = None
        self._loss = ""
        if self.grid is not None and self.is_texture:
            self._picture = picture_on(self.grid, _on_grid(self.grid, *self._texture()))
            self._calls = []
        elif self.grid is not None and self.has_directions:
            self._reduce(self.grid)
        self._marks = list(_marks(self._calls))

    def blocks(self) -> Dict[int, int]:
        """The size of each array that it holds, by its address."""
        arrays = [*_arrays(self._calls), *([self._picture.pixels] if self._picture else [])]
        return {array.ctypes.data: array.nbytes for array in arrays}

    def _reduce(self, grid: Grid) -> None:
        arrays = list(_arrays(self._calls))
        step = 1 if sum(each.nbytes for each in arrays) <= SMALL else max(
            2, math.ceil(math.sqrt(4 * sum(each.size for each in arrays) / SMALL)))
        step = min(step, grid.rows - 1, grid.columns - 1)
        self._calls = _reduced(grid, self._calls, step)
        # These need the pixels that were left out.
        for name in ("KeepNear", "RemoveNear") if step > 1 else ():
            self._settings.pop(name, None)

    def _texture(self) -> Tuple[int, np.ndarray]:
        """Its place and its values."""
        return next((given[1], given[2]) for call, given in self._calls
                    if call == "add_array" and given[0] == self.name)

    def drop(self, why: str) -> None:
        if self._calls or self._picture:
            self._calls, self._picture, self._loss = [], None, why

    def __getstate__(self) -> Dict[str, Any]:
        self._check()
        if self.grid is None and sum(self.blocks().values()) > SMALL:
            return {**vars(self), "_calls": [],
                    "_loss": "A large mesh is not pickled with its result"}
        # The copies will be its own.
        return {**vars(self), "_marks": []}

    def _check(self) -> None:
        if any(now != then for now, then in zip(_marks(self._calls), self._marks)):
            self.drop("The input's arrays were changed after the call")

    def content(self) -> Picture | Field | None:
        self._check()
        calls, picture = self._calls, self._picture
        if self._loss:
            raise Lost(self._loss)
        if not calls:
            return picture
        context = Context()
        for option, value in self._settings.items():
            # The centres of quads have no value of the texture.
            if not (self.is_texture and option == "CenterQuads"):
                context.set(option, value)
        source = Input(context)
        for call, arguments in calls:
            getattr(source, call)(*arguments)
        try:
            table = context.compute("principal_directions", context.read(source))["Surface"]
        except ValueError as error:
            # A mask or the holes of an image may leave nothing of its reduced copy.
            raise Lost(f"The result's copy of the input gives no field ({error})") from None
        if len(table[STRUCTURE, "Triangles"]) == 0:
            return None
        grey = None
        if self.is_texture:
            place, values = self._texture()
            rows, per = ("Copies", "position") if place == POINTS else ("InputCells", "cell")
            grey = values.reshape(len(values), -1)[table[STRUCTURE, rows], :3].mean(axis=1), per
        return Field(table[STRUCTURE, "Positions"], table[STRUCTURE, "Triangles"],
                     table[POINTS, "MinorDirection" if self.is_minor else "MajorDirection"],
                     table[POINTS, "Anisotropy"], grey)


class _Ledger:
    """Keeps a loop that collects results from holding all of its inputs."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._entries: List[weakref.ref[Backdrop]] = []
        #: Also counts those that have died since the last look.
        self._total = 0

    def add(self, backdrop: Backdrop) -> None:
        with self._lock:
            self._entries.append(weakref.ref(backdrop))
            self._total += max(sum(backdrop.blocks().values()), _LEAST)
            if self._total <= BUDGET:
                return
            alive = [each for each in (entry() for entry in self._entries) if each is not None]
            self._entries, self._total = [], 0
            counted: Set[int] = set()
            for age, each in enumerate(reversed(alive)):
                # The results of one mesh share its arrays.
                blocks = each.blocks()
                size = max(sum(blocks[at] for at in blocks.keys() - counted), _LEAST)
                # A quarter of the budget stays free, so that the next look is some time away.
                if age >= FEW and self._total + size > BUDGET * 3 // 4:
                    each.drop("To save memory, only the newest results remember their input")
                else:
                    counted.update(blocks)
                    self._entries.append(weakref.ref(each))
                    self._total += size
            self._entries.reverse()


_ledger = _Ledger()


def with_backdrop(result: SomeTable, settings: Mapping[str, object], calls: Calls) -> SomeTable:
    """Gives the result and its tables what the library was given: its options, and its input."""
    tables: List[Any] = [*(result._tables().values() if isinstance(result, Result) else ()), result]
    is_array = any(isinstance(each, OnSurface) and len(each.sources.shape) == 2 for each in tables)
    backdrop = Backdrop(settings, calls, tables[-1].reading, is_array)
    _ledger.add(backdrop)
    for table in tables:
        table._extras.backdrop = backdrop
    return result
