#pragma once

// A flat image in a periodic box, as a surface without seams: a flat torus, or a cylinder.
//
// With values on points, n columns of spacing h have the period n·h, and a strip of cells is added
// between the last and the first. With values on cells, the last column of points is the first.
//
// Noise removal breaks its ties by position. So the surface gets coordinates of its own, which
// start at a column and a row that the values choose; a rolled image then gives the same result.
//
// Such a surface serves for smoothing, for degenerate points and their robustness, and for tracks.
// It does not serve for lanes, which take a triangle's shape from the positions of its corners.

#include "Core/Field/TangentField.h"

#include <string>

namespace dlf
{

/// Whether the box repeats along X, Y and Z. The switch of the axis across the image is ignored.
using PeriodicAxes = std::array<bool, 3>;

inline bool isPeriodic(const PeriodicAxes& axes)
{
  return axes[0] || axes[1] || axes[2];
}

/// As projectField. The soup's triangles must be halves of the cells of one evenly spaced grid
/// along two of the axes, and cells may be missing. Throws InputError otherwise. Warns if the
/// values do not look periodic.
TangentField projectPeriodicField(Soup soup, const Samples& samples, const PeriodicAxes& axes,
  std::vector<std::string>& warnings, const Progress& progress = {});

/// A point of a triangle, by the weights of its corners, in the surface's coordinates.
inline Vec3 surfacePosition(const Surface& surface, Id triangle, const Vec3& weights)
{
  const Id first = 3 * triangle;
  return surface.positionAt(first) + weights[1] * surface.vectorBetween(first, first + 1) +
    weights[2] * surface.vectorBetween(first, first + 2);
}

/// The same in the input's.
inline Vec3 inputPosition(const Surface& surface, Id triangle, const Vec3& weights)
{
  return surface.box.toInput(surfacePosition(surface, triangle, weights));
}

} // namespace dlf
