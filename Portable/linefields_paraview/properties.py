"""Reads and sets the properties of proxies, without the wrappers of paraview.simple."""

from typing import Any, Callable, List, Optional, Sequence, Tuple

from vtkmodules.vtkCommonCore import vtkCollection
from vtkmodules.vtkCommonDataModel import vtkDataObject


def get(proxy: Any, name: str) -> List[Any]:
    prop = proxy.GetProperty(name)
    return [prop.GetElement(i) for i in range(prop.GetNumberOfElements())]


def put(proxy: Any, name: str, values: Sequence[Any]) -> None:
    """Numbers may be given as texts."""
    prop = proxy.GetProperty(name)
    kind = (int if prop.IsA("vtkSMIntVectorProperty") else
            float if prop.IsA("vtkSMDoubleVectorProperty") else str)
    prop.SetNumberOfElements(len(values))
    for i, value in enumerate(values):
        prop.SetElement(i, kind(value))


def linked(proxy: Any, name: str) -> Any:
    """The proxy that a property holds, or None."""
    prop = proxy.GetProperty(name)
    return prop.GetProxy(0) if prop is not None and prop.GetNumberOfProxies() else None


def proxies_in(manager: Any, group: str) -> List[Any]:
    found = vtkCollection()
    manager.GetProxies(group, found)
    return [found.GetItemAsObject(i) for i in range(found.GetNumberOfItems())]


def consumers(proxy: Any) -> List[Any]:
    listed = [proxy.GetConsumerProxy(i) for i in range(proxy.GetNumberOfConsumers())]
    # One that was deleted may stay on the list.
    return list(dict.fromkeys(each.GetTrueParentProxy() for each in listed if each is not None))


def views_of(representation: Any) -> List[Any]:
    return [each for each in consumers(representation) if each.IsA("vtkSMViewProxy")]


def representations_in(view: Any) -> List[Any]:
    listed = view.GetProperty("Representations")
    return [listed.GetProxy(i) for i in range(listed.GetNumberOfProxies())]


def after_next_update(representation: Any, action: Callable[[Any], None]) -> None:
    def once(caller: Any, event: str) -> None:
        caller.RemoveObserver(tag)
        action(caller)

    tag = representation.AddObserver("UpdateDataEvent", once)


def at_view_event(representation: Any, event: str, action: Callable[[Any], None]) -> None:
    """Once. A new representation has no view yet, and UpdateEvent tells when it has got one."""
    def once(view: Any, event: str) -> None:
        if view in views_of(representation):
            for each, tag in tags:
                each.RemoveObserver(tag)
            action(representation)

    tags: List[Tuple[Any, int]] = [
        (view, view.AddObserver(event, once))
        for view in proxies_in(representation.GetSessionProxyManager(), "views")]


def annotation(proxy: Any, key: str) -> str:
    """Empty if there is none. Saved states keep a proxy's annotations."""
    return str(proxy.GetAnnotation(key)) if proxy.HasAnnotation(key) else ""


def input_port(representation: Any) -> int:
    return int(representation.GetProperty("Input").GetOutputPortForConnection(0))


def upstream(consumer: Any) -> List[Tuple[Any, int]]:
    """The source and the port of its Input, then those of that source's, and so on."""
    source = linked(consumer, "Input")
    return [] if source is None else [(source, input_port(consumer)), *upstream(source)]


def input_information(representation: Any) -> Any:
    return linked(representation, "Input").GetDataInformation(input_port(representation))


def field_data(information: Any, name: str) -> Any:
    """What is known of an array in the field data, or None."""
    return information.GetArrayInformation(name, vtkDataObject.FIELD)


def field_texts(information: Any, name: str) -> List[str]:
    array = field_data(information, name)
    return [array.GetStringValue(i) for i in range(array.GetNumberOfStringValues() if array else 0)]


def fetch(source: Any) -> Optional[Any]:
    """Brings a small output to the client."""
    mover = new_proxy(source, "misc", "DataMover")
    mover.GetProperty("Producer").SetProxy(0, source)
    mover.UpdateVTKObjects()
    mover.InvokeCommand("Execute")
    return mover.GetClientSideObject().GetDataSetAtIndex(0)


def new_proxy(beside: Any, group: str, name: str) -> Any:
    proxy = beside.GetSessionProxyManager().NewProxy(group, name)
    proxy.UnRegister(None)
    return proxy
