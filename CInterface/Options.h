#pragma once

// The options of all operations, and how they are set by name.

#include "Core/Analysis/EigenlineTable.h"
#include "Core/Analysis/LayoutTable.h"
#include "Core/Analysis/PointTable.h"

#include <variant>

namespace dlf::c
{

struct Options
{
  FieldOptions field;
  SurfaceOptions surface;
  bool cutSolids = false, centerQuads = false;
  PeriodicAxes periodic = {};

  /// Also holds the threshold and the family of the other operations.
  TopologyOptions topology;
  EigenlineOptions eigenlines;
  LayoutOptions layout;
  double rayLength = 0, minimumLifetime = 0;
  bool flipNormals = false;

  /// Throws InputError if Eigenline is Both.
  PointOptions ofOneFamily() const;
};

using OptionValue = std::variant<std::vector<double>, std::string>;

/// Throws InputError, and changes nothing, if there is no such option or the value does not fit it.
void setOption(Options& options, const std::string& name, const OptionValue& value);

} // namespace dlf::c
