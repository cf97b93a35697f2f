"""Pixels from flat triangles: their values, and streaks along a field of lines. NumPy alone."""

from __future__ import annotations

from typing import Tuple

import numpy as np

from ._meshes.cells import edge_keys, runs

#: The least and the greatest x, and the same for y.
Extent = Tuple[float, float, float, float]
#: So many triangles are drawn at a time, which bounds the memory.
_BATCH = 1 << 18
#: How many pixels a streak reaches to each side.
_REACH = 18


def rasterize(xy: np.ndarray, triangles: np.ndarray, values: np.ndarray, per: str, extent: Extent,
              shape: Tuple[int, int]) -> np.ndarray:
    """The values at the centres of the pixels, or NaN. Row 0 has the least y.

    `per` is "cell", or "position" for values that are linear in each triangle.
    """
    rows, columns = shape
    x = (xy[:, 0] - extent[0]) * (columns / (extent[1] - extent[0])) - 0.5
    y = (xy[:, 1] - extent[2]) * (rows / (extent[3] - extent[2])) - 0.5
    image = np.full(rows * columns, np.nan, np.result_type(values.dtype, np.float32))
    for first in range(0, len(triangles), _BATCH):
        corners = triangles[first:first + _BATCH].T
        # A row of pixels cuts a triangle in one span, between two of its edges.
        cells, row = _whole_numbers(y[corners].min(axis=0), y[corners].max(axis=0), rows)
        a, b, c = corners = corners[:, cells]
        left, right = np.full(len(row), np.inf), np.full(len(row), -np.inf)
        with np.errstate(divide="ignore", invalid="ignore"):
            for start, end in (a, b), (b, c), (c, a):
                share = (row - y[start]) / (y[end] - y[start])
                cut = np.where(abs(share - 0.5) <= 0.5 + 1e-9,
                               x[start] + share * (x[end] - x[start]), np.nan)
                left, right = np.fmin(left, cut), np.fmax(right, cut)
            spans, column = _whole_numbers(left, right, columns)
            if per == "cell":
                found = values[first + cells][spans]
            else:
                (bx, cx), (by, cy), (bv, cv) = (v[corners[1:]] - v[a] for v in (x, y, values))
                area = bx * cy - cx * by
                area[area == 0] = np.inf
                along_x, along_y = (bv * cy - cv * by) / area, (cv * bx - bv * cx) / area
                at_0 = values[a] + along_y * (row - y[a]) - along_x * x[a]
                found = at_0[spans] + along_x[spans] * column
        image[(row * columns)[spans] + column] = found
    return image.reshape(shape)


def _whole_numbers(low: np.ndarray, high: np.ndarray, size: int) -> Tuple[np.ndarray, np.ndarray]:
    """Those from 0 to size - 1 in each interval: the interval of each, and the number itself."""
    first = np.ceil(np.clip(low - 1e-9, 0, size)).astype(np.intp)
    counts = np.maximum(np.floor(np.clip(high + 1e-9, -1, size - 1)).astype(np.intp) + 1 - first, 0)
    return np.repeat(np.arange(len(first)), counts), runs(first, counts)


def streaks(q: np.ndarray) -> np.ndarray:
    """Noise that is averaged along the lines of the deviator q, with a variance of about 1.

    This is line integral convolution (Cabral and Leedom, 1993). The lines have half the angle of
    q, and no sense. So each step takes the sense that goes on from the step before, and no seam
    shows where the angle jumps by half a turn. The result is NaN where q is.
    """
    is_inside = np.pad(np.isfinite(q), 1)
    half = np.pad(np.angle(np.nan_to_num(q)).astype(np.float32) / 2, 1)
    # A walk stops at the rim and at holes, where it has no direction.
    along_x, along_y = ((f(half) * is_inside).ravel() for f in (np.cos, np.sin))
    noise = np.random.default_rng(0).standard_normal((half.shape[0] + 1, half.shape[1] + 1),
                                                     np.float32)
    noise = (noise[1:, 1:] + noise[1:, :-1] + noise[:-1, 1:] + noise[:-1, :-1]) * is_inside
    noise, width = noise.ravel(), half.shape[1]
    weights = np.cos(np.arange(1, _REACH + 1, dtype=np.float32) * np.pi / (2 * _REACH + 2))

    inside, sums = np.flatnonzero(is_inside), np.full(half.size, np.nan, np.float32)
    # In parts that stay in the cache.
    for pixels in np.array_split(inside, len(inside) // 16384 + 1):
        total = noise[pixels]
        for sense in 1, -1:
            y, x = (each.astype(np.float32) + 0.5 for each in np.divmod(pixels, width))
            dx, dy = sense * along_x[pixels], sense * along_y[pixels]
            for weight in weights:
                x += dx
                y += dy
                at = y.astype(np.intp) * width + x.astype(np.intp)
                total += weight * noise.take(at)
                next_x, next_y = along_x.take(at), along_y.take(at)
                sign = np.copysign(np.float32(1), next_x * dx + next_y * dy)
                dx, dy = sign * next_x, sign * next_y
        sums[pixels] = total
    spread = sums[inside].std() if len(inside) else 0
    return sums.reshape(half.shape)[1:-1, 1:-1] / (spread or 1)


def rim(triangles: np.ndarray) -> np.ndarray:
    """The two ends of each edge that has only one triangle."""
    keys = np.sort(edge_keys(triangles.ravel(), triangles[:, [1, 2, 0]].ravel()))
    differs = np.concatenate([[True], keys[1:] != keys[:-1], [True]])
    return np.stack(np.divmod(keys[differs[1:] & differs[:-1]], 1 << 32), axis=1)
