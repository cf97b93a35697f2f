"""A property takes the nearest value in its range, as those of the compiled plugin do.

The range is that of its domain in the XML. Where that is only a slider's, a hint tells more:

    <LineFieldLimits min="0" max="1"/>    the real range, of which either end may be open
    <LineFieldLimits/>                    none here: the library refuses what it cannot use
    <LineFieldLimits switches="1"/>       any value but 0 is on, as with a BooleanDomain
"""

from typing import Any, List, Tuple
from xml.etree.ElementTree import Element

from vtkmodules.vtkCommonCore import VTK_DOUBLE_MAX


def _range_of(member: Element) -> Tuple[float, float]:
    choices = [float(entry.attrib["value"]) for entry in member.findall("EnumerationDomain/Entry")]
    if choices:
        return min(choices), max(choices)
    stated = [found.attrib for path in ("Hints/LineFieldLimits", "*[@name='range']")
              for found in member.findall(path)]
    if not stated or not stated[0]:
        return -float("inf"), float("inf")
    return float(stated[0].get("min", -VTK_DOUBLE_MAX)), float(stated[0].get("max", VTK_DOUBLE_MAX))


def nearest(member: Element, values: List[Any]) -> Tuple[List[Any], List[str]]:
    """The values that a property takes for these, and its warnings. NaN is left as it is."""
    if member.findall("BooleanDomain") or member.findall("Hints/LineFieldLimits[@switches]"):
        return [int(value != 0) for value in values], []
    if len(values) != 1 or isinstance(values[0], str):
        return values, []
    (value,), (low, high) = values, _range_of(member)
    if not (value < low or value > high):
        return values, []
    taken = low if value < low else high
    return [taken], [f"{member.attrib['name']} cannot be '{value:g}', and was set to the nearest "
                     f"value, {taken:g}."]
