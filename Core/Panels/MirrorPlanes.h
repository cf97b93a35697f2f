#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Field/TangentField.h"

#include <optional>

namespace dlf
{

using MirrorPlane = Eigen::Hyperplane<double, 3>;

/// Whether a point lies in a plane, to within what a file keeps of a model of this size.
inline bool liesIn(const MirrorPlane& plane, const Vec3& point, double size)
{
  return plane.absDistance(point) <= 1e-6 * size;
}

inline Vec3 reflected(const MirrorPlane& plane, const Vec3& point)
{
  return point - 2 * plane.signedDistance(point) * plane.normal();
}

/// A plane that takes each vertex to a vertex with the mirrored tensor, and each of the points to
/// one of them. It stands at right angles to the planes at which the surface has been cut.
std::optional<MirrorPlane> findMirror(
  const FieldView& field, const std::vector<Vec3>& points, const std::vector<MirrorPlane>& cuts);

} // namespace dlf
