#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Explicit/PathNetwork.h"
#include "Core/Gradient/GradientField.h"
#include "Core/Gradient/GradientRegions.h"

#include <optional>

namespace dlf
{

/// What a GradientField keeps between two calls.
struct GradientStages
{
  TriangleGradient gradient;
  BoundaryTips tips;
  /// The lower half-edge of each.
  RankedSet saddles;
  /// After the nodes of the gradient, each half-edge has one at its midpoint.
  PathNetwork network = {};
  MorseSmaleSectors sectors = {};
  /// The sectors know their ends.
  bool isTraced = false;
  std::optional<GradientRegions> regions = {};
  std::optional<Hierarchy> hierarchy = {};
};

} // namespace dlf
