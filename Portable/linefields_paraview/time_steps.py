"""The time steps of a filter's input, and a way to visit them while the filter runs."""

import bisect
import math
from contextlib import contextmanager
from typing import Any, Callable, Iterator, List, Optional

from vtkmodules.vtkCommonDataModel import vtkDataObject
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline


def _value_of(info: Any, key: Any) -> Optional[float]:
    return float(info.Get(key)) if info.Has(key) else None


def times_of(algorithm: Any) -> List[float]:
    """They rise. A run that was restarted may list a time twice, but only one can be asked for."""
    listed = algorithm.GetInputInformation().Get(Pipeline.TIME_STEPS()) or ()
    return sorted(set(filter(math.isfinite, listed)))


def current_time_of(algorithm: Any) -> float:
    times = times_of(algorithm)
    held = _value_of(algorithm.GetInputDataObject(0, 0).GetInformation(),
                     vtkDataObject.DATA_TIME_STEP())
    # A reader may have rounded the time to a step. Any other stamp may be left from elsewhere.
    if held is not None and held in times:
        return held
    requested = _value_of(algorithm.GetInputInformation(), Pipeline.UPDATE_TIME_STEP())
    return requested if requested is not None else times[0] if times else 0


def step_at(times: List[float], time: float) -> int:
    later = bisect.bisect_right(times, time)
    # A time that was typed, or kept in single precision, may fall just short of its step.
    is_almost_later = (0 < later < len(times)
                       and times[later] - time < 1e-4 * (times[later] - times[later - 1]))
    return later if later == 0 or is_almost_later else later - 1


@contextmanager
def cursor(algorithm: Any) -> Iterator[Callable[[float], bool]]:
    """Gives a function that updates the input for a time. In the end the input is as it was."""
    info, has_moved = algorithm.GetInputInformation(), False
    requested = _value_of(info, Pipeline.UPDATE_TIME_STEP())
    home = current_time_of(algorithm) if requested is None else requested

    def move_to(time: float) -> bool:
        nonlocal has_moved
        has_moved = True
        info.Set(Pipeline.UPDATE_TIME_STEP(), time)
        port = algorithm.GetInputConnection(0, 0).GetIndex()
        return bool(algorithm.GetInputExecutive(0, 0).Update(port))

    try:
        yield move_to
    finally:
        if has_moved:
            move_to(home)
        if requested is None:
            info.Remove(Pipeline.UPDATE_TIME_STEP())
