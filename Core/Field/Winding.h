#pragma once

// Where the piecewise-linear field is degenerate. Everything here is decided from signs that the
// two triangles of an edge compute alike, so rounding can neither lose a point nor double it.

#include "Core/Field/TangentField.h"

#include <vector>

namespace dlf
{

/// q at the two ends of a half-edge, in axes along the edge and to its left (into its triangle).
/// This is the transport: q is linear between them, and the major line is tangent to the edge where
/// q is real and positive.
struct EdgeValues
{
  Complex from, to;
};

EdgeValues valuesAlong(const FieldView& field, Id halfEdge);

/// The same in axes of no meaning, for sizes and the angle between the two. In the XY plane, where
/// most data lie, nothing needs to be turned.
inline EdgeValues valuesInOneFrame(const FieldView& field, Id halfEdge)
{
  const Frames& frames = field.frames;
  const Id from = field.surface.vertexAt(halfEdge);
  const Id to = field.surface.vertexAt(next(halfEdge));
  const std::uint8_t flags = frames.flags[halfEdge];
  return frames.tilts[from].isNone() && frames.tilts[to].isNone() &&
      (flags & Frames::Unfolded) == 0 && frames.flags[next(halfEdge)] == flags
    ? EdgeValues{field.q[from], field.q[to]}
    : valuesAlong(field, halfEdge);
}

/// A direction of the eigenline of q, of any length.
inline Complex lineOf(Complex q, Eigenline eigenline)
{
  const double size = magnitude(q);
  const Complex major =
    q.real() >= 0 ? Complex(size + q.real(), q.imag()) : Complex(q.imag(), size - q.real());
  return eigenline == Eigenline::Major ? major : Complex(-major.imag(), major.real());
}

/// How the lines meet the border of a triangle.
struct Pattern
{
  /// Per half-edge, the line at both ends: in axes along the edge and to its left, pointing left.
  std::array<EdgeValues, 3> lines;
  /// Per corner, 1 if a half-line leaves the vertex into the triangle, else 0.
  std::array<int, 3> prongs;

  /// The line turns the short way between the ends. Returns 1 if it then touches the edge from
  /// inside the triangle, -1 if from outside, and 0 if it crosses the edge all along.
  int tangency(int side) const
  {
    const EdgeValues& line = lines[side];
    return dot(line.from, line.to) < 0 ? (line.from.real() < 0 ? 1 : -1) : 0;
  }

  int twiceIndex() const
  {
    return prongs[0] + prongs[1] + prongs[2] + tangency(0) + tangency(1) + tangency(2) - 1;
  }
};

/// `lines` holds a direction at each corner, in its vertex's frame.
inline Pattern patternOf(
  const Surface& surface, const Frames& frames, Id triangle, const std::array<Complex, 3>& lines)
{
  Pattern pattern;
  for (int k = 0; k < 3; ++k)
  {
    const Id corner = 3 * triangle + k;
    const auto edges = frames.edgesAt(surface, corner);
    const Complex out = times(lines[k], std::conj(edges[0]));
    const Complex in = times(lines[k], std::conj(edges[1]));
    // Sides are taken in the vertex's frame, so that a tie falls the same way in both triangles.
    const auto onLeft = [](Complex r) { return (r.imag() != 0 ? r.imag() : r.real()) > 0; };
    const auto leftward = [&](Complex r)
    {
      return Complex(
        onLeft(r) != frames.mirrored(corner) ? r.real() : -r.real(), std::abs(r.imag()));
    };
    pattern.prongs[k] = onLeft(out) != onLeft(in) ? 1 : 0;
    pattern.lines[k].from = leftward(out);
    pattern.lines[(k + 2) % 3].to = leftward(in);
  }
  return pattern;
}

inline Pattern patternOf(const FieldView& field, Id triangle, Eigenline eigenline)
{
  const Id* v = &field.surface.corners[3 * triangle];
  return patternOf(field.surface, field.frames, triangle,
    {lineOf(field.q[v[0]], eigenline), lineOf(field.q[v[1]], eigenline),
      lineOf(field.q[v[2]], eigenline)});
}

/// Twice the index of a triangle: 1 for a wedge, -1 for a trisector, 0 for none. Other values occur
/// only where a single triangle holds much of the surface's curvature.
int twiceIndex(const FieldView& field, Id triangle);

struct DegeneratePoint
{
  Id triangle;
  int twiceIndex;
  /// The zero of q, as weights of the triangle's corners.
  Vec3 weights;
};

/// Where q vanishes in a triangle with a non-zero index.
Vec3 zeroWeights(const FieldView& field, Id triangle);

/// In the order of their triangles.
std::vector<DegeneratePoint> findDegeneratePoints(const FieldView& field);

} // namespace dlf
