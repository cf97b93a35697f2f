#include "vtkSMLineFieldArrayDomain.h"

#include "Filters/Input/Roles.h"

#include <vtkClientServerInterpreter.h>
#include <vtkClientServerInterpreterInitializer.h>
#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

namespace
{

void AddArrays(
  vtkPVDataSetAttributesInformation* arrays, dlf::Location where, dlf::Catalog& catalog)
{
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
  {
    vtkPVArrayInformation* array = arrays->GetArrayInformation(i);
    if (array->GetName() == nullptr || array->GetDataType() == VTK_STRING ||
      array->GetDataType() == VTK_VARIANT)
    {
      continue;
    }
    dlf::ArrayInfo info{
      array->GetName(), where, {}, dlf::filters::roleOf(arrays->IsArrayAnAttribute(i))};
    for (int k = 0; k < array->GetNumberOfComponents(); ++k)
    {
      // ParaView makes up names for unnamed components, but none that would change the ranking.
      const char* name = array->GetComponentName(k);
      info.components.emplace_back(name != nullptr ? name : "");
    }
    catalog.push_back(info);
  }
}

} // namespace

vtkStandardNewMacro(vtkSMLineFieldArrayDomain);

void vtkSMLineFieldArrayDomain::RegisterWithParaView()
{
  vtkClientServerInterpreterInitializer::GetInitializer()->RegisterCallback(
    [](vtkClientServerInterpreter* interpreter)
    {
      interpreter->AddNewInstanceFunction("vtkSMLineFieldArrayDomain",
        [](void* /*context*/) -> vtkObjectBase* { return vtkSMLineFieldArrayDomain::New(); });
    });
}

int vtkSMLineFieldArrayDomain::SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues)
{
  // A script may not have updated its reader yet, which then knows of no arrays.
  const vtkSMUncheckedPropertyHelper input(this->GetRequiredProperty("Input"));
  auto* source =
    input.GetNumberOfElements() > 0 ? vtkSMSourceProxy::SafeDownCast(input.GetAsProxy()) : nullptr;
  if (source != nullptr &&
    source->GetDataInformation(input.GetOutputPort())->GetNumberOfPoints() == 0)
  {
    source->UpdatePipeline();
  }

  dlf::Catalog catalog;
  if (vtkPVDataInformation* data = this->GetInputDataInformation("Input"))
  {
    AddArrays(data->GetPointDataInformation(), dlf::Location::Points, catalog);
    AddArrays(data->GetCellDataInformation(), dlf::Location::Cells, catalog);
  }
  const int type = vtkSMUncheckedPropertyHelper(this->GetRequiredProperty("FieldType")).GetAsInt();
  const dlf::ArrayInfo* best = dlf::likeliestArray(catalog, static_cast<dlf::FieldType>(type));

  // With no name, the filter looks again when it runs, and says what it misses.
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(useUncheckedValues);
  helper.SetInputArrayToProcess(best != nullptr && best->location == dlf::Location::Cells
      ? vtkDataObject::FIELD_ASSOCIATION_CELLS
      : vtkDataObject::FIELD_ASSOCIATION_POINTS,
    best != nullptr ? best->name.c_str() : "");
  return 1;
}
