#include "ColorMaps.h"

#include "FittedColors.h"
#include "Proxies.h"
#include "Styles.h"

#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTransferFunctionManager.h>

#include <algorithm>
#include <iterator>
#include <sstream>

namespace dlf::plugin
{
namespace
{

constexpr const char* styledMark = "LineFieldStyled";

void append(vtkSMProxy* proxy, const char* name, const std::vector<double>& values)
{
  vtkSMPropertyHelper(proxy, name).Append(values.data(), static_cast<unsigned int>(values.size()));
}

void fillCategories(vtkSMProxy* map, const std::vector<vtkPVXMLElement*>& categories)
{
  for (const char* list : {"Annotations", "IndexedColors", "IndexedOpacities"})
  {
    vtkSMPropertyHelper(map, list).RemoveAllValues();
  }
  vtkSMPropertyHelper annotations(map, "Annotations");
  for (vtkPVXMLElement* category : categories)
  {
    annotations.Set(annotations.GetNumberOfElements(), category->GetAttributeOrEmpty("value"));
    annotations.Set(annotations.GetNumberOfElements(), category->GetAttributeOrEmpty("name"));
    append(map, "IndexedColors", Styles(map).colorOf(category));
    append(map, "IndexedOpacities", numbersIn(category->GetAttributeOrDefault("opacity", "1")));
    if (category->GetAttribute("opacity"))
    {
      vtkSMPropertyHelper(map, "EnableOpacityMapping").Set(1);
    }
  }
  vtkSMPropertyHelper(map, "IndexedLookup").Set(1);
  // Or else the colour map editor would replace the names by the values that it finds.
  vtkSMPropertyHelper(map, "AnnotationsInitialized").Set(1);
}

void fillMap(vtkSMProxy* map, vtkPVXMLElement* model)
{
  const Styles styles(map);
  if (const auto categories = children(model, "Category"); !categories.empty())
  {
    fillCategories(map, categories);
  }
  else
  {
    vtkSMPropertyHelper(map, "RGBPoints").RemoveAllValues();
    for (vtkPVXMLElement* stop : children(model, "Stop"))
    {
      append(map, "RGBPoints", numbersIn(stop->GetAttributeOrEmpty("value")));
      append(map, "RGBPoints", styles.colorOf(stop));
    }
  }
  styles.apply(model, map);
  map->SetAnnotation(styledMark, "1");
  if (model->GetAttribute("fitted"))
  {
    markAsFitted(map);
  }
  map->UpdateVTKObjects();
}

vtkSMProxy* existingMap(vtkSMProxy* any, const std::string& name)
{
  return any->GetSessionProxyManager()->GetProxy(
    "lookup_tables", (name + ".PVLookupTable").c_str());
}

/// Two representations show one field if the same array of the same data lies behind both.
bool showSameField(vtkSMProxy* one, vtkSMProxy* other)
{
  const auto origin = [](vtkSMProxy* representation)
  {
    Upstream data(representation);
    // Up to the input of the nearest filter that reads a field, or else to the reader.
    while (data.source && Upstream(data.source).source)
    {
      const bool readsField = data.source->GetProperty("FieldType") != nullptr;
      data = Upstream(data.source);
      if (readsField)
      {
        break;
      }
    }
    return data;
  };
  return origin(one) == origin(other) && fieldArraysOf(one) == fieldArraysOf(other);
}

/// True if the shared map of this array serves other data, which it must go on fitting.
bool isTaken(vtkSMProxy* representation, const std::string& array)
{
  vtkSMProxy* shared = existingMap(representation, array);
  vtkPVXMLElement* listed = Styles(representation).array(array);
  if (!shared || !listed)
  {
    return false;
  }
  if (!children(listed->GetParent(), "Category").empty())
  {
    // A map without categories was made for some other array of the same name.
    return vtkSMPropertyHelper(shared, "IndexedLookup").GetAsInt() == 0;
  }
  const std::vector<Colored> users = usersOf(shared);
  return std::any_of(users.begin(), users.end(),
    [&](const Colored& user)
    { return !isStyled(shared) || !showSameField(user.representation, representation); });
}

void makeMap(vtkSMProxy* representation, const std::string& array)
{
  const std::string name = vtkSMPropertyHelper(representation, "UseSeparateColorMap").GetAsInt()
    ? std::string("Separate_") + representation->GetGlobalIDAsString() + "_" + array
    : array;
  vtkPVXMLElement* listed = Styles(representation).array(array);
  if (listed && !existingMap(representation, name))
  {
    fillMap(vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction(
              name.c_str(), representation->GetSessionProxyManager()),
      listed->GetParent());
  }
}

std::vector<std::string> arraysIn(vtkPVXMLElement* hint)
{
  std::stringstream names;
  for (const char* attribute : {"points", "cells", "also"})
  {
    names << hint->GetAttributeOrEmpty(attribute) << ' ';
  }
  return {std::istream_iterator<std::string>(names), {}};
}

} // namespace

bool needsSeparateMaps(vtkSMProxy* representation, vtkPVXMLElement* hint)
{
  const std::vector<std::string> arrays = arraysIn(hint);
  return !arrays.empty() && isTaken(representation, arrays.front());
}

void colorBy(vtkSMProxy* representation, vtkPVXMLElement* hint)
{
  const char* points = hint->GetAttribute("points");
  const char* array = points ? points : hint->GetAttributeOrEmpty("cells");
  const int place = points ? vtkDataObject::POINT : vtkDataObject::CELL;
  const char* other = hint->GetAttribute("otherwise");
  vtkPVDataInformation* data = Upstream(representation).information();
  if (other && !data->GetArrayInformation(array, place))
  {
    array = data->GetArrayInformation(other, place) ? other : "";
  }
  for (const std::string& each : arraysIn(hint))
  {
    makeMap(representation, each);
  }
  if (auto* colored = vtkSMPVRepresentationProxy::SafeDownCast(representation))
  {
    colored->SetScalarColoring(array, place);
  }
  fitRangeFirst(representation);
}

bool isStyled(vtkSMProxy* map)
{
  return map && map->HasAnnotation(styledMark);
}

std::vector<Colored> usersOf(vtkSMProxy* map)
{
  std::vector<Colored> users;
  for (vtkSMProxy* consumer : consumersOf(map))
  {
    auto* user = vtkSMRepresentationProxy::SafeDownCast(consumer);
    if (!user || !user->GetProperty("ColorArrayName") || !Upstream(user).source)
    {
      continue;
    }
    vtkSMPropertyHelper color(user, "ColorArrayName");
    const char* name = color.GetInputArrayNameToProcess();
    const int association = color.GetInputArrayAssociation();
    if (vtkPVArrayInformation* information =
          name ? Upstream(user).information()->GetArrayInformation(name, association) : nullptr)
    {
      users.push_back({user, name, association, information,
        vtkSMPropertyHelper(user, "Visibility").GetAsInt() != 0});
    }
  }
  return users;
}

std::vector<std::string> fieldArraysOf(vtkSMProxy* representation)
{
  vtkPVArrayInformation* recorded =
    Upstream(representation).information()->GetArrayInformation("FieldArray", vtkDataObject::FIELD);
  std::vector<std::string> names;
  for (int i = 0; recorded && i < recorded->GetNumberOfStringValues(); ++i)
  {
    // Each rank and each block repeats them.
    if (std::count(names.begin(), names.end(), recorded->GetStringValue(i)) == 0)
    {
      names.emplace_back(recorded->GetStringValue(i));
    }
  }
  return names;
}

} // namespace dlf::plugin
