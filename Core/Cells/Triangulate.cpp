#include "Core/Cells/Triangulate.h"

#include "Core/Base/Error.h"

#include <algorithm>
#include <string>
#include <vector>

namespace dlf
{
namespace
{

/// Corners that turn by less than this are straight: single precision cannot tell more.
constexpr double straight = 1e-6;
constexpr std::int64_t maxEarTests = 500'000'000;

void splitQuad(const Points& points, const Id* quad, Id* corners)
{
  const Vec3 origin = points[quad[0]];
  const Vec3 b = points[quad[1]] - origin;
  const Vec3 c = points[quad[2]] - origin;
  const Vec3 d = points[quad[3]] - origin;
  const bool folds = b.cross(c).dot(c.cross(d)) <= 0 && b.cross(d).dot((c - b).cross(d - b)) > 0;
  const int first = folds ? 1 : 0;
  corners[0] = corners[3] = quad[first];
  corners[1] = quad[first + 1];
  corners[2] = corners[4] = quad[first + 2];
  corners[5] = quad[(first + 3) % 4];
}

/// The polygon in its mean plane, running counter-clockwise.
std::vector<Complex> flatten(const Points& points, const Id* polygon, Id size)
{
  const Vec3 origin = points[polygon[0]];
  Vec3 normal = Vec3::Zero();
  for (Id i = 2; i < size; ++i)
  {
    normal += (points[polygon[i - 1]] - origin).cross(points[polygon[i]] - origin);
  }
  normal = normal.squaredNorm() > 0 ? normal.normalized() : Vec3::UnitZ();
  const Vec3 x = normal.unitOrthogonal();
  const Vec3 y = normal.cross(x);
  std::vector<Complex> flat(size);
  for (Id i = 0; i < size; ++i)
  {
    const Vec3 offset = points[polygon[i]] - origin;
    flat[i] = {offset.dot(x), offset.dot(y)};
  }
  return flat;
}

bool turnsLeft(Complex a, Complex b, Complex c)
{
  return cross(b - a, c - b) > straight * magnitude(b - a) * magnitude(c - b);
}

/// True if p lies in the triangle or on its sides, and is none of its corners.
bool blocks(Complex p, Complex a, Complex b, Complex c)
{
  return cross(b - a, p - a) >= 0 && cross(c - b, p - b) >= 0 && !turnsLeft(a, c, p) && p != a &&
    p != b && p != c;
}

void clipEars(const std::vector<Complex>& flat, const Id* polygon, Id* corners)
{
  const Id size = count(flat);
  std::vector<Id> before(size);
  std::vector<Id> after(size);
  // Only a corner that is not convex can block an ear, and clipping never makes a new one.
  std::vector<Id> blockers;
  for (Id i = 0; i < size; ++i)
  {
    before[i] = (i + size - 1) % size;
    after[i] = (i + 1) % size;
    if (!turnsLeft(flat[before[i]], flat[i], flat[after[i]]))
    {
      blockers.push_back(i);
    }
  }

  std::int64_t tests = 0;
  Id misses = 0;
  for (Id left = size, tip = 1; left > 2;)
  {
    const Id a = before[tip];
    const Id c = after[tip];
    const auto blocksEar = [&](Id i)
    { return after[i] != noId && blocks(flat[i], flat[a], flat[tip], flat[c]); };
    tests += count(blockers) + 1;
    if (tests > maxEarTests)
    {
      throw LimitError("A concave polygon with " + std::to_string(size) +
        " corners is too large to split. Triangulate the mesh first.");
    }
    // A polygon that crosses itself may have no ear: after a full round, any corner will do.
    if (left > 3 && misses < left &&
      (!turnsLeft(flat[a], flat[tip], flat[c]) ||
        std::any_of(blockers.begin(), blockers.end(), blocksEar)))
    {
      ++misses;
      tip = c;
      continue;
    }
    for (const Id corner : {a, tip, c})
    {
      *corners++ = polygon[corner];
    }
    after[a] = c;
    before[c] = a;
    after[tip] = noId;
    --left;
    misses = 0;
    // Skipping a corner goes round the polygon, which gives fewer slivers than a fan.
    tip = after[c];
  }
}

} // namespace

void triangulatePolygon(const Points& points, const Id* polygon, Id size, Id* corners)
{
  if (size == 3)
  {
    std::copy_n(polygon, 3, corners);
  }
  else if (size == 4)
  {
    splitQuad(points, polygon, corners);
  }
  else
  {
    clipEars(flatten(points, polygon, size), polygon, corners);
  }
}

} // namespace dlf
