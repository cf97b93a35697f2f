#include "Core/Field/Creases.h"

#include "Core/Base/Parallel.h"
#include "Core/Field/Winding.h"

namespace dlf
{

Id countPointsAtCreases(const FieldView& field, const Buffer<std::uint8_t>& foreign)
{
  const Surface& surface = field.surface;
  Buffer<std::uint8_t> sharp = filled<std::uint8_t>(surface.vertexCount(), 0);
  for (const Id h : findCreases(surface, 60))
  {
    sharp[surface.vertexAt(h)] = sharp[surface.vertexAt(next(h))] = 1;
  }
  return reduce(surface.triangleCount(), 0,
    [&](Id t)
    {
      const Id* v = &surface.corners[3 * t];
      const bool own = foreign.empty() || foreign[t] == 0;
      return own && (sharp[v[0]] | sharp[v[1]] | sharp[v[2]]) != 0 && twiceIndex(field, t) != 0 ? 1
                                                                                                : 0;
    });
}

} // namespace dlf
