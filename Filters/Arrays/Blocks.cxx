#include "Filters/Arrays/Blocks.h"

#include "Core/Base/Error.h"

#include <vtkAlgorithm.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkInformation.h>

namespace dlf::filters
{
namespace
{

InputError noMesh(vtkDataObject* object)
{
  // Python/linefields/_meshes/vtk_blocks.py has the same list.
  constexpr std::array<std::pair<const char*, const char*>, 4> cures{{
    {"vtkHyperTreeGrid", "Apply Hyper Tree Grid To Unstructured Grid first."},
    {"vtkTable", "Apply Table To Points first, and for a surface then Delaunay 2D."},
    {"vtkGraph",
      "Convert it with vtkGraphToPolyData first, and for a surface then apply Delaunay 2D."},
    {"vtkDataObject", "Convert it to an unstructured grid first."},
  }};
  const auto* const cure = std::find_if(
    cures.begin(), cures.end(), [&](const auto& each) { return object->IsA(each.first) != 0; });
  return InputError(
    std::string("A ") + object->GetClassName() + " is no mesh that can be read. " + cure->second);
}

std::vector<vtkDataObject*> leavesOf(vtkDataObject* input)
{
  std::vector<vtkDataObject*> leaves;
  if (auto* composite = vtkCompositeDataSet::SafeDownCast(input))
  {
    const auto leaf = vtk::TakeSmartPointer(composite->NewIterator());
    for (leaf->InitTraversal(); leaf->IsDoneWithTraversal() == 0; leaf->GoToNextItem())
    {
      leaves.push_back(leaf->GetCurrentDataObject());
    }
  }
  else if (input != nullptr)
  {
    leaves.push_back(input);
  }
  return leaves;
}

} // namespace

DataSets dataSetsOf(vtkDataObject* input)
{
  DataSets dataSets;
  for (vtkDataObject* leaf : leavesOf(input))
  {
    auto* data = vtkDataSet::SafeDownCast(leaf);
    if (data != nullptr && data->GetNumberOfPoints() > 0)
    {
      dataSets.emplace_back(data);
    }
    else if (data == nullptr && leaf->IsA("vtkTable") == 0)
    {
      throw noMesh(leaf);
    }
  }
  return dataSets;
}

void requireMesh(vtkDataObject* input)
{
  if (!dataSetsOf(input).empty())
  {
    return;
  }
  for (vtkDataObject* leaf : leavesOf(input))
  {
    if (leaf->IsA("vtkTable") != 0)
    {
      throw noMesh(leaf);
    }
  }
}

void acceptAnyInput(vtkInformation* port)
{
  // Unless composite data is named, VTK may run a filter on each block by itself.
  port->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  port->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
}

} // namespace dlf::filters
