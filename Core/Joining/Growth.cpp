#include "Core/Joining/Growth.h"

#include "Core/Joining/Legs.h"
#include "Core/Joining/Looks.h"
#include "Core/Joining/Ramps.h"
#include "Core/Joining/Trails.h"

namespace dlf
{
namespace
{

/// In degrees. No chord is aimed better, and with less, lines would wind on until they fill the
/// surface.
constexpr double leastJoinAngle = 0.05;
/// How far a head goes between two looks, in reaches.
constexpr double lookingPace = 0.5;

/// What a line keeps from one turn to the next.
struct Runner
{
  /// How often it has taken back its head.
  Id retreats = 0;
  /// True if another line was in the way of its last chord.
  bool gaveWay = false;
};

class Growth
{
public:
  Growth(Strands& strands, const std::vector<LegStart>& starts, double angle)
    : strands_(strands)
    , lanes_(strands.lanes())
    , lookout_(std::max(angle, leastJoinAngle), lookingPace)
    , trails_(strands, lookout_, starts)
    , runners_(starts.size(), Runner())
  {
  }

  /// Each step takes room on an edge or ends a line, and only ends and a few retreats free any. So
  /// this stops.
  void run()
  {
    // All legs choose their corners, and then lay their first chords, so that none is shut in.
    const std::vector<Id> legs = narrowestFirst();
    std::vector<Pose> exits;
    for (const Id line : legs)
    {
      Heartbeat::check(line);
      exits.push_back(followTrail(line));
    }
    for (Id i = 0; i < count(legs); ++i)
    {
      Heartbeat::check(i);
      advance(legs[i], exits[i]);
    }
    race_.runInHeats(
      [&](const std::vector<Id>& heat)
      {
        join(heat);
        for (Id i = 0; i < count(heat); ++i)
        {
          prefetch(heat, i, [&](Id line) { return trails_.front(line); });
          if (grows(heat[i]))
          {
            advance(heat[i], followTrail(heat[i]));
          }
        }
      });
  }

private:
  /// Heads lie anywhere on the surface. So for each of the lines after lines[i] this fetches one
  /// more link of the way to its head's triangle, and to the surroundings of another.
  template <class TriangleOf>
  void prefetch(const std::vector<Id>& lines, Id i, const TriangleOf& other) const
  {
    if (count(runners_) < manyHeads)
    {
      return;
    }
    const LaneMesh& mesh = lanes_.mesh();
    const auto ahead = [&](Id turns, const auto& step)
    {
      if (i + turns < count(lines))
      {
        step(lines[i + turns]);
      }
    };
    const auto atHead = [&](Id line) { return triangleOf(strands_.headOf(line).slot.halfEdge); };
    const auto forEachBeside = [&](Id triangle, const auto& step)
    {
      for (Id halfEdge = 3 * triangle; halfEdge < 3 * triangle + 3; ++halfEdge)
      {
        step(triangleOf(std::max(mesh.twin(halfEdge), 0)));
      }
    };
    const auto first = [&](Id triangle)
    {
      mesh.prefetchTriangle(triangle);
      strands_.prefetchChords(triangle);
    };
    const auto second = [&](Id triangle)
    {
      mesh.prefetchBeyond(triangle);
      strands_.prefetchFirstChord(triangle);
    };
    ahead(12, [&](Id line) { fetchSoon(&strands_.lines()[line]); });
    ahead(9,
      [&](Id line)
      {
        strands_.prefetchLine(line);
        trails_.prefetch(line);
        fetchSoon(&runners_[line]);
      });
    ahead(6, [&](Id line) { strands_.prefetchHead(line); });
    ahead(4, [&](Id line) { first(atHead(line)), first(other(line)); });
    ahead(2,
      [&](Id line)
      {
        second(atHead(line));
        second(other(line));
        forEachBeside(atHead(line), first);
        forEachBeside(other(line), first);
      });
    ahead(1, [&](Id line) { forEachBeside(other(line), second); });
  }

  bool grows(Id line) const { return strands_.lines()[line].grows; }

  /// Two legs may want one triangle, and their numbers, which follow the axes, must not decide.
  std::vector<Id> narrowestFirst() const
  {
    std::vector<Id> legs = select(count(runners_), [&](Id line) { return grows(line); });
    std::vector<double> widths(runners_.size());
    for (const Id line : legs)
    {
      widths[line] = lanes_.positionsOn(next(strands_.headOf(line).slot.halfEdge)).span.norm();
    }
    std::stable_sort(legs.begin(), legs.end(), [&](Id a, Id b) { return widths[a] < widths[b]; });
    return legs;
  }

  /// The next exit of a line's trail. Where no chord from the head can reach that, the head goes
  /// back or aside if it can.
  Pose followTrail(Id line)
  {
    for (;;)
    {
      const Pose exit = trails_.advance(line);
      const Waypoint& head = strands_.headOf(line);
      // A trail may slide to and fro along an edge for ever, so retreats must be earned.
      if (exit.slot.halfEdge == head.slot.halfEdge && strands_.mayDrop(line, head.index) &&
        runners_[line].retreats < head.index)
      {
        ++runners_[line].retreats;
        strands_.cutBack(line, head.index);
      }
      else if (head.index > 0 || !strands_.moveStartAcross(line, exit.slot.halfEdge))
      {
        return exit;
      }
    }
  }

  double reachOf(Id line) const { return lookout_.reachAt(strands_.headOf(line).length); }

  /// Lets the heads that are due look beside them, and end on what they see.
  void join(const std::vector<Id>& heat)
  {
    std::vector<Id> due;
    std::copy_if(heat.begin(), heat.end(), std::back_inserter(due),
      [&](Id line)
      {
        return grows(line) &&
          (lookout_.isDue(line, strands_.headOf(line).length) || runners_[line].gaveWay);
      });
    const auto behindHead = [&](Id line)
    { return triangleOf(strands_[strands_.lines()[line].waypoints.end()[-2]].slot.halfEdge); };
    std::vector<Id> lines;
    std::vector<Sighting> sightings;
    for (Id i = 0; i < count(due); ++i)
    {
      prefetch(due, i, behindHead);
      if (const Sighting seen =
            lookBesideHead(strands_, due[i], reachOf(due[i]), trails_.looksOf(due[i]));
          seen.chord != noId)
      {
        lines.push_back(due[i]);
        sightings.push_back(seen);
      }
    }
    const std::vector<bool> hasRival = findRivals(strands_, sightings);
    for (Id i = 0; i < count(lines); ++i)
    {
      // Those before it may have taken away what it saw, or joined it.
      const Sighting seen = i == 0 ? sightings[0]
        : grows(lines[i])          ? lookBesideHead(strands_, lines[i], reachOf(lines[i]))
                                   : Sighting{};
      if (seen.chord != noId)
      {
        joinByRamp(strands_, lines[i], seen, !hasRival[i]);
      }
    }
  }

  /// Takes a turn, and enters the line for the next if it goes on.
  void advance(Id line, const Pose& exit)
  {
    addChord(line, exit);
    if (grows(line))
    {
      endAtWedge(strands_, line, reachOf(line));
    }
    if (grows(line))
    {
      race_.enter(line, strands_.headOf(line).length);
    }
  }

  /// As near to the exit as other lines allow. Without any room, the line ends on one of them.
  void addChord(Id line, Pose exit)
  {
    const Waypoint head = strands_.headOf(line);
    const Id trailsEdge = exit.slot.halfEdge;
    if (isCorner(head.slot) ? trailsEdge != next(head.slot.halfEdge)
                            : trailsEdge == head.slot.halfEdge)
    {
      exit = alongEdge(lanes_, head, exit);
    }
    const Hit hit = strands_.firstHit(head, exit.slot);
    std::optional<Slot> room = hit.waypoint == noId
      ? strands_.roomAt(head, exit.slot)
      : strands_.roomBeside(head, strands_.slotIn(triangleOf(trailsEdge), hit.waypoint));
    if (!room || room->halfEdge == head.slot.halfEdge)
    {
      if (endsForLackOfRoom(line, hit, exit.slot))
      {
        return;
      }
      // Only the first chord of a leg is in the way, and the edges at its corner are free.
      room = strands_.roomBeside(head, cornerSlot(previous(head.slot.halfEdge)));
    }
    if (!room)
    {
      throw Error(
        "A line has no way on. Please report this with the input, and try another JoinAngle.");
    }
    exit.slot = *room;
    strands_.extend(line, exit);
    if (exit.slot.halfEdge != trailsEdge)
    {
      trails_.divert(line, strands_.headOf(line));
    }
    runners_[line].gaveWay = hit.waypoint != noId;
  }

  /// On the line in its way, on another in sight, or at a wedge ahead.
  bool endsForLackOfRoom(Id line, Hit hit, Slot exit)
  {
    if (hit.waypoint == noId || !strands_.approach(line, hit.waypoint, 0))
    {
      const Waypoint& head = strands_.headOf(line);
      hit = strands_.nearestInSight(head, exit);
      hit = hit.waypoint != noId ? hit : Hit{strands_.wedgeAt(previous(head.slot.halfEdge)), true};
    }
    if (hit.waypoint != noId)
    {
      strands_.finish(line, hit);
    }
    return hit.waypoint != noId;
  }

  Strands& strands_;
  const Lanes& lanes_;
  Lookout lookout_;
  Race race_;
  Trails trails_;
  Buffer<Runner> runners_;
};

} // namespace

Strands growLines(const Lanes& lanes, const CriticalFaces& faces, double angle)
{
  const std::vector<LegStart> starts = startsOfLegs(lanes, faces);
  Strands strands(lanes, faces, starts);
  Growth(strands, starts, angle).run();
  return strands;
}

} // namespace dlf
