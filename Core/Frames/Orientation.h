#pragma once

#include "Core/Frames/Frames.h"

namespace dlf
{

struct Windings
{
  /// Per triangle, 1 if its winding faces the side chosen for its part, and -1 if not.
  Buffer<std::int8_t> signs;
  /// False if a part is one-sided.
  bool consistent = true;
};

enum class ClosedParts
{
  FaceOutward,
  LikeOpenOnes
};

/// An open part faces as the winding of most of its area does.
Windings chooseWindings(const Surface& surface, ClosedParts closedParts);

/// A choice of side for a surface whose triangles may be wound either way.
struct Orientation
{
  /// Per vertex, 1 if the normal of its frame is on that side, and -1 if not.
  Buffer<std::int8_t> signs;
  /// False if a part is one-sided. The signs then jump across a seam.
  bool consistent = true;
};

/// A closed part faces outward. Any other faces as the winding of most of its area does.
Orientation orient(const Surface& surface, const Frames& frames);

/// By windings that were chosen already, perhaps before the surface was cut.
Orientation orient(const Surface& surface, const Frames& frames, const Windings& windings);

} // namespace dlf
