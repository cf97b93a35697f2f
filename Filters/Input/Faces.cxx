#include "Filters/Input/Faces.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/Random.h"
#include "Core/Mesh/Numbering.h"
#include "Filters/Input/CellKeys.h"
#include "Filters/Input/SolidFaces.h"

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
  const Visibility visibility(data);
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
      for (Id k = 0; k < cells.sizeOf(cell); ++k)
      {
        faces.points.push_back(cells.point(cell, k));
      }
      faces.close(cells.typeOf(cell), id, false, cells.degreesOf(cell));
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
  if (const Bytes degrees = degreesOf(data))
  {
    std::copy_n(degrees.get(), cells.degrees.size(), cells.degrees.begin());
  }
  return cells;
}

} // namespace

Faces facesOf(vtkDataSet* data, const Bytes& dropped)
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

Faces cornersOf(const Faces& faces)
{
  const CellList list = faces.view();
  Faces linear;
  for (Id face = 0; face < faces.size(); ++face)
  {
    const int type = list.typeOf(face);
    const Id corners = cornerCount(type, list.sizeOf(face));
    const auto first = faces.points.begin() + faces.offsets[face];
    linear.points.insert(linear.points.end(), first, first + corners);
    linear.close(corners < list.sizeOf(face) ? VTK_POLYGON : type, faces.cells[face],
      faces.ofSolid[face] != 0, corners < list.sizeOf(face) ? Degrees{} : list.degreesOf(face));
  }
  return linear;
}

std::vector<FaceKey> keysOf(const Faces& faces, const Points& points)
{
  const CellList list = faces.view();
  return collect<FaceKey>(faces.size(),
    [&](Id face, std::vector<FaceKey>& keys)
    {
      const int type = list.typeOf(face);
      if (type != VTK_EMPTY_CELL && type != VTK_TRIANGLE_STRIP)
      {
        const auto hashAt = [&](Id k)
        { return hashOf(points[static_cast<Id>(list.point(face, k))]); };
        Id distinct = 0;
        keys.push_back({hashOfSet(cornerCount(type, list.sizeOf(face)), hashAt, distinct), face,
          faces.ofSolid[face] != 0});
      }
    });
}

void dropCoincidentFaces(Faces& faces, const Points& points, bool mergePoints,
  const std::function<std::uint64_t(Id)>& solidOf)
{
  const CellList list = faces.view();
  const auto hashOfCorners = [&](Id face)
  {
    const auto hashAt = [&](Id k)
    {
      const auto point = static_cast<Id>(list.point(face, k));
      return mergePoints ? hashOf(points[point]) : hashOfId(point);
    };
    Id distinct = 0;
    // Strips through the same points can still be different surfaces.
    return list.typeOf(face) == VTK_TRIANGLE_STRIP
      ? hashOfId(-1 - face)
      : hashOfSet(cornerCount(list.typeOf(face), list.sizeOf(face)), hashAt, distinct);
  };
  const auto isOfSolid = [&](Id face) { return faces.ofSolid[face] != 0; };
  for (const Id face : findCoincidentFaces(faces.size(), hashOfCorners, isOfSolid, solidOf))
  {
    faces.types[face] = VTK_EMPTY_CELL;
  }
}

} // namespace dlf::filters
