#include "Core/Joining/Looks.h"

namespace dlf
{
namespace
{

/// Gaps that differ by this share are those of twins. A line along a mirror keeps a little off it.
constexpr double tiedGaps = 0.01;
/// Twins that are within this share of their reach are both on the mirror, and may become one.
constexpr double onMirror = 0.01;

bool isSameSlot(Slot a, Slot b)
{
  return a.halfEdge == b.halfEdge && a.index == b.index;
}

bool areTied(const Sighting& a, const Sighting& b)
{
  return std::abs(a.gap - b.gap) < tiedGaps * a.gap;
}

std::array<Complex, 2> endsOf(
  const Lanes& lanes, const FlatTriangle& triangle, std::array<Slot, 2> chord)
{
  return {
    triangle.pointOf(positionOf(lanes, chord[0])), triangle.pointOf(positionOf(lanes, chord[1]))};
}

bool runsFromA(const FlatTriangle& triangle, const std::array<Complex, 2>& chord)
{
  return dot(chord[1] - chord[0], triangle.flowAt((chord[0] + chord[1]) / 2.0)) > 0;
}

Sighting lookFromChord(const Lanes& lanes, const FlatTriangle& start, std::array<Slot, 2> chord,
  bool mirrored, bool isLeft, double reach, const ChordsIn& chordsIn)
{
  const std::array<Complex, 2> ends = endsOf(lanes, start, chord);
  SlantedPath path(lanes, start, (ends[0] + ends[1]) / 2.0, {runsFromA(start, ends), mirrored},
    isLeft ? pi / 2 : -pi / 2);
  Sighting seen = lookAlong(path, reach, chordsIn);
  seen.isLeft = isLeft;
  return seen;
}

} // namespace

LookPath lookPathOf(const Lanes& lanes, Slot from, Slot to, double reach)
{
  LookPath path{from, to, reach};
  const FlatTriangle start(lanes, triangleOf(from.halfEdge));
  for (const bool isLeft : {true, false})
  {
    lookFromChord(lanes, start, {from, to}, false, isLeft, reach,
      [&](const FlatTriangle& triangle, View& /*view*/)
      { path.triangles.push_back(triangle.id()); });
  }
  return path;
}

Sighting lookBesideHead(
  const Strands& strands, Id line, double reach, const std::vector<LookPath>& paths)
{
  const Lanes& lanes = strands.lanes();
  const auto slotsOf = [&](Id chord) {
    return std::array{strands[chord].slot, strands[strands[chord].next].slot};
  };
  const Id lastChord = strands.lines()[line].waypoints.end()[-2];
  const Waypoint& last = strands[lastChord];
  const std::array<Slot, 2> own = slotsOf(lastChord);
  const auto isInSight = [&](Id chord, double justBehind)
  { return strands[chord].line != line || strands[strands[chord].next].length < justBehind; };
  const auto isClear = [&](Id triangle)
  {
    bool clear = true;
    strands.forEachChord(
      triangle, [&](Id chord) { clear = clear && !isInSight(chord, last.length); });
    return clear;
  };
  for (const LookPath& path : paths)
  {
    if (isSameSlot(path.from, own[0]) && isSameSlot(path.to, own[1]) && path.reach >= reach &&
      std::all_of(path.triangles.begin(), path.triangles.end(), isClear))
    {
      return {};
    }
  }
  const FlatTriangle start(lanes, triangleOf(last.slot.halfEdge));
  // Where a line passes close to a vertex, the look may graze its own tiny chords.
  const double justBehind = last.length - 0.1 * start.width();
  const ChordsIn chordsIn = [&](const FlatTriangle& triangle, View& view)
  {
    strands.forEachChord(triangle.id(),
      [&](Id chord)
      {
        if (isInSight(chord, justBehind))
        {
          const std::array<Complex, 2> ends = endsOf(lanes, triangle, slotsOf(chord));
          view.add(chord, ends, runsFromA(triangle, ends));
        }
      });
  };
  const Sighting left = lookFromChord(lanes, start, own, last.mirrored, true, reach, chordsIn);
  const Sighting right = lookFromChord(lanes, start, own, last.mirrored, false, reach, chordsIn);
  if (left.chord != noId && right.chord != noId && (areTied(left, right) || areTied(right, left)))
  {
    return {};
  }
  const Sighting seen =
    left.chord == noId || (right.chord != noId && right.gap < left.gap) ? right : left;
  const bool isTwin = seen.chord != noId && !seen.opposed && seen.gap > onMirror * reach &&
    std::abs(strands[seen.chord].length - last.length) < Race::deadHeat * last.length;
  return isTwin ? Sighting{} : seen;
}

std::vector<bool> findRivals(const Strands& strands, const std::vector<Sighting>& sightings)
{
  std::vector<std::tuple<Id, double, Id>> opposed;
  for (Id i = 0; i < count(sightings); ++i)
  {
    if (sightings[i].opposed)
    {
      opposed.emplace_back(strands[sightings[i].chord].line, sightings[i].gap, i);
    }
  }
  std::sort(opposed.begin(), opposed.end());
  std::vector<bool> hasRival(sightings.size());
  for (Id k = 1; k < count(opposed); ++k)
  {
    const auto [line, gap, i] = opposed[k - 1];
    const auto [otherLine, otherGap, j] = opposed[k];
    if (line == otherLine && areTied(sightings[j], sightings[i]))
    {
      hasRival[i] = hasRival[j] = true;
    }
  }
  return hasRival;
}

} // namespace dlf
