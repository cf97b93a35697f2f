#include "Core/Analysis/LoadPathTable.h"

#include "Core/Analysis/LineRows.h"
#include "Core/Eigenlines/Loads.h"
#include "Core/Lanes/SpacedMeshes.h"
#include "Core/Topology/Drawing.h"

namespace dlf
{
namespace
{

// In spacings.
constexpr double longestSegment = 0.25;
constexpr double shortestBand = 0.1;
/// A shorter path would be a speck. A faint one never has twice the least load.
constexpr double shortestPath = 0.25, shortestFaintPath = 2;

/// Appends the stretches of a line that carry load.
void appendLoadedParts(const Line& line, const Lanes& lanes, const TangentField& field,
  double spacing, LoadPathTable& table)
{
  Line part;
  double length = 0;
  double highest = 0;
  const auto finish = [&]
  {
    if (length > spacing * (highest > 2 * leastLoad ? shortestPath : shortestFaintPath))
    {
      appendLine(part, lanes, field, noId, table.centres);
    }
    part.clear();
    length = highest = 0;
  };
  for (const LinePoint& point : line)
  {
    const double load = std::abs(eigenvalueAt(lanes, field, point.place)) / table.fullLoad;
    if (load < leastLoad)
    {
      finish();
      continue;
    }
    length += part.empty() ? 0 : (point.position - part.back().position).norm();
    highest = std::max(highest, load);
    part.push_back(point);
  }
  finish();
}

} // namespace

LoadPathTable drawLoadPaths(
  const RobustField& field, const EigenlineOptions& options, double width, const Progress& progress)
{
  const FieldView view = field.view();
  LoadPathTable table;
  table.fullLoad = fullLoadOf(field.tangent(), view.q);
  const double spacing = table.centres.spacing = spacingFor(view.surface, options.spacing);
  std::array<LaneMesh, 2> meshes = meshesOfBothFamilies(view, spacing);
  const double share = 0.8 / std::max(1, count(options.families));
  for (Id k = 0; k < count(options.families); ++k)
  {
    const Eigenline family = options.families[k];
    const Lanes lanes(std::move(meshes[family == Eigenline::Major ? 0 : 1]),
      LaneOptions().slotsPerEdge, boundsOf(view.surface.points));
    std::vector<Line> lines =
      linesFromPeaks(lanes, spacing, loadsOf(field.tangent(), view.q, family, table.fullLoad),
        progress.part(0.1 + k * share, 0.1 + (k + 1) * share));
    smoothLines(lanes, lines);
    for (const Line& line : lines)
    {
      appendLoadedParts(subdivided(line, view.surface, longestSegment * spacing), lanes,
        field.tangent(), spacing, table);
    }
  }
  const Polylines& lines = table.centres.lines;
  Buffer<double> radii(lines.values.size());
  forEach(count(radii),
    [&](Id i)
    {
      const double load = std::min(std::abs(lines.values[i]) / table.fullLoad, 1.0);
      radii[i] = width * spacing / 2 * std::sqrt(std::max(load - leastLoad, 0.0) / (1 - leastLoad));
    });
  table.tubes = tubesRound(lines, radii, shortestBand * spacing);
  return table;
}

} // namespace dlf
