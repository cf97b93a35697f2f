#pragma once

// Steps of buildSurface that find the twins and give each fan its own vertex.

#include "Core/Mesh/Surface.h"

#include <vector>

namespace dlf
{

struct PairingDefects
{
  /// Triangles on the same three vertices as an earlier one, in order.
  std::vector<Id> repeated;
  Id branchingEdges = 0;
  /// Some vertex has no fan, or several.
  bool needsSplit = false;
};

/// Fills twins and firstCorners. Edges with three or more triangles are left as boundaries.
/// The corners of each triangle must differ.
PairingDefects pairEdges(Surface& surface);

/// Makes one vertex of each fan that the twins define, which also drops unused vertices.
void splitFans(Surface& surface);

} // namespace dlf
