"""The colours of ParaView's outputs. Plugin/Styles.xml states them, and a test compares."""

from __future__ import annotations

from typing import Dict, Tuple

import numpy as np

Color = Tuple[float, float, float]

COLORS: Dict[str, Color] = {
    "Wedge": (1, 0.74, 0),
    "CriticalVertex": (0.68, 0.42, 0.05),
    "Centre": (0.97, 0.93, 0.55),
    "Trisector": (0.62, 0.08, 0.95),
    "Saddle": (0.33, 0.02, 0.38),
    "HigherOrder": (0.2, 0.84, 0.52),
    "Tangency": (0.66, 0.66, 0.66),
    "Regular": (1, 1, 1),
    "Neutral": (0.5, 0.5, 0.5),
    "Ink": (0.1, 0.1, 0.12),
    "Surface": (0.9, 0.89, 0.86),
    "Major": (0, 0.5, 0.34),
    "Minor": (0.96, 0.45, 0.84),
    "Birth": (0.1, 0.78, 0.82),
    "Entry": (0.74, 0.96, 0.95),
    "Compression": (0.08, 0.27, 0.68),
    "MildCompression": (0.36, 0.6, 0.88),
    "Unloaded": (0.93, 0.93, 0.93),
    "MildTension": (0.94, 0.5, 0.38),
    "Tension": (0.72, 0.05, 0.12),
    "Region0": (0.98, 0.93, 0.77),
    "Region1": (0.66, 0.86, 0.79),
    "Region2": (0.87, 0.8, 0.94),
    "Region3": (0.76, 0.81, 0.55),
    "Region4": (0.93, 0.98, 0.93),
    "Region5": (0.76, 0.68, 0.58),
    "Region6": (0.79, 0.76, 0.79),
    "Region7": (0.78, 0.94, 0.78),
    "Region8": (0.55, 0.7, 0.64),
    "Region9": (0.93, 0.93, 0.56),
    "Patch0": (0.98, 0.95, 0.87),
    "Patch1": (0.85, 0.93, 0.89),
    "Patch2": (0.92, 0.89, 0.96),
    "Patch3": (0.89, 0.91, 0.78),
    "Patch4": (0.97, 0.98, 0.97),
    "Patch5": (0.88, 0.84, 0.78),
    "Patch6": (0.84, 0.83, 0.86),
}

#: The colour of each number of an enumeration.
CATEGORIES = {
    "type": ("Wedge", "Trisector", "CriticalVertex", "Centre", "Saddle", "HigherOrder", "Tangency",
             "Tangency", "Regular", "Neutral"),
    "node_type": ("Wedge", "Trisector", "Neutral", "Regular", "Neutral", "Neutral", "HigherOrder"),
    "family": ("Major", "Minor", "Ink"),
    "event_type": ("Birth", "Ink", "Entry", "Neutral"),
    "cell_kind": ("Surface", "Wedge", "Trisector", "Ink"),
    "region_color": tuple(name for name in COLORS if name.startswith("Region")),
    "patch_color": tuple(name for name in COLORS if name.startswith("Patch")),
}
#: Any other index is HigherOrder.
INDICES = {0.5: "Wedge", -0.5: "Trisector", 0: "Neutral", 1: "Centre", -1: "Saddle"}
SERIES = {"points": "Ink", "wedges": "Wedge", "trisectors": "Trisector", "charge": "Neutral"}
#: The map of signed values, from -1 to 1 of their range.
SIGNED = {-1: "Compression", -0.4: "MildCompression", 0: "Unloaded", 0.4: "MildTension",
          1: "Tension"}


def range_without_peaks(values: np.ndarray) -> float:
    """The size at which the map of signed values ends."""
    sizes = np.abs(values[np.isfinite(values)])
    return float(np.percentile(sizes, 90) or sizes.max() or 1) if sizes.size else 1
