"""Writes the parts of docs/reference.md that come from the plugin's XML.

Each stands between the lines `<!-- xml NAME -->` and `<!-- end -->`, where NAME is a proxy.
"""

import re
from pathlib import Path
from typing import Iterator, Optional
from xml.etree.ElementTree import Element, parse

PLUGIN = Path(__file__).resolve().parents[1]
REFERENCE = PLUGIN.parent / "docs/reference.md"
BLOCK = re.compile(r"(<!-- xml (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)


def proxies() -> Iterator[tuple[str, Element]]:
    """Every proxy of the plugin, with the name of its group."""
    for path in sorted(PLUGIN.glob("*.xml")):
        for group in parse(path).iter("ProxyGroup"):
            for proxy in group.findall("SourceProxy") + group.findall("WriterProxy"):
                yield group.attrib["name"], proxy


def properties(proxy: Element) -> list[Element]:
    """Those that the proxy itself offers to users."""
    return [element for element in proxy
            if element.tag.endswith("Property") and "name" in element.attrib
            and element.get("information_only") != "1"
            and element.get("panel_visibility") != "never"]


def documentation(element: Element) -> str:
    return " ".join(element.findtext("Documentation", "").split())


def values(prop: Element) -> str:
    """The default, and then the other choices."""
    default = prop.get("default_values", "")
    entries = prop.findall("EnumerationDomain/Entry")
    if entries:
        entries.sort(key=lambda entry: entry.get("value") != default)
        return ", ".join(f"`{entry.get('text')}`" for entry in entries)
    if prop.find("BooleanDomain") is not None:
        return "on" if default == "1" else "off"
    if prop.get("command") == "SetInputArrayToProcess":
        return "an array"
    if prop.tag == "Property":
        return "a button"
    return "a source" if prop.tag == "InputProperty" else default or "empty"


def table(proxy: Element) -> str:
    rows = ["| Property | Default first | Meaning |", "|---|---|---|"]
    for prop in properties(proxy):
        mark = " †" if prop.get("panel_visibility") == "advanced" else ""
        meaning = documentation(prop).replace("|", r"\|")
        rows.append(f"| `{prop.get('name')}`{mark} | {values(prop)} | {meaning} |")
    return "\n".join(rows) if len(rows) > 2 else ""


def updated(text: str) -> str:
    by_name = {proxy.get("name"): proxy for _, proxy in proxies()}

    def block(match: re.Match[str]) -> str:
        proxy = by_name[match[2]]
        parts = filter(None, [documentation(proxy), table(proxy)])
        return match[1] + "\n" + "\n\n".join(parts) + "\n\n" + match[3]

    return BLOCK.sub(block, text)


def section(text: str, proxy: Element) -> Optional[str]:
    """The part of the page, from one `##` heading to the next, that describes a proxy."""
    parts = re.split(r"^(?=## )", text, flags=re.MULTILINE)
    return next((part for part in parts if f"<!-- xml {proxy.get('name')} -->" in part), None)


if __name__ == "__main__":
    REFERENCE.write_text(updated(REFERENCE.read_text("utf-8")), "utf-8")
