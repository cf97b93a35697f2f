#include "vtkSMLineFieldArrayDomain.h"

#include "Filters/Arrays/Roles.h"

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

/// From the ranges of the components, which are empty if all values are NaN.
dlf::ArrayInfo::Values ValuesOf(vtkPVArrayInformation* array)
{
  bool zero = true;
  for (int k = 0; k < array->GetNumberOfComponents(); ++k)
  {
    const double* range = array->GetComponentRange(k);
    if (range[0] < range[1])
    {
      return dlf::ArrayInfo::Values::Varied;
    }
    zero = zero && (range[0] == 0 || range[0] != range[1]);
  }
  return zero ? dlf::ArrayInfo::Values::Zero : dlf::ArrayInfo::Values::Uniform;
}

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
    dlf::ArrayInfo info{array->GetName(), where, {},
      dlf::filters::roleOf(arrays->IsArrayAnAttribute(i)), ValuesOf(array)};
    for (int k = 0; k < array->GetNumberOfComponents(); ++k)
    {
      const char* name = array->GetComponentName(k);
      info.components.emplace_back(name != nullptr ? name : "");
    }
    // ParaView makes these up for any six unnamed components, those of a displacement too.
    if (info.components == std::vector<std::string>{"XX", "YY", "ZZ", "XY", "YZ", "XZ"})
    {
      info.components.assign(6, "");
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
  dlf::FieldOptions options;
  options.type = static_cast<dlf::FieldType>(
    vtkSMUncheckedPropertyHelper(this->GetRequiredProperty("FieldType")).GetAsInt());
  const vtkSMUncheckedPropertyHelper components(this->GetRequiredProperty("Components"));
  options.components = components.GetAsString() != nullptr ? components.GetAsString() : "";
  const dlf::ArrayInfo* best = dlf::defaultArray(catalog, options);

  // With no name, the filter looks again when it runs, and says what it misses.
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(useUncheckedValues);
  helper.SetInputArrayToProcess(best != nullptr && best->location == dlf::Location::Cells
      ? vtkDataObject::FIELD_ASSOCIATION_CELLS
      : vtkDataObject::FIELD_ASSOCIATION_POINTS,
    best != nullptr ? best->name.c_str() : "");
  return 1;
}
