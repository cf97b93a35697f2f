"""Lets the panel show what a filter has found out; see Plugin/ChosenValues.h."""

from typing import Any

from paraview.modules.vtkRemotingServerManager import vtkSMDoubleVectorProperty

from . import proxies
from .properties import field_data, get, put
from .usual_size import largest_size


def _told_value(source: Any, array: str) -> float:
    """0 if there is no such array."""
    has_run = source.GetOutputPortsCreated()
    return largest_size(field_data(source.GetDataInformation(0), array)) if has_run else 0


def _fit_slider(box: Any, event: str = "") -> None:
    source = box.GetParent()
    unit = _told_value(source, "MeanAnisotropy") if box.GetUncheckedElement(0) else 0
    # A domain takes new ends only from a property.
    ends = vtkSMDoubleVectorProperty()
    ends.SetElements2(0, float(f"{unit:.2g}") or 1)
    source.GetProperty("RobustnessThreshold").GetDomain("range").Update(ends)


def _show(source: Any, event: str) -> None:
    for name, member in proxies.members_of(source.GetXMLName()).items():
        for hint in member.findall("Hints/LineFieldChosen"):
            option = hint.attrib["property"]
            value = _told_value(source, option) if get(source, option)[0] == 0 else 0
            put(source, name, [f"{value:.4g}" if value else ""])
    if source.GetProperty("ThresholdIsAbsolute") is not None:
        _fit_slider(source.GetProperty("ThresholdIsAbsolute"))


def watch(source: Any) -> None:
    """For one of our filters that has just been registered."""
    source.AddObserver("UpdateDataEvent", _show)
    box = source.GetProperty("ThresholdIsAbsolute")
    if box is not None:
        # The slider follows a tick in the box before Apply.
        box.AddObserver("UncheckedPropertyModifiedEvent", _fit_slider)
