#pragma once

// The paper's two cancellations, applied to the reduced complex, smallest region first.
//
// Nothing moves on the surface. A move only leaves separatrices out, so each coarser region is a
// union of finer ones. The order of the moves does not depend on the threshold, which only says
// when to stop, and ties go by sector number.

#include "Core/Complex/Sectors.h"

namespace dlf
{

/// How paths go on from a cancelled critical vertex: back along separatrix `in`, through its face,
/// and out along that face's separatrix `out`.
struct Passage
{
  Id in = noId;
  Id out = noId;
};

struct Move
{
  /// A merge removes this sector's edge. A cancellation cuts the edge and the next one off the
  /// face.
  Id sector = noId;
  /// The end that is cancelled, or noId for a merge.
  Id vertex = noId;
};

struct Coarsening
{
  /// In the order in which they were made.
  std::vector<Move> moves;

  /// Per sector: is its separatrix still there? These, continued by their passages, hold every
  /// border between two groups of `regionGroup`. Cutting along them gives exactly those groups,
  /// except that cancelling a vertex at a face other than a simple saddle may leave one in parts.
  std::vector<std::uint8_t> kept;

  /// Per face: its merged face, numbered densely in the order of their first shown members. It is
  /// noId if no member is shown, which happens once the merged face has c = 2.
  std::vector<Id> faceGroup;
  /// Per merged face: its number c of unmatched edges.
  std::vector<Id> groupSectorCounts;
  /// Per face: does it root a separatrix that is drawn? Of a critical merged face that roots none,
  /// the first member is shown.
  std::vector<std::uint8_t> shown;
  /// Per face: the first shown member carries the merged face's whole index, and the others 0.
  std::vector<double> shownIndex;

  /// Per end. Only critical vertices are ever cancelled.
  std::vector<std::uint8_t> cancelledEnd;
  /// Per end: the end that its separatrices now lead to; itself unless it is cancelled.
  std::vector<Id> destination;
  /// Per end. A cancelled one has none if no path needs one, or if it would join two members.
  std::vector<Passage> passages;

  /// Per region: its coarser region, numbered densely in the order of their first regions.
  std::vector<Id> regionGroup;
  Id regionGroupCount = 0;
};

/// Applies moves until none is left that removes a region smaller than `minimumArea`, which is in
/// the unit of the regions' areas. With 0 it applies none. Takes O(n log n) time for n sectors.
///
/// Throws Error if a region touches other than two sectors or none.
Coarsening coarsen(const MorseSmaleSectors& decomposition, double minimumArea);

/// What coarsen gives for 0, if no face has two sectors and every closed path is reached. It is
/// much faster, and reads neither the regions nor the ends of the sectors.
Coarsening withoutMoves(const MorseSmaleSectors& decomposition);

} // namespace dlf
