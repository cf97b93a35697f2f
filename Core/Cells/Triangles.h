#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Cells/CellList.h"
#include "Core/Mesh/Soup.h"

namespace dlf
{

/// Takes the common case in one pass: a list of triangles only, all in range. If the list is
/// anything else, returns false and leaves the soup as it was.
bool takeIfAllTriangles(const CellList& cells, Soup& soup);

/// Splits the 2D cells of a checked list, and appends their triangles and cell ids to the soup.
/// With `visibility`, ghost and hidden cells are left out. `markQuads` fills in Soup::quads.
void addTriangles(
  const CellList& cells, const Visibility* visibility, Soup& soup, bool markQuads = false);

} // namespace dlf
