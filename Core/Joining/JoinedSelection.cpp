#include "Core/Joining/JoinedSelection.h"

#include "Core/Joining/Pruning.h"
#include "Core/Topology/Drawing.h"

#include <map>

namespace dlf
{
namespace
{

/// Shows the faces that have a line, and the first of each critical merged cell that has none.
/// Returns the id of each face's merged cell, and then the number of ids.
std::vector<Id> selectCells(const Skeleton& skeleton, const Pruning& pruning, Selection& selection)
{
  const Id faces = skeleton.faceCount();
  const auto hasLine = [&](Id face)
  {
    return std::find(pruning.kept.begin() + skeleton.faceOffsets[face],
             pruning.kept.begin() + skeleton.faceOffsets[face + 1],
             true) != pruning.kept.begin() + skeleton.faceOffsets[face + 1];
  };
  std::vector<bool> groupHasLine(faces);
  for (Id face = 0; face < faces; ++face)
  {
    groupHasLine[pruning.groups[face]] = groupHasLine[pruning.groups[face]] || hasLine(face);
  }
  std::vector<Id> ids(faces + 1, noId);
  Id& idCount = ids.back() = 0;
  for (Id face = 0; face < faces; ++face)
  {
    const Id group = pruning.groups[face];
    const Id twiceIndex = pruning.twiceIndices[group];
    if (hasLine(face) || (face == group && twiceIndex != 0 && !groupHasLine[group]))
    {
      CriticalCell& cell = selection.cells.emplace_back();
      cell.index = ids[group] == noId ? 0.5 * twiceIndex : 0;
      cell.id = ids[group] = ids[group] == noId ? idCount++ : ids[group];
      cell.isOnBoundary = skeleton.faceLoops[face] != noId;
      cell.type = typeOfFace(2 - twiceIndex, cell.isOnBoundary);
      selection.cellFaces.push_back(face);
    }
  }
  for (Id face = 0; face < faces; ++face)
  {
    ids[face] = ids[pruning.groups[face]];
  }
  return ids;
}

/// A line draws its own stretches, and goes on along those of lines that were left out.
void selectLines(const JoinedDecomposition& joined, const Destinations& ends,
  const Pruning& pruning, const std::vector<Id>& cellIds, Selection& selection)
{
  const Skeleton& skeleton = joined.skeleton;
  const Network& network = joined.network;
  std::vector<Id> drawnBy(skeleton.runs.size(), noId);
  for (Id s = 0; s < count(skeleton.roots); ++s)
  {
    const Id partner = network.partners[s];
    if (pruning.kept[s])
    {
      std::fill(drawnBy.begin() + skeleton.roots[s].run, drawnBy.begin() + network.ownEnds[s],
        partner == noId ? s : std::min(s, partner));
    }
  }
  constexpr Id done = -2;
  std::map<std::pair<EndType, Id>, Id> otherEnds;
  for (const Id face : selection.cellFaces)
  {
    for (Id s = skeleton.faceOffsets[face]; s < skeleton.faceOffsets[face + 1]; ++s)
    {
      if (!pruning.kept[s] || drawnBy[skeleton.roots[s].run] != s)
      {
        continue;
      }
      Signed dart = withSense(skeleton.roots[s].run, false);
      const auto [type, end] = ends.ofDart[dart];
      const Id destination = type == EndType::CriticalVertex
        ? cellIds[end]
        : otherEnds.try_emplace({type, end}, cellIds.back() + count(otherEnds)).first->second;
      selection.separatrices.push_back({count(selection.separatrices), cellIds[face], destination,
        network.partners[s] != noId ? EndType::Connection : type});
      selection.separatrixFaces.push_back(face);
      for (;
           dart != noId && (drawnBy[unpack(dart).item] == s || drawnBy[unpack(dart).item] == noId);
           dart = network.onward[dart])
      {
        drawnBy[unpack(dart).item] = done;
        selection.runs.push_back(dart);
      }
      selection.runOffsets.push_back(count(selection.runs));
    }
  }
}

} // namespace

Selection selectJoined(const JoinedDecomposition& joined, double minimumArea)
{
  const Destinations ends = destinationsOf(joined);
  Pruning pruning = prune(joined, ends, minimumArea);
  Selection selection;
  selectLines(joined, ends, pruning, selectCells(joined.skeleton, pruning, selection), selection);
  selection.regionOf = std::move(pruning.regionOf);
  selection.regions = tableOfRegions(joined.skeleton, selection.regionOf, pruning.regionCount);
  return selection;
}

Polylines drawJoined(
  const JoinedDecomposition& joined, const TangentField& field, const Selection& selection)
{
  const Network& network = joined.network;
  const auto points =
    selection.separatrices.empty() ? Buffer<DrawnPoint>() : pointsOfCrossings(joined, field);
  Polylines lines;
  for (Id s = 0; s < count(selection.separatrices); ++s)
  {
    for (Id i = selection.runOffsets[s]; i < selection.runOffsets[s + 1]; ++i)
    {
      const ItemAndSense stretch = unpack(selection.runs[i]);
      const Id first = network.offsets[stretch.item];
      const Id size = network.offsets[stretch.item + 1] - first;
      // Each stretch starts at the last point of the one before.
      for (Id k = i == selection.runOffsets[s] ? 0 : 1; k < size; ++k)
      {
        const Id point = network.points[first + (stretch.reversed ? size - 1 - k : k)];
        appendPoint(lines, point < 0 ? pointOfFace(joined, field, ~point) : points[point]);
      }
    }
    lines.offsets.push_back(count(lines.points));
  }
  return lines;
}

} // namespace dlf
