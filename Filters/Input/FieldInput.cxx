#include "Filters/Input/FieldInput.h"

#include "Core/Pipeline/LineFieldFormat.h"
#include "Core/Reading/CellAxes.h"
#include "Filters/Arrays/Arrays.h"
#include "Filters/Arrays/CenterArrays.h"
#include "Filters/Cells/CellLists.h"
#include "Filters/Input/Catalog.h"

#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPolyData.h>

#include <limits>

namespace dlf::filters
{
namespace
{

InputError emptyInput()
{
  return InputError("The input is empty. Check the reader or filter that it comes from.");
}

void requireTriangles(const InputSurface& surface)
{
  if (surface.blocks.empty())
  {
    throw emptyInput();
  }
  if (surface.soup.triangleCount() == 0)
  {
    throw InputError("The input has no polygons or solids, only points, lines or hidden cells. "
                     "Make a surface of points first, for example with Delaunay 2D. If Resample To "
                     "Image has hidden the cells, give it 1 sample across a flat mesh.");
  }
}

} // namespace

std::optional<double> lineFieldVersionOf(vtkDataSet* data)
{
  if (data->GetFieldData() == nullptr || data->GetFieldData()->HasArray(lineFieldMark) == 0)
  {
    return {};
  }
  vtkDataArray* version = data->GetFieldData()->GetArray(lineFieldMark);
  return version != nullptr && version->GetNumberOfValues() > 0 ? version->GetComponent(0, 0) : 0;
}

FieldInput::FieldInput(vtkDataObject* input)
  : all(dataSetsOf(input))
  , dataSets(all)
{
}

void FieldInput::moveTo(vtkDataObject* copy)
{
  const DataSets originals = std::exchange(all, dataSetsOf(copy));
  auto place = originals.begin();
  for (Block& block : surface.blocks)
  {
    if (const auto found = std::find(place, originals.end(), block.data); found != originals.end())
    {
      block.data = all.at(found - originals.begin());
      place = found + 1;
    }
  }
}

std::optional<double> FieldInput::lineFieldVersion() const
{
  return all.size() == 1 ? lineFieldVersionOf(all[0]) : std::nullopt;
}

Catalog FieldInput::catalog() const
{
  if (std::none_of(all.begin(), all.end(), mayHaveSurface))
  {
    requireTriangles(readSurface(all, {}));
  }
  return catalogOf(all);
}

void FieldInput::keepBlocksWith(const ComponentLayout& layout, Warnings& warnings)
{
  dataSets = dataSetsWith(all, layout, warnings);
  if (dataSets.empty())
  {
    throw InputError("No block has all the components that go with '" + layout.name +
      "'. Set Field to another array.");
  }
}

NodeSurvey FieldInput::surveyNodes(const ComponentLayout& layout) const
{
  NodeSurvey survey;
  for (vtkDataSet* data : dataSets)
  {
    // An array that is too short is refused when it is read.
    const auto pointArray = [&](const std::string& name)
    {
      return widthOfArray(data->GetPointData(), name, data->GetNumberOfPoints()) > 0
        ? sourceArrayOf(data->GetPointData()->GetArray(name.c_str()))
        : SourceArray();
    };
    for (const CellList& cells : cellListsOf(data))
    {
      survey = survey +
        surveyCells(cells, data->GetNumberOfPoints(), visibilityOf(data), layout, pointArray);
    }
  }
  return survey;
}

MeshTriangles FieldInput::triangles(const MeshReading& reading)
{
  surface = {};
  surface = readSurface(dataSets, reading);
  requireTriangles(surface);
  return std::exchange(static_cast<MeshTriangles&>(surface), {});
}

WholeMesh FieldInput::wholeMesh()
{
  if (all.empty())
  {
    throw emptyInput();
  }
  if (all.size() > 1)
  {
    throw InputError("A Matching must be one data set, but the input has " +
      std::to_string(all.size()) + " blocks. Apply Merge Blocks or Extract Block first.");
  }
  vtkDataSet* data = all[0];
  auto* polygons = vtkPolyData::SafeDownCast(data);
  if (polygons == nullptr && data->IsA("vtkUnstructuredGrid") == 0)
  {
    throw InputError("A Matching is made of polygons and lines, which a structured grid lacks. "
                     "Apply Discrete Line Field first, or choose another FieldType.");
  }
  surface.blocks = {wholeBlock(data)};
  surface.joinArraysOfBlocks();
  WholeMesh mesh{joinPoints(surface.blocks), cellListsOf(data)};
  if (polygons != nullptr)
  {
    addList(polygons->GetLines(), cell_type::line, polygons->GetNumberOfVerts(), mesh.cells);
  }
  return mesh;
}

int FieldInput::widthOf(const std::string& name, Location where) const
{
  return widthOfArray(surface.arrays(where), name, size(where));
}

SourceArray FieldInput::array(const std::string& name, Location where, const char* /*option*/) const
{
  for (const Block& block : surface.blocks)
  {
    vtkDataArray* own = arraysOf(block.data, where)->GetArray(name.c_str());
    if (own != nullptr && own->GetNumberOfTuples() < sizeOf(block.data, where))
    {
      throw InputError("The array '" + name + "' has " + std::to_string(own->GetNumberOfTuples()) +
        " tuples, but the mesh needs " + std::to_string(sizeOf(block.data, where)) +
        ". Choose another array, or repair the file.");
    }
  }
  vtkDataArray* joined = surface.arrays(where)->GetArray(name.c_str());
  if (joined == nullptr)
  {
    throw InputError("The surface has no " +
      std::string(where == Location::Points ? "point" : "cell") + " array '" + name +
      "'. Choose another; LocalAxes must be at the same place as Field.");
  }
  return sourceArrayOf(joined);
}

Buffer<Vec3> FieldInput::firstAxes(const Soup& soup, ComponentFrame frame) const
{
  // Only the cells that gave triangles have been checked.
  Buffer<std::uint8_t> used = filled<std::uint8_t>(surface.size(Location::Cells), 0);
  for (Id t = 0; t < soup.triangleCount(); ++t)
  {
    used[soup.cellOf(t)] = 1;
  }
  Buffer<Vec3> axes =
    filled<Vec3>(count(used), Vec3::Constant(std::numeric_limits<double>::quiet_NaN()));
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
      const auto pointAt = [&](Id k)
      {
        Vec3 position;
        block.data->GetPoint(ids->GetId(k), position.data());
        return position;
      };
      axes[block.cells.first + i] = firstAxisOfCell(
        frame, block.data->GetCellType(cell), static_cast<Id>(ids->GetNumberOfIds()), pointAt);
    }
  }
  return axes;
}

void FieldInput::addCenters(const QuadCenters& centers)
{
  surface.pointData = withCenters(centers, surface.pointData);
}

} // namespace dlf::filters
