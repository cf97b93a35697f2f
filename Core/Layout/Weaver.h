#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/Agenda.h"
#include "Core/Joining/Sighting.h"
#include "Core/Layout/Web.h"

namespace dlf
{

/// A point in a triangle of the CrossLanes.
struct Spot
{
  Id triangle;
  Vec3 position;
};

/// A line whose whole way is known: where it starts, and where it leaves each triangle. It ends at
/// a corner, or else at its start.
struct Route
{
  Eigenline family;
  Slot start;
  std::vector<Slot> exits;
};

struct WebLine
{
  /// Its *heads* are numbered 2 · line and 2 · line + 1. A separatrix grows at the second.
  std::array<ChordTip, 2> tips;
};

/// Calls visit(tip) with the far end of each chord of a line, from its first head to its second.
template <class Visit>
void forEachTip(const Web& web, WebLine line, const Visit& visit)
{
  for (ChordTip tip = line.tips[0].other();; tip = web[tip.chord].beyond[tip.side].other())
  {
    visit(tip);
    if (tip.chord == line.tips[1].chord)
    {
      return;
    }
  }
}

/// Where a walk across the lines of one family ends.
struct Walk : Sighting
{
  Spot end;
};

/// Starts lines in a Web and grows them, a chord at a time.
class Weaver
{
public:
  explicit Weaver(const CrossLanes& lanes)
    : web_(lanes)
  {
  }

  const Web& web() const { return web_; }
  const std::vector<WebLine>& lines() const { return lines_; }
  ChordTip tipOf(Id head) const { return lines_[head / 2].tips[head % 2]; }

  /// Each returns the new line, which has one chord and stops nowhere yet.
  Id startAt(Prong prong);
  Id startThrough(Eigenline family, const Spot& spot);
  /// Through all other lines. Returns false, and adds nothing, if the rules of the web forbid it.
  bool lay(const Route& route);
  /// Nothing may have been added or stopped on it since it started.
  void removeLastLine();

  /// True if the head lies on an inner edge.
  bool isOpen(Id head) const;
  /// Adds a chord to an open head.
  void advance(Id head);
  /// Stops a head at the first line that crosses its chord, if there is one.
  void stop(Id head);
  /// The same for both heads of a new line, each from the spot on.
  void stopAround(Id line, const Spot& spot);
  /// Lets a head that has stopped run to the end of its chord.
  void release(Id head);

  /// Grows all open heads together, the shortest first, until each meets a line or the boundary: a
  /// motorcycle graph. A head is dropped where watch(head) returns false.
  void race(const std::function<bool(Id)>& watch = {});

  /// The part of a chord that is drawn, from side A.
  std::array<Complex, 2> drawnPart(const FlatTriangle& triangle, Id chord) const;
  Spot spotOn(Id chord, double fractionFromA) const;

  /// The nearest other chord of the family beside a point of a chord; only of its own line, if that
  /// is asked for. Left and right are as the chord's triangle is wound.
  Sighting lookBeside(Id chord, double fractionFromA, double reach, bool ownLine = false) const;
  /// From a spot to one side, up to a line of the family. It overlooks the chord `own`.
  Walk walk(Eigenline family, const Spot& from, bool left, double reach, Id own = noId) const;
  /// A reach that ends a walk only where it goes round and round.
  double longestWalk() const { return 8 * web_.lanes().lanes().bounds().diagonal().norm(); }

private:
  struct Runner;

  /// For each of the next heads, fetches one more link of the way to what its turn reads.
  void prefetch(const Agenda& agenda, const std::vector<Runner>& runners) const;
  Id addLine(ChordTip first, Web::Checkpoint before);
  void append(Id head, ChordTip tip);
  /// Those of one line, or of all if that is noId. It leaves out `own`, whose triangle has this
  /// width, and the chords just before and after it.
  ChordsIn chordsOf(Eigenline family, Id own, double width, Id line) const;
  bool hasComeRound(Id head, double reach) const;
  void barTheWay(Id head);

  Web web_;
  std::vector<WebLine> lines_;
  Web::Checkpoint beforeLastLine_{};
};

} // namespace dlf
