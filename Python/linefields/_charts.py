"""Tables without positions, as charts in Matplotlib."""

from __future__ import annotations

from typing import Any

import numpy as np

from . import results
from ._flat import show_legend
from ._palette import COLORS, SERIES


def draw_chart(table: results.Rows, axes: Any, legend: bool) -> Any:
    if isinstance(table, results.Counts):
        entries = _curves(table, axes, table.time, "Time", "Degenerate points")
    elif isinstance(table, results.RemainingPoints):
        entries = _curves(table, axes, table.threshold, "Robustness threshold",
                          "Degenerate points that remain")
    elif isinstance(table, results.Borders):
        entries = _bars(axes, [f"{a}, {b}" for a, b in zip(table.region_a, table.region_b)],
                        "Regions", "Length of their border", Neutral=table.length)
    elif isinstance(table, results.RegionTable) and table.mean_major_value is not None:
        entries = _bars(axes, table.region_id, "Region", "Mean principal value",
                        Major=table.mean_major_value, Minor=table.mean_minor_value)
    else:
        entries = _bars(axes, table["region_id"], "Region", "Area", Neutral=table["area"])
    if legend and len(entries) > 1:
        show_legend(axes, entries)
    return axes


def _curves(table: results.Rows, axes: Any, x: np.ndarray, xlabel: str, ylabel: str) -> Any:
    axes.set(xlabel=xlabel, ylabel=ylabel)
    axes.locator_params(axis="y", integer=True)
    # Wedges and trisectors are often as many, so one is dashed to let the other show.
    return [axes.plot(x, table[name], "--" if name == "trisectors" else "-", color=COLORS[color],
                      marker="o" if len(x) == 1 else None, label=name.capitalize())[0]
            for name, color in SERIES.items() if name in vars(table)]


def _bars(axes: Any, names: Any, xlabel: str, ylabel: str, **series: Any) -> Any:
    """Each series has the name of its colour."""
    places, width = np.arange(len(names)), 0.8 / len(series)
    every = len(names) // 12 + 1
    axes.set(xlabel=xlabel, ylabel=ylabel, xticks=places[::every], xticklabels=names[::every])
    return [axes.bar(places - 0.4 + (k + 0.5) * width, values, width, color=COLORS[name],
                     label=name) for k, (name, values) in enumerate(series.items())]
