"""The look of the outputs after Apply: Plugin/DisplayDefaults.h, for a host without our C++."""

import json
from typing import Any
from xml.etree.ElementTree import Element

from . import backdrop, charts, color_maps, fitted_colors, styles
from .properties import after_next_update, at_view_event, get, input_information, put, views_of

#: VTK's shader for spheres and tubes may read gl_FragDepth before it sets it.
_DEPTH_REPAIR = json.dumps([{
    "type": "fragment", "original": "//VTK::UniformFlow::Impl",
    "replacement": "gl_FragDepth = gl_FragCoord.z; \n//VTK::UniformFlow::Impl"}])


def _color_unless_chosen(representation: Any) -> None:
    hint = styles.hint_of(representation)
    if hint is not None and not get(representation, "ColorArrayName")[4]:
        color_maps.color(representation, hint)
        representation.UpdateVTKObjects()


def _hide_legend(representation: Any) -> None:
    """Apply shows a legend for every coloured representation, and then updates the view."""
    for view in views_of(representation):
        if representation.IsScalarBarVisible(view):
            representation.SetScalarBarVisibility(view, False)


def _style_in_space(representation: Any, hint: Element) -> None:
    styles.apply(styles.style(hint.get("style")), representation)
    styles.apply(hint, representation)
    if get(representation, "RenderPointsAsSpheres")[0] or get(
            representation, "RenderLinesAsTubes")[0]:
        put(representation, "UseShaderReplacements", [1])
        put(representation, "ShaderReplacements", [_DEPTH_REPAIR])
    if hint.get("backdrop"):
        at_view_event(representation, "UpdateEvent", backdrop.show)
    is_separate = color_maps.needs_separate_maps(representation, hint)
    put(representation, "UseSeparateColorMap", [is_separate])
    put(representation, "ColorArrayName", [0, 0, 0, 0, ""])
    if hint.get("oftenEmpty") and input_information(representation).GetNumberOfPoints() == 0:
        # ParaView warns if a new representation is coloured by an array without values.
        after_next_update(representation, _color_unless_chosen)
    elif is_separate:
        # Right after this, ParaView gives a coloured representation the shared map.
        at_view_event(representation, "UpdateEvent", _color_unless_chosen)
    else:
        color_maps.color(representation, hint)
    if hint.get("legend") == "0":
        after_next_update(representation, _hide_legend)


def style(representation: Any, is_restored: bool) -> None:
    """For a representation that has just been registered."""
    is_in_space = representation.IsA("vtkSMPVRepresentationProxy")
    if is_in_space:
        # Also for ParaView's own filters, such as Tube, which take over the map of their input.
        fitted_colors.keep_fitted(representation)
    hint = styles.hint_of(representation)
    if hint is None or is_restored:
        return
    if "abscissa" in hint.attrib:
        charts.style(representation, hint)
    elif is_in_space:
        _style_in_space(representation, hint)
