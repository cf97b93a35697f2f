#include "Legends.h"

#include "ColorMaps.h"
#include "Proxies.h"
#include "Styles.h"

#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>

#include <set>

namespace dlf::plugin
{
namespace
{

// The annotation with the title that a legend was last given.
constexpr const char* givenTitle = "LineFieldTitle";

/// Adds "major", "minor" or both: the families that the nearest of our filters upstream works on.
void addFamilies(vtkSMProxy* representation, std::set<std::string>& families)
{
  vtkSMSourceProxy* filter = Upstream(representation).source;
  while (filter && !filter->GetProperty("Eigenline"))
  {
    filter = Upstream(filter).source;
  }
  if (!filter)
  {
    return;
  }
  vtkPVArrayInformation* type =
    filter->GetDataInformation(0)->GetArrayInformation("FieldType", vtkDataObject::FIELD);
  const std::string_view read =
    type && type->GetNumberOfStringValues() > 0 ? type->GetStringValue(0) : "";
  if (read == "Scalar" || read == "Matching")
  {
    return;
  }
  // The property is hidden where a filter always has both.
  const bool hasBoth =
    filter->GetProperty("Eigenline")->GetPanelVisibility() == std::string_view("never");
  const int chosen = vtkSMPropertyHelper(filter, "Eigenline").GetAsInt();
  if (hasBoth || chosen != 1)
  {
    families.insert("major");
  }
  if (hasBoth || chosen != 0)
  {
    families.insert("minor");
  }
}

/// Replaces a gap such as {family} by the words. Without words, the `lead` before it goes too.
void fillIn(
  std::string& title, const std::string& gap, const char* lead, const std::set<std::string>& words)
{
  std::string text;
  for (const std::string& word : words)
  {
    text += (text.empty() ? lead : " and ") + word;
  }
  if (const std::size_t at = title.find(lead + gap); at != std::string::npos)
  {
    title.replace(at, (lead + gap).size(), text);
  }
}

/// Empty if the map colours nothing that is visible in the legend's view.
std::string titleFor(vtkSMProxy* legend, vtkSMProxy* map)
{
  std::string array;
  std::set<std::string> fields, families;
  const std::vector<vtkSMViewProxy*> views = viewsOf(legend);
  for (const Colored& user : usersOf(map))
  {
    if (user.isVisible && viewsOf(user.representation) == views)
    {
      array = user.array;
      if (const auto names = fieldArraysOf(user.representation); !names.empty())
      {
        fields.insert(names.front() + (names.size() > 1 ? " etc." : ""));
      }
      addFamilies(user.representation, families);
    }
  }
  vtkPVXMLElement* listed = Styles(legend).array(array);
  std::string title = listed && !fields.empty() ? listed->GetAttributeOrEmpty("title") : "";
  fillIn(title, "{family}", ", ", families);
  fillIn(title, "{field}", "", fields);
  // A long line would reach over the model.
  if (const std::size_t comma = title.rfind(", "); title.size() > 24 && comma != std::string::npos)
  {
    title[comma + 1] = '\n';
  }
  return title.empty() ? array : title;
}

void nameLegend(vtkSMProxy* legend)
{
  vtkSMProxy* map = linked(legend, "LookupTable");
  vtkSMPropertyHelper title(legend, "Title");
  if (!map || annotationOf(legend, givenTitle) != title.GetAsString())
  {
    return;
  }
  if (const std::string text = titleFor(legend, map); !text.empty() && text != title.GetAsString())
  {
    legend->SetAnnotation(givenTitle, text.c_str());
    title.Set(text.c_str());
    vtkSMPropertyHelper(legend, "ComponentTitle").Set("");
    legend->UpdateVTKObjects();
  }
}

} // namespace

void styleLegend(vtkSMProxy* legend)
{
  if (!legend->GetSessionProxyManager()->GetInLoadXMLState() &&
    isStyled(linked(legend, "LookupTable")))
  {
    const Styles styles(legend);
    styles.apply(styles.style("Legend"), legend);
    // 270 reads better than 2.7e+02. ParaView 6.1 has left the formats of printf.
    vtkSMPropertyHelper format(legend, "RangeLabelFormat");
    format.Set(*format.GetAsString() == '{' ? "{:g}" : "%g");
    legend->SetAnnotation(givenTitle, vtkSMPropertyHelper(legend, "Title").GetAsString());
    legend->UpdateVTKObjects();
    atViewEvent(legend, vtkCommand::UpdateEvent, nameLegend);
  }
}

void nameLegendsOf(vtkSMProxy* map)
{
  for (vtkSMProxy* consumer : isStyled(map) ? consumersOf(map) : std::vector<vtkSMProxy*>())
  {
    if (consumer->HasAnnotation(givenTitle))
    {
      nameLegend(consumer);
    }
  }
}

} // namespace dlf::plugin
