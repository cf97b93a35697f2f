#include "Core/Topology/LineGraph.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Topology/Drawing.h"

namespace dlf
{

LineGraph graphOf(const MorseSmaleSectors& sectors, const std::vector<double>& lengths)
{
  const Id faces = sectors.faceCount();
  LineGraph graph;
  graph.areas = sectors.regionAreas;
  graph.terminals.resize(faces + sectors.ends.size());
  graph.stretches.resize(sectors.sectors.size());
  graph.onward.assign(2 * sectors.sectors.size(), noId);
  graph.endsAt = graph.onward;

  std::vector<Signed> rings(sectors.ends.size(), noId);
  for (Id end = 0; end < count(sectors.ends); ++end)
  {
    graph.terminals[faces + end].twiceIndex = sectors.ends[end] == EndType::CriticalVertex ? 2 : 0;
    if (const auto [left, right] = sectors.endSides[end]; left != noId && right != noId)
    {
      // It is taken to be as long as the shortest line that goes round it.
      rings[end] = withSense(count(graph.stretches), false);
      graph.stretches.push_back({{left, right}, 0});
      graph.onward.insert(graph.onward.end(), {rings[end], reversedIf(rings[end], true)});
      graph.endsAt.insert(graph.endsAt.end(), 2, noId);
    }
  }
  for (Id face = 0; face < faces; ++face)
  {
    graph.terminals[face].twiceIndex = 2 - sectors.sectorCount(face);
    const Id last = sectors.faceOffsets[face + 1] - 1;
    for (Id k = sectors.faceOffsets[face], before = last; k <= last; before = k++)
    {
      const Sector& sector = sectors.sectors[k];
      graph.touch(face, sector.region);
      graph.touch(faces + sector.end, sector.region);
      graph.endsAt[withSense(k, true)] = face;
      graph.endsAt[withSense(k, false)] = faces + sector.end;
      if (sector.outside)
      {
        // It parts nothing, and so goes at once.
        graph.stretches[k] = {{sector.region, sector.region}, 0};
        graph.terminals[face].loop = faces + sector.end;
        continue;
      }
      graph.stretches[k] = {{sectors.sectors[before].region, sector.region}, lengths[k]};
      graph.lines.push_back({k, lengths[k]});
      if (const Signed ring = graph.onward[withSense(k, false)] = rings[sector.end]; ring != noId)
      {
        double& length = graph.stretches[unpack(ring).item].length;
        length = length > 0 ? std::min(length, lengths[k]) : lengths[k];
      }
    }
  }
  return graph;
}

LineGraph graphOf(const Decomposition& decomposition, const TangentField& field)
{
  const Skeleton& skeleton = decomposition.skeleton;
  const Buffer<DrawnPoint> points = pointsOfCrossings(decomposition, field);
  const auto lengthOf = [&](Id run)
  {
    double length = 0;
    Id last = decomposition.runs.spans[run].first;
    forEachCrossing(decomposition, run, false,
      [&](Id crossing) {
        length +=
          (points[crossing].position - points[std::exchange(last, crossing)].position).norm();
      });
    return length;
  };
  std::vector<Id> starts(skeleton.roots.size());
  forEach(count(starts), [&](Id s) { starts[s] = skeleton.roots[s].run; });
  return graphOf(sectorsOf(skeleton),
    pathLengths(
      starts, count(skeleton.runs), [&](Id run) { return skeleton.runs[run].next; }, lengthOf));
}

std::vector<double> pathLengths(const std::vector<Id>& starts, Id nodes,
  const std::function<Id(Id)>& successor, const std::function<double(Id)>& step)
{
  constexpr double unseen = -1;
  std::vector<double> rests(nodes, unseen);
  std::vector<double> lengths;
  std::vector<Id> path;
  for (const Id start : starts)
  {
    Heartbeat::check(lengths.size());
    Id node = start;
    for (; node != noId && rests[node] == unseen; node = successor(node))
    {
      rests[node] = 0;
      path.push_back(node);
    }
    double length = node != noId ? rests[node] : 0;
    for (; !path.empty(); path.pop_back())
    {
      rests[path.back()] = length += step(path.back());
    }
    lengths.push_back(length);
  }
  return lengths;
}

} // namespace dlf
