#include "Filters/Cells/InnerFaces.h"

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Numbering.h"
#include "Filters/Cells/CellKeys.h"

#include <vtkCellType.h>
#include <vtkIdList.h>

namespace dlf::filters
{
namespace
{

/// The positions of the points of a cell of the surface, or of its corners alone.
std::vector<Vec3> positionsOfCell(
  const std::vector<Block>& blocks, Id cell, bool cornersOnly, vtkIdList* ids)
{
  const Block& block = blockOfCell(blocks, cell);
  const vtkIdType original = block.cells.original(cell - block.cells.first);
  block.data->GetCellPoints(original, ids);
  const int type = block.data->GetCellType(original);
  const Id used = usedPoints(type, ids->GetNumberOfIds());
  std::vector<Vec3> positions(cornersOnly ? cornerCount(type, used) : used);
  for (Id k = 0; k < count(positions); ++k)
  {
    block.data->GetPoint(ids->GetId(k), positions[k].data());
  }
  return positions;
}

} // namespace

void dropInterfaces(Faces& faces, const std::vector<Block>& blocks, bool mergePoints)
{
  DataSets solids;
  for (const Block& block : blocks)
  {
    if (const auto lists = cellListsOf(block.data); !lists.empty() && lists[0].hasSolids())
    {
      solids.push_back(block.data);
    }
  }
  const std::vector<Id> polygons = select(solids.empty() ? 0 : faces.size(),
    [&](Id face)
    {
      return faces.ofSolid[face] == 0 && faces.types[face] != VTK_EMPTY_CELL &&
        faces.types[face] != VTK_TRIANGLE_STRIP;
    });
  const CellList list = faces.view();
  CellKeys keys;
  for (const Id face : polygons)
  {
    const Block& block = blockOfCell(blocks, static_cast<Id>(faces.cells[face]));
    const auto keyAt = [&](Id k)
    {
      const auto point = static_cast<Id>(list.point(face, k) - block.points.first);
      return keys.points.emplace_back(
        keyOfPoint(block.data, block.points.original(point), mergePoints));
    };
    Id distinct = 0;
    keys.cells.push_back(
      hashOfSet(cornerCount(list.typeOf(face), list.sizeOf(face)), keyAt, distinct));
  }
  const std::vector<bool> found = findCells(keys, solids, Among::Faces, mergePoints);
  for (std::size_t i = 0; i < polygons.size(); ++i)
  {
    if (found[i])
    {
      faces.types[polygons[i]] = VTK_EMPTY_CELL;
    }
  }
}

SolidsOfFaces solidsOf(const std::vector<Block>& blocks)
{
  const auto ids = vtkSmartPointer<vtkIdList>::New();
  SolidsOfFaces solids;
  solids.hashOf = [&blocks, ids](Id cell)
  {
    std::uint64_t hash = 0;
    for (const Vec3& position : positionsOfCell(blocks, cell, false, ids))
    {
      hash += hashOf(position);
    }
    return hash;
  };
  if (blocks.size() != 1 ||
    (blocks[0].data->IsA("vtkImageData") == 0 && blocks[0].data->IsA("vtkRectilinearGrid") == 0))
  {
    solids.centreOf = [&blocks, ids](Id cell)
    {
      const std::vector<Vec3> corners = positionsOfCell(blocks, cell, true, ids);
      Vec3 centre = Vec3::Zero();
      for (const Vec3& corner : corners)
      {
        centre += corner / count(corners);
      }
      return centre;
    };
  }
  return solids;
}

} // namespace dlf::filters
