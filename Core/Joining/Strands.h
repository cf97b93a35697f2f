#pragma once

// Internal to Core; see docs/architecture.md.
//
// The lines that have grown so far, as chains of *waypoints*: the corner of a critical face, and
// then the places where they cross edges. A straight chord leads from each to the next. Whether two
// chords cross is told by the order of their ends round the triangle. That compares integers, so
// the guarantees hold however the chords were aimed.

#include "Core/Base/HashTable.h"
#include "Core/Base/SparseLists.h"
#include "Core/Joining/Trail.h"
#include "Core/Lanes/CriticalFaces.h"

#include <optional>

namespace dlf
{

/// Its pose is in the triangle that it enters; where the line leaves the surface, in the only one.
struct Waypoint : Pose
{
  /// Its line, and its number along that.
  Id line, index;
  /// Of the line, from its critical face.
  double length;
  /// The waypoint that its chord leads to, or noId.
  Id next = noId;
  /// The number of lines that end here.
  Id arrivals = 0;
};

/// Where a line runs into another.
struct Hit
{
  Id waypoint = noId;
  /// True if it arrives against the direction of that line.
  bool opposed = false;
};

struct Strand
{
  /// Its own, up to its *head*. Empty if it lies outside the surface.
  std::vector<Id> waypoints;
  bool grows = false;
  /// None at the boundary, and for the second half of a connection.
  Hit end;
  /// The other half of its connection, or noId. The first half ends on the head of the second.
  Id partner = noId;
};

class Strands
{
public:
  /// Core/Topology gives each crossing two of an edge's 63 or 64 slots, to tell its direction.
  static constexpr int mostOnAnEdge = 31;

  /// The lanes have Lanes::fineSlots.
  Strands(const Lanes& lanes, const CriticalFaces& faces, const std::vector<LegStart>& starts);

  const Lanes& lanes() const { return lanes_; }
  const std::vector<Strand>& lines() const { return lines_; }
  const Waypoint& operator[](Id waypoint) const { return entries_[waypoint].waypoint; }
  const Waypoint& headOf(Id line) const { return (*this)[lines_[line].waypoints.back()]; }

  /// Two steps, some time apart, that bring the last chord of a line into the cache.
  void prefetchLine(Id line) const { fetchSoon(&lines_[line].waypoints.back()); }
  void prefetchHead(Id line) const
  {
    const std::vector<Id>& own = lines_[line].waypoints;
    for (const Id waypoint : {own.back(), own[std::max(count(own) - 2, 0)]})
    {
      fetchSoon(&entries_[waypoint]);
      fetchSoon(&entries_[waypoint].sibling);
    }
  }
  /// The start of a triangle's list of chords.
  void prefetchChords(Id triangle) const { lists_.prefetch(triangle); }
  /// Some time later, the first of them.
  void prefetchFirstChord(Id triangle) const
  {
    const Entry& entry = entries_[std::max(lists_.firstOf(triangle), 0)];
    fetchSoon(&entry);
    fetchSoon(&entry.sibling);
  }

  /// As seen from one of the triangles that it lies on.
  Slot slotIn(Id triangle, Id waypoint) const;

  /// The first waypoint of the wedge at a corner, or noId.
  Id wedgeAt(Id corner) const;

  /// Calls visit(waypoint) for each whose chord lies in the triangle.
  template <class Visit>
  void forEachChord(Id triangle, const Visit& visit) const
  {
    for (Id w = lists_.firstOf(triangle); w != noId; w = entries_[w].sibling)
    {
      if ((*this)[w].next != noId)
      {
        visit(w);
      }
    }
  }

  /// Calls visit(waypoint, index) for each on the edge, with its slot's index on this half-edge.
  template <class Visit>
  void forEachOn(Id halfEdge, const Visit& visit) const
  {
    for (const Id side : {halfEdge, lanes_.mesh().twin(halfEdge)})
    {
      for (Id w = side != noId ? lists_.firstOf(triangleOf(side)) : noId; w != noId;
           w = entries_[w].sibling)
      {
        if (const Slot slot = (*this)[w].slot; slot.halfEdge == side && !isCorner(slot))
        {
          visit(w, (side == halfEdge ? slot : lanes_.opposite(slot)).index);
        }
      }
    }
  }

  /// What a new chord meets, as its triangle has its two slots.
  /// @{

  /// The first chord that it would cross or touch, by the end that lies ahead. To aim at that end
  /// instead makes no hook: the way there lies between the directions of the two chords.
  Hit firstHit(const Waypoint& from, Slot to) const;
  /// The free slot at or next to `to`, if the chord can end there.
  std::optional<Slot> roomAt(const Waypoint& from, Slot to) const;
  /// The same, just short of the end of a chord in its way.
  std::optional<Slot> roomBeside(const Waypoint& from, Slot end) const;
  /// The waypoint on another edge that it can reach and that is nearest to `to`, if there is one.
  Hit nearestInSight(const Waypoint& from, Slot to) const;
  /// @}

  /// A leg that bends across an edge of its own vertex starts in the triangle beyond instead,
  /// unless that holds a prong or a chord. So the legs keep their order. Returns true if it has
  /// moved.
  bool moveStartAcross(Id line, Id halfEdge);

  /// Adds a chord, to a slot with room.
  void extend(Id line, const Pose& exit);

  /// False for the first chord of a line, and where another line ends at either end of the chord.
  bool mayDrop(Id line, Id index) const;

  /// What cutBack took from a line.
  struct Tail
  {
    Id line, kept, waypointsBefore;
    bool grew;
    std::vector<Id> waypoints;
  };
  /// Leaves the line so many waypoints.
  Tail cutBack(Id line, Id kept);
  /// Undoes that, and all that the line has grown since. No other may have changed.
  void restore(const Tail& tail);

  /// Prepares a line for `finish`, and returns true if its head can then reach the waypoint. A
  /// chord cannot run along an edge, so a head on that of the waypoint goes, unless only `least`
  /// are left.
  bool approach(Id line, Id waypoint, Id least);

  /// True if a line that meets this waypoint head on may take the place of all that follows it.
  bool canConnect(Id line, Id waypoint) const;
  /// Ends a line with a chord to a waypoint, as a connection if it can be one. Otherwise the
  /// only corner that it may end at is that of a wedge.
  void finish(Id line, Hit hit, bool mayConnect = true);

private:
  struct Entry
  {
    Waypoint waypoint;
    /// The next one that enters the same triangle.
    Id sibling;
  };

  Waypoint& at(Id waypoint) { return entries_[waypoint].waypoint; }
  void add(const Waypoint& waypoint);
  void link(Id waypoint);
  void unlink(Id waypoint);
  /// The first chord that parts two slots. With `touching`, also one that ends at the second.
  Id firstChordBetween(Slot from, Slot to, bool touching) const;
  std::optional<Slot> roomFrom(const Waypoint& from, Slot start, int step) const;
  Id handOverHead(Id line, Id partner);

  const Lanes& lanes_;
  std::vector<Strand> lines_;
  Buffer<Entry> entries_;
  SparseLists lists_;
  /// By its vertex, the first waypoint of each.
  HashTable wedges_;
};

} // namespace dlf
