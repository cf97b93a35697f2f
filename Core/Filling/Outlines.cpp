#include "Core/Filling/Outlines.h"

namespace dlf
{
namespace
{

/// The stretch of a loop from one corner to the next.
struct OutlineSide
{
  Id firstEdge;
  double length;
  /// Its centre settles ties, so that the numbering does not.
  Vec3 middle;

  bool isShorterThan(const OutlineSide& other) const
  {
    return std::abs(length - other.length) > 1e-6 * length ? length < other.length
                                                           : precedes(middle, other.middle);
  }
};

/// The unit deviator whose major line runs along a half-edge, at one of its two corners.
Complex deviatorAlong(const TangentField& field, Id halfEdge, Id corner)
{
  const Complex edge = field.frames.edgeAt(field.surface, corner, corner == halfEdge ? 0 : 1);
  return std::polar(1.0, 2 * std::arg(edge));
}

} // namespace

GapOutline outlineOf(const TangentField& field, const std::vector<LoopEdge>& loop)
{
  const Surface& surface = field.surface;
  const Id size = count(loop);
  const auto leaving = [&](Id i)
  { return deviatorAlong(field, loop[i % size].halfEdge, loop[i % size].firstCorner()); };
  const auto arriving = [&](Id i)
  {
    const LoopEdge& before = loop[(i + size - 1) % size];
    return deviatorAlong(field, before.halfEdge, before.lastCorner());
  };
  // At a corner the lines turn less if the families swap. An octagon has none.
  const auto isCorner = [&](Id i)
  { return dot(arriving(i), leaving(i)) < 2 * cosineOfCorner * cosineOfCorner - 1; };

  GapOutline outline;
  Id first = 0;
  while (first < size && !isCorner(first))
  {
    ++first;
  }
  std::vector<OutlineSide> sides;
  for (Id i = first; i < first + size; ++i)
  {
    if (i == first || isCorner(i))
    {
      sides.push_back({i, 0, Vec3::Zero()});
    }
    const Id h = loop[i % size].halfEdge;
    const double length = surface.vectorBetween(h, next(h)).norm();
    OutlineSide& side = sides.back();
    side.length += length;
    side.middle += length / side.length *
      ((surface.positionAt(h) + surface.positionAt(next(h))) / 2 - side.middle);
    outline.length += length;
  }
  const auto longest = std::max_element(sides.begin(), sides.end(),
    [](const OutlineSide& a, const OutlineSide& b) { return a.isShorterThan(b); });

  // With an odd number of corners, one cannot swap. That is the one opposite the longest side.
  const Id number = count(sides);
  const auto signOf = [&](Id side)
  {
    const Id steps = (side - static_cast<Id>(longest - sides.begin()) + 2 * number) % number;
    return std::min(steps, number - steps) % 2 == 0 ? 1.0 : -1.0;
  };
  for (Id side = 0; side < number; ++side)
  {
    const Id begin = sides[side].firstEdge;
    for (Id i = begin; i < (side + 1 < number ? sides[side + 1].firstEdge : first + size); ++i)
    {
      const Complex sum =
        signOf(side) * leaving(i) + signOf(i == begin ? side - 1 : side) * arriving(i);
      // Where the two cancel, the line halves the corner.
      const Complex q = magnitude(sum) > 1e-6 ? sum : leaving(i) * Complex(0, 1);
      outline.lines.emplace_back(surface.vertexAt(loop[i % size].firstCorner()), q / magnitude(q));
    }
  }
  return outline;
}

} // namespace dlf
