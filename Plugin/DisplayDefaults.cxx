#include "DisplayDefaults.h"

#include "FittedColors.h"

#include <vtkCallbackCommand.h>
#include <vtkDataObject.h>
#include <vtkNew.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSession.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMViewProxy.h>

#include <iterator>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

namespace dlf::plugin
{
namespace
{

// Marks the colour maps that were filled with categories here.
constexpr const char* namedCategories = "LineFieldCategories";

std::vector<vtkPVXMLElement*> children(vtkPVXMLElement* parent, std::string_view name)
{
  std::vector<vtkPVXMLElement*> result;
  for (unsigned int i = 0; parent && i < parent->GetNumberOfNestedElements(); ++i)
  {
    if (parent->GetNestedElement(i)->GetName() == name)
    {
      result.push_back(parent->GetNestedElement(i));
    }
  }
  return result;
}

std::vector<double> numbers(vtkPVXMLElement* element, const char* attribute)
{
  std::istringstream text(element->GetAttributeOrEmpty(attribute));
  text.imbue(std::locale::classic());
  return {std::istream_iterator<double>(text), {}};
}

void setProperties(vtkSMProxy* proxy, const std::vector<vtkPVXMLElement*>& settings)
{
  for (vtkPVXMLElement* setting : settings)
  {
    const std::vector<double> values = numbers(setting, "values");
    vtkSMPropertyHelper property(proxy, setting->GetAttributeOrEmpty("name"));
    property.SetNumberOfElements(values.size());
    for (unsigned int i = 0; i < values.size(); ++i)
    {
      property.Set(i, values[i]);
    }
  }
}

// VTK 9.2's shader for spheres and tubes reads gl_FragDepth before it sets it. With Mesa, that
// hides them behind the surface that they lie on.
void repairDepth(vtkSMProxy* representation)
{
  if (vtkSMPropertyHelper(representation, "RenderPointsAsSpheres").GetAsInt() ||
    vtkSMPropertyHelper(representation, "RenderLinesAsTubes").GetAsInt())
  {
    vtkSMPropertyHelper(representation, "UseShaderReplacements").Set(1);
    vtkSMPropertyHelper(representation, "ShaderReplacements")
      .Set(R"([{"type": "fragment", "original": "//VTK::UniformFlow::Impl", )"
           R"("replacement": "gl_FragDepth = gl_FragCoord.z; \n//VTK::UniformFlow::Impl"}])");
  }
}

vtkPVXMLElement* findHint(vtkSMProxy* representation)
{
  const vtkSMPropertyHelper input(representation, "Input");
  vtkSMProxy* producer = input.GetAsProxy();
  for (vtkPVXMLElement* like :
    children(producer ? producer->GetHints() : nullptr, "LineFieldDisplayLike"))
  {
    producer = representation->GetSessionProxyManager()->GetPrototypeProxy(
      "filters", like->GetAttributeOrEmpty("filter"));
  }
  for (vtkPVXMLElement* hint :
    children(producer ? producer->GetHints() : nullptr, "LineFieldDisplay"))
  {
    if (hint->GetAttributeOrDefault("port", "0") == std::to_string(input.GetOutputPort()))
    {
      return hint;
    }
  }
  return nullptr;
}

void fillColorMap(vtkSMProxy* map, vtkPVXMLElement* hint)
{
  vtkSMPropertyHelper annotations(map, "Annotations");
  vtkSMPropertyHelper colors(map, "IndexedColors");
  unsigned int count = 0;
  for (vtkPVXMLElement* category : children(hint, "Category"))
  {
    annotations.Set(2 * count, category->GetAttributeOrEmpty("value"));
    annotations.Set(2 * count + 1, category->GetAttributeOrEmpty("name"));
    const std::vector<double> color = numbers(category, "color");
    for (unsigned int i = 0; i < color.size(); ++i)
    {
      colors.Set(3 * count + i, color[i]);
    }
    ++count;
  }
  if (count > 0)
  {
    map->SetAnnotation(namedCategories, "1");
    vtkSMPropertyHelper(map, "IndexedLookup").Set(1);
    // Or else the colour map editor would replace the names by the values that it finds.
    vtkSMPropertyHelper(map, "AnnotationsInitialized").Set(1);
  }
  setProperties(map, children(hint, "ColorMap"));
  if (hint->GetAttribute("fitted"))
  {
    markAsFitted(map);
  }
  map->UpdateVTKObjects();
}

vtkPVDataInformation* shownData(vtkSMProxy* representation)
{
  const vtkSMPropertyHelper input(representation, "Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  return source ? source->GetDataInformation(input.GetOutputPort()) : nullptr;
}

/// Returns the colour map, if there is an array.
vtkSMProxy* colorBy(vtkSMProxy* representation, vtkPVXMLElement* hint)
{
  const char* points = hint->GetAttribute("points");
  const char* array = points ? points : hint->GetAttributeOrEmpty("cells");
  const int place = points ? vtkDataObject::POINT : vtkDataObject::CELL;
  const char* other = hint->GetAttribute("otherwise");
  vtkPVDataInformation* data = other ? shownData(representation) : nullptr;
  const bool isMissing = data && !data->GetArrayInformation(array, place);
  array = !isMissing ? array : data->GetArrayInformation(other, place) ? other : "";
  vtkSMPropertyHelper(representation, "ColorArrayName").SetInputArrayToProcess(place, array);
  if (*array == '\0')
  {
    return nullptr;
  }
  // ParaView shares one colour map among all arrays of a name, and attaches it right after this.
  vtkSMSessionProxyManager* manager = representation->GetSessionProxyManager();
  if (const char* filter = hint->GetAttribute("categories"))
  {
    hint = children(manager->GetProxyHints("filters", filter), "LineFieldDisplay").front();
  }
  vtkSMProxy* existing =
    manager->GetProxy("lookup_tables", (array + std::string(".PVLookupTable")).c_str());
  const bool takenByOtherData = existing && !children(hint, "Category").empty() &&
    vtkSMPropertyHelper(existing, "IndexedLookup").GetAsInt() == 0;
  if (existing && !takenByOtherData)
  {
    return existing;
  }
  vtkSMPropertyHelper(representation, "UseSeparateColorMap").Set(takenByOtherData ? 1 : 0);
  const std::string name = takenByOtherData
    ? std::string("Separate_") + representation->GetGlobalIDAsString() + "_" + array
    : array;
  vtkSMProxy* map =
    vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction(name.c_str(), manager);
  if (!isMissing)
  {
    fillColorMap(map, hint);
  }
  return map;
}

bool isEmpty(vtkSMProxy* representation)
{
  vtkPVDataInformation* data = shownData(representation);
  return data && data->GetNumberOfPoints() == 0;
}

// ParaView warns if a new representation is coloured by an array without values, but not later.
void colorOnce(vtkObject* caller, unsigned long /*event*/, void* command, void* /*data*/)
{
  auto* representation = static_cast<vtkSMProxy*>(caller);
  representation->RemoveObserver(static_cast<vtkCommand*>(command));
  vtkPVXMLElement* hint = findHint(representation);
  vtkSMPropertyHelper color(representation, "ColorArrayName");
  const char* chosen = color.GetInputArrayNameToProcess();
  if (hint && (!chosen || *chosen == '\0'))
  {
    vtkSMPropertyHelper(representation, "LookupTable").Set(colorBy(representation, hint));
    representation->UpdateVTKObjects();
  }
}

// Apply shows a legend for every coloured representation, and then updates the view.
void hideLegendOnce(vtkObject* caller, unsigned long /*event*/, void* command, void* /*data*/)
{
  auto* representation = static_cast<vtkSMPVRepresentationProxy*>(caller);
  representation->RemoveObserver(static_cast<vtkCommand*>(command));
  for (unsigned int i = 0; i < representation->GetNumberOfConsumers(); ++i)
  {
    auto* view = vtkSMViewProxy::SafeDownCast(representation->GetConsumerProxy(i));
    if (view && representation->IsScalarBarVisible(view))
    {
      representation->SetScalarBarVisibility(view, false);
    }
  }
}

void runOnce(vtkSMProxy* representation, void (*callback)(vtkObject*, unsigned long, void*, void*))
{
  vtkNew<vtkCallbackCommand> command;
  command->SetCallback(callback);
  command->SetClientData(command);
  representation->AddObserver(vtkCommand::UpdateDataEvent, command);
}

// A new representation has no view yet.
void nameAxesOnce(vtkObject* caller, unsigned long /*event*/, void* command, void* /*data*/)
{
  auto* representation = static_cast<vtkSMProxy*>(caller);
  representation->RemoveObserver(static_cast<vtkCommand*>(command));
  for (unsigned int i = 0; i < representation->GetNumberOfConsumers(); ++i)
  {
    auto* view = vtkSMViewProxy::SafeDownCast(representation->GetConsumerProxy(i));
    for (vtkPVXMLElement* title : children(view ? findHint(representation) : nullptr, "Title"))
    {
      const char* name = title->GetAttributeOrEmpty("name");
      if (view->GetProperty(name) && *vtkSMPropertyHelper(view, name).GetAsString() == '\0')
      {
        vtkSMPropertyHelper(view, name).Set(title->GetAttributeOrEmpty("text"));
        view->UpdateVTKObjects();
      }
    }
  }
}

void styleChart(vtkSMProxy* representation, vtkPVXMLElement* hint)
{
  if (!representation->GetProperty("XArrayName") ||
    !representation->GetProperty("SeriesVisibility"))
  {
    return;
  }
  const char* column = hint->GetAttribute("abscissa");
  vtkSMPropertyHelper(representation, "UseIndexForXAxis").Set(0);
  vtkSMPropertyHelper(representation, "XArrayName").Set(column);
  vtkSMPropertyHelper(representation, "SeriesVisibility").SetStatus(column, "0");
  for (vtkPVXMLElement* series : children(hint, "Series"))
  {
    std::vector<double> color = numbers(series, "color");
    if (color.empty())
    {
      vtkSMPropertyHelper(representation, "SeriesVisibility")
        .SetStatus(series->GetAttributeOrEmpty("name"), "0");
      continue;
    }
    vtkSMPropertyHelper(representation, "SeriesColor")
      .SetStatus(series->GetAttributeOrEmpty("name"), color.data(), static_cast<int>(color.size()));
  }
  representation->UpdateVTKObjects();
  runOnce(representation, nameAxesOnce);
}

// The names must stay legible when a light region lies behind them.
void styleLegend(vtkSMProxy* legend)
{
  vtkSMProxy* map = vtkSMPropertyHelper(legend, "LookupTable", true).GetAsProxy();
  if (map && map->HasAnnotation(namedCategories) &&
    !legend->GetSessionProxyManager()->GetInLoadXMLState())
  {
    vtkSMPropertyHelper(legend, "LabelShadow").Set(1);
    vtkSMPropertyHelper(legend, "LabelBold").Set(1);
    vtkSMPropertyHelper(legend, "TitleShadow").Set(1);
    legend->UpdateVTKObjects();
  }
}

void onRegister(vtkObject* /*caller*/, unsigned long /*event*/, void* /*client*/, void* data)
{
  const auto& registered = *static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(data);
  if (registered.Proxy && std::string_view(registered.GroupName) == "scalar_bars")
  {
    styleLegend(registered.Proxy);
  }
  auto* representation = vtkSMRepresentationProxy::SafeDownCast(registered.Proxy);
  if (!representation || std::string_view(registered.GroupName) != "representations" ||
    !representation->GetProperty("Input"))
  {
    return;
  }
  vtkPVXMLElement* hint = findHint(representation);
  if (hint && hint->GetAttribute("fitted"))
  {
    keepColorsFitted(representation);
  }
  if (representation->GetSessionProxyManager()->GetInLoadXMLState())
  {
    return;
  }
  if (hint && hint->GetAttribute("abscissa"))
  {
    styleChart(representation, hint);
    return;
  }
  if (!hint || !vtkSMPVRepresentationProxy::SafeDownCast(representation))
  {
    return;
  }
  setProperties(representation, children(hint, "Set"));
  repairDepth(representation);
  if (hint->GetAttribute("oftenEmpty") && isEmpty(representation))
  {
    runOnce(representation, colorOnce);
    return;
  }
  colorBy(representation, hint);
  if (hint->GetAttributeOrEmpty("legend") == std::string_view("0"))
  {
    runOnce(representation, hideLegendOnce);
  }
}

} // namespace

void installDisplayDefaults()
{
  vtkNew<vtkCallbackCommand> command;
  command->SetCallback(onRegister);
  vtkSMProxyManager::GetProxyManager()->AddObserver(vtkCommand::RegisterEvent, command);
}

} // namespace dlf::plugin
