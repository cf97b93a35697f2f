// Most of a surface never has to be looked at closely. From its own level on, a vertex is joined to
// any lower neighbour, and so to the local minimum at the bottom of its *basin*. From the level of
// its lowest vertex on, a triangle is part of that vertex's basin. Below that level it *hangs*, and
// is joined to others only by edges along which |q| dips. So exact levels are needed for the edges
// between basins, and for the chains of hanging triangles that start there or at a terminal.

#include "Core/Field/MergeTree.h"

#include "Core/Base/Buckets.h"
#include "Core/Base/DisjointSets.h"
#include "Core/Base/RankedSet.h"

#include <atomic>

namespace dlf
{
namespace
{

/// Levels are not negative, so their bits are in the same order.
std::uint32_t orderOf(Level level)
{
  std::uint32_t bits = 0;
  std::memcpy(&bits, &level, sizeof bits);
  return bits;
}

/// Threads race to store into these, but every value that is stored is a valid one.
class SharedIds
{
public:
  explicit SharedIds(Id size)
    : ids_(size)
  {
  }
  Id operator[](Id i) const { return ids_[i].load(std::memory_order_relaxed); }
  void set(Id i, Id value) { ids_[i].store(value, std::memory_order_relaxed); }

private:
  Buffer<std::atomic<Id>> ids_;
};

class Basins
{
public:
  Basins(const FieldView& field, const OwnedPart& part)
    : surface_(field.surface)
    , levels_(surface_.vertexCount())
    , bottoms_(surface_.vertexCount())
  {
    forEach(surface_.vertexCount(),
      [&](Id v)
      {
        levels_[v] = levelOf(field.q[v]);
        bottoms_.set(v, v);
      });
    const std::uint8_t* halo = part.halo.empty() ? nullptr : part.halo.data();
    forEach(surface_.triangleCount(),
      [&](Id t)
      {
        if (halo == nullptr || halo[t] == 0)
        {
          descendIn(t);
        }
      });
    forEach(surface_.vertexCount(), [&](Id v) { settle(v); });
  }

  Id ofVertex(Id vertex) const { return bottoms_[vertex]; }
  Id ofTriangle(Id triangle) const { return bottoms_[static_cast<Id>(lowestKey(triangle))]; }
  Level floorOf(Id triangle) const { return levels_[static_cast<Id>(lowestKey(triangle))]; }

  bool isMixed(Id triangle) const
  {
    const Id* v = &surface_.corners[3 * triangle];
    return ((bottoms_[v[0]] ^ bottoms_[v[1]]) | (bottoms_[v[0]] ^ bottoms_[v[2]])) != 0;
  }

private:
  /// Ties go by number, so that no descent is a cycle.
  std::uint64_t keyOf(Id vertex) const
  {
    return std::uint64_t{orderOf(levels_[vertex])} << 32U | static_cast<std::uint32_t>(vertex);
  }

  std::uint64_t lowestKey(Id triangle) const
  {
    const Id* v = &surface_.corners[3 * triangle];
    return std::min(keyOf(v[0]), std::min(keyOf(v[1]), keyOf(v[2])));
  }

  void descendIn(Id triangle)
  {
    const std::uint64_t lowest = lowestKey(triangle);
    for (int k = 0; k < 3; ++k)
    {
      const Id v = surface_.corners[3 * triangle + k];
      bottoms_.set(v, static_cast<Id>(std::min(lowest, keyOf(bottoms_[v]))));
    }
  }

  void settle(Id vertex)
  {
    Id bottom = bottoms_[vertex];
    for (Id below = bottoms_[bottom]; below != bottom; below = bottoms_[bottom])
    {
      bottom = below;
    }
    for (Id below = bottoms_[vertex]; below != bottom; below = bottoms_[vertex])
    {
      bottoms_.set(vertex, bottom);
      vertex = below;
    }
  }

  const Surface& surface_;
  Buffer<Level> levels_;
  SharedIds bottoms_;
};

/// Links between nodes: the outside, the other terminals, basins (by their bottoms) and hanging
/// triangles, numbered in that order.
class Graph
{
public:
  Graph(const FieldView& field, const std::vector<DegeneratePoint>& points, const OwnedPart& part)
    : field_(field)
    , part_(part)
    , basins_(field, part)
    , firstBasin_(1 + count(points) + count(part.seams))
    , firstTriangle_(firstBasin_ + field.surface.vertexCount())
  {
    links_ = collect<Link>(
      field.surface.triangleCount(), [&](Id t, std::vector<Link>& links) { linkBasins(t, links); });
    const std::vector<Link> ends = collect<Link>(firstBasin_ - 1,
      [&](Id i, std::vector<Link>& links)
      {
        const Id seam = i < count(points) ? noId : part.seams[i - count(points)];
        const Level level = seam == noId ? 0 : levelAlong(field, seam);
        links.push_back(
          {1 + i, nodeOf(seam == noId ? points[i].triangle : triangleOf(seam), level), level});
      });
    links_.insert(links_.end(), ends.begin(), ends.end());
    followChains();
  }

  /// The links, with the nodes numbered densely; and how many nodes there are.
  std::pair<std::vector<Link>, Id> release()
  {
    const RankedSet bottoms(
      field_.surface.vertexCount(), [&](Id v) { return basins_.ofVertex(v) == v; });
    const RankedSet hanging = RankedSet::of(field_.surface.triangleCount(), hanging_);
    const auto dense = [&](Id node)
    {
      return node < firstBasin_ ? node
        : node < firstTriangle_
        ? firstBasin_ + bottoms.rank(node - firstBasin_)
        : firstBasin_ + bottoms.size() + hanging.rank(node - firstTriangle_);
    };
    forEach(count(links_),
      [&](Id i) {
        links_[i] = {dense(links_[i].a), dense(links_[i].b), links_[i].level};
      });
    return {std::move(links_), firstBasin_ + bottoms.size() + hanging.size()};
  }

private:
  bool owns(Id triangle) const { return part_.halo.empty() || part_.halo[triangle] == 0; }

  Id nodeOf(Id triangle, Level level) const
  {
    return level < basins_.floorOf(triangle) ? firstTriangle_ + triangle
                                             : firstBasin_ + basins_.ofTriangle(triangle);
  }

  /// The triangle's boundary edges, and its share of the edges between basins.
  void linkBasins(Id triangle, std::vector<Link>& links) const
  {
    const Id* twins = &field_.surface.twins[3 * triangle];
    const bool mixed = basins_.isMixed(triangle);
    if ((mixed || (twins[0] | twins[1] | twins[2]) < 0) && owns(triangle))
    {
      linkEdges(triangle, links);
    }
  }

  void linkEdges(Id triangle, std::vector<Link>& links) const
  {
    const Id basin = basins_.ofTriangle(triangle);
    for (Id h = 3 * triangle; h < 3 * triangle + 3; ++h)
    {
      const Id twin = field_.surface.twin(h);
      const Id other = twin == noId ? noId : triangleOf(twin);
      if (other == noId ||
        (owns(other) && basins_.ofTriangle(other) != basin && basins_.isMixed(triangle) &&
          (triangle < other || !basins_.isMixed(other))))
      {
        const Level level = levelAlong(field_, h);
        links.push_back({nodeOf(triangle, level), other == noId ? 0 : nodeOf(other, level), level});
      }
    }
  }

  /// A hanging triangle's link to its basin, and its dips that linkBasins has not taken.
  void linkHanging(Id triangle, std::vector<Link>& links) const
  {
    const Level floor = basins_.floorOf(triangle);
    const Id basin = basins_.ofTriangle(triangle);
    links.push_back({firstTriangle_ + triangle, firstBasin_ + basin, floor});
    for (Id h = 3 * triangle; h < 3 * triangle + 3; ++h)
    {
      const Id twin = field_.surface.twin(h);
      if (twin != noId && owns(triangleOf(twin)) && basins_.ofTriangle(triangleOf(twin)) == basin)
      {
        if (const Level level = levelAlong(field_, h); level < floor)
        {
          links.push_back({firstTriangle_ + triangle, nodeOf(triangleOf(twin), level), level});
        }
      }
    }
  }

  void followChains()
  {
    std::vector<bool> seen(field_.surface.triangleCount());
    for (std::size_t done = 0; done < links_.size();)
    {
      const Id first = count(hanging_);
      for (; done < links_.size(); ++done)
      {
        for (const Id node : {links_[done].a, links_[done].b})
        {
          if (node >= firstTriangle_ && !seen[node - firstTriangle_])
          {
            seen[node - firstTriangle_] = true;
            hanging_.push_back(node - firstTriangle_);
          }
        }
      }
      const std::vector<Link> more = collect<Link>(count(hanging_) - first,
        [&](Id i, std::vector<Link>& links) { linkHanging(hanging_[first + i], links); });
      links_.insert(links_.end(), more.begin(), more.end());
    }
  }

  const FieldView& field_;
  const OwnedPart& part_;
  Basins basins_;
  Id firstBasin_, firstTriangle_;
  std::vector<Link> links_;
  std::vector<Id> hanging_;
};

} // namespace

Level levelAlong(const FieldView& field, Id halfEdge)
{
  const Level ends = std::min(levelOf(field.q[field.surface.vertexAt(halfEdge)]),
    levelOf(field.q[field.surface.vertexAt(next(halfEdge))]));
  const auto [a, b] = valuesAlong(field, halfEdge);
  if (dot(a, b) >= std::min(dot(a, a), dot(b, b)) || a == b)
  {
    return ends;
  }
  const double area = cross(a, b);
  return std::min(ends, static_cast<Level>(area * area / dot(a - b, a - b)));
}

void sortLinks(std::vector<Link>& links)
{
  const auto lower = [](const Link& a, const Link& b) { return a.level < b.level; };
  if (std::is_sorted(links.begin(), links.end(), lower))
  {
    return;
  }
  const auto pass = [&](const Link* from, unsigned shift)
  {
    return distribute<Link>(
      count(links), 2048, [=](Id i) { return orderOf(from[i].level) >> shift & 2047U; },
      [=](Id i) { return from[i]; })
      .items;
  };
  for (const unsigned shift : {0U, 11U, 22U})
  {
    const Buffer<Link> sorted = pass(links.data(), shift);
    forEach(count(links), [&](Id i) { links[i] = sorted[i]; });
  }
}

std::vector<Link> linkTerminals(
  const FieldView& field, const std::vector<DegeneratePoint>& points, const OwnedPart& part)
{
  const Id terminals = 1 + count(points) + count(part.seams);
  auto [links, nodes] = Graph(field, points, part).release();
  sortLinks(links);

  // A set is named by its lowest member, which is a terminal if it has any.
  DisjointSets sets(nodes);
  std::vector<Link> forest;
  for (const Link& link : links)
  {
    const Id a = sets.find(link.a);
    const Id b = sets.find(link.b);
    if (a != b && std::max(a, b) < terminals)
    {
      forest.push_back({a - 1, b - 1, link.level});
    }
    sets.unite(a, b);
  }
  return forest;
}

} // namespace dlf
