"""Degenerate points, and their tracks through time."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Optional

import numpy as np

from . import _trajectories
from ._columns import Arrays
from ._field_tables import Reading
from ._optional import DataFrame
# typing.get_type_hints looks the types of inherited fields up here too.
from ._shapes import Lines, OnSurface, Placed, Sources  # noqa: F401
from ._tables import Links, Per, PerPosition, Result, Rows  # noqa: F401


@dataclass(eq=False, repr=False)
class Points(OnSurface):
    _shown = "index"

    #: The charge: ½, -½, or 0 on the boundary.
    index: np.ndarray
    type: np.ndarray
    type_name: np.ndarray
    #: 0 "Lemon", 1 "Monstar", 2 "Star", 3 "Boundary", 4 "Higher order".
    class_: np.ndarray
    class_name: np.ndarray
    #: A unit vector along the tail of a comet, or a leg of a tripod.
    axis: np.ndarray
    robustness: np.ndarray
    is_on_boundary: np.ndarray


@dataclass(eq=False, repr=False)
class PairedPoints(Points):
    #: n x 3: the position of the point that it would cancel with, or NaN.
    partner: np.ndarray


@dataclass(eq=False, repr=False)
class Rays(Lines):
    """A short line along each eigenline that runs straight into a point."""

    _shown = "index"

    #: Per line: the row of its point, and that point's index.
    point_id: np.ndarray
    index: np.ndarray


@dataclass(eq=False, repr=False)
class DegeneratePoints(Result):
    points: PairedPoints
    rays: Rays
    reading: Reading

    def __post_init__(self) -> None:
        self.points._extras.rays = self.rays

    def _belonging_to(self, rows: Points) -> Arrays:
        return {"rays": np.isin(self.rays.point_id, rows._labels())}


@dataclass(eq=False, repr=False)
class TrackedPoints(Points):
    """Those of all steps, one step after the other."""

    step: np.ndarray
    time: np.ndarray
    #: -1 on the boundary, where points are not followed.
    track_id: np.ndarray
    velocity: np.ndarray
    age: np.ndarray


@dataclass(eq=False, repr=False)
class Tracks(Lines):
    """A line for each track, and one more each time that it crosses a periodic seam."""

    _shown = "index"

    #: Per line.
    track_id: np.ndarray
    index: np.ndarray
    start_time: np.ndarray
    end_time: np.ndarray
    point_track_id: PerPosition
    point_index: PerPosition
    time: PerPosition
    #: -1 between steps.
    step: PerPosition
    axis: PerPosition
    velocity: PerPosition
    unwrapped_position: PerPosition
    #: The link from the position before was made by `minimum_lifetime`.
    is_bridged: PerPosition
    #: Per line: the `event_type` at each end of its track, or -1 at the first or the last step.
    start_event: Optional[np.ndarray] = None
    end_event: Optional[np.ndarray] = None

    def to_pandas(self, per: Optional[Per] = None) -> DataFrame:
        """A row for each defect and step, with `frame`, `particle`, `x` and `y` as in trackpy.

        x, y and z go on beyond the seams of a periodic box, and `wrapped_x` and so on do not.

        per
            "row" gives a row for each line instead, and "position" one for each of its points.
        """
        return _trajectories.frame_of_tracks(self) if per is None else super().to_pandas(per)


@dataclass(eq=False, repr=False)
class Events(Placed):
    _noun, _shown = "events", "event_type"

    #: 0 birth, 1 annihilation, 2 enters, 3 leaves.
    event_type: np.ndarray
    time: np.ndarray
    #: For a pair, the wedge and the trisector. Otherwise the one track, and -1.
    track_a: np.ndarray
    track_b: np.ndarray


@dataclass(eq=False, repr=False)
class Counts(Rows):
    """For each step: its inner points, and the events since the step before."""

    _noun = "steps"

    time: np.ndarray
    points: np.ndarray
    wedges: np.ndarray
    trisectors: np.ndarray
    charge: np.ndarray
    births: np.ndarray
    annihilations: np.ndarray
    entries: np.ndarray
    exits: np.ndarray


@dataclass(eq=False, repr=False)
class Tracking(Result):
    points: TrackedPoints
    tracks: Tracks
    events: Events
    counts: Counts
    rays: Rays
    reading: Reading

    def __post_init__(self) -> None:
        self.points._extras.rays = self.rays
        self.tracks.start_event, self.tracks.end_event = _trajectories.ends_of(
            self.tracks.track_id, self.events)

    def to_pandas(self) -> DataFrame:
        """As `tracks.to_pandas()`, with the class, the robustness and the mesh's arrays too."""
        return _trajectories.frame_of_tracking(self)

    def _belonging_to(self, rows: TrackedPoints) -> Arrays:
        tracks = rows.track_id[rows.track_id >= 0]
        return {"rays": np.isin(self.rays.point_id, rows._labels()),
                "tracks": np.isin(self.tracks.track_id, tracks),
                "events": np.isin(self.events.track_a, tracks)
                | np.isin(self.events.track_b, tracks)}
