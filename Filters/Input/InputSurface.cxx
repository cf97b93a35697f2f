#include "Filters/Input/InputSurface.h"

#include "Core/Base/Parallel.h"
#include "Core/Cells/Triangles.h"
#include "Core/Repair/Weld.h"
#include "Filters/Arrays/Arrays.h"
#include "Filters/Cells/ImageLevels.h"
#include "Filters/Cells/InnerFaces.h"
#include "Filters/Cells/OuterFaces.h"

#include <vtkCellType.h>

#include <bitset>

namespace dlf::filters
{
namespace
{

/// Reads the 2D cells of one data set, which keeps its ids. False if it takes more than that.
bool readInPlace(vtkDataSet* data, bool markQuads, InputSurface& surface)
{
  const std::vector<CellList> lists = cellListsOf(data);
  const std::optional<GridSize> sheet = sheetOf(data);
  if (!sheet && (lists.empty() || lists[0].hasSolids()))
  {
    return false;
  }
  surface.blocks.push_back(wholeBlock(data));
  surface.soup.points = joinPoints(surface.blocks);
  if (sheet)
  {
    surface.grid = *sheet;
    surface.soup = soupOfGrid(surface.soup.points, *sheet, markQuads);
    return true;
  }
  const Visibility visibility = visibilityOf(data);
  if (lists.size() > 1 || visibility.matters() || !takeIfAllTriangles(lists[0], surface.soup))
  {
    for (const CellList& cells : lists)
    {
      checkCells(cells, surface.soup.points.size());
      addTriangles(cells, &visibility, surface.soup, markQuads);
    }
  }
  return true;
}

/// Numbers the ids that occur, out of 0 .. size - 1, from `first` on and in their own order.
IdRange renumber(Buffer<std::int64_t>& ids, vtkIdType size, Id first, const char* what)
{
  // A bit for each, since the surface of a large image has few of its points.
  using Word = std::bitset<64>;
  std::vector<Word> used(size / 64 + 1);
  for (const std::int64_t id : ids)
  {
    used[id / 64].set(id % 64);
  }
  std::vector<std::int64_t> before(used.size() + 1, 0);
  for (std::size_t word = 0; word < used.size(); ++word)
  {
    before[word + 1] = before[word] + static_cast<std::int64_t>(used[word].count());
  }
  IdRange range{first, checkedCount(first + before.back(), what) - first, {}};
  range.originals.resize(range.size == size ? 0 : range.size);
  for (std::int64_t& id : ids)
  {
    if (range.size != size)
    {
      const auto rank = before[id / 64] + (used[id / 64] << (64 - id % 64)).count();
      range.originals[rank] = id;
      id = static_cast<std::int64_t>(rank);
    }
    id += first;
  }
  return range;
}

/// Numbers all ids from `first` on, whether they occur or not.
IdRange shift(Buffer<std::int64_t>& ids, vtkIdType size, Id first, const char* what)
{
  forEach(count(ids), [&](Id i) { ids[i] += first; });
  return {first, checkedCount(first + size, what) - first, {}};
}

void append(Faces part, Faces& all)
{
  if (all.size() == 0)
  {
    all = std::move(part);
    return;
  }
  const auto extend = [](auto& to, const auto& from)
  { to.insert(to.end(), from.begin(), from.end()); };
  for (Id face = 1; face <= part.size(); ++face)
  {
    all.offsets.push_back(static_cast<std::int64_t>(all.points.size()) + part.offsets[face]);
  }
  extend(all.points, part.points);
  extend(all.types, part.types);
  extend(all.cells, part.cells);
  extend(all.ofSolid, part.ofSolid);
  extend(all.degrees, part.degrees);
}

/// The faces of all data sets. Fills in the surface's blocks and points.
Faces joinFaces(const DataSets& dataSets, const MeshReading& reading, InputSurface& surface)
{
  const ImageLevels levels(dataSets);
  Faces faces;
  for (Id b = 0; b < count(dataSets); ++b)
  {
    vtkDataSet* data = dataSets[b];
    Faces part = facesOf(data, levels.droppedCells(b, surface.overlappedCells));
    if (reading.cornersOnly)
    {
      part = cornersOf(part);
    }
    checkedCount(std::int64_t{faces.size()} + part.size(), "faces");
    // The blanked points of a flat grid still belong to its period.
    const bool keepsPoints = !part.hasSolids() && cellListsOf(data).empty() && hasBlanks(data);
    surface.blocks.push_back({data,
      (keepsPoints ? shift : renumber)(
        part.points, data->GetNumberOfPoints(), surface.size(Location::Points), "points"),
      renumber(part.cells, data->GetNumberOfCells(), surface.size(Location::Cells), "cells")});
    append(std::move(part), faces);
  }
  surface.soup.points = joinPoints(surface.blocks);
  if (reading.mergePoints)
  {
    levels.snap(surface.blocks, surface.soup.points);
  }
  return faces;
}

/// For the faces that are not empty, by the positions of their corners.
std::vector<FaceKey> keysOf(const Faces& faces, const Points& points)
{
  const CellList list = faces.view();
  return collect<FaceKey>(faces.size(),
    [&](Id face, std::vector<FaceKey>& keys)
    {
      if (const int type = list.typeOf(face); type != VTK_EMPTY_CELL && type != VTK_TRIANGLE_STRIP)
      {
        keys.push_back({hashOfFace(list, face, points, true), face, faces.ofSolid[face] != 0});
      }
    });
}

void readJoined(const DataSets& dataSets, const MeshReading& reading,
  const SharedFaces& sharedFaces, InputSurface& surface)
{
  Faces all = joinFaces(dataSets, reading, surface);
  const bool compares = all.hasSolids() || reading.dropRepeatedPolygons;
  SolidsOfFaces solids = solidsOf(surface.blocks);
  solids.dropOthers = [&](Faces& faces, const Points& points)
  {
    if (sharedFaces)
    {
      const auto solidOf = [&](Id face)
      { return solids.hashOf(static_cast<Id>(faces.cells[face])); };
      for (const Id face :
        sharedFaces(compares ? keysOf(faces, points) : std::vector<FaceKey>(), solidOf))
      {
        faces.types[face] = VTK_EMPTY_CELL;
      }
    }
    dropInterfaces(faces, surface.blocks, reading.mergePoints);
  };
  MeshTriangles triangles =
    trianglesOf(std::move(all), std::move(surface.soup.points), solids, reading);
  triangles.overlappedCells = surface.overlappedCells;
  static_cast<MeshTriangles&>(surface) = std::move(triangles);
}

} // namespace

void InputSurface::joinArraysOfBlocks()
{
  pointData = vtkSmartPointer<vtkPointData>::New();
  cellData = vtkSmartPointer<vtkCellData>::New();
  joinArrays(blocks, Location::Points, pointData);
  joinArrays(blocks, Location::Cells, cellData);
}

Block wholeBlock(vtkDataSet* data)
{
  return {data, {0, checkedCount(data->GetNumberOfPoints(), "points"), {}},
    {0, checkedCount(data->GetNumberOfCells(), "cells"), {}}};
}

InputSurface readSurface(
  const DataSets& dataSets, const MeshReading& reading, const SharedFaces& sharedFaces)
{
  InputSurface surface;
  if (dataSets.size() != 1 || reading.dropRepeatedPolygons || reading.cornersOnly ||
    !readInPlace(dataSets[0], reading.markQuads, surface))
  {
    readJoined(dataSets, reading, sharedFaces, surface);
  }
  else if (reading.welds(false))
  {
    surface.soup.points = weldedPoints(surface.soup);
  }
  else if (sharedFaces)
  {
    sharedFaces({}, {});
  }
  surface.joinArraysOfBlocks();
  return surface;
}

} // namespace dlf::filters
