#pragma once

// Internal to Core; see docs/architecture.md.
//
// From a line field back to polygons: the inverse of gluePolygons and capBoundary.
//
// A field that those two have made comes back as it was. Cancellations may have left it with cells
// that polygons cannot express, and those are replaced by ones with the same critical cells:
//
//   - Of two edges between the same vertices, the second gets a regular vertex in its middle.
//   - A face that a move has joined to the outside has corners at a cap. A new boundary edge cuts
//     off each of those, and a path that left there now runs along that edge.

#include "Core/Complex/PolygonField.h"

namespace dlf
{

/// Where the cells of a complex lie. A cell without a place, such as a cap, has NaN.
struct CellPlaces
{
  /// Per vertex, and per face. Both are empty for a complex that has no geometry.
  Buffer<Vec3> points, centres;
  /// Per vertex, as in PolygonField. May be empty.
  Buffer<double> values;
};

/// Vertices keep their numbers, and the faces that are not outside keep their order.
/// Throws InputError if a position is missing, or if there is a loop or a face without a corner.
PolygonField unglue(const LineField& field, const CellPlaces& places);

} // namespace dlf
