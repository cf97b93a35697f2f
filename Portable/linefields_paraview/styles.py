"""Reads Plugin/Styles.xml, and the hints that refer to it; see Plugin/DisplayDefaults.h."""

from typing import Any, List, Optional
from xml.etree.ElementTree import Element

from . import proxies
from .properties import input_port, linked, put


def hint_of(representation: Any) -> Optional[Element]:
    source = linked(representation, "Input")
    if source is None or source.GetXMLName() not in proxies.names():
        return None
    return proxies.look_of(source.GetXMLName(), input_port(representation))


def _named(tag: str, name: Optional[str]) -> Element:
    """An empty element if there is none."""
    return next((each for each in proxies.styles().iter(tag) if each.get("name") == name),
                Element(tag))


def color_of(element: Element) -> List[str]:
    return _named("Color", element.get("color")).get("rgb", "").split()


def style(name: Optional[str]) -> Element:
    return _named("Style", name)


def title_of(array: str) -> str:
    return _named("Array", array).get("title", "")


def map_of(array: str) -> Optional[Element]:
    return next((model for model in proxies.styles().iter("Map")
                 if _named("Array", array) in model), None)


def apply(element: Element, proxy: Any) -> None:
    for setting in element.findall("Set"):
        # Not every kind of representation has each property.
        if proxy.GetProperty(setting.attrib["name"]) is not None:
            put(proxy, setting.attrib["name"],
                setting.get("values", "").split() or color_of(setting))
