"""The arguments of `track`, one time step after the other."""

from __future__ import annotations

from itertools import chain, islice
from typing import Any, Iterable, Mapping, Optional, Sized, Tuple

import numpy as np

from . import results
from ._given_mesh import MeshSteps
from ._handles import Handle, numbers_of
from ._masks import masks_of_steps
from ._meshes.kinds import is_mesh
from ._run import Run


def _sorted_out(points: object, cells: object,
                field: object) -> Tuple[object, object, object, Optional[str]]:
    """The mesh or the points that all steps share, their cells, the steps, and a field's name."""
    last = cells if field is None else field
    if is_mesh(points) and (last is None or isinstance(last, str)):
        raise ValueError("One mesh has no steps. Give a list or a generator of meshes, or a field "
                         "for each step. If its blocks are the steps, give list(blocks).")
    if is_mesh(points) and (cells is None or field is None):
        return points, None, last, None
    if isinstance(last, str) and (cells is None or field is None):
        return None, None, points, last
    return (None, None, points, None) if last is None else (points, cells, field, None)


def _peek(steps: Iterable[Any]) -> Tuple[bool, Iterable[Any]]:
    """Whether the first step is a mesh, and all steps."""
    rest = iter(steps)
    first = list(islice(rest, 1))
    # An iterator lets go of its list when that is done, and so of the step's memory.
    return any(map(is_mesh, first)), chain(iter(first), rest)


def follow(run: Run, points: object, cells: object, field: object, times: object,
           mask_array: object) -> results.Tracking:
    mesh, cells, steps, name = _sorted_out(points, cells, field)
    if not isinstance(steps, Iterable) or isinstance(steps, (Mapping, str)) or (
            isinstance(steps, np.ndarray) and steps.ndim == 0):
        raise ValueError("The field has no steps. Give an array with the steps as its first axis, "
                         "or a list or a generator of fields or of meshes.")
    xyz = None if mesh is None or is_mesh(mesh) else numbers_of(mesh, "points")
    moving = xyz if xyz is not None and xyz.ndim == 3 else None
    clock = None if times is None else numbers_of(times, "times")
    if clock is not None and clock.ndim != 1:
        raise ValueError(f"times has the shape {clock.shape}. Give one number for each step.")
    lengths = {"field": len(steps)} if isinstance(steps, Sized) else {}
    are_meshes, steps = _peek(steps)
    if (mesh is not None and are_meshes) or (name is not None and not are_meshes):
        raise ValueError("Give a mesh for each step, and perhaps the name of their field; or one "
                         "mesh, and a field for each step.")
    masks = masks_of_steps(mask_array, 2 if mesh is None and not are_meshes else 1)
    lengths.update({key: len(each) for key, each in [
        ("times", clock), ("points", moving), ("mask_array", masks)] if isinstance(each, Sized)})
    misfit = ValueError(f"The numbers of steps differ ({lengths}). Give the same number of each.")
    if len(set(lengths.values())) > 1:
        raise misfit
    total = max(lengths.values(), default=None)

    tracker, done = Handle("tracker"), 0
    of_meshes = MeshSteps(run.context, tracker) if are_meshes or is_mesh(mesh) else None
    masks_to_come = iter(() if masks is None else masks)
    for values in steps:
        mask = next(masks_to_come, None)
        if done == total or (mask is None and masks is not None):
            raise misfit
        run.context.share = (done / total, (done + 1) / total) if total else (0, 0)
        with run.at_step(done):
            if is_mesh(values) != are_meshes:
                raise ValueError("Only some of the steps are meshes. Give all in one form.")
            if are_meshes:
                source = run.field(values, None, name, mask)
            else:
                source = run.field(moving[done] if moving is not None else
                                   mesh if xyz is None else xyz, cells, values, mask)
            time = float(done if clock is None else clock[done])
            if of_meshes is not None and run.given is not None:
                of_meshes.add(time, run.given)
            else:
                run.context.call("tracker_add", tracker, time, source)
        done += 1
    if total is not None and done != total:
        raise misfit
    run.context.share = (1, 1)
    tables = run.context.compute("tracks", tracker)
    carried = of_meshes.carry(tables, run.given) if of_meshes and run.given else None
    return run.result(results.Tracking, tables, carried=carried)
