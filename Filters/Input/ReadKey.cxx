#include "Filters/Input/ReadKey.h"

#include <tuple>

namespace dlf::filters
{
namespace
{

auto tied(const ReadOptions& options)
{
  const FieldOptions& field = options.field;
  return std::tie(field.field.name, field.field.location, field.type, field.order,
    field.engineeringShear, field.frame, field.referenceDirection, field.localAxes.name,
    field.components, field.traceless, field.angleScale, field.smoothingRadius, field.reader,
    options.surface.mergePoints, options.surface.creaseAngle, options.cutSolids, options.periodic,
    options.isTimeStep, options.centerQuads);
}

} // namespace

bool ReadKey::operator==(const ReadKey& other) const
{
  return versions == other.versions && tied(options) == tied(other.options);
}

} // namespace dlf::filters
