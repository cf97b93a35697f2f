#include "Styles.h"

#include "Proxies.h"

#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>

#include <iterator>
#include <sstream>

namespace dlf::plugin
{
namespace
{

vtkPVXMLElement* childNamed(vtkPVXMLElement* parent, std::string_view tag, std::string_view name)
{
  for (vtkPVXMLElement* child : children(parent, tag))
  {
    if (child->GetAttributeOrEmpty("name") == name)
    {
      return child;
    }
  }
  return nullptr;
}

} // namespace

std::vector<vtkPVXMLElement*> children(vtkPVXMLElement* parent, std::string_view tag)
{
  std::vector<vtkPVXMLElement*> result;
  for (unsigned int i = 0; parent && i < parent->GetNumberOfNestedElements(); ++i)
  {
    if (parent->GetNestedElement(i)->GetName() == tag)
    {
      result.push_back(parent->GetNestedElement(i));
    }
  }
  return result;
}

std::vector<double> numbersIn(const std::string& text)
{
  std::istringstream stream(text);
  stream.imbue(std::locale::classic());
  return {std::istream_iterator<double>(stream), {}};
}

std::string textOf(double number, int digits)
{
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  stream.precision(digits);
  stream << number;
  return stream.str();
}

vtkPVXMLElement* hintOf(vtkSMProxy* representation)
{
  const Upstream shown(representation);
  vtkPVXMLElement* hints = shown.source ? shown.source->GetHints() : nullptr;
  for (vtkPVXMLElement* like : children(hints, "LineFieldDisplayLike"))
  {
    hints = representation->GetSessionProxyManager()->GetProxyHints(
      "filters", like->GetAttributeOrEmpty("filter"));
  }
  for (vtkPVXMLElement* hint : children(hints, "LineFieldDisplay"))
  {
    if (hint->GetAttributeOrDefault("port", "0") == std::to_string(shown.port))
    {
      return hint;
    }
  }
  return nullptr;
}

Styles::Styles(vtkSMProxy* any)
{
  // A server without the plugin has no such proxy, and ParaView would report that as an error.
  vtkSMSessionProxyManager* manager = any->GetSessionProxyManager();
  constexpr const char *group = "internal_line_fields", *name = "LineFieldStyles";
  root_ = manager->HasDefinition(group, name) ? manager->GetProxyHints(group, name) : nullptr;
}

std::vector<double> Styles::colorOf(vtkPVXMLElement* element) const
{
  vtkPVXMLElement* color = childNamed(root_, "Color", element->GetAttributeOrEmpty("color"));
  return numbersIn(color ? color->GetAttributeOrEmpty("rgb") : "");
}

vtkPVXMLElement* Styles::style(std::string_view name) const
{
  return childNamed(root_, "Style", name);
}

vtkPVXMLElement* Styles::array(std::string_view name) const
{
  for (vtkPVXMLElement* map : children(root_, "Map"))
  {
    if (vtkPVXMLElement* found = childNamed(map, "Array", name))
    {
      return found;
    }
  }
  return nullptr;
}

void Styles::apply(vtkPVXMLElement* element, vtkSMProxy* proxy) const
{
  for (vtkPVXMLElement* setting : children(element, "Set"))
  {
    const char* given = setting->GetAttribute("values");
    const std::vector<double> values = given ? numbersIn(given) : colorOf(setting);
    // Not every kind of representation has each property.
    vtkSMPropertyHelper property(proxy, setting->GetAttributeOrEmpty("name"), true);
    for (unsigned int i = 0; i < values.size(); ++i)
    {
      property.Set(i, values[i]);
    }
  }
}

} // namespace dlf::plugin
