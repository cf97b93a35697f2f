#pragma once

// What each of VTK's cell types is made of, in terms of its own points 0, 1, ...

#include "Core/Base/Types.h"

#include <array>
#include <vector>

namespace dlf::filters
{

struct CellShape
{
  /// Negative for a type that is not supported.
  int dimension = -1;
  /// 0 if that varies.
  int points = 0;
  /// The corners come first among the points. 0 if that varies.
  int corners = 0;
};

extern const std::array<CellShape, 256> cellShapes;

inline const CellShape& shapeOf(int type)
{
  return cellShapes[type];
}

/// How many of the points that a cell lists belong to its type.
inline Id usedPoints(int type, std::int64_t listed)
{
  const int points = shapeOf(type).points;
  return static_cast<Id>(points > 0 && points < listed ? points : listed);
}

using Polygons = std::vector<std::vector<Id>>;

/// The flat pieces of a 2D cell, through all of its nodes that lie on the surface.
Polygons polygonsOf(int type, Id points);

struct FaceShape
{
  int type;
  std::vector<Id> points;
};

/// The faces of a solid other than a polyhedron, facing outward.
std::vector<FaceShape> facesOf(int type, Id points);

/// How many of a 2D cell's points are corners.
Id cornerCount(int type, Id points);

} // namespace dlf::filters
