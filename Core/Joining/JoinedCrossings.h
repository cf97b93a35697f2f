#pragma once

// Internal to Core; see docs/architecture.md.
//
// Core/Topology knows a crossing by one of the few slots of its edge. Here the points of joined
// lines take those slots in their order. A slot then only names a point: where that lies is in
// Crossings::fractions.

#include "Core/Joining/Strands.h"
#include "Core/Lanes/Smoothing.h"
#include "Core/Topology/Crossings.h"

namespace dlf
{

constexpr int slotsOfJoinedLines = 2 * Strands::mostOnAnEdge + 2;

/// A separatrix, from its corner to where it leaves the surface or meets a line or a wedge.
struct GrownLine
{
  /// Where it starts; noId if it lies outside the surface.
  Id corner = noId;
  /// Its own crossings: their slots on the lower half-edge, and their Crossings::fractions.
  SlotPath slots;
  std::vector<float> fractions;
  /// The line that it ends on, which may be itself, and the number of the slot there. A last chord
  /// leads to that slot. Both are noId where it ends otherwise.
  Id target = noId, targetIndex = noId;
  /// If it ends at a wedge: its corner, and its separatrix.
  Id endCorner = noId, endRoot = noId;
  /// As in Hit and Strand.
  bool opposed = false;
  Id partner = noId;
  double length = 0;
};

using GrownLines = std::vector<GrownLine>;

GrownLines putOnSlots(const Strands& strands);

/// A line's own slots and the one that it ends on, as Lanes::entering gives them. Empty if it lies
/// outside the surface.
SlotPath slotsToEnd(const Lanes& lanes, const GrownLines& lines, Id line);

/// The lanes have slotsOfJoinedLines.
Crossings crossingsOf(const Lanes& lanes, const CriticalFaces& faces, const GrownLines& lines);

} // namespace dlf
