#include "Core/Explicit/PathNetwork.h"

#include "Core/Base/Atomic.h"
#include "Core/Base/Memory.h"
#include "Core/Base/Parallel.h"

#include <limits>

namespace dlf
{
namespace
{

/// Lowers a shared value. Returns false if it was no higher.
bool lowerTo(Id& place, Id value)
{
  for (Id seen = atomic::load(place); value < seen; seen = atomic::load(place))
  {
    if (atomic::replace(place, seen, value))
    {
      return true;
    }
  }
  return false;
}

/// Draws the paths of some sectors. A stretch that several share goes to the one rooted there, or
/// else to the first.
class PathDrawing
{
public:
  PathDrawing(const PathNetwork& network, const MorseSmaleSectors& sectors,
    const Coarsening& coarse, const std::vector<Id>& drawn)
    : network_(network)
    , sectors_(sectors)
    , drawn_(drawn)
    , next_(network.successors.data())
    , owners_(filled(count(network.successors), std::numeric_limits<Id>::max()))
  {
    reversePaths(coarse);
    forEach(count(drawn), [&](Id line) { lowerTo(owners_[startOf(line)], asRoot(line)); });
    forEachSlow(count(drawn),
      [&](Id line)
      {
        Id node = atomic::load(owners_[startOf(line)]) == asRoot(line) ? startOf(line) : noId;
        while (node != noId && next_[node] != noId && lowerTo(owners_[next_[node]], line))
        {
          node = next_[node];
        }
      });
  }

  Polylines draw() &&
  {
    Polylines lines;
    lines.offsets.reserve(drawn_.size() + 1);
    lines.offsets.resize(drawn_.size());
    std::vector<std::vector<Id>> nodes(slowTasks);
    forEachShare(count(drawn_),
      [&](Id task, Id begin, Id end)
      {
        std::vector<Id> list;
        for (Id line = begin, face = faceOf(drawn_[begin]); line < end; ++line)
        {
          while (sectors_.faceOffsets[face + 1] <= drawn_[line])
          {
            ++face;
          }
          const Id before = count(list);
          listNodes(line, face, list);
          lines.offsets[line] = count(list) - before;
        }
        nodes[task] = std::move(list);
      });
    owners_ = Buffer<Id>();
    countsToOffsets(lines.offsets);
    requireMemory(4.0 * sizeof(double) * lines.offsets.back(),
      "Switch ComputeSeparatrices off, raise MinimumRegionArea, or decimate the surface.");
    lines.points.resize(lines.offsets.back());
    lines.values.resize(lines.offsets.back());
    bool repeats = false;
    forEachShare(count(drawn_),
      [&](Id task, Id begin, Id end)
      {
        const Id first = lines.offsets[begin];
        network_.locate(nodes[task], &lines.points[first], &lines.values[first]);
        for (Id line = begin; line < end; ++line)
        {
          const Vec3* const last = lines.points.data() + lines.offsets[line + 1];
          if (std::adjacent_find(
                last - (lines.offsets[line + 1] - lines.offsets[line] - 1), last) != last)
          {
            atomic::store(repeats, true);
          }
        }
      });
    if (repeats)
    {
      dropRepeats(lines);
    }
    return lines;
  }

private:
  /// Below every claim of a line that only passes by.
  Id asRoot(Id line) const { return line - count(drawn_) - 1; }
  Id startOf(Id line) const { return network_.starts[drawn_[line]]; }
  Id faceOf(Id sector) const
  {
    const std::vector<Id>& offsets = sectors_.faceOffsets;
    return static_cast<Id>(
      std::upper_bound(offsets.begin(), offsets.end(), sector) - offsets.begin() - 1);
  }

  void reversePaths(const Coarsening& coarse)
  {
    for (const Passage& passage : coarse.passages)
    {
      if (passage.in == noId)
      {
        continue;
      }
      if (reversed_.empty())
      {
        reversed_ = network_.successors;
        next_ = reversed_.data();
        crossedSectors_ = filled(count(reversed_), noId);
      }
      crossedSectors_[network_.starts[passage.in]] = passage.in;
      for (Id node = network_.starts[passage.in], to = network_.starts[passage.out]; node != noId;)
      {
        reversed_[node] = to;
        to = std::exchange(node, network_.successors[node]);
      }
    }
  }

  void listNodes(Id line, Id face, std::vector<Id>& list)
  {
    const auto lineTo = [&](Id node)
    {
      if (const Id bend = network_.bendBetween(list.back(), node); bend != noId)
      {
        list.push_back(bend);
      }
      list.push_back(node);
    };
    list.push_back(network_.faceNodes[face]);
    Id node = startOf(line);
    lineTo(node);
    for (Id owner = asRoot(line); node != noId && atomic::load(owners_[node]) == owner;
         owner = line)
    {
      // A closed path must end when it comes round.
      atomic::store(owners_[node], noId);
      if (!crossedSectors_.empty() && crossedSectors_[node] != noId)
      {
        lineTo(network_.faceNodes[faceOf(crossedSectors_[node])]);
      }
      node = next_[node];
      if (node != noId)
      {
        lineTo(node);
      }
    }
  }

  /// Each line keeps two points at least.
  static void dropRepeats(Polylines& lines)
  {
    Id size = 0;
    for (Id line = 0; line < lines.size(); ++line)
    {
      const Id first = std::exchange(lines.offsets[line], size);
      for (Id i = first; i < lines.offsets[line + 1]; ++i)
      {
        if (i < first + 2 || lines.points[i] != lines.points[size - 1])
        {
          lines.points[size] = lines.points[i];
          lines.values[size++] = lines.values[i];
        }
      }
    }
    lines.offsets.back() = size;
    lines.points.resize(size);
    lines.values.resize(size);
  }

  const PathNetwork& network_;
  const MorseSmaleSectors& sectors_;
  const std::vector<Id>& drawn_;
  /// The successors after the cancellations, and a sector of the face that a step crosses, or noId.
  const Id* next_;
  Buffer<Id> reversed_, crossedSectors_;
  /// Per node: the line that goes on from it.
  Buffer<Id> owners_;
};

/// Returns the id of each end: that of a critical vertex that is shown, or else noId.
Buffer<Id> addCells(const PathNetwork& network, const MorseSmaleSectors& sectors,
  const Coarsening& coarse, ExplicitTopology& result)
{
  const std::vector<Id> faces =
    select(sectors.faceCount(), [&](Id face) { return coarse.shown[face] != 0; });
  const std::vector<Id> vertices = select(count(sectors.ends),
    [&](Id end)
    { return sectors.ends[end] == EndType::CriticalVertex && coarse.cancelledEnd[end] == 0; });
  result.cells = vectorOf<CriticalCell>(faces.size() + vertices.size());
  result.cellNodes = vectorOf<Id>(result.cells.size());
  const auto setCell = [&](Id i, Id node, const CriticalCell& cell)
  {
    const Site site = network.siteOf(node);
    result.cells[i] = cell;
    result.cells[i].position = site.position;
    result.cells[i].stencil = site.stencil;
    result.cellNodes[i] = node;
  };
  forEach(count(faces),
    [&](Id i)
    {
      const Id face = faces[i];
      const Sector* first = sectors.sectors.data() + sectors.faceOffsets[face];
      const bool onBoundary = std::any_of(
        first, first + sectors.sectorCount(face), [](const Sector& s) { return s.outside; });
      const Id id = coarse.faceGroup[face];
      setCell(i, network.faceNodes[face],
        {id, coarse.shownIndex[face], typeOfFace(coarse.groupSectorCounts[id], onBoundary),
          onBoundary});
    });
  Buffer<Id> endIds = filled(count(sectors.ends), noId);
  forEach(count(vertices),
    [&](Id i)
    {
      const PathNetwork::End& end = network.ends[vertices[i]];
      endIds[vertices[i]] = count(coarse.groupSectorCounts) + i;
      setCell(count(faces) + i, end.node,
        {endIds[vertices[i]], 1, CriticalType::CriticalVertex, end.isOnBoundary});
    });
  return endIds;
}

} // namespace

LineGraph graphOf(const PathNetwork& network, const MorseSmaleSectors& sectors)
{
  const auto distance = [&](Id from, Id to)
  {
    return from != noId && to != noId
      ? (network.siteOf(to).position - network.siteOf(from).position).norm()
      : 0;
  };
  std::vector<double> lengths = pathLengths(
    {network.starts.begin(), network.starts.end()}, count(network.successors),
    [&](Id node) { return network.successors[node]; },
    [&](Id node) { return distance(node, network.successors[node]); });
  forEach(sectors.faceCount(),
    [&](Id face)
    {
      for (Id k = sectors.faceOffsets[face]; k < sectors.faceOffsets[face + 1]; ++k)
      {
        lengths[k] += distance(network.faceNodes[face], network.starts[k]);
      }
    });
  return graphOf(sectors, lengths);
}

ExplicitTopology selectPaths(const PathNetwork& network, const MorseSmaleSectors& sectors,
  const Coarsening& coarse, bool wantsSeparatrices)
{
  ExplicitTopology result;
  Buffer<Id> endIds = addCells(network, sectors, coarse, result);
  if (!wantsSeparatrices)
  {
    return result;
  }
  // Critical vertices are numbered on from the faces, and the other ends on from those.
  Id id = count(coarse.groupSectorCounts) + count(endIds) -
    static_cast<Id>(std::count(endIds.begin(), endIds.end(), noId));
  const auto endOf = [&](Id k) { return coarse.destination[sectors.sectors[k].end]; };
  for (const Id k : select(count(sectors.sectors), [&](Id k) { return endIds[endOf(k)] == noId; }))
  {
    endIds[endOf(k)] = endIds[endOf(k)] == noId ? id++ : endIds[endOf(k)];
  }

  const std::vector<Id> drawn = select(count(sectors.sectors),
    [&](Id k) { return coarse.kept[k] != 0 && !sectors.sectors[k].outside; });
  result.separatrices = vectorOf<Separatrix>(drawn.size());
  forEachBlock(sectors.faceCount(),
    [&](Id /*block*/, Id begin, Id end)
    {
      auto line = static_cast<Id>(
        std::lower_bound(drawn.begin(), drawn.end(), sectors.faceOffsets[begin]) - drawn.begin());
      for (Id face = begin; face < end; ++face)
      {
        for (; line < count(drawn) && drawn[line] < sectors.faceOffsets[face + 1]; ++line)
        {
          const Id reached = endOf(drawn[line]);
          result.separatrices[line] = {
            line, coarse.faceGroup[face], endIds[reached], sectors.ends[reached]};
        }
      }
    });
  result.lines = PathDrawing(network, sectors, coarse, drawn).draw();
  return result;
}

} // namespace dlf
