#include "Filters/Arrays/Arrays.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Filters/Arrays/NewArrays.h"
#include "Filters/VtkVersions.h"

#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkMatrix4x4.h>
#include <vtkPointSet.h>
#include <vtkRectilinearGrid.h>

#include <cmath>
#include <cstring>
#include <set>

namespace dlf::filters
{
namespace
{

bool isFloating(vtkAbstractArray* array)
{
  return array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE;
}

vtkSmartPointer<vtkAbstractArray> newArrayLike(vtkAbstractArray* model, int type, vtkIdType size)
{
  auto array = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(type));
  array->SetName(model->GetName());
  allocate(array, size, model->GetNumberOfComponents());
  array->CopyComponentNames(model);
  return array;
}

bool isWhole(const std::vector<Block>& blocks, Location where)
{
  return blocks.size() == 1 && blocks[0].range(where).originals.empty();
}

void copyTuples(vtkAbstractArray* from, const IdRange& range, vtkAbstractArray* to)
{
  if (isContiguous(from) && from->GetDataType() == to->GetDataType())
  {
    const std::size_t bytes = std::size_t{1} * to->GetDataTypeSize() * to->GetNumberOfComponents();
    const auto* source = static_cast<const char*>(from->GetVoidPointer(0));
    auto* target = static_cast<char*>(to->GetVoidPointer(0)) + range.first * bytes;
    forEach(range.size,
      [&](Id i) { std::memcpy(target + i * bytes, source + range.original(i) * bytes, bytes); });
    return;
  }
  auto* numbers = vtkDataArray::SafeDownCast(from);
  if (numbers != nullptr && from->GetDataType() != to->GetDataType() && !isFloating(to))
  {
    // A double would round ids beyond 2^53.
    const vtkIdType width = to->GetNumberOfComponents();
    for (vtkIdType i = 0; i < range.size * width; ++i)
    {
      to->SetVariantValue(range.first * width + i,
        from->GetVariantValue(range.original(static_cast<Id>(i / width)) * width + i % width));
    }
    return;
  }
  for (Id i = 0; i < range.size; ++i)
  {
    if (numbers != nullptr)
    {
      static_cast<vtkDataArray*>(to)->SetTuple(
        range.first + i, numbers->GetTuple(range.original(i)));
    }
    else
    {
      to->SetTuple(range.first + i, range.original(i), from);
    }
  }
}

void fillGap(const IdRange& range, vtkAbstractArray* to)
{
  const vtkIdType first = vtkIdType{range.first} * to->GetNumberOfComponents();
  const vtkIdType size = vtkIdType{range.size} * to->GetNumberOfComponents();
  if (to->GetDataType() == VTK_FLOAT)
  {
    std::fill_n(static_cast<float*>(to->GetVoidPointer(first)), size, std::nanf(""));
  }
  else if (to->GetDataType() == VTK_DOUBLE)
  {
    std::fill_n(static_cast<double*>(to->GetVoidPointer(first)), size, std::nan(""));
  }
  else if (isContiguous(to))
  {
    std::fill_n(static_cast<char*>(to->GetVoidPointer(first)), size * to->GetDataTypeSize(), 0);
  }
  else if (auto* bits = vtkDataArray::SafeDownCast(to))
  {
    const std::vector<double> zeros(to->GetNumberOfComponents(), 0);
    for (Id i = 0; i < range.size; ++i)
    {
      bits->SetTuple(range.first + i, zeros.data());
    }
  }
}

bool isUsable(vtkAbstractArray* array, vtkIdType size)
{
  return array != nullptr && array->GetNumberOfTuples() >= size &&
    (array->GetName() == nullptr ||
      std::strcmp(array->GetName(), vtkDataSetAttributes::GhostArrayName()) != 0);
}

/// A type of number that holds two others. Integers stay integers, since those are not blended.
int widerType(int first, int second)
{
  const auto eitherIs = [=](int type) { return first == type || second == type; };
  return first == second                          ? first
    : eitherIs(VTK_FLOAT) || eitherIs(VTK_DOUBLE) ? VTK_DOUBLE
                                                  : VTK_LONG_LONG;
}

/// The arrays named like `model`, one after the other.
vtkSmartPointer<vtkAbstractArray> join(
  const std::vector<Block>& blocks, Location where, vtkAbstractArray* model)
{
  std::vector<vtkAbstractArray*> parts;
  int type = model->GetDataType();
  for (const Block& block : blocks)
  {
    vtkAbstractArray* part = arraysOf(block.data, where)->GetAbstractArray(model->GetName());
    const bool fits = isUsable(part, sizeOf(block.data, where)) &&
      part->GetNumberOfComponents() == model->GetNumberOfComponents() &&
      (part->GetDataType() == model->GetDataType() || (part->IsNumeric() && model->IsNumeric()));
    parts.push_back(fits ? part : nullptr);
    type = fits ? widerType(type, part->GetDataType()) : type;
  }
  const IdRange& last = blocks.back().range(where);
  auto joined = newArrayLike(model, type, last.first + last.size);
  for (std::size_t b = 0; b < blocks.size(); ++b)
  {
    if (parts[b] != nullptr)
    {
      copyTuples(parts[b], blocks[b].range(where), joined);
    }
    else
    {
      fillGap(blocks[b].range(where), joined);
    }
  }
  return joined;
}

Points viewOf(vtkPointSet* data)
{
  const auto array = contiguousArray(data->GetPoints()->GetData());
  if (array->GetNumberOfComponents() != 3)
  {
    throw InputError("The points do not have three coordinates each. Repair the file.");
  }
  const auto owner = std::make_shared<vtkSmartPointer<vtkDataArray>>(array);
  const Column x = columnOf(array, 0);
  const auto size = static_cast<Id>(std::min<vtkIdType>(array->GetNumberOfTuples(), maxTriangles));
  return x.floats != nullptr ? Points(x.floats, size, owner) : Points(x.doubles, size, owner);
}

/// Calls position(i, j, k) for the points of a structured data set.
template <class Position>
void copyLattice(const int* extent, const IdRange& range, Vec3* to, const Position& position)
{
  const vtkIdType width = extent[1] - extent[0] + 1;
  const vtkIdType height = extent[3] - extent[2] + 1;
  forEachBlock(range.size,
    [&](Id /*block*/, Id begin, Id end)
    {
      // Dividing is slow, so it is done once for each row.
      vtkIdType firstOfRow = -width;
      Id j = 0;
      Id k = 0;
      for (Id i = begin; i < end; ++i)
      {
        const vtkIdType id = range.original(i);
        if (id < firstOfRow || id >= firstOfRow + width)
        {
          firstOfRow = id - id % width;
          j = static_cast<Id>(id / width % height);
          k = static_cast<Id>(id / width / height);
        }
        to[i] = position(static_cast<Id>(id - firstOfRow), j, k);
      }
    });
}

void copyRectilinear(vtkRectilinearGrid* grid, const IdRange& range, Vec3* to)
{
  const std::array<vtkDataArray*, 3> given = {
    grid->GetXCoordinates(), grid->GetYCoordinates(), grid->GetZCoordinates()};
  std::array<vtkSmartPointer<vtkDataArray>, 3> arrays;
  std::array<Column, 3> axes;
  for (int axis = 0; axis < 3; ++axis)
  {
    if (given[axis] == nullptr || given[axis]->GetNumberOfTuples() < grid->GetDimensions()[axis])
    {
      throw InputError("The rectilinear grid has fewer coordinates than its extent needs. Repair "
                       "the file.");
    }
    arrays[axis] = contiguousArray(given[axis]);
    axes[axis] = columnOf(arrays[axis], 0);
  }
  copyLattice(grid->GetExtent(), range, to,
    [&](Id i, Id j, Id k) { return Vec3(axes[0][i], axes[1][j], axes[2][k]); });
}

void copyPoints(vtkDataSet* data, const IdRange& range, Vec3* to)
{
  if (auto* image = vtkImageData::SafeDownCast(data))
  {
    const Eigen::Matrix<double, 3, 4, Eigen::RowMajor> placement(
      image->GetIndexToPhysicalMatrix()->GetData());
    const int* extent = image->GetExtent();
    copyLattice(extent, range, to,
      [&](Id i, Id j, Id k) -> Vec3
      {
        const auto along = [&](int axis)
        {
          return (placement(axis, 0) * (extent[0] + i) + placement(axis, 2) * (extent[4] + k)) +
            (placement(axis, 1) * (extent[2] + j) + placement(axis, 3));
        };
        return {along(0), along(1), along(2)};
      });
  }
  else if (auto* grid = vtkRectilinearGrid::SafeDownCast(data))
  {
    copyRectilinear(grid, range, to);
  }
  else if (data->IsA("vtkPointSet") != 0 && data->GetNumberOfPoints() <= maxTriangles)
  {
    const Points points = viewOf(static_cast<vtkPointSet*>(data));
    forEach(range.size, [&](Id i) { to[i] = points[static_cast<Id>(range.original(i))]; });
  }
  else
  {
    for (Id i = 0; i < range.size; ++i)
    {
      data->GetPoint(range.original(i), to[i].data());
    }
  }
}

} // namespace

vtkDataSetAttributes* arraysOf(vtkDataSet* data, Location where)
{
  return data->GetAttributes(
    where == Location::Points ? vtkDataObject::POINT : vtkDataObject::CELL);
}

vtkIdType sizeOf(vtkDataSet* data, Location where)
{
  return where == Location::Points ? data->GetNumberOfPoints() : data->GetNumberOfCells();
}

vtkSmartPointer<vtkDataArray> contiguousCopy(vtkDataArray* array)
{
  const int type = array->GetDataType() == VTK_FLOAT ? VTK_FLOAT : VTK_DOUBLE;
  vtkSmartPointer<vtkDataArray> copy =
    vtkDataArray::SafeDownCast(newArrayLike(array, type, array->GetNumberOfTuples()));
  copy->DeepCopy(array);
  return copy;
}

vtkSmartPointer<vtkDataArray> contiguousArray(vtkDataArray* array)
{
  return isContiguous(array) && isFloating(array) ? vtkSmartPointer<vtkDataArray>(array)
                                                  : contiguousCopy(array);
}

Column columnOf(vtkDataArray* array, int component)
{
  const std::size_t stride = array->GetNumberOfComponents();
  const void* first = array->GetNumberOfTuples() > 0 ? array->GetVoidPointer(component) : nullptr;
  return array->GetDataType() == VTK_FLOAT ? columnAt(static_cast<const float*>(first), stride)
                                           : columnAt(static_cast<const double*>(first), stride);
}

SourceArray sourceArrayOf(vtkDataArray* array)
{
  const auto owner = std::make_shared<vtkSmartPointer<vtkDataArray>>(contiguousArray(array));
  SourceArray result{{}, owner};
  for (int k = 0; k < array->GetNumberOfComponents(); ++k)
  {
    result.columns.push_back(columnOf(*owner, k));
  }
  return result;
}

int widthOfArray(vtkDataSetAttributes* arrays, const std::string& name, vtkIdType tuples)
{
  vtkDataArray* array = arrays->GetArray(name.c_str());
  return array != nullptr && array->GetNumberOfTuples() >= tuples ? array->GetNumberOfComponents()
                                                                  : 0;
}

Points joinPoints(const std::vector<Block>& blocks)
{
  if (isWhole(blocks, Location::Points) && blocks[0].data->IsA("vtkPointSet") != 0 &&
    blocks[0].points.size == blocks[0].data->GetNumberOfPoints())
  {
    return viewOf(vtkPointSet::SafeDownCast(blocks[0].data));
  }
  Buffer<Vec3> positions(
    blocks.empty() ? 0 : blocks.back().points.first + blocks.back().points.size);
  for (const Block& block : blocks)
  {
    copyPoints(block.data, block.points, positions.data() + block.points.first);
  }
  return Points(std::move(positions));
}

void joinArrays(const std::vector<Block>& blocks, Location where, vtkDataSetAttributes* joined)
{
  const bool whole = isWhole(blocks, where);
  std::set<std::string> names;
  for (const Block& block : blocks)
  {
    vtkDataSetAttributes* arrays = arraysOf(block.data, where);
    for (int i = 0; i < arrays->GetNumberOfArrays() && block.range(where).size > 0; ++i)
    {
      vtkAbstractArray* array = arrays->GetAbstractArray(i);
      if (!isUsable(array, sizeOf(block.data, where)) ||
        !(whole || (array->GetName() != nullptr && names.insert(array->GetName()).second)))
      {
        continue;
      }
      const int index =
        whole ? joined->AddArray(array) : joined->AddArray(join(blocks, where, array));
      const int role = arrays->IsArrayAnAttribute(i);
      if (role >= 0 && joined->GetAbstractAttribute(role) == nullptr)
      {
        joined->SetActiveAttribute(index, role);
      }
    }
  }
}

} // namespace dlf::filters
