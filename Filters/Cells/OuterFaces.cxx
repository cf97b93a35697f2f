#include "Filters/Cells/OuterFaces.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/Random.h"
#include "Filters/Cells/CellKeys.h"
#include "Filters/Cells/SolidFaces.h"

#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPolyData.h>

namespace dlf::filters
{
namespace
{

std::uint64_t hashOfId(std::int64_t id)
{
  return Random(id).bits();
}

/// For each face of each solid in turn, whether no other solid covers it.
Buffer<std::uint8_t> findOuterFaces(
  const CellList& cells, const Visibility& visibility, SolidFaces& solids)
{
  Buffer<HashedFace> sides;
  std::uint32_t number = 0;
  for (Id cell = 0; cell < cells.size; ++cell)
  {
    if (shapeOf(cells.typeOf(cell)).dimension != 3 || visibility.isHidden(cells, cell))
    {
      continue;
    }
    std::uint32_t solid = 0;
    for (Id k = 0; k < cells.sizeOf(cell); ++k)
    {
      solid += static_cast<std::uint32_t>(hashOfId(cells.point(cell, k)));
    }
    solids.forEachFace(cell,
      [&](int type, const std::vector<std::int64_t>& points, const Degrees& /*degrees*/)
      {
        Id distinct = 0;
        const std::uint64_t corners = hashOfSet(
          cornerCount(type, count(points)), [&](Id k) { return hashOfId(points[k]); }, distinct);
        if (distinct >= 3)
        {
          sides.push_back({corners, solid, number});
        }
        ++number;
      });
  }
  Buffer<std::uint8_t> outer(number, 0);
  forEachMatch(sides,
    [&](const HashedFace* first, const HashedFace* last)
    {
      outer[first->number] = std::all_of(
        first, last, [=](const HashedFace& side) { return side.solid == first->solid; });
    });
  return outer;
}

void addFaces(const CellList& cells, vtkDataSet* data, Faces& faces)
{
  checkCells(cells, data->GetNumberOfPoints());
  const Visibility visibility = visibilityOf(data);
  SolidFaces solids(cells, data);
  const Buffer<std::uint8_t> outer = findOuterFaces(cells, visibility, solids);
  std::size_t number = 0;
  for (Id cell = 0; cell < cells.size; ++cell)
  {
    const int dimension = shapeOf(cells.typeOf(cell)).dimension;
    if (dimension < 2 || visibility.isHidden(cells, cell))
    {
      continue;
    }
    const vtkIdType id = cells.firstCell + cell;
    const bool owned = !visibility.isGhost(id);
    if (dimension == 3)
    {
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
