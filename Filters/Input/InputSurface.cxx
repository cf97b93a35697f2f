#include "Filters/Input/InputSurface.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Repair/Weld.h"
#include "Filters/Input/Arrays.h"
#include "Filters/Input/CellShapes.h"
#include "Filters/Input/Faces.h"
#include "Filters/Input/ImageLevels.h"
#include "Filters/Input/InnerFaces.h"
#include "Filters/Input/Triangles.h"

#include <vtkCellType.h>
#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkIdList.h>
#include <vtkNew.h>

#include <bitset>

namespace dlf::filters
{
namespace
{

void addDataSet(vtkDataObject* object, DataSets& dataSets)
{
  auto* data = vtkDataSet::SafeDownCast(object);
  if (data != nullptr && data->GetNumberOfPoints() > 0)
  {
    dataSets.emplace_back(data);
  }
  else if (data == nullptr && object->IsA("vtkTable") == 0)
  {
    throw InputError(std::string("A ") + object->GetClassName() +
      " is no mesh that can be read. Convert it first, for example with Extract Surface.");
  }
}

bool hasSolids(const CellList& cells)
{
  return cells.types != nullptr &&
    std::any_of(cells.types.get(), cells.types.get() + cells.size,
      [](int type) { return shapeOf(type).dimension == 3; });
}

/// Reads the 2D cells of one data set, which keeps its ids. False if it takes more than that.
bool readInPlace(vtkDataSet* data, bool markQuads, InputSurface& surface)
{
  const std::vector<CellList> lists = cellListsOf(data);
  if (lists.empty() || hasSolids(lists[0]))
  {
    return false;
  }
  surface.blocks.push_back({data, {0, checkedCount(data->GetNumberOfPoints(), "points"), {}},
    {0, checkedCount(data->GetNumberOfCells(), "cells"), {}}});
  surface.soup.points = joinPoints(surface.blocks);
  const Visibility visibility(data);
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

/// The same for two cells only if their points coincide.
std::uint64_t hashOfCell(const std::vector<Block>& blocks, Id cell, vtkIdList* ids)
{
  const Block& block = blockOfCell(blocks, cell);
  const vtkIdType original = block.cells.original(cell - block.cells.first);
  block.data->GetCellPoints(original, ids);
  const Id size = usedPoints(block.data->GetCellType(original), ids->GetNumberOfIds());
  std::uint64_t hash = 0;
  for (Id k = 0; k < size; ++k)
  {
    Vec3 position;
    block.data->GetPoint(ids->GetId(k), position.data());
    hash += hashOf(position);
  }
  return hash;
}

bool wantsWelding(const SurfaceReading& reading, const InputSurface& surface)
{
  return reading.mergePoints &&
    (reading.welding == SurfaceReading::Welding::Always ||
      (reading.welding == SurfaceReading::Welding::OfSolids && surface.hasSolids));
}

/// The faces of all data sets. Fills in the surface's blocks and points.
Faces joinFaces(const DataSets& dataSets, const SurfaceReading& reading, InputSurface& surface)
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
    surface.blocks.push_back({data,
      renumber(part.points, data->GetNumberOfPoints(), surface.size(Location::Points), "points"),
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

void readJoined(const DataSets& dataSets, const SurfaceReading& reading, InputSurface& surface)
{
  Faces faces = joinFaces(dataSets, reading, surface);
  surface.hasSolids =
    std::find(faces.ofSolid.begin(), faces.ofSolid.end(), 1) != faces.ofSolid.end();
  if (wantsWelding(reading, surface))
  {
    Soup all{surface.soup.points, {}, {}};
    addTriangles(faces.view(), nullptr, all);
    surface.soup.points = weldedPoints(all);
  }
  vtkNew<vtkIdList> ids;
  const auto solidOf = [&](Id face)
  { return hashOfCell(surface.blocks, static_cast<Id>(faces.cells[face]), ids); };
  const bool compares = surface.hasSolids || reading.dropRepeatedPolygons;
  if (compares)
  {
    dropCoincidentFaces(faces, surface.soup.points, reading.mergePoints, solidOf);
  }
  if (reading.sharedFaces)
  {
    const auto keys = compares ? keysOf(faces, surface.soup.points) : std::vector<FaceKey>();
    for (const Id face : reading.sharedFaces(keys, solidOf))
    {
      faces.types[face] = VTK_EMPTY_CELL;
    }
  }
  dropInterfaces(faces, surface.blocks, reading.mergePoints);
  if (surface.hasSolids)
  {
    surface.misfitFaces =
      dropCoveredFaces(faces, surface.blocks, surface.soup.points, reading.mergePoints);
  }
  addTriangles(faces.view(), nullptr, surface.soup, reading.markQuads);
  Buffer<Id>& cells = surface.soup.cells;
  forEach(count(cells), [&](Id t) { cells[t] = static_cast<Id>(faces.cells[cells[t]]); });
}

} // namespace

DataSets dataSetsOf(vtkDataObject* input)
{
  DataSets dataSets;
  if (auto* composite = vtkCompositeDataSet::SafeDownCast(input))
  {
    const auto leaf = vtk::TakeSmartPointer(composite->NewIterator());
    for (leaf->InitTraversal(); leaf->IsDoneWithTraversal() == 0; leaf->GoToNextItem())
    {
      addDataSet(leaf->GetCurrentDataObject(), dataSets);
    }
  }
  else if (input != nullptr)
  {
    addDataSet(input, dataSets);
  }
  return dataSets;
}

InputSurface readSurface(const DataSets& dataSets, const SurfaceReading& reading)
{
  InputSurface surface;
  if (dataSets.size() != 1 || reading.dropRepeatedPolygons || reading.cornersOnly ||
    !readInPlace(dataSets[0], reading.markQuads, surface))
  {
    readJoined(dataSets, reading, surface);
  }
  else if (wantsWelding(reading, surface))
  {
    surface.soup.points = weldedPoints(surface.soup);
  }
  else if (reading.sharedFaces)
  {
    reading.sharedFaces({}, {});
  }
  surface.pointData = vtkSmartPointer<vtkPointData>::New();
  surface.cellData = vtkSmartPointer<vtkCellData>::New();
  joinArrays(surface.blocks, Location::Points, surface.pointData);
  joinArrays(surface.blocks, Location::Cells, surface.cellData);
  return surface;
}

void moveToCopies(InputSurface& surface, const DataSets& originals, const DataSets& copies)
{
  auto place = originals.begin();
  for (Block& block : surface.blocks)
  {
    if (const auto found = std::find(place, originals.end(), block.data); found != originals.end())
    {
      block.data = copies.at(found - originals.begin());
      place = found + 1;
    }
  }
}

void requireTriangles(const InputSurface& surface)
{
  if (surface.blocks.empty())
  {
    throw InputError("The input is empty. Check the reader or filter that it comes from.");
  }
  if (surface.soup.triangleCount() == 0)
  {
    throw InputError("The input has no polygons or solids, only points, lines or hidden cells. "
                     "Make a surface of it first, for example with Delaunay 2D.");
  }
}

InputSurface readWholeSurface(vtkDataObject* input, SurfaceReading reading)
{
  reading.welding = SurfaceReading::Welding::Always;
  InputSurface surface = readSurface(dataSetsOf(input), reading);
  requireTriangles(surface);
  return surface;
}

} // namespace dlf::filters
