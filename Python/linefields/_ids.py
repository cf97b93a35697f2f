"""From the lists and dicts that describe a complex to arrays of integers. The library checks the
rest."""

from __future__ import annotations

import itertools
import operator
import reprlib
from typing import AbstractSet, Any, Callable, Iterable, List, Mapping, Optional, Tuple

import numpy as np

#: No complex has as many cells, and ctypes would wrap a much larger number round.
_MOST = 2 ** 31 - 1


def number_of(value: Any, name: str) -> int:
    if isinstance(value, (bool, np.bool_)) or not hasattr(value, "__index__") or np.ndim(value):
        raise TypeError(f"{name} cannot be {reprlib.repr(value)}. Give an integer.")
    number = operator.index(value)
    if abs(number) > _MOST:
        raise ValueError(f"{name} is out of range. Number the cells from 0, without gaps.")
    return number


def number_among(value: object, size: int, kind: str) -> int:
    number = number_of(value, f"The {kind}")
    if not 0 <= number < size:
        raise ValueError(f"There is no {kind} {number}. " + (
            f"Give a number from 0 to {size - 1}." if size else "There are none."))
    return number


def _list_of(value: object, name: str, what: str) -> List[Any]:
    """A set has no order, and a dict would give its keys."""
    if not isinstance(value, Iterable) or isinstance(value, (str, bytes, Mapping, AbstractSet)) or (
            isinstance(value, np.ndarray) and value.ndim == 0):
        raise TypeError(f"{name} cannot be {reprlib.repr(value)}. Give a list of {what}.")
    return list(value)


def _is_integers(value: object, axes: int) -> bool:
    return (isinstance(value, np.ndarray) and value.ndim == axes and value.dtype.kind in "iu"
            and not np.ma.is_masked(value))


def flat_ids(value: Any, name: str) -> np.ndarray:
    if _is_integers(value, 1):
        extremes = [value.min(), value.max()] if value.size else []
    else:
        value = _list_of(value, name, "integers")
        is_plain = set(map(type, value)) == {int}
        extremes = [min(value), max(value)] if is_plain else value
    for each in extremes:
        number_of(each, f"A number in {name}")
    return np.array(value, np.int64)


def rows_of(value: Any, name: str, what: str) -> Tuple[np.ndarray, np.ndarray]:
    """The numbers of all rows, and the offsets at which the rows start."""
    if _is_integers(value, 2):
        return (flat_ids(np.asarray(value).ravel(), name),
                np.arange(len(value) + 1, dtype=np.int64) * value.shape[1])
    rows = [row if type(row) in (list, tuple) else _list_of(row, f"A row of {name}", what)
            for row in _list_of(value, name, f"rows, each with {what}")]
    return (flat_ids(itertools.chain.from_iterable(rows), name),
            np.cumsum([0, *map(len, rows)], dtype=np.int64))


def pairs_of(value: object, name: str, what: str) -> np.ndarray:
    numbers, offsets = rows_of(value, name, what)
    sizes = np.diff(offsets)
    for row in np.flatnonzero(sizes != 2)[:1]:
        raise ValueError(f"Row {row} of {name} has {sizes[row]} numbers. Give two: {what}.")
    return numbers.reshape(-1, 2)


def _is_row(value: object) -> bool:
    return isinstance(value, (tuple, list)) or (isinstance(value, np.ndarray) and value.ndim > 0)


def matching_of(value: Any, name: str, kind: str, size: int,
                find_edges: Callable[[np.ndarray], np.ndarray],
                by_neighbour: bool = False) -> Optional[np.ndarray]:
    """Rows of a cell and its edge, from any form that `LineField` describes.

    There are `size` cells of that `kind`. With `by_neighbour`, one number is no edge but the vertex
    at its other end.
    """
    if value is None:
        return None
    partner = "the other end of its edge" if by_neighbour else "its edge"
    if isinstance(value, Mapping):
        cells, partners = flat_ids(list(value), name), list(value.values())
    else:
        if not _is_integers(value, 2):
            value = _list_of(value, name, f"pairs, or a dict from each {kind} to {partner}")
        if len(value) == 0 or _is_row(value[0]):
            cells, partners = pairs_of(value, name, f"a {kind} and {partner}").T
        elif len(value) == size:
            given = flat_ids([-1 if each is None else each for each in value], name)
            cells = np.flatnonzero(given != -1)
            partners = given[cells]
        else:
            raise ValueError(f"{name} has {len(value)} entries. Give one for each {kind}, which "
                             f"makes {size}, or a dict from each matched {kind} to {partner}.")
    if len(partners) and _is_row(partners[0]):
        edges = find_edges(pairs_of(partners, name, "the vertices of an edge"))
    elif by_neighbour:
        edges = find_edges(np.stack([cells, flat_ids(partners, name)], axis=1))
    else:
        edges = flat_ids(partners, name)
    return np.stack([cells, edges], axis=1)
