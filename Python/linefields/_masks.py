"""The option mask_array."""

from __future__ import annotations

from typing import Any, Dict, Iterable, Optional, Sized, Tuple

import numpy as np

from ._handles import numbers_of


def mask_values(mask: object) -> np.ndarray:
    """False becomes NaN, which is a hole whatever mask_below is."""
    try:
        given: np.ndarray = np.asanyarray(mask)
    except (ValueError, TypeError):
        # numbers_of says why.
        return numbers_of(mask, "mask_array")
    if given.dtype == bool:
        return np.where(np.ma.filled(given, False), np.float32(1), np.float32(np.nan))
    return numbers_of(given, "mask_array")


def is_flags(values: np.ndarray) -> bool:
    """True for a mask of zeros and ones, or 255 for those. By default, neither is a hole."""
    return bool(values.min() == 0 < values.max() == values[values > 0].min() >= 1)


def place_of_mask(values: np.ndarray, shapes: Dict[int, Tuple[int, ...]], of_field: int) -> int:
    """`shapes` are those of the points and the cells. If both fit, it goes with the field."""
    for place in [of_field, *shapes]:
        if values.shape in (shapes[place], (*shapes[place], 1)):
            return place
    points, cells = shapes.values()
    raise ValueError(f"mask_array has the shape {values.shape}. Give {points} for a value at each "
                     f"point, or {cells} for one in each cell.")


def masks_of_steps(mask: object, axes: int) -> Optional[Iterable[Any]]:
    """None if the mask serves all steps. That of one step has so many axes."""
    if not isinstance(mask, Iterable) or isinstance(mask, str) or getattr(mask, "ndim", 1) == 0:
        return None
    if not isinstance(mask, Sized):
        return mask
    first = np.shape(next(iter(mask), 0))
    return mask if len(first) >= axes and first[axes - 1] != 1 else None
