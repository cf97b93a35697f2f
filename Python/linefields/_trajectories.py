"""Tracks as trackpy has them: a row for each defect and step."""

from __future__ import annotations

from typing import Any, Tuple

import numpy as np

from ._columns import Arrays, joined, own_columns
from ._optional import DataFrame, library
from ._shapes import owners

_STARTS, _ENDS = (0, 2), (1, 3)


def ends_of(tracks: np.ndarray, events: Any) -> Tuple[np.ndarray, np.ndarray]:
    """The types of the events that start and that end these tracks, or -1."""
    def types_among(types: Tuple[int, ...]) -> np.ndarray:
        chosen = np.isin(events.event_type, types)
        # The last entry takes the -1 of an event that has only one track.
        found = np.full(max(ids.max(initial=0) for ids in (
            tracks, events.track_a, events.track_b)) + 2, -1, np.int32)
        found[events.track_a[chosen]] = found[events.track_b[chosen]] = events.event_type[chosen]
        return found.take(tracks)

    return types_among(_STARTS), types_among(_ENDS)


def _columns_of(tracks: Any) -> Arrays:
    at = np.flatnonzero(tracks.step >= 0)
    # This sorts them, and takes a step once where it lies on a seam and so ends two lines.
    keys = tracks.step[at].astype(np.int64) << 32 | tracks.point_track_id[at]
    at = at[np.unique(keys, return_index=True)[1]]
    lines = owners(tracks.offsets)[at]
    return own_columns({
        "frame": tracks.step[at], "particle": tracks.point_track_id[at],
        "positions": tracks.unwrapped_position[at], "time": tracks.time[at],
        "index": tracks.point_index[at], "start_event": tracks.start_event[lines],
        "end_event": tracks.end_event[lines], "axis": tracks.axis[at],
        "velocity": tracks.velocity[at], "wrapped": tracks.positions[at],
        "is_bridged": tracks.is_bridged[at]})


def frame_of_tracks(tracks: Any) -> DataFrame:
    frame: DataFrame = library("pandas", "to_pandas()").DataFrame(_columns_of(tracks))
    return frame


def frame_of_tracking(result: Any) -> DataFrame:
    """From the points, since a single step has no lines, and a selection may leave steps out."""
    pandas, keys = library("pandas", "to_pandas()"), ["frame", "particle"]
    points = result.points[result.points.track_id >= 0]
    own = points._columns("row")
    starts, ends = ends_of(points.track_id, result.events)
    columns = own_columns({
        "frame": own.pop("step"), "particle": own.pop("track_id"), "positions": points.positions,
        "time": points.time, "index": points.index, "start_event": starts, "end_event": ends,
        "axis": points.axis, "velocity": points.velocity, "wrapped": points.positions,
        "is_bridged": np.zeros(len(points), bool)})
    shared = own_columns(points._arrays("row")).keys() & columns.keys()
    frame: DataFrame = pandas.DataFrame(joined(columns, {
        name: values for name, values in own.items() if name not in shared}))
    if len(result.tracks):
        only_of_tracks = ["x", "y", "z", "is_bridged"]
        frame[only_of_tracks] = frame[keys].merge(
            frame_of_tracks(result.tracks), "left", keys)[only_of_tracks]
    return frame.sort_values(keys, ignore_index=True)
