#include "Core/Joining/TriangleField.h"

namespace dlf
{

PlaneTriangle::PlaneTriangle(const Surface& surface, Id triangle)
{
  const Vec3 first = surface.vectorBetween(3 * triangle, 3 * triangle + 1);
  const Vec3 second = surface.vectorBetween(3 * triangle, 3 * triangle + 2);
  const double width = first.norm();
  corners_ = {0, width,
    width > 0 ? Complex(first.dot(second), first.cross(second).norm()) / width : second.norm()};
}

Complex PlaneTriangle::along(int side) const
{
  const Complex span = corners_[(side + 1) % 3] - corners_[side];
  const double length = magnitude(span);
  return length > 0 ? span / length : 1;
}

double PlaneTriangle::longestSide() const
{
  const Complex last = corners_[2] - corners_[1];
  return std::sqrt(
    std::max({dot(corners_[1], corners_[1]), dot(corners_[2], corners_[2]), dot(last, last)}));
}

Vec3 PlaneTriangle::weightsOf(Complex point) const
{
  const double third = point.imag() / corners_[2].imag();
  const double second = (point.real() - third * corners_[2].real()) / corners_[1].real();
  return {1 - second - third, second, third};
}

LanePart::LanePart(const Lanes& lanes, Id triangle, const PlaneTriangle& parent)
  : lanes_(lanes)
  , first_(3 * triangle)
{
  for (int k = 0; k < 3; ++k)
  {
    corners_[k] = parent.at(lanes.mesh().placeAlong(first_ + k, 0).weights);
  }
  size_ = std::max({magnitude(spanOf(0)), magnitude(spanOf(1)), magnitude(spanOf(2))});
  isNeedle_ =
    !parent.hasArea() || !(cross(spanOf(0), spanOf(1)) > 1e-8 * size_ * parent.longestSide());
}

std::pair<double, int> LanePart::reach(Complex point, Complex direction) const
{
  std::pair<double, int> nearest{2 * size_, 0};
  for (int side = 0; side < 3; ++side)
  {
    const double approach = cross(direction, spanOf(side));
    const double depth =
      std::max(cross(spanOf(side), point - corners_[side]), 1e-10 * size_ * size_);
    if (approach > 0 && depth < nearest.first * approach)
    {
      nearest = {depth / approach, side};
    }
  }
  return nearest;
}

Slot LanePart::slotNear(int side, Complex point, Complex start) const
{
  // A line that comes from afar keeps this share of an edge from a vertex. One that follows a line
  // of the mesh then has room to go straight past the vertex, between slots.
  constexpr double clearOfVertices = 1e-4;
  const Complex span = spanOf(side);
  const double length = magnitude(span);
  const double fraction = length > 0 ? dot(point - corners_[side], span) / dot(span, span) : 0.5;
  const double clear =
    magnitude(point - start) > 100 * clearOfVertices * length ? clearOfVertices : 0;
  const int slots = lanes_.slotsOn(first_ + side);
  return {first_ + side,
    std::min(static_cast<int>(std::clamp(fraction, clear, 1 - clear) * slots), slots - 1)};
}

EdgeValues valuesOfLines(const LaneMesh& mesh, Id surfaceHalfEdge)
{
  const Lines& lines = mesh.lines();
  const auto turned = [&](Complex value, Id corner)
  {
    const Id vertex = mesh.vertexAt(corner);
    if (!lines.boundaryVertices().contains(vertex))
    {
      return lines.eigenline() == Eigenline::Major ? value : -value;
    }
    const Complex turn =
      times(times(lines.at(vertex), lines.at(vertex)), std::conj(mesh.field().q[vertex]));
    return times(value, mesh.mirrored(corner) ? std::conj(turn) : turn) / magnitude(turn);
  };
  const EdgeValues q = valuesAlong(mesh.field(), surfaceHalfEdge);
  return {turned(q.from, surfaceHalfEdge), turned(q.to, next(surfaceHalfEdge))};
}

TriangleField::TriangleField(const LaneMesh& mesh, Id triangle)
  : PlaneTriangle(mesh.surface(), triangle)
{
  for (int k = 0; k < 3; ++k)
  {
    const EdgeValues q = valuesOfLines(mesh, 3 * triangle + k);
    const Complex axes = times(along(k), along(k));
    leaving_[k] = times(q.from, axes);
    arriving_[(k + 1) % 3] = times(q.to, axes);
  }
  const FieldView& field = mesh.field();
  if (!mesh.isLive(triangle) && hasArea() && twiceIndex(field, triangle) != 0)
  {
    const Vec3 zero = zeroWeights(field, triangle);
    residue_ = valueAt(at(zero));
    zero_ = zero;
  }
}

Complex TriangleField::valueAt(Complex point) const
{
  const Vec3 w = weightsOf(point);
  Complex value;
  for (int k = 0; k < 3; ++k)
  {
    const double ahead = std::max(w[(k + 1) % 3], 1e-300);
    const double behind = std::max(w[(k + 2) % 3], 1e-300);
    value += w[k] * (arriving_[k] + ahead / (ahead + behind) * (leaving_[k] - arriving_[k]));
  }
  // The residue is taken off in full at the point, and not at all on the edges.
  return zero_.minCoeff() > 0 ? value - std::max(w.cwiseQuotient(zero_).minCoeff(), 0.0) * residue_
                              : value;
}

Complex TriangleField::directionAt(Complex point, Complex heading) const
{
  const Complex line = lineOf(valueAt(point), Eigenline::Major);
  const double size = magnitude(line);
  return size > 0 && std::isfinite(size) ? line / (dot(line, heading) < 0 ? -size : size) : heading;
}

} // namespace dlf
