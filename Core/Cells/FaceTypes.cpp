#include "Core/Cells/FaceTypes.h"

#include <numeric>

namespace dlf
{
namespace
{

FacePieces wholePolygon(Id points)
{
  FacePieces polygons(points < 3 ? 0 : 1, std::vector<Id>(points));
  for (auto& polygon : polygons)
  {
    std::iota(polygon.begin(), polygon.end(), 0);
  }
  return polygons;
}

FacePieces strip(Id points)
{
  FacePieces polygons;
  for (Id i = 0; i + 2 < points; ++i)
  {
    polygons.push_back({i + i % 2, i + 1 - i % 2, i + 2});
  }
  return polygons;
}

FacePieces quadraticPolygon(Id points)
{
  FacePieces polygons = wholePolygon(points / 2 * 2);
  for (auto& polygon : polygons)
  {
    for (Id& i : polygon)
    {
      i = i / 2 + i % 2 * (points / 2);
    }
  }
  return polygons;
}

} // namespace

FaceSize sizeOfFace(FaceType type, Id listed)
{
  switch (type)
  {
    case FaceType::Triangle:
      return {3, 3};
    case FaceType::Pixel:
    case FaceType::Quad:
      return {4, 4};
    case FaceType::TriangleStrip:
    case FaceType::Polygon:
      return {listed, listed};
    case FaceType::QuadraticTriangle:
      return {6, 3};
    case FaceType::BiquadraticTriangle:
      return {7, 3};
    case FaceType::QuadraticLinearQuad:
      return {6, 4};
    case FaceType::QuadraticQuad:
      return {8, 4};
    case FaceType::BiquadraticQuad:
      return {9, 4};
    case FaceType::QuadraticPolygon:
      return {listed / 2 * 2, listed / 2};
    default:
      return {0, 0};
  }
}

FacePieces piecesOfFace(FaceType type, Id listed)
{
  switch (type)
  {
    case FaceType::Pixel:
      return {{0, 1, 3, 2}};
    case FaceType::TriangleStrip:
      return strip(listed);
    case FaceType::QuadraticTriangle:
      return {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {3, 4, 5}};
    case FaceType::BiquadraticTriangle:
      return {{0, 3, 6}, {3, 1, 6}, {1, 4, 6}, {4, 2, 6}, {2, 5, 6}, {5, 0, 6}};
    case FaceType::QuadraticLinearQuad:
      return {{0, 4, 5, 3}, {4, 1, 2, 5}};
    case FaceType::QuadraticQuad:
      return {{0, 4, 7}, {4, 1, 5}, {5, 2, 6}, {6, 3, 7}, {4, 5, 6, 7}};
    case FaceType::BiquadraticQuad:
      return {{0, 4, 8, 7}, {4, 1, 5, 8}, {8, 5, 2, 6}, {7, 8, 6, 3}};
    case FaceType::QuadraticPolygon:
      return quadraticPolygon(listed);
    default:
      return wholePolygon(sizeOfFace(type, listed).corners);
  }
}

} // namespace dlf
