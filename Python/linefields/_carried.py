"""The arrays of a mesh on a result."""

from __future__ import annotations

from typing import Dict, Iterator, List, Mapping, NamedTuple

import numpy as np

from .results import Sources


class Carried(NamedTuple):
    """The members of those names of one table."""

    point_data: Mapping[str, np.ndarray]
    cell_data: Mapping[str, np.ndarray]
    component_names: Dict[str, List[str]]


class Interpolated(Mapping[str, np.ndarray]):
    """Keeps a copy of each array, and interpolates it when it is first read.

    On a table that is about as large as the mesh, a copy takes no more memory and a third of the
    time. Most of a solver's arrays are never read.
    """

    def __init__(self, sources: Sources, arrays: Mapping[str, np.ndarray]) -> None:
        self._sources = sources
        #: Each array, and whether it is interpolated yet.
        self._arrays = {name: (values.copy(), False) for name, values in arrays.items()}

    def __getitem__(self, name: str) -> np.ndarray:
        values, is_done = self._arrays[name]
        if not is_done:
            values = self._sources.interpolate(values)
            self._arrays[name] = values, True
        return values

    def __contains__(self, name: object) -> bool:
        return name in self._arrays

    def __iter__(self) -> Iterator[str]:
        return iter(self._arrays)

    def __len__(self) -> int:
        return len(self._arrays)

    def __repr__(self) -> str:
        return repr(dict(self))
