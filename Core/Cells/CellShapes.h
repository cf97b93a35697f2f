#pragma once

// Internal to Core; see docs/architecture.md.
//
// What each of VTK's cell types is made of, in terms of its own points 0, 1, ...

#include "Core/Cells/FaceTypes.h"

#include <array>
#include <cstdint>
#include <vector>

namespace dlf
{

/// VTK's numbers.
namespace cell_type
{
constexpr int emptyCell = 0, vertex = 1, polyVertex = 2, line = 3, polyLine = 4, triangle = 5,
              triangleStrip = 6, polygon = 7, pixel = 8, quad = 9, tetra = 10, voxel = 11,
              hexahedron = 12, wedge = 13, pyramid = 14, pentagonalPrism = 15, hexagonalPrism = 16,
              quadraticEdge = 21, quadraticTriangle = 22, quadraticQuad = 23, quadraticTetra = 24,
              quadraticHexahedron = 25, quadraticWedge = 26, quadraticPyramid = 27,
              biquadraticQuad = 28, triquadraticHexahedron = 29, quadraticLinearQuad = 30,
              quadraticLinearWedge = 31, biquadraticQuadraticWedge = 32,
              biquadraticQuadraticHexahedron = 33, biquadraticTriangle = 34, cubicLine = 35,
              quadraticPolygon = 36, triquadraticPyramid = 37, polyhedron = 42, lagrangeCurve = 68,
              lagrangeTriangle = 69, lagrangeQuadrilateral = 70, lagrangeTetrahedron = 71,
              lagrangeHexahedron = 72, lagrangeWedge = 73, bezierCurve = 75, bezierTriangle = 76,
              bezierQuadrilateral = 77, bezierTetrahedron = 78, bezierHexahedron = 79,
              bezierWedge = 80;
}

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

/// The degrees of a Lagrange cell, as stated or else from its number of points. 0 if none fit.
std::array<int, 3> degreesOfCell(int type, Id points, const Degrees& stated);

/// The flat pieces of a 2D cell, through all of its nodes that lie on the surface.
FacePieces piecesOfCell(int type, Id points, const Degrees& degrees);

/// How many of a cell's points are corners.
Id cornerCount(int type, Id points);

} // namespace dlf
