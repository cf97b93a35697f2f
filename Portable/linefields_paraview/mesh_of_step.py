"""What lf_tracker_add_part must know of a step's mesh, whose blanked cells it does not get."""

from typing import Any, List, NamedTuple, Optional

import numpy as np
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes as Attributes

from .cells import cells_of, flagged
from .linefields._library import POINTS
from .structured import is_structured
from .surface import NO_SURFACE, Surface


class MeshOfStep(NamedTuple):
    fingerprint: int
    has_blanks: bool
    point_ids: Optional[np.ndarray]


def _mixed(words: np.ndarray) -> np.ndarray:
    words = words * np.uint64(0x9e3779b97f4a7c15)
    return (words ^ (words >> np.uint64(29))) * np.uint64(0xd6e8feb86659fd93)


def _hash_of_cells(data: Any) -> int:
    """A sum, so that the order of the cells does not count."""
    if is_structured(data):
        return hash(tuple(np.diff(data.GetExtent())[::2].tolist()))
    cells = cells_of(data)
    sums = np.cumsum(_mixed(np.r_[0, cells.nodes + 1].astype(np.uint64)))
    return int(_mixed(np.diff(sums[cells.offsets])).sum())


def _has_blanks(data: Any) -> bool:
    return bool(
        flagged(data.GetPointData(), Attributes.HIDDENPOINT, data.GetNumberOfPoints()).any()
        or flagged(data.GetCellData(), Attributes.HIDDENCELL, data.GetNumberOfCells()).any())


def mesh_of_step(data_sets: List[Any], surface: Surface) -> MeshOfStep:
    """`data_sets` are those of the input that the surface was made from."""
    used = [data_sets[share.block] for share in surface.shares]
    firsts = np.cumsum([0] + [data.GetNumberOfPoints() for data in used])
    ids = None
    if any(share.ids[POINTS] is not None for share in surface.shares):
        ids = np.concatenate([
            first + own for first, (_, _, own) in zip(firsts, surface.rows_by_block(POINTS))])
    return MeshOfStep(hash((*firsts.tolist(), *map(_hash_of_cells, used))) % 2 ** 64,
                      any(map(_has_blanks, used)), ids)


def require_cells_in_step(data_sets: List[Any], error: ValueError) -> None:
    """`error` is what making a surface of them has raised."""
    if not data_sets:
        raise ValueError("The input is empty. Repair that step, or leave it out with Extract Time "
                         "Steps.")
    if str(error) == NO_SURFACE and any(map(_has_blanks, data_sets)):
        raise ValueError("All cells are blanked. Leave that step out with Extract Time Steps. If "
                         "they come from Resample To Image on a flat mesh, take only 1 sample "
                         "across it.")
