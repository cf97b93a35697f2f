"""VTK's arrays as those of NumPy, and back."""

from typing import Any, Sequence

import numpy as np
from vtkmodules.util.numpy_support import get_numpy_array_type, numpy_to_vtk
from vtkmodules.vtkCommonCore import VTK_BIT, VTK_UNSIGNED_CHAR, vtkDataArray, vtkStringArray

from .arrays import GHOSTS, Array, Arrays


def to_numpy(array: Any) -> np.ndarray:
    """In place, unless VTK stores it in another way than row by row."""
    is_bits = array.GetDataType() == VTK_BIT
    if is_bits or not array.HasStandardMemoryLayout():
        plain = vtkDataArray.CreateDataArray(VTK_UNSIGNED_CHAR if is_bits else array.GetDataType())
        plain.DeepCopy(array)
        array = plain
    # vtk_to_numpy would do the same, but with a DeprecationWarning from NumPy 2.5 on.
    kind, width = get_numpy_array_type(array.GetDataType()), array.GetNumberOfComponents()
    values = np.frombuffer(array, kind) if array.GetNumberOfTuples() else np.empty(0, kind)
    return values if width == 1 else values.reshape(-1, width)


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
        if not name or name == GHOSTS or array.GetNumberOfTuples() < size:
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
