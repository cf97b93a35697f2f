#pragma once

#include "Core/Mesh/Soup.h"

namespace dlf
{

/// Writes the size - 2 triangles of a polygon to `corners`, wound as it is. The polygon has three
/// or more valid point ids, and may be concave or warped. A quad is split from its first corner to
/// its third, unless that folds it. One that crosses itself still gets triangles, which then
/// overlap.
///
/// Throws LimitError for a polygon so large and so concave that this would take minutes.
void triangulatePolygon(const Points& points, const Id* polygon, Id size, Id* corners);

/// Copies the corners of the triangles from `begin` to `end`, without branches.
/// False if one is out of range.
template <class Stored>
bool narrowCorners(const Stored* points, Id begin, Id end, Id pointCount, Id* corners)
{
  using Bits = std::make_unsigned_t<Stored>;
  Bits signs = 0;
  for (Id i = 3 * begin; i < 3 * end; ++i)
  {
    const auto point = static_cast<Bits>(points[i]);
    signs |= point | (static_cast<Bits>(pointCount - 1) - point);
    corners[i] = static_cast<Id>(point);
  }
  return static_cast<Stored>(signs) >= 0;
}

} // namespace dlf
