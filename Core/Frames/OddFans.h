#pragma once

// The tangent plane of any fan: open, large, folded or without area.

#include "Core/Frames/Frames.h"

namespace dlf
{

/// Normals point to this side. It is skew, so that no common plane contains it.
constexpr std::array<double, 3> upward{0.1372, 0.2191, 0.9660};

/// Corners narrower than this, or as near to π, could be ordered wrongly by rounding.
constexpr double leastAngle = 1e-10;

/// Normals have Max's weights, which are exact on a sphere. This part of the square of the longest
/// edge is added to that of each, so that a tiny edge cannot decide.
constexpr double normalDamping = 1e-5;

/// Sets a vertex's tilt and the flags of its corners, and lists those if it has to unfold them.
void layOutOddFan(
  const Surface& surface, Id vertex, Frames& frames, std::vector<Frames::UnfoldedCorner>& unfolded);

/// The last step, once all those lists are in `frames`.
void sortUnfolded(Frames& frames);

} // namespace dlf
