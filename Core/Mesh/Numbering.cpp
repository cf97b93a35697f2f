#include "Core/Mesh/Numbering.h"

#include "Core/Base/Repeats.h"
#include "Core/Base/Vectorised.h"

#include <numeric>

namespace dlf
{
namespace
{

struct Keyed
{
  std::uint32_t key;
  Id id;
};

DLF_VECTORISED std::pair<Id, Id> findRange(const Id* ids, Id size)
{
  Id low = std::numeric_limits<Id>::max();
  Id high = 0;
  for (Id i = 0; i < size; ++i)
  {
    low = std::min(low, ids[i]);
    high = std::max(high, ids[i]);
  }
  return {low, high};
}

/// Moves bit k of a byte to bit 3k.
std::uint32_t spread(std::uint32_t bits)
{
  bits = (bits | bits << 8) & 0x00f00fU;
  bits = (bits | bits << 4) & 0x0c30c3U;
  return (bits | bits << 2) & 0x249249U;
}

/// The vertices in Morton order on a grid of 256 cells a side.
Buffer<Keyed> mortonOrder(const Points& points)
{
  const Box box = boundsOf(points);
  const double scale = 255.9 / box.sizes().maxCoeff();
  Buffer<std::uint32_t> keys(points.size());
  forEach(points.size(),
    [&](Id v)
    {
      const Vec3 cell = (points[v] - box.min()) * scale;
      const auto bits = [](double x) { return spread(static_cast<std::uint32_t>(x)); };
      keys[v] = cell.allFinite() ? bits(cell.x()) | bits(cell.y()) << 1 | bits(cell.z()) << 2 : 0;
    });
  const Buffer<Keyed> low = distribute<Keyed>(
    points.size(), 4096, [&](Id v) { return keys[v] % 4096; },
    [&](Id v) {
      return Keyed{keys[v], v};
    }).items;
  return distribute<Keyed>(
    points.size(), 4096, [&](Id i) { return low[i].key / 4096; }, [&](Id i) { return low[i]; })
    .items;
}

/// By their lowest vertices: into buckets first, and then each bucket within the cache.
void sortTriangles(Surface& surface)
{
  struct Item
  {
    std::array<Id, 3> corners;
    Id triangle;

    Id key() const { return std::min(corners[0], std::min(corners[1], corners[2])); }
  };
  int bits = 0;
  while (surface.vertexCount() >> bits >= 512)
  {
    ++bits;
  }
  const auto itemOf = [from = surface.corners.data()](Id t) {
    return Item{{from[3 * t], from[3 * t + 1], from[3 * t + 2]}, t};
  };
  const Buckets<Item> buckets = distribute<Item>(
    surface.triangleCount(), 512, [&](Id t) { return itemOf(t).key() >> bits; }, itemOf);
  Buffer<Id> cells(surface.triangleCount());
  Buffer<Id> cornerPoints(surface.cornerPoints.size());
  forEachTask(512,
    [&](Id bucket)
    {
      const Item* const first = buckets.items.data() + buckets.offsets[bucket];
      const Item* const last = buckets.items.data() + buckets.offsets[bucket + 1];
      const Id mask = (1 << bits) - 1;
      std::vector<Id> places(mask + 1, 0);
      std::for_each(first, last, [&](const Item& item) { ++places[item.key() & mask]; });
      std::exclusive_scan(places.begin(), places.end(), places.begin(), buckets.offsets[bucket]);
      for (const Item* item = first; item != last; ++item)
      {
        const Id t = places[item->key() & mask]++;
        std::copy_n(item->corners.data(), 3, &surface.corners[3 * t]);
        cells[t] = surface.cellOf(item->triangle);
        if (!cornerPoints.empty())
        {
          std::copy_n(&surface.cornerPoints[3 * item->triangle], 3, &cornerPoints[3 * t]);
        }
      }
    });
  surface.triangleCells = std::move(cells);
  surface.cornerPoints = std::move(cornerPoints);
}

} // namespace

std::pair<Id, Id> rangeOf(const Id* ids, Id size)
{
  return findRange(ids, size);
}

std::vector<Box> boundsOfBlocks(const Points& points)
{
  std::vector<Box> boxes(blockCount(points.size()));
  forEachBlock(points.size(),
    [&](Id block, Id begin, Id end)
    {
      std::array<double, 3> low;
      std::array<double, 3> high;
      low.fill(std::numeric_limits<double>::max());
      high.fill(std::numeric_limits<double>::lowest());
      points.withCoordinates(
        [&](const auto* xyz)
        {
          for (const auto* p = xyz + 3 * begin; p != xyz + 3 * end; p += 3)
          {
            for (int k = 0; k < 3 && std::isfinite(1.0 * p[0] + p[1] + p[2]); ++k)
            {
              low[k] = std::min<double>(low[k], p[k]);
              high[k] = std::max<double>(high[k], p[k]);
            }
          }
        });
      boxes[block] = Box(Vec3(low.data()), Vec3(high.data()));
    });
  return boxes;
}

Box merged(const std::vector<Box>& boxes)
{
  return std::accumulate(
    boxes.begin(), boxes.end(), Box(), [](const Box& a, const Box& b) { return a.merged(b); });
}

std::uint64_t hashOf(const Vec3& position)
{
  return mix(mix(mix(1, bitsOf(position.x())), bitsOf(position.y())), bitsOf(position.z()));
}

std::uint64_t hashOfBytes(const void* data, std::size_t size)
{
  // Four sums, whose steps need not wait for one another.
  using Words = std::array<std::uint64_t, 4>;
  constexpr std::size_t chunk = 4096 * sizeof(Words);
  std::vector<Words> sums((size + chunk - 1) / chunk);
  forEachTask(count(sums),
    [&](Id task)
    {
      Words sum{};
      const auto add = [&](const char* from, std::size_t bytes)
      {
        Words words{};
        std::memcpy(words.data(), from, bytes);
        for (std::size_t k = 0; k < words.size(); ++k)
        {
          const std::uint64_t product = (sum[k] ^ words[k] ^ words[k] >> 32U) * 0x9e3779b97f4a7c15U;
          sum[k] = product ^ product >> 29U;
        }
      };
      const char* from = static_cast<const char*>(data) + task * chunk;
      std::size_t left = std::min(chunk, size - task * chunk);
      for (; left >= sizeof(Words); left -= sizeof(Words), from += sizeof(Words))
      {
        add(from, sizeof(Words));
      }
      add(from, left);
      sums[task] = sum;
    });
  std::uint64_t hash = size;
  for (const Words& sum : sums)
  {
    hash = std::accumulate(sum.begin(), sum.end(), hash, mix);
  }
  return hash;
}

std::uint64_t hashOf(const Soup& soup)
{
  const std::uint64_t points = soup.points.withCoordinates(
    [&](const auto* xyz) { return hashOfBytes(xyz, 3 * sizeof *xyz * soup.points.size()); });
  const auto ids = [](const Buffer<Id>& list)
  { return hashOfBytes(list.data(), list.size() * sizeof(Id)); };
  return mix(mix(mix(points, ids(soup.corners)), ids(soup.cells)),
    hashOfBytes(soup.quads.data(), soup.quads.size()));
}

Buffer<Id> firstCoincidentPoints(const Points& points)
{
  Buffer<std::uint32_t> hashes(points.size());
  points.withCoordinates(
    [&](const auto* xyz)
    {
      forEach(points.size(),
        [&, to = hashes.data()](Id v)
        {
          const auto* const p = xyz + 3 * static_cast<std::size_t>(v);
          const auto fold = [](double x) { return bitsOf(x) ^ bitsOf(x) >> 32; };
          const std::uint64_t sum = fold(p[0]) * 0xa0761d6478bd642fU +
            fold(p[1]) * 0xe7037ed1a0b428dbU + fold(p[2]) * 0x8ebc6af09c88c6e3U;
          // NaNs never match, so under one hash they would pile up.
          to[v] = static_cast<std::uint32_t>(mix(1, std::isnan(p[0] + p[1] + p[2]) ? v : sum));
        });
    });
  const std::vector<Repeat> repeats = findRepeats(
    points.size(), [&](Id v) { return hashes[v]; },
    [&](Id a, Id b) { return points[a] == points[b]; });
  Buffer<Id> first(repeats.empty() ? 0 : points.size());
  std::iota(first.begin(), first.end(), 0);
  forEach(count(repeats), [&](Id i) { first[repeats[i].item] = repeats[i].first; });
  return first;
}

void sortByPosition(const Points& points, std::vector<Id>& ids)
{
  if (count(ids) < blockSize)
  {
    std::sort(ids.begin(), ids.end(), [&](Id a, Id b) { return precedes(points[a], points[b]); });
    return;
  }
  struct Item
  {
    double x, y;
    Id id;
  };
  Buffer<Item> items(ids.size());
  forEach(count(ids), [&](Id i) { items[i] = {points[ids[i]].x(), points[ids[i]].y(), ids[i]}; });
  const auto [low, high] =
    std::minmax_element(items.begin(), items.end(), [](auto& a, auto& b) { return a.x < b.x; });
  constexpr Id slabs = 1024;
  const double scale = std::min((slabs - 0.5) / (high->x - low->x), 1e300);
  Buckets<Item> sorted = distribute<Item>(
    count(ids), slabs,
    [&, least = low->x](Id i) { return static_cast<Id>((items[i].x - least) * scale); },
    [&](Id i) { return items[i]; });
  const auto isBefore = [&](const Item& a, const Item& b) {
    return a.x != b.x ? a.x < b.x : a.y != b.y ? a.y < b.y : points[a.id].z() < points[b.id].z();
  };
  forEachTask(slabs,
    [&](Id slab)
    {
      std::sort(sorted.items.begin() + sorted.offsets[slab],
        sorted.items.begin() + sorted.offsets[slab + 1], isBefore);
    });
  forEach(count(ids), [&](Id i) { ids[i] = sorted.items[i].id; });
}

Buffer<Id> placesAlongCurve(const Points& points)
{
  Buffer<Keyed> order = mortonOrder(points);
  const std::vector<Id> cells =
    select(count(order), [&](Id i) { return i == 0 || order[i].key != order[i - 1].key; });
  Buffer<Id> places(order.size());
  forEach(count(cells),
    [&](Id cell)
    {
      const Id end = cell + 1 < count(cells) ? cells[cell + 1] : count(order);
      std::sort(order.begin() + cells[cell], order.begin() + end,
        [&](Keyed a, Keyed b) { return precedes(points[a.id], points[b.id]); });
      for (Id i = cells[cell]; i < end; ++i)
      {
        places[order[i].id] = i;
      }
    });
  return places;
}

Surface takeTriangles(const Surface& surface, const Id* triangles, Id size)
{
  Surface result;
  result.points = surface.points;
  result.box = surface.box;
  result.centers = surface.centers;
  result.vertexPoints = surface.vertexPoints;
  result.corners.resize(3 * size);
  result.cornerPoints.resize(surface.cornerPoints.empty() ? 0 : 3 * size);
  result.triangleCells.resize(size);
  forEach(size,
    [&](Id t)
    {
      fetchSoon(&surface.corners[3 * triangles[std::min(t + 24, size - 1)]]);
      for (Id k = 0; k < 3; ++k)
      {
        result.corners[3 * t + k] = surface.corners[3 * triangles[t] + k];
        if (!surface.cornerPoints.empty())
        {
          result.cornerPoints[3 * t + k] = surface.cornerPoints[3 * triangles[t] + k];
        }
      }
      result.triangleCells[t] = surface.cellOf(triangles[t]);
    });
  return result;
}

bool isScattered(const Surface& surface)
{
  constexpr Id samples = 1000;
  constexpr Id cached = 20000;
  if (surface.vertexCount() < 4 * cached || surface.triangleCount() < 4 * cached)
  {
    return false;
  }
  Id jumps = 0;
  for (Id i = 0; i < samples; ++i)
  {
    const Id* pair = &surface.corners[3 * (mix(1, i) % (surface.triangleCount() - 1))];
    const auto [low, high] = std::minmax_element(pair, pair + 6);
    jumps += *high - *low > cached ? 1 : 0;
  }
  return jumps > samples / 3;
}

void sortSpatially(Surface& surface)
{
  const Id vertices = surface.vertexCount();
  Buffer<Id> renamed(vertices);
  {
    const Buffer<Keyed> order = mortonOrder(surface.points);
    Buffer<Vec3> positions(vertices);
    Buffer<Id> vertexPoints(vertices);
    forEach(vertices,
      [&](Id v)
      {
        renamed[order[v].id] = v;
        positions[v] = surface.points[order[v].id];
        vertexPoints[v] = surface.pointOf(order[v].id);
      });
    surface.points = Points(std::move(positions));
    surface.vertexPoints = std::move(vertexPoints);
  }
  forEach(count(surface.corners), [&](Id c) { surface.corners[c] = renamed[surface.corners[c]]; });
  sortTriangles(surface);
}

} // namespace dlf
