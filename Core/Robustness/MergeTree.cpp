// Most of a surface never has to be looked at closely. From its own level on, a vertex is joined to
// any lower neighbour, and so to the local minimum at the bottom of its *basin*. From the level of
// its lowest vertex on, a triangle is part of that vertex's basin. Below that level it *hangs*, and
// is joined to others only by edges along which |q| dips. So exact levels are needed for the edges
// between basins, and for the chains of hanging triangles that start there or at a terminal.

#include "Core/Robustness/MergeTree.h"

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

/// Threads race to store into these, but every value that is stored is a valid one. It is a view,
/// so that a loop can keep its copy in a register.
struct SharedIds
{
  std::atomic<Id>* ids;

  Id operator[](Id i) const { return ids[i].load(std::memory_order_relaxed); }
  void set(Id i, Id value) const { ids[i].store(value, std::memory_order_relaxed); }
};

/// Orders the vertices by level. Ties go by number, so that no descent is a cycle.
std::uint64_t keyOf(const Level* levels, Id vertex)
{
  return std::uint64_t{orderOf(levels[vertex])} << 32U | static_cast<std::uint32_t>(vertex);
}

Id lowestOf(const Level* levels, const Id* v)
{
  return static_cast<Id>(
    std::min(keyOf(levels, v[0]), std::min(keyOf(levels, v[1]), keyOf(levels, v[2]))));
}

bool areMixed(SharedIds bottoms, const Id* v)
{
  const Id first = bottoms[v[0]];
  return ((first ^ bottoms[v[1]]) | (first ^ bottoms[v[2]])) != 0;
}

/// From the level of its lowest vertex on, a triangle is part of that vertex's basin.
struct Floor
{
  Id triangle, basin;
  Level level;
};

class Basins
{
public:
  Basins(const FieldView& field, const OwnedPart& part)
    : surface_(field.surface)
    , levels_(surface_.vertexCount())
    , store_(surface_.vertexCount())
    , bottoms_{store_.data()}
  {
    forEach(surface_.vertexCount(),
      [&](Id v)
      {
        levels_[v] = levelOf(field.q[v]);
        bottoms_.set(v, v);
      });
    const std::uint8_t* halo = part.halo.empty() ? nullptr : part.halo.data();
    forEachBlock(
      surface_.triangleCount(), [&](Id /*block*/, Id begin, Id end) { descend(begin, end, halo); });
    forEachBlock(
      surface_.vertexCount(), [&](Id /*block*/, Id begin, Id end) { followDescents(begin, end); });
  }

  Id ofVertex(Id vertex) const { return bottoms_[vertex]; }
  Floor floorOf(Id triangle) const
  {
    const Id lowest = lowestOf(levels_.data(), &surface_.corners[3 * triangle]);
    return {triangle, bottoms_[lowest], levels_[lowest]};
  }
  bool isMixed(Id triangle) const { return areMixed(bottoms_, &surface_.corners[3 * triangle]); }

  void prefetch(Id vertex) const
  {
    fetchSoon(&levels_[vertex]);
    fetchSoon(&store_[vertex]);
  }

  /// Visits the triangles of a range that are mixed or on the boundary.
  template <class Visit>
  void forEachBorder(Id begin, Id end, const Visit& visit) const
  {
    const SharedIds bottoms = bottoms_;
    const Id* corners = surface_.corners.data();
    const Id* twins = surface_.twins.data();
    for (std::ptrdiff_t t = begin; t < end; ++t)
    {
      if (areMixed(bottoms, corners + 3 * t) ||
        (twins[3 * t] | twins[3 * t + 1] | twins[3 * t + 2]) < 0)
      {
        visit(static_cast<Id>(t));
      }
    }
  }

private:
  /// Points each vertex at a lower neighbour. Any will do.
  void descend(Id begin, Id end, const std::uint8_t* halo)
  {
    const SharedIds bottoms = bottoms_;
    const Level* levels = levels_.data();
    const Id* corners = surface_.corners.data();
    for (std::ptrdiff_t t = begin; t < end; ++t)
    {
      if (halo != nullptr && halo[t] != 0)
      {
        continue;
      }
      const std::array<Id, 3> v{corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]};
      const Id lowest = lowestOf(levels, v.data());
      bottoms.set(v[0] != lowest ? v[0] : v[2], lowest);
      bottoms.set(v[1] != lowest ? v[1] : v[2], lowest);
    }
  }

  /// Points each vertex at the end of its descent.
  void followDescents(Id begin, Id end)
  {
    const SharedIds bottoms = bottoms_;
    for (Id start = begin; start < end; ++start)
    {
      Id bottom = bottoms[start];
      for (Id below = bottoms[bottom]; below != bottom; below = bottoms[bottom])
      {
        bottom = below;
      }
      for (Id v = start, below = bottoms[v]; below != bottom; v = below, below = bottoms[v])
      {
        bottoms.set(v, bottom);
      }
    }
  }

  const Surface& surface_;
  Buffer<Level> levels_;
  Buffer<std::atomic<Id>> store_;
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
    , seen_(field.surface.triangleCount())
  {
    std::vector<Link> borders = collectTasks<Link>(blockCount(field.surface.triangleCount()),
      [&](Id block, std::vector<Link>& links)
      {
        basins_.forEachBorder(block * blockSize,
          std::min((block + 1) * blockSize, field.surface.triangleCount()),
          [&](Id t) { linkBasins(t, links); });
      });
    std::vector<Link> ends = collect<Link>(firstBasin_ - 1,
      [&](Id i, std::vector<Link>& links)
      {
        const Id seam = i < count(points) ? noId : part.seams[i - count(points)];
        const Level level = seam == noId ? 0 : levelAlong(field, seam);
        const Id triangle = seam == noId ? points[i].triangle : triangleOf(seam);
        links.push_back({1 + i, nodeOf(basins_.floorOf(triangle), level), level});
      });
    findHanging(borders);
    findHanging(ends);
    lists_.push_back(std::move(borders));
    lists_.push_back(std::move(ends));
    followChains();
  }

  /// The links, with the nodes numbered densely; and how many nodes there are.
  std::pair<Buffer<Link>, Id> release()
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
    Buffer<Link> links(std::accumulate(lists_.begin(), lists_.end(), std::size_t{0},
      [](std::size_t sum, const std::vector<Link>& list) { return sum + list.size(); }));
    Link* place = links.data();
    for (std::vector<Link>& list : lists_)
    {
      forEach(count(list),
        [&](Id i) {
          place[i] = {dense(list[i].a), dense(list[i].b), list[i].level};
        });
      place += list.size();
      list = std::vector<Link>();
    }
    return {std::move(links), firstBasin_ + bottoms.size() + hanging.size()};
  }

private:
  bool owns(Id triangle) const { return part_.halo.empty() || part_.halo[triangle] == 0; }

  Id nodeOf(const Floor& floor, Level level) const
  {
    return level < floor.level ? firstTriangle_ + floor.triangle : firstBasin_ + floor.basin;
  }

  /// The triangle's boundary edges, and its share of the edges between basins.
  void linkBasins(Id triangle, std::vector<Link>& links) const
  {
    if (!owns(triangle))
    {
      return;
    }
    const Floor own = basins_.floorOf(triangle);
    const bool isMixed = basins_.isMixed(triangle);
    for (Id h = 3 * triangle; h < 3 * triangle + 3; ++h)
    {
      const Id twin = field_.surface.twin(h);
      if (twin == noId)
      {
        const Level level = levelAlong(field_, h);
        links.push_back({nodeOf(own, level), 0, level});
      }
      else if (const Floor other = basins_.floorOf(triangleOf(twin)); other.basin != own.basin &&
               isMixed && owns(other.triangle) && (h < twin || !basins_.isMixed(other.triangle)))
      {
        const Level level = levelAlong(field_, h);
        links.push_back({nodeOf(own, level), nodeOf(other, level), level});
      }
    }
  }

  /// A hanging triangle's link to its basin, and its dips that linkBasins has not taken.
  void linkHanging(Id triangle, std::vector<Link>& links) const
  {
    const Floor own = basins_.floorOf(triangle);
    links.push_back({firstTriangle_ + triangle, firstBasin_ + own.basin, own.level});
    for (Id h = 3 * triangle; h < 3 * triangle + 3; ++h)
    {
      const Id twin = field_.surface.twin(h);
      if (twin == noId || !owns(triangleOf(twin)))
      {
        continue;
      }
      const Floor other = basins_.floorOf(triangleOf(twin));
      const Level level = levelAlong(field_, h);
      // In noise each test is a toss-up, so they make one branch.
      if (((other.basin == own.basin) & (level < own.level)) != 0)
      {
        links.push_back({firstTriangle_ + triangle, nodeOf(other, level), level});
      }
    }
  }

  /// Each round has a few triangles from all over the mesh.
  void prefetchHanging(Id place) const
  {
    const Surface& surface = field_.surface;
    const auto ahead = [&](Id by)
    { return 3 * hanging_[std::min(place + by, count(hanging_) - 1)]; };
    fetchSoon(&surface.corners[ahead(8) + 1]);
    fetchSoon(&surface.twins[ahead(8) + 1]);
    fetchSoon(&field_.frames.flags[ahead(8)]);
    for (Id h = ahead(4); h < ahead(4) + 3; ++h)
    {
      fetchSoon(&surface.corners[std::max(surface.twin(h), 0)]);
      fetchSoon(&field_.q[surface.vertexAt(h)]);
      surface.points.prefetch(surface.vertexAt(h));
      basins_.prefetch(surface.vertexAt(h));
    }
  }

  void findHanging(const std::vector<Link>& links)
  {
    for (const Link& link : links)
    {
      for (const Id node : {link.a, link.b})
      {
        if (node >= firstTriangle_ && !seen_[node - firstTriangle_])
        {
          seen_[node - firstTriangle_] = true;
          hanging_.push_back(node - firstTriangle_);
        }
      }
    }
  }

  void followChains()
  {
    for (Id done = 0; done < count(hanging_);)
    {
      std::vector<Link> links = collectTasks<Link>(count(hanging_) - done,
        [&](Id i, std::vector<Link>& list)
        {
          prefetchHanging(done + i);
          linkHanging(hanging_[done + i], list);
        });
      done = count(hanging_);
      findHanging(links);
      // A dip between two hanging triangles is found from both.
      links.erase(std::remove_if(links.begin(), links.end(),
                    [&](const Link& link) { return link.b >= firstTriangle_ && link.a > link.b; }),
        links.end());
      lists_.push_back(std::move(links));
    }
  }

  const FieldView& field_;
  const OwnedPart& part_;
  Basins basins_;
  Id firstBasin_, firstTriangle_;
  std::vector<std::vector<Link>> lists_;
  std::vector<Id> hanging_;
  std::vector<bool> seen_;
};

/// A radix sort.
Buffer<Link> sortedByLevel(Buffer<Link> links)
{
  for (const unsigned shift : {0U, 11U, 22U})
  {
    const Link* from = links.data();
    links = distribute<Link>(
      count(links), 2048, [=](Id i) { return orderOf(from[i].level) >> shift & 2047U; },
      [=](Id i) {
        return from[i];
      }).items;
  }
  return links;
}

} // namespace

Level levelAlong(const FieldView& field, Id halfEdge)
{
  const Level ends = std::min(levelOf(field.q[field.surface.vertexAt(halfEdge)]),
    levelOf(field.q[field.surface.vertexAt(next(halfEdge))]));
  const auto [a, b] = valuesInOneFrame(field, halfEdge);
  const bool dips = dot(a, b) < std::min(dot(a, a), dot(b, b));
  const double area = cross(a, b);
  // Equal ends give NaN, which std::min passes over.
  const std::array levels{
    ends, std::min(ends, static_cast<Level>(area * area / dot(a - b, a - b)))};
  return levels[dips ? 1 : 0];
}

void sortLinks(std::vector<Link>& links)
{
  const auto lower = [](const Link& a, const Link& b) { return a.level < b.level; };
  if (!std::is_sorted(links.begin(), links.end(), lower))
  {
    const Buffer<Link> sorted = sortedByLevel({links.begin(), links.end()});
    links.assign(sorted.begin(), sorted.end());
  }
}

std::vector<Link> linkTerminals(
  const FieldView& field, const std::vector<DegeneratePoint>& points, const OwnedPart& part)
{
  const Id terminals = 1 + count(points) + count(part.seams);
  auto [links, nodes] = Graph(field, points, part).release();

  // A set is named by its lowest member, which is a terminal if it has any.
  DisjointSets sets(nodes);
  std::vector<Link> forest;
  forest.reserve(terminals);
  const Buffer<Link> sorted = sortedByLevel(std::move(links));
  const auto ahead = [&](Id i) { return sorted[std::min(i, count(sorted) - 1)]; };
  for (Id i = 0; i < count(sorted); ++i)
  {
    sets.prefetch(ahead(i + 32).a);
    sets.prefetch(ahead(i + 32).b);
    sets.prefetchParent(ahead(i + 16).a);
    sets.prefetchParent(ahead(i + 16).b);
    const Link& link = sorted[i];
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
