#include "Core/Joining/Ramps.h"

#include "Core/Joining/Race.h"
#include "Core/Joining/TriangleField.h"

namespace dlf
{
namespace
{

/// The angles of ramps. A connection starts from the gentlest that its length allows.
constexpr double gentlestLean = 0.5 * degree, usualLean = 10 * degree, steepLean = 16 * degree;
/// No chord of a ramp is further from the field.
constexpr double steepestChord = 20 * degree;
/// A ramp is given up when it is this many times as long as the gap called for.
constexpr double patience = 2.5;
/// A hairpin is too tight for the mesh within this share of the wedge's triangle. Its ramp is then
/// shorter than a cell, and crosses few edges.
constexpr double tightHairpin = 0.1;
/// A line that has come round a wedge passes it by so many gaps before it may end on its leg, or it
/// would close into an eyelet.
constexpr double clearOfWedge = 10;

/// Adds a chord to a free slot at the exit. Returns false if there is none, or if it is too steep.
bool extendTo(Strands& strands, Id line, Pose exit, double steepest)
{
  const Waypoint& head = strands.headOf(line);
  const std::optional<Slot> room = strands.roomAt(head, exit.slot);
  if (!room || leanOf(strands.lanes(), head.slot, *room) > steepest)
  {
    return false;
  }
  exit.slot = *room;
  strands.extend(line, exit);
  return true;
}

/// As Strands::approach, for a last chord that is not too steep.
bool approachGently(Strands& strands, Id line, Id waypoint, Id least, double steepest)
{
  if (!strands.approach(line, waypoint, least))
  {
    return false;
  }
  const Slot head = strands.headOf(line).slot;
  return leanOf(strands.lanes(), head, strands.slotIn(triangleOf(head.halfEdge), waypoint)) <=
    steepest;
}

/// Returns true if the line has ended at the wedge; otherwise it must be restored.
bool growToWedge(Strands& strands, Id line, Id wedge, double steepest)
{
  const Vec3 target = positionOf(strands.lanes(), strands[wedge].slot);
  for (int chords = 0; chords < mostStraightChords && strands.lines()[line].grows; ++chords)
  {
    const Waypoint head = strands.headOf(line);
    if (strands.wedgeAt(previous(head.slot.halfEdge)) == wedge)
    {
      const bool arrives = approachGently(strands, line, wedge, 0, steepest);
      if (arrives)
      {
        strands.finish(line, {wedge, true});
      }
      return arrives;
    }
    const Pose exit = straightToward(strands.lanes(), head, target);
    if (exit.slot.halfEdge == head.slot.halfEdge ||
      strands.firstHit(head, exit.slot).waypoint != noId ||
      !extendTo(strands, line, exit, steepest))
    {
      break;
    }
  }
  return false;
}

double distanceBetween(const Strands& strands, Id a, Id b)
{
  const Lanes& lanes = strands.lanes();
  return (positionOf(lanes, strands[a].slot) - positionOf(lanes, strands[b].slot)).norm();
}

/// The first waypoint of a wedge that the head has all but reached, or noId.
Id wedgeAtHead(const Strands& strands, Id line, double reach)
{
  const LaneMesh& mesh = strands.lanes().mesh();
  const Id head = strands.lines()[line].waypoints.back();
  const Id triangle = triangleOf(strands[head].slot.halfEdge);
  for (Id corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
  {
    if (const Id wedge = strands.wedgeAt(corner); wedge != noId)
    {
      const double size = PlaneTriangle(mesh.surface(), mesh.parentOf(triangle)).longestSide();
      if (distanceBetween(strands, head, wedge) <= std::min(reach, tightHairpin * size))
      {
        return wedge;
      }
    }
  }
  return noId;
}

/// Ends the line at the wedge, or leaves it as it was.
void rampToWedge(Strands& strands, Id line, Id wedge)
{
  const std::vector<Id>& own = strands.lines()[line].waypoints;
  const double gap = distanceBetween(strands, own.back(), wedge);
  const double length = gap / std::sin(steepLean);
  // The way from a waypoint may lead back over its own edge; that from the one before need not.
  for (Id kept = count(own) - 1, tries = 0; tries < 2 && strands.mayDrop(line, kept); --kept)
  {
    if (const double distance = distanceBetween(strands, own[kept - 1], wedge); distance >= length)
    {
      // A line that runs into the wedge has such a chord in any case, however it bends on the way.
      const double steepest = gap <= gentlestLean * distance ? pi : steepestChord;
      const Strands::Tail tail = strands.cutBack(line, kept);
      if (growToWedge(strands, line, wedge, steepest))
      {
        return;
      }
      strands.restore(tail);
      ++tries;
    }
  }
}

class Ramp
{
public:
  Ramp(Strands& strands, Id line, const Sighting& seen, bool mayConnect)
    : strands_(strands)
    , lanes_(strands.lanes())
    , line_(line)
    , own_(strands.lines()[line].waypoints)
    , seen_(seen)
    , mayConnect_(mayConnect)
  {
  }

  /// `behind` is the share of the ramp that lies behind the head. Returns true if the line ended.
  bool tryAt(double angle, double behind, bool mustConnect)
  {
    const double length = seen_.gap / std::tan(angle);
    const double atHead = strands_.headOf(line_).length;
    // The gap was measured at the last chord.
    const double start = strands_[own_[own_.size() - 2]].length - behind * length;
    kept_ = count(own_);
    while (strands_[own_[kept_ - 1]].length > start && strands_.mayDrop(line_, kept_ - 1))
    {
      --kept_;
    }
    const Strands::Tail tail = strands_.cutBack(line_, kept_);
    const Hit hit = grow(seen_.isLeft ? angle : -angle, atHead + patience * length, mustConnect);
    if (strands_.lines()[line_].end.waypoint != noId)
    {
      return true;
    }
    if (hit.waypoint != noId && isGoodEnd(hit) && (!mustConnect || connects(hit)))
    {
      strands_.finish(line_, hit, mayConnect_);
      return true;
    }
    strands_.restore(tail);
    return false;
  }

private:
  /// Grows the line at an angle to the field until it hits something, or has the length `most`.
  Hit grow(double angle, double most, bool mustConnect)
  {
    Trail trail(strands_.headOf(line_), angle);
    // One chord is never too long.
    for (int spare = 2; strands_.lines()[line_].grows && spare > 0;)
    {
      const Waypoint head = strands_.headOf(line_);
      spare -= head.length >= most ? 1 : 0;
      Pose exit = trail.advance(lanes_);
      if (exit.slot.halfEdge == head.slot.halfEdge)
      {
        exit = alongEdge(lanes_, head, exit);
        trail.divert(beyond(lanes_, exit));
      }
      if (const Hit hit = strands_.firstHit(head, exit.slot); hit.waypoint != noId)
      {
        return approachGently(strands_, line_, hit.waypoint, kept_, steepestChord) ? hit : Hit{};
      }
      if (!extendTo(strands_, line_, exit, steepestChord))
      {
        break;
      }
      if (const Id wedge = wedgeAtHead(strands_, line_, seen_.gap); wedge != noId)
      {
        if (!mustConnect)
        {
          rampToWedge(strands_, line_, wedge);
        }
        break;
      }
    }
    return {};
  }

  bool connects(Hit hit) const
  {
    return hit.opposed && strands_[hit.waypoint].line == strands_[seen_.chord].line &&
      strands_.canConnect(line_, hit.waypoint);
  }

  /// A loop must go round, and two lines must not end on each other and leave a box between them.
  bool isGoodEnd(Hit hit) const
  {
    const Waypoint& met = strands_[hit.waypoint];
    if (met.index == 0)
    {
      return mayConnect_ || strands_.wedgeAt(met.slot.halfEdge) != noId;
    }
    // It has gone round the wedge whose leg it was to meet.
    if (met.line == strands_[seen_.chord].line && hit.opposed != seen_.opposed)
    {
      return false;
    }
    if (met.line == line_)
    {
      return !hit.opposed && met.index < kept_ - 1;
    }
    const Hit theirs = strands_.lines()[met.line].end;
    const bool endsOnThis = theirs.opposed && strands_[theirs.waypoint].line == line_;
    return !hit.opposed || !endsOnThis || strands_.canConnect(line_, hit.waypoint);
  }

  Strands& strands_;
  const Lanes& lanes_;
  Id line_;
  const std::vector<Id>& own_;
  Sighting seen_;
  bool mayConnect_;
  /// The number of the line's waypoints before the ramp.
  Id kept_ = 0;
};

} // namespace

void joinByRamp(Strands& strands, Id line, const Sighting& seen, bool mayConnect)
{
  const Waypoint& met = strands[seen.chord];
  const Id root = strands.lines()[met.line].waypoints.front();
  if (!seen.opposed && met.length < clearOfWedge * seen.gap &&
    strands.wedgeAt(strands[root].slot.halfEdge) != noId)
  {
    return;
  }
  Ramp ramp(strands, line, seen, mayConnect);
  if (mayConnect && seen.opposed && strands.canConnect(line, met.index > 0 ? seen.chord : met.next))
  {
    // The ramp takes its share of both lines, so that the connection is a blend of the two.
    const double length = strands.headOf(line).length;
    const double both = length + met.length;
    for (double angle = std::max(gentlestLean, seen.gap / (0.6 * both)); angle < usualLean;
         angle *= 2)
    {
      if (ramp.tryAt(angle, length / both, true))
      {
        return;
      }
    }
  }
  // A ramp that starts behind the head also finds a line whose head is abreast.
  for (const auto& [angle, behind] :
    {std::pair(usualLean, 1.0), {steepLean, 1.0}, {steepLean, 0.0}})
  {
    if (ramp.tryAt(angle, behind, false))
    {
      return;
    }
  }
}

void endAtWedge(Strands& strands, Id line, double reach)
{
  if (const Id wedge = wedgeAtHead(strands, line, reach); wedge != noId)
  {
    rampToWedge(strands, line, wedge);
  }
}

} // namespace dlf
