#pragma once

#include <cstdint>

namespace dlf
{

/// The values of the `NodeType` array.
enum class NodeType : std::uint8_t
{
  Wedge = 0,
  Trisector = 1,
  /// Two lines run through each other.
  Crossing = 2,
  /// One line ends on another.
  TJunction = 3,
  /// A line ends on the boundary.
  BoundaryEnd = 4,
  /// The boundary turns sharply; or the start of a loop that would have no node.
  BoundaryCorner = 5,
  /// A degenerate point with more than six lines.
  HigherOrder = 6
};

/// The values of the `Family` array.
enum class ArcFamily : std::uint8_t
{
  Major = 0,
  Minor = 1,
  Boundary = 2
};

} // namespace dlf
