#include "Core/Complex/Passages.h"

#include <numeric>
#include <utility>

namespace dlf
{
namespace
{

void directBridges(
  const std::vector<Sector>& sectors, const std::vector<Bridge>& bridges, Coarsening& coarsening)
{
  const Id ends = count(coarsening.cancelledEnd);
  // Lists of the feet at each end; foot 2b + i is separatrix i of bridge b.
  std::vector<Id> firstFeet(ends, noId);
  std::vector<Id> nextFeet(2 * bridges.size());
  for (Id foot = 0; foot < count(nextFeet); ++foot)
  {
    const Id end = sectors[bridges[foot / 2].separatrices[foot % 2]].end;
    nextFeet[foot] = std::exchange(firstFeet[end], foot);
  }
  std::vector<Id> open;
  for (Id end = 0; end < ends; ++end)
  {
    if (coarsening.cancelledEnd[end] == 0)
    {
      coarsening.destination[end] = end;
      open.push_back(end);
    }
  }
  while (!open.empty())
  {
    const Id end = open.back();
    open.pop_back();
    for (Id foot = firstFeet[end]; foot != noId; foot = nextFeet[foot])
    {
      const Bridge& bridge = bridges[foot / 2];
      Passage passage{bridge.separatrices[1 - foot % 2], bridge.separatrices[foot % 2]};
      const Id source = sectors[passage.in].end;
      if (coarsening.destination[source] != noId)
      {
        continue;
      }
      coarsening.destination[source] = coarsening.destination[end];
      open.push_back(source);
      if (bridge.passable)
      {
        // A path does not go out along a separatrix only to come straight back.
        const Passage& onward = coarsening.passages[end];
        passage.out = onward.in == passage.out ? onward.out : passage.out;
        coarsening.passages[source] = passage;
        coarsening.kept[passage.out] |= std::exchange(coarsening.kept[passage.in], 0);
      }
    }
  }
}

} // namespace

std::vector<std::uint8_t> layPassages(const MorseSmaleSectors& decomposition,
  const std::vector<Bridge>& bridges, const std::vector<Id>& borders, Coarsening& coarsening)
{
  const std::vector<Sector>& sectors = decomposition.sectors;
  coarsening.destination.assign(decomposition.ends.size(), noId);
  coarsening.passages.assign(decomposition.ends.size(), {});
  directBridges(sectors, bridges, coarsening);

  std::vector<std::uint8_t> reached(decomposition.ends.size(), 0);
  std::vector<std::uint8_t> drawn(sectors.size(), 0);
  const auto follow = [&](Id separatrix)
  {
    while (separatrix != noId)
    {
      drawn[separatrix] = 1;
      const Id end = sectors[separatrix].end;
      const Passage& passage = coarsening.passages[end];
      if (std::exchange(reached[end], 1) != 0 || passage.in == noId)
      {
        return;
      }
      drawn[passage.in] = 1;
      separatrix = passage.out;
    }
  };
  for (Id k = 0; k < count(sectors); ++k)
  {
    if (coarsening.kept[k] != 0)
    {
      follow(k);
    }
  }
  for (const Id k : borders)
  {
    if (drawn[k] == 0)
    {
      // Kept against the direction of its passage, it has to end at the cancelled vertex.
      Passage& passage = coarsening.passages[sectors[k].end];
      passage = passage.in == k ? Passage{} : passage;
      coarsening.kept[k] = 1;
      follow(k);
    }
  }
  return reached;
}

} // namespace dlf
