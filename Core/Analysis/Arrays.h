#pragma once

// A mesh and a field from plain arrays, for an Analysis. The results own their arrays. To read
// large arrays in place, fill a Soup and Samples yourself.

#include "Core/Field/Samples.h"
#include "Core/Mesh/Soup.h"

#include <string>
#include <vector>

namespace dlf
{

/// `xyz` has three coordinates for each point, and `corners` the points of each cell in turn: 3 for
/// triangles, 4 for quads. Throws InputError if a size or an index does not fit.
Soup meshOf(std::vector<double> xyz, const std::vector<Id>& corners, int cornersPerCell = 3);

/// A flat image whose point (column, row) has the number column + columns · row, and lies at
/// origin + (column · spacingX, row · spacingY, 0). Its cells are split as those of a vtkImageData.
Soup imageOf(
  Id columns, Id rows, double spacingX = 1, double spacingY = 1, const Vec3& origin = Vec3::Zero());

/// Lines in the XY plane, by their angles from X toward Y. `scale` turns those into radians.
Samples anglesOf(
  std::vector<double> angles, double scale = 1, Location location = Location::Points);

/// `components` names the values of each point or cell in turn, in global axes: "XX YY XY" for
/// plane stress, or "X Y Z" for a direction. Those left out are 0, but "XX XY" alone is traceless.
/// A `_` skips a value. Throws InputError if the names or the size do not fit.
Samples fieldOf(std::vector<double> values, const std::string& components = "XX YY ZZ XY YZ XZ",
  Location location = Location::Points);

} // namespace dlf
