#pragma once

#include "Core/Base/Error.h"
#include "Core/Mesh/Surface.h"

namespace dlf
{

struct SurfaceOptions
{
  /// Joins points with equal coordinates. Off keeps cracks open.
  bool mergePoints = true;
  /// Edges that fold by more degrees than this become boundaries.
  double creaseAngle = 180;
  /// A piece of a partitioned mesh need not have any area. Its hanging nodes are not joined.
  bool isPiece = false;
};

/// What buildSurface had to do.
struct Repairs
{
  Id mergedPoints = 0;
  /// Dropped, since two of their corners coincide.
  Id collapsedTriangles = 0;
  Id repeatedTriangles = 0;
  /// Edges with three or more triangles, which were cut.
  Id branchingEdges = 0;
};

/// Makes a manifold of any soup: merges coincident points, drops unused points and collapsed or
/// repeated triangles, joins hanging nodes, cuts branching edges and creases, and gives each fan
/// its own vertex. A mesh whose numbering jumps about is renumbered, for the sake of the caches.
/// The quads that the soup marks are split at their centres first.
///
/// Throws InputError for an index out of range, a used point that is not finite, or no triangle
/// with an area; and LimitError past maxTriangles.
Surface buildSurface(Soup soup, const SurfaceOptions& options = {}, Repairs* repairs = nullptr);

bool hasArea(const Surface& surface);
InputError noArea();

/// One half-edge of each inner edge that folds by more than `degrees`.
std::vector<Id> findCreases(const Surface& surface, double degrees);

/// The surface less the triangles for which `drop` is non-zero. Cuts stay cut.
Surface withoutTriangles(const Surface& surface, const Buffer<std::uint8_t>& drop);

} // namespace dlf
