#include "Filters/Output/Namesakes.h"

#include <vtkDataArray.h>
#include <vtkDataSetAttributes.h>
#include <vtkSmartPointer.h>

#include <string>

namespace dlf::filters
{

int addBesideNamesake(vtkAbstractArray* array, vtkDataSetAttributes* arrays)
{
  int index = -1;
  vtkAbstractArray* namesake = arrays->GetAbstractArray(array->GetName(), index);
  if (namesake == nullptr)
  {
    return arrays->AddArray(array);
  }
  const auto kept = vtk::TakeSmartPointer(namesake->NewInstance());
  if (auto* numbers = vtkDataArray::SafeDownCast(kept))
  {
    numbers->ShallowCopy(vtkDataArray::SafeDownCast(namesake));
  }
  else
  {
    kept->DeepCopy(namesake);
  }
  kept->CopyComponentNames(namesake);
  std::string name = array->GetName();
  while (arrays->HasArray(name.c_str()) != 0)
  {
    name.insert(0, "Input");
  }
  kept->SetName(name.c_str());

  const int role = arrays->IsArrayAnAttribute(index);
  arrays->RemoveArray(index);
  index = arrays->AddArray(kept);
  if (role >= 0)
  {
    arrays->SetActiveAttribute(index, role);
  }
  return arrays->AddArray(array);
}

} // namespace dlf::filters
