#include "Core/Topology/Selection.h"

#include "Core/Complex/Coarsening.h"

namespace dlf
{
namespace
{

void selectCells(const Skeleton& skeleton, const Coarsening& coarse, Selection& selection)
{
  selection.cellFaces = select(skeleton.faceCount(), [&](Id f) { return coarse.shown[f] != 0; });
  selection.cells.resize(selection.cellFaces.size());
  forEach(count(selection.cells),
    [&](Id i)
    {
      const Id face = selection.cellFaces[i];
      CriticalCell& cell = selection.cells[i];
      cell.id = coarse.faceGroup[face];
      cell.index = coarse.shownIndex[face];
      cell.isOnBoundary = skeleton.faceLoops[face] != noId;
      cell.type = typeOfFace(coarse.groupSectorCounts[cell.id], cell.isOnBoundary);
    });
}

/// Separatrices merge, so each is drawn only until it reaches a run that another has taken.
void selectSeparatrices(const Skeleton& skeleton, const MorseSmaleSectors& sectors,
  const Coarsening& coarse, Selection& selection)
{
  const auto drawn = [&](Id s) { return coarse.kept[s] != 0 && skeleton.roots[s].run != noId; };
  std::vector<std::uint8_t> taken(skeleton.runs.size(), 0);
  for (Id s = 0; s < count(skeleton.roots); ++s)
  {
    if (drawn(s))
    {
      taken[skeleton.roots[s].run] = 1;
    }
  }
  for (const Id face : selection.cellFaces)
  {
    for (Id s = skeleton.faceOffsets[face]; s < skeleton.faceOffsets[face + 1]; ++s)
    {
      if (!drawn(s))
      {
        continue;
      }
      const Id end = sectors.sectors[s].end;
      selection.separatrices.push_back({count(selection.separatrices), coarse.faceGroup[face],
        count(coarse.groupSectorCounts) + end, sectors.ends[end]});
      selection.separatrixFaces.push_back(face);
      Id run = skeleton.roots[s].run;
      do
      {
        taken[run] = 1;
        selection.runs.push_back(run);
        run = skeleton.runs[run].next;
      } while (run != noId && taken[run] == 0);
      selection.runOffsets.push_back(count(selection.runs));
    }
  }
}

/// Pairs of shown regions that touch: along a run, or between a face and the first slot of one of
/// its separatrices.
std::vector<std::array<Id, 2>> neighboursOf(
  const Skeleton& skeleton, const std::vector<Id>& regionOf)
{
  std::vector<std::array<Id, 2>> neighbours(skeleton.runs.size() + skeleton.roots.size());
  forEach(count(skeleton.runs),
    [&](Id run)
    {
      const auto [left, right] = skeleton.runs[run].sides;
      neighbours[run] = {regionOf[left], regionOf[right]};
    });
  const auto regionAfter = [&](Id separatrix)
  { return regionOf[unpack(skeleton.roots[separatrix].region).item]; };
  forEach(skeleton.faceCount(),
    [&](Id face)
    {
      const Id end = skeleton.faceOffsets[face + 1];
      for (Id s = skeleton.faceOffsets[face], before = end - 1; s < end; before = s++)
      {
        // A separatrix outside the surface parts nothing.
        const bool isOutside = skeleton.roots[s].run == noId;
        neighbours[skeleton.runs.size() + s] = {
          regionAfter(s), regionAfter(isOutside ? s : before)};
      }
    });
  return neighbours;
}

} // namespace

RegionTable tableOfRegions(const Skeleton& skeleton, const std::vector<Id>& regionOf, Id shown)
{
  std::vector<ExactArea> areas(shown);
  for (Id region = 0; region < count(regionOf); ++region)
  {
    areas[regionOf[region]] += skeleton.areas[region];
  }
  RegionTable table;
  table.areas.resize(areas.size());
  forEach(shown, [&](Id r) { table.areas[r] = skeleton.areaUnit * areas[r].value(); });
  table.colors = colorRegions(shown, neighboursOf(skeleton, regionOf));
  return table;
}

Selection selectWithoutRegions(const Skeleton& skeleton)
{
  const MorseSmaleSectors sectors = skeleton.roots.empty()
    ? MorseSmaleSectors{skeleton.faceOffsets, {}, {}, {}, {}}
    : sectorsOf(skeleton);
  const Coarsening coarse = withoutMoves(sectors);
  Selection selection;
  selectCells(skeleton, coarse, selection);
  if (!skeleton.roots.empty())
  {
    selectSeparatrices(skeleton, sectors, coarse, selection);
  }
  return selection;
}

Selection selectFrom(const Skeleton& skeleton, double minimumArea)
{
  const MorseSmaleSectors sectors = sectorsOf(skeleton);
  ExactArea whole;
  for (const ExactArea& area : skeleton.areas)
  {
    whole += area;
  }
  return selectFrom(
    skeleton, sectors, coarsen(sectors, minimumArea * skeleton.areaUnit * whole.value()));
}

Selection selectFrom(const Skeleton& skeleton, const MorseSmaleSectors& sectors, Coarsening coarse)
{
  Selection selection;
  selectCells(skeleton, coarse, selection);
  selectSeparatrices(skeleton, sectors, coarse, selection);
  selection.regionOf = std::move(coarse.regionGroup);
  selection.regions = tableOfRegions(skeleton, selection.regionOf, coarse.regionGroupCount);
  return selection;
}

} // namespace dlf
