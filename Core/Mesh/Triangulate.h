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

} // namespace dlf
