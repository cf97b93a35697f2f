"""The size of an array's values without its peaks; see Plugin/UsualSize.h."""

from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

from .map_users import Colored
from .properties import fetch, input_information, new_proxy, put, upstream

_STEPS = 2000
_USUAL_SHARE = 0.9
#: Sizes below this share of the largest count as zero.
_NOISE_SHARE = 1e-6


def largest_size(array: Any) -> float:
    ranges = [array.GetComponentFiniteRange(k)
              for k in range(array.GetNumberOfComponents() if array else 0)]
    return float(max((max(-low, high) for low, high in ranges if low <= high), default=0))


def _counts_below(user: Colored, limit: float) -> np.ndarray:
    """Entry i counts the values whose size is below (i + 1) / _STEPS of the limit."""
    histogram = new_proxy(user.representation, "filters", "ExtractHistogram")
    histogram.GetProperty("Input").SetInputConnection(0, *upstream(user.representation)[0])
    # The bin at each end may take all that lies beyond it, and NaN, so it is left out.
    end = limit / _STEPS * (_STEPS + 1)
    put(histogram, "SelectInputArray", [0, 0, 0, user.association, user.array])
    put(histogram, "BinCount", [2 * _STEPS + 2])
    put(histogram, "UseCustomBinRanges", [1])
    put(histogram, "CustomBinRanges", [-end, end])
    histogram.UpdateVTKObjects()
    # Any other time would make the filter run again.
    data = input_information(user.representation)
    histogram.UpdatePipeline(*([data.GetTime()] if data.GetHasTime() else []))
    table = fetch(histogram)
    column = table.GetColumnByName("bin_values") if table is not None else None
    bins = np.zeros(2 * _STEPS + 2) if column is None else vtk_to_numpy(column)
    return np.cumsum(bins[_STEPS:0:-1] + bins[_STEPS + 1:-1])


def usual_size(user: Colored) -> float:
    largest = largest_size(user.information)
    if largest == 0:
        return 0
    limit = 1.001 * largest
    counts = _counts_below(user, limit)
    wanted = _USUAL_SHARE * counts[-1]
    if counts[0] >= wanted:
        noise = _counts_below(user, _NOISE_SHARE * largest)[-1]
        wanted = noise + _USUAL_SHARE * (counts[-1] - noise) if noise >= wanted else wanted
    while True:
        steps = int(np.searchsorted(counts, wanted)) + 1
        limit *= steps / _STEPS
        # Few steps give too few digits.
        if steps >= _STEPS // 10 or limit <= _NOISE_SHARE * largest:
            return float(f"{limit:.2g}") if wanted > 0 else largest
        counts = _counts_below(user, limit)
