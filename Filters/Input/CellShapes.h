#pragma once

// What each of VTK's cell types is made of, in terms of its own points 0, 1, ...

#include "Core/Cells/FaceTypes.h"

#include <array>
#include <cstdint>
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

/// Of a Lagrange cell along its own axes. All 0 if they are not stated, and so are equal.
using Degrees = std::array<std::uint8_t, 3>;

/// True for the types whose degree may differ between axes.
bool takesDegrees(int type);

/// Whether a cell of such a type and of these degrees has so many points.
bool fitsDegrees(int type, Id points, const Degrees& degrees);

/// True for a cell with points other than corners that are not read: the control points of a Bézier
/// cell, or the nodes of a Lagrange cell whose degrees cannot be told.
bool hasUnplacedNodes(int type, Id points, const Degrees& degrees);

using Polygons = FacePieces;

/// The flat pieces of a 2D cell, through all of its nodes that lie on the surface.
Polygons polygonsOf(int type, Id points, const Degrees& degrees);

struct FaceShape
{
  int type;
  Degrees degrees;
  std::vector<Id> points;
};

/// The faces of a solid other than a polyhedron, facing outward.
std::vector<FaceShape> facesOf(int type, Id points, const Degrees& degrees);

/// How many of a cell's points are corners.
Id cornerCount(int type, Id points);

} // namespace dlf::filters
