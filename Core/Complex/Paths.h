#pragma once

// L-paths, and Forman's paths of vertices or of faces, all follow a map that gives each cell at
// most one successor.

#include "Core/Base/Types.h"

#include <unordered_set>
#include <vector>

namespace dlf
{

/// Stops at a cell whose successor is noId, or after the first cell that comes a second time.
template <class Successor>
std::vector<Id> followPath(Id start, const Successor& successor)
{
  std::vector<Id> path;
  std::unordered_set<Id> seen;
  for (Id cell = start; cell != noId; cell = seen.insert(cell).second ? successor(cell) : noId)
  {
    path.push_back(cell);
  }
  return path;
}

struct PathEnds
{
  /// Per cell: the last cell of its path, or the first of the cycle that it runs into.
  std::vector<Id> ends;
  std::vector<std::vector<Id>> cycles;
};

/// Takes linear time.
template <class Successor>
PathEnds findPathEnds(Id cells, const Successor& successor)
{
  constexpr Id onPath = -2;
  PathEnds result{std::vector<Id>(cells, noId), {}};
  std::vector<Id> path;
  for (Id start = 0; start < cells; ++start)
  {
    Id cell = start;
    for (path.clear(); cell != noId && result.ends[cell] == noId; cell = successor(cell))
    {
      result.ends[cell] = onPath;
      path.push_back(cell);
    }
    Id end = cell == noId ? path.back() : result.ends[cell];
    if (end == onPath)
    {
      end = cell;
      std::vector<Id>& cycle = result.cycles.emplace_back(1, end);
      while ((cell = successor(cell)) != end)
      {
        cycle.push_back(cell);
      }
    }
    for (const Id visited : path)
    {
      result.ends[visited] = end;
    }
  }
  return result;
}

} // namespace dlf
