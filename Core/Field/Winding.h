#pragma once

// Where the piecewise-linear field is degenerate. Everything here is decided from signs that the two
// triangles of an edge compute alike, so rounding can neither lose a point nor double it.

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

/// In the order of their triangles.
std::vector<DegeneratePoint> findDegeneratePoints(const FieldView& field);

} // namespace dlf
