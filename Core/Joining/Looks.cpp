#include "Core/Joining/Looks.h"

namespace dlf
{
namespace
{

/// Gaps that differ by this share are those of twins. A line along a mirror keeps a little off it.
constexpr double tiedGaps = 0.01;
/// Twins that are within this share of their reach are both on the mirror, and may become one.
constexpr double onMirror = 0.01;

bool areTied(const Sighting& a, const Sighting& b)
{
  return std::abs(a.gap - b.gap) < tiedGaps * a.gap;
}

std::array<Complex, 2> endsOf(const Strands& strands, const FlatTriangle& triangle, Id chord)
{
  const auto at = [&](Id waypoint)
  { return triangle.pointOf(positionOf(strands.lanes(), strands[waypoint].slot)); };
  return {at(chord), at(strands[chord].next)};
}

bool runsFromA(const FlatTriangle& triangle, const std::array<Complex, 2>& chord)
{
  return dot(chord[1] - chord[0], triangle.flowAt((chord[0] + chord[1]) / 2.0)) > 0;
}

} // namespace

Sighting lookBesideHead(const Strands& strands, Id line, double reach)
{
  const Id lastChord = strands.lines()[line].waypoints.end()[-2];
  const Waypoint& last = strands[lastChord];
  const FlatTriangle start(strands.lanes(), triangleOf(last.slot.halfEdge));
  const std::array<Complex, 2> own = endsOf(strands, start, lastChord);
  // Where a line passes close to a vertex, the look may graze its own tiny chords.
  const double justBehind = last.length - 0.1 * start.width();
  const ChordsIn chordsIn = [&](const FlatTriangle& triangle, View& view)
  {
    strands.forEachChord(triangle.id(),
      [&](Id chord)
      {
        if (strands[chord].line != line || strands[strands[chord].next].length < justBehind)
        {
          const std::array<Complex, 2> ends = endsOf(strands, triangle, chord);
          view.add(chord, ends, runsFromA(triangle, ends));
        }
      });
  };
  const auto lookTo = [&](bool isLeft)
  {
    SlantedPath path(strands.lanes(), start, (own[0] + own[1]) / 2.0,
      {runsFromA(start, own), last.mirrored}, isLeft ? pi / 2 : -pi / 2);
    Sighting seen = lookAlong(path, reach, chordsIn);
    seen.isLeft = isLeft;
    return seen;
  };
  const Sighting left = lookTo(true);
  const Sighting right = lookTo(false);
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
