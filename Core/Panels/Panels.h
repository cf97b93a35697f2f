#pragma once

// Internal to Core; see docs/architecture.md.
//
// Core/Panels makes a mesh that can be built from a layout: a polygon for each *panel*, and a
// straight *member* for each edge, over shared *nodes*. docs/layout.md describes the method.
//
//   1. Halves.h    cuts a symmetric model at its MirrorPlanes.h. One part is laid out, and
//   reflected.
//   2. Rims.h      joins the two sides of each crease, and finds the corners.
//   3. FirstNet.h  turns the patches of Core/Layout into a Net.h of polygons.
//   4. Tidying.h   edits that net while its Costs.h fall, and Relaxer.h moves its nodes.
//   5. Quads.h     may split the panels into quads.

#include "Core/Base/Progress.h"
#include "Core/Lanes/LaneMesh.h"
#include "Core/Panels/PanelOptions.h"

namespace dlf
{

struct Panels
{
  std::vector<Vec3> nodes;
  /// Per node. Empty where they have been reflected.
  std::vector<Place> places;
  /// Panel i has the corners from offsets[i] to offsets[i + 1].
  std::vector<Id> offsets = {0}, corners;
  /// Per corner: noId, or a half-edge of the boundary that the member to the next corner follows.
  std::vector<Id> rimSides;
  /// In the model's unit, as the members should keep it.
  double minimumLength = 0;
  Id foldedPanels = 0;

  Id size() const { return count(offsets) - 1; }
};

/// `options` has a spacing above 0, and `fixed` stands for its fixed points. They lie on the
/// surface, and apart. `joinAngle` is that of the layout.
Panels makePanels(const FieldView& field, const PanelOptions& options,
  const std::vector<Vec3>& fixed, double joinAngle, const Progress& progress);

} // namespace dlf
