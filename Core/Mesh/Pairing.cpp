#include "Core/Mesh/Pairing.h"

#include "Core/Base/Bits.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Mesh/StarBatch.h"

namespace dlf
{
namespace
{

/// Links the corners of some vertices, from the last to the first.
void linkRange(
  const Id* vertexAt, Id begin, Id end, std::pair<Id, Id> vertices, Id* heads, Id* links)
{
  const auto size = static_cast<std::uint32_t>(vertices.second - vertices.first);
  for (std::ptrdiff_t c = end - 1; c >= begin; --c)
  {
    if (const Id vertex = vertexAt[c]; static_cast<std::uint32_t>(vertex - vertices.first) < size)
    {
      links[c] = std::exchange(heads[vertex], static_cast<Id>(c));
    }
  }
}

/// Threads each vertex's corners into a list: firstCorners holds the heads, and twins the links.
/// A thread owns a range of vertices, and skips the blocks of corners that have none of them.
void linkCorners(Surface& surface)
{
  const Id corners = count(surface.corners);
  const Id* vertexAt = surface.corners.data();
  std::vector<std::pair<Id, Id>> ranges(blockCount(corners));
  const Id parts = std::max(1, std::min(threadCount(), blockCount(corners)));
  if (parts > 1)
  {
    forEachBlock(corners,
      [&](Id block, Id begin, Id end) { ranges[block] = rangeOf(vertexAt + begin, end - begin); });
  }
  surface.firstCorners.resize(surface.vertexCount());
  surface.twins.resize(corners);
  Id* heads = surface.firstCorners.data();
  Id* links = surface.twins.data();
  forEachTask(parts,
    [&](Id part)
    {
      const Id low = static_cast<Id>(std::int64_t{surface.vertexCount()} * part / parts);
      const Id high = static_cast<Id>(std::int64_t{surface.vertexCount()} * (part + 1) / parts);
      std::fill(heads + low, heads + high, noId);
      for (Id block = count(ranges) - 1; block >= 0; --block)
      {
        if (ranges[block].first >= high || ranges[block].second < low)
        {
          continue;
        }
        const Id begin = block * blockSize;
        linkRange(
          vertexAt, begin, begin + std::min(blockSize, corners - begin), {low, high}, heads, links);
      }
    });
}

/// The edges at any vertex. Spoke 2i leaves its i-th corner and spoke 2i + 1 arrives there.
class Star
{
public:
  /// Writes only the twins of the half-edges that leave the vertex, so vertices run in parallel.
  void pair(Surface& surface, Id vertex, PairingDefects& defects)
  {
    gather(surface, vertex);
    if (size_ == 0)
    {
      defects.needsSplit = true;
      return;
    }
    const bool branches = match();
    Id start = 0;
    for (Id s = size_ - 1; s >= 0; --s)
    {
      start = spokes_[s].partner < 0 ? s : start;
    }
    for (Id s = 0; s < size_; s += 2)
    {
      const Id partner = spokes_[s].partner;
      surface.twins[spokes_[s].halfEdge] = partner < 0 ? noId : spokes_[partner].halfEdge;
    }
    surface.firstCorners[vertex] = spokes_[start & ~1].halfEdge;

    Id walked = 2;
    for (Id s = spokes_[start ^ 1].partner; s >= 0 && s != start; s = spokes_[s ^ 1].partner)
    {
      walked += 2;
    }
    defects.needsSplit |= walked != size_;
    // A repeated triangle makes a branching edge, or a closed fan of two.
    if (branches || walked != size_ || size_ == 4)
    {
      listDefects(vertex, defects);
    }
  }

private:
  static constexpr Id branching = -2;

  struct Spoke
  {
    Id tip, halfEdge, partner;
  };

  void gather(const Surface& surface, Id vertex)
  {
    size_ = 0;
    for (Id c = surface.firstCorners[vertex]; c != noId; c = surface.twins[c])
    {
      if (size_ == count(spokes_))
      {
        spokes_.resize(2 * size_);
      }
      const Id before = previous(c);
      spokes_[size_++] = {surface.corners[next(c)], c, noId};
      spokes_[size_++] = {surface.corners[before], before, noId};
    }
  }

  /// Pairs the spokes with equal tips. Returns true if more than two share one.
  bool match()
  {
    int bits = 6;
    while ((1 << bits) < 2 * size_)
    {
      ++bits;
    }
    if (count(table_) < 1 << bits)
    {
      table_.resize(1 << bits, noId);
    }
    bool branches = false;
    used_.resize(spokes_.size());
    for (Id s = 0; s < size_; ++s)
    {
      const Id tip = spokes_[s].tip;
      std::uint32_t place = static_cast<std::uint32_t>(tip) * 0x9e3779b1U >> (32 - bits);
      while (table_[place] != noId && spokes_[table_[place]].tip != tip)
      {
        place = (place + 1) & ((1U << bits) - 1);
      }
      used_[s] = place;
      const Id first = table_[place];
      if (first == noId)
      {
        table_[place] = s;
      }
      else if (spokes_[first].partner == noId)
      {
        spokes_[first].partner = s;
        spokes_[s].partner = first;
      }
      else
      {
        if (spokes_[first].partner != branching)
        {
          spokes_[spokes_[first].partner].partner = noId;
        }
        spokes_[first].partner = branching;
        branches = true;
      }
    }
    for (Id s = 0; s < size_; ++s)
    {
      table_[used_[s]] = noId;
    }
    return branches;
  }

  /// Reports each defect from its lowest vertex only.
  void listDefects(Id vertex, PairingDefects& defects) const
  {
    std::vector<std::array<Id, 3>> triangles;
    for (Id s = 0; s < size_; ++s)
    {
      defects.branchingEdges += spokes_[s].partner == branching && spokes_[s].tip > vertex ? 1 : 0;
      if (vertex < spokes_[s].tip && spokes_[s].tip < spokes_[s ^ 1].tip)
      {
        triangles.push_back({spokes_[s].tip, spokes_[s ^ 1].tip, triangleOf(spokes_[s].halfEdge)});
      }
    }
    std::sort(triangles.begin(), triangles.end());
    for (std::size_t i = 1; i < triangles.size(); ++i)
    {
      if (triangles[i][0] == triangles[i - 1][0] && triangles[i][1] == triangles[i - 1][1])
      {
        defects.repeated.push_back(triangles[i][2]);
      }
    }
  }

  std::vector<Spoke> spokes_ = std::vector<Spoke>(32);
  std::vector<Id> table_;
  std::vector<std::uint32_t> used_;
  Id size_ = 0;
};

} // namespace

PairingDefects pairEdges(Surface& surface)
{
  linkCorners(surface);
  std::vector<PairingDefects> parts(blockCount(surface.vertexCount()));
  forEachBlock(surface.vertexCount(),
    [&](Id block, Id begin, Id end)
    {
      StarBatch batch;
      Star star;
      PairingDefects defects;
      for (Id first = begin; first < end; first += StarBatch::width)
      {
        for (unsigned others = batch.pair(surface, first, std::min(StarBatch::width, end - first));
             others != 0; others &= others - 1)
        {
          star.pair(surface, first + lowestBit(others), defects);
        }
      }
      parts[block] = std::move(defects);
    });
  PairingDefects all;
  for (const PairingDefects& part : parts)
  {
    all.repeated.insert(all.repeated.end(), part.repeated.begin(), part.repeated.end());
    all.branchingEdges += part.branchingEdges;
    all.needsSplit |= part.needsSplit;
  }
  std::sort(all.repeated.begin(), all.repeated.end());
  return all;
}

void splitFans(Surface& surface)
{
  const Id corners = count(surface.corners);
  Buffer<Id> renamed = filled(corners, noId);
  Buffer<Id> firstCorners;
  firstCorners.reserve(surface.vertexCount());
  for (Id c = 0; c < corners; ++c)
  {
    if (renamed[c] != noId)
    {
      continue;
    }
    Id last = c;
    const auto claim = [&](FanCorner at)
    {
      renamed[at.corner] = count(firstCorners);
      last = at.corner;
    };
    if (!walkFan(surface, {c, true}, claim))
    {
      walkFan(surface, {c, false}, claim);
    }
    firstCorners.push_back(last);
  }
  Buffer<Vec3> positions(firstCorners.size());
  Buffer<Id> vertexPoints(firstCorners.size());
  forEach(count(firstCorners),
    [&](Id v)
    {
      positions[v] = surface.positionAt(firstCorners[v]);
      vertexPoints[v] = surface.pointAt(firstCorners[v]);
    });
  surface.points = Points(std::move(positions));
  surface.vertexPoints = std::move(vertexPoints);
  surface.corners = std::move(renamed);
  surface.firstCorners = std::move(firstCorners);
}

} // namespace dlf
