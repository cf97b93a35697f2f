#pragma once

// Reads Styles.xml, and the hints that refer to it. DisplayDefaults.h explains both.

#include <string>
#include <string_view>
#include <vector>

class vtkPVXMLElement;
class vtkSMProxy;

namespace dlf::plugin
{

/// None if there is no parent.
std::vector<vtkPVXMLElement*> children(vtkPVXMLElement* parent, std::string_view tag);

/// Whatever the locale is.
std::vector<double> numbersIn(const std::string& text);
std::string textOf(double number, int digits = 17);

/// The LineFieldDisplay of the output that a representation shows, or null.
vtkPVXMLElement* hintOf(vtkSMProxy* representation);

/// Styles.xml, as the session of some proxy has it.
class Styles
{
public:
  explicit Styles(vtkSMProxy* any);

  /// Red, green and blue of the element's `color`. Empty if it has none.
  std::vector<double> colorOf(vtkPVXMLElement* element) const;
  /// Null if there is none of that name.
  vtkPVXMLElement* style(std::string_view name) const;
  /// An Array, whose parent is its Map. Null if there is none of that name.
  vtkPVXMLElement* array(std::string_view name) const;

  /// Applies each Set of an element, which may be null.
  void apply(vtkPVXMLElement* element, vtkSMProxy* proxy) const;

private:
  vtkPVXMLElement* root_;
};

} // namespace dlf::plugin
