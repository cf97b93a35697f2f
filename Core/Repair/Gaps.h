#pragma once

// Internal to Core; see docs/architecture.md.
//
// Tells the gaps that refinement leaves in a surface from its holes, slits and cracks. A gap is
// closed at both ends, narrow beside its cells, and has more edges on one side than on the other.

#include "Core/Repair/EdgeChains.h"

#include <functional>

namespace dlf
{

struct Gap
{
  Id coarseEdge;
  /// The fine edges along it, from its first end on.
  std::vector<ChainLink> chain;
  /// Where the chain starts. That is the coarse edge's own end, unless the cells were subdivided.
  Id start;
};

/// The third corner of the triangle on a loose edge.
using TipOf = std::function<Vec3(Id edge)>;

/// In the order of their coarse edges. No edge is in two of them.
///
/// Some programs write each cell as several smaller ones, on straight edges. On a curved grid the
/// points on a coarse cell's chord then miss their partners on the arc. With `movePoints`, those
/// gaps are found too, and the coarse edge's ends are to move to the chain's.
std::vector<Gap> findGaps(const LooseEdges& edges, const TipOf& tipOf, bool movePoints);

/// A slice through an adaptive solid cuts a coarse edge and a fine one at the same place, but VTK
/// finds it in single precision. If there are such gaps, whose sides miss each other by that much,
/// this gives the vertex that each vertex is to join. Otherwise it is empty.
std::vector<Id> findMissedEnds(const LooseEdges& edges, const TipOf& tipOf);

} // namespace dlf
