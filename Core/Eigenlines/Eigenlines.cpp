#include "Core/Eigenlines/Eigenlines.h"

#include "Core/Base/Memory.h"
#include "Core/Lanes/FlatTriangle.h"
#include "Core/Lanes/Smoothing.h"
#include "Core/Mesh/Nearest.h"

#include <optional>
#include <unordered_set>

namespace dlf
{
namespace
{

/// Appends the path from an entering slot, less that slot.
void extend(const Lanes& lanes, Slot slot, double sign, const Reach& reach, Line& line)
{
  std::unordered_set<std::int64_t> seen;
  // Starting off zero tells the two halves apart from their first stretch on.
  double length = std::numeric_limits<double>::min();
  LinePoint from{lanes.position(slot), {}};
  while (slot.halfEdge != noId && seen.insert(std::int64_t{slot.halfEdge} * 64 + slot.index).second)
  {
    const Slot exit = lanes.cross(slot);
    from.place = lanes.place(slot);
    const LinePoint to{lanes.position(exit), lanes.place(exit), exit};
    const double fraction = reach(from, to, sign * length);
    if (fraction < 1)
    {
      line.insert(line.end(), fraction > 0 ? 1 : 0, from.toward(to, fraction));
      return;
    }
    line.push_back(to);
    length += (to.position - from.position).norm();
    from = to;
    slot = lanes.opposite(exit);
  }
}

/// The slot beside this one, toward the end of the edge whose position is lower if there is room.
Slot neighbourOf(const Lanes& lanes, Slot slot)
{
  const LaneMesh& mesh = lanes.mesh();
  const int step =
    precedes(mesh.positionAt(slot.halfEdge), mesh.positionAt(next(slot.halfEdge))) ? -1 : 1;
  const int index = slot.index + step;
  return {
    slot.halfEdge, index >= 0 && index < lanes.slotsOn(slot.halfEdge) ? index : index - 2 * step};
}

/// A place as weights in another triangle, if it lies on an edge of that one.
std::optional<Place> placeIn(const Surface& surface, Id triangle, const Place& place)
{
  Vec3 weights = Vec3::Zero();
  for (int k = 0; k < 9; ++k)
  {
    if (surface.vertexAt(3 * triangle + k / 3) == surface.vertexAt(3 * place.triangle + k % 3))
    {
      weights[k / 3] = place.weights[k % 3];
    }
  }
  return weights.sum() > 1 - 1e-9 ? std::optional(Place{triangle, weights}) : std::nullopt;
}

/// `fraction` is as smoothPaths gives it.
LinePoint pointOn(const Lanes& lanes, Slot slot, double fraction)
{
  const SlotPositions edge = lanes.positionsOn(slot.halfEdge);
  return {edge.origin + fraction * edge.span,
    lanes.mesh().placeAlong(slot.halfEdge, edge.forward ? fraction : 1 - fraction), slot};
}

} // namespace

Line lineThrough(const Lanes& lanes, Slot slot, const Reach& reach)
{
  Line forward{{lanes.position(slot), lanes.place(slot), slot}};
  extend(lanes, slot, 1, reach, forward);
  Line line;
  if (const Slot back = lanes.opposite(neighbourOf(lanes, slot)); back.halfEdge != noId)
  {
    extend(lanes, back, -1, reach, line);
  }
  std::reverse(line.begin(), line.end());
  line.insert(line.end(), forward.begin(), forward.end());
  return line;
}

Slot nearestLane(const Lanes& lanes, Id triangle, const Vec3& point)
{
  const auto [first, end] = lanes.mesh().partsIn(triangle);
  Slot best{noId, 0};
  double least = std::numeric_limits<double>::infinity();
  for (Id h = 3 * first; h < 3 * end; ++h)
  {
    for (Slot slot{h, lanes.enters({h, 0}) ? 0 : 1}; slot.index < lanes.slotsOn(h); slot.index += 2)
    {
      const double distance =
        squaredDistanceToSegment(point, lanes.position(slot), lanes.position(lanes.cross(slot)));
      if (best.halfEdge == noId || distance < least ||
        (distance == least && precedes(lanes.position(slot), lanes.position(best))))
      {
        least = distance;
        best = slot;
      }
    }
  }
  return best;
}

std::vector<Line> seededLines(
  const Lanes& lanes, const std::vector<Vec3>& seeds, double length, const Progress& progress)
{
  for (const Vec3& seed : seeds)
  {
    if (!(seed.lpNorm<1>() < 1e100))
    {
      throw InputError("A seed has a coordinate that is not finite. Remove it from the seeds.");
    }
  }
  if (lanes.mesh().surface().triangleCount() == 0)
  {
    return {};
  }
  length = length > 0 ? length : 10 * lanes.bounds().sizes().norm();
  const NearestTriangle nearest(lanes.mesh().surface());
  const Reach reach = [&](const LinePoint& from, const LinePoint& to, double before)
  { return (length - std::abs(before)) / (to.position - from.position).norm(); };
  constexpr Id batch = 256;
  constexpr std::size_t mostPoints = 100'000'000;
  std::vector<Line> lines(seeds.size());
  std::size_t points = 0;
  for (Id first = 0; first < count(seeds); first += batch)
  {
    const Id size = std::min(batch, count(seeds) - first);
    forEachTask(size,
      [&](Id i)
      {
        const Vec3& seed = seeds[first + i];
        lines[first + i] = lineThrough(lanes, nearestLane(lanes, nearest(seed), seed), reach);
      });
    for (Id i = first; i < first + size; ++i)
    {
      points += lines[i].size();
    }
    if (points > mostPoints)
    {
      throw LimitError("The lines would have more than 100 million points. Give fewer seeds, or a "
                       "smaller MaximumLength.");
    }
    // The table of the lines will take about as much again.
    requireMemory(0.5 * sizeof(LinePoint) * static_cast<double>(points),
      "Give fewer seeds, or a smaller MaximumLength.");
    progress.report(static_cast<double>(first + size) / count(seeds));
  }
  return lines;
}

Line subdivided(const Line& line, const Surface& surface, double step)
{
  Line fine;
  for (Id i = 0; i < count(line); ++i)
  {
    LinePoint from = line[std::max(i - 1, 0)];
    LinePoint to = line[i];
    const int parts = static_cast<int>(std::ceil((to.position - from.position).norm() / step));
    // The segment lies in the triangle of one of its ends.
    if (const auto place = placeIn(surface, to.place.triangle, from.place))
    {
      from.place = *place;
    }
    else
    {
      to.place = placeIn(surface, from.place.triangle, to.place).value_or(from.place);
    }
    for (int part = 1; part < parts; ++part)
    {
      fine.push_back(from.toward(to, static_cast<double>(part) / parts));
    }
    fine.push_back(line[i]);
  }
  return fine;
}

void smoothLines(const Lanes& lanes, std::vector<Line>& lines)
{
  std::vector<SlotPath> paths(lines.size());
  for (std::size_t l = 0; l < lines.size(); ++l)
  {
    for (const LinePoint& point : lines[l])
    {
      paths[l].push_back(point.slot);
    }
  }
  const std::vector<std::vector<float>> fractions = smoothPaths(lanes, paths);
  forEachSlow(count(lines),
    [&](Id l)
    {
      for (Id i = 0; i < count(lines[l]); ++i)
      {
        LinePoint& point = lines[l][i];
        LinePoint moved = pointOn(lanes, point.slot, fractions[l][i]);
        if (point.reached < 1)
        {
          const Id inner = i == 0 ? 1 : i - 1;
          const Slot from = slotIn(lanes, triangleOf(point.slot.halfEdge), paths[l][inner]);
          moved = pointOn(lanes, from, fractions[l][inner]).toward(moved, point.reached);
        }
        point = moved;
      }
    });
}

} // namespace dlf
