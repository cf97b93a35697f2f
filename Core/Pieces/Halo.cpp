#include "Core/Pieces/Halo.h"

#include "Core/Base/Atomic.h"
#include "Core/Base/Buckets.h"

#include <map>
#include <unordered_map>
#include <unordered_set>

namespace dlf
{
namespace
{

/// Each step looks one ring further: the split of a touching triangle, the turn of a boundary line
/// at its corners, a lone zero beside that, its tangent plane, an isotropic area that cuts its fan,
/// and the tangent planes of that area.
constexpr int rings = 6;

using Key = std::uint64_t;

/// A triangle on its way. Its values travel beside it, a row for each corner.
struct Parcel
{
  std::array<Vec3, 3> corners;
  Id cell;
};

Key keyOf(const Parcel& parcel)
{
  return hashOf(parcel.corners[0]) + hashOf(parcel.corners[1]) + hashOf(parcel.corners[2]);
}

Parcel pack(const Carrier& piece, Id triangle, std::vector<double>* values)
{
  const Soup& soup = piece.soup;
  Parcel parcel{{}, soup.cellOf(triangle)};
  for (int k = 0; k < 3; ++k)
  {
    const Id point = soup.corners[3 * triangle + k];
    parcel.corners[k] = soup.points[point];
    for (std::size_t c = 0; values != nullptr && c < piece.columns.size(); ++c)
    {
      values->push_back(piece.columns[c][piece.location == Location::Points ? point : parcel.cell]);
    }
  }
  return parcel;
}

/// Finds the piece's triangles that touch positions which other ranks ask about.
class Lender
{
public:
  explicit Lender(const Soup& soup)
    : soup_(soup)
    , keys_(soup.points.size())
    , ranges_(blockCount(soup.triangleCount()))
  {
    forEach(count(keys_), [&](Id p) { keys_[p] = hashOf(soup.points[p]); });
    forEachBlock(soup.triangleCount(),
      [&](Id block, Id begin, Id end)
      {
        const auto [low, high] =
          std::minmax_element(soup.corners.data() + 3 * begin, soup.corners.data() + 3 * end);
        ranges_[block] = {*low, *high + 1};
      });
  }

  Key keyAt(Id point) const { return keys_[point]; }

  /// The points with a key for which `wanted` has an entry.
  template <class Map>
  RankedSet pointsIn(const Map& wanted) const
  {
    // Most points fail this quick test.
    constexpr Key sieveSize = 1 << 18;
    std::vector<std::uint8_t> sieve(sieveSize, 0);
    for (const auto& entry : wanted)
    {
      sieve[entry.first % sieveSize] = 1;
    }
    return {count(keys_),
      [&](Id p) { return sieve[keys_[p] % sieveSize] != 0 && wanted.count(keys_[p]) != 0; }};
  }

  /// Those that each rank has not been given yet.
  Team::Lists<Id> lend(const Team::Lists<Key>& requests)
  {
    std::unordered_multimap<Key, int> askers;
    for (int rank = 0; rank < count(requests); ++rank)
    {
      for (const Key key : requests[rank])
      {
        askers.emplace(key, rank);
      }
    }
    const RankedSet asked = pointsIn(askers);
    Team::Lists<Id> triangles(requests.size());
    for (Id block = 0; block < count(ranges_); ++block)
    {
      if (asked.rank(ranges_[block].first) == asked.rank(ranges_[block].second))
      {
        continue;
      }
      const Id end = 3 * std::min(soup_.triangleCount(), (block + 1) * blockSize);
      for (Id corner = 3 * block * blockSize; corner < end; ++corner)
      {
        if (!asked.contains(soup_.corners[corner]))
        {
          continue;
        }
        for (auto [at, last] = askers.equal_range(keys_[soup_.corners[corner]]); at != last; ++at)
        {
          if (lent_.insert(std::int64_t{at->second} << 32 | corner / 3).second)
          {
            triangles[at->second].push_back(corner / 3);
          }
        }
      }
    }
    return triangles;
  }

private:
  const Soup& soup_;
  Buffer<Key> keys_;
  /// The range of the points of each block of triangles.
  std::vector<std::pair<Id, Id>> ranges_;
  std::unordered_set<std::int64_t> lent_;
};

struct Borrowed
{
  Team::Lists<Parcel> parcels;
  Team::Lists<double> values;
  /// The own triangles that touch another piece.
  std::vector<Id> lent;
};

Borrowed borrow(Team& team, const Carrier& piece, Lender& lender)
{
  const Points& points = piece.soup.points;
  const std::vector<Box> boxes = team.shareOne(boundsOf(points));
  Team::Lists<Key> requests(team.size());
  for (int rank = 0; rank < team.size(); ++rank)
  {
    if (rank != team.rank() && boxes[rank].intersects(boxes[team.rank()]))
    {
      for (const Id p :
        select(points.size(), [&](Id i) { return boxes[rank].contains(points[i]); }))
      {
        requests[rank].push_back(lender.keyAt(p));
      }
    }
  }
  Borrowed all{Team::Lists<Parcel>(team.size()), Team::Lists<double>(team.size()), {}};
  std::unordered_set<Key> seen;
  for (int ring = 0; ring < rings; ++ring)
  {
    const Team::Lists<Id> triangles = lender.lend(team.exchange(requests));
    Team::Lists<Parcel> parcels(team.size());
    Team::Lists<double> values(team.size());
    for (int rank = 0; rank < team.size(); ++rank)
    {
      for (const Id t : triangles[rank])
      {
        parcels[rank].push_back(pack(piece, t, &values[rank]));
      }
      all.lent.insert(all.lent.end(), triangles[rank].begin(), triangles[rank].end());
      requests[rank].clear();
    }
    parcels = team.exchange(parcels);
    values = team.exchange(values);
    for (int from = 0; from < team.size(); ++from)
    {
      all.parcels[from].insert(all.parcels[from].end(), parcels[from].begin(), parcels[from].end());
      all.values[from].insert(all.values[from].end(), values[from].begin(), values[from].end());
      for (Id corner = 0; corner < 3 * count(parcels[from]); ++corner)
      {
        const Vec3& position = parcels[from][corner / 3].corners[corner % 3];
        const bool isNew = seen.insert(hashOf(position)).second;
        for (int rank = 0; isNew && rank < team.size(); ++rank)
        {
          if (rank != team.rank() && boxes[rank].contains(position))
          {
            requests[rank].push_back(hashOf(position));
          }
        }
      }
    }
  }
  return all;
}

/// Appends parcels to a piece. A point that is there already, with the same values, is not
/// repeated, so that the piece mostly needs no merging.
class Appender
{
public:
  explicit Appender(const Carrier& piece)
    : piece_(piece)
    , width_(piece.columns.size())
  {
  }

  /// Offers an own point for parcels to use.
  void know(Id point) { known_.emplace(hashOf(piece_.soup.points[point]), point); }

  void add(int rank, const Parcel& parcel, const double* values, Halo& halo)
  {
    const auto [cell, isNew] =
      cells_.insert({{rank, parcel.cell}, piece_.cellCount + count(halo.cellRanks)});
    if (isNew)
    {
      halo.cellRanks.push_back(rank);
      rows_.insert(rows_.end(), values, values + (onPoints() ? 0 : width_));
    }
    triangleCells_.push_back(cell->second);
    for (int k = 0; k < 3; ++k)
    {
      corners_.push_back(pointFor(parcel.corners[k], values + k * width_, halo));
    }
  }

  /// `dropped` lists own triangles, in order.
  Carrier finish(const std::vector<Id>& dropped, const Halo& halo) const
  {
    const Soup& own = piece_.soup;
    Carrier result{
      {}, piece_.cellCount + count(halo.cellRanks), piece_.location, piece_.columns, {}};
    Buffer<Vec3> positions(own.points.size() + positions_.size());
    forEach(count(positions), [&](Id p) { positions[p] = positionOf(p); });
    result.soup.points = Points(std::move(positions));

    const Id kept = own.triangleCount() - count(dropped);
    Soup& soup = result.soup;
    soup.corners.resize(3 * kept + corners_.size());
    soup.cells.resize(kept + triangleCells_.size());
    auto skip = dropped.begin();
    for (Id t = 0, at = 0; t < own.triangleCount(); ++t)
    {
      if (skip != dropped.end() && *skip == t)
      {
        ++skip;
        continue;
      }
      std::copy_n(&own.corners[3 * t], 3, &soup.corners[3 * at]);
      soup.cells[at++] = own.cellOf(t);
    }
    std::copy(corners_.begin(), corners_.end(), soup.corners.begin() + 3 * kept);
    std::copy(triangleCells_.begin(), triangleCells_.end(), soup.cells.begin() + kept);

    Buffer<double> table(result.size() * width_);
    forEach(result.size(),
      [&](Id i)
      {
        for (std::size_t c = 0; c < width_; ++c)
        {
          table[i * width_ + c] = valueOf(i, c);
        }
      });
    result.adopt(std::move(table));
    return result;
  }

private:
  bool onPoints() const { return piece_.location == Location::Points; }

  Vec3 positionOf(Id point) const
  {
    const Points& own = piece_.soup.points;
    return point < own.size() ? own[point] : positions_[point - own.size()];
  }

  double valueOf(Id row, std::size_t column) const
  {
    return row < piece_.size() ? piece_.columns[column][row]
                               : rows_[(row - piece_.size()) * width_ + column];
  }

  Id pointFor(const Vec3& position, const double* values, Halo& halo)
  {
    Id standIn = 0;
    for (auto [at, last] = known_.equal_range(hashOf(position)); at != last; ++at)
    {
      bool same = positionOf(at->second) == position;
      standIn = same ? halo.ownPoint(at->second) : standIn;
      for (std::size_t c = 0; onPoints() && c < width_; ++c)
      {
        same &= bitsOf(valueOf(at->second, c)) == bitsOf(values[c]);
      }
      if (same)
      {
        return at->second;
      }
    }
    const Id point = piece_.soup.points.size() + count(positions_);
    known_.emplace(hashOf(position), point);
    positions_.push_back(position);
    halo.standIns.push_back(standIn);
    rows_.insert(rows_.end(), values, values + (onPoints() ? width_ : 0));
    return point;
  }

  const Carrier& piece_;
  std::size_t width_;
  std::unordered_multimap<Key, Id> known_;
  std::map<std::pair<int, Id>, Id> cells_;
  std::vector<Vec3> positions_;
  std::vector<double> rows_;
  std::vector<Id> corners_, triangleCells_;
};

} // namespace

void Carrier::adopt(Buffer<double> table)
{
  const auto owned = std::make_shared<const Buffer<double>>(std::move(table));
  for (std::size_t c = 0; c < columns.size(); ++c)
  {
    columns[c] = {owned->empty() ? nullptr : owned->data() + c, nullptr, columns.size()};
  }
  owner = owned;
}

Halo addHalo(Team& team, Carrier& piece)
{
  Appender appender(piece);
  Borrowed borrowed;
  {
    Lender lender(piece.soup);
    borrowed = borrow(team, piece, lender);
  }
  // Every point that the halo has in common with the piece is on a triangle that was lent.
  std::vector<Id>& lent = borrowed.lent;
  std::sort(lent.begin(), lent.end());
  lent.erase(std::unique(lent.begin(), lent.end()), lent.end());
  std::unordered_set<Id> known;
  std::unordered_map<Key, int> owners;
  for (int rank = 0; rank < team.size(); ++rank)
  {
    for (const Parcel& parcel : borrowed.parcels[rank])
    {
      owners.emplace(keyOf(parcel), rank);
    }
    for (Id i = 0; rank == team.rank() && i < 3 * count(lent); ++i)
    {
      owners.emplace(keyOf(pack(piece, lent[i / 3], nullptr)), rank);
      if (const Id point = piece.soup.corners[3 * lent[i / 3] + i % 3]; known.insert(point).second)
      {
        appender.know(point);
      }
    }
  }

  Halo halo{team.rank(), piece.soup.points.size(), piece.cellCount, {}, {}};
  for (int rank = 0; rank < team.size(); ++rank)
  {
    for (std::size_t i = 0; i < borrowed.parcels[rank].size(); ++i)
    {
      if (const Parcel& parcel = borrowed.parcels[rank][i]; owners[keyOf(parcel)] == rank)
      {
        appender.add(rank, parcel, &borrowed.values[rank][3 * i * piece.columns.size()], halo);
      }
    }
  }
  lent.erase(std::remove_if(lent.begin(), lent.end(),
               [&](Id t) { return owners[keyOf(pack(piece, t, nullptr))] == team.rank(); }),
    lent.end());
  piece = appender.finish(lent, halo);
  return halo;
}

RankedSet dropUnusedPoints(Id points, Id* corners, Id size)
{
  Buffer<Id> numbers = filled(points, noId);
  forEach(size, [&](Id c) { atomic::store(numbers[corners[c]], 0); });
  RankedSet used(points, [&](Id p) { return numbers[p] == 0; });
  forEach(points, [&](Id p) { numbers[p] = used.rank(p); });
  forEach(size, [&](Id c) { corners[c] = numbers[corners[c]]; });
  return used;
}

Carrier sampleOf(Team& team, const Carrier& piece, Id size)
{
  const Id triangles = piece.soup.triangleCount();
  const std::int64_t all = std::max<std::int64_t>(team.sum(triangles), 1);
  const auto wanted =
    static_cast<Id>(std::min<std::int64_t>(triangles, std::int64_t{size} * triangles / all + 1));
  std::vector<Parcel> parcels;
  std::vector<double> values;
  for (Id i = 0; i < wanted; ++i)
  {
    parcels.push_back(
      pack(piece, wanted == triangles ? i : static_cast<Id>(mix(1, i) % triangles), &values));
  }
  const Team::Lists<Parcel> allParcels = team.share(parcels);
  const Team::Lists<double> allValues = team.share(values);
  const Carrier empty{{}, 0, piece.location, piece.columns, {}};
  Appender appender(empty);
  Halo halo;
  for (int rank = 0; rank < team.size(); ++rank)
  {
    for (std::size_t i = 0; i < allParcels[rank].size(); ++i)
    {
      appender.add(rank, allParcels[rank][i], &allValues[rank][3 * i * piece.columns.size()], halo);
    }
  }
  return appender.finish({}, halo);
}

} // namespace dlf
