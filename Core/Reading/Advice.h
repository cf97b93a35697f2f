#pragma once

// Internal to Core; see docs/architecture.md.
//
// The texts for Components that messages offer. Users paste them as they are, so a text is only
// offered where names or custom speak for it. Otherwise a message tells the form of one.

#include "Core/Reading/ComponentLayout.h"

namespace dlf
{

/// Completes "To gather a tensor from scalars, ..." where nothing tells which they are.
constexpr const char* formOfAssignments =
  "name their arrays in Components, in the form XX=a; YY=b; XY=c";

/// The same for `scalar` and its namesakes. It offers a text if they are named like aa, bb and ab.
std::string adviceOnScalars(const Catalog& catalog, const ArrayInfo& scalar);

/// A text for all components of an array that has more than one: by their names, or else by custom.
std::string exampleFor(const ArrayInfo& array);

/// Warns where the names of the arrays in a text speak against reading them as they are.
void checkNamesInText(
  const ComponentLayout& layout, const FieldOptions& options, Warnings& warnings);

} // namespace dlf
