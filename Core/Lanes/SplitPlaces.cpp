#include "Core/Lanes/SplitPlaces.h"

namespace dlf
{
namespace
{

/// Keeps a tangency off the ends of its edge, so that no part collapses.
constexpr double leastFraction = 1e-3;

/// The sine of the angle from a corner's prong to the spoke that joins it to a point of its
/// triangle.
double leanAt(const FieldView& field, const Pattern& pattern, Id corner, const Vec3& weights)
{
  const auto edges = field.frames.edgesAt(field.surface, corner);
  const Complex spoke =
    weights[next(corner) % 3] * edges[0] + weights[previous(corner) % 3] * edges[1];
  const Complex toCentre(dot(edges[0], spoke), std::abs(cross(edges[0], spoke)));
  const Complex line = pattern.lines[corner % 3].from;
  const double size = magnitude(line) * magnitude(toCentre);
  return size > 0 ? cross(line, toCentre) / size : 0;
}

} // namespace

template <class IsBefore>
void SortedTriangle::sort(const IsBefore& isBefore)
{
  const auto order = [&](int& a, int& b)
  {
    if (isBefore(b, a))
    {
      std::swap(a, b);
    }
  };
  order(corners[0], corners[1]);
  order(corners[1], corners[2]);
  order(corners[0], corners[1]);
  flipped = corners[1] != (corners[0] + 1) % 3;
  for (int k = 0; k < 3; ++k)
  {
    sides[k] = corners[flipped ? (k + 1) % 3 : k];
    border[2 * k] = pattern.prongs[corners[k]];
    border[2 * k + 1] = prongsAtTangency(pattern, sides[k]);
  }
}

SortedTriangle::SortedTriangle(const Lines& lines, Id triangle, CornerOrder order)
  : pattern(lines.pattern(triangle))
{
  const Surface& surface = lines.field().surface;
  const auto at = [&](int k) { return surface.positionAt(3 * triangle + k % 3); };
  sort([&](int a, int b) { return precedes(at(a), at(b)); });
  if (order == CornerOrder::ByField && splitFor(border).centreCount == 0)
  {
    std::array<double, 3> spans{};
    for (int k = 0; k < 3; ++k)
    {
      spans[k] =
        std::abs(lines.across(surface.vertexAt(3 * triangle + k)).dot(at(k + 2) - at(k + 1)));
    }
    sort([&](int a, int b) { return spans[a] < spans[b]; });
  }
}

// The imaginary part of q, in an edge's axes, is linear and vanishes at the tangency.
Vec3 tangencyWeights(const FieldView& field, Id halfEdge, const EdgeValues& line)
{
  const auto height = [&](Id corner, Complex r)
  {
    return magnitude(field.q[field.surface.vertexAt(corner)]) * std::abs(r.real()) * r.imag() /
      dot(r, r);
  };
  const double from = height(halfEdge, line.from);
  const double to = height(next(halfEdge), line.to);
  const auto share = [&](double part) {
    return from + to > 0 ? std::clamp(part / (from + to), leastFraction, 1 - leastFraction) : 0.5;
  };
  Vec3 weights = Vec3::Zero();
  weights[halfEdge % 3] = share(to);
  weights[next(halfEdge) % 3] = share(from);
  return weights;
}

std::array<double, 3> leansOf(
  const FieldView& field, const SortedTriangle& sorted, Id triangle, const Vec3& zero)
{
  std::array<double, 3> leans{};
  for (int k = 0; k < 3; ++k)
  {
    if (sorted.border[2 * k] == 1)
    {
      leans[k] = (sorted.flipped ? -1 : 1) *
        leanAt(field, sorted.pattern, 3 * triangle + sorted.corners[k], zero);
    }
  }
  return leans;
}

Vec3 centroidOf(const FieldView& field, const TriangleSplit& plan, const SortedTriangle& sorted,
  Id triangle, int centre)
{
  Vec3 weights = Vec3::Zero();
  for (int i = 0; i < plan.partCount; ++i)
  {
    const auto& part = plan.parts[i];
    for (int k = 0; k < 3; ++k)
    {
      const int neighbour = part[(k + 1) % 3];
      if (part[k] == centre && neighbour % 2 == 0)
      {
        weights[sorted.corners[neighbour / 2]] += 1;
      }
      else if (part[k] == centre)
      {
        const int side = sorted.sides[neighbour / 2];
        weights += tangencyWeights(field, 3 * triangle + side, sorted.pattern.lines[side]);
      }
    }
  }
  return weights / weights.sum();
}

Vec3 positionOf(const Surface& surface, const Place& place)
{
  // From one corner, so that a model far from the origin keeps its digits.
  const Id first = 3 * place.triangle;
  const Vec3 origin = surface.positionAt(first);
  return origin +
    (place.weights[1] * (surface.positionAt(first + 1) - origin) +
      place.weights[2] * (surface.positionAt(first + 2) - origin));
}

} // namespace dlf
