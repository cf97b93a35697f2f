#include "Core/Analysis/EigenlineTable.h"

#include "Core/Analysis/LineRows.h"
#include "Core/Topology/Drawing.h"

namespace dlf
{

void appendLine(
  const Line& line, const Lanes& lanes, const TangentField& field, Id seed, EigenlineTable& table)
{
  table.families.push_back(lanes.mesh().lines().eigenline());
  table.seeds.push_back(seed);
  const Id first = count(table.stencils);
  table.lines.offsets.push_back(first + count(line));
  table.lines.points.resize(first + line.size());
  table.lines.values.resize(first + line.size());
  table.lines.anisotropies.resize(first + line.size());
  table.stencils.resize(first + line.size());
  forEach(count(line),
    [&](Id i)
    {
      setPoint(table.lines, first + i, pointAt(lanes, field, line[i].position, line[i].place));
      table.stencils[first + i] = stencilOf(field.surface, line[i].place);
    });
}

EigenlineTable drawEigenlines(
  const RobustField& field, const EigenlineOptions& options, const Progress& progress)
{
  EigenlineTable table;
  table.spacing = options.seeds ? 0 : spacingFor(field.tangent().surface, options.spacing);
  const double share = 1.0 / std::max(1, count(options.families));
  for (Id k = 0; k < count(options.families); ++k)
  {
    const Progress part = progress.part(k * share, (k + 1) * share);
    const Lanes lanes = buildLanes(field.view(), {options.families[k]}, part.part(0, 0.2));
    std::vector<Line> lines = options.seeds
      ? seededLines(lanes, *options.seeds, options.maximumLength, part.part(0.2, 1))
      : evenlySpacedLines(lanes, table.spacing, part.part(0.2, 1));
    if (options.smoothLines)
    {
      smoothLines(lanes, lines);
    }
    for (Id i = 0; i < count(lines); ++i)
    {
      appendLine(lines[i], lanes, field.tangent(), options.seeds ? i : noId, table);
    }
  }
  return table;
}

} // namespace dlf
