#pragma once

// A discrete line field as a data set holds it: points, polygons and lines.

#include "Core/Base/Buffer.h"
#include "Core/Base/Vector.h"
#include "Core/Complex/Caps.h"

#include <functional>

namespace dlf
{

struct PolygonField
{
  /// The vertices of K.
  Buffer<Vec3> points;
  /// Its faces. Polygon f has the corners from offsets[f] to offsets[f + 1].
  Buffer<Id> offsets = Buffer<Id>(1, 0);
  Buffer<Id> corners;
  /// The matching: each matched vertex, and the other end of its edge.
  Buffer<std::array<Id, 2>> pairs;
  /// As in OpenLineField.
  std::vector<Id> exits;

  /// Per polygon: where it is shown if critical, and the apex of the fan that measures it.
  Buffer<Vec3> centres;
  /// Per point: the eigenvalue, or the scalar. May be empty.
  Buffer<double> values;

  Id polygonCount() const { return count(offsets) - 1; }
  /// The mean of a polygon's corners.
  Vec3 centroid(Id polygon) const;
};

/// What an error message calls each polygon and each pair: "cell" and a number.
struct CellNumbers
{
  std::function<std::int64_t(Id)> ofPolygon = [](Id polygon) { return polygon; };
  std::function<std::int64_t(Id)> ofPair = [](Id pair) { return pair; };
};

/// Glues the polygons along the pairs of points that they share. Polygons become the faces and
/// corners the sides, under the same numbers. The points that they use become the vertices, and
/// `vertexPoints` gets the way back. All points named must exist.
///
/// Throws InputError, naming the cell or point, unless this is a line field on a surface.
OpenLineField gluePolygons(
  const PolygonField& polygons, std::vector<Id>& vertexPoints, const CellNumbers& numbers = {});

/// Per polygon, its index. The polygons must be valid.
Buffer<float> polygonIndices(const PolygonField& polygons);

} // namespace dlf
