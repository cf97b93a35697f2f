#pragma once

// Internal to Core; see docs/architecture.md.
//
// The options of all filters, under the names of their properties. The table in Options.cpp
// declares each once: its name, its values, where it is stored, and the first stage that it
// changes. Every setter, check and cache key comes from there. A default is that of the struct
// which stores it.

#include "Core/Analysis/EigenlineTable.h"
#include "Core/Analysis/LayoutTable.h"
#include "Core/Analysis/PointTable.h"
#include "Core/Panels/PanelOptions.h"

#include <variant>

namespace dlf
{

enum class ExampleKind
{
  Reference,
  KirschPlate,
  Ellipsoid,
  Torus,
  Waves
};

struct ExampleOptions
{
  ExampleKind kind = ExampleKind::Reference;
  int resolution = 101;
  double noise = 0;
  bool jitter = false;
  int seed = 0;
  std::array<double, 2> tension = {100, 50};
  std::array<double, 3> radii = {1, 0.8, 0.6};
};

struct LineFieldOptions
{
  int slotsPerEdge = 8;
  /// In MiB; 0 is half of what the process may use.
  double memoryLimit = 0;
};

struct Options
{
  FieldOptions field;
  SurfaceOptions surface;
  bool cutSolids = false, centerQuads = false, fillGaps = false;
  /// The surface has a hole where this array is below `maskBelow`.
  ArrayName mask;
  double maskBelow = 0;
  PeriodicAxes periodic = {};

  /// Also holds the threshold and the lanes of the other filters.
  TopologyOptions topology;
  EigenlineOptions eigenlines;
  LayoutOptions layout;
  PanelOptions panels;
  LineFieldOptions lineField;
  ExampleOptions example;
  double rayLength = 0, minimumLifetime = 0;
  /// Of the widest load paths, in spacings.
  double width = 0.5;
  bool flipNormals = false, consistentSigns = false;
  std::string layerArray = "Family";

  Options() = default;
  explicit Options(const TopologyOptions& given)
    : topology(given)
    , eigenlines{{given.lanes.eigenline}}
  {
  }

  /// Throws InputError if Eigenline is Both.
  PointOptions ofOneFamily() const;
};

/// In their order. An option leaves the stages before its own as they are.
enum class Stage
{
  Reading,
  Threshold,
  Family,
  Tracing,
  Output
};

/// True if the options of the stages from `first` to `last` are the same.
bool agree(const Options& a, const Options& b, Stage first, Stage last);

/// A choice is its number or its name, and a switch 0 or 1.
using OptionValue = std::variant<std::vector<double>, std::string>;

/// Throws InputError, and changes nothing, if there is no such option or the value does not fit it.
void setOption(Options& options, const std::string& name, const OptionValue& value);

/// For a setter that cannot fail. The value must be of the option's type, and a choice must exist.
/// checkValues refuses any other bad value later.
void storeOption(Options& options, const std::string& name, const OptionValue& value);

/// Throws what setOption would for the first bad value.
void checkValues(const Options& options);

OptionValue getOption(const Options& options, const std::string& name);

/// The least and the largest value of a number or a choice.
std::array<double, 2> rangeOfOption(const std::string& name);

/// A line "Name: value" for each option.
std::vector<std::string> describe(const Options& options);

} // namespace dlf
