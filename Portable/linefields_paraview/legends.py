"""The look and the titles of legends: Plugin/Legends.h, for a host without our C++."""

from typing import Any, List

from . import styles
from .map_users import field_arrays_of, is_styled, users_of
from .properties import (annotation, at_view_event, consumers, field_texts, get, linked, put,
                         upstream, views_of)

#: The annotation with the title that a legend was last given.
_GIVEN_TITLE = "LineFieldTitle"


def _families(representation: Any) -> List[str]:
    """Those of the nearest filter that reads a field."""
    source = next((source for source, _ in upstream(representation)
                   if source.GetProperty("Eigenline") is not None), None)
    if source is None or field_texts(source.GetDataInformation(0), "FieldType")[:1] in (
            ["Scalar"], ["Matching"]):
        return []
    choice = source.GetProperty("Eigenline")
    # The property is hidden where a filter always has both.
    number = 2 if choice.GetPanelVisibility() == "never" else choice.GetElement(0)
    return {0: ["major"], 1: ["minor"]}.get(number, ["major", "minor"])


def _title_for(legend: Any, colors: Any) -> str:
    """Empty if it has nothing to tell of."""
    views = views_of(legend)
    shown = [user for user in users_of(colors)
             if user.is_visible and views_of(user.representation) == views]
    if not shown:
        return ""
    fields = {names[0] + (" etc." if names[1:] else "")
              for names in (field_arrays_of(user.representation) for user in shown) if names}
    families = sorted({name for user in shown for name in _families(user.representation)})
    title = styles.title_of(shown[-1].array) if fields else ""
    title = title.replace(", {family}", ", " + " and ".join(families) if families else "")
    title = title.replace("{field}", " and ".join(sorted(fields))) or shown[-1].array
    # A long line would reach over the model.
    return ",\n".join(title.rsplit(", ", 1)) if len(title) > 24 else title


def _name(legend: Any) -> None:
    colors, (title,) = linked(legend, "LookupTable"), get(legend, "Title")
    if colors is None or annotation(legend, _GIVEN_TITLE) != title:
        return
    text = _title_for(legend, colors)
    if text and text != title:
        legend.SetAnnotation(_GIVEN_TITLE, text)
        put(legend, "Title", [text])
        put(legend, "ComponentTitle", [""])
        legend.UpdateVTKObjects()


def style(legend: Any) -> None:
    if is_styled(linked(legend, "LookupTable")):
        styles.apply(styles.style("Legend"), legend)
        # 270 reads better than 2.7e+02. ParaView 6.1 has left the formats of printf.
        has_braces = get(legend, "RangeLabelFormat")[0].startswith("{")
        put(legend, "RangeLabelFormat", ["{:g}" if has_braces else "%g"])
        legend.SetAnnotation(_GIVEN_TITLE, get(legend, "Title")[0])
        legend.UpdateVTKObjects()
        at_view_event(legend, "UpdateEvent", _name)


def name_all(colors: Any) -> None:
    for consumer in consumers(colors) if is_styled(colors) else []:
        if consumer.HasAnnotation(_GIVEN_TITLE):
            _name(consumer)
