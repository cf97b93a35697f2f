#pragma once

#include "Core/Topology/Tables.h"

#include <functional>

class vtkDataSetAttributes;

namespace dlf::filters
{

/// Writes the stencils from `begin` to `end`. A list of them all could be as large as the output.
using Stencils = std::function<void(Id begin, Id end, Stencil* to)>;

/// The list must outlive the result.
inline Stencils stencilsIn(const Stencil* list)
{
  return [list](Id begin, Id end, Stencil* to) { std::copy(list + begin, list + end, to); };
}

/// Where the tuples of an output come from: first some copies, then some blends.
struct Sources
{
  Id copies = 0;
  /// The input tuple of each copy; null if they are 0 .. copies - 1.
  const Id* originals = nullptr;
  Id blends = 0;
  Stencils stencils = nullptr;
  /// The blends are written first, so this may free what the stencils are made from.
  std::function<void()> beforeCopies = nullptr;
};

/// Gives `to` a new array for each one of `from`. Floats and doubles are blended; other types
/// name things, and take the value with the largest weight.
void transferArrays(vtkDataSetAttributes* from, const Sources& sources, vtkDataSetAttributes* to);

/// What one tuple of all those new arrays takes, strings aside.
double bytesPerTuple(vtkDataSetAttributes* from);

} // namespace dlf::filters
