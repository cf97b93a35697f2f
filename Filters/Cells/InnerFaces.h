#pragma once

// Faces that lie inside a solid although no equal face covers them.

#include "Filters/Arrays/Blocks.h"
#include "Filters/Cells/OuterFaces.h"

namespace dlf::filters
{

/// Empties the polygons that are faces of solids. Meshers write those between two bodies as cells.
void dropInterfaces(Faces& faces, const std::vector<Block>& blocks, bool mergePoints);

/// The blocks must outlive the result.
SolidsOfFaces solidsOf(const std::vector<Block>& blocks);

} // namespace dlf::filters
