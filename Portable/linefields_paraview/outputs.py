"""The library's tables as the vtkPolyData that the compiled filters give."""

from typing import Any, Callable, Dict, Tuple

import numpy as np
from vtkmodules.util.numpy_support import ID_TYPE_CODE, numpy_to_vtkIdTypeArray
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkDataSetAttributes, vtkFieldData

from .arrays import Arrays, to_vtk
from .linefields._assembly import sources_of
from .linefields._library import CELLS, POINTS, STRUCTURE
from .surface import Surface

Table = Dict[Tuple[int, str], np.ndarray]

_SCALARS, _VECTORS, _TENSORS = (
    vtkDataSetAttributes.SCALARS, vtkDataSetAttributes.VECTORS, vtkDataSetAttributes.TENSORS)
#: The arrays that each table makes its active ones.
_ACTIVE = {
    "Critical Cells": {"Type": _SCALARS}, "Regions": {"RegionColor": _SCALARS},
    "Points": {"Index": _SCALARS, "Axis": _VECTORS}, "Lines": {"Eigenvalue": _SCALARS},
    "Nodes": {"NodeType": _SCALARS}, "Arcs": {"Family": _SCALARS},
    "Patches": {"PatchColor": _SCALARS},
    "Surface": {"MeanCurvature": _SCALARS, "CurvatureTensor": _TENSORS}}
#: Ids are no longer unique in an output, and the scalars to colour by are the filter's own.
_CARRIED_ROLES = (_VECTORS, _TENSORS, vtkDataSetAttributes.NORMALS, vtkDataSetAttributes.TCOORDS)


def _cell_array(offsets: np.ndarray, nodes: np.ndarray) -> Any:
    cells = vtkCellArray()
    cells.SetData(*(numpy_to_vtkIdTypeArray(ids.astype(ID_TYPE_CODE), deep=True)
                    for ids in (offsets, nodes)))
    return cells


def _carry(arrays: Arrays, transfer: Callable[[np.ndarray], np.ndarray], attributes: Any) -> None:
    for name, array in arrays.items():
        index = attributes.AddArray(to_vtk(transfer(array.values), name, array.components))
        if array.attribute in _CARRIED_ROLES:
            attributes.SetActiveAttribute(index, array.attribute)


def write_geometry(tables: Dict[str, Table], name: str, surface: Surface, output: Any) -> None:
    """That of one table, with the input's arrays."""
    table = tables[name]
    positions = table[STRUCTURE, "Positions"]
    output.SetPoints(vtkPoints())
    output.GetPoints().SetData(to_vtk(positions, "Points"))
    if (STRUCTURE, "Triangles") in table:
        corners = table[STRUCTURE, "Triangles"].ravel()
        output.SetPolys(_cell_array(np.arange(0, len(corners) + 1, 3), corners))
        _carry(surface.arrays[CELLS], lambda values: values[table[STRUCTURE, "InputCells"]],
               output.GetCellData())
    elif (STRUCTURE, "Offsets") in table:
        output.SetLines(_cell_array(table[STRUCTURE, "Offsets"], np.arange(len(positions))))
    else:
        output.SetVerts(_cell_array(np.arange(len(positions) + 1), np.arange(len(positions))))
    if (STRUCTURE, "BlendPoints") in table:
        _carry(surface.arrays[POINTS], sources_of(tables, name, (surface.point_count,)).interpolate,
               output.GetPointData())
    elif (STRUCTURE, "Triangles") in table:
        _carry(surface.arrays[POINTS], lambda values: values, output.GetPointData())


def write_arrays(name: str, table: Table, output: Any) -> None:
    """The table's own."""
    for (place, array_name), values in table.items():
        if place == STRUCTURE:
            continue
        attributes = output.GetPointData() if place == POINTS else output.GetCellData()
        if name == "Points" and attributes.HasArray(array_name):
            free_name = array_name
            while attributes.HasArray(free_name):
                free_name = "Input" + free_name
            attributes.GetAbstractArray(array_name).SetName(free_name)
        components = "XX YY ZZ XY YZ XZ".split() if values.shape[1:] == (6,) else []
        index = attributes.AddArray(to_vtk(values, array_name, components))
        if array_name in _ACTIVE.get(name, {}):
            attributes.SetActiveAttribute(index, _ACTIVE[name][array_name])


def write_reading(table: Table, output: Any) -> None:
    # The output may share its field data with the input.
    data = vtkFieldData()
    data.ShallowCopy(output.GetFieldData())
    for (_, name), values in table.items():
        data.AddArray(to_vtk(values, name))
    output.SetFieldData(data)
