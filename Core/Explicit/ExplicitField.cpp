#include "Core/Explicit/ExplicitField.h"

#include "Core/Base/Parallel.h"
#include "Core/Explicit/PathNetwork.h"

namespace dlf
{

ExplicitField::ExplicitField(LineField field, Id surfaceFaces)
  : field_(std::move(field))
  , surfaceFaces_(surfaceFaces)
  , decomposition_(morseSmaleDecomposition(field_))
{
  for (Id k = 0; k < count(decomposition_.rootSides); ++k)
  {
    decomposition_.sectors.sectors[k].outside = leavesAt(decomposition_.rootSides[k]);
  }
}

/// True if the root is a cap, or an exit at which its face lies along the boundary.
bool ExplicitField::leavesAt(Id side) const
{
  const CellComplex& complex = field_.complex();
  const Id root = complex.vertexAt(startTip(side));
  const auto isOuter = [&](Id tip)
  { return complex.faceOf(sideOfTip(complex.across(tip))) >= surfaceFaces_; };
  return field_.isCap(root) ||
    (field_.isCap(field_.successor(root)) &&
      (isOuter(startTip(side)) || isOuter(complex.around(startTip(side)))));
}

Id ExplicitField::boundarySideOf(Id face) const
{
  // The first side is a spoke.
  Id side = field_.complex().firstSide(face) + 1;
  while (field_.isMatched(field_.complex().edgeOf(side)))
  {
    ++side;
  }
  return side;
}

/// The root; but a face outside is shown on its boundary edge, so its paths start from there.
Id ExplicitField::startOf(Id sector) const
{
  const CellComplex& complex = field_.complex();
  const Id root = decomposition_.rootSides[sector];
  if (complex.faceOf(root) < surfaceFaces_ || decomposition_.sectors.sectors[sector].outside)
  {
    return complex.vertexAt(startTip(root));
  }
  const Id side = boundarySideOf(complex.faceOf(root));
  return complex.vertexAt(root <= side ? startTip(side) : endTip(side));
}

PathNetwork ExplicitField::network() const
{
  const CellComplex& complex = field_.complex();
  const auto unlessCap = [&](Id vertex) { return field_.isCap(vertex) ? noId : vertex; };
  PathNetwork network{Buffer<Id>(complex.vertexCount()),
    Buffer<Id>(decomposition_.rootSides.size()), Buffer<Id>(decomposition_.faces.size()),
    Buffer<PathNetwork::End>(decomposition_.endVertices.size())};
  network.setSites([this](Id node) { return siteOf(node); });
  network.bendBetween = [this](Id from, Id to) { return bendBetween(from, to); };
  forEach(complex.vertexCount(),
    [&](Id vertex) { network.successors[vertex] = unlessCap(field_.successor(vertex)); });
  forEach(count(network.starts), [&](Id k) { network.starts[k] = unlessCap(startOf(k)); });
  forEach(count(network.faceNodes),
    [&](Id face) { network.faceNodes[face] = nodeOfFace(decomposition_.faces[face]); });
  forEach(count(network.ends),
    [&](Id end)
    {
      PathNetwork::End& own = network.ends[end] = {decomposition_.endVertices[end], false};
      complex.forEachCorner(
        own.node, [&](Id tip) { own.isOnBoundary |= field_.isCap(complex.vertexAt(farTip(tip))); });
    });
  return network;
}

void ExplicitField::addRegions(const Coarsening& coarse, ExplicitTopology& result) const
{
  const CellComplex& complex = field_.complex();
  // A region that lies wholly outside gets no number.
  const Id sides = complex.firstSide(surfaceFaces_);
  std::vector<Id> numbers(coarse.regionGroupCount, noId);
  for (Id side = 0; side < sides; ++side)
  {
    numbers[coarse.regionGroup[decomposition_.sideRegions[side]]] = 0;
  }
  Id regions = 0;
  for (Id& number : numbers)
  {
    number = number == noId ? noId : regions++;
  }
  std::vector<Id> regionOf(decomposition_.regionCount());
  result.regions.areas.assign(regions, 0);
  for (Id region = 0; region < count(regionOf); ++region)
  {
    regionOf[region] = numbers[coarse.regionGroup[region]];
    if (regionOf[region] != noId)
    {
      result.regions.areas[regionOf[region]] += decomposition_.sectors.regionAreas[region];
    }
  }
  const auto neighbours = collect<std::array<Id, 2>>(sides,
    [&](Id side, std::vector<std::array<Id, 2>>& list)
    {
      const Id own = regionOf[decomposition_.sideRegions[side]];
      for (const Id other : {sideOfTip(complex.across(startTip(side))), complex.nextSide(side)})
      {
        if (other < sides && regionOf[decomposition_.sideRegions[other]] != own)
        {
          list.push_back({own, regionOf[decomposition_.sideRegions[other]]});
        }
      }
    });
  result.regions.colors = colorRegions(regions, neighbours);
  result.surface = cut(regionOf);
}

ExplicitTopology ExplicitField::topology(double minimumArea, const WantedParts& wanted) const
{
  const MorseSmaleSectors& sectors = decomposition_.sectors;
  const PathNetwork paths = network();
  if (hierarchy_ == nullptr && wanted.numberOfRegions > 0)
  {
    LineGraph graph = graphOf(paths, sectors);
    graph.keepOnly(decomposition_.sideRegions, field_.complex().firstSide(surfaceFaces_));
    hierarchy_ = std::make_shared<const Hierarchy>(std::move(graph));
  }
  const Coarsening coarse = wanted.numberOfRegions > 0
    ? hierarchy_->coarsening(sectors, wanted.numberOfRegions)
    : coarsen(sectors, minimumArea * wholeArea(sectors));
  ExplicitTopology result = selectPaths(paths, sectors, coarse, wanted.separatrices);
  if (wanted.regions)
  {
    addRegions(coarse, result);
  }
  return result;
}

} // namespace dlf
