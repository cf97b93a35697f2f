#include "Core/Joining/Joining.h"

#include "Core/Joining/Growth.h"
#include "Core/Joining/JoinedCrossings.h"
#include "Core/Topology/FreeCut.h"

namespace dlf
{
namespace
{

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
    const SlotPath path = slotsToEnd(result_.lanes, lines_, line);
    skeleton.roots.push_back(
      {path.empty() ? noId : count(skeleton.runs), result_.regions.ofSector(line)});
    network.partners.push_back(lines_[line].partner);
    network.lengths.push_back(lines_[line].length);

    std::vector<Id> points(path.size());
    std::transform(path.begin(), path.end(), points.begin(),
      [&](Slot slot) { return result_.crossings.at(result_.lanes, slot); });
    if (lines_[line].endCorner != noId)
    {
      const Buffer<Id>& offsets = result_.faces.offsets;
      const auto after = std::upper_bound(offsets.begin(), offsets.end(), lines_[line].endRoot);
      points.push_back(~static_cast<Id>(after - offsets.begin() - 1));
    }

    std::vector<Id>& ends = junctions_[line];
    ends.insert(ends.end(), points.empty() ? 0 : 1, count(points) - 1);
    std::sort(ends.begin(), ends.end());
    ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
    for (Id k = 0; k < count(ends); ++k)
    {
      const Id first = k == 0 ? 0 : ends[k - 1];
      network.points.insert(network.points.end(), k == 0 ? 1 : 0, ~face);
      network.points.insert(network.points.end(), &points[first], &points[ends[k]] + 1);
      network.offsets.push_back(count(network.points));
      const Id start = k == 0 ? lines_[line].corner : path[first].halfEdge;
      skeleton.runs.push_back({noId, noId, labelsBeside(triangleOf(start), points[first])});
    }
    network.ownEnds.push_back(count(skeleton.runs));
  }

  /// Of the chord that FreeCut::stripsBeside takes.
  std::array<Id, 2> labelsBeside(Id triangle, Id crossing) const
  {
    const Regions& regions = result_.regions;
    if (regions.isSkipped())
    {
      return {0, 0};
    }
    const Id* const labels = &regions.stripLabels[regions.offsets[regions.cut.rank(triangle)]];
    const auto [left, right] =
      FreeCut(result_.lanes, result_.crossings, triangle).stripsBeside(crossing);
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
    else if (end->endCorner == noId)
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

JoinedDecomposition decomposeJoined(const FieldView& field, const LaneOptions& options,
  double angle, const Progress& progress, Depth depth)
{
  checkSlotsPerEdge(options.slotsPerEdge);
  std::vector<BoundaryVertex> boundary = findBoundary(field, options.eigenline);
  walkBoundary(boundary, options.boundaryTolerance);
  const Box bounds = boundsOf(field.surface.points);
  Lanes fine(LaneMesh::alikeInAnyAxes(Lines(field, options.eigenline, boundary)), bounds);
  progress.report(0.2);
  CriticalFaces faces = findCriticalFaces(fine);
  const GrownLines lines = putOnSlots(growLines(fine, faces, angle));
  progress.report(0.4);
  Lanes lanes(std::move(fine).releaseMesh(), slotsOfJoinedLines, bounds);
  Crossings crossings = crossingsOf(lanes, faces, lines);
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
