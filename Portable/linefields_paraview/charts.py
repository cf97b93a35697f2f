"""The look of a table after Apply: the hint LineFieldDisplay with an `abscissa`."""

from typing import Any, Sequence
from xml.etree.ElementTree import Element

from . import styles
from .properties import at_view_event, get, put, views_of


def _put_series(representation: Any, name: str, series: str, values: Sequence[str]) -> None:
    """Such a property lists each series, followed by its values."""
    listed, width = get(representation, name), len(values) + 1
    rows = {listed[i]: listed[i + 1:i + width] for i in range(0, len(listed), width)}
    rows[series] = list(values)
    put(representation, name, [each for key, row in rows.items() for each in (key, *row)])


def _name_axes(representation: Any, hint: Element) -> None:
    for view in views_of(representation):
        for title in hint.findall("Title"):
            name = title.attrib["name"]
            if view.GetProperty(name) is not None and not get(view, name)[0]:
                put(view, name, [title.attrib["text"]])
                view.UpdateVTKObjects()


def style(representation: Any, hint: Element) -> None:
    # A spreadsheet shows a table too.
    if any(representation.GetProperty(name) is None for name in ("XArrayName", "SeriesVisibility")):
        return
    put(representation, "UseIndexForXAxis", [0])
    put(representation, "XArrayName", [hint.attrib["abscissa"]])
    _put_series(representation, "SeriesVisibility", hint.attrib["abscissa"], ["0"])
    for series in hint.findall("Series"):
        name, color = series.attrib["name"], styles.color_of(series)
        if color:
            _put_series(representation, "SeriesColor", name, color)
        else:
            _put_series(representation, "SeriesVisibility", name, ["0"])
    representation.UpdateVTKObjects()
    at_view_event(representation, "UpdateEvent", lambda shown: _name_axes(shown, hint))
