#pragma once

// Internal to Core; see docs/architecture.md.
//
// The mesh of a grid follows from its size, so it needs no list of cells and no search for twins.

#include "Core/Mesh/Surface.h"

namespace dlf
{

/// A sheet of quads whose points are numbered row by row.
struct GridSize
{
  Id columns = 0, rows = 0;
  /// Its points are evenly spaced, in any plane.
  bool isImage = false;
};

/// Split as by triangulatePolygon. `markQuads` fills in Soup::quads.
Soup soupOfGrid(Points points, const GridSize& grid, bool markQuads = false);

/// True for an image whose points can be told apart, and whose soup therefore needs no repair.
bool isSoundImage(const Soup& soup, const GridSize& grid);

/// What buildSurface makes of such a soup.
Surface surfaceOfImage(Soup soup, const GridSize& grid);

} // namespace dlf
