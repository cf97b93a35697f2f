#include "Core/Joining/Growth.h"

#include "Core/Joining/Marks.h"
#include "Core/Joining/Race.h"
#include "Core/Joining/Sighting.h"

namespace dlf
{
namespace
{

/// The angles of ramps. A connection starts from the gentlest that its length allows.
constexpr double gentlest = 0.5 * degree, usual = 10 * degree, steepest = 20 * degree;
/// A ramp is given up when it is this many times as long as the gap called for.
constexpr double patience = 2.5;
/// A line's own last chords zigzag beside each other, and are no earlier turn.
constexpr Id ownChords = 4;

/// Where a line runs into another.
struct Hit
{
  Id mark = noId;
  bool opposed = false;
};

struct Growing
{
  std::vector<Id> marks;
  bool grows = false;
  Hit end;
  Id partner = noId;
};

class Growth
{
public:
  Growth(const Lanes& lanes, const CriticalFaces& faces, double angle)
    : lanes_(lanes)
    , lookout_(angle, 0.5)
    , marks_(lanes)
    , lines_(faces.prongs.size())
    , hasRamp_(lanes.mesh().triangleCount())
  {
    for (Id line = 0; line < count(lines_); ++line)
    {
      if (const Id prong = faces.prongs[line]; prong != noId)
      {
        const Slot root = rootSlot(lanes, prong);
        const double length = (lanes.position(root) - lanes.mesh().positionAt(prong)).norm();
        lines_[line].marks = {
          marks_.add({root, line, 0, length, false, lanes.mesh().mirrored(prong)})};
        lines_[line].grows = true;
        race_.enter(line, length);
      }
    }
  }

  /// Each step takes a free slot or ends a line, and only an end frees any. So this stops.
  void run()
  {
    race_.run(
      [&](Id line)
      {
        if (lines_[line].grows)
        {
          followLane(line);
        }
        if (lines_[line].grows && lookout_.isDue(line, headOf(line).length))
        {
          join(line);
        }
        if (lines_[line].grows)
        {
          race_.enter(line, headOf(line).length);
        }
      });
  }

  std::vector<GrownLine> result() const
  {
    std::vector<GrownLine> grown(lines_.size());
    forEachSlow(count(lines_),
      [&](Id line)
      {
        const Growing& own = lines_[line];
        for (const Id mark : own.marks)
        {
          grown[line].slots.push_back(marks_[mark].slot);
        }
        if (own.end.mark != noId)
        {
          grown[line].target = marks_[own.end.mark].line;
          grown[line].targetIndex = marks_[own.end.mark].index;
        }
        grown[line].opposed = own.end.opposed;
        grown[line].partner = own.partner;
      });
    return grown;
  }

private:
  Mark& headOf(Id line) { return marks_[lines_[line].marks.back()]; }

  void followLane(Id line)
  {
    const Slot from = headOf(line).slot;
    const Slot to = lanes_.cross(from);
    // Lanes do not cross each other.
    const Hit hit = hitOnTheWay(line, to, hasRamp_[triangleOf(from.halfEdge)], 1);
    if (hit.mark != noId)
    {
      finish(line, hit, count(lines_[line].marks) - 1);
      return;
    }
    append(line, to, false);
    lines_[line].grows = lanes_.mesh().twin(to.halfEdge) != noId;
  }

  void append(Id line, Slot leaving, bool againstField)
  {
    const Mark head = headOf(line);
    const Id twin = lanes_.mesh().twin(leaving.halfEdge);
    const bool turnsOver = twin != noId && !lanes_.mesh().woundAlike(leaving.halfEdge, twin);
    const double length = (lanes_.position(leaving) - lanes_.position(head.slot)).norm();
    const Id mark = marks_.add({lanes_.entering(leaving), line, head.index + 1,
      head.length + length, againstField, head.mirrored != turnsOver});
    headOf(line).next = mark;
    lines_[line].marks.push_back(mark);
  }

  /// The mark at which a line must end, if something is in its way to a leaving slot. To reach it
  /// without a hook, the line may lose its head, if it has more than `least` marks.
  Hit hitOnTheWay(Id line, Slot to, bool mayCross, Id least)
  {
    const Id head = lines_[line].marks.back();
    const Slot from = marks_[head].slot;
    const Id triangle = triangleOf(from.halfEdge);
    const Id chord = mayCross ? marks_.firstChordBetween(from, to) : noId;
    const Id met = chord != noId ? chord : marks_.at(to);
    if (met == noId)
    {
      return {};
    }
    const bool fromA = marks_.runsFromA(head, triangle);
    const auto hitAt = [&](Id mark) {
      return Hit{mark, marks_.runsFromA(mark, triangle) != fromA};
    };
    if (chord == noId)
    {
      return hitAt(met);
    }
    // Both ends of the first chord are in sight, but a chord cannot run along an edge.
    const bool opposed = hitAt(chord).opposed;
    const Id ahead = opposed ? chord : marks_[chord].next;
    const Id behind = opposed ? marks_[chord].next : chord;
    const bool isReachable =
      slotIn(lanes_, triangle, marks_[ahead].slot).halfEdge != from.halfEdge ||
      stepBackFor(line, ahead, least);
    return hitAt(isReachable ? ahead : behind);
  }

  /// Drops the head if the mark before it can reach a mark on the head's edge instead.
  bool stepBackFor(Id line, Id wanted, Id least)
  {
    std::vector<Id>& own = lines_[line].marks;
    if (count(own) <= least || !mayDrop(own, count(own) - 1))
    {
      return false;
    }
    Mark& before = marks_[own[own.size() - 2]];
    const Id head = std::exchange(before.next, noId);
    const Slot slot = slotIn(lanes_, triangleOf(before.slot.halfEdge), marks_[wanted].slot);
    if (marks_.firstChordBetween(before.slot, slot) != noId)
    {
      before.next = head;
      return false;
    }
    marks_.remove(head);
    own.pop_back();
    return true;
  }

  /// Where another line ends, the mark stays and so does its chord.
  bool mayDrop(const std::vector<Id>& own, Id index) const
  {
    return marks_[own[index]].arrivals == 0 && marks_[own[index - 1]].arrivals == 0;
  }

  /// True if a line that meets this mark head on may take the place of all that follows it.
  bool canConnect(Id line, Id mark) const
  {
    const Growing& other = lines_[marks_[mark].line];
    return marks_[mark].line != line && other.partner == noId &&
      std::all_of(other.marks.begin() + marks_[mark].index + 1, other.marks.end(),
        [&](Id later) { return marks_[later].arrivals == (later == other.end.mark ? 1 : 0); });
  }

  /// The chords from the mark with the number `ramp` on are no lanes.
  void finish(Id line, Hit hit, Id ramp)
  {
    Growing& own = lines_[line];
    if (hit.opposed && canConnect(line, hit.mark))
    {
      own.partner = marks_[hit.mark].line;
      Growing& other = lines_[own.partner];
      if (other.end.mark != noId)
      {
        --marks_[other.end.mark].arrivals;
      }
      cutBack(own.partner, marks_[hit.mark].index + 1);
      other.grows = false;
      other.end = {};
      other.partner = line;
    }
    headOf(line).next = hit.mark;
    ++marks_[hit.mark].arrivals;
    own.grows = false;
    own.end = hit;
    for (Id i = std::min(ramp, count(own.marks) - 1); i < count(own.marks); ++i)
    {
      hasRamp_[triangleOf(marks_[own.marks[i]].slot.halfEdge)] = true;
    }
  }

  /// Returns the marks that went.
  std::vector<Id> cutBack(Id line, Id kept)
  {
    std::vector<Id>& own = lines_[line].marks;
    std::vector<Id> removed(own.begin() + kept, own.end());
    for (const Id mark : removed)
    {
      marks_.remove(mark);
    }
    own.resize(kept);
    headOf(line).next = noId;
    return removed;
  }

  /// From the middle of a mark's chord.
  Sighting lookBeside(Id mark, double reach)
  {
    const auto endsOf = [&](const FlatTriangle& triangle, Id m)
    {
      return std::array{triangle.at(marks_[m].slot),
        triangle.at(slotIn(lanes_, triangle.id(), marks_[marks_[m].next].slot))};
    };
    const Mark& from = marks_[mark];
    const FlatTriangle start(lanes_, triangleOf(from.slot.halfEdge));
    const auto [entry, exit] = endsOf(start, mark);
    return lookAside(lanes_, start, (entry + exit) / 2.0,
      {marks_.runsFromA(mark, start.id()), from.mirrored}, reach,
      [&](const FlatTriangle& triangle, View& view)
      {
        marks_.forEachChord(triangle.id(),
          [&](Id m)
          {
            if (marks_[m].line != from.line || marks_[m].index <= from.index - ownChords)
            {
              view.add(m, endsOf(triangle, m), marks_.runsFromA(m, triangle.id()));
            }
          });
      });
  }

  void join(Id line)
  {
    const double length = headOf(line).length;
    const std::vector<Id>& own = lines_[line].marks;
    const Sighting seen = lookBeside(own[own.size() - 2], lookout_.reachAt(length));
    if (seen.chord == noId)
    {
      return;
    }
    if (seen.opposed && canConnect(line, seen.chord))
    {
      // The ramp takes its share of both lines, so that the connection is a blend of the two.
      const double both = length + marks_[seen.chord].length;
      for (double angle = std::max(gentlest, seen.gap / (0.6 * both)); angle < usual; angle *= 2)
      {
        if (tryRamp(line, seen, angle, length / both, true))
        {
          return;
        }
      }
    }
    // A ramp that starts behind the head also finds a line whose head is abreast.
    for (const auto& [angle, behind] : {std::pair(usual, 1.0), {steepest, 1.0}, {steepest, 0.0}})
    {
      if (tryRamp(line, seen, angle, behind, false))
      {
        return;
      }
    }
  }

  /// Ends the line on a ramp toward what it has seen, or leaves it as it was. `behind` is the share
  /// of the ramp that replaces the line's last stretch.
  bool tryRamp(Id line, const Sighting& seen, double angle, double behind, bool mustConnect)
  {
    std::vector<Id>& own = lines_[line].marks;
    const double rampLength = seen.gap / std::tan(angle);
    const double start = headOf(line).length - behind * rampLength;
    Id kept = count(own);
    while (kept > 1 && marks_[own[kept - 1]].length > start && mayDrop(own, kept - 1))
    {
      --kept;
    }
    const double most = patience * rampLength + headOf(line).length - marks_[own[kept - 1]].length;
    const Id poolSize = marks_.size();
    const std::vector<Id> removed = cutBack(line, kept);

    const Hit hit = layRamp(line, seen.isLeft ? angle : -angle, most);
    if (hit.mark != noId && isGoodEnd(line, hit, kept) &&
      (!mustConnect ||
        (hit.opposed && marks_[hit.mark].line == marks_[seen.chord].line &&
          canConnect(line, hit.mark))))
    {
      finish(line, hit, kept - 1);
      return true;
    }
    cutBack(line, kept);
    marks_.shrinkTo(poolSize);
    for (const Id mark : removed)
    {
      headOf(line).next = mark;
      marks_.restore(mark);
      own.push_back(mark);
    }
    return false;
  }

  /// Grows the line at an angle to the field until it hits something, or is `most` longer.
  Hit layRamp(Id line, double angle, double most)
  {
    const Id kept = count(lines_[line].marks);
    const Mark start = headOf(line);
    SlantedPath path(lanes_, start.slot,
      {marks_.runsFromA(lines_[line].marks.back(), triangleOf(start.slot.halfEdge)),
        start.mirrored},
      angle);
    // Within a few triangles, slots matter more than angles.
    for (int steps = 0; (steps < 4 || path.length() < most) && path.findExit(); ++steps)
    {
      const Slot to = path.exitSlot();
      if (const Hit hit = hitOnTheWay(line, to, true, kept); hit.mark != noId)
      {
        return hit;
      }
      append(line, to, path.bearing().fromA == (path.triangle().edgeOf(to) == 0));
      if (!path.goOn())
      {
        break;
      }
    }
    return {};
  }

  /// A loop must go round, and two lines must not end on each other and leave a box between them.
  bool isGoodEnd(Id line, Hit hit, Id kept) const
  {
    const Mark& mark = marks_[hit.mark];
    if (mark.line == line)
    {
      return !hit.opposed && mark.index < kept - 1;
    }
    const Hit theirs = lines_[mark.line].end;
    const bool endsOnThis = theirs.opposed && marks_[theirs.mark].line == line;
    return !hit.opposed || !endsOnThis || canConnect(line, hit.mark);
  }

  const Lanes& lanes_;
  Lookout lookout_;
  Marks marks_;
  std::vector<Growing> lines_;
  /// Per triangle: may it hold a chord that is no lane?
  std::vector<bool> hasRamp_;
  Race race_;
};

} // namespace

std::vector<GrownLine> growLines(const Lanes& lanes, const CriticalFaces& faces, double angle)
{
  Growth growth(lanes, faces, angle);
  growth.run();
  return growth.result();
}

} // namespace dlf
