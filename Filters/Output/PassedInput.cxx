#include "Filters/Output/PassedInput.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSet.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkNew.h>
#include <vtkSmartPointer.h>

namespace dlf::filters
{

int makeOutputLikeInput(vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  if (input != nullptr &&
    (output == nullptr || output->GetDataObjectType() != input->GetDataObjectType()))
  {
    outputs->GetInformationObject(0)->Set(
      vtkDataObject::DATA_OBJECT(), vtk::TakeSmartPointer(input->NewInstance()));
  }
  return input != nullptr ? 1 : 0;
}

void passInput(vtkDataObject* input, vtkDataObject* output,
  const std::function<void(vtkDataObject*, vtkDataSet*)>& edit)
{
  const auto copy = [&](vtkDataObject* from, vtkDataObject* to)
  {
    to->ShallowCopy(from);
    if (auto* data = vtkDataSet::SafeDownCast(to))
    {
      edit(from, data);
    }
  };
  auto* tree = vtkCompositeDataSet::SafeDownCast(input);
  auto* outputTree = vtkCompositeDataSet::SafeDownCast(output);
  if (tree == nullptr || outputTree == nullptr)
  {
    copy(input, output);
    return;
  }
  outputTree->CopyStructure(tree);
  // An error empties the output, which must not take the input's field data with it.
  vtkNew<vtkFieldData> fieldData;
  if (tree->GetFieldData() != nullptr)
  {
    fieldData->ShallowCopy(tree->GetFieldData());
  }
  outputTree->SetFieldData(fieldData);
  const auto leaf = vtk::TakeSmartPointer(tree->NewIterator());
  for (leaf->InitTraversal(); leaf->IsDoneWithTraversal() == 0; leaf->GoToNextItem())
  {
    const auto fresh = vtk::TakeSmartPointer(leaf->GetCurrentDataObject()->NewInstance());
    copy(leaf->GetCurrentDataObject(), fresh);
    outputTree->SetDataSet(leaf, fresh);
  }
}

} // namespace dlf::filters
