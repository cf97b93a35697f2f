"""Colour maps that follow their data: Plugin/FittedColors.h, for a host without our C++."""

from typing import Any, Iterator, Tuple

import numpy as np
from paraview.modules.vtkRemotingViews import vtkSMTransferFunctionManager

from .properties import consumers, get, input_information, linked, put

#: An annotation, since saved states keep those.
_FITTED = "LineFieldFitted"


def _users(colors: Any) -> Iterator[Tuple[Any, str, int, Any]]:
    """All that a map colours: the representation, and its array's name, place and information."""
    for consumer in consumers(colors):
        user = consumer.GetTrueParentProxy()
        if (user.IsA("vtkSMRepresentationProxy") and user.GetProperty("ColorArrayName")
                and linked(user, "Input") is not None):
            *_, association, name = get(user, "ColorArrayName")
            array = name and input_information(user).GetArrayInformation(name, int(association))
            if array:
                yield user, name, int(association), array


def _list_present_categories(colors: Any) -> None:
    present = set()
    for user, name, association, _ in _users(colors):
        # With no uncertainty allowed, even a single point of a kind is found.
        found = user.GetProminentValuesInformation(name, association, 1, 0, 0)
        values = found.GetProminentComponentValues(0) if found and found.GetValid() else None
        for i in range(values.GetNumberOfTuples() if values else 0):
            present.add(values.GetVariantValue(i).ToString())
    put(colors, "ActiveAnnotatedValues", sorted(present))


def _centre_on_zero(colors: Any) -> None:
    ranges = [array.GetComponentFiniteRange(0) for *_, array in _users(colors)]
    largest = max((max(-low, high) for low, high in ranges if low <= high), default=0)
    # Each point is a value and its three colours, by rising value.
    points = np.reshape(get(colors, "RGBPoints"), (-1, 4))
    is_locked = get(colors, "AutomaticRescaleRangeMode")[0] == vtkSMTransferFunctionManager.NEVER
    if largest > 0 and len(points) > 1 and not is_locked and not get(colors, "UseLogScale")[0]:
        first, last = points[0, 0], points[-1, 0]
        if first < last and (first, last) != (-largest, largest):
            share = (points[:, 0] - first) / (last - first)
            points[:, 0] = (1 - share) * -largest + share * largest
            put(colors, "RGBPoints", points.ravel().tolist())


def fit(representation: Any, event: str) -> None:
    colors = linked(representation, "LookupTable")
    if colors is not None and colors.HasAnnotation(_FITTED):
        (_list_present_categories if get(colors, "IndexedLookup")[0] else _centre_on_zero)(colors)
        colors.UpdateVTKObjects()


def mark(colors: Any) -> None:
    colors.SetAnnotation(_FITTED, "1")
    if get(colors, "IndexedLookup")[0]:
        put(colors, "ShowIndexedColorActiveValues", [1])
