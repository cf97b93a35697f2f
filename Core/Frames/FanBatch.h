#pragma once

// The tangent planes, a batch of vertices at a time. Each quantity is a row with a number for each
// vertex, so that the arithmetic, whose steps wait for one another, runs on vector units.

#include "Core/Frames/Frames.h"

#include <functional>

namespace dlf
{

struct alignas(64) FanBatch
{
  static constexpr int width = 16;
  static constexpr int mostCorners = 12;
  using Row = std::array<double, width>;
  using Flags = std::array<std::int32_t, width>;

  /// The axes of the frames, by component.
  std::array<Row, 3> x, y;
  /// Edge i of each even fan in its frame: the bits that Frames::edgesAt gives. Past the fan's last
  /// edge, the first one repeats.
  std::array<Row, mostCorners + 1> u, v;
  /// Corner i lies between edge i and edge i + 1; see FanCorner.
  std::array<Flags, mostCorners> corners, forward;
  /// The number of corners of an *even* fan: one that is closed, not large, and without a fold when
  /// it is projected. 0 for any other.
  Flags sizes;
  /// 1 if the walk round the fan turns counter-clockwise in its frame.
  Flags counterClockwise;
  /// The vertices from `first` on. The rest of each row means nothing.
  Id first;
  int count;
  /// No even fan has more corners.
  int largest;
};

/// buildFrames, which shows each batch to `visit` while it is at hand, in parallel.
void buildFrames(
  const Surface& surface, Frames& frames, const std::function<void(const FanBatch&)>& visit);

} // namespace dlf
