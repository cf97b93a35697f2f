#include "Filters/Cells/OuterFaces.h"

#include "Core/Base/Error.h"
#include "Core/Base/Repeats.h"
#include "Filters/Cells/CellKeys.h"
#include "Filters/Cells/OuterSolids.h"

#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPolyData.h>

namespace dlf::filters
{
namespace
{

/// For each face of each of those solids in turn, whether no other solid covers it.
Buffer<std::uint8_t> findOuterFaces(const OuterSolids& candidates, SolidFaces& solids)
{
  Buffer<std::uint8_t> outer;
  // Of the faces that are compared: their hashes, their places in `outer`, and their solids.
  Buffer<std::uint64_t> hashes;
  std::vector<std::pair<std::size_t, Id>> sides;
  for (const Id cell : candidates.cells())
  {
    solids.forEachFace(cell,
      [&](int type, const std::vector<std::int64_t>& points, const Degrees& /*degrees*/)
      {
        const Id size = cornerCount(type, count(points));
        const auto hashAt = [&](Id k) { return hashOfPoint(points[k]); };
        Id distinct = 0;
        const std::uint64_t hash = size >= 3 && candidates.mayBeOuter(points.data(), size)
          ? hashOfSet(size, hashAt, distinct)
          : 0;
        if (distinct >= 3)
        {
          hashes.push_back(hash);
          sides.emplace_back(outer.size(), cell);
        }
        outer.push_back(distinct >= 3 ? 1 : 0);
      });
  }
  for (const auto& [side, first] : repeatsAmong(hashes))
  {
    outer[sides[side].first] = 0;
    // A solid that is listed twice does not cover its own faces.
    if (candidates.hashOf(sides[side].second) != candidates.hashOf(sides[first].second))
    {
      outer[sides[first].first] = 0;
    }
  }
  return outer;
}

void addFaces(const CellList& cells, vtkDataSet* data, Faces& faces)
{
  checkCells(cells, data->GetNumberOfPoints());
  const Visibility visibility = visibilityOf(data);
  SolidFaces solids(cells, data);
  const OuterSolids candidates(cells, visibility, data);
  const Buffer<std::uint8_t> outer = findOuterFaces(candidates, solids);
  std::size_t number = 0;
  auto solid = candidates.cells().begin();
  for (Id cell = 0; cell < cells.size; ++cell)
  {
    const bool isSolid = solid != candidates.cells().end() && *solid == cell;
    if (!isSolid &&
      (shapeOf(cells.typeOf(cell)).dimension != 2 || visibility.isHidden(cells, cell)))
    {
      continue;
    }
    const vtkIdType id = cells.firstCell + cell;
    const bool owned = !visibility.isGhost(id);
    if (isSolid)
    {
      ++solid;
      solids.forEachFace(cell,
        [&](int type, const std::vector<std::int64_t>& points, const Degrees& degrees)
        {
          if (outer[number++] != 0 && owned)
          {
            faces.points.insert(faces.points.end(), points.begin(), points.end());
            faces.close(type, id, true, degrees);
          }
        });
    }
    else if (owned)
    {
      faces.add(cells, cell, false);
    }
  }
}

/// The cells of a data set whose storage is not known, one call at a time.
Faces copyOfCells(vtkDataSet* data)
{
  Faces cells;
  vtkNew<vtkIdList> ids;
  const Id size = checkedCount(data->GetNumberOfCells(), "cells");
  for (Id cell = 0; cell < size; ++cell)
  {
    data->GetCellPoints(cell, ids);
    cells.points.insert(cells.points.end(), ids->begin(), ids->end());
    cells.close(data->GetCellType(cell), cell, false);
  }
  if (const SharedBytes degrees = degreesOf(data))
  {
    std::copy_n(degrees.get(), cells.degrees.size(), cells.degrees.begin());
  }
  return cells;
}

} // namespace

Faces facesOf(vtkDataSet* data, const SharedBytes& dropped)
{
  Faces faces;
  if (data->IsA("vtkPolyData") != 0 || data->IsA("vtkUnstructuredGrid") != 0)
  {
    for (const CellList& cells : cellListsOf(data))
    {
      addFaces(cells, data, faces);
    }
  }
  else if (!addStructuredFaces(data, dropped, faces))
  {
    addFaces(copyOfCells(data).view(), data, faces);
  }
  return faces;
}

} // namespace dlf::filters
