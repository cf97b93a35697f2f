#pragma once

#include "Core/Robustness/Robustness.h"

#include <functional>

namespace dlf
{

struct SimplifyOptions
{
  /// Points of lower robustness go. In the units of q.
  double threshold = 0;
  /// The least |q| that a changed vertex may get, so that its line survives being stored.
  std::function<double(Id vertex)> leastAnisotropy = [](Id /*vertex*/) { return 0.0; };
  /// Points that are to stay exactly in place, where the mesh allows. They must not be weak.
  std::vector<Id> anchored = {};
};

struct Simplified
{
  /// For the same surface and frames. Empty if no point is below the threshold.
  Deviators q;
  RegularTriangles plain;
  /// The vertices where q differs, in order.
  std::vector<Id> changed;
  /// What findDegeneratePoints gives for q.
  std::vector<DegeneratePoint> points;
  /// For each of those, the robustness of the original point that it stands for.
  std::vector<double> robustness;
  /// The points beyond those that remainingPoints predicts: 0, unless the mesh is too coarse to
  /// carry a field with so few.
  Id surplus = 0;
  /// The patches whose lines are less smooth than they should be, since a solver gave up.
  Id unconvergedPatches = 0;
  /// For each of `points`, the original point that it stands for; noId for one of the surplus.
  std::vector<Id> originals = {};
  /// As Robustness::partners, among `points`. Only simplifyAsChosen fills it in.
  std::vector<Id> partners = {};
};

/// Cancels the points below the threshold, by turning the lines in patches round them. `points` and
/// `robustness` are those of `field`.
Simplified simplify(const FieldView& field, const std::vector<DegeneratePoint>& points,
  const Robustness& robustness, const SimplifyOptions& options, const Progress& progress = {});

} // namespace dlf
