#include "Core/Field/Chart.h"

namespace dlf
{

Chart::Chart(const FieldView& field, Id triangle)
  : origin_(field.surface.positionAt(3 * triangle))
{
  const Vec3 first = field.surface.vectorBetween(3 * triangle, 3 * triangle + 1);
  const Vec3 second = field.surface.vectorBetween(3 * triangle, 3 * triangle + 2);
  x_ = first.normalized();
  y_ = (second - second.dot(x_) * x_).normalized();
  corners_ = {0, project(first), project(second)};
  for (int k = 0; k < 3; ++k)
  {
    // Turn the vertex's frame so that its two edges fit the triangle's as well as they can.
    const Id corner = 3 * triangle + k;
    const auto edges = field.frames.edgesAt(field.surface, corner);
    const bool mirrored = field.frames.mirrored(corner);
    const auto turnOf = [&](int i)
    {
      const Complex turn =
        times(corners_[(k + 1 + i) % 3] - corners_[k], mirrored ? edges[i] : std::conj(edges[i]));
      return turn / magnitude(turn);
    };
    const Complex turn = turnOf(0) + turnOf(1);
    const Complex q = field.q[field.surface.vertexAt(corner)];
    const double size = dot(turn, turn);
    values_[k] = size > 0 ? times(mirrored ? std::conj(q) : q, times(turn, turn) / size) : q;
  }
}

EdgeValues Interpolator::between(Id triangle, const Vec3& from, const Vec3& to)
{
  for (int k = 0; k < 3; ++k)
  {
    if (from[(k + 2) % 3] == 0 && to[(k + 2) % 3] == 0)
    {
      const EdgeValues edge = valuesAlong(field_, 3 * triangle + k);
      const auto at = [&](const Vec3& w) { return w[k] * edge.from + w[(k + 1) % 3] * edge.to; };
      return {at(from), at(to)};
    }
  }
  if (std::exchange(triangle_, triangle) != triangle)
  {
    values_ = Chart(field_, triangle).values();
  }
  const auto at = [&](const Vec3& w)
  { return w[0] * values_[0] + w[1] * values_[1] + w[2] * values_[2]; };
  return {at(from), at(to)};
}

} // namespace dlf
