#include "Core/Joining/Joining.h"

#include "Core/Joining/Growth.h"
#include "Core/Lanes/FlatTriangle.h"
#include "Core/Topology/FreeCut.h"

namespace dlf
{
namespace
{

using GrownLines = std::vector<GrownLine>;

/// A line's own slots, and the one that it ends on.
SlotPath slotsToEnd(const GrownLines& lines, Id line)
{
  SlotPath path = lines[line].slots;
  if (lines[line].target != noId)
  {
    path.push_back(lines[lines[line].target].slots[lines[line].targetIndex]);
  }
  return path;
}

Crossings crossingsOf(const Lanes& lanes, const GrownLines& lines)
{
  const LaneMesh& mesh = lanes.mesh();
  SparseWords used(3 * mesh.triangleCount(), 1);
  for (const GrownLine& line : lines)
  {
    for (const Slot slot : line.slots)
    {
      const Slot lower = lowerSlot(lanes, slot);
      used.reach(lower.halfEdge, 0) |= std::uint64_t{1} << lower.index;
    }
  }
  Crossings crossings = numberCrossings(used);
  crossings.entries = filled<std::uint8_t>(mesh.triangleCount(), 0);
  std::vector<Id>& ramps = crossings.rampTriangles = collectTasks<Id>(count(lines),
    [&](Id line, std::vector<Id>& triangles)
    {
      const SlotPath path = slotsToEnd(lines, line);
      for (std::size_t i = 1; i < path.size(); ++i)
      {
        const Id triangle = triangleOf(path[i - 1].halfEdge);
        crossings.next[crossings.at(lanes, path[i - 1])] = crossings.at(lanes, path[i]);
        atomic::add(crossings.entries[triangle], 1);
        const Id sideA = next(mesh.middle(triangle));
        if (path[i - 1].halfEdge != sideA && slotIn(lanes, triangle, path[i]).halfEdge != sideA)
        {
          triangles.push_back(triangle);
        }
      }
      // At a junction a stretch starts, whose sides FreeCut tells. Where the halves of a connection
      // meet, a slot enters a triangle but starts no chord.
      if (lines[line].target != noId)
      {
        triangles.push_back(triangleOf(path.back().halfEdge));
      }
    });
  std::sort(ramps.begin(), ramps.end());
  ramps.erase(std::unique(ramps.begin(), ramps.end()), ramps.end());
  return crossings;
}

/// A line's last slot belongs to the line that it ends on, which must not bend toward it.
std::vector<SlotPath> pathsToSmooth(const GrownLines& lines)
{
  std::vector<SlotPath> paths;
  for (const GrownLine& line : lines)
  {
    if (line.partner == noId || line.target != noId)
    {
      paths.push_back(line.slots);
    }
    if (line.partner != noId && line.target != noId)
    {
      const SlotPath& other = lines[line.partner].slots;
      paths.back().insert(paths.back().end(), other.rbegin(), other.rend());
    }
  }
  return paths;
}

/// Cuts the lines into stretches at the slots where others end.
class NetworkBuilder
{
public:
  NetworkBuilder(const GrownLines& lines, JoinedDecomposition& result)
    : lines_(lines)
    , result_(result)
    , junctions_(lines.size())
  {
    for (const GrownLine& line : lines)
    {
      if (line.target != noId)
      {
        junctions_[line.target].push_back(line.targetIndex);
      }
    }
  }

  void build()
  {
    const CriticalFaces& faces = result_.faces;
    Skeleton& skeleton = result_.skeleton;
    skeleton.faceOffsets.assign(faces.offsets.begin(), faces.offsets.end());
    for (Id face = 0; face < count(faces.faces); ++face)
    {
      skeleton.faceLoops.push_back(faces.faces[face].loop);
      for (Id line = faces.offsets[face]; line < faces.offsets[face + 1]; ++line)
      {
        addStretches(face, line);
      }
    }
    result_.network.onward.assign(2 * skeleton.runs.size(), noId);
    forEach(count(lines_), [&](Id line) { link(line); });
    skeleton.areas = result_.regions.areas;
    skeleton.areaUnit = areaUnit(result_.lanes.bounds());
  }

private:
  void addStretches(Id face, Id line)
  {
    Network& network = result_.network;
    Skeleton& skeleton = result_.skeleton;
    const SlotPath path = slotsToEnd(lines_, line);
    skeleton.roots.push_back(
      {path.empty() ? noId : count(skeleton.runs), result_.regions.ofSector(line)});
    network.partners.push_back(lines_[line].partner);

    std::vector<Id>& ends = junctions_[line];
    ends.insert(ends.end(), path.empty() ? 0 : 1, count(path) - 1);
    std::sort(ends.begin(), ends.end());
    ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
    for (Id k = 0; k < count(ends); ++k)
    {
      network.points.insert(network.points.end(), k == 0 ? 1 : 0, ~face);
      for (Id i = k == 0 ? 0 : ends[k - 1]; i <= ends[k]; ++i)
      {
        network.points.push_back(result_.crossings.at(result_.lanes, path[i]));
      }
      network.offsets.push_back(count(network.points));
      skeleton.runs.push_back(
        {noId, noId, k == 0 ? sectorsBeside(face, line) : labelsBeside(path[ends[k - 1]])});
    }
    network.ownEnds.push_back(count(skeleton.runs));
  }

  std::array<Id, 2> sectorsBeside(Id face, Id line) const
  {
    const Buffer<Id>& offsets = result_.faces.offsets;
    const Id before = (line == offsets[face] ? offsets[face + 1] : line) - 1;
    return {
      unpack(result_.regions.ofSector(line)).item, unpack(result_.regions.ofSector(before)).item};
  }

  /// Of the chord from an entering slot.
  std::array<Id, 2> labelsBeside(Slot slot) const
  {
    const Regions& regions = result_.regions;
    if (regions.isSkipped())
    {
      return {0, 0};
    }
    const Crossings& crossings = result_.crossings;
    const Id triangle = triangleOf(slot.halfEdge);
    const Id* const labels = &regions.stripLabels[regions.offsets[regions.cut.rank(triangle)]];
    const auto [left, right] =
      FreeCut(result_.lanes, crossings, triangle).stripsBeside(crossings.at(result_.lanes, slot));
    return {labels[left], labels[right]};
  }

  /// The stretch of a line that ends at one of its junctions.
  Id stretchTo(Id line, Id index) const
  {
    const std::vector<Id>& ends = junctions_[line];
    return result_.skeleton.roots[line].run +
      static_cast<Id>(std::lower_bound(ends.begin(), ends.end(), index) - ends.begin());
  }

  void link(Id line)
  {
    Network& network = result_.network;
    const Id first = result_.skeleton.roots[line].run;
    const Id last = network.ownEnds[line] - 1;
    if (first == noId)
    {
      return;
    }
    for (Id stretch = first; stretch < last; ++stretch)
    {
      network.onward[withSense(stretch, false)] = withSense(stretch + 1, false);
      network.onward[withSense(stretch + 1, true)] = withSense(stretch, true);
    }

    // A line that ends on the very last slot of another ends as that one does.
    const GrownLine* end = &lines_[line];
    if (end->target != noId && !end->opposed &&
      stretchTo(end->target, end->targetIndex) + 1 == network.ownEnds[end->target])
    {
      end = &lines_[end->target];
    }
    Signed& onward = network.onward[withSense(last, false)];
    if (end->target != noId)
    {
      const Id behind = stretchTo(end->target, end->targetIndex);
      onward = end->opposed ? withSense(behind, true) : withSense(behind + 1, false);
    }
    else if (end->partner != noId)
    {
      onward = withSense(network.ownEnds[end->partner] - 1, true);
    }
    else
    {
      result_.skeleton.runs[last].loop =
        loopAlong(result_.lanes.mesh(), end->slots.back().halfEdge);
    }
  }

  const GrownLines& lines_;
  JoinedDecomposition& result_;
  /// Per line: the numbers of the slots at which its stretches end.
  std::vector<std::vector<Id>> junctions_;
};

} // namespace

JoinedDecomposition decomposeJoined(
  Lanes lanes, double angle, bool smooth, const Progress& progress, Depth depth)
{
  CriticalFaces faces = findCriticalFaces(lanes);
  const GrownLines lines = growLines(lanes, faces, angle);
  progress.report(0.4);
  Crossings crossings = crossingsOf(lanes, lines);
  if (smooth)
  {
    smoothCrossings(lanes, pathsToSmooth(lines), crossings);
  }
  progress.report(0.5);
  Regions regions = depth == Depth::Regions
    ? findRegions(lanes, faces, crossings, progress.part(0.5, 0.9))
    : Regions::skipped();
  JoinedDecomposition result{
    {std::move(lanes), std::move(faces), std::move(crossings), {}, std::move(regions), {}, {}}, {}};
  NetworkBuilder(lines, result).build();
  result.regionOfLabel = numberRegions(result.skeleton);
  return result;
}

} // namespace dlf
