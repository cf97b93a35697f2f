#pragma once

// Internal to Core; see docs/architecture.md.
//
// Moves half an index from one triangle to another, or over the boundary, past points that must
// not move. The patches of PatchPlan.h would not do, since they hold all weaker points too.
//
//   1. The corners of the other points' triangles are fixed, which keeps each zero to the bit.
//   2. A *path* of triangles follows the valley of |q|, at some distance from those corners.
//   3. The *corridor* is the vertices near the path. Its inner third is smoothed, and over the
//      rest the turn fades. If the mesh cannot carry that, the corridor is made wider,
//      and the path avoids the vertices at which the lines were stuck.

#include "Core/Robustness/AngleSmoothing.h"
#include "Core/Robustness/Simplify.h"

#include <unordered_map>

namespace dlf
{

class Corridors
{
public:
  /// Changes the `q`, the `plain` and the `changed` of `field`, which has the surface and the
  /// frames of `original`. The zeros in the triangles `anchors` stay where they are.
  Corridors(const FieldView& original, Simplified& field, const std::vector<Id>& anchors,
    const SimplifyOptions& options);

  enum class Outcome
  {
    Done,
    /// Not even a way through the anchors leads there.
    Unreachable,
    TooCoarse
  };
  /// Takes `load` from twice the index of one triangle, and gives it to another; noId is the
  /// outside. No other index changes. If it fails, nothing has changed.
  Outcome move(Id from, Id to, int load);

private:
  struct Path
  {
    /// Empty if there is no way.
    std::vector<Id> triangles;
    /// Its length, that of its longest edge, and the highest pass of |q| along it.
    double length = 0, edge = 0, peak = 0;
  };
  /// Vertices, with their distance from a path.
  using Reach = std::unordered_map<Id, double>;

  FieldView current() const { return {surface_, original_.frames, field_.q, field_.plain}; }
  bool isFixed(Id vertex, bool withBoundary) const;
  template <class IsFixed>
  Path findPath(Id from, Id to, const IsFixed& isHeld) const;
  Reach reachOf(const Path& path, double width, bool fixesBoundary) const;
  bool tryTurning(const Path& path, double width, bool fixesBoundary, int load);

  FieldView original_;
  const Surface& surface_;
  Simplified& field_;
  const SimplifyOptions& options_;
  /// Per vertex, the number of edges to the nearest anchored one, up to a limit.
  Buffer<std::uint8_t> clearances_;
  /// All are Fixed between two calls.
  Buffer<Freedom> freedom_;
  PatchNumbers numbers_;
  /// The vertices at which the present move has failed, and how often.
  std::unordered_map<Id, int> failures_;
};

} // namespace dlf
