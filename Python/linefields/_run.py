"""One call of a public function: from its arguments to the C interface, and its messages back."""

from __future__ import annotations

import difflib
import inspect
import warnings
from contextlib import contextmanager
from typing import Any, Iterator, Mapping, Optional, Type

from ._assembly import Result, all_tables, one_table
from ._backdrop import with_backdrop
from ._carried import Carried
from ._handles import Tables
from ._inputs import Inputs
from ._wording import snake_case
from .options import Options
from .results import Surface


class LineFieldWarning(UserWarning):
    """The result is usable, but rests on a guess or is not quite what was asked for."""


def _callers_level() -> int:
    """The stacklevel of the first frame outside the package."""
    frame, level = inspect.currentframe(), 0
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level


class Run(Inputs):
    """A context manager. It gives the warnings at its end, also if the call fails."""

    def __init__(self, arguments: Mapping[str, Any]) -> None:
        """Takes the `locals()` that a function starts with, so that it names each option once."""
        own = dict(arguments)
        shared = own.pop("options", {})
        for name in shared:
            if name == "periodic":
                raise TypeError(
                    "This function has no option 'periodic', since lines cannot be traced across "
                    "the seams. Call degenerate_points or track, or repeat the image with np.pad("
                    "..., mode='wrap') and crop the lines.")
            if name not in Options.__annotations__:
                close = difflib.get_close_matches(name, [*Options.__annotations__, *own], 1)
                raise TypeError(f"This function has no option {name!r}. " + (
                    f"Did you mean {close[0]!r}?" if close else "See help(linefields.Options)."))
        super().__init__({**shared, **own})

    def __enter__(self) -> Run:
        return self

    def __exit__(self, *raised: object) -> None:
        for message in dict.fromkeys(self.context.warnings):
            warnings.warn(message, LineFieldWarning, stacklevel=_callers_level())

    @contextmanager
    def at_step(self, step: int) -> Iterator[None]:
        """Adds the step to the messages that arise meanwhile."""
        told = self.context.warnings
        before = len(told)
        try:
            yield
        except ValueError as error:
            error.args = (f"At step {step}: {error}",)
            raise
        finally:
            told[before:] = [f"At step {step}: {message}" for message in told[before:]]

    def result(self, kind: Type[Result], tables: Tables, name: Optional[str] = None,
               carried: Optional[Mapping[str, Carried]] = None) -> Result:
        """The table of that name, or else all. They carry the arrays of a mesh."""
        if self.given is not None and carried is None:
            carried = self.given.carry(tables)
        whole = (all_tables(kind, tables, self.shape) if name is None else
                 one_table(kind, tables, name, self.shape))
        for key, arrays in (carried or {}).items():
            table: Any = whole if name == key else getattr(whole, snake_case(key))
            table.point_data, table.cell_data, table.component_names = arrays
        # A surface is its own background in a plot.
        if issubclass(kind, Surface):
            return whole
        return with_backdrop(whole, self.context.settings, self.source.calls)
