#pragma once

// Internal to Core; see docs/architecture.md.
//
// A surface that has been cut into regions, as it comes back from a file or from other filters. It
// may be any part of the original, and is not repaired: triangles are neighbours if they share two
// points. So a crease that was cut stays cut, and is no border.

#include "Core/Mesh/Soup.h"

#include <functional>
#include <vector>

namespace dlf
{

struct RegionBorder
{
  /// The lower one first.
  std::array<Id, 2> regions;
  double length;
};

/// The piece of a partitioned surface that a point is in. Null if there is only one.
using PieceOfPoint = std::function<Id(Id)>;

struct RegionSoup
{
  Soup soup;
  /// Per triangle, from 0 to before `regionCount`.
  Buffer<Id> regions;
  Id regionCount = 0;

  Vec3 positionAt(Id corner) const { return soup.points[soup.corners[corner]]; }
  /// Its length is the triangle's area.
  Vec3 areaVector(Id triangle) const
  {
    const Vec3 first = positionAt(3 * triangle);
    return 0.5 * (positionAt(3 * triangle + 1) - first).cross(positionAt(3 * triangle + 2) - first);
  }
};

/// Makes the triangles on both sides of a seam between pieces share their points.
void closeSeams(RegionSoup& mesh, const PieceOfPoint& pieceOf);

/// One for each pair of regions that share an edge, in ascending order.
std::vector<RegionBorder> findBorders(const RegionSoup& mesh);

/// Of unit length and either sign, or zero. Each triangle counts by its angle at the point, so that
/// it does not matter how the triangles were cut.
Buffer<Vec3> pointNormals(const RegionSoup& mesh);

} // namespace dlf
