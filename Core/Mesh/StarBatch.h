#pragma once

#include "Core/Mesh/Surface.h"

#include <array>

namespace dlf
{

/// Pairs the edges of the common vertex, which has one small, closed fan of triangles that are
/// wound alike. It takes a batch of vertices at a time, so that the comparisons run on vector
/// units.
struct alignas(64) StarBatch
{
  static constexpr int width = 16;
  static constexpr int mostCorners = 12;
  using Row = std::array<Id, width>;

  /// Takes the vertices from `first` on, whose corners are threaded into lists: firstCorners holds
  /// the heads, and twins the links. Sets the twins of the half-edges that leave the common ones,
  /// and returns a bit for each other vertex, whose list stays as it is.
  unsigned pair(Surface& surface, Id first, int count);

  /// By corner: the half-edges that leave and arrive there, and their far ends.
  std::array<Row, mostCorners> leaving{}, arriving{}, tipsOut{}, tipsIn{};
  /// By corner: the twin of the half-edge that leaves, and the number of the corner where it
  /// arrives.
  std::array<Row, mostCorners> twins{}, partners{};
  Row sizes{};
};

} // namespace dlf
