#include "Core/Joining/Trail.h"

#include "Core/Field/Chart.h"
#include "Core/Joining/TriangleField.h"

namespace dlf
{
namespace
{

/// The sine of the angle by which a line may turn in half of a step.
constexpr double mostTurn = 0.05;
/// As a share of the triangle's size. A line looks this far ahead for its direction, since it may
/// start where q is 0.
constexpr double leastStep = 1e-4;
constexpr int mostTrials = 400;
/// A chord below this share of its triangle's size only rounds a corner.
constexpr double tinyChord = 0.01;
/// The number of brief visits in a row, after which a line is taken to slide along their edge.
constexpr int mostVisits = 4;

Pose acrossNeedle(const LanePart& needle, const Pose& entry)
{
  const Complex point = needle.at(entry.slot);
  const Slot ahead = needle.slotNear(next(entry.slot.halfEdge) % 3, point, point);
  const Slot behind = needle.slotNear(previous(entry.slot.halfEdge) % 3, point, point);
  const bool takesAhead = isCorner(entry.slot) ||
    magnitude(needle.at(ahead) - point) < magnitude(needle.at(behind) - point);
  return {takesAhead ? ahead : behind, entry.heading, entry.mirrored};
}

/// The midpoint rule, in steps that are halved until the line hardly turns in one.
Pose acrossTriangle(const Lanes& lanes, const Pose& entry, Complex turn)
{
  const Id triangle = triangleOf(entry.slot.halfEdge);
  const TriangleField field(lanes.mesh(), lanes.mesh().parentOf(triangle));
  const LanePart part(lanes, triangle, field);
  if (part.isNeedle())
  {
    return acrossNeedle(part, entry);
  }
  turn = entry.mirrored ? std::conj(turn) : turn;
  const auto directionAt = [&](Complex point, Complex heading)
  { return times(field.directionAt(point, times(heading, std::conj(turn))), turn); };
  const double least = leastStep * part.size();
  const Complex start = part.at(entry.slot);
  Complex point = start;
  Complex direction = directionAt(point + least * entry.heading, entry.heading);
  double step = part.size();
  for (int trial = 0;; ++trial)
  {
    step = std::max(std::min(step, part.reach(point, direction).first), least);
    const Complex middle = directionAt(point + step / 2 * direction, direction);
    const auto [distance, side] = part.reach(point, middle);
    const bool leaves = distance <= 1.25 * step || trial == mostTrials;
    const Complex end = point + (leaves ? distance : step) * middle;
    const Complex last = directionAt(end, middle);
    if (std::max(std::abs(cross(direction, middle)), std::abs(cross(middle, last))) > mostTurn &&
      step > least && trial < mostTrials)
    {
      step /= 2;
      continue;
    }
    if (leaves)
    {
      return {part.slotNear(side, end, start), middle, entry.mirrored};
    }
    point = end;
    direction = last;
    step *= 1.5;
  }
}

} // namespace

Pose beyond(const Lanes& lanes, const Pose& pose)
{
  const LaneMesh& mesh = lanes.mesh();
  const Slot entry = lanes.opposite(pose.slot);
  if (entry.halfEdge == noId)
  {
    return pose;
  }
  const Id parent = mesh.parentOf(triangleOf(pose.slot.halfEdge));
  if (parent == mesh.parentOf(triangleOf(entry.halfEdge)))
  {
    return {entry, pose.heading, pose.mirrored};
  }
  // The heading keeps its angle to the edge.
  Eigen::Index opposite = 0;
  mesh.placeAlong(pose.slot.halfEdge, 0.5).weights.minCoeff(&opposite);
  const Surface& surface = mesh.surface();
  const Id halfEdge = next(3 * parent + static_cast<Id>(opposite));
  const Id twin = surface.twin(halfEdge);
  const Complex angle =
    times(pose.heading, std::conj(PlaneTriangle(surface, parent).along(halfEdge % 3)));
  const bool alike = surface.woundAlike(halfEdge);
  return {entry,
    times(
      alike ? -angle : std::conj(angle), PlaneTriangle(surface, triangleOf(twin)).along(twin % 3)),
    pose.mirrored == alike};
}

Pose straightToward(const Lanes& lanes, const Pose& entry, const Vec3& target)
{
  const Id triangle = triangleOf(entry.slot.halfEdge);
  const Id parent = lanes.mesh().parentOf(triangle);
  const LanePart part(lanes, triangle, PlaneTriangle(lanes.mesh().surface(), parent));
  const Complex start = part.at(entry.slot);
  const Complex way = Chart(lanes.mesh().field(), parent).pointOf(target) - start;
  const Complex direction = magnitude(way) > 0 ? way / magnitude(way) : entry.heading;
  if (part.isNeedle())
  {
    return acrossNeedle(part, {entry.slot, direction, entry.mirrored});
  }
  const auto [distance, side] = part.reach(start, direction);
  return {part.slotNear(side, start + distance * direction, start), direction, entry.mirrored};
}

double leanOf(const Lanes& lanes, Slot from, Slot to)
{
  const Id triangle = triangleOf(from.halfEdge);
  const TriangleField field(lanes.mesh(), lanes.mesh().parentOf(triangle));
  const LanePart part(lanes, triangle, field);
  const Complex chord = part.at(to) - part.at(from);
  if (!field.hasArea() || magnitude(chord) < tinyChord * field.longestSide())
  {
    return 0;
  }
  const Complex line = field.directionAt(part.at(from) + chord / 2.0, chord / magnitude(chord));
  return std::atan2(std::abs(cross(line, chord)), dot(line, chord));
}

Trail::Trail(const Pose& start, double lean)
  : turn_(std::polar(1.0, lean))
  , front_(start)
{
}

Trail::Trail(const Lanes& lanes, const LegStart& start)
  : front_(start.pose)
  , aim_(start.aim)
  , nearAim_(aim_ ? 0.01 * (*aim_ - positionOf(lanes, start.pose.slot)).norm() : 0)
{
}

Pose Trail::nextExit(const Lanes& lanes)
{
  if (aim_)
  {
    const Pose exit = straightToward(lanes, front_, *aim_);
    // Across a fold it may miss its aim, and must not turn back for it.
    const bool hasMissed = straightChords_ > 0 && dot(exit.heading, front_.heading) < 0;
    if (hasMissed || (lanes.position(exit.slot) - *aim_).norm() < nearAim_ ||
      ++straightChords_ == mostStraightChords)
    {
      aim_.reset();
    }
    if (!hasMissed)
    {
      return exit;
    }
  }
  return acrossTriangle(lanes, front_, turn_);
}

Pose Trail::advance(const Lanes& lanes)
{
  for (int visits = 0; size_ < count(exits_) && !hasLeftSurface_;)
  {
    const Pose exit = nextExit(lanes);
    const bool turnsBack =
      size_ > 0 && exit.slot.halfEdge == lanes.mesh().twin(exits_[size_ - 1].slot.halfEdge);
    // A line that comes back the way it went has met a wedge, and that must not be passed over.
    if (turnsBack && dot(beyond(lanes, exits_[size_ - 1]).heading, exit.heading) > 0 &&
      ++visits <= mostVisits)
    {
      --size_;
    }
    else
    {
      exits_[size_++] = exit;
    }
    hasLeftSurface_ = lanes.mesh().twin(exit.slot.halfEdge) == noId;
    front_ = beyond(lanes, exit);
  }
  std::rotate(exits_.begin(), exits_.begin() + 1, exits_.end());
  --size_;
  return exits_.back();
}

void Trail::divert(const Pose& entry)
{
  front_ = entry;
  size_ = 0;
  hasLeftSurface_ = false;
}

Pose alongEdge(const Lanes& lanes, const Pose& entry, const Pose& exit)
{
  const Id triangle = triangleOf(entry.slot.halfEdge);
  const PlaneTriangle parent(lanes.mesh().surface(), lanes.mesh().parentOf(triangle));
  const LanePart part(lanes, triangle, parent);
  const Id edge = exit.slot.halfEdge;
  const bool forward = isCorner(entry.slot) ? edge == entry.slot.halfEdge
                                            : dot(exit.heading, part.spanOf(edge % 3)) > 0;
  const Complex end = part.at(cornerSlot(forward ? next(edge) : edge));
  return {part.slotNear((forward ? next(edge) : previous(edge)) % 3, end, part.at(entry.slot)),
    exit.heading, exit.mirrored};
}

} // namespace dlf
