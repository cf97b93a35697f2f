#include "Filters/Cells/OuterSolids.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Random.h"
#include "Core/Base/Repeats.h"
#include "Core/Cells/FaceMatches.h"

namespace dlf::filters
{
namespace
{

constexpr std::size_t mostPlaces = std::size_t{1} << 24;
/// Each thread has a table of its own.
constexpr Id mostTables = 8;

std::uint64_t hashOfPoint(std::int64_t id)
{
  return Random(id).bits();
}

/// Calls visit(number, lowest corner, hash of the corners) for the faces of a solid that are not
/// collapsed, and whose lowest corner is wanted.
template <class IsWanted, class Visit>
void forEachHashedFace(SolidFaces& solids, Id cell, const IsWanted& isWanted, const Visit& visit)
{
  Id number = noId;
  solids.forEachFace(cell,
    [&](int type, const std::vector<std::int64_t>& points, const Degrees& /*degrees*/)
    {
      ++number;
      const Id corners = cornerCount(type, count(points));
      const auto lowest = std::min_element(points.begin(), points.begin() + corners);
      if (corners < 3 || !isWanted(*lowest))
      {
        return;
      }
      Id distinct = 0;
      const std::uint64_t hash = hashOfSet(
        corners, [&](Id k) { return hashOfPoint(points[k]); }, distinct);
      if (distinct >= 3)
      {
        visit(number, *lowest, hash);
      }
    });
}

/// Folds the faces of solids into a table of points. Each has cache lines of its own.
class alignas(64) FaceFolder
{
public:
  FaceFolder(const CellList& cells, vtkDataSet* data, std::size_t places)
    : cells_(cells)
    , solids_(cells, data)
    , table_(filled<std::uint64_t>(static_cast<Id>(places), 0))
  {
  }

  SolidFaces& solids() { return solids_; }
  std::uint64_t operator[](Id place) const { return table_[place]; }

  /// Returns a hash of the solid's points.
  std::uint64_t fold(Id cell)
  {
    const Id corners = shapeOf(cells_.typeOf(cell)).corners;
    const std::int64_t first = cells_.offsets[cell];
    std::array<std::int64_t, 12> points;
    std::array<std::uint64_t, points.size()> hashes;
    std::uint64_t whole = 0;
    bool isPlain = corners > 0;
    for (Id k = 0, size = cells_.sizeOf(cell); k < size; ++k)
    {
      const std::int64_t point = cells_.connectivity[first + k];
      const std::uint64_t hash = hashOfPoint(point);
      whole += hash;
      if (k < corners)
      {
        isPlain &= std::count(points.begin(), points.begin() + k, point) == 0;
        points[k] = point;
        hashes[k] = hash;
      }
    }
    if (!isPlain)
    {
      foldWithRepeats(cell);
      return whole;
    }
    for (const FaceShape& shape : solids_.shapesOf(cell))
    {
      std::uint64_t hash = 0;
      std::int64_t lowest = points[shape.points[0]];
      for (Id k = 0; k < shape.corners; ++k)
      {
        hash += hashes[shape.points[k]];
        lowest = std::min(lowest, points[shape.points[k]]);
      }
      add(lowest, hash);
    }
    return whole;
  }

private:
  void add(std::int64_t point, std::uint64_t hash) { table_[point & (table_.size() - 1)] ^= hash; }

  /// For a polyhedron, or a solid that is collapsed.
  void foldWithRepeats(Id cell)
  {
    forEachHashedFace(
      solids_, cell, [](std::int64_t /*point*/) { return true; },
      [&](Id /*number*/, std::int64_t lowest, std::uint64_t hash) { add(lowest, hash); });
  }

  const CellList& cells_;
  SolidFaces solids_;
  Buffer<std::uint64_t> table_;
};

class OuterFaceFinder
{
public:
  OuterFaceFinder(const CellList& cells, const Visibility& visibility, vtkDataSet* data)
    : cells_(cells)
    , visibility_(visibility)
    , solidHashes_(cells.size)
  {
    std::size_t places = 1;
    while (places < std::min<std::size_t>(data->GetNumberOfPoints(), mostPlaces))
    {
      places *= 2;
    }
    marks_.resize(places);
    const Id parts = std::min({threadCount(), blockCount(cells.size), mostTables});
    folders_.reserve(parts);
    while (count(folders_) < parts)
    {
      folders_.emplace_back(cells, data, places);
    }
  }

  std::vector<OuterFace> find()
  {
    markPoints();
    std::vector<std::vector<Side>> lists(folders_.size());
    forEachSolid([&](Id part, Id cell) { listSides(folders_[part].solids(), cell, lists[part]); });
    std::vector<Side> sides = concatenate(lists);
    Buffer<std::uint64_t> hashes(sides.size());
    forEach(count(sides), [&](Id i) { hashes[i] = sides[i].hash; });
    for (const auto& [side, first] : repeatsAmong(hashes))
    {
      sides[side].isOuter = false;
      // A solid that is listed twice does not cover its own faces.
      sides[first].isOuter &=
        solidHashes_[sides[side].face.cell] == solidHashes_[sides[first].face.cell];
    }
    return collect<OuterFace>(count(sides),
      [&](Id i, std::vector<OuterFace>& faces)
      {
        if (sides[i].isOuter)
        {
          faces.push_back(sides[i].face);
        }
      });
  }

private:
  /// A face that is compared.
  struct Side
  {
    OuterFace face;
    std::uint64_t hash;
    bool isOuter = true;
  };

  /// Calls visit(part, cell). The parts are consecutive, and run in parallel.
  template <class Visit>
  void forEachSolid(const Visit& visit) const
  {
    const auto start = [&](Id part)
    { return static_cast<Id>(std::int64_t{cells_.size} * part / count(folders_)); };
    forEachTask(count(folders_),
      [&, hides = visibility_.matters()](Id part)
      {
        for (Id cell = start(part), end = start(part + 1); cell < end; ++cell)
        {
          Heartbeat::check(cell);
          if (shapeOf(cells_.typeOf(cell)).dimension == 3 &&
            !(hides && visibility_.isHidden(cells_, cell)))
          {
            visit(part, cell);
          }
        }
      });
  }

  /// Past the size of the table, points share places, which only marks more of them.
  std::uint8_t& markOf(std::int64_t point) { return marks_[point & (marks_.size() - 1)]; }

  void markPoints()
  {
    forEach(cells_.size, [&](Id cell) { solidHashes_[cell] = hashOfPoint(-1 - cell); });
    forEachSolid([&](Id part, Id cell) { solidHashes_[cell] = folders_[part].fold(cell); });
    forEach(count(marks_),
      [&](Id place)
      {
        std::uint64_t left = 0;
        for (const FaceFolder& folder : folders_)
        {
          left ^= folder[place];
        }
        marks_[place] = left != 0 ? 1 : 0;
      });
    // A solid that is listed twice has folded its own faces away.
    for (const Repeat& repeat : repeatsAmong(solidHashes_))
    {
      forEachHashedFace(
        folders_[0].solids(), repeat.item, [](std::int64_t /*point*/) { return true; },
        [&](Id /*number*/, std::int64_t lowest, std::uint64_t /*hash*/) { markOf(lowest) = 1; });
    }
  }

  void listSides(SolidFaces& solids, Id cell, std::vector<Side>& sides)
  {
    // A polyhedron need not list the points of its faces.
    const Id corners = shapeOf(cells_.typeOf(cell)).corners;
    int marks = corners == 0 ? 1 : 0;
    for (Id k = 0; k < corners; ++k)
    {
      marks |= markOf(cells_.point(cell, k));
    }
    if (marks != 0)
    {
      forEachHashedFace(
        solids, cell, [&](std::int64_t lowest) { return markOf(lowest) != 0; },
        [&](Id number, std::int64_t /*lowest*/, std::uint64_t hash) {
          sides.push_back({{cell, number}, hash});
        });
    }
  }

  const CellList& cells_;
  const Visibility& visibility_;
  std::vector<FaceFolder> folders_;
  Buffer<std::uint8_t> marks_;
  /// Per cell: the same for solids that have the same points.
  Buffer<std::uint64_t> solidHashes_;
};

} // namespace

std::vector<OuterFace> findOuterFaces(
  const CellList& cells, const Visibility& visibility, vtkDataSet* data)
{
  return cells.hasSolids() ? OuterFaceFinder(cells, visibility, data).find()
                           : std::vector<OuterFace>();
}

} // namespace dlf::filters
