"""TrackDegeneratePoints: hands all time steps to the library, and keeps what it has found."""

import re
from typing import Any, Dict, List, Optional, Set

from . import outputs, time_steps
from .algorithm import FAILURES, text_of
from .filters import FieldFilter
from .linefields._handles import Context, Handle, Tables
from .linefields._meshes.steps import Steps, require_cells_in_step
from .linefields._meshes.vtk_blocks import all_blocks_of, blocks_of

#: The ports that follow the current time.
_OF_ONE_STEP = ("Points", "Rays")


class _History(Steps):
    def __init__(self, times: List[float]) -> None:
        super().__init__(Handle("tracker"))
        self.times = times
        self.upstream_time = 0
        #: The tables for all times, and the options that they were made with.
        self.tables: Tables = {}
        self.options: Optional[Dict[str, Any]] = None


class Tracker(FieldFilter):
    def __init__(self) -> None:
        super().__init__()
        self._history: Optional[_History] = None

    def execute(self, inputs: List[Any], results: List[Any], context: Context) -> None:
        self.tell_of_reader(context)
        times, now = time_steps.times_of(self), time_steps.current_time_of(self)
        kept = self._history
        # An input without steps may still follow the time.
        if (kept is None or len(times) < 2 or kept.times != times
                or kept.upstream_time != self.upstream_time()
                or not context.is_current(kept.tracker)):
            kept = self._history = None
            kept = self._history = self._read_steps(times or [now], context)
        # Some readers count a change of their time as a change of themselves.
        self.GetInputAlgorithm().UpdateInformation()
        kept.upstream_time = self.upstream_time()

        context.share = (1, 1)
        if kept.options != self.options:
            whole = context.compute("tracks", kept.tracker)
            kept.tables = {name: whole[name] for name in whole if name not in _OF_ONE_STEP}
            kept.options = dict(self.options)
        step = time_steps.step_at(kept.times, now)
        of_step = context.compute("tracks_at", kept.tracker, step)
        for name, output in zip(self.ports, results):
            outputs.write_reading(kept.tables, output)
            outputs.write({name: (of_step if name in _OF_ONE_STEP else kept.tables)[name]}, name,
                          [kept.arrays[step], {}], output)

    def _read_steps(self, times: List[float], context: Context) -> _History:
        history = _History(times)
        told: Set[str] = set()
        with time_steps.cursor(self, times) as move_to:
            for step, time in enumerate(times):
                prefix = f"At time step {step} (time {time:g}): " if len(times) > 1 else ""
                before = len(context.warnings)
                try:
                    if len(times) > 1 and not move_to(step):
                        context.warnings.append(
                            "The input seems to hold another step than was asked for, so the "
                            "tracks may be wrong. Remove any filter that fixes or changes the "
                            "time, such as Force Time.")
                    self._add_step(history, context)
                except FAILURES as failure:
                    raise ValueError(prefix + text_of(failure)) from None
                finally:
                    context.warnings[before:] = [
                        prefix + each for each in context.warnings[before:] if _is_news(each, told)]
        return history

    def _add_step(self, history: _History, context: Context) -> None:
        step, count = len(history.arrays), len(history.times)
        context.share = (step / count,) * 2
        data = self.GetInputDataObject(0, 0)
        try:
            blocks = blocks_of(data)
            surface = self.surface(blocks, context)
        except ValueError as error:
            # One step without cells has other cures than a whole input without any.
            if count > 1:
                require_cells_in_step(all_blocks_of(data), error)
            raise
        context.share = (step / count, (step + 1) / count)
        history.add(context, history.times[step], blocks, surface)


def _is_news(warning: str, told: Set[str]) -> bool:
    """Most steps have the same to say, but for the numbers."""
    words, count = re.sub(r"\d", "", warning), len(told)
    told.add(words)
    return len(told) > count
