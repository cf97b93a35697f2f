"""Colour maps that follow their data: Plugin/FittedColors.h, for a host without our C++."""

from typing import Any, Optional

import numpy as np
from paraview.modules.vtkRemotingViews import vtkSMTransferFunctionManager
from vtkmodules.util.misc import calldata_type
from vtkmodules.vtkCommonCore import VTK_STRING

from . import legends
from .map_users import Colored, is_styled, users_of
from .properties import (annotation, at_view_event, field_data, get, input_information, linked,
                         put, representations_in)
from .usual_size import largest_size, usual_size

#: Annotations of a map: that it follows its data, and the size that it was last given.
_FITTED, _GIVEN_SIZE = "LineFieldFitted", "LineFieldRange"
#: Those of a representation: its values' usual size, and the array and time that it last drew.
_MEASURED_SIZE, _DRAWN_ARRAY, _DRAWN_TIME = "LineFieldSize", "LineFieldArray", "LineFieldTime"


def _list_present_categories(colors: Any) -> None:
    present = set()
    for user in users_of(colors):
        # With no uncertainty allowed, even a single point of a kind is found.
        found = user.representation.GetProminentValuesInformation(
            user.array, user.association, 1, 0, 0)
        values = found.GetProminentComponentValues(0) if found and found.GetValid() else None
        for i in range(values.GetNumberOfTuples() if values else 0):
            present.add(values.GetVariantValue(i).ToString())
    put(colors, "ActiveAnnotatedValues", sorted(present))
    colors.UpdateVTKObjects()


def _points_of(colors: Any) -> np.ndarray:
    """Each is a value and its three colours, by rising value."""
    return np.reshape(get(colors, "RGBPoints"), (-1, 4))


def _spans(colors: Any, low: float, high: float) -> bool:
    values = _points_of(colors)[:, 0]
    return len(values) > 1 and bool(
        abs(values[0] - low) + abs(values[-1] - high) <= 1e-6 * (high - low))


def _centre_on_zero(colors: Any, size: float) -> None:
    points = _points_of(colors)
    values = points[:, 0]
    if size <= 0 or len(values) < 2 or values[0] >= values[-1] or get(colors, "UseLogScale")[0]:
        return
    if not _spans(colors, -size, size):
        values[:] = (2 * (values - values[0]) / (values[-1] - values[0]) - 1) * size
        put(colors, "RGBPoints", points.ravel().tolist())
        colors.UpdateVTKObjects()
    colors.SetAnnotation(_GIVEN_SIZE, repr(size))


def _fit_to_peaks(colors: Any) -> None:
    """The maps in older states reach to the peaks, unless they are locked."""
    if get(colors, "AutomaticRescaleRangeMode")[0] != vtkSMTransferFunctionManager.NEVER:
        _centre_on_zero(
            colors, max((largest_size(user.information) for user in users_of(colors)), default=0))


def _brought_size(user: Colored) -> float:
    return largest_size(field_data(input_information(user.representation), "EigenvalueRange"))


def _fit_to_users(colors: Any, overrides_user: bool) -> None:
    """A range that an output brings comes first, since the widths of its tubes go by that."""
    shown = [user for user in users_of(colors) if user.is_visible]
    given = float(annotation(colors, _GIVEN_SIZE) or 0)
    if shown and (overrides_user or _spans(colors, -given, given)):
        _centre_on_zero(colors, max(map(_brought_size, shown)) or max(
            float(annotation(user.representation, _MEASURED_SIZE) or 0) for user in shown))


def _measure(representation: Any, colors: Any) -> Optional[Colored]:
    """None if the data lacks the array."""
    user = next((each for each in users_of(colors) if each.representation is representation), None)
    if user is not None:
        size = 0 if _brought_size(user) else usual_size(user)
        representation.SetAnnotation(_MEASURED_SIZE, repr(size))
    return user


def _is_signed(colors: Any) -> bool:
    """Whether it is one of eigenvalues that follows its data."""
    return (is_styled(colors) and colors.HasAnnotation(_FITTED)
            and not get(colors, "IndexedLookup")[0])


def _time_of(representation: Any) -> str:
    return f"{input_information(representation).GetTime():.17g}"


def _fit_to_new_data(representation: Any) -> None:
    colors = linked(representation, "LookupTable")
    if colors is None or not colors.HasAnnotation(_FITTED):
        return
    before = annotation(representation, _DRAWN_ARRAY)
    representation.SetAnnotation(_DRAWN_ARRAY, get(representation, "ColorArrayName")[4])
    representation.SetAnnotation(_DRAWN_TIME, _time_of(representation))
    if not _is_signed(colors):
        (_list_present_categories if get(colors, "IndexedLookup")[0] else _fit_to_peaks)(colors)
    elif user := _measure(representation, colors):
        # In Python, ColorBy stretches the map over all values, which is no choice of the user's.
        _fit_to_users(colors, before != user.array and _spans(
            colors, *user.information.GetComponentFiniteRange(0)))


def _follow_new_data(representation: Any, event: str = "") -> None:
    _fit_to_new_data(representation)
    legends.name_all(linked(representation, "LookupTable"))


def _follow_new_array(representation: Any) -> None:
    if annotation(representation, _DRAWN_ARRAY) != get(representation, "ColorArrayName")[4]:
        _follow_new_data(representation)


def follow_time(view: Any, event: str) -> None:
    """A representation does not tell of a new time step, but its view does."""
    for shown in representations_in(view):
        if (shown.HasAnnotation(_DRAWN_TIME) and is_styled(linked(shown, "LookupTable"))
                and get(shown, "Visibility")[0] and linked(shown, "Input") is not None
                and annotation(shown, _DRAWN_TIME) != _time_of(shown)):
            _follow_new_data(shown)


def _fit_to_property(representation: Any, event: str, name: str = "") -> None:
    if (name not in ("LookupTable", "Visibility")
            or representation.GetSessionProxyManager().GetInLoadXMLState()):
        return
    colors = linked(representation, "LookupTable")
    if name == "LookupTable" and is_styled(colors):
        at_view_event(representation, "StartEvent", _follow_new_array)
    if name == "Visibility":
        if _is_signed(colors):
            _fit_to_users(colors, False)
        legends.name_all(colors)


def keep_fitted(representation: Any) -> None:
    representation.AddObserver("UpdateDataEvent", _follow_new_data)
    representation.AddObserver("PropertyModifiedEvent", calldata_type(VTK_STRING)(_fit_to_property))


def fit_first(representation: Any) -> None:
    colors = linked(representation, "LookupTable")
    if _is_signed(colors) and _measure(representation, colors):
        # A range that was chosen for a filter that is gone would not suit this one.
        _fit_to_users(colors, len(users_of(colors)) == 1)


def mark(colors: Any) -> None:
    colors.SetAnnotation(_FITTED, "1")
    if get(colors, "IndexedLookup")[0]:
        put(colors, "ShowIndexedColorActiveValues", [1])
    else:
        colors.SetAnnotation(_GIVEN_SIZE, "1")
        # Or else Apply would stretch it to the peaks.
        put(colors, "AutomaticRescaleRangeMode", [vtkSMTransferFunctionManager.NEVER])
