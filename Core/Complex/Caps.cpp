#include "Core/Complex/Caps.h"

#include "Core/Base/Error.h"

#include <algorithm>
#include <string>

namespace dlf
{

LineField capBoundary(OpenLineField field)
{
  Matching& matching = field.matching;
  invertMatching(field.complex, matching);
  const std::vector<std::vector<DirectedEdge>> loops = boundaryLoops(field.complex);
  if (loops.empty() && field.exits.empty())
  {
    return {std::move(field.complex), std::move(matching)};
  }

  std::vector<Id> spokes(matching.size(), noId);
  Cells cells = std::move(field.complex).cells();
  const auto originOf = [&](DirectedEdge step)
  { return cells.edges[step.edge][step.forward ? 0 : 1]; };
  for (const std::vector<DirectedEdge>& loop : loops)
  {
    const Id cap = cells.vertexCount++;
    const Id length = count(loop);
    std::vector<Id> feet;
    for (Id i = 0; i < length; ++i)
    {
      const Id edge = matching[originOf(loop[i])];
      if (edge != loop[i].edge && edge != loop[(i + length - 1) % length].edge)
      {
        feet.push_back(i);
      }
    }
    // A loop that is a closed path still needs a spoke, to make the face round the cap a disc.
    feet.resize(std::max<std::size_t>(feet.size(), 1), 0);
    for (const Id i : feet)
    {
      spokes[originOf(loop[i])] = cells.addEdge(originOf(loop[i]), cap);
    }
    feet.push_back(feet.front() + length);
    for (Id k = 0; k + 1 < count(feet); ++k)
    {
      cells.sides.push_back({spokes[originOf(loop[feet[k]])], false});
      for (Id i = feet[k]; i < feet[k + 1]; ++i)
      {
        cells.sides.push_back(loop[i % length]);
      }
      cells.sides.push_back({spokes[originOf(loop[feet[k + 1] % length])], true});
      cells.closeFace();
    }
  }
  for (const Id exit : field.exits)
  {
    if (exit < 0 || exit >= count(spokes) || spokes[exit] == noId || matching[exit] != noId)
    {
      throw InputError("Vertex " + std::to_string(exit) +
        " cannot be an exit: only an unmatched vertex on the boundary can, once.");
    }
    matching[exit] = spokes[exit];
  }
  matching.resize(cells.vertexCount, noId);
  return {CellComplex(std::move(cells)), std::move(matching), count(loops)};
}

} // namespace dlf
