#include "Core/Reading/AngleChecks.h"

#include "Core/Reading/ArrayNames.h"

#include <cmath>
#include <limits>
#include <sstream>

namespace dlf
{
namespace
{

/// Completes "set AngleScale to": it turns radians into degrees.
const char* const degreesPerRadian = "57.29578";

/// Angles in the wrong unit span many turns, or a sliver of one.
void checkUnit(const ComponentLayout& layout, double low, double high, Warnings& warnings)
{
  const bool inDegrees = layout.type != FieldType::Angle;
  const double span = (high - low) * std::abs(layout.angleScale);
  const double turns = span / (inDegrees ? 360 : 2 * pi);
  const auto isJustUnder = [&](double full) { return span > 0.95 * full && span < 1.001 * full; };
  std::ostringstream text;
  text.precision(5);
  text << "The angles " << quoted(layout) << " run from " << low << " to " << high;
  text.precision(3);
  if (turns > 4)
  {
    text << ", which is " << turns << " turns. If they are in another unit, "
         << (inDegrees ? "" : "set FieldType to 'Angle in Degrees', or ")
         << "set AngleScale, such as 0.01 for hundredths.";
    if (low >= 0 && low == std::floor(low) && high == std::floor(high))
    {
      text << " If they are the grey values of a picture, set FieldType to 'Texture'.";
    }
    warnings.push_back(text.str());
  }
  else if (inDegrees && (isJustUnder(pi) || isJustUnder(2 * pi)))
  {
    text << ", as radians would. If they are radians, set "
         << (layout.type == FieldType::AngleInDegrees
                ? "FieldType to 'Angle'"
                : std::string("AngleScale to ") + degreesPerRadian)
         << ".";
    warnings.push_back(text.str());
  }
}

/// An azimuth that is read as an angle is mirrored, so that wedges and trisectors swap.
bool isMisreadAzimuth(const ComponentLayout& layout, const FieldOptions& options)
{
  // With an axis 1 of the user's own, a negative scale counts from north as well.
  const bool isTurned = layout.angleScale < 0 &&
    (options.referenceDirection != Vec3::UnitX() || !options.localAxes.name.empty());
  return layout.type != FieldType::AzimuthInDegrees && isAzimuth(layout.name) && !isTurned &&
    options.frame != ComponentFrame::Global;
}

} // namespace

bool isAngle(FieldType type)
{
  return type == FieldType::Angle || type == FieldType::AngleInDegrees ||
    type == FieldType::AzimuthInDegrees;
}

void checkAngles(
  const StoredField& field, const Probes& probes, const FieldOptions& options, Warnings& warnings)
{
  double low = probes.empty() ? 0 : std::numeric_limits<double>::infinity();
  double high = -low;
  for (const Probe& at : probes)
  {
    low = std::min(low, field.columns[0][at.id]);
    high = std::max(high, field.columns[0][at.id]);
  }
  const ComponentLayout& layout = field.layout;
  if (!isMisreadAzimuth(layout, options))
  {
    checkUnit(layout, low, high, warnings);
    return;
  }
  const bool inRadians = layout.type == FieldType::Angle && std::max(-low, high) < 2.001 * pi;
  warnings.push_back(quoted(layout) + " is named like an azimuth, but was read as an angle from " +
    "axis 1 toward axis 2. If it counts clockwise from north, set FieldType to " +
    "'Azimuth in Degrees'" +
    (inRadians ? std::string(" and AngleScale to ") + degreesPerRadian : "") +
    (layout.frame == ComponentFrame::Global ? "; if not, set ComponentFrame to 'Global'."
                                            : "; if not, give the array another name."));
}

} // namespace dlf
