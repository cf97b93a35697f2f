#include "Core/Pieces/Halo.h"

#include "Core/Base/Atomic.h"
#include "Core/Base/Buckets.h"
#include "Core/Pieces/Borrowing.h"

#include <map>
#include <unordered_map>
#include <unordered_set>

namespace dlf
{
namespace
{

using Key = std::uint64_t;

Key keyOf(const Parcel& parcel)
{
  return hashOf(parcel.corners[0]) + hashOf(parcel.corners[1]) + hashOf(parcel.corners[2]);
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
    // Only values on cells need a cell's triangles kept together.
    const Id fresh = piece_.cellCount + count(halo.cellRanks);
    const Id cell = onPoints() ? fresh : cells_.insert({{rank, parcel.cell}, fresh}).first->second;
    if (cell == fresh)
    {
      halo.cellRanks.push_back(rank);
      rows_.insert(rows_.end(), values, values + (onPoints() ? 0 : width_));
    }
    triangleCells_.push_back(cell);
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

    Soup& soup = result.soup;
    soup.corners.reserve(own.corners.size() + corners_.size());
    const bool needsCells = !own.cells.empty() || !dropped.empty() ||
      piece_.cellCount != own.triangleCount() || !onPoints();
    soup.cells.reserve(needsCells ? own.triangleCount() + triangleCells_.size() : 0);
    for (Id i = 0, begin = 0; i <= count(dropped); ++i)
    {
      const Id end = i < count(dropped) ? dropped[i] : own.triangleCount();
      soup.corners.insert(
        soup.corners.end(), own.corners.begin() + 3 * begin, own.corners.begin() + 3 * end);
      for (Id t = begin; needsCells && t < end; ++t)
      {
        soup.cells.push_back(own.cellOf(t));
      }
      begin = end + 1;
    }
    soup.corners.insert(soup.corners.end(), corners_.begin(), corners_.end());
    soup.cells.insert(soup.cells.end(), needsCells ? triangleCells_.begin() : triangleCells_.end(),
      triangleCells_.end());

    Buffer<double> table(result.size() * width_);
    forEachBlock(piece_.size(),
      [&](Id /*block*/, Id begin, Id end)
      {
        // A few rows at a time, which stay in the cache while each column is copied.
        for (Id first = begin; first < end; first += 64)
        {
          for (std::size_t c = 0; c < width_; ++c)
          {
            const Column column = piece_.columns[c];
            for (Id i = first, last = std::min(first + 64, end); i < last; ++i)
            {
              table[i * width_ + c] = column[i];
            }
          }
        }
      });
    std::copy(rows_.begin(), rows_.end(), table.data() + piece_.size() * width_);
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
  Borrowed borrowed = borrow(team, piece);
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
    for (Id i = 0; rank == team.rank() && i < count(lent); ++i)
    {
      owners.emplace(keyOf(pack(piece, lent[i], nullptr)), rank);
      for (Id corner = 3 * lent[i]; corner < 3 * lent[i] + 3; ++corner)
      {
        if (const Id point = piece.soup.corners[corner]; known.insert(point).second)
        {
          appender.know(point);
        }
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
  Buffer<std::uint8_t> marks = filled<std::uint8_t>(points, 0);
  forEach(size, [corners, to = marks.data()](Id c) { atomic::store(to[corners[c]], 1); });
  RankedSet used = RankedSet::ofBytes(marks, 1);
  // The halo mostly comes last, so most points keep their numbers.
  const auto same = static_cast<Id>(std::find(marks.begin(), marks.end(), 0) - marks.begin());
  forEach(size,
    [&used, corners, same](Id c)
    {
      if (corners[c] > same)
      {
        corners[c] = used.rank(corners[c]);
      }
    });
  return used;
}

Carrier sampleOf(Team& team, const Carrier& piece, Id size)
{
  const Id triangles = piece.soup.triangleCount();
  const std::int64_t all = std::max<std::int64_t>(team.sum(triangles), 1);
  const auto wanted =
    static_cast<Id>(std::min<std::int64_t>(triangles, std::int64_t{size} * triangles / all + 1));
  std::vector<Parcel> parcels;
  parcels.reserve(wanted);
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
