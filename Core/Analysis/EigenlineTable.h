#pragma once

// Stress trajectories as plain tables. The names are those of the filter Eigenlines, and
// docs/reference.md explains them.

#include "Core/Analysis/RobustField.h"
#include "Core/Topology/Tables.h"

#include <optional>

namespace dlf
{

struct EigenlineOptions
{
  std::vector<Eigenline> families = {Eigenline::Major};
  /// A line of each family passes through each. Without them, the lines are evenly spaced.
  std::optional<std::vector<Vec3>> seeds = {};
  /// 0 chooses them from the size of the surface.
  double spacing = 0, maximumLength = 0;
  bool smoothLines = false;
};

struct EigenlineTable
{
  /// With the eigenvalues as values.
  Polylines lines;
  /// Per point of the lines.
  Buffer<Stencil> stencils;
  /// Per line: its family, and the number of its seed or noId.
  std::vector<Eigenline> families;
  std::vector<Id> seeds;
  /// That of evenly spaced lines, also if it was chosen. It is 0 for seeded ones.
  double spacing = 0;
};

/// `field` comes from Analysis::robustField.
EigenlineTable drawEigenlines(
  const RobustField& field, const EigenlineOptions& options = {}, const Progress& progress = {});

} // namespace dlf
