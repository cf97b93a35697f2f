#pragma once

// Internal to Core; see docs/architecture.md.
//
// The units that names carry, as in "eps_x [%]" and "Sxx_MPa". Their sizes are in Conventions.cpp.

#include "Core/Reading/ComponentLayout.h"

namespace dlf
{

struct Label
{
  /// Without blanks at its ends, and without the other two.
  std::string bare;
  /// Empty if it names none.
  std::string unit;
  /// The running number that a converter has put before the name: icase=7.
  std::string serial;
};

Label labelOf(const std::string& name);

/// Gives each source the factor that brings it to the unit of the first normal component. `names`
/// has one for each source. Returns the name of one that cannot be converted, if there is any.
std::optional<std::string> convertUnits(
  ComponentLayout& layout, const std::vector<std::string>& names);

/// The same, where each source is named by its array.
std::optional<std::string> convertUnits(ComponentLayout& layout);

} // namespace dlf
