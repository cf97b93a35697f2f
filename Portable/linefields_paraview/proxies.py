"""The filters' properties and help, from the XML of the compiled plugin."""

import copy
from functools import lru_cache
from pathlib import Path
from typing import Dict, List
from xml.etree.ElementTree import Element, SubElement, parse, tostring

_LACKING_TYPES = ("Scalar", "Matching")
_LIMITS = "The portable plugin runs on one process, reads no Scalar or Matching, and writes no DXF."


@lru_cache(maxsize=None)
def _definitions() -> Dict[str, Element]:
    return {proxy.attrib["name"]: proxy for path in Path(__file__).parent.glob("*.xml")
            for proxy in parse(path).iter("SourceProxy")}


def _members(name: str) -> Dict[str, Element]:
    """The ports and properties of a proxy, after those that it inherits."""
    proxy = _definitions()[name]
    base = proxy.get("base_proxyname")
    return {**(_members(base) if base else {}),
            **{member.attrib["name"]: member for member in proxy if "name" in member.attrib}}


def ports_of(name: str) -> List[str]:
    """Empty for a filter with one output."""
    return [key for key, member in _members(name).items() if member.tag == "OutputPort"]


def commands_of(name: str) -> Dict[str, str]:
    """The method that sets each property."""
    return {key: member.attrib["command"] for key, member in _members(name).items()
            if "command" in member.attrib}


def looks_of(name: str) -> List[Element]:
    """The hints LineFieldDisplay; see Plugin/DisplayDefaults.h."""
    like = _definitions()[name].find("Hints/LineFieldDisplayLike")
    return _definitions()[name if like is None else like.attrib["filter"]].findall(
        "Hints/LineFieldDisplay")


def _adapt(proxy: Element) -> None:
    for field in proxy.findall("*[LineFieldArrayDomain]"):
        # That domain is C++. default_field.py chooses the array in its place.
        for domain in field.findall("LineFieldArrayDomain"):
            domain.tag = "ArrayListDomain"
            domain[0][:] = domain.findall("RequiredProperties/Property[@function='Input']")
        SubElement(field.findall("Hints")[0], "NoDefault")
    for choices in proxy.findall("*[@name='FieldType']/EnumerationDomain"):
        choices[:] = [entry for entry in choices if entry.get("text") not in _LACKING_TYPES]
    for described in [proxy, *proxy.findall("*[@name='FieldType']")]:
        (text,) = described.findall("Documentation")
        text.text = f"{text.text} {_LIMITS}"


def xml_of(name: str, python_class: str) -> str:
    """The whole definition of a filter, for a class in Python."""
    own = _definitions()[name]
    root = Element("ServerManagerConfiguration")
    proxy = SubElement(SubElement(root, "ProxyGroup", name="filters"), "SourceProxy", {
        "name": name, "label": own.attrib["label"], "class": python_class,
        "si_class": "vtkSIPythonSourceProxy"})
    proxy.extend(copy.deepcopy(
        [*own.findall("Documentation"), *_members(name).values(), *own.findall("Hints")]))
    for member in proxy:
        member.attrib.pop("override", None)
    _adapt(proxy)
    return tostring(root).decode("ascii")
