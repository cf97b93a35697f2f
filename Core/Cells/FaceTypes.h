#pragma once

// The flat pieces of the 2D cells of finite elements, in terms of a cell's own points 0, 1, ...

#include "Core/Base/Types.h"

#include <vector>

namespace dlf
{

/// The numbers, and the order of each type's points, are VTK's. Corners come first.
enum class FaceType : std::uint8_t
{
  None = 0,
  Triangle = 5,
  TriangleStrip = 6,
  Polygon = 7,
  Pixel = 8,
  Quad = 9,
  QuadraticTriangle = 22,
  QuadraticQuad = 23,
  BiquadraticQuad = 28,
  QuadraticLinearQuad = 30,
  BiquadraticTriangle = 34,
  QuadraticPolygon = 36
};

struct FaceSize
{
  /// Both are 0 for a number that is no FaceType.
  Id points, corners;
};

/// What a face of that type uses of the points that it lists.
FaceSize sizeOfFace(FaceType type, Id listed);

using FacePieces = std::vector<std::vector<Id>>;

/// Polygons through all of its points, wound as it is.
FacePieces piecesOfFace(FaceType type, Id listed);

} // namespace dlf
