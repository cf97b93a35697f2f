#include "Core/Complex/Homotopy.h"

#include "Core/Base/Error.h"
#include "Core/Complex/MorseSmale.h"

#include <string>

namespace dlf
{

Collapsed reduction(const LineField& field)
{
  if (const auto cycles = closedPaths(field); !cycles.empty())
  {
    throw InputError("Only an acyclic line field can be reduced, but vertex " +
      std::to_string(cycles.front().front()) + " is on a closed L-path. Leave it unmatched.");
  }
  const std::vector<Id> strips = findStrips(field);
  std::vector<Id> matched;
  for (Id edge = 0; edge < count(strips); ++edge)
  {
    if (strips[edge] == noId)
    {
      matched.push_back(edge);
    }
  }
  const Collapsed contracted = contractEdges(field.complex(), matched);

  // Each regular face now has two edges, and collapsing them all leaves one edge per strip.
  std::vector<Id> spare;
  std::vector<bool> seen(strips.size(), false);
  for (Id edge = 0; edge < count(strips); ++edge)
  {
    if (strips[edge] != noId)
    {
      if (seen[strips[edge]])
      {
        spare.push_back(contracted.edges[edge]);
      }
      seen[strips[edge]] = true;
    }
  }
  return compose(contracted, removeEdges(contracted.complex, spare));
}

} // namespace dlf
