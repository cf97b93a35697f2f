#include "Filters/Arrays/Blocks.h"

#include "Core/Base/Error.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>

namespace dlf::filters
{
namespace
{

void addDataSet(vtkDataObject* object, DataSets& dataSets)
{
  auto* data = vtkDataSet::SafeDownCast(object);
  if (data != nullptr && data->GetNumberOfPoints() > 0)
  {
    dataSets.emplace_back(data);
  }
  else if (data == nullptr && object->IsA("vtkTable") == 0)
  {
    throw InputError(std::string("A ") + object->GetClassName() +
      " is no mesh that can be read. Convert it first, for example with Extract Surface.");
  }
}

} // namespace

DataSets dataSetsOf(vtkDataObject* input)
{
  DataSets dataSets;
  if (auto* composite = vtkCompositeDataSet::SafeDownCast(input))
  {
    const auto leaf = vtk::TakeSmartPointer(composite->NewIterator());
    for (leaf->InitTraversal(); leaf->IsDoneWithTraversal() == 0; leaf->GoToNextItem())
    {
      addDataSet(leaf->GetCurrentDataObject(), dataSets);
    }
  }
  else if (input != nullptr)
  {
    addDataSet(input, dataSets);
  }
  return dataSets;
}

} // namespace dlf::filters
