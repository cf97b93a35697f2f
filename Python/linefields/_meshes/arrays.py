"""The arrays on the points or the cells of a mesh."""

from typing import Callable, Dict, List, NamedTuple, Optional, Sequence

import numpy as np

from .. import _library as lib
from .._handles import Input, numbers_of

#: The array of flags that tells which points and cells are hidden, or belong to another piece.
GHOSTS = "vtkGhostType"
#: VTK's numbers for what an array is used as.
NO_ATTRIBUTE, SCALARS, VECTORS, TENSORS, GLOBAL_IDS = -1, 0, 1, 4, 5
TANGENTS, RATIONAL_WEIGHTS, HIGHER_ORDER_DEGREES = 8, 9, 10
_ROLES = {NO_ATTRIBUTE: lib.PLAIN, SCALARS: lib.SCALARS, VECTORS: lib.VECTORS,
          TANGENTS: lib.VECTORS, TENSORS: lib.TENSORS}


class Array(NamedTuple):
    #: A row for each tuple. Texts are objects.
    values: np.ndarray
    #: A name for each, which may be empty.
    components: List[str]
    attribute: int = NO_ATTRIBUTE


Arrays = Dict[str, Array]


def mapped(arrays: Arrays, transfer: Callable[[np.ndarray], np.ndarray]) -> Arrays:
    return {name: array._replace(values=transfer(array.values)) for name, array in arrays.items()}


def joined(parts: Sequence[Arrays], rows: Sequence[Optional[np.ndarray]],
           sizes: Sequence[int]) -> Arrays:
    """Some rows of each part, or all for None. Where a part lacks an array, it is NaN or 0."""
    result: Arrays = {}
    for name, model in [item for part in parts for item in part.items()]:
        if name in result:
            continue
        kind, pieces = model.values.dtype.kind, []
        for part, own_rows, size in zip(parts, rows, sizes):
            own = part.get(name)
            if own is not None and fits(own, model):
                pieces.append(own.values if own_rows is None else own.values[own_rows])
            else:
                gap = np.nan if kind == "f" else "" if kind == "O" else 0
                pieces.append(np.full((size, len(model.components)), gap, model.values.dtype))
        result[name] = model._replace(
            values=np.concatenate(pieces) if len(pieces) > 1 else pieces[0])
    return result


def fits(array: Array, model: Array) -> bool:
    return (len(array.components) == len(model.components)
            and (array.values.dtype.kind == "O") == (model.values.dtype.kind == "O"))


def offer(arrays: Arrays, place: int, source: Input) -> None:
    """Tells the library of the numeric ones."""
    for name, array in arrays.items():
        if array.values.dtype.kind != "O":
            source.add_array(name, place, numbers_of(array.values, name), array.components,
                             _ROLES.get(array.attribute, lib.AUXILIARY))
