#include "Filters/Input/InnerFaces.h"

#include "Core/Base/Parallel.h"
#include "Core/Cells/CoveredFaces.h"
#include "Filters/Input/CellKeys.h"

#include <vtkCellType.h>
#include <vtkIdList.h>
#include <vtkNew.h>

namespace dlf::filters
{
namespace
{

bool mayHaveSolids(vtkDataSet* data)
{
  const std::vector<CellList> lists = cellListsOf(data);
  const auto isSolid = [](int type) { return shapeOf(type).dimension == 3; };
  return !lists.empty() && lists[0].types != nullptr &&
    std::any_of(lists[0].types.get(), lists[0].types.get() + lists[0].size, isSolid);
}

/// The mean of the corners of a cell of the surface.
Vec3 centreOfCell(const std::vector<Block>& blocks, Id cell, vtkIdList* ids)
{
  const Block& block = blockOfCell(blocks, cell);
  const vtkIdType original = block.cells.original(cell - block.cells.first);
  block.data->GetCellPoints(original, ids);
  const Id size =
    cornerCount(block.data->GetCellType(original), static_cast<Id>(ids->GetNumberOfIds()));
  Vec3 centre = Vec3::Zero();
  for (Id k = 0; k < size; ++k)
  {
    Vec3 position;
    block.data->GetPoint(ids->GetId(k), position.data());
    centre += position / size;
  }
  return centre;
}

} // namespace

void dropInterfaces(Faces& faces, const std::vector<Block>& blocks, bool mergePoints)
{
  DataSets solids;
  for (const Block& block : blocks)
  {
    if (mayHaveSolids(block.data))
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

Id dropCoveredFaces(
  Faces& faces, const std::vector<Block>& blocks, const Points& points, bool mergePoints)
{
  vtkDataSet* first = blocks[0].data;
  if (blocks.size() == 1 &&
    (first->IsA("vtkImageData") != 0 || first->IsA("vtkRectilinearGrid") != 0))
  {
    return 0;
  }
  const CellList list = faces.view();
  const std::vector<Id> outer = select(faces.size(),
    [&](Id face) { return faces.ofSolid[face] != 0 && faces.types[face] != VTK_EMPTY_CELL; });
  FaceList corners;
  for (const Id face : outer)
  {
    for (Id k = 0; k < cornerCount(list.typeOf(face), list.sizeOf(face)); ++k)
    {
      // A pixel lists its corners row by row, and not round its rim.
      const Id place = list.typeOf(face) == VTK_PIXEL && k >= 2 ? 5 - k : k;
      corners.corners.push_back(static_cast<Id>(list.point(face, place)));
    }
    corners.offsets.push_back(count(corners.corners));
  }
  vtkNew<vtkIdList> ids;
  const auto centreOf = [&](Id i)
  { return centreOfCell(blocks, static_cast<Id>(faces.cells[outer[i]]), ids); };
  const Covers covers = findCovers(points, std::move(corners), mergePoints, centreOf);
  for (const Cover& cover : covers.found)
  {
    faces.types[outer[cover.coarse]] = VTK_EMPTY_CELL;
    for (const Id i : cover.fine)
    {
      faces.types[outer[i]] = VTK_EMPTY_CELL;
    }
    for (const std::vector<Id>& polygon : cover.rest)
    {
      faces.points.insert(faces.points.end(), polygon.begin(), polygon.end());
      faces.close(VTK_POLYGON, faces.cells[outer[cover.coarse]], true);
    }
  }
  return covers.misfits;
}

} // namespace dlf::filters
