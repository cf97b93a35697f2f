#pragma once

// Internal to Core; see docs/architecture.md.

#include <vector>

namespace dlf
{

struct PanelOptions
{
  /// About the side of a panel; 0 chooses it.
  double spacing = 0;
  /// In spacings.
  double minimumLength = 0.3;
  /// Positions, as x, y, z, x, y, z and so on.
  std::vector<double> fixedPoints = {};
  bool allQuads = false;
};

} // namespace dlf
