#pragma once

// Internal to Core; see docs/architecture.md.
//
// The first pass of Hierarchy.h, which has the terms. For two regions of the areas a and b,
// h = a·b / (a + b) is about the smaller area. With a common border of the length l, their merge
// costs h / (l + 2 √h). That is the width of a sliver, so those go first, and two large regions
// last. The second term keeps a small region from lasting only because its border is short.

#include "Core/Topology/LineGraph.h"

namespace dlf
{

struct Switches
{
  /// Per dart: the switch at which it ends, with its side as the sense; or noId at a terminal.
  std::vector<Signed> ofDart;
  Id count = 0;
};

Switches switchesOf(const LineGraph& graph);

struct MergeOrder
{
  struct Merge
  {
    std::array<Id, 2> regions;
    /// How many regions of the surface there are after it.
    Id left;
  };

  std::vector<Merge> merges;
  /// Per stretch: the number of merges after which it is gone.
  std::vector<Id> goneAfter;
};

MergeOrder mergeAll(const LineGraph& graph, const Switches& switches);

} // namespace dlf
