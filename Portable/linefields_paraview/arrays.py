"""VTK's arrays as those of NumPy, and back."""

from typing import Any, Dict, List, NamedTuple, Optional, Sequence

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import VTK_BIT, VTK_UNSIGNED_CHAR, vtkDataArray, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes as Attributes

from .linefields import _library as lib
from .linefields._handles import Input

_ROLES = {-1: lib.PLAIN, Attributes.SCALARS: lib.SCALARS, Attributes.VECTORS: lib.VECTORS,
          Attributes.TANGENTS: lib.VECTORS, Attributes.TENSORS: lib.TENSORS}


class Array(NamedTuple):
    #: A row for each tuple. Texts are objects.
    values: np.ndarray
    #: A name for each, which may be empty.
    components: List[str]
    #: As IsArrayAnAttribute gives it.
    attribute: int = -1


Arrays = Dict[str, Array]


def to_numpy(array: Any) -> np.ndarray:
    """In place, unless VTK stores it in another way than row by row."""
    is_bits = array.GetDataType() == VTK_BIT
    if is_bits or not array.HasStandardMemoryLayout():
        plain = vtkDataArray.CreateDataArray(VTK_UNSIGNED_CHAR if is_bits else array.GetDataType())
        plain.DeepCopy(array)
        array = plain
    return np.asarray(vtk_to_numpy(array))


def to_vtk(values: np.ndarray, name: str = "", components: Sequence[str] = ()) -> Any:
    """A copy, since VTK shares an array's memory in ways that Python cannot follow."""
    if values.dtype.kind in "UO":
        array = vtkStringArray()
        array.SetNumberOfComponents(int(np.prod(values.shape[1:])))
        for text in values.ravel().tolist():
            array.InsertNextValue(text)
    else:
        array = numpy_to_vtk(values, deep=True)
    array.SetName(name)
    for k, component in enumerate(components):
        if component:
            array.SetComponentName(k, component)
    if values.ndim == 2 and values.size and values.dtype.kind == "f" and (
            np.isnan(values.flat[0]) and np.isnan(values).all()):
        # VTK would note a range of NaN, of which a server warns each time that it sends the array.
        for key in vtkDataArray.L2_NORM_RANGE(), vtkDataArray.L2_NORM_FINITE_RANGE():
            array.GetInformation().Set(key, (1e299, -1e299), 2)
    return array


def arrays_of(attributes: Any, size: int) -> Arrays:
    """The named ones among point, cell or field data that have a tuple for each of `size`."""
    found, has_roles = {}, attributes.IsA("vtkDataSetAttributes")
    for index in range(attributes.GetNumberOfArrays()):
        array = attributes.GetAbstractArray(index)
        name, width = array.GetName(), array.GetNumberOfComponents()
        if not name or name == Attributes.GhostArrayName() or array.GetNumberOfTuples() < size:
            continue
        if array.IsA("vtkDataArray"):
            values = to_numpy(array)
        elif array.IsA("vtkStringArray"):
            values = np.array([array.GetValue(i) for i in range(array.GetNumberOfValues())], object)
        else:
            continue
        found[name] = Array(values.reshape(-1, width)[:size],
                            [array.GetComponentName(k) or "" for k in range(width)],
                            attributes.IsArrayAnAttribute(index) if has_roles else -1)
    return found


def joined(parts: Sequence[Arrays], rows: Sequence[Optional[np.ndarray]],
           sizes: Sequence[int]) -> Arrays:
    """Some rows of each part, or all for None. Where a part lacks an array, it is NaN or 0."""
    result: Arrays = {}
    for name, model in [item for part in parts for item in part.items()]:
        if name in result:
            continue
        kind, pieces = model.values.dtype.kind, []
        for part, own_rows, size in zip(parts, rows, sizes):
            own = part.get(name)
            if own is not None and fits(own, model):
                pieces.append(own.values if own_rows is None else own.values[own_rows])
            else:
                gap = np.nan if kind == "f" else "" if kind == "O" else 0
                pieces.append(np.full((size, len(model.components)), gap, model.values.dtype))
        result[name] = model._replace(
            values=np.concatenate(pieces) if len(pieces) > 1 else pieces[0])
    return result


def fits(array: Array, model: Array) -> bool:
    return (len(array.components) == len(model.components)
            and (array.values.dtype.kind == "O") == (model.values.dtype.kind == "O"))


def offer(arrays: Arrays, place: int, source: Input) -> None:
    """Tells the library of the numeric ones."""
    for name, array in arrays.items():
        if array.values.dtype.kind != "O":
            source.add_array(name, place, array.values, array.components,
                             _ROLES.get(array.attribute, lib.AUXILIARY))
