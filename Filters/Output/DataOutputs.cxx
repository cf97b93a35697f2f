#include "Filters/Output/DataOutputs.h"

#include "Core/Pipeline/Pipeline.h"
#include "Filters/Arrays/NewArrays.h"
#include "Filters/Arrays/Transfer.h"
#include "Filters/Output/Namesakes.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkInformation.h>
#include <vtkInformationDoubleVectorKey.h>
#include <vtkInformationVector.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkStringArray.h>
#include <vtkTable.h>
#include <vtkTypeInt32Array.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnsignedShortArray.h>

namespace dlf::filters
{
namespace
{

void moveInto(vtkDataArray* array, OutputValues values, int components)
{
  array->SetNumberOfComponents(components);
  if (values.rows > 0)
  {
    adopt(array, values.block.release(), vtkIdType{values.rows} * values.width);
  }
}

template <class Array>
vtkSmartPointer<vtkDataArray> newArray()
{
  return vtkSmartPointer<Array>::New();
}

vtkSmartPointer<vtkDataArray> dataArrayOf(OutputValues values)
{
  // CreateDataArray would give subclasses, and scripts may ask for a class by its name.
  constexpr std::array makers{newArray<vtkDoubleArray>, newArray<vtkFloatArray>,
    newArray<vtkIntArray>, newArray<vtkUnsignedShortArray>, newArray<vtkUnsignedCharArray>};
  auto array = makers.at(static_cast<std::size_t>(values.type))();
  const int width = values.width;
  moveInto(array, std::move(values), width);
  return array;
}

/// For vectors that are all NaN, such as partners that no point has, VTK notes a range of NaN. A
/// server then warns each time that it sends them. This notes VTK's empty range first.
void noteRangeIfBlank(vtkDataArray* array)
{
  auto* const vectors = vtkDoubleArray::SafeDownCast(array);
  if (vectors == nullptr || array->GetNumberOfComponents() == 1 || array->GetNumberOfTuples() == 0)
  {
    return;
  }
  const double* const values = vectors->GetPointer(0);
  if (std::all_of(
        values, values + array->GetNumberOfValues(), [](double x) { return std::isnan(x); }))
  {
    for (auto* key : {vtkDataArray::L2_NORM_RANGE(), vtkDataArray::L2_NORM_FINITE_RANGE()})
    {
      constexpr std::array empty{VTK_DOUBLE_MAX, VTK_DOUBLE_MIN};
      array->GetInformation()->Set(key, empty.data(), 2);
    }
  }
}

OutputValues multiplesOf(Id step, Id size)
{
  return tabulate(size, [=](Id i) { return i * step; });
}

vtkSmartPointer<vtkCellArray> cellsOf(OutputValues offsets, OutputValues corners)
{
  const vtkNew<vtkTypeInt32Array> starts;
  const vtkNew<vtkTypeInt32Array> points;
  moveInto(starts, std::move(offsets), 1);
  moveInto(points, std::move(corners), 1);
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(starts.Get(), points.Get());
  return cells;
}

} // namespace

void DataPort::set(Geometry part, OutputValues values)
{
  auto* data = vtkPolyData::SafeDownCast(output_);
  const Id rows = values.rows;
  const auto* ids = static_cast<const Id*>(values.block.get());
  switch (part)
  {
    case Geometry::Vertices:
      data->SetVerts(cellsOf(multiplesOf(1, rows + 1), multiplesOf(1, rows)));
      [[fallthrough]];
    case Geometry::Positions:
    {
      // Doubles: the slots of a small edge are too close for floats.
      const auto positions = dataArrayOf(std::move(values));
      positions->SetName("Points");
      vtkNew<vtkPoints> points;
      points->SetData(positions);
      return data->SetPoints(points);
    }
    case Geometry::Offsets:
    {
      OutputValues inTurn = multiplesOf(1, ids[rows - 1]);
      return data->SetLines(cellsOf(std::move(values), std::move(inTurn)));
    }
    case Geometry::Triangles:
      return data->SetPolys(cellsOf(multiplesOf(3, rows + 1), std::move(values)));
    case Geometry::Pairs:
      return data->SetLines(cellsOf(multiplesOf(2, rows + 1), std::move(values)));
    case Geometry::PolygonOffsets:
      polygonOffsets_ = std::move(values);
      return;
    case Geometry::PolygonCorners:
      return data->SetPolys(cellsOf(std::move(polygonOffsets_.value()), std::move(values)));
    case Geometry::InputCells:
      return transferArrays(input_.cellData, {rows, ids}, data->GetCellData());
    case Geometry::Normals:
    {
      const auto normals = dataArrayOf(std::move(values));
      normals->SetName("Normals");
      data->GetPointData()->SetActiveAttribute(
        addBesideNamesake(normals, data->GetPointData()), vtkDataSetAttributes::NORMALS);
      return;
    }
    case Geometry::Areas:
      return;
  }
}

void DataPort::add(ArrayPlace place, const std::string& name, OutputValues values, ArrayRole role)
{
  const auto array = dataArrayOf(std::move(values));
  constexpr std::array components{"XX", "YY", "ZZ", "XY", "YZ", "XZ"};
  for (int k = 0; k < 6 && array->GetNumberOfComponents() == 6; ++k)
  {
    array->SetComponentName(k, components[k]);
  }
  put(place, name, array, role);
  noteRangeIfBlank(array);
}

void DataPort::addTexts(
  ArrayPlace place, const std::string& name, Id size, const std::function<const char*(Id)>& text)
{
  vtkNew<vtkStringArray> array;
  allocate(array, size);
  vtkStdString* const strings = array->GetPointer(0);
  forEach(size, [&](Id i) { strings[i].assign(text(i)); });
  put(place, name, array, ArrayRole::None);
}

void DataPort::put(
  ArrayPlace place, const std::string& name, vtkAbstractArray* array, ArrayRole role)
{
  array->SetName(name.c_str());
  if (place == ArrayPlace::FieldData)
  {
    // The output may share its field data with the input.
    vtkNew<vtkFieldData> data;
    if (output_->GetFieldData() != nullptr)
    {
      data->ShallowCopy(output_->GetFieldData());
    }
    data->AddArray(array);
    output_->SetFieldData(data);
    return;
  }
  vtkDataSetAttributes* arrays =
    output_->GetAttributes(output_->IsA("vtkTable") != 0 ? vtkDataObject::ROW
        : place == ArrayPlace::Points                    ? vtkDataObject::POINT
                                                         : vtkDataObject::CELL);
  // SetScalars and its like would remove the array that had the role.
  const int index = addBesideNamesake(array, arrays);
  if (role != ArrayRole::None)
  {
    arrays->SetActiveAttribute(index,
      role == ArrayRole::Scalars     ? vtkDataSetAttributes::SCALARS
        : role == ArrayRole::Vectors ? vtkDataSetAttributes::VECTORS
                                     : vtkDataSetAttributes::TENSORS);
  }
}

void DataPort::carry(const Origins& points)
{
  transferArrays(input_.pointData, points, output_->GetAttributes(vtkDataObject::POINT));
}

std::optional<Port::InputPoints> DataPort::passInput()
{
  auto* polygons = vtkPolyData::SafeDownCast(passed_);
  if (polygons == nullptr)
  {
    return {};
  }
  output_->ShallowCopy(polygons);
  return InputPoints{static_cast<Id>(polygons->GetNumberOfPoints()),
    [&range = input_.blocks[0].points](Id point)
    { return static_cast<Id>(range.original(point)); }};
}

Port& DataOutputs::port(int number, const char* /*name*/, bool isWanted)
{
  const vtkNew<vtkPolyData> discarded;
  return ports_.emplace_back(
    isWanted ? vtkDataObject::GetData(outputs_, number) : discarded.Get(), input_, passed_);
}

double DataOutputs::carriedBytes(Location where) const
{
  return bytesPerTuple(input_.arrays(where));
}

void recordReading(const InputField& field, vtkInformationVector* outputs)
{
  const InputSurface none;
  for (int number = 0; number < outputs->GetNumberOfInformationObjects(); ++number)
  {
    DataPort port(vtkDataObject::GetData(outputs, number), none);
    writeReading(field, {port, ArrayPlace::FieldData});
  }
}

} // namespace dlf::filters
