"""For the filters whose first output is their input with other arrays."""

from typing import Any

from vtkmodules.vtkCommonDataModel import vtkDataObject

from .algorithm import Algorithm


class PassesInput(Algorithm):
    """Its first output has the class of its input, and the others are tables."""

    def FillOutputPortInformation(self, port: int, info: Any) -> int:
        info.Set(vtkDataObject.DATA_TYPE_NAME(), "vtkTable" if port > 0 else "vtkDataObject")
        return 1

    def RequestDataObject(self, request: Any, inputs: Any, output_infos: Any) -> int:
        data, output = vtkDataObject.GetData(inputs[0]), vtkDataObject.GetData(output_infos)
        if data is not None and (
                output is None or output.GetDataObjectType() != data.GetDataObjectType()):
            output_infos.GetInformationObject(0).Set(
                vtkDataObject.DATA_OBJECT(), data.NewInstance())
        return int(data is not None)


def pass_input(data: Any, output: Any) -> None:
    """A shallow copy, whose blocks can be given other arrays."""
    if not data.IsA("vtkCompositeDataSet"):
        output.ShallowCopy(data)
        return
    output.CopyStructure(data)
    output.SetFieldData(data.GetFieldData())
    leaf = data.NewIterator()
    leaf.InitTraversal()
    while not leaf.IsDoneWithTraversal():
        fresh = leaf.GetCurrentDataObject().NewInstance()
        fresh.ShallowCopy(leaf.GetCurrentDataObject())
        output.SetDataSet(leaf, fresh)
        leaf.GoToNextItem()
