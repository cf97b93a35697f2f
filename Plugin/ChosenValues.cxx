#include "ChosenValues.h"

#include "Proxies.h"
#include "Styles.h"
#include "UsualSize.h"

#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMDomain.h>
#include <vtkSMDoubleVectorProperty.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

namespace dlf::plugin
{
namespace
{

/// The number that a filter has put in the field data of its first output, or 0 if there is none.
double toldValue(vtkSMProxy* filter, const char* array)
{
  auto* source = vtkSMSourceProxy::SafeDownCast(filter);
  return source && source->GetOutputPortsCreated()
    ? largestSize(source->GetDataInformation(0)->GetArrayInformation(array, vtkDataObject::FIELD))
    : 0;
}

void fitSlider(vtkSMProxy* filter)
{
  vtkSMProperty* threshold = filter->GetProperty("RobustnessThreshold");
  vtkSMDomain* slider = threshold ? threshold->GetDomain("range") : nullptr;
  if (!slider)
  {
    return;
  }
  const bool isAbsolute = vtkSMUncheckedPropertyHelper(filter, "ThresholdIsAbsolute").GetAsInt();
  const double unit = isAbsolute ? toldValue(filter, "MeanAnisotropy") : 0;
  // A domain takes new ends only from a property.
  const vtkNew<vtkSMDoubleVectorProperty> ends;
  ends->SetElements2(0, unit > 0 ? numbersIn(textOf(unit, 2)).front() : 1);
  slider->Update(ends);
}

void showChosenValues(vtkSMProxy* filter)
{
  const auto each = vtk::TakeSmartPointer(filter->NewPropertyIterator());
  for (each->Begin(); !each->IsAtEnd(); each->Next())
  {
    for (vtkPVXMLElement* hint : children(each->GetProperty()->GetHints(), "LineFieldChosen"))
    {
      const char* name = hint->GetAttributeOrEmpty("property");
      const bool isAutomatic = vtkSMPropertyHelper(filter, name).GetAsDouble() == 0;
      const double value = isAutomatic ? toldValue(filter, name) : 0;
      vtkSMPropertyHelper(each->GetProperty()).Set(value > 0 ? textOf(value, 4).c_str() : "");
    }
  }
  fitSlider(filter);
}

void watchFilter(vtkSMProxy* filter)
{
  if (!filter->GetProperty("Eigenline"))
  {
    return;
  }
  observe<showChosenValues>(filter, vtkCommand::UpdateDataEvent);
  if (vtkSMProperty* box = filter->GetProperty("ThresholdIsAbsolute"))
  {
    // The slider follows a tick in the box before Apply.
    vtkNew<vtkCallbackCommand> command;
    command->SetCallback([](vtkObject* caller, unsigned long, void*, void*)
      { fitSlider(static_cast<vtkSMProperty*>(caller)->GetParent()); });
    box->AddObserver(vtkCommand::UncheckedPropertyModifiedEvent, command);
  }
}

} // namespace

void installChosenValues()
{
  whenRegisteredIn<watchFilter>("sources");
}

} // namespace dlf::plugin
