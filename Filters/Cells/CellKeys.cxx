#include "Filters/Cells/CellKeys.h"

#include "Core/Base/Error.h"
#include "Core/Base/HashTable.h"
#include "Core/Base/Heartbeat.h"
#include "Core/Mesh/Numbering.h"
#include "Filters/Arrays/Arrays.h"
#include "Filters/Cells/SolidFaces.h"

#include <vtkPointSet.h>

namespace dlf::filters
{
namespace
{

/// The cells of polygonal data or of an unstructured grid, if some have a dimension from `lowest`
/// to `highest`. They are then checked, and so are the points.
std::vector<CellList> listsWith(vtkDataSet* data, int lowest, int highest)
{
  std::vector<CellList> lists;
  for (const CellList& cells : cellListsOf(data))
  {
    const auto isWanted = [&](Id cell)
    {
      const int dimension = shapeOf(cells.typeOf(cell)).dimension;
      return dimension < 0 || (dimension >= lowest && dimension <= highest) ? 1 : 0;
    };
    if (reduce(cells.size, 0, isWanted) == 0)
    {
      continue;
    }
    checkCells(cells, data->GetNumberOfPoints());
    if (static_cast<vtkPointSet*>(data)->GetPoints()->GetData()->GetNumberOfComponents() != 3)
    {
      throw InputError("The points do not have three coordinates each. Repair the file.");
    }
    lists.push_back(cells);
  }
  return lists;
}

Buffer<std::uint64_t> keysOfPoints(vtkDataSet* data, bool byPosition)
{
  Buffer<std::uint64_t> keys(data->GetNumberOfPoints());
  for (std::size_t point = 0; point < keys.size(); ++point)
  {
    keys[point] = keyOfPoint(data, static_cast<vtkIdType>(point), byPosition);
  }
  return keys;
}

std::uint64_t keyOfCell(const CellList& cells, Id cell, const Buffer<std::uint64_t>& points)
{
  Id distinct = 0;
  return hashOfSet(
    cornerCount(cells.typeOf(cell), cells.sizeOf(cell)),
    [&](Id k) { return points[cells.point(cell, k)]; }, distinct);
}

/// Calls visit(key) for the cells or faces of a data set that have three or more wanted points.
template <class Visit>
void forEachCandidate(
  vtkDataSet* data, const HashTable& wanted, Among among, bool byPosition, const Visit& visit)
{
  for (const CellList& cells : listsWith(data, among == Among::Faces ? 3 : 2, 3))
  {
    const Buffer<std::uint64_t> points = keysOfPoints(data, byPosition);
    std::vector<bool> isWanted(points.size());
    std::transform(points.begin(), points.end(), isWanted.begin(),
      [&](std::uint64_t key) { return wanted.find(key) != noId; });
    const Visibility visibility = visibilityOf(data);
    SolidFaces solids(cells, data);
    for (Id cell = 0; cell < cells.size; ++cell)
    {
      Heartbeat::check(cell);
      const int dimension = shapeOf(cells.typeOf(cell)).dimension;
      Id hits = 0;
      for (Id k = 0; dimension >= 2 && k < cells.sizeOf(cell); ++k)
      {
        hits += isWanted[cells.point(cell, k)] ? 1 : 0;
      }
      if (hits < 3 || visibility.isHidden(cells, cell))
      {
        continue;
      }
      if (among == Among::CellsAndFaces)
      {
        visit(keyOfCell(cells, cell, points));
      }
      if (dimension == 3)
      {
        solids.forEachFace(cell,
          [&](int type, const std::vector<std::int64_t>& face, const Degrees& /*degrees*/)
          {
            Id distinct = 0;
            visit(hashOfSet(
              cornerCount(type, count(face)), [&](Id k) { return points[face[k]]; }, distinct));
          });
      }
    }
  }
}

bool areEqual(const IdColumn& a, const IdColumn& b)
{
  bool equal = a.size == b.size;
  for (std::int64_t i = 0; equal && i < a.size; ++i)
  {
    equal = a[i] == b[i];
  }
  return equal;
}

/// A quick test that also serves structured data: the same points and cells in the same order.
bool isCopy(vtkDataSet* a, vtkDataSet* b)
{
  if (a->GetDataObjectType() != b->GetDataObjectType() ||
    a->GetNumberOfPoints() != b->GetNumberOfPoints() ||
    a->GetNumberOfCells() != b->GetNumberOfCells())
  {
    return false;
  }
  const auto pointsOf = [](vtkDataSet* data) {
    return joinPoints({{data, {0, checkedCount(data->GetNumberOfPoints(), "points"), {}}, {}}});
  };
  const auto isSameList = [](const CellList& first, const CellList& second)
  {
    return areEqual(first.offsets, second.offsets) &&
      areEqual(first.connectivity, second.connectivity);
  };
  const Points first = pointsOf(a);
  const Points second = pointsOf(b);
  bool equal = true;
  for (Id p = 0; equal && p < first.size(); ++p)
  {
    equal = first[p] == second[p];
  }
  const std::vector<CellList> lists = equal ? cellListsOf(a) : std::vector<CellList>();
  const std::vector<CellList> others = equal ? cellListsOf(b) : std::vector<CellList>();
  return equal && std::equal(lists.begin(), lists.end(), others.begin(), others.end(), isSameList);
}

} // namespace

std::uint64_t keyOfPoint(vtkDataSet* data, vtkIdType point, bool byPosition)
{
  if (!byPosition)
  {
    return mix(mix(1, reinterpret_cast<std::uintptr_t>(data)), point);
  }
  Vec3 position;
  data->GetPoint(point, position.data());
  return hashOf(position);
}

void addCellKeys(vtkDataSet* data, int dimension, CellKeys& keys)
{
  for (const CellList& cells : listsWith(data, 2, dimension))
  {
    const Buffer<std::uint64_t> points = keysOfPoints(data, true);
    const Visibility visibility = visibilityOf(data);
    std::vector<bool> listed(points.size(), false);
    for (Id cell = 0; cell < cells.size; ++cell)
    {
      Heartbeat::check(cell);
      const int own = shapeOf(cells.typeOf(cell)).dimension;
      if (own < 2 || own > dimension || visibility.isHidden(cells, cell))
      {
        continue;
      }
      keys.cells.push_back(keyOfCell(cells, cell, points));
      for (Id k = 0; k < cornerCount(cells.typeOf(cell), cells.sizeOf(cell)); ++k)
      {
        if (const std::int64_t point = cells.point(cell, k); !listed[point])
        {
          listed[point] = true;
          keys.points.push_back(points[point]);
        }
      }
    }
  }
}

std::vector<bool> findCells(
  const CellKeys& keys, const DataSets& dataSets, Among among, bool byPosition)
{
  std::vector<bool> found(keys.cells.size(), false);
  if (keys.cells.empty())
  {
    return found;
  }
  HashTable points;
  for (const std::uint64_t key : keys.points)
  {
    points.addIfNew(key);
  }
  HashTable firstCells;
  for (Id i = 0; i < count(keys.cells); ++i)
  {
    firstCells.addIfNew(keys.cells[i], i);
  }
  for (vtkDataSet* data : dataSets)
  {
    forEachCandidate(data, points, among, byPosition,
      [&](std::uint64_t key) { firstCells.forEachOf(key, [&](Id i) { found[i] = true; }); });
  }
  for (Id i = 0; i < count(keys.cells); ++i)
  {
    found[i] = found[firstCells.find(keys.cells[i])];
  }
  return found;
}

Id countWithCellsBeyond(const DataSets& some, const DataSets& others)
{
  // Only a few are compared whole, since many blocks of one size would take quadratic time.
  const auto compared = others.begin() + std::min(count(others), 8);
  CellKeys keys;
  std::vector<std::size_t> ends = {0};
  Id beyond = 0;
  for (vtkDataSet* data : some)
  {
    try
    {
      if (std::none_of(
            others.begin(), compared, [&](vtkDataSet* other) { return isCopy(data, other); }))
      {
        addCellKeys(data, 3, keys);
        beyond += keys.cells.size() == ends.back() ? 1 : 0;
      }
    }
    catch (const Aborted&)
    {
      throw;
    }
    catch (const Error&)
    {
      // A block that is left out may as well be broken, or too large.
      ++beyond;
      keys.cells.resize(ends.back());
    }
    ends.push_back(keys.cells.size());
  }
  const std::vector<bool> found = findCells(keys, others, Among::CellsAndFaces);
  for (std::size_t b = 0; b < some.size(); ++b)
  {
    const auto last = found.begin() + static_cast<std::ptrdiff_t>(ends[b + 1]);
    beyond +=
      std::find(found.begin() + static_cast<std::ptrdiff_t>(ends[b]), last, false) != last ? 1 : 0;
  }
  return beyond;
}

} // namespace dlf::filters
