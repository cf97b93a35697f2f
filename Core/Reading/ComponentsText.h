#pragma once

// Internal to Core; see docs/architecture.md.

// The text of the property Components, which spells a layout out. It has one of two forms:
//
//   XX XY _ YY                  the places of the components of Field in turn; `_` skips one
//   XX=a; YY=b; XY=row 0[1]     the array of each place, with a component's number or name in []
//
// In the second, a name may be in quotes and may follow a factor: XX=0.01*"eps; x".
// Places of one letter make a direction. Those that are left out are zero.

#include "Core/Reading/ComponentLayout.h"

namespace dlf
{

/// The words of a text of the first form. Empty for one of the second.
std::vector<std::string> listedPlaces(const std::string& text);

/// Both throw InputError if the text is malformed, or does not fit the arrays.
ComponentLayout layoutFromList(const std::string& text, const ArrayInfo& array);
ComponentLayout layoutFromAssignments(
  const std::string& text, const Catalog& catalog, std::optional<Location> preferred);

/// The text that gives this layout.
std::string textOf(const ComponentLayout& layout);

/// "The input has point array 'S' (6), ...", for a message.
std::string listOf(const Catalog& catalog);
/// "point array 'S'"
std::string describe(const ArrayInfo& array);

} // namespace dlf
