#include "Core/Joining/Strands.h"

#include "Core/Base/Memory.h"
#include "Core/Base/SignedSets.h"

namespace dlf
{
namespace
{

/// A line that must give way to another keeps so many slots from it, or half of what there is.
constexpr int berth = Lanes::fineSlots >> 12;

/// How far round their triangle one slot lies beyond another. A corner counts as a slot.
int stepsRound(Slot from, Slot to)
{
  constexpr int perEdge = Lanes::fineSlots + 1;
  const auto placeOf = [](Slot slot) { return slot.halfEdge % 3 * perEdge + slot.index; };
  return (placeOf(to) - placeOf(from) + 3 * perEdge) % (3 * perEdge);
}

} // namespace

Strands::Strands(
  const Lanes& lanes, const CriticalFaces& faces, const std::vector<LegStart>& starts)
  : lanes_(lanes)
  , lines_(faces.prongs.size())
  , lists_(lanes.mesh().triangleCount())
{
  for (Id line = 0; line < count(starts); ++line)
  {
    if (starts[line].pose.slot.halfEdge != noId)
    {
      add({starts[line].pose, line, 0, 0});
      lines_[line].grows = true;
    }
  }
  for (Id face = 0; face < count(faces.faces); ++face)
  {
    if (faces.faces[face].loop == noId && faces.unmatchedEdges(face) == 1)
    {
      wedges_.add(faces.faces[face].vertex, lines_[faces.offsets[face]].waypoints.front());
    }
  }
}

Slot Strands::slotIn(Id triangle, Id waypoint) const
{
  const Slot slot = (*this)[waypoint].slot;
  if (!isCorner(slot))
  {
    return dlf::slotIn(lanes_, triangle, slot);
  }
  const Id* const vertices = lanes_.mesh().verticesOf(triangle);
  const Id* const found = std::find(vertices, vertices + 3, lanes_.mesh().vertexAt(slot.halfEdge));
  return cornerSlot(3 * triangle + static_cast<Id>(found - vertices));
}

Id Strands::wedgeAt(Id corner) const
{
  const Id vertex = lanes_.mesh().vertexAt(corner);
  return vertex < lanes_.mesh().surface().vertexCount() ? noId : wedges_.find(vertex);
}

void Strands::add(const Waypoint& waypoint)
{
  if (count(entries_) == SignedSets::largest / 4)
  {
    throw LimitError("The separatrices are too long. Raise JoinAngle or RobustnessThreshold.");
  }
  // Some are dropped again. The others get a slot, and a place among the crossings.
  requireMemoryAsItGrows(
    entries_.size(), 16, "Raise RobustnessThreshold, or decimate the surface.");
  entries_.push_back({waypoint, noId});
  link(count(entries_) - 1);
}

/// As the new head of its line.
void Strands::link(Id waypoint)
{
  const Waypoint& own = (*this)[waypoint];
  entries_[waypoint].sibling =
    std::exchange(lists_.linkOf(triangleOf(own.slot.halfEdge)), waypoint);
  std::vector<Id>& line = lines_[own.line].waypoints;
  if (!line.empty())
  {
    at(line.back()).next = waypoint;
  }
  line.push_back(waypoint);
}

void Strands::unlink(Id waypoint)
{
  Id* link = &lists_.linkOf(triangleOf((*this)[waypoint].slot.halfEdge));
  while (*link != waypoint)
  {
    link = &entries_[*link].sibling;
  }
  *link = entries_[waypoint].sibling;
}

Id Strands::firstChordBetween(Slot from, Slot to, bool touching) const
{
  const Id triangle = triangleOf(from.halfEdge);
  const int end = stepsRound(from, to);
  const int slack = touching ? 1 : 0;
  Id first = noId;
  int widest = 0;
  forEachChord(triangle,
    [&](Id w)
    {
      const int a = stepsRound(from, (*this)[w].slot);
      const int b = stepsRound(from, slotIn(triangle, (*this)[w].next));
      // The chords that part the two slots are nested, and the first one spans the most.
      if (std::min(a, b) > 0 && std::min(a, b) < end + slack && end < std::max(a, b) + slack &&
        std::abs(a - b) > widest)
      {
        widest = std::abs(a - b);
        first = w;
      }
    });
  return first;
}

Hit Strands::firstHit(const Waypoint& from, Slot to) const
{
  const Id chord = firstChordBetween(from.slot, to, true);
  if (chord == noId)
  {
    return {};
  }
  const Waypoint& other = (*this)[chord];
  const auto spanOf = [&](Slot start, Slot end) -> Vec3
  { return positionOf(lanes_, end) - positionOf(lanes_, start); };
  const double agreement = spanOf(from.slot, to).dot(spanOf(other.slot, (*this)[other.next].slot));
  // Chords of a few slots have no direction of their own.
  const double tiny =
    1e-10 * spanOf(cornerSlot(to.halfEdge), cornerSlot(next(to.halfEdge))).squaredNorm();
  const bool opposed =
    (std::abs(agreement) > tiny ? agreement : dot(from.heading, other.heading)) < 0;
  // A last chord leads to a waypoint of another line, which may run the other way.
  const Strand& owner = lines_[other.line];
  return opposed ? Hit{chord, true}
                 : Hit{other.next, chord == owner.waypoints.back() && owner.end.opposed};
}

/// Goes from a slot or a corner along the rim, with or against the triangle's winding.
std::optional<Slot> Strands::roomFrom(const Waypoint& from, Slot start, int step) const
{
  if (isCorner(start) && step < 0)
  {
    start = {previous(start.halfEdge), lanes_.slotsOn(previous(start.halfEdge))};
  }
  int room = step > 0 ? lanes_.slotsOn(start.halfEdge) - start.index : start.index + 1;
  int crossings = 0;
  forEachOn(start.halfEdge,
    [&](Id /*waypoint*/, int index)
    {
      const int distance = step * (index - start.index);
      room = distance > 0 ? std::min(room, distance) : room;
      ++crossings;
    });
  const Slot slot{start.halfEdge, start.index + step * std::min(berth, room / 2)};
  return room >= 2 && crossings < mostOnAnEdge && firstChordBetween(from.slot, slot, false) == noId
    ? std::optional(slot)
    : std::nullopt;
}

std::optional<Slot> Strands::roomAt(const Waypoint& from, Slot to) const
{
  int crossings = 0;
  bool isTaken = false;
  forEachOn(to.halfEdge,
    [&](Id /*waypoint*/, int index)
    {
      isTaken = isTaken || index == to.index;
      ++crossings;
    });
  return isTaken               ? roomFrom(from, to, 2 * to.index < Lanes::fineSlots ? 1 : -1)
    : crossings < mostOnAnEdge ? std::optional(to)
                               : std::nullopt;
}

std::optional<Slot> Strands::roomBeside(const Waypoint& from, Slot end) const
{
  // Its chord hides one of its sides.
  const std::optional<Slot> room = roomFrom(from, end, 1);
  return room ? room : roomFrom(from, end, -1);
}

Hit Strands::nearestInSight(const Waypoint& from, Slot to) const
{
  const int wanted = stepsRound(from.slot, to);
  Hit nearest;
  int least = std::numeric_limits<int>::max();
  for (const Id halfEdge : {next(from.slot.halfEdge), previous(from.slot.halfEdge)})
  {
    forEachOn(halfEdge,
      [&](Id w, int index)
      {
        const Slot slot{halfEdge, index};
        const int distance = std::abs(stepsRound(from.slot, slot) - wanted);
        if (distance < least && firstChordBetween(from.slot, slot, false) == noId)
        {
          const bool comesIn =
            (*this)[w].slot.halfEdge == halfEdge && lanes_.mesh().twin(halfEdge) != noId;
          nearest = {w, comesIn};
          least = distance;
        }
      });
  }
  return nearest;
}

bool Strands::moveStartAcross(Id line, Id halfEdge)
{
  const Id start = lines_[line].waypoints.front();
  const Id twin = lanes_.mesh().twin(halfEdge);
  if (halfEdge == next((*this)[start].slot.halfEdge) || twin == noId ||
    lists_.wasUsed(triangleOf(twin)))
  {
    return false;
  }
  unlink(start);
  lines_[line].waypoints.clear();
  const Slot corner = slotIn(triangleOf(twin), start);
  Pose& pose = at(start);
  pose = beyond(lanes_, {{halfEdge, 0}, pose.heading, pose.mirrored});
  pose.slot = corner;
  link(start);
  return true;
}

void Strands::extend(Id line, const Pose& exit)
{
  const Waypoint head = headOf(line);
  const double length = (lanes_.position(exit.slot) - positionOf(lanes_, head.slot)).norm();
  lines_[line].grows = lanes_.mesh().twin(exit.slot.halfEdge) != noId;
  add({beyond(lanes_, exit), line, head.index + 1, head.length + length});
}

bool Strands::mayDrop(Id line, Id index) const
{
  const std::vector<Id>& own = lines_[line].waypoints;
  return index > 1 && (*this)[own[index]].arrivals == 0 && (*this)[own[index - 1]].arrivals == 0;
}

Strands::Tail Strands::cutBack(Id line, Id kept)
{
  std::vector<Id>& own = lines_[line].waypoints;
  Tail tail{line, kept, count(entries_), lines_[line].grows, {own.begin() + kept, own.end()}};
  for (const Id waypoint : tail.waypoints)
  {
    unlink(waypoint);
  }
  own.resize(kept);
  at(own.back()).next = noId;
  lines_[line].grows = true;
  return tail;
}

void Strands::restore(const Tail& tail)
{
  cutBack(tail.line, tail.kept);
  entries_.resize(tail.waypointsBefore);
  for (const Id waypoint : tail.waypoints)
  {
    link(waypoint);
  }
  lines_[tail.line].grows = tail.grew;
}

bool Strands::approach(Id line, Id waypoint, Id least)
{
  const Waypoint head = headOf(line);
  const Slot end = slotIn(triangleOf(head.slot.halfEdge), waypoint);
  if (isCorner(end))
  {
    return end.halfEdge == previous(head.slot.halfEdge) &&
      (wedgeAt(end.halfEdge) != noId || canConnect(line, waypoint)) &&
      firstChordBetween(head.slot, end, false) == noId;
  }
  if (end.halfEdge != head.slot.halfEdge)
  {
    return true;
  }
  // No line may end on an open head from the front, where its next chord could double that one.
  if (head.index < least || !mayDrop(line, head.index) || (*this)[waypoint].next == noId ||
    (*this)[waypoint].line == line)
  {
    return false;
  }
  const Slot before = (*this)[lines_[line].waypoints[head.index - 1]].slot;
  const bool isFree =
    firstChordBetween(before, slotIn(triangleOf(before.halfEdge), waypoint), false) == noId;
  if (isFree)
  {
    cutBack(line, head.index);
  }
  return isFree;
}

bool Strands::canConnect(Id line, Id waypoint) const
{
  const Waypoint& met = (*this)[waypoint];
  const Waypoint& head = headOf(line);
  const Strand& other = lines_[met.line];
  return met.line != line && other.partner == noId &&
    (met.index > 0 ||
      (head.arrivals == 0 && triangleOf(head.slot.halfEdge) == triangleOf(met.slot.halfEdge))) &&
    std::all_of(other.waypoints.begin() + met.index + 1, other.waypoints.end(),
      [&](Id later) { return (*this)[later].arrivals == (later == other.end.waypoint ? 1 : 0); });
}

/// The halves of a connection meet on an edge. So a line that runs into the partner's very corner
/// gives it its head, and ends on that.
Id Strands::handOverHead(Id line, Id partner)
{
  const Waypoint head = headOf(line);
  cutBack(line, head.index);
  extend(partner, {head.slot, -head.heading, head.mirrored});
  return lines_[partner].waypoints.back();
}

void Strands::finish(Id line, Hit hit, bool mayConnect)
{
  Strand& own = lines_[line];
  if (mayConnect && hit.opposed && canConnect(line, hit.waypoint))
  {
    const Waypoint met = (*this)[hit.waypoint];
    Strand& other = lines_[met.line];
    if (other.end.waypoint != noId)
    {
      --at(other.end.waypoint).arrivals;
    }
    cutBack(met.line, met.index + 1);
    hit.waypoint = met.index == 0 ? handOverHead(line, met.line) : hit.waypoint;
    other.grows = false;
    other.end = {};
    other.partner = line;
    own.partner = met.line;
  }
  at(own.waypoints.back()).next = hit.waypoint;
  ++at(hit.waypoint).arrivals;
  own.grows = false;
  own.end = hit;
}

} // namespace dlf
