#include "Core/Frames/HorizontalFrames.h"

#include "Core/Base/PageHeap.h"
#include "Core/Base/RankedSet.h"
#include "Core/Base/Vectorised.h"
#include "Core/Frames/OddFans.h"

#include <atomic>

namespace dlf
{
namespace
{

bool isHorizontal(const Points& points)
{
  std::atomic<bool> horizontal = true;
  forEachBlock(points.size(),
    [&, height = points[0].z()](Id /*block*/, Id begin, Id end)
    {
      for (Id v = horizontal ? begin : end; v < end; ++v)
      {
        if (points[v].z() != height)
        {
          horizontal = false;
          return;
        }
      }
    });
  return horizontal;
}

/// Lists the half-edges of a range of triangles whose ends may have no even fan: those on the
/// boundary or on a fold, and those of a triangle that is too thin or does not turn with `sense`.
template <class Coordinate>
std::vector<Id> doubtfulEdges(
  const Surface& surface, const Coordinate* xyz, double sense, Id begin, Id end)
{
  const Id* const corners = surface.corners.data();
  const Id* const twins = surface.twins.data();
  const auto at = [&](std::ptrdiff_t corner)
  {
    const Coordinate* const position = xyz + std::ptrdiff_t{3} * corners[corner];
    return Eigen::Array2d(position[0], position[1]);
  };
  const auto isLoose = [&](std::ptrdiff_t h)
  { return corners[twins[h] == noId ? h : twins[h]] == corners[h]; };
  std::vector<Id> edges;
  for (std::ptrdiff_t first = 3 * begin; first < 3 * end; first += 3)
  {
    const Eigen::Array2d a = at(first + 1) - at(first);
    const Eigen::Array2d b = at(first + 2) - at(first);
    // No product of two sides is above twice this sum, so each corner passes the test of a fan.
    const bool isSound =
      sense * (a[0] * b[1] - a[1] * b[0]) > 4 * leastAngle * (a.square() + b.square()).sum();
    if (DLF_RARELY(!isSound || isLoose(first) || isLoose(first + 1) || isLoose(first + 2)))
    {
      for (std::ptrdiff_t h = first; h < first + 3; ++h)
      {
        edges.insert(edges.end(), !isSound || isLoose(h) ? 1 : 0, static_cast<Id>(h));
      }
    }
  }
  return edges;
}

/// In the order of `precedes`, each triangle has one corner between the other two, and a fan has
/// two such corners for each time that it goes round. So a count tells of all even fans at once.
bool evenFansGoRoundOnce(const Surface& surface, const std::vector<Id>& oddVertices)
{
  const auto isBefore = [&](Id a, Id b)
  {
    const Vec3 first = surface.positionAt(a);
    const Vec3 second = surface.positionAt(b);
    return first != second ? precedes(first, second) : surface.vertexAt(a) < surface.vertexAt(b);
  };
  const Id atOdd = reduce(count(oddVertices), 0,
    [&](Id i)
    {
      Id between = 0;
      surface.forEachCorner(oddVertices[i],
        [&](FanCorner at) {
          between +=
            isBefore(at.corner, at.entryTip()) != isBefore(at.corner, at.exitTip()) ? 1 : 0;
        });
      return between;
    });
  return surface.triangleCount() - atOdd == 2 * (surface.vertexCount() - count(oddVertices));
}

/// Positive if most of a few triangles are wound counter-clockwise.
double senseOfMost(const Surface& surface)
{
  int votes = 0;
  for (Id t = 0; t < surface.triangleCount(); t += surface.triangleCount() / 32 + 1)
  {
    const Vec3 normal = surface.crossOfSides(t);
    votes += normal.z() < 0 ? -1 : 1;
  }
  return votes < 0 ? -1 : 1;
}

template <class T>
void setToZero(Buffer<T>& buffer)
{
  pageHeap::clear(buffer.data(), buffer.size() * sizeof(T));
}

/// Zeros take no memory, but the odd fans have written theirs all over.
void giveZerosBack(const Surface& surface, Frames& frames)
{
  const auto hasZeros = [&](Id vertex)
  {
    bool zero = frames.tilts[vertex].isNone();
    surface.forEachCorner(vertex, [&](FanCorner at) { zero &= frames.flags[at.corner] == 0; });
    return zero;
  };
  if (std::all_of(frames.oddVertices.begin(), frames.oddVertices.end(), hasZeros))
  {
    setToZero(frames.tilts);
    setToZero(frames.flags);
  }
}

} // namespace

Frames horizontalFrames(const Surface& surface)
{
  if (surface.triangleCount() == 0 || surface.box.repeats() || !isHorizontal(surface.points))
  {
    return {};
  }
  const double sense = senseOfMost(surface);
  std::vector<std::vector<Id>> edges(blockCount(surface.triangleCount()));
  forEachBlock(surface.triangleCount(),
    [&](Id block, Id begin, Id end)
    {
      edges[block] = surface.points.withCoordinates(
        [&](const auto* xyz) { return doubtfulEdges(surface, xyz, sense, begin, end); });
    });
  std::vector<Id> ends;
  Id inner = 0;
  for (const Id h : concatenate(edges))
  {
    ends.insert(ends.end(), {surface.vertexAt(h), surface.vertexAt(next(h))});
    // An odd fan is slow, and so is each triangle that it has.
    if (inner += surface.twin(h) != noId ? 1 : 0; inner > 16 + surface.triangleCount() / 64)
    {
      return {};
    }
  }
  const Buffer<Id> odd = RankedSet::of(surface.vertexCount(), ends).members();
  Frames frames{{}, {}, {odd.begin(), odd.end()}, {}};
  if (!evenFansGoRoundOnce(surface, frames.oddVertices))
  {
    return {};
  }
  frames.tilts = filled(surface.vertexCount(), Tilt{0, 0});
  frames.flags = filled<std::uint8_t>(count(surface.corners), sense > 0 ? 0 : Frames::Mirrored);
  frames.unfolded = collect<Frames::UnfoldedCorner>(count(odd),
    [&](Id i, std::vector<Frames::UnfoldedCorner>& unfolded)
    { layOutOddFan(surface, odd[i], frames, unfolded); });
  sortUnfolded(frames);
  if (sense > 0)
  {
    giveZerosBack(surface, frames);
  }
  return frames;
}

bool hasNoTilts(const Frames& frames)
{
  return std::all_of(
    frames.tilts.begin(), frames.tilts.end(), [](Tilt tilt) { return tilt.isNone(); });
}

} // namespace dlf
