"""The proxies' ports, properties and help, from the XML of the compiled plugin."""

import copy
from functools import lru_cache
from pathlib import Path
from typing import Dict, List, Optional, Tuple
from xml.etree.ElementTree import Element, SubElement, parse, tostring


@lru_cache(maxsize=None)
def _definitions() -> Dict[str, Tuple[str, Element]]:
    """The group and the element of each proxy."""
    return {proxy.attrib["name"]: (group.attrib["name"], proxy)
            for path in Path(__file__).parent.glob("*.xml")
            for group in parse(path).iter("ProxyGroup") for proxy in group}


def _definition(name: str) -> Element:
    return _definitions()[name][1]


def names() -> List[str]:
    """Those of the proxies that a user can make."""
    return sorted(name for name, (group, _) in _definitions().items()
                  if not group.startswith("internal"))


@lru_cache(maxsize=None)
def members_of(name: str) -> Dict[str, Element]:
    """The ports and properties of a proxy, after those that it inherits."""
    proxy = _definition(name)
    base = proxy.get("base_proxyname")
    return {**(members_of(base) if base else {}),
            **{member.attrib["name"]: member for member in proxy if "name" in member.attrib}}


def ports_of(name: str) -> List[str]:
    """Empty for a filter with one output."""
    return [key for key, member in members_of(name).items() if member.tag == "OutputPort"]


def input_count_of(name: str) -> int:
    return sum(member.tag == "InputProperty" for member in members_of(name).values())


def output_count_of(name: str) -> int:
    return 0 if _definition(name).tag == "WriterProxy" else max(1, len(ports_of(name)))


def commands_of(name: str) -> Dict[str, str]:
    """The method that sets each property."""
    return {key: member.attrib["command"] for key, member in members_of(name).items()
            if "command" in member.attrib}


def clean_commands_of(name: str) -> Dict[str, str]:
    """The method that empties each list. The list's own method then adds one number at a time."""
    return {key: member.attrib["clean_command"] for key, member in members_of(name).items()
            if "clean_command" in member.attrib and member.tag != "InputProperty"}


def choice_of(name: str, option: str, number: int) -> str:
    """The text that stands for a number in a property's list."""
    (entry,) = members_of(name)[option].findall(f"EnumerationDomain/Entry[@value='{number:g}']")
    return entry.attrib["text"]


def look_of(name: str, port: int) -> Optional[Element]:
    """The hint LineFieldDisplay of a port; see Plugin/DisplayDefaults.h."""
    like = _definition(name).find("Hints/LineFieldDisplayLike")
    hints = _definition(name if like is None else like.attrib["filter"]).findall(
        "Hints/LineFieldDisplay")
    return next((hint for hint in hints if int(hint.get("port", "0")) == port), None)


def styles() -> Element:
    """What Plugin/Styles.xml lists."""
    return _definition("LineFieldStyles").findall("Hints")[0]


def _adapt(proxy: Element) -> None:
    for member in proxy:
        member.attrib.pop("override", None)
    for field in proxy.findall("*[LineFieldArrayDomain]"):
        # That domain is C++. default_field.py chooses the array in its place.
        for domain in field.findall("LineFieldArrayDomain"):
            domain.tag = "ArrayListDomain"
            domain[0][:] = domain.findall("RequiredProperties/Property[@function='Input']")
        SubElement(field.findall("Hints")[0], "NoDefault")


def xml_of(name: str, python_class: str) -> str:
    """The whole definition of a proxy, for a class in Python."""
    group, own = _definitions()[name]
    root = Element("ServerManagerConfiguration")
    proxy = SubElement(SubElement(root, "ProxyGroup", name=group), own.tag, {
        **{key: value for key, value in own.attrib.items() if not key.startswith("base_")},
        "class": python_class, "si_class": "vtkSIPythonSourceProxy"})
    proxy.extend(copy.deepcopy(
        [*own.findall("Documentation"), *members_of(name).values(), *own.findall("Hints")]))
    _adapt(proxy)
    return tostring(root).decode("ascii")
