"""The look of the outputs after Apply: Plugin/DisplayDefaults.h, for a host without our C++."""

import json
from typing import Any, Optional
from xml.etree.ElementTree import Element

from paraview.modules.vtkRemotingViews import vtkSMTransferFunctionManager

from . import charts, fitted_colors, proxies
from .properties import after_next_update, get, input_information, input_port, linked, put, views_of

#: Marks the colour maps that were filled with categories here.
_NAMED_CATEGORIES = "LineFieldCategories"
#: VTK's shader for spheres and tubes may read gl_FragDepth before it sets it.
_DEPTH_REPAIR = json.dumps([{
    "type": "fragment", "original": "//VTK::UniformFlow::Impl",
    "replacement": "gl_FragDepth = gl_FragCoord.z; \n//VTK::UniformFlow::Impl"}])


def _hint_of(representation: Any) -> Optional[Element]:
    source = linked(representation, "Input")
    if source is None or source.GetXMLName() not in proxies.names():
        return None
    return proxies.look_of(source.GetXMLName(), input_port(representation))


def _apply(settings: Any, proxy: Any) -> None:
    for setting in settings:
        put(proxy, setting.attrib["name"], setting.attrib["values"].split())


def _fill(colors: Any, hint: Element) -> None:
    categories = [category.attrib for category in hint.findall("Category")]
    if categories:
        put(colors, "Annotations", [each[key] for each in categories for key in ("value", "name")])
        put(colors, "IndexedColors", " ".join(each["color"] for each in categories).split())
        put(colors, "IndexedLookup", [1])
        # Or else the colour map editor would replace the names by the values that it finds.
        put(colors, "AnnotationsInitialized", [1])
        colors.SetAnnotation(_NAMED_CATEGORIES, "1")
    _apply(hint.findall("ColorMap"), colors)
    if hint.get("fitted"):
        fitted_colors.mark(colors)
    colors.UpdateVTKObjects()


def _color(representation: Any, hint: Element) -> Any:
    """Returns the colour map, if there is an array."""
    array = hint.get("points") or hint.get("cells", "")
    place = int("points" not in hint.attrib)
    if "otherwise" in hint.attrib:
        data = input_information(representation)
        if not data.GetArrayInformation(array, place):
            other = hint.attrib["otherwise"]
            array, hint = other if data.GetArrayInformation(other, place) else "", Element("Plain")
    put(representation, "ColorArrayName", [0, 0, 0, place, array])
    if not array:
        return None
    if "categories" in hint.attrib:
        model = proxies.look_of(hint.attrib["categories"], 0)
        hint = hint if model is None else model
    # ParaView shares one colour map among all arrays of a name, and attaches it right after this.
    manager = representation.GetSessionProxyManager()
    existing = manager.GetProxy("lookup_tables", array + ".PVLookupTable")
    if existing is not None:
        if hint.find("Category") is None or get(existing, "IndexedLookup")[0]:
            return existing
        put(representation, "UseSeparateColorMap", [1])
        array = f"Separate_{representation.GetGlobalIDAsString()}_{array}"
    colors = vtkSMTransferFunctionManager().GetColorTransferFunction(array, manager)
    _fill(colors, hint)
    return colors


def _color_late(representation: Any) -> None:
    """ParaView warns if a new representation is coloured by an array without values."""
    hint = _hint_of(representation)
    if hint is not None and not get(representation, "ColorArrayName")[4]:
        representation.GetProperty("LookupTable").SetProxy(0, _color(representation, hint))
        representation.UpdateVTKObjects()


def _hide_legend(representation: Any) -> None:
    """Apply shows a legend for every coloured representation, and then updates the view."""
    for view in views_of(representation):
        if representation.IsScalarBarVisible(view):
            representation.SetScalarBarVisibility(view, False)


def style(representation: Any, is_restored: bool) -> None:
    """For a representation that has just been registered."""
    hint = _hint_of(representation)
    if hint is not None and "abscissa" in hint.attrib and not is_restored:
        charts.style(representation, hint)
    if hint is None or not representation.IsA("vtkSMPVRepresentationProxy"):
        return
    if hint.get("fitted"):
        representation.AddObserver("UpdateDataEvent", fitted_colors.fit)
    if is_restored:
        return
    _apply(hint.findall("Set"), representation)
    if get(representation, "RenderPointsAsSpheres")[0] or get(
            representation, "RenderLinesAsTubes")[0]:
        put(representation, "UseShaderReplacements", [1])
        put(representation, "ShaderReplacements", [_DEPTH_REPAIR])
    if hint.get("oftenEmpty") and input_information(representation).GetNumberOfPoints() == 0:
        after_next_update(representation, _color_late)
        return
    _color(representation, hint)
    if hint.get("legend") == "0":
        after_next_update(representation, _hide_legend)


def style_legend(legend: Any) -> None:
    """The names must stay legible when a light region lies behind them."""
    colors = linked(legend, "LookupTable")
    if colors is not None and colors.HasAnnotation(_NAMED_CATEGORIES):
        for name in ("LabelShadow", "LabelBold", "TitleShadow"):
            put(legend, name, [1])
        legend.UpdateVTKObjects()
