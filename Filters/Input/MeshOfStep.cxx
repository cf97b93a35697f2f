#include "Filters/Input/MeshOfStep.h"

#include "Core/Base/Buckets.h"
#include "Filters/Cells/CellLists.h"
#include "Filters/Input/InputSurface.h"

#include <vtkIdList.h>
#include <vtkNew.h>

namespace dlf::filters
{
namespace
{

/// A sum, so that the order of the cells does not count.
std::uint64_t hashOfCells(const CellList& cells)
{
  return reduce(cells.size, std::uint64_t{0},
    [&](Id cell)
    {
      std::uint64_t hash = 1;
      for (Id k = 0, size = cells.hasValidOffsets(cell) ? cells.sizeOf(cell) : 0; k < size; ++k)
      {
        hash = mix(hash, cells.point(cell, k));
      }
      return hash;
    });
}

std::uint64_t hashOfMesh(vtkDataSet* data)
{
  std::uint64_t hash = mix(mix(0, data->GetNumberOfPoints()), data->GetNumberOfCells());
  const std::vector<CellList> lists = cellListsOf(data);
  for (const CellList& cells : lists)
  {
    hash = mix(hash, hashOfCells(cells));
  }
  if (lists.empty() && data->GetNumberOfCells() > 0)
  {
    // The points of its first cell tell the dimensions of a structured grid.
    vtkNew<vtkIdList> points;
    data->GetCellPoints(0, points);
    for (const vtkIdType point : *points)
    {
      hash = mix(hash, point);
    }
  }
  return hash;
}

} // namespace

MeshOfStep meshOfStep(const std::vector<Block>& blocks)
{
  MeshOfStep mesh;
  const auto lacksPoints = [](const Block& block)
  { return block.points.size != block.data->GetNumberOfPoints(); };
  const bool isRenumbered = std::any_of(blocks.begin(), blocks.end(), lacksPoints);
  std::int64_t first = 0;
  for (const Block& block : blocks)
  {
    mesh.fingerprint = mix(mesh.fingerprint, hashOfMesh(block.data));
    mesh.hasBlanks = mesh.hasBlanks || hasBlanks(block.data);
    for (Id i = 0; isRenumbered && i < block.points.size; ++i)
    {
      mesh.pointIds.push_back(first + block.points.original(i));
    }
    first += block.data->GetNumberOfPoints();
  }
  return mesh;
}

void requireCellsInStep(vtkDataObject* input)
{
  const DataSets dataSets = dataSetsOf(input);
  if (dataSets.empty())
  {
    throw InputError(
      "The input is empty. Repair that step, or leave it out with Extract Time Steps.");
  }
  if (std::any_of(dataSets.begin(), dataSets.end(), hasBlanks) &&
    readSurface(dataSets, {}).soup.triangleCount() == 0)
  {
    throw InputError("All cells are blanked. Leave that step out with Extract Time Steps. If they "
                     "come from Resample To Image on a flat mesh, take only 1 sample across it.");
  }
}

} // namespace dlf::filters
