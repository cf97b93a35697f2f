#include "Core/Topology/Skeleton.h"

namespace dlf
{

Runs findRuns(const Lanes& lanes, const CriticalFaces& faces, const Crossings& crossings)
{
  // A triangle has fewer than 128 entering slots, so a byte can count them.
  Buffer<std::uint8_t> arrivals = filled<std::uint8_t>(crossings.size(), 0);
  forEach(crossings.size(),
    [&](Id c)
    {
      if (crossings.next[c] != noId)
      {
        atomic::add(arrivals[crossings.next[c]], 1);
      }
    });
  const std::vector<Slot> roots = rootSlots(lanes, faces);
  forEach(count(roots), [&](Id i) { arrivals[crossings.at(lanes, roots[i])] = 0; });

  Runs runs;
  runs.starts = RankedSet(
    crossings.size(), [&](Id c) { return arrivals[c] != 1 && crossings.next[c] != noId; });
  const Buffer<Id> starts = runs.starts.members();
  runs.spans.resize(starts.size());
  forEachSlow(count(starts),
    [&](Id run)
    {
      RunSpan span{starts[run], starts[run], 1};
      do
      {
        span.last = crossings.next[span.last];
        ++span.size;
      } while (crossings.next[span.last] != noId && !runs.starts.contains(span.last));
      runs.spans[run] = span;
    });
  return runs;
}

Skeleton skeletonOfFaces(const CriticalFaces& faces)
{
  Skeleton skeleton;
  skeleton.faceOffsets.assign(faces.offsets.begin(), faces.offsets.end());
  skeleton.faceLoops.resize(faces.faces.size());
  forEach(count(faces.faces), [&](Id f) { skeleton.faceLoops[f] = faces.faces[f].loop; });
  return skeleton;
}

Skeleton buildSkeleton(const Lanes& lanes, const CriticalFaces& faces, const Crossings& crossings,
  const Runs& runs, const Regions& regions)
{
  const LaneMesh& mesh = lanes.mesh();
  Skeleton skeleton = skeletonOfFaces(faces);
  skeleton.roots.resize(faces.prongs.size());
  forEach(count(faces.prongs),
    [&](Id s)
    {
      const Id prong = faces.prongs[s];
      const bool here = prong != noId && mesh.isLive(triangleOf(prong));
      skeleton.roots[s] = {
        here ? runs.starts.rank(crossings.at(lanes, rootSlot(lanes, prong))) : noId,
        regions.ofSector(s)};
    });

  skeleton.runs.resize(runs.spans.size());
  forEach(count(runs.spans),
    [&](Id r)
    {
      const RunSpan& span = runs.spans[r];
      const Id entry = crossings.slotOf(lanes, span.first).halfEdge;
      const EdgeCrossings edge = crossings.on(mesh, entry);
      const int i = edge.find(span.first);
      const bool continues = runs.starts.contains(span.last);
      const Id exit = continues ? noId : crossings.slotOf(lanes, span.last).halfEdge;
      const bool leaves = !continues && mesh.twin(exit) == noId;
      skeleton.runs[r] = {continues ? runs.starts.rank(span.last) : noId,
        leaves ? loopAlong(mesh, exit) : noId,
        {unpack(regions.ofInterval(mesh, entry, edge, i)).item,
          unpack(regions.ofInterval(mesh, entry, edge, i + 1)).item}};
    });
  skeleton.areas = regions.areas;
  skeleton.areaUnit = areaUnit(lanes.bounds());
  return skeleton;
}

std::vector<Id> numberRegions(Skeleton& skeleton)
{
  std::vector<Id> regionOf(skeleton.areas.size(), noId);
  std::vector<ExactArea> areas;
  areas.reserve(skeleton.areas.size());
  const auto number = [&](Id label)
  {
    if (regionOf[label] == noId)
    {
      regionOf[label] = count(areas);
      areas.push_back(skeleton.areas[label]);
    }
    return regionOf[label];
  };
  for (Root& root : skeleton.roots)
  {
    const ItemAndSense label = unpack(root.region);
    root.region = label.withItem(number(label.item));
  }
  const auto area = [&](Id label) { return skeleton.areas[label].value(); };
  std::vector<Id> bands =
    select(count(regionOf), [&](Id label) { return regionOf[label] == noId && area(label) > 0; });
  std::stable_sort(bands.begin(), bands.end(), [&](Id a, Id b) { return area(a) > area(b); });
  for (const Id label : bands)
  {
    number(label);
  }
  forEach(count(skeleton.runs),
    [&](Id r)
    {
      for (Id& side : skeleton.runs[r].sides)
      {
        side = regionOf[side];
      }
    });
  skeleton.areas = std::move(areas);
  return regionOf;
}

MorseSmaleSectors sectorsOf(const Skeleton& skeleton)
{
  MorseSmaleSectors result;
  result.faceOffsets = skeleton.faceOffsets;
  result.sectors.resize(skeleton.roots.size());
  const auto newEnd = [&](EndType type, std::array<Id, 2> sides)
  {
    result.ends.push_back(type);
    result.endSides.push_back(sides);
    return count(result.ends) - 1;
  };
  std::vector<Id> caps;
  const auto capOf = [&](Id loop)
  {
    caps.resize(std::max(count(caps), loop + 1), noId);
    return caps[loop] = caps[loop] != noId ? caps[loop] : newEnd(EndType::Boundary, {noId, noId});
  };

  constexpr Id onThisPath = -2;
  std::vector<Id> endOf(skeleton.runs.size(), noId);
  const auto follow = [&](Id first)
  {
    Id run = first;
    for (; endOf[run] == noId && skeleton.runs[run].next != noId; run = skeleton.runs[run].next)
    {
      endOf[run] = onThisPath;
    }
    const Id end = endOf[run] == noId ? capOf(skeleton.runs[run].loop)
      : endOf[run] == onThisPath      ? newEnd(EndType::ClosedPath, skeleton.runs[run].sides)
                                      : endOf[run];
    for (run = first; run != noId && endOf[run] < 0; run = skeleton.runs[run].next)
    {
      endOf[run] = end;
    }
    return end;
  };
  for (Id face = 0; face < skeleton.faceCount(); ++face)
  {
    for (Id s = skeleton.faceOffsets[face]; s < skeleton.faceOffsets[face + 1]; ++s)
    {
      const Root& root = skeleton.roots[s];
      const bool outside = root.run == noId;
      const ItemAndSense region = unpack(root.region);
      result.sectors[s] = {outside ? capOf(skeleton.faceLoops[face]) : follow(root.run),
        region.item, region.reversed, outside};
    }
  }
  result.regionAreas.resize(skeleton.areas.size());
  forEach(count(skeleton.areas),
    [&](Id r) { result.regionAreas[r] = skeleton.areaUnit * skeleton.areas[r].value(); });
  return result;
}

} // namespace dlf
