#pragma once

// Steps of buildSurface that choose and order vertices and triangles. They keep the way back to the
// input, and ignore the twins.

#include "Core/Mesh/Surface.h"

#include <Eigen/Geometry>

#include <vector>

namespace dlf
{

/// The lowest and the highest of some ids, of which none is negative.
std::pair<Id, Id> rangeOf(const Id* ids, Id size);

using Box = Eigen::AlignedBox3d;

/// The bounds of the finite points, for each block of a parallel pass.
std::vector<Box> boundsOfBlocks(const Points& points);
Box merged(const std::vector<Box>& boxes);

inline Box boundsOf(const Points& points)
{
  return merged(boundsOfBlocks(points));
}

std::uint64_t hashOf(const Vec3& position);
/// About as fast as memory gives them.
std::uint64_t hashOfBytes(const void* data, std::size_t size);
/// Of all its bytes.
std::uint64_t hashOf(const Soup& soup);

/// For each point, the first one with the same coordinates. Empty if all differ.
Buffer<Id> firstCoincidentPoints(const Points& points);

/// Puts some points in the order of `precedes`.
void sortByPosition(const Points& points, std::vector<Id>& ids);

/// The place of each point along a space-filling curve, which does not depend on their numbering.
Buffer<Id> placesAlongCurve(const Points& points);

/// A surface of the listed triangles, in that order, on the same vertices.
Surface takeTriangles(const Surface& surface, const Id* triangles, Id size);

/// True if neighbours are so far apart in memory that sorting pays.
bool isScattered(const Surface& surface);

/// Numbers vertices and triangles along a space-filling curve.
void sortSpatially(Surface& surface);

} // namespace dlf
