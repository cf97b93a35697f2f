// No option is dropped in silence. Declared in ComponentLayout.h.
//
// The options of release 1.0 get a warning, since scripts that set them in vain must keep running.
// Later ones get an error.

#include "Core/Base/Error.h"
#include "Core/Reading/AngleChecks.h"
#include "Core/Reading/Conventions.h"
#include "Core/Reading/Text.h"

#include <cmath>

namespace dlf
{
namespace
{

bool hasAxes(FieldType type)
{
  return type != FieldType::Scalar && type != FieldType::Matching && type != FieldType::Texture;
}

void refuseMisfits(const ComponentLayout& layout, const FieldOptions& options)
{
  const auto refuse = [&](const std::string& option, const std::string& cure)
  {
    throw InputError(option + " does not apply, since the field is read as FieldType '" +
      nameOf(layout.type) + "'. " + cure + ", or change FieldType.");
  };
  if (!(options.smoothingRadius >= 0))
  {
    throw InputError("SmoothingRadius is not a length. Set it to 0 or more.");
  }
  if (!std::isfinite(options.angleScale) || options.angleScale == 0)
  {
    throw InputError("AngleScale is zero or not finite. Set it to 1, or to another factor.");
  }
  if (options.angleScale != 1 && !isAngle(layout.type))
  {
    refuse("AngleScale", "Set it to 1");
  }
  if (options.traceless && layout.type != FieldType::Tensor)
  {
    refuse("Traceless", "Turn it off");
  }
  if (!trimmed(options.components).empty() && layout.basis != ComponentLayout::Basis::Text)
  {
    refuse("Components", "Clear it");
  }
  if (options.smoothingRadius > 0 && !hasAxes(layout.type) && layout.type != FieldType::Texture)
  {
    refuse("SmoothingRadius", "Set it to 0");
  }
}

/// Why ComponentOrder has no effect; empty if it has one, or agrees with what was read.
std::string whyOrderIsIdle(const ComponentLayout& layout, ComponentOrder order)
{
  const int width = count(layout.sources);
  const Custom* custom = customOf(width, order);
  if (layout.basis == ComponentLayout::Basis::Text)
  {
    return "Components is set";
  }
  if (layout.type != FieldType::Tensor)
  {
    return "the field is no tensor";
  }
  if (layout.basis == ComponentLayout::Basis::Names)
  {
    const bool agrees =
      custom != nullptr && arraysOf(layout).size() == 1 && custom->places == orderOf(layout);
    return agrees ? "" : "names tell the components";
  }
  return custom != nullptr ? ""
                           : "it is no order of " + std::to_string(width) +
      " components. For another order than theirs, set Components to a text like '" +
      orderOf(layout) + "'";
}

} // namespace

void checkOptions(const ComponentLayout& layout, const FieldOptions& options, Warnings& warnings)
{
  refuseMisfits(layout, options);
  const auto warn = [&](const std::string& option, const std::string& reason, const char* cure)
  { warnings.push_back(option + " has no effect, since " + reason + ". " + cure + "."); };
  if (options.order != ComponentOrder::Auto)
  {
    if (const std::string reason = whyOrderIsIdle(layout, options.order); !reason.empty())
    {
      warn(
        "ComponentOrder '" + nameOf(options.order) + "'", reason, "Set ComponentOrder to 'Auto'");
    }
  }
  if (options.engineeringShear && layout.type != FieldType::Tensor)
  {
    warn("EngineeringShear", "the field is no tensor", "Turn it off");
  }
  if (options.frame != ComponentFrame::Auto && !hasAxes(layout.type))
  {
    warn("ComponentFrame", "the field has no components", "Set it to 'Auto'");
  }
  const bool local = layout.frame == ComponentFrame::Local;
  const bool hasArray = !options.localAxes.name.empty();
  if (hasArray && !local)
  {
    warn("LocalAxes", "the field is not read in the frame 'Local'",
      "Clear it, or set ComponentFrame to 'Local'");
  }
  if (options.referenceDirection != Vec3::UnitX() && !local)
  {
    warn("ReferenceDirection", "the field is not read in the frame 'Local'",
      "Set it to 1 0 0, or ComponentFrame to 'Local'");
  }
  else if (options.referenceDirection != Vec3::UnitX() && hasArray)
  {
    warn("ReferenceDirection", "LocalAxes takes its place", "Set it to 1 0 0, or clear LocalAxes");
  }
}

} // namespace dlf
