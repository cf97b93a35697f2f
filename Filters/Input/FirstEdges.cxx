#include "Filters/Input/FirstEdges.h"

#include "Core/Reading/InputField.h"
#include "Filters/Input/CellShapes.h"
#include "Filters/Output/NewArrays.h"

#include <vtkIdList.h>
#include <vtkNew.h>

#include <limits>

namespace dlf::filters
{
namespace
{

Vec3 noEdge()
{
  return Vec3::Constant(std::numeric_limits<double>::quiet_NaN());
}

Buffer<Vec3> edgesOfCells(const InputSurface& surface)
{
  // Only the cells that gave triangles have been checked.
  Buffer<std::uint8_t> used = filled<std::uint8_t>(surface.size(Location::Cells), 0);
  for (Id t = 0; t < surface.soup.triangleCount(); ++t)
  {
    used[surface.soup.cellOf(t)] = 1;
  }
  Buffer<Vec3> edges = filled(count(used), noEdge());
  vtkNew<vtkIdList> ids;
  for (const Block& block : surface.blocks)
  {
    for (Id i = 0; i < block.cells.size; ++i)
    {
      const vtkIdType cell = block.cells.original(i);
      if (used[block.cells.first + i] == 0 || shapeOf(block.data->GetCellType(cell)).dimension != 2)
      {
        continue;
      }
      block.data->GetCellPoints(cell, ids);
      Vec3 from;
      Vec3 to;
      block.data->GetPoint(ids->GetId(0), from.data());
      block.data->GetPoint(ids->GetId(1), to.data());
      edges[block.cells.first + i] = to - from;
    }
  }
  return edges;
}

} // namespace

vtkSmartPointer<vtkDataArray> firstEdges(const InputSurface& surface, Location where)
{
  Buffer<Vec3> ofCells = edgesOfCells(surface);
  return adoptedArray(nullptr,
    where == Location::Cells ? std::move(ofCells)
                             : firstEdgesAtPoints(surface.soup, ofCells, surface.size(where)));
}

} // namespace dlf::filters
