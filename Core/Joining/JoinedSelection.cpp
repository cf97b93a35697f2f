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

/// A line draws its own stretches, and goes on along those of lines that were left out. Any that
/// `mustDraw` has beyond those become lines without a source.
void selectLines(const Skeleton& skeleton, const Network& network, const Destinations& ends,
  const Pruning& pruning, const std::vector<bool>& mustDraw, Selection& selection)
{
  const std::vector<Id> cellIds = selectCells(skeleton, pruning, selection);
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
  const auto addLine = [&](Id stretch, Id face, Id s)
  {
    Signed dart = withSense(stretch, false);
    const auto [type, end] = ends.ofDart[dart];
    const Id destination = type == EndType::CriticalVertex
      ? cellIds[end]
      : otherEnds.try_emplace({type, end}, cellIds.back() + count(otherEnds)).first->second;
    selection.separatrices.push_back(
      {count(selection.separatrices), face != noId ? cellIds[face] : noId, destination,
        s != noId && network.partners[s] != noId ? EndType::Connection : type});
    selection.separatrixFaces.push_back(face);
    // To take a stretch backward would leave the line that feeds it no way on.
    const auto isOpen = [&](ItemAndSense next)
    { return drawnBy[next.item] == noId ? !next.reversed : drawnBy[next.item] == s; };
    for (; dart != noId && isOpen(unpack(dart)); dart = network.onward[dart])
    {
      drawnBy[unpack(dart).item] = done;
      selection.runs.push_back(dart);
    }
    selection.runOffsets.push_back(count(selection.runs));
  };
  for (const Id face : selection.cellFaces)
  {
    for (Id s = skeleton.faceOffsets[face]; s < skeleton.faceOffsets[face + 1]; ++s)
    {
      if (pruning.kept[s] && drawnBy[skeleton.roots[s].run] == s)
      {
        addLine(skeleton.roots[s].run, face, s);
      }
    }
  }
  for (Id stretch = 0; stretch < count(mustDraw); ++stretch)
  {
    if (mustDraw[stretch] && drawnBy[stretch] == noId)
    {
      addLine(stretch, noId, noId);
    }
  }
}

/// The lower of those at a point of the network, or the largest id if that is a face.
Id inputCellAt(const JoinedDecomposition& joined, Id point)
{
  if (point < 0)
  {
    return std::numeric_limits<Id>::max();
  }
  const LaneMesh& mesh = joined.lanes.mesh();
  const auto cellOf = [&](Id h) { return mesh.surface().cellOf(mesh.parentOf(triangleOf(h))); };
  const Id halfEdge = joined.crossings.slotOf(joined.lanes, point).halfEdge;
  const Id twin = mesh.twin(halfEdge);
  return std::min(cellOf(halfEdge), cellOf(twin != noId ? twin : halfEdge));
}

Selection selectionOf(const Skeleton& skeleton, const Network& network, const Destinations& ends,
  Pruning pruning, const std::vector<bool>& mustDraw = {})
{
  Selection selection;
  selectLines(skeleton, network, ends, pruning, mustDraw, selection);
  selection.regionOf = std::move(pruning.regionOf);
  selection.regions = tableOfRegions(skeleton, selection.regionOf, pruning.regionCount);
  return selection;
}

} // namespace

Selection selectJoined(const JoinedDecomposition& joined, double minimumArea)
{
  const Destinations ends = destinationsOf(joined.skeleton, joined.network);
  return selectionOf(joined.skeleton, joined.network, ends, prune(joined, ends, minimumArea));
}

LineGraph graphOf(const JoinedDecomposition& joined, const TangentField& field)
{
  const Skeleton& skeleton = joined.skeleton;
  const Network& network = joined.network;
  const Id faces = skeleton.faceCount();
  LineGraph graph;
  for (const ExactArea& area : skeleton.areas)
  {
    graph.areas.push_back(skeleton.areaUnit * area.value());
  }
  // The first terminal after the faces is for the lines that end on no loop.
  const auto terminalOfLoop = [&](Id loop)
  {
    graph.terminals.resize(std::max(count(graph.terminals), faces + loop + 2));
    return faces + loop + 1;
  };
  terminalOfLoop(noId);
  for (Id face = 0; face < faces; ++face)
  {
    const Id loop =
      skeleton.faceLoops[face] != noId ? terminalOfLoop(skeleton.faceLoops[face]) : noId;
    graph.terminals[face] = {
      2 - (skeleton.faceOffsets[face + 1] - skeleton.faceOffsets[face]), loop};
    for (Id s = skeleton.faceOffsets[face]; s < skeleton.faceOffsets[face + 1]; ++s)
    {
      graph.touch(face, unpack(skeleton.roots[s].region).item);
      if (skeleton.roots[s].run != noId)
      {
        graph.lines.push_back({skeleton.roots[s].run, network.lengths[s]});
      }
    }
  }
  graph.onward = network.onward;
  for (Signed dart = 0; dart < count(graph.onward); ++dart)
  {
    const Id face = network.faceAtEnd(dart);
    graph.endsAt.push_back(
      face != noId ? face : terminalOfLoop(skeleton.runs[unpack(dart).item].loop));
  }

  const Buffer<DrawnPoint> points = pointsOfCrossings(joined, field);
  const auto positionAt = [&](Id i)
  {
    const Id point = network.points[i];
    return point < 0 ? joined.lanes.mesh().position(joined.faces.faces[~point].vertex)
                     : points[point].position;
  };
  graph.stretches.resize(skeleton.runs.size());
  forEach(count(skeleton.runs),
    [&](Id stretch)
    {
      LineGraph::Stretch& own = graph.stretches[stretch];
      own = {skeleton.runs[stretch].sides, 0,
        inputCellAt(joined, network.points[network.offsets[stretch]])};
      for (Id i = network.offsets[stretch] + 1; i < network.offsets[stretch + 1]; ++i)
      {
        own.length += (positionAt(i) - positionAt(i - 1)).norm();
        own.precedence = std::min(own.precedence, inputCellAt(joined, network.points[i]));
      }
    });
  return graph;
}

Selection selectJoined(const JoinedDecomposition& joined, RegionLevel level)
{
  const Skeleton& skeleton = joined.skeleton;
  Network network = joined.network;
  network.onward = std::move(level.onward);
  Pruning pruning{
    std::vector<bool>(skeleton.roots.size()), {}, {}, std::move(level.regionOf), level.regionCount};
  for (Id face = 0; face < skeleton.faceCount(); ++face)
  {
    const Id lines = skeleton.faceOffsets[face + 1] - skeleton.faceOffsets[face];
    pruning.groups.push_back(face);
    pruning.twiceIndices.push_back(level.isShown[face] ? 2 - lines : 0);
  }
  // A line is its own up to its first stretch that is gone, and a connection holds only if whole.
  for (Id s = 0; s < count(skeleton.roots); ++s)
  {
    const Id first = skeleton.roots[s].run;
    Id end = first;
    while (first != noId && end < network.ownEnds[s] && level.isDrawn[end])
    {
      ++end;
    }
    pruning.kept[s] = end > first;
    if (const Id partner = network.partners[s]; partner != noId && end < network.ownEnds[s])
    {
      network.partners[s] = network.partners[partner] = noId;
    }
    network.ownEnds[s] = end;
  }
  return selectionOf(
    skeleton, network, destinationsOf(skeleton, network), std::move(pruning), level.isDrawn);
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
