#include "Core/Analysis/Options.h"

#include "Core/Analysis/OptionValues.h"

#include <climits>

namespace dlf
{
namespace
{

struct Option
{
  std::string name;
  Stage stage;
  OptionRule rule;
  std::function<OptionValue(const Options&)> get;
  std::function<void(Options&, const OptionValue&)> set;
};

/// An option that several filters have goes to a member for each. They may differ in default.
template <class First, class... Others>
Option option(const char* name, Stage stage, OptionRule rule, First first, Others... others)
{
  return {name, stage, std::move(rule),
    [=](const Options& options) { return optionValueOf(first(options)); },
    [=](Options& options, const OptionValue& value)
    {
      assignOption(first(options), value);
      (assignOption(others(options), value), ...);
    }};
}

OptionRule fromZero(double most = unbounded)
{
  return {1, 0, most};
}

OptionRule choice(const std::vector<std::string>& names)
{
  return {1, 0, count(names) - 1.0, 1, names};
}

template <class Enum>
OptionRule upTo(Enum last)
{
  std::vector<std::string> names;
  for (int i = 0; i <= static_cast<int>(last); ++i)
  {
    names.push_back(nameOf(static_cast<Enum>(i)));
  }
  return choice(names);
}

const std::vector<Option>& allOptions()
{
  static const OptionRule text{0};
  static const OptionRule onOrOff{1, 0, 1, 1};
  static const OptionRule positions{3, -unbounded, unbounded, 0, {}, true};
  // clang-format off
// NOLINTNEXTLINE(bugprone-macro-parentheses): it names a member.
#define DLF_AT(member) [](auto& options) -> auto& { return options.member; }
  static const std::vector<Option> table{
    option("Field", Stage::Reading, text, DLF_AT(field.field.name)),
    option("FieldAssociation", Stage::Reading, choice({"Points", "Cells", "Auto"}),
      DLF_AT(field.field.location)),
    option("FieldType", Stage::Reading, upTo(FieldType::Texture), DLF_AT(field.type)),
    option("ComponentOrder", Stage::Reading, upTo(ComponentOrder::LowerTriangle),
      DLF_AT(field.order)),
    option("Components", Stage::Reading, text, DLF_AT(field.components)),
    option("Traceless", Stage::Reading, onOrOff, DLF_AT(field.traceless)),
    option("AngleScale", Stage::Reading, {}, DLF_AT(field.angleScale)),
    option("EngineeringShear", Stage::Reading, onOrOff, DLF_AT(field.engineeringShear)),
    option("ComponentFrame", Stage::Reading, upTo(ComponentFrame::Radioss), DLF_AT(field.frame)),
    option("ReferenceDirection", Stage::Reading, {3}, DLF_AT(field.referenceDirection)),
    option("LocalAxes", Stage::Reading, text, DLF_AT(field.localAxes.name)),
    option("MaskArray", Stage::Reading, text, DLF_AT(mask.name)),
    option("MaskAssociation", Stage::Reading, choice({"Points", "Cells", "Auto"}),
      DLF_AT(mask.location)),
    option("MaskBelow", Stage::Reading, {}, DLF_AT(maskBelow)),
    option("FillGaps", Stage::Reading, onOrOff, DLF_AT(fillGaps)),
    option("Reader", Stage::Reading, text, DLF_AT(field.reader)),
    option("SmoothingRadius", Stage::Reading, fromZero(), DLF_AT(field.smoothingRadius)),
    option("CreaseAngle", Stage::Reading, fromZero(180), DLF_AT(surface.creaseAngle)),
    option("CutSolids", Stage::Reading, onOrOff, DLF_AT(cutSolids)),
    option("MergePoints", Stage::Reading, onOrOff, DLF_AT(surface.mergePoints)),
    option("CenterQuads", Stage::Reading, onOrOff, DLF_AT(centerQuads)),
    option("Periodic", Stage::Reading, {3, 0, 1, 1}, DLF_AT(periodic)),
    option("RobustnessThreshold", Stage::Threshold, fromZero(), DLF_AT(topology.threshold.value)),
    option("ThresholdIsAbsolute", Stage::Threshold, onOrOff, DLF_AT(topology.threshold.isAbsolute)),
    option("KeepNear", Stage::Threshold, positions, DLF_AT(topology.threshold.keepNear)),
    option("RemoveNear", Stage::Threshold, positions, DLF_AT(topology.threshold.removeNear)),
    option("Eigenline", Stage::Family, choice({"Major", "Minor", "Both"}),
      DLF_AT(eigenlines.families), DLF_AT(topology.lanes.eigenline)),
    option("JoinAngle", Stage::Tracing, fromZero(10),
      DLF_AT(topology.joinAngle), DLF_AT(layout.joinAngle)),
    option("SmoothLines", Stage::Tracing, onOrOff, DLF_AT(topology.smoothLines),
      DLF_AT(eigenlines.smoothLines)),
    option("BoundaryTolerance", Stage::Tracing, fromZero(45),
      DLF_AT(topology.lanes.boundaryTolerance)),
    option("SlotsPerEdge", Stage::Tracing, {1, 4, 64, 2},
      DLF_AT(topology.lanes.slotsPerEdge), DLF_AT(lineField.slotsPerEdge)),
    option("ComputeSeparatrices", Stage::Output, onOrOff, DLF_AT(topology.computeSeparatrices)),
    option("ComputeRegions", Stage::Output, onOrOff, DLF_AT(topology.computeRegions)),
    option("MinimumRegionArea", Stage::Output, fromZero(1), DLF_AT(topology.minimumRegionArea)),
    option("NumberOfRegions", Stage::Output, {1, 0, INT_MAX, 1}, DLF_AT(topology.numberOfRegions)),
    option("MaximumSeparatrixLength", Stage::Output, fromZero(),
      DLF_AT(topology.maximumSeparatrixLength)),
    option("Spacing", Stage::Output, fromZero(), DLF_AT(eigenlines.spacing),
      DLF_AT(layout.spacing), DLF_AT(panels.spacing)),
    option("MinimumLength", Stage::Output, fromZero(1), DLF_AT(panels.minimumLength)),
    option("FixedPoints", Stage::Output, positions, DLF_AT(panels.fixedPoints)),
    option("AllQuads", Stage::Output, onOrOff, DLF_AT(panels.allQuads)),
    option("Width", Stage::Output, fromZero(), DLF_AT(width)),
    option("ConsistentSigns", Stage::Output, onOrOff, DLF_AT(consistentSigns)),
    option("MaximumLength", Stage::Output, fromZero(), DLF_AT(eigenlines.maximumLength)),
    option("RayLength", Stage::Output, fromZero(), DLF_AT(rayLength)),
    option("MinimumLifetime", Stage::Output, fromZero(), DLF_AT(minimumLifetime)),
    option("MemoryLimit", Stage::Output, fromZero(), DLF_AT(lineField.memoryLimit)),
    option("FlipNormals", Stage::Output, onOrOff, DLF_AT(flipNormals)),
    option("LayerArray", Stage::Output, text, DLF_AT(layerArray)),
    option("Example", Stage::Output, choice({"Reference", "Kirsch Plate", "Ellipsoid", "Torus", "Waves"}),
      DLF_AT(example.kind)),
    option("Resolution", Stage::Output, {1, 2, 100000, 1}, DLF_AT(example.resolution)),
    option("Noise", Stage::Output, fromZero(), DLF_AT(example.noise)),
    option("Jitter", Stage::Output, onOrOff, DLF_AT(example.jitter)),
    option("Seed", Stage::Output, {1, INT_MIN, INT_MAX, 1}, DLF_AT(example.seed)),
    option("Tension", Stage::Output, {2}, DLF_AT(example.tension)),
    option("Radii", Stage::Output, {3}, DLF_AT(example.radii)),
  };
#undef DLF_AT
  // clang-format on
  return table;
}

const Option& optionNamed(const std::string& name)
{
  for (const Option& each : allOptions())
  {
    if (each.name == name)
    {
      return each;
    }
  }
  std::string list;
  for (const Option& each : allOptions())
  {
    list += (list.empty() ? "" : ", ") + each.name;
  }
  throw InputError("There is no option '" + name + "'. Choose one of " + list + ".");
}

} // namespace

PointOptions Options::ofOneFamily() const
{
  if (eigenlines.families.size() > 1)
  {
    throw InputError("Only eigenlines can be drawn for both families at once. Set Eigenline to "
                     "'Major' or 'Minor'.");
  }
  return {topology.lanes.eigenline, topology.threshold};
}

bool agree(const Options& a, const Options& b, Stage first, Stage last)
{
  return std::all_of(allOptions().begin(), allOptions().end(),
    [&](const Option& each)
    { return each.stage < first || each.stage > last || each.get(a) == each.get(b); });
}

void setOption(Options& options, const std::string& name, const OptionValue& value)
{
  storeOption(options, name, optionNamed(name).rule.accept(name, value));
}

void storeOption(Options& options, const std::string& name, const OptionValue& value)
{
  optionNamed(name).set(options, value);
}

void checkValues(const Options& options)
{
  for (const Option& each : allOptions())
  {
    each.rule.accept(each.name, each.get(options));
  }
}

OptionValue getOption(const Options& options, const std::string& name)
{
  return optionNamed(name).get(options);
}

std::array<double, 2> rangeOfOption(const std::string& name)
{
  const OptionRule& rule = optionNamed(name).rule;
  return {rule.least, rule.most};
}

std::vector<std::string> describe(const Options& options)
{
  std::vector<std::string> lines;
  for (const Option& each : allOptions())
  {
    lines.push_back(each.name + ": " + each.rule.textOf(each.get(options)));
  }
  return lines;
}

} // namespace dlf
