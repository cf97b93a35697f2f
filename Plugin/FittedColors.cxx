#include "FittedColors.h"

#include <vtkAbstractArray.h>
#include <vtkCallbackCommand.h>
#include <vtkNew.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVProminentValuesInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSmartPointer.h>
#include <vtkVariant.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <string>
#include <vector>

namespace dlf::plugin
{
namespace
{

// An annotation, since saved states keep those.
constexpr const char* fitted = "LineFieldFitted";

struct Colored
{
  vtkSMRepresentationProxy* representation;
  std::string array;
  int association;
  vtkPVArrayInformation* information;
};

/// All that a map colours, since ParaView shares it among the arrays of a name.
std::vector<Colored> usersOf(vtkSMProxy* map)
{
  std::vector<Colored> users;
  for (unsigned int i = 0; i < map->GetNumberOfConsumers(); ++i)
  {
    // One that was deleted may stay on the list, as null.
    vtkSMProxy* consumer = map->GetConsumerProxy(i);
    auto* user =
      consumer ? vtkSMRepresentationProxy::SafeDownCast(consumer->GetTrueParentProxy()) : nullptr;
    if (!user || !user->GetProperty("ColorArrayName") || !user->GetProperty("Input"))
    {
      continue;
    }
    vtkSMPropertyHelper color(user, "ColorArrayName");
    const vtkSMPropertyHelper input(user, "Input");
    auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
    const char* name = color.GetInputArrayNameToProcess();
    const int association = color.GetInputArrayAssociation();
    vtkPVArrayInformation* information = source && name
      ? source->GetDataInformation(input.GetOutputPort())->GetArrayInformation(name, association)
      : nullptr;
    if (information)
    {
      users.push_back({user, name, association, information});
    }
  }
  return users;
}

void listPresentCategories(vtkSMProxy* map)
{
  std::set<std::string> present;
  for (const Colored& user : usersOf(map))
  {
    // With no uncertainty allowed, even a single point of a kind is found.
    vtkPVProminentValuesInformation* found =
      user.representation->GetProminentValuesInformation(user.array, user.association, 1, 0, 0);
    const auto values = vtk::TakeSmartPointer(
      found && found->GetValid() ? found->GetProminentComponentValues(0) : nullptr);
    for (vtkIdType i = 0; values && i < values->GetNumberOfTuples(); ++i)
    {
      present.insert(values->GetVariantValue(i).ToString());
    }
  }
  vtkSMPropertyHelper active(map, "ActiveAnnotatedValues");
  active.SetNumberOfElements(0);
  for (const std::string& value : present)
  {
    active.Set(active.GetNumberOfElements(), value.c_str());
  }
  map->UpdateVTKObjects();
}

/// vtkSMTransferFunctionProxy does this too, but its header needs those of JsonCpp.
void rescale(vtkSMProxy* map, double low, double high)
{
  vtkSMPropertyHelper property(map, "RGBPoints");
  // Each point is a value and its three colours, by rising value.
  std::vector<double> points = property.GetDoubleArray();
  if (points.size() < 8)
  {
    return;
  }
  const double first = points.front(), last = points[points.size() - 4];
  if (!(first < last) || (first == low && last == high))
  {
    return;
  }
  for (std::size_t i = 0; i < points.size(); i += 4)
  {
    const double share = (points[i] - first) / (last - first);
    points[i] = (1 - share) * low + share * high;
  }
  property.Set(points.data(), static_cast<unsigned int>(points.size()));
  map->UpdateVTKObjects();
}

void centreOnZero(vtkSMProxy* map)
{
  double largest = 0;
  for (const Colored& user : usersOf(map))
  {
    const double* range = user.information->GetComponentFiniteRange(0);
    largest = range[0] <= range[1] ? std::max({largest, -range[0], range[1]}) : largest;
  }
  const bool isLocked = vtkSMPropertyHelper(map, "AutomaticRescaleRangeMode").GetAsInt() ==
    vtkSMTransferFunctionManager::NEVER;
  if (largest > 0 && !isLocked && vtkSMPropertyHelper(map, "UseLogScale").GetAsInt() == 0)
  {
    rescale(map, -largest, largest);
  }
}

void fit(vtkObject* caller, unsigned long /*event*/, void* /*client*/, void* /*data*/)
{
  vtkSMProxy* map =
    vtkSMPropertyHelper(static_cast<vtkSMProxy*>(caller), "LookupTable", true).GetAsProxy();
  if (map && map->HasAnnotation(fitted))
  {
    vtkSMPropertyHelper(map, "IndexedLookup").GetAsInt() != 0 ? listPresentCategories(map)
                                                              : centreOnZero(map);
  }
}

} // namespace

void keepColorsFitted(vtkSMRepresentationProxy* representation)
{
  vtkNew<vtkCallbackCommand> command;
  command->SetCallback(fit);
  representation->AddObserver(vtkCommand::UpdateDataEvent, command);
}

void markAsFitted(vtkSMProxy* map)
{
  map->SetAnnotation(fitted, "1");
  if (vtkSMPropertyHelper(map, "IndexedLookup").GetAsInt() != 0)
  {
    vtkSMPropertyHelper(map, "ShowIndexedColorActiveValues").Set(1);
  }
}

} // namespace dlf::plugin
