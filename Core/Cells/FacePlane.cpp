#include "Core/Cells/FacePlane.h"

#include "Core/Repair/EdgeChains.h"

#include <algorithm>
#include <map>

namespace dlf
{
namespace
{

/// Bounds the work, which grows with its square.
constexpr Id mostArrows = 1024;

/// Splits each arrow at the starts of others that lie on it.
std::vector<Arrow> splitAtEachOther(const Points& points, const std::vector<Arrow>& arrows)
{
  std::vector<Arrow> parts;
  for (const auto& [from, to] : arrows)
  {
    const Vec3 chord = points[to] - points[from];
    const double slack = 10 * roundingAlong(points[from], points[to]);
    std::map<double, Id> stops = {{1.0, to}};
    for (const Arrow& other : arrows)
    {
      const Vec3 offset = points[other.first] - points[from];
      const double t = offset.dot(chord) / chord.squaredNorm();
      if (other.first != to && t > 0 && t < 1 && (offset - t * chord).norm() <= slack)
      {
        stops.emplace(t, other.first);
      }
    }
    Id at = from;
    for (const auto& stop : stops)
    {
      parts.emplace_back(std::exchange(at, stop.second), stop.second);
    }
  }
  return parts;
}

} // namespace

FacePlane planeOf(const Points& points, const Id* corners, Id size)
{
  FacePlane plane{Vec3::Zero(), Vec3::Zero(), 0, 0, 0};
  for (Id k = 0; k < size; ++k)
  {
    plane.centre += points[corners[k]] / size;
  }
  for (Id k = 0; k < size; ++k)
  {
    const Vec3 spoke = points[corners[k]] - plane.centre;
    plane.normal += spoke.cross(points[corners[(k + 1) % size]] - plane.centre);
    plane.diameter = std::max(plane.diameter, 2 * spoke.norm());
  }
  plane.area = plane.normal.norm() / 2;
  plane.normal.normalize();
  for (Id k = 0; k < size; ++k)
  {
    plane.warp = std::max(plane.warp, std::abs(plane.heightOf(points[corners[k]])));
  }
  return plane;
}

bool isOver(const Points& points, const Id* corners, Id size, const Vec3& normal, const Vec3& point,
  double margin)
{
  const Vec3 x = normal.unitOrthogonal();
  const Vec3 y = normal.cross(x);
  const auto flat = [&](Id k)
  {
    const Vec3 offset = points[corners[k]] - point;
    return Complex(offset.dot(x), offset.dot(y));
  };
  // Counts the sides that cross the positive x axis.
  bool inside = false;
  Complex a = flat(size - 1);
  for (Id k = 0; k < size; ++k)
  {
    const Complex b = flat(k);
    const Complex side = b - a;
    if (margin > 0 &&
      magnitude(a + std::clamp(-dot(a, side) / dot(side, side), 0.0, 1.0) * side) <= margin)
    {
      return true;
    }
    inside ^= (a.imag() > 0) != (b.imag() > 0) && (cross(a, b) > 0) == (side.imag() > 0);
    a = b;
  }
  return inside;
}

void cancelOpposed(std::vector<Arrow>& arrows)
{
  std::vector<Arrow> reversed = arrows;
  for (Arrow& arrow : reversed)
  {
    std::swap(arrow.first, arrow.second);
  }
  std::sort(arrows.begin(), arrows.end());
  std::sort(reversed.begin(), reversed.end());
  std::vector<Arrow> left;
  std::set_difference(
    arrows.begin(), arrows.end(), reversed.begin(), reversed.end(), std::back_inserter(left));
  arrows = std::move(left);
}

std::optional<std::vector<std::vector<Id>>> polygonsLeftOf(
  const Points& points, const std::vector<Arrow>& arrows, const Vec3& normal)
{
  if (count(arrows) > mostArrows)
  {
    return {};
  }
  std::vector<Arrow> left = splitAtEachOther(points, arrows);
  cancelOpposed(left);
  // The leftmost turn parts two polygons that touch at a corner.
  const auto after = [&](const Arrow& arrow)
  {
    const Vec3 in = points[arrow.second] - points[arrow.first];
    const auto turn = [&](const Arrow& onward)
    {
      const Vec3 out = points[onward.second] - points[onward.first];
      return std::atan2(in.cross(out).dot(normal), in.dot(out));
    };
    Id best = noId;
    for (Id i = 0; i < count(left); ++i)
    {
      const bool follows = left[i].first == arrow.second;
      best = follows && (best == noId || turn(left[i]) > turn(left[best])) ? i : best;
    }
    return best;
  };

  std::vector<std::vector<Id>> polygons;
  std::vector<bool> taken(left.size(), false);
  for (Id start = 0; start < count(left); ++start)
  {
    if (taken[start])
    {
      continue;
    }
    std::vector<Id>& polygon = polygons.emplace_back();
    Id at = start;
    for (; at != noId && !taken[at]; at = after(left[at]))
    {
      taken[at] = true;
      polygon.push_back(left[at].first);
    }
    if (at != start || !(planeOf(points, polygon.data(), count(polygon)).normal.dot(normal) > 0.5))
    {
      return {};
    }
    // Its triangles then do not depend on how the points are numbered.
    std::rotate(polygon.begin(),
      std::min_element(
        polygon.begin(), polygon.end(), [&](Id a, Id b) { return precedes(points[a], points[b]); }),
      polygon.end());
  }
  return polygons;
}

} // namespace dlf
