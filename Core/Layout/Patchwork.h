#pragma once

// Internal to Core; see docs/architecture.md.
//
// Core/Layout cuts a surface into four-sided patches along the eigenlines of both families.
// docs/patches.md describes the method.
//
// A *line* is a chain of *chords*, one for each triangle that it crosses. It ends at a degenerate
// point, on the boundary, or on a line of the other family. Lines meet at *nodes*, which cut them
// into *arcs*, and the arcs bound the *patches*.
//
//   1. CrossLanes.h   splits the mesh so that both families cross every edge, and further where it
//                     is too coarse for the spacing.
//   2. Connections.h  starts the separatrices, and joins those that nearly meet.
//   3. Weaver.h       grows them along a Course.h, in the exact order that Web.h keeps.
//   4. Ribs.h         adds lines for a spacing.
//   5. WebCut.h, Patches.h and Graph.h cut the surface, and name the patches, nodes and arcs.
//   6. Mending.h      adds a line to each patch that is no disc, and steps 3 to 5 run again.
//
// Lines that stop on each other as they grow are the motorcycle graph of Eppstein, Goodrich, Kim
// and Tamstorf, "Motorcycle Graphs: Canonical Quad Mesh Partitioning", 2008.

#include "Core/Layout/Graph.h"

#include <memory>

namespace dlf
{

/// Its parts refer to each other, so it stays where it was made.
class Patchwork
{
public:
  /// The field must outlive it. `angle` is in degrees, and a spacing of 0 adds no ribs. The
  /// first ribs pass through `supports`, unless another line is near.
  Patchwork(const FieldView& field, double angle, double spacing, const Progress& progress,
    const std::vector<Place>& supports = {});
  Patchwork(const Patchwork&) = delete;
  Patchwork& operator=(const Patchwork&) = delete;

  const CrossLanes& lanes() const { return lanes_; }
  const WebCut& cut() const { return *cut_; }
  const Patches& patches() const { return *patches_; }
  const LayoutGraph& graph() const { return graph_; }

private:
  void cutAlongLines();

  CrossLanes lanes_;
  Weaver weaver_;
  std::unique_ptr<const WebCut> cut_;
  std::unique_ptr<const Patches> patches_;
  LayoutGraph graph_;
};

} // namespace dlf
