#include "FittedColors.h"

#include "ColorMaps.h"
#include "Legends.h"
#include "Proxies.h"
#include "Styles.h"
#include "UsualSize.h"

#include <vtkAbstractArray.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVProminentValuesInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMViewProxy.h>
#include <vtkVariant.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

namespace dlf::plugin
{
namespace
{

// Annotations of a map: that it follows its data, and the end of the range that it was last given.
// A map with another range has been rescaled by the user.
constexpr const char* fittedMark = "LineFieldFitted";
constexpr const char* givenSize = "LineFieldRange";
// Annotations of a representation: the usualSize of its values, and the array and the time that it
// last drew.
constexpr const char* measuredSize = "LineFieldSize";
constexpr const char* drawnArray = "LineFieldArray";
constexpr const char* drawnTime = "LineFieldTime";

double sizeIn(vtkSMProxy* proxy, const char* annotation)
{
  const std::vector<double> found = numbersIn(annotationOf(proxy, annotation));
  return found.empty() ? 0 : found.front();
}

bool hasCategories(vtkSMProxy* map)
{
  return vtkSMPropertyHelper(map, "IndexedLookup").GetAsInt() != 0;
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

/// Each point is a value and its three colours, by rising value.
std::vector<double> pointsOf(vtkSMProxy* map)
{
  return vtkSMPropertyHelper(map, "RGBPoints").GetDoubleArray();
}

bool spans(vtkSMProxy* map, double low, double high)
{
  const std::vector<double> points = pointsOf(map);
  return points.size() >= 8 &&
    std::abs(points.front() - low) + std::abs(points[points.size() - 4] - high) <=
    1e-6 * (high - low);
}

/// vtkSMTransferFunctionProxy does this too, but its header needs those of JsonCpp.
void centreOnZero(vtkSMProxy* map, double size)
{
  std::vector<double> points = pointsOf(map);
  if (size <= 0 || points.size() < 8 || points.front() >= points[points.size() - 4] ||
    vtkSMPropertyHelper(map, "UseLogScale").GetAsInt() != 0)
  {
    return;
  }
  if (!spans(map, -size, size))
  {
    const double first = points.front(), last = points[points.size() - 4];
    for (std::size_t i = 0; i < points.size(); i += 4)
    {
      points[i] = (2 * (points[i] - first) / (last - first) - 1) * size;
    }
    vtkSMPropertyHelper(map, "RGBPoints")
      .Set(points.data(), static_cast<unsigned int>(points.size()));
    map->UpdateVTKObjects();
  }
  map->SetAnnotation(givenSize, textOf(size).c_str());
}

/// For a map from a state of an earlier release, whose range held all values unless it was locked.
void fitToPeaks(vtkSMProxy* map)
{
  double largest = 0;
  for (const Colored& user : usersOf(map))
  {
    largest = std::max(largest, largestSize(user.information));
  }
  if (vtkSMPropertyHelper(map, "AutomaticRescaleRangeMode").GetAsInt() !=
    vtkSMTransferFunctionManager::NEVER)
  {
    centreOnZero(map, largest);
  }
}

double broughtSize(const Colored& user)
{
  return largestSize(Upstream(user.representation)
                       .information()
                       ->GetArrayInformation("EigenvalueRange", vtkDataObject::FIELD));
}

/// An output's EigenvalueRange wins over the usual size, since the widths of its tubes go by that.
void fitToUsers(vtkSMProxy* map, bool overridesUser)
{
  double brought = 0, measured = 0;
  for (const Colored& user : usersOf(map))
  {
    if (user.isVisible)
    {
      brought = std::max(brought, broughtSize(user));
      measured = std::max(measured, sizeIn(user.representation, measuredSize));
    }
  }
  const double given = sizeIn(map, givenSize);
  if (overridesUser || spans(map, -given, given))
  {
    centreOnZero(map, brought > 0 ? brought : measured);
  }
}

std::string arrayOf(vtkSMProxy* representation)
{
  vtkSMPropertyHelper color(representation, "ColorArrayName");
  return color.GetInputArrayNameToProcess() ? color.GetInputArrayNameToProcess() : "";
}

std::string timeOf(vtkSMProxy* representation)
{
  return textOf(Upstream(representation).information()->GetTime());
}

/// Notes the usual size of a representation's values. Returns nothing if its data lacks the array.
std::optional<Colored> measure(vtkSMProxy* representation, vtkSMProxy* map)
{
  for (const Colored& user : usersOf(map))
  {
    if (user.representation == representation)
    {
      const double size = broughtSize(user) > 0 ? 0 : usualSize(user);
      representation->SetAnnotation(measuredSize, textOf(size).c_str());
      return user;
    }
  }
  return {};
}

/// The representation's map, if that shows eigenvalues and follows its data; or else null.
vtkSMProxy* signedMapOf(vtkSMProxy* representation)
{
  vtkSMProxy* map = linked(representation, "LookupTable");
  return isStyled(map) && map->HasAnnotation(fittedMark) && !hasCategories(map) ? map : nullptr;
}

void fitToNewData(vtkSMProxy* representation)
{
  vtkSMProxy* map = linked(representation, "LookupTable");
  if (!map || !map->HasAnnotation(fittedMark) || !Upstream(representation).source)
  {
    return;
  }
  const std::string before = annotationOf(representation, drawnArray);
  representation->SetAnnotation(drawnArray, arrayOf(representation).c_str());
  representation->SetAnnotation(drawnTime, timeOf(representation).c_str());
  if (!signedMapOf(representation))
  {
    hasCategories(map) ? listPresentCategories(map) : fitToPeaks(map);
  }
  else if (const auto user = measure(representation, map))
  {
    // In Python, ColorBy stretches the map over all values, which is no choice of the user's.
    const double* all = user->information->GetComponentFiniteRange(0);
    fitToUsers(map, before != user->array && spans(map, all[0], all[1]));
  }
}

void followTime(vtkSMProxy* view);

void followNewData(vtkSMProxy* representation)
{
  for (vtkSMViewProxy* view : viewsOf(representation))
  {
    observe<followTime>(view, vtkCommand::UpdateDataEvent);
  }
  fitToNewData(representation);
  nameLegendsOf(linked(representation, "LookupTable"));
}

void followNewArray(vtkSMProxy* representation)
{
  if (annotationOf(representation, drawnArray) != arrayOf(representation))
  {
    followNewData(representation);
  }
}

/// A representation does not tell of a new time step, but its view does.
void followTime(vtkSMProxy* view)
{
  for (vtkSMProxy* shown : representationsIn(view))
  {
    if (shown->HasAnnotation(drawnTime) && isStyled(linked(shown, "LookupTable")) &&
      vtkSMPropertyHelper(shown, "Visibility").GetAsInt() != 0 && Upstream(shown).source &&
      annotationOf(shown, drawnTime) != timeOf(shown))
    {
      followNewData(shown);
    }
  }
}

void fitToProperty(vtkSMProxy* representation, const void* property)
{
  const std::string_view name = property ? static_cast<const char*>(property) : "";
  if (representation->GetSessionProxyManager()->GetInLoadXMLState())
  {
    return;
  }
  if (name == "LookupTable" && isStyled(linked(representation, "LookupTable")))
  {
    atViewEvent(representation, vtkCommand::StartEvent, followNewArray);
  }
  if (name == "Visibility")
  {
    if (vtkSMProxy* map = signedMapOf(representation))
    {
      fitToUsers(map, false);
    }
    nameLegendsOf(linked(representation, "LookupTable"));
  }
}

} // namespace

void keepColorsFitted(vtkSMProxy* representation)
{
  observe<followNewData>(representation, vtkCommand::UpdateDataEvent);
  observe<fitToProperty>(representation, vtkCommand::PropertyModifiedEvent);
}

void fitRangeFirst(vtkSMProxy* representation)
{
  vtkSMProxy* map = signedMapOf(representation);
  if (map && measure(representation, map))
  {
    // A range that was chosen for a filter that is gone would not suit this one.
    fitToUsers(map, usersOf(map).size() == 1);
  }
}

void markAsFitted(vtkSMProxy* map)
{
  map->SetAnnotation(fittedMark, "1");
  if (hasCategories(map))
  {
    vtkSMPropertyHelper(map, "ShowIndexedColorActiveValues").Set(1);
    return;
  }
  map->SetAnnotation(givenSize, "1");
  // Or else Apply would stretch it to the peaks.
  vtkSMPropertyHelper(map, "AutomaticRescaleRangeMode").Set(vtkSMTransferFunctionManager::NEVER);
}

} // namespace dlf::plugin
