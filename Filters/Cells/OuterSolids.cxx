#include "Filters/Cells/OuterSolids.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Repeats.h"
#include "Core/Cells/FaceMatches.h"

namespace dlf::filters
{
namespace
{

constexpr std::size_t mostPlaces = std::size_t{1} << 24;
/// Each thread has a table of its own.
constexpr Id mostTables = 8;

/// Folds the faces of solids into a table of points.
class FaceFolder
{
public:
  FaceFolder(const CellList& cells, vtkDataSet* data, std::size_t places)
    : cells_(cells)
    , solids_(cells, data)
    , table_(filled<std::uint64_t>(static_cast<Id>(places), 0))
  {
  }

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
    solids_.forEachFace(cell,
      [&](int type, const std::vector<std::int64_t>& points, const Degrees& /*degrees*/)
      {
        const Id corners = cornerCount(type, count(points));
        Id distinct = 0;
        const std::uint64_t hash = hashOfSet(
          corners, [&](Id k) { return hashOfPoint(points[k]); }, distinct);
        if (distinct >= 3)
        {
          add(*std::min_element(points.begin(), points.begin() + corners), hash);
        }
      });
  }

  const CellList& cells_;
  SolidFaces solids_;
  Buffer<std::uint64_t> table_;
};

} // namespace

OuterSolids::OuterSolids(const CellList& cells, const Visibility& visibility, vtkDataSet* data)
{
  if (!cells.hasSolids())
  {
    return;
  }
  std::size_t places = 1;
  while (places < std::min<std::size_t>(data->GetNumberOfPoints(), mostPlaces))
  {
    places *= 2;
  }
  const auto isSolid = [&, hides = visibility.matters()](Id cell)
  {
    return shapeOf(cells.typeOf(cell)).dimension == 3 &&
      !(hides && visibility.isHidden(cells, cell));
  };

  const Id parts = std::min({threadCount(), blockCount(cells.size), mostTables});
  std::vector<FaceFolder> folders;
  folders.reserve(parts);
  while (count(folders) < parts)
  {
    folders.emplace_back(cells, data, places);
  }
  hashes_.resize(cells.size);
  forEachTask(parts,
    [&](Id part)
    {
      const auto start = [&](Id k)
      { return static_cast<Id>(std::int64_t{cells.size} * k / parts); };
      for (Id cell = start(part), end = start(part + 1); cell < end; ++cell)
      {
        Heartbeat::check(cell);
        hashes_[cell] = isSolid(cell) ? folders[part].fold(cell) : hashOfPoint(-1 - cell);
      }
    });
  marks_.resize(places);
  forEach(count(marks_),
    [&](Id place)
    {
      std::uint64_t left = 0;
      for (const FaceFolder& folder : folders)
      {
        left ^= folder[place];
      }
      marks_[place] = left != 0 ? 1 : 0;
    });

  // A solid that is listed twice has folded its own faces away.
  SolidFaces faces(cells, data);
  for (const Repeat& repeat : repeatsAmong(hashes_))
  {
    faces.forEachFace(repeat.item,
      [&](int /*type*/, const std::vector<std::int64_t>& points, const Degrees& /*degrees*/)
      {
        for (const std::int64_t point : points)
        {
          marks_[placeOf(point)] = 1;
        }
      });
  }

  cells_ = select(cells.size,
    [&](Id cell)
    {
      if (!isSolid(cell))
      {
        return false;
      }
      // A polyhedron need not list the points of its faces.
      const Id corners = shapeOf(cells.typeOf(cell)).corners;
      int marks = corners == 0 ? 1 : 0;
      for (Id k = 0; k < corners; ++k)
      {
        marks |= marks_[placeOf(cells.point(cell, k))];
      }
      return marks != 0;
    });
}

} // namespace dlf::filters
