"""Gives a new filter the likeliest array as its Field, as the compiled plugin's domain does."""

from typing import Any

import numpy as np
from vtkmodules.vtkCommonCore import VTK_STRING, VTK_VARIANT

from .linefields._handles import Context, Input
from .linefields._library import CELLS, POINTS, STRUCTURE
from .linefields._meshes.arrays import Array, Arrays, offer

#: ParaView makes these up for any six unnamed components, those of a displacement too.
_MADE_UP = ["XX", "YY", "ZZ", "XY", "YZ", "XZ"]


def _ranges(information: Any) -> Arrays:
    """The data may be on a server, so the least and the largest values stand for each array."""
    arrays = {}
    for index in range(information.GetNumberOfArrays()):
        array = information.GetArrayInformation(index)
        if array.GetName() and array.GetDataType() not in (VTK_STRING, VTK_VARIANT):
            components = range(array.GetNumberOfComponents())
            names = [array.GetComponentName(k) or "" for k in components]
            ranges = np.array([array.GetComponentRange(k) for k in components]).T
            arrays[array.GetName()] = Array(np.where(ranges[0] <= ranges[1], ranges, 0),
                                            [""] * 6 if names == _MADE_UP else names,
                                            information.IsArrayAnAttribute(index))
    return arrays


def choose(proxy: Any) -> None:
    field, connection = proxy.GetProperty("Field"), proxy.GetProperty("Input")
    if field is None or field.GetElement(4) or connection.GetNumberOfProxies() == 0:
        return
    source, port = connection.GetProxy(0), connection.GetOutputPortForConnection(0)
    if source is None:
        return
    # A script may not have updated its reader yet, which then knows of no arrays.
    if source.GetDataInformation(port).GetNumberOfPoints() == 0:
        source.UpdatePipeline()
    data = source.GetDataInformation(port)
    context = Context()
    catalog = Input(context)
    offer(_ranges(data.GetPointDataInformation()), POINTS, catalog)
    offer(_ranges(data.GetCellDataInformation()), CELLS, catalog)
    try:
        for option in ("FieldType", "Components"):
            context.set(option, proxy.GetProperty(option).GetElement(0))
        chosen = context.compute("choose_arrays", catalog)["Reading"]
    except ValueError:
        # With no name, the filter looks again when it runs, and says what it misses.
        return
    field.SetElement(3, "0" if chosen[STRUCTURE, "FieldAssociation"][0] == "POINTS" else "1")
    field.SetElement(4, str(chosen[STRUCTURE, "Field"][0]))
    proxy.UpdateVTKObjects()
