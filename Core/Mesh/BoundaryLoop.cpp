#include "Core/Mesh/BoundaryLoop.h"

#include "Core/Base/Parallel.h"

#include <numeric>

namespace dlf
{

std::vector<Id> boundaryOf(const Surface& surface)
{
  // Few groups have any, and the bitwise or of a whole group runs on vector units.
  constexpr Id group = 64;
  const Id size = count(surface.twins);
  return collect<Id>((size + group - 1) / group,
    [size, twins = surface.twins.data()](Id g, std::vector<Id>& list)
    {
      const Id begin = g * group, end = std::min(size, begin + group);
      if (std::accumulate(twins + begin, twins + end, Id{0}, std::bit_or<>()) != noId)
      {
        return;
      }
      for (Id h = begin; h < end; ++h)
      {
        if (twins[h] == noId)
        {
          list.push_back(h);
        }
      }
    });
}

} // namespace dlf
