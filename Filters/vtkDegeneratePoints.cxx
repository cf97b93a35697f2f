#include "vtkDegeneratePoints.h"

#include "Core/Pipeline/Pipeline.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkDegeneratePoints);

vtkDegeneratePoints::vtkDegeneratePoints()
{
  this->SetNumberOfOutputPorts(2);
}

void vtkDegeneratePoints::CompleteOptions(dlf::Options& options)
{
  this->Superclass::CompleteOptions(options);
  options.periodic = {this->Periodic[0] != 0, this->Periodic[1] != 0, this->Periodic[2] != 0};
}

std::shared_ptr<const dlf::filters::FieldInput> vtkDegeneratePoints::ReadTensors(
  vtkInformationVector** inputs, const dlf::Progress& progress)
{
  dlf::requireFieldFor(dlf::Task::Points, this->GetStoredOptions().field.type);
  return this->ReadField(vtkDataObject::GetData(inputs[0]), progress);
}

dlf::PointOptions vtkDegeneratePoints::GetPointOptions() const
{
  return this->GetStoredOptions().ofOneFamily();
}

void vtkDegeneratePoints::Execute(
  vtkInformationVector** inputs, vtkInformationVector* outputs, const dlf::Progress& progress)
{
  this->RunTask(dlf::Task::Points, inputs, outputs, progress);
}
