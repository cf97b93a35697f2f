#pragma once

// Internal to Core; see docs/architecture.md.
//
// How to split a triangle so that each part has exactly one prong of each family. Round a vertex
// the prongs of the two families take turns, so it is enough to count them together: a part needs
// two, an ordinary vertex has four, a wedge two and a trisector six.

#include "Core/Field/Chart.h"
#include "Core/Lanes/Boundary.h"
#include "Core/Lanes/SplitTable.h"

namespace dlf
{

/// How both families meet the border of a triangle. An edge has at most one tangency of either,
/// since the lines turn by less than a right angle along it.
struct CrossPattern
{
  /// `major` must have no turned lines.
  CrossPattern(const Lines& major, Id triangle);

  /// The number of prongs at the centre of a fan over the border.
  int centreProngs() const;
  bool needsSplit() const;
  int partCount() const;
  int centreCount() const;

  Pattern major;
  /// Per corner.
  std::array<int, 3> minorProngs{};
  /// As in SplitTable.h, for both families together: 0 to 2 at a corner, and 1 or 3 at a tangency.
  Border border{};
  /// Per side, where it starts: does a turn from it into the triangle meet the major line first?
  std::array<bool, 3> majorFirst{};
};

/// The first node of each part has its major prong.
struct CrossSplit : TriangleSplit
{
  /// Per part: the corner with the minor prong, and CrossPattern::majorFirst of its first side.
  std::array<std::uint8_t, 12> minorMiddles{};
  std::array<bool, 12> majorFirst{};
  /// The inner nodes, by the weights of the triangle's corners.
  std::array<Vec3, 3> centres;
};

/// The weights of a centre for a triangle without a degenerate point. Lines are made to cross each
/// spoke one way, so this avoids spokes that they touch. The arguments are those of splitFor.
Vec3 centreFor(const Chart& chart, const CrossPattern& pattern, const std::array<Vec3, 7>& weights,
  const Eigen::Matrix3d& corners);

/// A fan. `weights` has the nodes of the border and then the fan's centre, and the columns of
/// `corners` are the triangle's positions. A whole index or more is shared out among wedges.
CrossSplit splitFor(
  const CrossPattern& pattern, const std::array<Vec3, 7>& weights, const Eigen::Matrix3d& corners);

} // namespace dlf
