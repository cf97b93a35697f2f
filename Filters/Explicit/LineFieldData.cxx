#include "Filters/Explicit/LineFieldData.h"

#include "Core/Base/Error.h"
#include "Filters/Input/Arrays.h"
#include "Filters/Input/CellList.h"
#include "Filters/Output/NewArrays.h"

#include <vtkFloatArray.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

namespace dlf::filters
{
namespace
{

constexpr int formatVersion = 1;

/// The values of the `CellKind` array.
enum CellKind
{
  RegularFace = 0,
  PositiveFace,
  NegativeFace,
  MatchedPair
};

void checkVersion(vtkDataSet* data)
{
  vtkDataArray* version =
    isLineFieldData(data) ? data->GetFieldData()->GetArray(formatArray) : nullptr;
  if (version != nullptr && version->GetNumberOfValues() > 0 &&
    version->GetComponent(0, 0) > formatVersion)
  {
    throw InputError("This line field was written in a later format than version " +
      std::to_string(formatVersion) + ". Update DiscreteLineFields to read it.");
  }
}

void addCell(const CellList& cells, Id cell, Id pointCount, LineFieldData& data)
{
  const auto id = static_cast<Id>(cells.firstCell + cell);
  const auto refuse = [&](const std::string& fault)
  { throw InputError("Cell " + std::to_string(id) + " " + fault); };
  if (!cells.hasValidOffsets(cell))
  {
    refuse("has offsets that are out of range. Repair the file.");
  }
  const std::int64_t begin = cells.offsets[cell];
  const std::int64_t end = cells.offsets[cell + 1];
  const auto pointAt = [&](std::int64_t i)
  {
    if (cells.connectivity[i] < 0 || cells.connectivity[i] >= pointCount)
    {
      refuse("uses a point that is out of range. Repair the file.");
    }
    return static_cast<Id>(cells.connectivity[i]);
  };
  switch (cells.typeOf(cell))
  {
    case VTK_EMPTY_CELL:
    case VTK_VERTEX:
    case VTK_POLY_VERTEX:
      break;
    case VTK_LINE:
    case VTK_POLY_LINE:
      if (end - begin != 2)
      {
        refuse("is a line of " + std::to_string(end - begin) +
          " points, but a matched pair has two. Split it, as Triangulate does.");
      }
      data.field.pairs.push_back({pointAt(begin), pointAt(begin + 1)});
      data.pairCells.push_back(id);
      break;
    case VTK_TRIANGLE:
    case VTK_QUAD:
    case VTK_POLYGON:
      for (std::int64_t i = begin; i < end; ++i)
      {
        data.field.corners.push_back(pointAt(i));
      }
      data.field.offsets.push_back(count(data.field.corners));
      data.polygonCells.push_back(id);
      break;
    default:
      refuse(
        "is neither a polygon nor a line, and a Matching has only those. Convert or remove it.");
  }
}

/// The array, if it has this many components and tuples.
vtkSmartPointer<vtkDataArray> optionalArray(
  vtkDataSet* data, Location where, const char* name, int components)
{
  vtkDataArray* array = arraysOf(data, where)->GetArray(name);
  return array != nullptr && array->GetNumberOfComponents() == components &&
      array->GetNumberOfTuples() >= sizeOf(data, where)
    ? contiguousArray(array)
    : nullptr;
}

void readCentres(vtkDataArray* array, LineFieldData& data)
{
  PolygonField& field = data.field;
  const std::array columns{columnOf(array, 0), columnOf(array, 1), columnOf(array, 2)};
  const auto centreOf = [&](Id cell)
  { return Vec3(columns[0][cell], columns[1][cell], columns[2][cell]); };
  // Filters that move the points leave this array behind. The lines' midpoints tell if one has.
  for (Id pair = 0; pair < count(field.pairs); ++pair)
  {
    const Vec3& a = field.points[field.pairs[pair][0]];
    const Vec3& b = field.points[field.pairs[pair][1]];
    if (!((2 * centreOf(data.pairCells[pair]) - a - b).norm() <= 1e-5 * (a.norm() + b.norm())))
    {
      return;
    }
  }
  field.centres.resize(field.pairs.empty() ? 0 : field.polygonCount());
  forEach(count(field.centres),
    [&](Id polygon)
    {
      const Vec3 centre = centreOf(data.polygonCells[polygon]);
      field.centres[polygon] = centre.allFinite() ? centre : field.centroid(polygon);
    });
}

void writePointArrays(const PolygonField& field, vtkPointData* arrays)
{
  const Id size = count(field.points);
  const auto critical =
    arrayOf<vtkUnsignedCharArray>("IsCritical", size, [](Id /*i*/) { return 1; });
  const auto exits = arrayOf<vtkUnsignedCharArray>("IsExit", size, [](Id /*i*/) { return 0; });
  const auto edges = newArray<vtkFloatArray>("MatchedEdge", size, 3);
  float* vectors = edges->GetPointer(0);
  std::fill_n(vectors, std::size_t{3} * size, 0.0F);
  std::uint8_t* isCritical = critical->GetPointer(0);
  for (const auto& [from, to] : field.pairs)
  {
    isCritical[from] = 0;
    Eigen::Vector3f::Map(vectors + std::size_t{3} * from) =
      (field.points[to] - field.points[from]).cast<float>();
  }
  for (const Id exit : field.exits)
  {
    isCritical[exit] = 0;
    exits->SetValue(exit, 1);
  }
  arrays->AddArray(critical);
  arrays->AddArray(exits);
  arrays->SetVectors(edges);
  arrays->AddArray(
    arrayOf<vtkDoubleArray>("Eigenvalue", size, [&](Id i) { return field.values[i]; }));
}

void writeCellArrays(const PolygonField& field, vtkCellData* arrays)
{
  const Id pairs = count(field.pairs);
  const Id size = pairs + field.polygonCount();
  const Buffer<float> indices = polygonIndices(field);
  const auto indexOf = [&](Id cell) { return cell < pairs ? 0 : indices[cell - pairs]; };
  arrays->SetScalars(arrayOf<vtkUnsignedCharArray>("CellKind", size,
    [&](Id cell)
    {
      return cell < pairs   ? MatchedPair
        : indexOf(cell) > 0 ? PositiveFace
        : indexOf(cell) < 0 ? NegativeFace
                            : RegularFace;
    }));
  arrays->AddArray(arrayOf<vtkFloatArray>("FaceIndex", size, indexOf));
  const auto centres = newArray<vtkDoubleArray>("Center", size, 3);
  double* values = centres->GetPointer(0);
  forEach(size,
    [&](Id cell)
    {
      Vec3::Map(values + std::size_t{3} * cell) = cell < pairs
        ? Vec3((field.points[field.pairs[cell][0]] + field.points[field.pairs[cell][1]]) / 2)
        : field.centres[cell - pairs];
    });
  arrays->AddArray(centres);
}

} // namespace

bool isLineFieldData(vtkDataSet* data)
{
  return data->GetFieldData() != nullptr && data->GetFieldData()->HasArray(formatArray) != 0;
}

LineFieldData readLineField(vtkDataSet* data)
{
  auto* polygons = vtkPolyData::SafeDownCast(data);
  if (polygons == nullptr && vtkUnstructuredGrid::SafeDownCast(data) == nullptr)
  {
    throw InputError("A Matching is made of polygons and lines, which a structured grid lacks. "
                     "Apply Discrete Line Field first, or choose another FieldType.");
  }
  if (isLineFieldData(data))
  {
    checkVersion(data);
  }
  std::vector<CellList> lists = cellListsOf(data);
  if (polygons != nullptr)
  {
    addList(polygons->GetLines(), VTK_LINE, polygons->GetNumberOfVerts(), lists);
  }

  LineFieldData result;
  PolygonField& field = result.field;
  const Id pointCount = checkedCount(data->GetNumberOfPoints(), "points");
  const Points points = joinPoints({{data, {0, pointCount, {}}, {}}});
  field.points.resize(pointCount);
  forEach(pointCount, [&](Id i) { field.points[i] = points[i]; });
  for (const CellList& cells : lists)
  {
    if (cells.connectivity.size > std::numeric_limits<Id>::max() / 4)
    {
      throw LimitError("The line field has too many cells. Write it with a lower SlotsPerEdge.");
    }
    for (Id cell = 0; cell < cells.size; ++cell)
    {
      addCell(cells, cell, pointCount, result);
    }
  }
  if (field.polygonCount() == 0)
  {
    throw InputError("The input has no polygons, so a Matching has no surface. Give it the output "
                     "of Discrete Line Field, or polygons with lines along their edges.");
  }

  if (const auto exits = optionalArray(data, Location::Points, "IsExit", 1))
  {
    const Column column = columnOf(exits, 0);
    field.exits = select(pointCount, [&](Id i) { return column[i] != 0; });
  }
  if (const auto values = optionalArray(data, Location::Points, "Eigenvalue", 1))
  {
    const Column column = columnOf(values, 0);
    field.values.resize(pointCount);
    forEach(pointCount, [&](Id i) { field.values[i] = column[i]; });
  }
  if (const auto centres = optionalArray(data, Location::Cells, "Center", 3))
  {
    readCentres(centres, result);
  }
  return result;
}

void writeLineField(const PolygonField& field, vtkPolyData* output)
{
  output->SetPoints(pointsOf(count(field.points), [&](Id i) { return field.points[i]; }));
  output->SetLines(uniformCells(arrayOf<vtkTypeInt32Array>(nullptr, 2 * count(field.pairs),
                                  [&](Id i) { return field.pairs[i / 2][i % 2]; }),
    2));
  output->SetPolys(polygonsOf(field.offsets, field.corners));
  writePointArrays(field, output->GetPointData());
  writeCellArrays(field, output->GetCellData());
  output->GetFieldData()->AddArray(
    arrayOf<vtkIntArray>(formatArray, 1, [](Id /*i*/) { return formatVersion; }));
}

} // namespace dlf::filters
