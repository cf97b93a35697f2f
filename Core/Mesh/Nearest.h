#pragma once

#include "Core/Mesh/Numbering.h"

namespace dlf
{

double squaredDistanceToSegment(const Vec3& point, const Vec3& from, const Vec3& to);

/// Finds the triangle nearest to a point. The surface must outlive it.
class NearestTriangle
{
public:
  explicit NearestTriangle(const Surface& surface);

  Id operator()(const Vec3& point) const;

private:
  const Surface& surface_;
  /// A binary heap of boxes. Its leaves hold runs of triangles, which lie close on a Surface.
  std::vector<Box> boxes_;
  Id firstLeaf_ = 1;
};

} // namespace dlf
