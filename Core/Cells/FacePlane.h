#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Mesh/Soup.h"

#include <optional>
#include <vector>

namespace dlf
{

/// The mean plane of a polygon.
struct FacePlane
{
  Vec3 centre;
  /// Of unit length, and by the winding; zero if there is no area.
  Vec3 normal;
  double area;
  /// Twice the distance from the centre to the farthest corner.
  double diameter;
  /// The farthest that a corner is from the plane.
  double warp;

  double heightOf(const Vec3& point) const { return (point - centre).dot(normal); }
};

FacePlane planeOf(const Points& points, const Id* corners, Id size);

/// Whether a point, seen along the normal, is inside the polygon or within `margin` of its rim.
bool isOver(const Points& points, const Id* corners, Id size, const Vec3& normal, const Vec3& point,
  double margin);

/// From one point to another.
using Arrow = std::pair<Id, Id>;

/// Takes out the pairs of arrows that run opposite ways between the same points.
void cancelOpposed(std::vector<Arrow>& arrows);

/// The polygons that some arrows in a plane have on their left. Arrows may run back along a part of
/// another. Nothing if they enclose no simple polygons.
std::optional<std::vector<std::vector<Id>>> polygonsLeftOf(
  const Points& points, const std::vector<Arrow>& arrows, const Vec3& normal);

} // namespace dlf
