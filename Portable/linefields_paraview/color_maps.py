"""Makes and chooses colour maps: Plugin/ColorMaps.h, for a host without our C++."""

from typing import Any, List
from xml.etree.ElementTree import Element

from paraview.modules.vtkRemotingViews import vtkSMTransferFunctionManager

from . import fitted_colors, styles
from .map_users import STYLED, field_arrays_of, is_styled, users_of
from .properties import get, input_information, put, upstream


def _fill(colors: Any, model: Element) -> None:
    categories = model.findall("Category")
    if categories:
        put(colors, "Annotations", [each.get(key) for each in categories
                                    for key in ("value", "name")])
        put(colors, "IndexedColors", [x for each in categories for x in styles.color_of(each)])
        put(colors, "IndexedOpacities", [each.get("opacity", 1) for each in categories])
        if any("opacity" in each.attrib for each in categories):
            put(colors, "EnableOpacityMapping", [1])
        put(colors, "IndexedLookup", [1])
        # Or else the colour map editor would replace the names by the values that it finds.
        put(colors, "AnnotationsInitialized", [1])
    else:
        put(colors, "RGBPoints", [x for stop in model.findall("Stop")
                                  for x in (stop.get("value"), *styles.color_of(stop))])
    styles.apply(model, colors)
    colors.SetAnnotation(STYLED, "1")
    if model.get("fitted"):
        fitted_colors.mark(colors)
    colors.UpdateVTKObjects()


def _existing(representation: Any, name: str) -> Any:
    return representation.GetSessionProxyManager().GetProxy(
        "lookup_tables", name + ".PVLookupTable")


def _field_of(representation: Any) -> object:
    """The input of the nearest filter that reads a field, or else the reader; and the arrays."""
    outputs = upstream(representation)
    origin = next((above for (source, _), above in zip(outputs, outputs[1:])
                   if source.GetProperty("FieldType") is not None), outputs[-1])
    return origin, field_arrays_of(representation)


def _arrays_in(hint: Element) -> List[str]:
    return " ".join(hint.get(key, "") for key in ("points", "cells", "also")).split()


def needs_separate_maps(representation: Any, hint: Element) -> bool:
    array = next(iter(_arrays_in(hint)), "")
    shared, model = _existing(representation, array), styles.map_of(array)
    if shared is None or model is None:
        return False
    if model.find("Category") is not None:
        # Other data has an array of this name.
        return not get(shared, "IndexedLookup")[0]
    return any(not is_styled(shared) or _field_of(user.representation) != _field_of(representation)
               for user in users_of(shared))


def _make_map(representation: Any, array: str) -> None:
    name = (f"Separate_{representation.GetGlobalIDAsString()}_{array}"
            if get(representation, "UseSeparateColorMap")[0] else array)
    model = styles.map_of(array)
    if model is not None and _existing(representation, name) is None:
        _fill(vtkSMTransferFunctionManager().GetColorTransferFunction(
            name, representation.GetSessionProxyManager()), model)


def color(representation: Any, hint: Element) -> None:
    array = hint.get("points") or hint.get("cells", "")
    place = int("points" not in hint.attrib)
    other, data = hint.get("otherwise"), input_information(representation)
    if other and not data.GetArrayInformation(array, place):
        array = other if data.GetArrayInformation(other, place) else ""
    for each in _arrays_in(hint):
        _make_map(representation, each)
    representation.SetScalarColoring(array, place)
    fitted_colors.fit_first(representation)
