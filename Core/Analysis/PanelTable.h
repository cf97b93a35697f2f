#pragma once

// Internal to Core; see docs/architecture.md.
//
// The panel mesh as plain tables. The names are those of the filter PanelMesh, and
// docs/reference.md explains them.

#include "Core/Analysis/LayoutTable.h"
#include "Core/Panels/PanelOptions.h"

namespace dlf
{

struct PanelNode
{
  Vec3 position;
  Stencil stencil;
  /// The number of the first fixed point that it stands for, or noId.
  Id fixedPoint = noId;
};

struct PanelMember
{
  std::array<Id, 2> nodes;
  ArcFamily family;
  Id line;
  double length, eigenvalue;
};

struct PanelTable
{
  std::vector<PanelNode> nodes;
  /// Those of one line follow each other, head to tail.
  std::vector<PanelMember> members;
  /// Panel i has the nodes from offsets[i] to offsets[i + 1].
  std::vector<Id> offsets = {0}, corners;
  /// Per panel.
  std::vector<double> areas, flatnesses;
  /// The one that was used.
  double spacing = 0;
  Warnings warnings;
};

/// The same options, with a spacing and with their fixed points on the surface. It takes no time,
/// and throws if the spacing is too small to hold, or a fixed point is far from the surface.
PanelOptions completedFor(const Surface& surface, PanelOptions options);

/// `field` comes from Analysis::robustField, `options` from completedFor, and `joinAngle` is that
/// of the layout.
PanelTable meshPanels(const RobustField& field, const PanelOptions& options,
  double joinAngle = LayoutOptions().joinAngle, const Progress& progress = {});

} // namespace dlf
