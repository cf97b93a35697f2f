#include "Core/Gradient/GradientField.h"

#include "Core/Base/Atomic.h"
#include "Core/Gradient/GradientStages.h"
#include "Core/Mesh/BoundaryLoop.h"

namespace dlf
{
namespace
{

using Bit = TriangleGradient::Bit;

/// Where each kind of node begins; the vertices come first.
struct NodeRanges
{
  Id triangles, exits, midpoints;

  NodeRanges(const Surface& surface, const TriangleGradient& gradient)
    : triangles(surface.vertexCount())
    , exits(triangles + surface.triangleCount())
    , midpoints(exits + count(gradient.boundary))
  {
  }
};

void placeNodes(const ScalarSurface& scalar, GradientStages& stages)
{
  const TriangleGradient& gradient = stages.gradient;
  const NodeRanges first(scalar.surface, gradient);
  stages.network.setSites(
    [&scalar, &gradient, first](Id node)
    {
      const bool isVertex = node < first.triangles;
      const Id corner = isVertex ? scalar.surface.firstCorners[node]
        : node < first.exits     ? 3 * (node - first.triangles)
        : node < first.midpoints ? gradient.boundary[node - first.exits]
                                 : node - first.midpoints;
      return meanFrom(scalar, corner, isVertex ? 1 : node < first.exits ? 3 : 2);
    });
  stages.network.bendBetween = [&stages, first](Id from, Id to)
  {
    if (std::min(from, to) < first.triangles || std::max(from, to) >= first.exits)
    {
      return noId;
    }
    // The path may be reversed.
    const Id node = stages.network.successors[from] == to ? from : to;
    return first.midpoints + stages.gradient.ownEdgeOf(node - first.triangles);
  };
}

void listSaddles(const Surface& surface, GradientStages& stages)
{
  const NodeRanges first(surface, stages.gradient);
  const Buffer<Id> halfEdges = stages.saddles.members();
  const Id size = count(halfEdges);
  PathNetwork& network = stages.network;
  network.faceNodes.resize(size);
  network.starts.resize(std::size_t{4} * size);
  stages.sectors.faceOffsets.resize(size + 1);
  stages.sectors.sectors = vectorOf<Sector>(network.starts.size());
  forEach(size,
    [&](Id face)
    {
      const Id h = halfEdges[face];
      network.faceNodes[face] = first.midpoints + h;
      const std::array<Id, 4> starts{surface.vertexAt(h), stages.gradient.nodeAcross(surface, h),
        surface.vertexAt(next(h)), first.triangles + triangleOf(h)};
      std::copy(starts.begin(), starts.end(), &network.starts[4 * face]);
      stages.sectors.faceOffsets[face + 1] = 4 * (face + 1);
      stages.sectors.sectors[4 * face + 1].outside = surface.twin(h) == noId;
    });
}

/// The minima, the maxima and the caps.
void listEnds(const Surface& surface, GradientStages& stages)
{
  PathNetwork& network = stages.network;
  const NodeRanges first(surface, stages.gradient);
  const std::vector<Id> nodes =
    select(first.exits, [&](Id node) { return network.successors[node] == noId; });
  network.ends.resize(nodes.size());
  forEach(count(nodes),
    [&](Id end)
    {
      const Id node = nodes[end];
      network.ends[end] = {node, node < first.triangles && isOnBoundary(surface, node)};
    });
  std::vector<EndType>& ends = stages.sectors.ends;
  ends.assign(nodes.size(), EndType::CriticalVertex);
  ends.resize(ends.size() + stages.tips.loopCount, EndType::Boundary);
  stages.sectors.endSides.assign(ends.size(), {noId, noId});
}

void trace(const Surface& surface, GradientStages& stages)
{
  const PathNetwork& network = stages.network;
  const NodeRanges first(surface, stages.gradient);
  // Paths merge, so each leaves its end behind for those that come later.
  Buffer<Id> endOf = filled(first.midpoints, noId);
  forEach(count(network.ends), [&](Id end) { endOf[network.ends[end].node] = end; });
  forEach(count(stages.tips.loops),
    [&](Id i) { endOf[first.exits + i] = count(network.ends) + stages.tips.loops[i]; });
  forEachSlow(count(network.starts),
    [&](Id k)
    {
      Id known = network.starts[k];
      while (atomic::load(endOf[known]) == noId)
      {
        known = network.successors[known];
      }
      const Id end = stages.sectors.sectors[k].end = atomic::load(endOf[known]);
      for (Id node = network.starts[k]; node != known; node = network.successors[node])
      {
        atomic::store(endOf[node], end);
      }
    });
  stages.isTraced = true;
}

RegionTable tableOf(const GradientStages& stages, const Coarsening& coarse)
{
  RegionTable table;
  table.areas.assign(coarse.regionGroupCount, 0);
  for (Id region = 0; region < count(coarse.regionGroup); ++region)
  {
    table.areas[coarse.regionGroup[region]] += stages.sectors.regionAreas[region];
  }
  const auto& fine = stages.regions->neighbours;
  const bool isFinest = coarse.regionGroupCount == count(coarse.regionGroup);
  std::vector<std::array<Id, 2>> merged(isFinest ? 0 : fine.size());
  forEach(count(merged),
    [&](Id i) {
      merged[i] = {coarse.regionGroup[fine[i][0]], coarse.regionGroup[fine[i][1]]};
    });
  table.colors = colorRegions(coarse.regionGroupCount, isFinest ? fine : merged);
  return table;
}

} // namespace

GradientField::GradientField(std::shared_ptr<const ScalarSurface> scalar)
  : scalar_(std::move(scalar))
{
  const Surface& surface = scalar_->surface;
  TriangleGradient gradient = triangleGradientOf(*scalar_);
  BoundaryTips tips(surface, gradient.boundary);
  RankedSet saddles = RankedSet::ofBytes(gradient.edges, Bit::FirstOfSaddle);
  stages_ = std::make_unique<GradientStages>(
    GradientStages{std::move(gradient), std::move(tips), std::move(saddles)});
  stages_->network.successors = successorsOf(surface, stages_->gradient);
  placeNodes(*scalar_, *stages_);
  listSaddles(surface, *stages_);
  listEnds(surface, *stages_);
}

GradientField::~GradientField() = default;

GradientTopology GradientField::topology(
  double minimumArea, const WantedParts& wanted, const Progress& progress)
{
  GradientStages& stages = *stages_;
  const Surface& surface = scalar_->surface;
  const bool merges = minimumArea > 0 || wanted.numberOfRegions > 0;
  if (stages.network.successors.empty())
  {
    stages.network.successors = successorsOf(surface, stages.gradient);
  }
  if (!stages.isTraced && (wanted.separatrices || merges))
  {
    trace(surface, stages);
  }
  progress.report(0.1);
  if (!stages.regions && (wanted.regions || merges))
  {
    stages.regions =
      findGradientRegions(surface, stages.gradient, stages.tips, stages.saddles, stages.sectors);
  }
  progress.report(0.5);
  if (!stages.hierarchy && wanted.numberOfRegions > 0)
  {
    LineGraph graph = graphOf(stages.network, stages.sectors);
    graph.keepOnly(stages.regions->ofRuns, count(stages.regions->ofRuns));
    stages.hierarchy.emplace(std::move(graph));
  }
  Coarsening coarse = wanted.numberOfRegions > 0
    ? stages.hierarchy->coarsening(stages.sectors, wanted.numberOfRegions)
    : minimumArea > 0 ? coarsen(stages.sectors, minimumArea * wholeArea(stages.sectors))
                      : withoutMoves(stages.sectors);
  progress.report(0.7);
  GradientTopology result{selectPaths(stages.network, stages.sectors, coarse, wanted.separatrices)};
  // They are quick to find again, and the outputs need the room.
  stages.network.successors = Buffer<Id>();
  if (wanted.regions)
  {
    result.regions = tableOf(stages, coarse);
    result.regionOf = std::move(coarse.regionGroup);
  }
  progress.report(1);
  return result;
}

int GradientField::dimensionOf(Id node) const
{
  const NodeRanges first(scalar_->surface, stages_->gradient);
  return node < first.triangles ? 0 : node < first.midpoints ? 2 : 1;
}

} // namespace dlf
