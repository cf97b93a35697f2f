#pragma once

// Internal to Core; see docs/architecture.md.
//
// The unmatched edges of the radial line field run from the corners of the triangles to their
// centroids. So each corner lies in one strip, and a strip goes from corner to corner: along an
// edge that is matched with a vertex, and across one that is matched with a triangle.

#include "Core/Base/RankedSet.h"
#include "Core/Gradient/TriangleGradient.h"

namespace dlf
{

/// The edges of a gradient's boundary, joined end to end. A tip is an end of one of them, as in
/// Complex/Tips.h.
struct BoundaryTips
{
  /// Per tip: the other one at its vertex.
  std::vector<Id> beside;
  /// Per edge.
  std::vector<Id> loops;
  Id loopCount = 0;

  BoundaryTips(const Surface& surface, const std::vector<Id>& boundary);
};

struct GradientRegions
{
  /// The last corner of each *run* of consecutive ones in one region; and that region.
  RankedSet runEnds;
  Buffer<Id> ofRuns;
  /// Per triangle: a bit for each of its edges that a separatrix crosses, or that is a saddle.
  Buffer<std::uint8_t> crossed;
  /// The pairs that touch. Some are listed more than once.
  std::vector<std::array<Id, 2>> neighbours;

  Id ofCorner(Id corner) const { return ofRuns[runEnds.rank(corner)]; }
};

/// `saddles` has the lower half-edge of each, in order. Their sectors start at that half-edge's
/// origin, across it, at its end and in its own triangle. Sets their regions, and the areas.
GradientRegions findGradientRegions(const Surface& surface, const TriangleGradient& gradient,
  const BoundaryTips& tips, const RankedSet& saddles, MorseSmaleSectors& sectors);

} // namespace dlf
