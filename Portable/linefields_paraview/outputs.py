"""The library's tables as the data sets that the compiled filters give."""

from typing import Any, List

import numpy as np
from vtkmodules.util.numpy_support import ID_TYPE_CODE, numpy_to_vtkIdTypeArray
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkFieldData
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes as Attributes

from .linefields._handles import Table, Tables
from .linefields._library import CELLS, FIELD_DATA, LINE_FIELD_MARK, POINTS, STRUCTURE
from .linefields._meshes.arrays import Arrays
from .linefields._meshes.surface import carried
from .linefields._meshes.vtk_arrays import make_room, to_vtk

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
    elif "Pairs" not in parts:
        output.SetVerts(_cells_from_rows(in_turn[:, None]))


def _carry(arrays: Arrays, attributes: Any) -> None:
    for name, array in arrays.items():
        index = attributes.AddArray(to_vtk(array.values, name, array.components))
        if array.attribute in _CARRIED_ROLES:
            attributes.SetActiveAttribute(index, array.attribute)


def write(tables: Tables, name: str, arrays: List[Arrays], output: Any) -> None:
    """A whole table. `arrays` are the input's, by POINTS and CELLS."""
    if (STRUCTURE, "Positions") in tables[name]:
        _write_geometry(tables[name], output)
        on_points, on_cells = carried(tables, name, arrays)
        _carry(on_points, output.GetPointData())
        _carry(on_cells, output.GetCellData())
    if (STRUCTURE, "Normals") in tables[name]:
        points = output.GetPointData()
        make_room(points, "Normals")
        points.SetActiveAttribute(
            points.AddArray(to_vtk(tables[name][STRUCTURE, "Normals"], "Normals")),
            Attributes.NORMALS)
    write_arrays(tables, name, output)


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
