"""The library's tables as the data sets that the compiled filters give."""

from typing import Any, Callable, List

import numpy as np
from vtkmodules.util.numpy_support import ID_TYPE_CODE, numpy_to_vtkIdTypeArray
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkFieldData
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes as Attributes

from .arrays import Arrays, to_vtk
from .linefields._assembly import sources_of
from .linefields._handles import Table, Tables
from .linefields._library import CELLS, FIELD_DATA, LINE_FIELD_MARK, POINTS, STRUCTURE

_ROLES = {"ActiveScalars": Attributes.SCALARS, "ActiveVectors": Attributes.VECTORS,
          "ActiveTensors": Attributes.TENSORS}
#: Ids are no longer unique in an output, and the scalars to colour by are the filter's own.
_CARRIED_ROLES = (Attributes.VECTORS, Attributes.TENSORS, Attributes.NORMALS, Attributes.TCOORDS)


def only_table(tables: Tables) -> str:
    """The name of the table of a filter with one port."""
    (name,) = set(tables) - {"Reading", "Centers"}
    return name


def _cell_array(offsets: np.ndarray, nodes: np.ndarray) -> Any:
    cells = vtkCellArray()
    cells.SetData(*(numpy_to_vtkIdTypeArray(ids.astype(ID_TYPE_CODE), deep=True)
                    for ids in (offsets, nodes)))
    return cells


def _cells_from_rows(rows: np.ndarray) -> Any:
    return _cell_array(np.arange(0, rows.size + 1, rows.shape[1]), rows.ravel())


def _write_geometry(table: Table, output: Any) -> None:
    parts = {name: values for (place, name), values in table.items() if place == STRUCTURE}
    in_turn = np.arange(len(parts["Positions"]))
    output.SetPoints(vtkPoints())
    output.GetPoints().SetData(to_vtk(parts["Positions"], "Points"))
    if "Pairs" in parts:
        output.SetLines(_cells_from_rows(parts["Pairs"]))
    if "PolygonOffsets" in parts:
        output.SetPolys(_cell_array(parts["PolygonOffsets"], parts["PolygonCorners"]))
    elif "Triangles" in parts:
        output.SetPolys(_cells_from_rows(parts["Triangles"]))
    elif "Offsets" in parts:
        output.SetLines(_cell_array(parts["Offsets"], in_turn))
    else:
        output.SetVerts(_cells_from_rows(in_turn[:, None]))


def _mapped(arrays: Arrays, transfer: Callable[[np.ndarray], np.ndarray]) -> Arrays:
    return {name: array._replace(values=transfer(array.values)) for name, array in arrays.items()}


def at_points(tables: Tables, name: str, arrays: Arrays) -> Arrays:
    """The input's point arrays at the points of a table, if it carries them."""
    size = next((len(array.values) for array in arrays.values()), 0)
    sources = sources_of(tables, name, (size,))
    return {} if sources is None else _mapped(arrays, sources.interpolate)


def _carry(arrays: Arrays, attributes: Any) -> None:
    for name, array in arrays.items():
        index = attributes.AddArray(to_vtk(array.values, name, array.components))
        if array.attribute in _CARRIED_ROLES:
            attributes.SetActiveAttribute(index, array.attribute)


def write(tables: Tables, name: str, carried: List[Arrays], output: Any) -> None:
    """A whole table. `carried` has the input's arrays, by POINTS and CELLS."""
    table = tables[name]
    if (STRUCTURE, "Positions") in table:
        _write_geometry(table, output)
        _carry(at_points(tables, name, carried[POINTS]), output.GetPointData())
    if (STRUCTURE, "InputCells") in table:
        _carry(_mapped(carried[CELLS], lambda values: values[table[STRUCTURE, "InputCells"]]),
               output.GetCellData())
    write_arrays(tables, name, output)


def make_room(attributes: Any, name: str) -> None:
    """An array of that name gets the prefix Input. It may be the input's, so a copy is renamed."""
    index = next((i for i in range(attributes.GetNumberOfArrays())
                  if attributes.GetArrayName(i) == name), None)
    if index is None:
        return
    namesake, role = attributes.GetAbstractArray(index), attributes.IsArrayAnAttribute(index)
    kept = namesake.NewInstance()
    (kept.ShallowCopy if kept.IsA("vtkDataArray") else kept.DeepCopy)(namesake)
    kept.CopyComponentNames(namesake)
    while attributes.HasArray(name):
        name = "Input" + name
    kept.SetName(name)
    attributes.RemoveArray(index)
    index = attributes.AddArray(kept)
    if role >= 0:
        attributes.SetActiveAttribute(index, role)


def write_arrays(tables: Tables, name: str, output: Any) -> None:
    """The table's own."""
    table = tables[name]
    places = {FIELD_DATA: output.GetFieldData(), **(
        {POINTS: output.GetRowData()} if output.IsA("vtkTable") else
        {POINTS: output.GetPointData(), CELLS: output.GetCellData()})}
    roles = {str(table[STRUCTURE, key][0]): role for key, role in _ROLES.items()
             if (STRUCTURE, key) in table}
    for (place, array_name), values in table.items():
        if place == STRUCTURE:
            continue
        if place != FIELD_DATA:
            make_room(places[place], array_name)
        components = "XX YY ZZ XY YZ XZ".split() if values.shape[1:] == (6,) else []
        index = places[place].AddArray(to_vtk(values, array_name, components))
        if array_name in roles:
            places[place].SetActiveAttribute(index, roles[array_name])


def write_reading(tables: Tables, output: Any) -> None:
    """Gives the output field data of its own, since it may share the input's."""
    data = vtkFieldData()
    data.ShallowCopy(output.GetFieldData())
    # The pipeline hands that on, but what is made from a line field is none.
    data.RemoveArray(LINE_FIELD_MARK)
    for (_, name), values in tables["Reading"].items():
        data.AddArray(to_vtk(values, name))
    output.SetFieldData(data)
