#pragma once

// Internal to Core; see docs/architecture.md.
//
// VTK's lines, straight or curved, as polylines.

#include "Core/Base/Vector.h"

#include <vector>

namespace dlf
{

/// The point array with the weights of rational Bézier cells.
constexpr const char* rationalWeightsArray = "RationalWeights";

struct LineNode
{
  Vec3 position;
  /// Only a Bézier curve uses it.
  double weight = 1;
};

bool isLineType(int type);

/// Three coordinates for each point, from end to end. `nodes` are two or more, as the cell lists
/// them. The polyline passes through all of them, or for a Bézier curve through as many points on
/// it.
std::vector<double> pointsAlong(int type, std::vector<LineNode> nodes);

} // namespace dlf
