#pragma once

// Internal to Core; see docs/architecture.md.
//
// Inside a solid with hanging nodes, the face of a coarse cell and the finer faces that lie on it
// have no equals, so all look like a part of the outside.

#include "Core/Mesh/Soup.h"

#include <functional>
#include <vector>

namespace dlf
{

/// Faces of solids by their corners, in either winding. A face without corners is passed over.
struct FaceList
{
  Buffer<Id> offsets{0};
  Buffer<Id> corners;

  Id size() const { return count(offsets) - 1; }
};

/// Faces that touch from opposite sides, and so are inside the solid.
struct Cover
{
  Id coarse;
  std::vector<Id> fine;
  /// What stays outside of the coarse face where cells are missing, as polygons wound like it.
  std::vector<std::vector<Id>> rest;
};

struct Covers
{
  std::vector<Cover> found;
  /// Coarse faces with finer ones on them whose corners miss their own. That may be a crack.
  Id misfits = 0;
};

/// Finds the faces that smaller ones cover, starting from a corner that they share.
/// `centreOf(face)` is the centre of its solid, and is called from this thread. No face is in two
/// covers.
Covers findCovers(
  const Points& points, FaceList faces, bool mergePoints, const std::function<Vec3(Id)>& centreOf);

/// True if a triangle from `first` on and an earlier one share a corner and lie on one another as
/// nearly as the faces of a cover may. So do those at a knife edge.
bool overlapsEarlierTriangles(const Soup& soup, Id first);

} // namespace dlf
