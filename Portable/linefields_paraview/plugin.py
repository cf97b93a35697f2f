"""What happens when ParaView loads the plugin, and whenever it registers a proxy after that."""

from functools import lru_cache
from typing import Any, Dict, Iterator

import paraview
from paraview.modules.vtkRemotingCore import vtkProcessModule, vtkPVPluginTracker
from paraview.modules.vtkRemotingServerManager import vtkSMProxyManager

from . import (chosen_values, default_field, display, fitted_colors, legends, proxies,
               selected_markers)
from .dxf import DxfWriter
from .filters import Curvature, Example, FieldFilter
from .linefields import __version__
from .properties import proxies_in
from .region_table import RegionTable
from .simplify import Simplifier
from .tracks import Tracker

VERSION = __version__
#: The function of the library behind each filter that needs no class of its own.
_OPERATIONS = {"SimplifiedTopology": "topology", "LineFieldTopology": "topology",
               "DegeneratePoints": "degenerate_points", "Eigenlines": "eigenlines",
               "LineFieldLayout": "layout", "PrincipalDirections": "principal_directions",
               "DiscreteLineField": "line_field", "LoadPaths": "load_paths",
               "PanelMesh": "panel_mesh"}
_CLASSES = {"CurvatureTensor": Curvature, "SimplifyTensorField": Simplifier,
            "TrackDegeneratePoints": Tracker, "TensorFieldExample": Example,
            "PolylineDXFWriter": DxfWriter, "RegionTable": RegionTable}


class _NoFilters:
    """ParaView 6 refuses a plugin that defines nothing, and a script would end there."""

    _pvsm_proxy_xml = "<ServerManagerConfiguration/>"


def _compiled_plugin_is_loaded() -> bool:
    tracker = vtkPVPluginTracker.GetInstance()
    return any(tracker.GetPluginName(i) == "DiscreteLineFields" and tracker.GetPluginLoaded(i)
               for i in range(tracker.GetNumberOfPlugins()))


@lru_cache(maxsize=None)
def _tell_of_compiled_plugin() -> None:
    paraview.print_warning(
        "DiscreteLineFieldsPortable cannot run beside the compiled plugin DiscreteLineFields, "
        "whose filters have the same names, and are used instead. Load only one of the two.")


def _new_proxies(manager: Any, group: str) -> Iterator[Any]:
    """Python is not told which proxy has been registered, so those that it has seen are marked."""
    for proxy in proxies_in(manager, group):
        if not hasattr(proxy, "seen_by_line_fields"):
            proxy.seen_by_line_fields = True
            yield proxy


def _on_register(caller: Any, event: str) -> None:
    manager = caller.GetActiveSessionProxyManager()
    if manager is None:
        return
    if _compiled_plugin_is_loaded():
        _tell_of_compiled_plugin()
        return
    is_restored = manager.GetInLoadXMLState()
    for source in _new_proxies(manager, "sources"):
        if source.GetXMLName() in proxies.names() and not is_restored:
            default_field.choose(source)
        if source.GetXMLName() in proxies.names():
            chosen_values.watch(source)
        selected_markers.watch_buttons(source)
    for representation in _new_proxies(manager, "representations"):
        display.style(representation, is_restored)
    for view in _new_proxies(manager, "views"):
        view.AddObserver("UpdateDataEvent", fitted_colors.follow_time)
    for legend in _new_proxies(manager, "scalar_bars"):
        if not is_restored:
            legends.style(legend)


@lru_cache(maxsize=None)
def _watch_proxies() -> None:
    if vtkProcessModule.GetProcessType() in (
            vtkProcessModule.PROCESS_CLIENT, vtkProcessModule.PROCESS_BATCH):
        vtkSMProxyManager.GetProxyManager().AddObserver("RegisterEvent", _on_register)


def load(module: str) -> Dict[str, type]:
    """The classes of the filters, which ParaView will look for in that module."""
    if _compiled_plugin_is_loaded():
        _tell_of_compiled_plugin()
        return {"NoFilters": _NoFilters}
    _watch_proxies()
    classes = {name: _CLASSES[name].for_proxy(name) if name in _CLASSES else
               FieldFilter.for_proxy(name, _OPERATIONS[name]) for name in proxies.names()}
    for name, kind in classes.items():
        # What ParaView's decorator smproxy would set. That cannot take whole definitions.
        setattr(kind, "_pvsm_proxy_xml", proxies.xml_of(name, f"{module}.{name}"))
    return classes
