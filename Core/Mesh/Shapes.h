#pragma once

// Generated surfaces. Flat ones lie in z = 0 and face +z; closed ones face outward.

#include "Core/Mesh/Soup.h"

#include <cstdint>
#include <functional>

namespace dlf
{

/// One of `count` shares of a shape's triangles. Its points are those of the whole, to the bit.
struct Piece
{
  Id index = 0;
  Id count = 1;
};

/// Rows of points, joined by quads that are split in two.
struct Lattice
{
  /// In points.
  Id columns = 2, rows = 2;
  std::function<Vec3(Id column, Id row)> position;
  /// Joins the last column, or row, to the first.
  bool closedColumns = false, closedRows = false;
  /// True for a quad whose diagonal does not start at its first corner. Unset, none is.
  std::function<bool(Id column, Id row)> flipped = {};
};

/// Makes only the rows that the piece needs. Throws LimitError past maxTriangles.
Soup triangulate(const Lattice& lattice, Piece piece = {});

/// The square [-1, 1]², with 2 (pointsPerSide - 1)² triangles.
Soup squareGrid(Id pointsPerSide, Piece piece = {});

/// The same with random diagonals, and inner points moved by up to 0.24 cells along each axis.
Soup irregularGrid(Id pointsPerSide, std::uint64_t seed, Piece piece = {});

/// A ring with `around` points on each circle, and cells that are nearly square.
Soup annulus(double innerRadius, double outerRadius, Id around);

/// A square with a round hole at the origin. `around` is rounded up to a multiple of 8.
Soup plateWithHole(double holeRadius, double halfWidth, Id around, Piece piece = {});

/// An icosahedron with each edge cut in `frequency` parts, which gives 20 frequency² triangles.
Soup ellipsoid(const Vec3& radii, Id frequency, Piece piece = {});

inline Soup sphere(Id frequency)
{
  return ellipsoid(Vec3::Ones(), frequency);
}

/// A tube round the z axis, with 2 · around · across triangles.
Soup torus(double ringRadius, double tubeRadius, Id around, Id across, Piece piece = {});

} // namespace dlf
