#include "vtkDegeneratePoints.h"

#include "Filters/Input/FieldInput.h"
#include "Filters/Output/PointOutputs.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

vtkStandardNewMacro(vtkDegeneratePoints);

vtkDegeneratePoints::vtkDegeneratePoints()
{
  this->SetNumberOfOutputPorts(2);
}

void vtkDegeneratePoints::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "Periodic: " << this->Periodic[0] << " " << this->Periodic[1] << " "
     << this->Periodic[2] << "\n"
     << indent << "RayLength: " << this->RayLength << "\n";
}

void vtkDegeneratePoints::AdjustReadOptions(dlf::filters::ReadOptions& options) const
{
  options.periodic = {this->Periodic[0] != 0, this->Periodic[1] != 0, this->Periodic[2] != 0};
}

void vtkDegeneratePoints::ListLateProperties(std::vector<double>& values) const
{
  this->Superclass::ListLateProperties(values);
  values.push_back(this->RayLength);
}

std::shared_ptr<const dlf::filters::FieldInput> vtkDegeneratePoints::ReadTensors(
  vtkInformationVector** inputs, const dlf::Progress& progress)
{
  if (this->GetFieldType() == SCALAR)
  {
    throw dlf::InputError("A Scalar has no degenerate points. If it holds angles, set FieldType to "
                          "Angle. For its minima, saddles and maxima, use Line Field Topology.");
  }
  return this->ReadField(vtkDataObject::GetData(inputs[0]), progress);
}

dlf::PointOptions vtkDegeneratePoints::GetPointOptions() const
{
  return {this->GetCoreEigenline(), this->GetCoreThreshold()};
}

void vtkDegeneratePoints::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  using namespace dlf;
  const auto input = this->ReadTensors(inputs, progress.part(0, 0.6));
  const PointTable table =
    findPoints(this->GetAnalysis(input), this->GetPointOptions(), progress.part(0.6, 0.95));
  this->Warn(table.warnings);
  vtkPolyData* points = vtkPolyData::GetData(outputs, 0);
  filters::interpolateAtPoints(table, input->surface.pointData, points->GetPointData());
  filters::writePoints(table, points);
  filters::writeRays(table, this->RayLength, vtkPolyData::GetData(outputs, 1));
}
