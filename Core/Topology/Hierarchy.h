#pragma once

// Internal to Core; see docs/architecture.md.
//
// NumberOfRegions: the order in which regions merge, two at a time, until each connected part of
// the surface is one. docs/regions.md describes it for users.
//
// Lines meet tangentially, as rails do at a *switch*: it has two sides, and a line that arrives on
// one leaves on the other. A *chain* is a row of stretches without a switch that is still in use,
// so it has one region on each side. It is *free* if no line would end in the open without it: at
// each end it meets a cell or the boundary, or has another chain on its own side of the switch.
//
//   1. Merging.h takes a free chain from between the two regions that cost least to merge. The
//      others between them are then *slits*, with one region on both sides, and go once they are
//      free. A switch blocks only one of its three or more chains, so some chain is always free.
//   2. This header reads a level off that order. The cells without lines cancel within each region,
//      and those that remain get back the lines that part nothing.

#include "Core/Complex/Coarsening.h"
#include "Core/Topology/Merging.h"

namespace dlf
{

/// What is left of a LineGraph.
struct RegionLevel
{
  /// Per stretch, and per terminal.
  std::vector<bool> isDrawn, isShown;
  /// Per dart that is drawn: one that is drawn and follows it, or noId.
  std::vector<Signed> onward;
  /// As in Selection.
  std::vector<Id> regionOf;
  Id regionCount = 0;
};

class Hierarchy
{
public:
  explicit Hierarchy(LineGraph graph);

  /// The number of regions before any merge.
  Id mostRegions() const { return mostRegions_; }

  /// With so many regions, or with the fewest that there can be.
  RegionLevel level(Id regions) const;

  /// The same, if the graph is graphOf(sectors).
  Coarsening coarsening(const MorseSmaleSectors& sectors, Id regions) const;

private:
  /// Its lines are sorted, the shortest first.
  LineGraph graph_;
  Switches switches_;
  MergeOrder order_;
  Id mostRegions_;
};

} // namespace dlf
