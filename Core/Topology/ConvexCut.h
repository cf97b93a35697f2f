#pragma once

// Internal to Core; see docs/architecture.md.
//
// Cuts a convex polygon along chords, and fills the pieces with triangles. Only the order of the
// points counts, so both are exact.

#include <array>
#include <vector>

namespace dlf
{

/// The points of the polygon are numbered round it.
class ConvexCut
{
public:
  explicit ConvexCut(int points);

  /// Throws if the chord crosses an earlier one.
  void split(int from, int to);

  /// Each lists its points in rising order.
  const std::vector<std::vector<int>>& pieces() const { return pieces_; }
  bool pieceHas(int piece, int point) const;

private:
  std::vector<std::vector<int>> pieces_;
};

/// `sides` has, for each point of a convex polygon in turn, a bit for each straight side that it
/// lies on. The triangles are wound as the polygon is, and none has all its points on one side.
std::vector<std::array<int, 3>> triangulateConvex(const std::vector<unsigned>& sides);

} // namespace dlf
