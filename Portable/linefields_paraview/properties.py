"""Reads and sets the properties of proxies, without the wrappers of paraview.simple."""

from typing import Any, Callable, List, Sequence

from vtkmodules.vtkCommonCore import vtkCollection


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
    return [consumer for consumer in listed if consumer is not None]


def views_of(representation: Any) -> List[Any]:
    return [each for each in consumers(representation) if each.IsA("vtkSMViewProxy")]


def after_next_update(representation: Any, action: Callable[[Any], None]) -> None:
    def once(caller: Any, event: str) -> None:
        caller.RemoveObserver(tag)
        action(caller)

    tag = representation.AddObserver("UpdateDataEvent", once)


def input_port(representation: Any) -> int:
    return int(representation.GetProperty("Input").GetOutputPortForConnection(0))


def input_information(representation: Any) -> Any:
    return linked(representation, "Input").GetDataInformation(input_port(representation))
