"""The buttons KeepSelected and RemoveSelected; see Plugin/SelectedMarkers.h."""

from typing import Any, List

import paraview
from vtkmodules.util.misc import calldata_type
from vtkmodules.vtkCommonCore import VTK_STRING
from vtkmodules.vtkCommonDataModel import vtkDataObject

from .properties import fetch, get, proxies_in, put

_LISTS = {"KeepSelected": "KeepNear", "RemoveSelected": "RemoveNear"}


def _markers_in(selected: Any, is_own: bool) -> List[float]:
    """Tangencies are left out. A degenerate point on a free edge counts only for its own filter."""
    data = fetch(selected)
    if data is None or not data.IsA("vtkDataSet"):
        return []
    on_boundary = data.GetPointData().GetArray("IsOnBoundary")
    takes_all = on_boundary is None or (is_own and data.GetPointData().HasArray("Class"))
    return [x for i in range(data.GetNumberOfPoints()) for x in data.GetPoint(i)
            if takes_all or on_boundary.GetComponent(i, 0) == 0]


def _take_selection(source: Any, port: int, is_own: bool) -> List[float]:
    """Clears the selection, whose ids would soon name other markers."""
    selected = source.GetSelectionOutput(port)
    if selected is None or source.GetSelectionInput(port) is None:
        return []
    selected.UpdatePipeline()
    about, coordinates = selected.GetDataInformation(), []
    if about.GetArrayInformation("Partner", vtkDataObject.POINT) is not None:
        coordinates = _markers_in(selected, is_own)
    elif about.GetNumberOfPoints() > 0:
        box = about.GetBounds()
        coordinates = [(box[k] + box[k + 1]) / 2 for k in (0, 2, 4)]
    source.CleanSelectionInputs(port)
    return coordinates


def _on_button(proxy: Any, event: str, button: str) -> None:
    manager = proxy.GetSessionProxyManager()
    if button not in _LISTS or manager.GetInLoadXMLState():
        return
    coordinates = [x for source in proxies_in(manager, "sources")
                   for port in range(source.GetNumberOfOutputPorts())
                   for x in _take_selection(source, port, source is proxy)]
    if not coordinates:
        paraview.print_warning(
            f"{proxy.GetXMLName()}: No degenerate point is selected. Select the markers of wedges "
            "or trisectors first, as with Select Points On.")
        return
    put(proxy, _LISTS[button], get(proxy, _LISTS[button]) + coordinates)
    proxy.UpdateVTKObjects()
    for view in proxies_in(manager, "views"):
        view.StillRender()


def watch_buttons(proxy: Any) -> None:
    """For a filter that has just been registered."""
    if proxy.GetProperty("RemoveSelected") is not None:
        proxy.AddObserver("UpdatePropertyEvent", calldata_type(VTK_STRING)(_on_button))
