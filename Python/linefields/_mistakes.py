"""Arrays of other packages that would be misread here, and what to tell their owners."""

from __future__ import annotations

from collections import Counter
from itertools import combinations
from typing import Tuple

import numpy as np

#: The numbers of components that a field can have, unless `components` names them.
_WIDTHS = (2, 3, 4, 6, 9)
_MATRICES = [(2, 2), (3, 3)]
#: What to say of an array for which is_picture holds.
PICTURE = ("looks like a grey picture, but was read as angles in radians. A picture holds no "
           "angles. For the lines along its stripes, set field_type to 'texture'. If these are "
           "angles, set it to 'angle' or 'angle_in_degrees'.")


def _spread(size: int, most: int) -> np.ndarray:
    """Some of the numbers below `size`, evenly spaced."""
    return np.linspace(0, size - 1, min(size, most)).astype(np.int64)


def refuse_components_first(name: str, shape: Tuple[int, ...], axes: int, is_readable: bool,
                            components: str) -> None:
    """`axes` is 2 for an image and 1 on a mesh. A shape that `is_readable` needs more evidence."""
    own, listed = shape[:-axes], 0 if "=" in components else len(components.split())
    if is_readable:
        # It may be an image of few rows, if its last axis can be read. Some solvers add an
        # equivalent stress to six components.
        if "=" in components or shape[-1] in ([listed] if listed else [1, 7, *_WIDTHS]):
            return
    if own in _MATRICES:
        cure = f"the last axes: give np.moveaxis({name}, (0, 1), (-2, -1))"
    elif len(own) == 1 and own[0] in ([listed] if listed else _WIDTHS):
        cure = f"the last axis: give np.moveaxis({name}, 0, -1)"
    else:
        return
    raise ValueError(f"{name} has the shape {shape}, which seems to have the components first. "
                     f"They belong on {cure}. For time steps, call track.")


def refuse_counted_faces(cells: np.ndarray, points: int) -> None:
    """PyVista and VTK put the number of its points before each face."""
    if cells.dtype.kind == "f" or cells.size < 4:
        return
    count = int(cells.flat[0])
    if count not in (3, 4):
        return
    if cells.ndim == 1:
        is_uniform = cells.size % (count + 1) == 0 and (cells[::count + 1] == count).all()
        cure = (f"Give cells.reshape(-1, {count + 1})[:, 1:]." if is_uniform else
                "Split them all into triangles, and give cells.reshape(-1, 4)[:, 1:].")
        raise ValueError(f"cells has the shape {cells.shape}, and seems to have a count before "
                         f"each face, as PyVista's faces do. {cure}")
    if cells.shape[1:] != (count + 1,) or not (cells[:, 0] == count).all():
        return
    # Polygons may all start at one point. Then none has it twice, and no edge there has three.
    spokes = np.unique(cells[:, [1, -1]], return_counts=True)[1]
    if count >= points or (cells[:, 1:] == count).any() or spokes.max() > 2:
        raise ValueError(f"The first column of cells is always {count}, so it seems to be the "
                         "count that PyVista puts before each face. Give cells[:, 1:].")


def _have_volume(corners: np.ndarray) -> bool:
    """Whether most rows of four positions stand well off their own largest triangle."""
    def size(vectors: np.ndarray) -> np.ndarray:
        return np.asarray(np.linalg.norm(vectors, axis=1))

    a, b, c, d = corners.transpose(1, 0, 2)
    volumes = abs((np.cross(b - a, c - a) * (d - a)).sum(axis=1))
    bases = [size(np.cross(q - p, r - p)) for p, q, r in combinations([a, b, c, d], 3)]
    edges = [size(q - p) for p, q in combinations([a, b, c, d], 2)]
    return bool(np.mean(volumes > 0.05 * np.max(bases, axis=0) * np.min(edges, axis=0)) > 0.5)


def refuse_tetrahedra(points: np.ndarray, cells: np.ndarray) -> None:
    """A warped quad has a volume too, but it does not share three corners with a neighbour."""
    if cells.shape[1] != 4 or points.shape[1] != 3 or cells.dtype.kind == "f" or len(cells) < 2:
        return
    some = cells[_spread(len(cells), 64)]
    with np.errstate(all="ignore"):
        if some.min() < 0 or some.max() >= len(points) or not _have_volume(1.0 * points[some]):
            return
        # Points go by their positions, since each cell may have its own.
        keys = points @ np.array([1, np.pi, np.e])
    is_seed = np.isin(keys, keys[some[_spread(len(some), 8), 0]])
    near = cells[is_seed.take(cells.astype(np.intp, copy=False), mode="clip").any(axis=1)][:1000]
    rows = {frozenset(row) for row in keys.take(near.astype(np.intp), mode="clip").tolist()}
    uses = Counter(face for row in rows if len(row) == 4 for face in combinations(sorted(row), 3))
    if 2 * sum(count > 1 for count in uses.values()) >= max(len(rows), 1):
        raise ValueError("The rows of cells are tetrahedra, not quads: they have a volume, and "
                         "neighbours share three points. Give the triangles of their outside, "
                         "which are the faces that only one tetrahedron has, or give "
                         "meshio.Mesh(points, {'tetra': cells}) in place of points and cells.")


def _is_grey(lines: Tuple[np.ndarray, np.ndarray]) -> bool:
    """`lines` are some whole rows and columns of an image."""
    values = np.concatenate([each[np.isfinite(each)] for each in lines])
    if values.size == 0 or values.min() == values.max():
        return False
    if (values == np.round(values)).all():
        return True
    if values.min() < 0:
        return False
    if values.max() > 1:
        # Degrees would end at 180 or 360.
        return bool(181 < values.max() <= 255)
    levels = 255 * values
    if np.allclose(levels, np.round(levels), rtol=0, atol=1e-3) and np.unique(levels).size > 16:
        return True
    # Angles may lie between 0 and 1 too, but hardly swing through that range again and again.
    swings = max(np.nansum(abs(np.diff(each)), axis=1).mean() for each in lines)
    return bool(values.std() > 0.15 and swings > 4 * np.ptp(values))


def is_picture(image: np.ndarray) -> bool:
    """Whether single numbers look more like grey values than like radians."""
    if min(image.shape) < 8 or image.size < 256:
        return False
    with np.errstate(all="ignore"):
        return _is_grey((image[_spread(image.shape[0], 32)].astype(float),
                         image.T[_spread(image.shape[1], 32)].astype(float)))
