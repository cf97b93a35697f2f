#include "Core/Mesh/PixelGrid.h"

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Numbering.h"

namespace dlf
{
namespace
{

/// How far a point may be off its node, in cells.
constexpr double slackOfNodes = 0.02;

} // namespace

std::optional<PixelGrid> PixelGrid::of(const Soup& soup, double mostNodes)
{
  const auto isValid = [&](Id p) { return p >= 0 && p < soup.points.size(); };
  PixelGrid grid;
  if (soup.corners.empty() || !std::all_of(soup.corners.begin(), soup.corners.end(), isValid) ||
    !grid.measure(soup, mostNodes) || !grid.placePoints(soup))
  {
    return {};
  }
  return grid;
}

bool PixelGrid::measure(const Soup& soup, double mostNodes)
{
  const Box bounds = boundsOf(soup.points);
  Box cell;
  for (int k = 0; k < 3; ++k)
  {
    cell.extend(soup.points[soup.corners[k]]);
  }
  int across = 0;
  cell.sizes().minCoeff(&across);
  axes_ = {across == 0 ? 1 : 0, across == 2 ? 1 : 2};
  origin_ = bounds.min();
  double nodes = 1;
  for (int k = 0; k < 2; ++k)
  {
    const double cells = std::round(bounds.sizes()[axes_[k]] / cell.sizes()[axes_[k]]);
    nodes *= cells + 1;
    if (!(cells >= 1 && nodes <= mostNodes &&
          bounds.sizes()[across] <= slackOfNodes * cell.sizes()[axes_[k]]))
    {
      return false;
    }
    sizes_[k] = static_cast<Id>(cells) + 1;
    spacings_[k] = bounds.sizes()[axes_[k]] / cells;
  }
  return true;
}

bool PixelGrid::placePoints(const Soup& soup)
{
  nodes_.resize(soup.points.size());
  const auto isOffGrid = [&](Id p)
  {
    bool off = false;
    for (int k = 0; k < 2; ++k)
    {
      const double cells = (soup.points[p][axes_[k]] - origin_[axes_[k]]) / spacings_[k];
      nodes_[p][k] = cells >= 0 && cells < sizes_[k] - 0.5 ? std::lround(cells) : 0;
      off |= !(std::abs(cells - nodes_[p][k]) <= slackOfNodes);
    }
    return off ? 1 : 0;
  };
  const auto spansCells = [&](Id t)
  {
    const Id* v = &soup.corners[3 * t];
    const Node first = nodeOfTriangle(v);
    const auto isFar = [&](Id p)
    { return nodes_[p][0] > first[0] + 1 || nodes_[p][1] > first[1] + 1; };
    return std::any_of(v, v + 3, isFar) ? 1 : 0;
  };
  return reduce(soup.points.size(), 0, isOffGrid) == 0 &&
    reduce(soup.triangleCount(), 0, spansCells) == 0;
}

} // namespace dlf
