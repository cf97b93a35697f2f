"""One data set of an input, whichever library holds it."""

from functools import cached_property
from typing import Any, Dict, List, NamedTuple, Optional, Sequence, Tuple

import numpy as np

from .._library import CELLS
from .arrays import HIGHER_ORDER_DEGREES, Arrays
from .cells import DEGREES, Faces

#: The flags of the array vtkGhostType.
DUPLICATE_CELL, HIDDEN_POINT, REFINED_CELL, HIDDEN_CELL = 1, 2, 8, 32


class Side(NamedTuple):
    """A face of a type of solid, wound to look outward."""

    type: int
    #: Among the solid's own nodes 0, 1 and so on. The corners come first.
    nodes: List[int]
    corners: int
    #: Those of a Lagrange quad, if its solid states some.
    degrees: Tuple[int, int, int] = (0, 0, 0)


class Polyhedra(NamedTuple):
    """The faces of all polyhedra, in the order of their cells."""

    cells: np.ndarray
    nodes: np.ndarray
    offsets: np.ndarray


class Image(NamedTuple):
    """As lf_input_set_image takes it."""

    columns: int
    rows: int
    spacing: Sequence[float]
    origin: Sequence[float]


class Block:
    """It shares the memory of `data`, and only `store` and `remove` change that."""

    #: The cells along each axis, if it is a structured grid.
    cell_counts: Optional[List[int]] = None
    #: False where the positions follow from a grid, so that no two are the same.
    lists_points = True

    def __init__(self, data: Any, number: int, name: str, sizes: Tuple[int, int],
                 arrays: List[Arrays], ghosts: List[Optional[np.ndarray]]) -> None:
        """`number` is its place among the input's blocks. The rest is by POINTS and CELLS."""
        self.data, self.number, self.name = data, number, name
        self.sizes, self.arrays, self.ghosts = sizes, arrays, ghosts

    def positions(self, ids: Optional[np.ndarray] = None) -> np.ndarray:
        """Those of some points, or of all."""
        raise NotImplementedError

    def cells(self) -> Faces:
        """All of them, as they are. It must have some."""
        raise NotImplementedError

    def may_have_surface(self) -> bool:
        """False for a data set of points and lines, such as a block of beams."""
        raise NotImplementedError

    @cached_property
    def triangles(self) -> Optional[np.ndarray]:
        """A row for each cell, if all are triangles. It spares a large mesh several passes."""
        return self._triangles()

    def _triangles(self) -> Optional[np.ndarray]:
        raise NotImplementedError

    def image(self) -> Optional[Image]:
        """None unless it is a flat image that the library can take as such."""
        return None

    def sides(self, kind: int, size: int, degrees: Sequence[int]) -> List[Side]:
        """Of a solid of that type and number of nodes. `degrees` are 0 where none are stated."""
        raise NotImplementedError

    def polyhedra(self) -> Polyhedra:
        raise NotImplementedError

    def field_data(self) -> Arrays:
        """The first value of each array that belongs to the data set as a whole."""
        return {}

    def is_boolean(self, place: int, name: str) -> bool:
        """Whether its owner sees booleans in an array of bytes."""
        raise NotImplementedError

    def store(self, place: int, name: str, values: np.ndarray, components: Sequence[str]) -> None:
        """Adds an array to `data`, or replaces the one of that name."""
        raise NotImplementedError

    def make_room(self, place: int, name: str) -> None:
        """Gives an array of that name the prefix Input."""
        raise NotImplementedError

    def remove(self, place: int, name: str) -> None:
        raise NotImplementedError

    def has_ghost_array(self) -> bool:
        return any(each is not None for each in self.ghosts)

    def flagged(self, place: int, flags: int) -> np.ndarray:
        ghosts, size = self.ghosts[place], self.sizes[place]
        if ghosts is None:
            return np.zeros(size, bool)
        if ghosts.size < size:
            raise ValueError("The array vtkGhostType is shorter than the mesh. Remove it.")
        return (ghosts.ravel()[:size].astype(np.uint8) & flags) != 0

    def ghost_cells(self) -> np.ndarray:
        return self.flagged(CELLS, DUPLICATE_CELL)

    def array_for(self, place: int, attribute: int, name: str) -> Optional[np.ndarray]:
        """The array of that role. Some filters and formats keep only its customary name."""
        by_role: Dict[int, np.ndarray] = {
            array.attribute: array.values for array in self.arrays[place].values()}
        named = self.arrays[place].get(name)
        values = by_role.get(attribute, None if named is None else named.values)
        return None if values is None or values.dtype.kind == "O" else values

    def degrees(self) -> Optional[np.ndarray]:
        values = self.array_for(CELLS, HIGHER_ORDER_DEGREES, DEGREES)
        return values if values is not None and values.shape[1] == 3 else None


def positions_of(blocks: List[Block]) -> np.ndarray:
    return np.concatenate([np.empty((0, 3)), *(block.positions() for block in blocks)])
