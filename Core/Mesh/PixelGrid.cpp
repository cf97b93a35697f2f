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
  return std::all_of(soup.corners.begin(), soup.corners.end(), isValid)
    ? fittedTo({soup.points, soup.corners, {}, mostNodes, slackOfNodes})
    : std::nullopt;
}

std::optional<PixelGrid> PixelGrid::of(const Surface& surface, double slack)
{
  return fittedTo(
    {surface.points, surface.corners, surface.box, 1.0 * surface.vertexCount(), slack});
}

std::optional<PixelGrid> PixelGrid::fittedTo(const Mesh& mesh)
{
  PixelGrid grid;
  if (mesh.corners.empty() || !grid.measure(mesh) || !grid.placePoints(mesh))
  {
    return {};
  }
  return grid;
}

bool PixelGrid::measure(const Mesh& mesh)
{
  const Box bounds = boundsOf(mesh.points);
  Box cell;
  for (int k = 0; k < 3; ++k)
  {
    cell.extend(mesh.box.beside(mesh.points[mesh.corners[k]], mesh.points[mesh.corners[0]]));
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
    if (!(cells >= 1 && nodes <= mesh.mostNodes &&
          bounds.sizes()[across] <= mesh.slack * cell.sizes()[axes_[k]]))
    {
      return false;
    }
    sizes_[k] = static_cast<Id>(cells) + 1;
    spacings_[k] = bounds.sizes()[axes_[k]] / cells;
  }
  return true;
}

bool PixelGrid::placePoints(const Mesh& mesh)
{
  nodes_.resize(mesh.points.size());
  const auto isOffGrid = [&](Id p)
  {
    bool off = false;
    for (int k = 0; k < 2; ++k)
    {
      const double cells = (mesh.points[p][axes_[k]] - origin_[axes_[k]]) / spacings_[k];
      nodes_[p][k] =
        cells >= 0 && cells < sizes_[k] - 0.5 ? (static_cast<Id>(2 * cells) + 1) / 2 : 0;
      off |= !(std::abs(cells - nodes_[p][k]) <= mesh.slack);
    }
    return off ? 1 : 0;
  };
  // The step from the last node to the first, where there is one.
  Node wraps{};
  for (int k = 0; k < 2; ++k)
  {
    wraps[k] = mesh.box.periods[axes_[k]] > 0 ? sizes_[k] - 1 : 0;
  }
  const auto spansCells = [&](Id t)
  {
    const Id* v = &mesh.corners[3 * t];
    int spans = 0;
    for (int k = 0; k < 2; ++k)
    {
      const auto isFar = [&](Id a, Id b)
      {
        const Id step = std::abs(nodes_[a][k] - nodes_[b][k]);
        return step > 1 && step != wraps[k];
      };
      spans |= isFar(v[0], v[1]) || isFar(v[1], v[2]) || isFar(v[2], v[0]) ? 1 : 0;
    }
    return spans;
  };
  return reduce(mesh.points.size(), 0, isOffGrid) == 0 &&
    reduce(count(mesh.corners) / 3, 0, spansCells) == 0;
}

} // namespace dlf
