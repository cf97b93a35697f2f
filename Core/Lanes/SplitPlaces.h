#pragma once

// Internal to Core; see docs/architecture.md.
//
// Where the new vertices of a split triangle lie, as weights of its corners.

#include "Core/Lanes/CrossSplit.h"
#include "Core/Lanes/LaneMesh.h"

namespace dlf
{

inline int prongsAtTangency(const Pattern& pattern, int side)
{
  const int tangency = pattern.tangency(side);
  return tangency == 0 ? absent : tangency + 1;
}

enum class CornerOrder : std::uint8_t
{
  ByPosition,
  /// By how many of each corner's lines the opposite edge spans. A split with inner vertices keeps
  /// the order of the positions, since those are critical faces.
  ByField
};

/// A triangle as a TriangleSplit numbers it: with its corners sorted, so that the parts do not
/// depend on the winding.
struct SortedTriangle
{
  Pattern pattern;
  /// The triangle's own number for each corner, and for the side from there to the next.
  std::array<int, 3> corners{0, 1, 2}, sides{};
  /// True if that order runs against the winding.
  bool flipped = false;
  Border border{};

  /// In the triangle's own order.
  explicit SortedTriangle(const CrossPattern& both)
    : pattern(both.major)
    , sides{0, 1, 2}
    , border(both.border)
  {
  }

  SortedTriangle(const Lines& lines, Id triangle, CornerOrder order);

private:
  template <class IsBefore>
  void sort(const IsBefore& isBefore);
};

/// Of the tangency on a half-edge, whose ends have these lines.
Vec3 tangencyWeights(const FieldView& field, Id halfEdge, const EdgeValues& line);

/// What splitFor wants to know of a fan round the degenerate point at `zero`.
std::array<double, 3> leansOf(
  const FieldView& field, const SortedTriangle& sorted, Id triangle, const Vec3& zero);

/// The centroid of an inner node's neighbours.
Vec3 centroidOf(const FieldView& field, const TriangleSplit& plan, const SortedTriangle& sorted,
  Id triangle, int centre);

Vec3 positionOf(const Surface& surface, const Place& place);

} // namespace dlf
