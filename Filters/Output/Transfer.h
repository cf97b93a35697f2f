#pragma once

#include "Core/Lanes/Topology.h"

class vtkDataSetAttributes;

namespace dlf::filters
{

/// Where the tuples of an output come from: first some copies, then some blends.
struct Sources
{
  Id copies = 0;
  /// The input tuple of each copy; null if they are 0 .. copies - 1.
  const Id* originals = nullptr;
  Id blends = 0;
  const Stencil* stencils = nullptr;
};

/// Gives `to` a new array for each one of `from`, whole arrays at a time. Floats and doubles are
/// blended; other types name things, and take the value with the largest weight.
void transferArrays(vtkDataSetAttributes* from, const Sources& sources, vtkDataSetAttributes* to);

} // namespace dlf::filters
