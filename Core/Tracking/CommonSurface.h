#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Mesh/Surface.h"

namespace dlf
{

/// The triangles and edges that the surfaces of two time steps share, numbered as in the later one.
class CommonSurface
{
public:
  /// `pointIds` are those of the two steps; see StepField.
  CommonSurface(
    const Surface& earlier, const Surface& later, std::array<const std::int64_t*, 2> pointIds);

  /// The same triangle in the other step, with its corners in the same order; or noId.
  Id earlierTriangle(Id triangle) const { return isSame_ ? triangle : find(0, triangle); }
  Id laterTriangle(Id triangle) const { return isSame_ ? triangle : find(1, triangle); }
  Id earlierCorner(Id corner) const { return 3 * earlierTriangle(triangleOf(corner)) + corner % 3; }

  Id vertexAt(Id corner) const { return surfaces_[1]->vertexAt(corner); }
  /// noId unless both steps join the same two triangles there.
  Id twin(Id halfEdge) const;

  /// One corner of a fan, the same from all of them.
  Id firstOfFan(Id corner) const;

private:
  /// What a triangle's corners are known by in all steps.
  using Names = std::array<std::uint64_t, 3>;
  Names namesOf(int step, Id triangle) const;

  /// In one step, a triangle of the other.
  Id find(int step, Id triangle) const;

  std::array<const Surface*, 2> surfaces_;
  std::array<const std::int64_t*, 2> pointIds_;
  bool isSame_;
  /// Unless isSame_, per step: the first triangle in each bucket of a hash table, and the next
  /// after each. Triangles are known by their points, since the cells may come in another order.
  std::array<Buffer<Id>, 2> firsts_, nexts_;
};

} // namespace dlf
