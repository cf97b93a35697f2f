#pragma once

// Internal to Core; see docs/architecture.md.
//
// A line has no sign, but ParaView interpolates vectors as they are, and two opposed ones make a
// false sink between them. Here each triangle takes its signs from a neighbour. Round a wedge or a
// trisector they cannot all agree, so a *seam* leads away from it, across which the signs flip.

#include "Core/Field/TangentField.h"

namespace dlf
{

/// The triangles of a surface over more points: its vertices, and then copies of some.
struct SignedMesh
{
  /// Per point: the vertex whose values it has, and its place.
  Buffer<Id> vertices;
  Buffer<Vec3> positions;
  /// Per point. Bit 0 reverses the major direction, and bit 1 the minor one.
  Buffer<std::uint8_t> reversals;
  /// Per triangle: its three points, and the triangle of the surface that it lies in.
  Buffer<Id> corners, parents;
};

/// The surface as it is.
SignedMesh withAnySigns(const Surface& surface);

/// Only a triangle that touches one with a degenerate point then holds opposed directions. Where
/// the surface folds sharply, no signs may achieve that. Such a triangle is cut into six, and each
/// part has the values of the nearest corner.
SignedMesh withAgreeingSigns(const FieldView& field);

} // namespace dlf
