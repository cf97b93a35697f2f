"""What a figure is made of. _flat.py paints that in Matplotlib, and _curved.py in PyVista."""

from __future__ import annotations

from typing import Any, NamedTuple, Optional, Protocol, Tuple, Union

import numpy as np

from ._backdrop import Field, Picture
from ._palette import Color
from ._shapes import Cells


class Scale(NamedTuple):
    """Values that are shown as colours."""

    values: np.ndarray
    #: "position" or "cell".
    per: str
    #: Matplotlib's, which PyVista takes too.
    colormap: Any
    limits: Tuple[float, float]
    #: That of the colour bar. Without one, there is no bar.
    title: Optional[str] = None


Paint = Union[Color, Scale]


class Painter(Protocol):
    """Positions have three columns. Widths and sizes are in points, and a label enters a legend."""

    def picture(self, picture: Picture) -> None: ...

    def field(self, field: Field, is_bare: bool, strength: float) -> None:
        """A dense drawing, with a `strength` up to 1. `is_bare` tells that no surface is below."""

    def surface(self, positions: np.ndarray, cells: Cells, paint: Paint) -> None: ...

    def lines(self, positions: np.ndarray, offsets: np.ndarray, paint: Paint, width: float,
              label: Optional[str] = None, is_glyph: bool = False) -> None:
        """A glyph lies above the other lines, and stands out from any background."""

    def tubes(self, positions: np.ndarray, offsets: np.ndarray, radii: np.ndarray,
              scale: Scale) -> None:
        """Lines with a radius at each position, in the unit of those."""

    def points(self, positions: np.ndarray, color: Color, size: float, label: Optional[str] = None,
               marker: str = "o", recedes: bool = False) -> None:
        """`marker` is one of Matplotlib's."""

    def finish(self) -> Any:
        """Returns the axes or the plotter."""
