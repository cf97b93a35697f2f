"""Tells the meshes of other libraries by their members, so that none of those is imported."""

from typing import Any, Protocol, Union


class VtkMesh(Protocol):
    """A data set of VTK or PyVista, or several as blocks."""

    def GetDataObjectType(self) -> int: ...


class MeshioMesh(Protocol):
    @property
    def points(self) -> Any: ...

    @property
    def cells(self) -> Any: ...

    @property
    def point_data(self) -> Any: ...

    @property
    def cell_data(self) -> Any: ...


Mesh = Union[VtkMesh, MeshioMesh]


def _has(value: object, *names: str) -> bool:
    return not isinstance(value, type) and all(hasattr(value, name) for name in names)


def is_vtk(value: object) -> bool:
    """True for its wrapper in `dataset_adapter` too."""
    return _has(value, "GetDataObjectType", "GetFieldData", "IsA")


def is_mesh(value: object) -> bool:
    return is_vtk(value) or _has(value, "points", "cells", "point_data", "cell_data")
