#include "Core/Field/Winding.h"

#include "Core/Base/RankedSet.h"

namespace dlf
{
namespace
{

inline Complex relativeTo(const FieldView& field, Id corner, int edge)
{
  const Complex back = std::conj(field.frames.edgeAt(field.surface, corner, edge));
  const Complex value =
    times(field.q[field.surface.vertexAt(corner)], times(back, back) / dot(back, back));
  return field.frames.mirrored(corner) ? std::conj(value) : value;
}

} // namespace

EdgeValues valuesAlong(const FieldView& field, Id halfEdge)
{
  return {relativeTo(field, halfEdge, 0), relativeTo(field, next(halfEdge), 1)};
}

int twiceIndex(const FieldView& field, Id triangle)
{
  return field.plain.middleOf(triangle, Eigenline::Major) >= 0
    ? 0
    : patternOf(field, triangle, Eigenline::Major).twiceIndex();
}

Vec3 zeroWeights(const FieldView& field, Id triangle)
{
  // A corner's weight is the area that the opposite edge spans with 0 in the plane of q. It needs
  // no common frame, and on a curved mesh it still vanishes when the zero crosses that edge.
  Vec3 weights;
  for (int k = 0; k < 3; ++k)
  {
    const EdgeValues edge = valuesInOneFrame(field, 3 * triangle + (k + 1) % 3);
    weights[k] = cross(edge.from, edge.to);
  }
  // Their signs differ only where curvature has a part in the index; the point still lies inside.
  weights = weights.cwiseAbs();
  return weights.sum() > 0 ? Vec3(weights / weights.sum()) : Vec3::Constant(1.0 / 3);
}

std::vector<DegeneratePoint> findDegeneratePoints(const FieldView& field)
{
  constexpr std::uint8_t unknown = 4;
  Buffer<std::uint8_t> middles(field.surface.triangleCount());
  forEachBlock(count(middles),
    [&](Id /*block*/, Id begin, Id end)
    { field.plain.writeMiddles(begin, end, Eigenline::Major, unknown, middles.data()); });
  const Buffer<Id> doubtful = RankedSet::ofBytes(middles, unknown).members();
  const auto ahead = [&](Id i) { return 3 * doubtful[std::min(i, count(doubtful) - 1)]; };
  return collectTasks<DegeneratePoint>(count(doubtful),
    [&](Id i, std::vector<DegeneratePoint>& points)
    {
      fetchSoon(&field.surface.corners[ahead(i + 8) + 1]);
      fetchSoon(&field.frames.flags[ahead(i + 8)]);
      for (Id corner = ahead(i + 4); corner < ahead(i + 4) + 3; ++corner)
      {
        const Id vertex = field.surface.vertexAt(corner);
        field.surface.points.prefetch(vertex);
        fetchSoon(&field.q[vertex]);
        fetchSoon(&field.frames.tilts[vertex]);
      }
      if (const int index = twiceIndex(field, doubtful[i]); index != 0)
      {
        points.push_back({doubtful[i], index, zeroWeights(field, doubtful[i])});
      }
    });
}

} // namespace dlf
