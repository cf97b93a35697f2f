#include "Core/Cells/Triangles.h"

#include "Core/Base/Parallel.h"
#include "Core/Cells/Triangulate.h"

#include <atomic>
#include <map>
#include <numeric>
#include <tuple>

namespace dlf
{
namespace
{

/// Written without branches, so that it vectorises.
template <class Stored>
bool stepsByThree(const Stored* offsets, Id begin, Id end)
{
  Stored misplaced = 0;
  for (Id cell = begin; cell <= end; ++cell)
  {
    misplaced |= offsets[cell] ^ (3 * cell);
  }
  return misplaced == 0;
}

/// Splits the cells of one block of a parallel pass.
class CellSplitter
{
public:
  CellSplitter(const CellList& cells, const Visibility* visibility)
    : cells_(cells)
    , visibility_(visibility != nullptr && visibility->matters() ? visibility : nullptr)
  {
  }

  /// Calls visit(size, k -> point) for each flat piece of the cell.
  template <class Visit>
  void forEachPolygon(Id cell, const Visit& visit)
  {
    const int type = cells_.typeOf(cell);
    if (shapeOf(type).dimension != 2 ||
      (visibility_ != nullptr && !visibility_->shows(cells_, cell)))
    {
      return;
    }
    const Id size = cells_.sizeOf(cell);
    const std::int64_t first = cells_.offsets[cell];
    if (type == cell_type::triangle || type == cell_type::quad ||
      (type == cell_type::polygon && size >= 3))
    {
      visit(size, [&](Id k) { return cells_.connectivity[first + k]; });
      return;
    }
    const Degrees degrees = cells_.degreesOf(cell);
    const auto [entry, isNew] = shapes_.try_emplace({type, size, degrees});
    if (isNew)
    {
      entry->second = piecesOfCell(type, size, degrees);
    }
    for (const std::vector<Id>& polygon : entry->second)
    {
      visit(count(polygon), [&](Id k) { return cells_.connectivity[first + polygon[k]]; });
    }
  }

private:
  const CellList& cells_;
  const Visibility* visibility_;
  std::map<std::tuple<int, Id, Degrees>, FacePieces> shapes_;
};

} // namespace

bool takeIfAllTriangles(const CellList& cells, Soup& soup)
{
  const auto isTriangle = [](std::uint8_t type) { return type == cell_type::triangle; };
  if (cells.connectivity.size != 3 * std::int64_t{cells.size} || cells.firstCell != 0 ||
    !(cells.types != nullptr
        ? std::all_of(cells.types.get(), cells.types.get() + cells.size, isTriangle)
        : cells.type == cell_type::polygon))
  {
    return false;
  }
  Buffer<Id> corners(cells.connectivity.size);
  std::atomic<bool> isRegular = true;
  forEachBlock(cells.size,
    [&](Id /*block*/, Id begin, Id end)
    {
      const auto check = [&](const auto* offsets) { return stepsByThree(offsets, begin, end); };
      const auto copy = [&](const auto* points)
      { return narrowCorners(points, begin, end, soup.points.size(), corners.data()); };
      if (!cells.offsets.withIds(check) || !cells.connectivity.withIds(copy))
      {
        isRegular = false;
      }
    });
  if (isRegular)
  {
    soup.corners = std::move(corners);
  }
  return isRegular;
}

void addTriangles(const CellList& cells, const Visibility* visibility, Soup& soup, bool markQuads)
{
  std::vector<std::int64_t> starts(blockCount(cells.size) + 1, soup.triangleCount());
  forEachBlock(cells.size,
    [&](Id block, Id begin, Id end)
    {
      CellSplitter splitter(cells, visibility);
      std::int64_t triangles = 0;
      for (Id cell = begin; cell < end; ++cell)
      {
        splitter.forEachPolygon(
          cell, [&](Id size, const auto& /*point*/) { triangles += size - 2; });
      }
      starts[block + 1] = triangles;
    });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  soup.cells.resize(checkedCount(starts.back(), "triangles"));
  soup.corners.resize(3 * soup.cells.size());
  soup.quads.resize(markQuads ? soup.cells.size() : 0, 0);

  forEachBlock(cells.size,
    [&](Id block, Id begin, Id end)
    {
      CellSplitter splitter(cells, visibility);
      std::vector<Id> polygon;
      std::int64_t triangle = starts[block];
      for (Id cell = begin; cell < end; ++cell)
      {
        splitter.forEachPolygon(cell,
          [&](Id size, const auto& point)
          {
            polygon.resize(size);
            for (Id k = 0; k < size; ++k)
            {
              polygon[k] = static_cast<Id>(point(k));
            }
            triangulatePolygon(soup.points, polygon.data(), size, &soup.corners[3 * triangle]);
            std::fill_n(&soup.cells[triangle], size - 2, static_cast<Id>(cells.firstCell + cell));
            if (markQuads && size == 4)
            {
              soup.quads[triangle] = 1;
            }
            triangle += size - 2;
          });
      }
    });
}

} // namespace dlf
