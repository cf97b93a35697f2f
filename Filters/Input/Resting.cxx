#include "Filters/Input/Resting.h"

#include "Core/Base/Buckets.h"
#include "Core/Field/Projection.h"
#include "Core/Mesh/Numbering.h"

namespace dlf::filters
{
namespace
{

/// Below this, the memory is not worth the time.
constexpr Id leastTriangles = 100'000;

std::uint64_t hashOfDeviators(const TangentField& field)
{
  return mix(hashOfBytes(field.q.data(), field.q.size() * sizeof(Complex)), bitsOf(field.unit));
}

bool hasTrianglesOfInput(const FieldInput& read)
{
  const Surface& surface = read.tangent.surface;
  return read.surface.blocks.size() == 1 && !read.meshKey->isWelded &&
    surface.vertexPoints.empty() && surface.cornerPoints.empty() && surface.triangleCells.empty() &&
    !read.surface.hasSolids;
}

} // namespace

void rest(FieldInput& read)
{
  TangentField& field = read.tangent;
  if (!read.meshKey || field.surface.triangleCount() < leastTriangles || read.field.isSmoothed ||
    isAveraged(field.surface, read.field.samples))
  {
    return;
  }
  read.resting = hashOfDeviators(field);
  if (hasTrianglesOfInput(read))
  {
    field.surface.corners = Buffer<Id>();
  }
  field.q = Deviators();
  field.mean = Buffer<double>();
  field.plain = {};
}

bool wake(FieldInput& read)
{
  if (!read.resting)
  {
    return true;
  }
  // Until the end, the surface is not fit to be kept.
  const std::optional<MeshKey> key = std::exchange(read.meshKey, std::nullopt);
  if (!key)
  {
    return false;
  }
  TangentField& field = read.tangent;
  if (field.surface.corners.empty())
  {
    Soup soup = readSurface({read.surface.blocks.front().data}).soup;
    if (hashOf(soup) != key->hash)
    {
      return false;
    }
    field.surface.corners = std::move(soup.corners);
  }
  const Repairs repairs = field.repairs;
  field = projectOnto(std::move(field.surface), std::move(field.frames), read.field.samples);
  field.repairs = repairs;
  if (hashOfDeviators(field) != *read.resting ||
    field.nonFiniteTriangles + field.isotropicTriangles > 0)
  {
    return false;
  }
  read.meshKey = key;
  read.resting.reset();
  return true;
}

} // namespace dlf::filters
