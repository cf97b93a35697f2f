#include "vtkSimplifyTensorField.h"

#include "Core/Analysis/Analysis.h"
#include "Core/Robustness/SampleChanges.h"
#include "Filters/Guard.h"
#include "Filters/Input/FieldInput.h"
#include "Filters/Input/WriteBack.h"
#include "Filters/Output/Copies.h"
#include "Filters/Output/DerivedArrays.h"
#include "Filters/Output/NewArrays.h"

#include <vtkDemandDrivenPipeline.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include <numeric>

vtkStandardNewMacro(vtkSimplifyTensorField);

namespace
{

using dlf::Id;
using dlf::RobustField;
using namespace dlf::filters;

std::vector<TensorChange> ChangesOf(
  const FieldInput& input, const RobustField& robust, const dlf::Progress& progress)
{
  if (!robust.isSimplified())
  {
    return {};
  }
  // New values at the corners alone would bring removed points back, and add others.
  if (!input.tangent.surface.centers.corners.empty() &&
    input.field.samples.location == dlf::Location::Points)
  {
    throw dlf::InputError(
      "The simplified field has values of its own at the centres of the quads, for which the input "
      "has no points. Apply Principal Directions with CenterQuads first, and simplify its "
      "GlobalTensor; or turn CenterQuads off.");
  }
  const auto kind =
    input.type() == dlf::FieldType::Tensor ? dlf::SampleKind::Tensor : dlf::SampleKind::Direction;
  std::vector<TensorChange> changes;
  for (const auto& [sample, tensor, size] :
    dlf::changeSamples(input.tangent, input.field.samples, robust.simplified, kind, progress))
  {
    changes.push_back({sample, tensor, size});
  }
  return changes;
}

void WriteTable(const std::vector<dlf::Step>& rows, double meanAnisotropy, vtkTable* table)
{
  const Id size = dlf::count(rows);
  table->AddColumn(
    arrayOf<vtkDoubleArray>("Threshold", size, [&](Id i) { return rows[i].threshold; }));
  table->AddColumn(arrayOf<vtkIntArray>(
    "Points", size, [&](Id i) { return rows[i].wedges + rows[i].trisectors; }));
  table->AddColumn(arrayOf<vtkIntArray>("Wedges", size, [&](Id i) { return rows[i].wedges; }));
  table->AddColumn(
    arrayOf<vtkIntArray>("Trisectors", size, [&](Id i) { return rows[i].trisectors; }));
  table->GetFieldData()->AddArray(
    arrayOf<vtkDoubleArray>("MeanAnisotropy", 1, [&](Id /*i*/) { return meanAnisotropy; }));
}

/// Not every simplified field can be stored as the input was, so what was stored is read again.
dlf::Warnings CheckStored(vtkDataObject* output, const ReadOptions& options,
  const RobustField& robust, const dlf::Progress& progress)
{
  const auto total = [](const std::vector<dlf::DegeneratePoint>& points)
  {
    return std::accumulate(points.begin(), points.end(), 0,
      [](int sum, const dlf::DegeneratePoint& point) { return sum + std::abs(point.twiceIndex); });
  };
  dlf::Warnings toldAlready;
  const FieldInput stored = readField(output, options, progress, toldAlready);
  const int found = total(dlf::findDegeneratePoints(view(stored.tangent)));
  const int meant = total(robust.points());
  if (found == meant)
  {
    return {};
  }
  return {"The written field has " + std::to_string(found) + " degenerate points, not " +
    std::to_string(meant) + ", since " +
    (stored.field.samples.location == dlf::Location::Cells
        ? "values on cells cannot give each point the line it needs. Apply Cell Data to Point Data "
          "first, or "
        : !stored.tangent.surface.centers.corners.empty()
        ? "the smoothed centres of the quads cannot be stored. Take the GlobalTensor of Principal "
          "Directions instead, or "
        : "its values cannot hold the lines exactly, on a crease for one. Apply this filter again, "
          "or ") +
    "set RobustnessThreshold on Line Field Topology, which stores nothing."};
}

} // namespace

vtkSimplifyTensorField::vtkSimplifyTensorField()
{
  this->SetNumberOfOutputPorts(2);
}

vtkTable* vtkSimplifyTensorField::GetTable()
{
  return vtkTable::SafeDownCast(this->GetOutputDataObject(1));
}

int vtkSimplifyTensorField::FillOutputPortInformation(int port, vtkInformation* info)
{
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == 0 ? "vtkDataObject" : "vtkTable");
  return 1;
}

vtkTypeBool vtkSimplifyTensorField::ProcessRequest(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  if (request->Has(vtkDemandDrivenPipeline::REQUEST_DATA_OBJECT()) == 0)
  {
    return this->Superclass::ProcessRequest(request, inputs, outputs);
  }
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  vtkDataObject* output = vtkDataObject::GetData(outputs);
  if (input != nullptr &&
    (output == nullptr || output->GetDataObjectType() != input->GetDataObjectType()))
  {
    outputs->GetInformationObject(0)->Set(
      vtkDataObject::DATA_OBJECT(), vtk::TakeSmartPointer(input->NewInstance()));
  }
  return input != nullptr ? 1 : 0;
}

void vtkSimplifyTensorField::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  if (this->GetFieldType() == SCALAR || this->GetFieldType() == MATCHING)
  {
    throw dlf::InputError(
      "A Scalar or a Matching has no anisotropy to simplify by. Set FieldType "
      "to Tensor, Direction or Angle, or use MinimumRegionArea on Line Field Topology.");
  }
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  vtkDataObject* output = vtkDataObject::GetData(outputs, 0);
  const auto read = this->ReadField(input, progress.part(0, 0.3));
  const auto robust = this->ApplyThreshold(read, progress.part(0.3, 0.6));
  const char* const sizeName = "TensorChange";
  copyWithChanges(
    input, *read, ChangesOf(*read, *robust, progress.part(0.6, 0.7)), sizeName, output);
  if (robust->isSimplified() || read->field.isSmoothed)
  {
    updateCopies(input, *read, sizeName, output);
    updateDerivedArrays(read->field.stored.layout, sizeName, output);
    warn(this, CheckStored(output, this->GetReadOptions(), *robust, progress.part(0.7, 1)));
  }

  const double mean = this->GetMeanAnisotropy();
  const double unit = read->tangent.unit;
  const auto steps = dlf::remainingPoints(robust->rated->points, robust->rated->robustness);
  WriteTable(dlf::staircase(steps, this->GetThresholdIsAbsolute() ? 1 / unit : mean), unit * mean,
    vtkTable::GetData(outputs, 1));
}
