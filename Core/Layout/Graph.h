#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Layout/LayoutTypes.h"
#include "Core/Layout/Patches.h"

namespace dlf
{

struct GraphNode
{
  /// Of the WebCut.
  Id point;
  NodeType type;
};

struct GraphArc
{
  ArcFamily family;
  /// A line of the Weaver; the boundary loops are numbered on from them.
  Id line;
  std::array<Id, 2> nodes;
  /// The patches beside it. On the boundary the second is noId.
  std::array<Id, 2> patches;
  /// Of the WebCut, with both nodes.
  std::vector<Id> points;
  /// On the boundary: the half-edge of each step.
  std::vector<Id> halfEdges = {};
  /// That of its first step, in the lane mesh. Left is as it is wound.
  Id triangle = noId;
  bool hasFirstPatchOnLeft = true;
};

/// The lines and the boundary, cut at their nodes.
struct LayoutGraph
{
  /// The degenerate points come first.
  std::vector<GraphNode> nodes;
  /// Those of one line follow each other, head to tail.
  std::vector<GraphArc> arcs;
  /// Per patch.
  std::vector<int> corners;
  /// Per patch: is it a disc whose rim does not touch itself?
  std::vector<bool> isDisc;
};

LayoutGraph graphOf(const std::vector<WebLine>& lines, const WebCut& cut, const Patches& patches);

} // namespace dlf
