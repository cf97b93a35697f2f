#pragma once

// Internal to Core; see docs/architecture.md.
//
// The chords of both families, in an order that keeps three rules:
//
//   1. A chord goes from side A of its family to side B.
//   2. Two chords of one family never cross.
//   3. Where the families cross, they do so in the sense that CrossLanes::minorPointsLeft gives.
//
// The lines are then transverse as eigenlines are, so a disc that they bound has four corners. The
// rules only compare places round a triangle, which are integers, and they always leave a new chord
// some way out. So they hold exactly, in any field.

#include "Core/Base/HashTable.h"
#include "Core/Base/SparseLists.h"
#include "Core/Layout/Course.h"
#include "Core/Layout/CrossLanes.h"

namespace dlf
{

/// Where a chord meets the rim of its triangle.
struct ChordEnd
{
  /// noId at the middle corner, which `halfEdge` is then.
  Id crossing, halfEdge;
  /// True if the crossing's index counts from the far end of this half-edge.
  bool reversed = false;
};

/// One end of a chord: 0 on side A, and 1 on side B.
struct ChordTip
{
  Id chord = noId;
  int side = 0;

  ChordTip other() const { return {chord, 1 - side}; }
};

/// It always spans its triangle. Where a line ends within it, the rest is not *drawn*.
struct WebChord
{
  Eigenline family;
  bool minorPointsLeft;
  std::array<ChordEnd, 2> ends;
  /// Per side: the chord of the other family at which the drawn part ends, or noId.
  std::array<Id, 2> stops{noId, noId};
  /// Per side: where its line goes on.
  std::array<ChordTip, 2> beyond{};
  /// Its line, and the side by which that entered.
  Id line = noId;
  int entry = 0;
  /// Where it lies along the line, which started at 0.
  double from = 0, to = 0;

  double length() const { return to - from; }
  Id triangle() const { return triangleOf(ends[0].halfEdge); }
};

class Web
{
public:
  explicit Web(const CrossLanes& lanes)
    : lanes_(lanes)
    , edges_(3 * lanes.mesh().triangleCount())
    , triangles_(lanes.mesh().triangleCount())
  {
  }

  const CrossLanes& lanes() const { return lanes_; }
  WebChord& operator[](Id chord) { return chords_[chord].chord; }
  const WebChord& operator[](Id chord) const { return chords_[chord].chord; }
  Id chordCount() const { return count(chords_); }
  Id crossingCount() const { return count(crossings_); }

  /// A new crossing at or next to a slot, or else the corner.
  ChordEnd addEnd(Slot slot);
  /// The same crossing in the triangle across its edge; `halfEdge` is noId on the boundary.
  ChordEnd across(const ChordEnd& end) const;

  /// A chord to the place nearest to `wanted` that the rules allow. Returns its far tip.
  ChordTip addChord(Eigenline family, const ChordEnd& from, Slot wanted);
  /// A chord to an end that exists. The tip has no chord if the rules forbid that.
  ChordTip addChord(Eigenline family, const ChordEnd& from, const ChordEnd& to);

  struct Checkpoint
  {
    Id chords, crossings;
  };
  Checkpoint checkpoint() const { return {chordCount(), crossingCount()}; }
  /// Removes all that was added since.
  void rollBack(Checkpoint checkpoint);

  /// On the lower half-edge.
  Slot slotOf(Id crossing) const { return crossings_[crossing].slot; }
  Slot slotOf(const ChordEnd& end) const;
  /// From the half-edge's origin.
  std::vector<Id> crossingsOn(Id halfEdge) const;

  template <class Visit>
  void forEachChord(Id triangle, const Visit& visit) const
  {
    for (Id c = triangles_.firstOf(triangle); c != noId; c = chords_[c].sibling)
    {
      visit(c);
    }
  }

  /// Lines grow together, so the chords of one triangle or line lie anywhere in the memory. These
  /// bring them into the cache.
  /// @{
  void prefetchChord(Id chord) const
  {
    fetchSoon(&chords_[chord]);
    fetchSoon(&chords_[chord].sibling);
  }
  void prefetchCrossing(Id crossing) const { fetchSoon(&crossings_[crossing]); }
  /// The chords and the crossings of a triangle, each `depth` steps down its list. With 0, that is
  /// where the list starts. The steps before must be in the cache.
  void prefetchLists(Id triangle, int depth) const;
  /// @}

  /// The chords of the other family that cross one, drawn there or not, from side A to side B.
  std::vector<Id> crossersOf(Id chord) const;
  bool isDrawnAt(Id chord, Id crosser) const;
  /// Where two chords cross, as a fraction of the first from side A.
  double fractionAt(Id chord, Id crosser) const;

  /// The weights of its triangle's second and third corner.
  Complex pointOf(const ChordEnd& end) const;

private:
  struct Crossing
  {
    Slot slot;
    /// The next one along its edge.
    Id sibling;
  };

  struct Entry
  {
    WebChord chord;
    /// The one before it in its triangle.
    Id sibling;
  };

  Id lowerHalf(Id halfEdge) const;
  void keepApart(Id first, int slots);

  /// How far round its triangle an end lies.
  int placeOf(const WebChord& chord, int side) const;
  /// Grows along the first chord from side A, for those that cross it.
  int orderAlong(Id chord, Id crosser) const;
  WebChord chordFrom(Eigenline family, const ChordEnd& from) const;
  /// The places between which a chord must leave, counted on from its entry.
  std::pair<int, int> wayOut(const WebChord& chord) const;
  ChordTip store(const WebChord& chord);

  const CrossLanes& lanes_;
  Buffer<Crossing> crossings_;
  Buffer<Entry> chords_;
  /// Of crossings, by the lower half-edge; and of chords.
  SparseLists edges_, triangles_;
};

} // namespace dlf
