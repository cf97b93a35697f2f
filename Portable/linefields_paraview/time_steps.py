"""The time steps of a filter's input, and a way to visit them while the filter runs."""

import bisect
import math
from contextlib import contextmanager
from typing import Any, Callable, Iterator, List, Optional

from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline as Pipeline


def _value_of(info: Any, key: Any) -> Optional[float]:
    return float(info.Get(key)) if info.Has(key) else None


def _time_held_by(algorithm: Any) -> Optional[float]:
    data = algorithm.GetInputDataObject(0, 0)
    return None if data is None else _value_of(data.GetInformation(), data.DATA_TIME_STEP())


def times_of(algorithm: Any) -> List[float]:
    """They rise. A run that was restarted may list a time twice, but only one can be asked for."""
    listed = algorithm.GetInputInformation().Get(Pipeline.TIME_STEPS()) or ()
    return sorted(set(filter(math.isfinite, listed)))


def current_time_of(algorithm: Any) -> float:
    times = times_of(algorithm)
    held = _time_held_by(algorithm)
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


def filter_after_reader(algorithm: Any) -> Any:
    """The filter whose first input is the head of the pipeline. `algorithm` has an input."""
    before = algorithm.GetInputAlgorithm(0, 0)
    has_input = before.GetNumberOfInputPorts() and before.GetNumberOfInputConnections(0) and (
        before.GetInputAlgorithm(0, 0) is not None)
    return filter_after_reader(before) if has_input else algorithm


def _falls_short_at_reader(algorithm: Any) -> bool:
    """A file series then takes the step before, and stamps it with the time that was asked for."""
    algorithm = filter_after_reader(algorithm)
    times = times_of(algorithm)
    asked = _value_of(algorithm.GetInputInformation(), Pipeline.UPDATE_TIME_STEP())
    if asked is None or not times:
        return False
    meant = step_at(times, asked)
    return meant > 0 and asked < times[meant] and _time_held_by(algorithm) != times[meant]


def _offset_from_step(algorithm: Any, times: List[float], step: int) -> float:
    """The time of the step that the input seems to hold, less that of `step`."""
    if step > 0 and _falls_short_at_reader(algorithm):
        return times[step - 1] - times[step]
    held = _time_held_by(algorithm)
    if held is None:
        return 0
    nearest = times[step_at(times, held)]
    return nearest - times[step] if abs(held - nearest) < 1e-4 * abs(nearest - times[step]) else 0


@contextmanager
def cursor(algorithm: Any, times: List[float]) -> Iterator[Callable[[int], bool]]:
    """Gives a function that updates the input for a step, and tells whether it seems to be there.

    In the end the input is as it was.
    """
    info, has_moved = algorithm.GetInputInformation(), False
    requested = _value_of(info, Pipeline.UPDATE_TIME_STEP())
    home = current_time_of(algorithm) if requested is None else requested

    def move_to(time: float) -> bool:
        nonlocal has_moved
        has_moved = True
        info.Set(Pipeline.UPDATE_TIME_STEP(), time)
        port = algorithm.GetInputConnection(0, 0).GetIndex()
        return bool(algorithm.GetInputExecutive(0, 0).Update(port))

    # A filter such as Temporal Shift Scale rounds the time on its way to the reader. So the next
    # tries lean away from the step that came, and the last is exact again.
    leans = [0, 1e-9, 1e-6, 1e-3, 0]

    def move_to_step(step: int) -> bool:
        offset = 0.0
        for lean in leans:
            if not move_to(times[step] - lean * offset):
                raise ValueError("The input could not be read. Repair that step, or leave it out "
                                 "with Extract Time Steps.")
            found = _offset_from_step(algorithm, times, step)
            if not found:
                return True
            offset = offset or found
        # They have not helped, and will not at the next step.
        del leans[1:]
        return False

    try:
        yield move_to_step
    finally:
        if has_moved:
            move_to(home)
        if requested is None:
            info.Remove(Pipeline.UPDATE_TIME_STEP())
