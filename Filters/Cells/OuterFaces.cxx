#include "Filters/Cells/OuterFaces.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Filters/Cells/CellKeys.h"
#include "Filters/Cells/OuterSolids.h"

#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPolyData.h>

namespace dlf::filters
{
namespace
{

void addFaces(const CellList& cells, vtkDataSet* data, Faces& faces)
{
  checkCells(cells, data->GetNumberOfPoints());
  const Visibility visibility = visibilityOf(data);
  const std::vector<OuterFace> outer = findOuterFaces(cells, visibility, data);
  SolidFaces solids(cells, data);
  auto face = outer.begin();
  const auto addSolidsBefore = [&](Id end)
  {
    while (face != outer.end() && face->cell < end)
    {
      const Id cell = face->cell;
      Id number = noId;
      solids.forEachFace(cell,
        [&](int type, const std::vector<std::int64_t>& points, const Degrees& degrees)
        {
          if (face == outer.end() || face->cell != cell || face->number != ++number)
          {
            return;
          }
          ++face;
          if (!visibility.isGhost(cells.firstCell + cell))
          {
            faces.points.insert(faces.points.end(), points.begin(), points.end());
            faces.close(type, cells.firstCell + cell, true, degrees);
          }
        });
    }
  };
  for (const Id cell : select(cells.size,
         [&](Id each)
         { return shapeOf(cells.typeOf(each)).dimension == 2 && visibility.shows(cells, each); }))
  {
    addSolidsBefore(cell);
    faces.add(cells, cell, false);
  }
  addSolidsBefore(cells.size);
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
