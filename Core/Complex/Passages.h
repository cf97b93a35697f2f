#pragma once

// Where paths go once critical vertices are cancelled. A later cancellation may reverse an earlier
// one's path again, so the directions are fixed only after the last.

#include "Core/Complex/Coarsening.h"

namespace dlf
{

/// A cancellation ties the ends of two separatrices together. All the ties form a forest, and each
/// of its trees has one end that is not cancelled.
struct Bridge
{
  std::array<Id, 2> separatrices;
  /// True if a path can be drawn from one separatrix to the other.
  bool passable;
};

/// Sets `destination` and `passages` from `cancelledEnd`, and amends `kept`, so that every
/// separatrix in `borders` is kept or lies on a kept one's way. Returns, per end, whether a drawn
/// path reaches it.
std::vector<std::uint8_t> layPassages(const MorseSmaleSectors& decomposition,
  const std::vector<Bridge>& bridges, const std::vector<Id>& borders, Coarsening& coarsening);

} // namespace dlf
