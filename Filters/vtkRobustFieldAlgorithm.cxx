#include "vtkRobustFieldAlgorithm.h"

#include "Core/Pipeline/Pipeline.h"

using dlf::filters::FieldInput;

// The setters pass over the superclass's Modified(), which would have the field read again.
void vtkRobustFieldAlgorithm::SetKeepNear(const std::vector<double>& coordinates)
{
  if (coordinates != this->KeepNear)
  {
    this->KeepNear = coordinates;
    this->vtkObject::Modified(); // NOLINT(bugprone-parent-virtual-call)
  }
}

void vtkRobustFieldAlgorithm::AddKeepNearCoordinate(double coordinate)
{
  this->KeepNear.push_back(coordinate);
  this->vtkObject::Modified(); // NOLINT(bugprone-parent-virtual-call)
}

void vtkRobustFieldAlgorithm::SetRemoveNear(const std::vector<double>& coordinates)
{
  if (coordinates != this->RemoveNear)
  {
    this->RemoveNear = coordinates;
    this->vtkObject::Modified(); // NOLINT(bugprone-parent-virtual-call)
  }
}

void vtkRobustFieldAlgorithm::AddRemoveNearCoordinate(double coordinate)
{
  this->RemoveNear.push_back(coordinate);
  this->vtkObject::Modified(); // NOLINT(bugprone-parent-virtual-call)
}

void vtkRobustFieldAlgorithm::CompleteOptions(dlf::Options& options)
{
  this->Superclass::CompleteOptions(options);
  options.topology.threshold = this->GetCoreThreshold();
}

dlf::Analysis& vtkRobustFieldAlgorithm::GetAnalysis(
  const std::shared_ptr<const FieldInput>& /*input*/)
{
  return this->GetPipeline().analysis();
}

dlf::Threshold vtkRobustFieldAlgorithm::GetCoreThreshold() const
{
  dlf::Threshold threshold = this->GetStoredOptions().topology.threshold;
  threshold.keepNear = this->KeepNear;
  threshold.removeNear = this->RemoveNear;
  return threshold;
}

std::shared_ptr<const dlf::RobustField> vtkRobustFieldAlgorithm::ApplyThreshold(
  const std::shared_ptr<const FieldInput>& /*input*/, const dlf::Progress& progress)
{
  dlf::Warnings warnings;
  auto field = this->GetPipeline().robustField(this->GetCoreThreshold(), progress, warnings);
  this->Warn(warnings);
  return field;
}

double vtkRobustFieldAlgorithm::GetMeanAnisotropy()
{
  return this->GetPipeline().analysis().meanAnisotropy();
}
