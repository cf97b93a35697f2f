"""How arrays become the columns of a data frame: one for each component, and names for numbers."""

from __future__ import annotations

from typing import Container, Dict, Mapping, Sequence

import numpy as np

Arrays = Dict[str, np.ndarray]

_EVENTS = ("Birth", "Annihilation", "Enters", "Leaves")
#: The names of the enumerations that the library gives as numbers alone. -1 takes the last.
NAMES = {
    "end_type": ("Critical cell", "Boundary", "Closed eigenline", "Connection"),
    "family": ("Major", "Minor", "Boundary"),
    "node_type": ("Wedge", "Trisector", "Crossing", "T-junction", "Boundary end", "Boundary corner",
                  "Higher order"),
    "cell_kind": ("Regular face", "Positive index", "Negative index", "Matched pair"),
    "event_type": _EVENTS,
    "start_event": (*_EVENTS, "First step"),
    "end_event": (*_EVENTS, "Last step"),
}


def with_names(arrays: Mapping[str, np.ndarray]) -> Arrays:
    """For a table's own arrays. Numbers that have their names beside them are left out."""
    return {name: np.array(NAMES[name])[values] if name in NAMES else values
            for name, values in arrays.items() if name.rstrip("_") + "_name" not in arrays}


def free_name(name: str, taken: Container[str]) -> str:
    """The filters rename an array of the input in the same way."""
    while name in taken:
        name = "input_" + name
    return name


def components(name: str, values: np.ndarray, labels: Sequence[str] = ()) -> Arrays:
    if values.ndim == 1:
        return {name: values}
    width = int(np.prod(values.shape[1:]))
    if len(set(labels)) != width:
        labels = "xyz" if width == 3 else [str(k) for k in range(width)]
    return {f"{name}_{label}": column
            for label, column in zip(labels, values.reshape(len(values), width).T)}


def own_columns(arrays: Mapping[str, np.ndarray]) -> Arrays:
    columns: Arrays = {}
    for name, values in with_names(arrays).items():
        columns.update(dict(zip("xyz", values.T)) if name == "positions" else
                       components(name, values, ("xx", "yy", "zz", "xy", "yz", "xz")))
    return columns


def joined(own: Mapping[str, np.ndarray], carried: Mapping[str, np.ndarray]) -> Arrays:
    """Both, with the carried ones renamed where they have to be."""
    result = dict(own)
    for name, values in carried.items():
        result[free_name(name, {*result, *carried}) if name in result else name] = values
    return result
