#include "vtkRobustFieldAlgorithm.h"

#include "Core/Pipeline/Pipeline.h"

using dlf::filters::FieldInput;

// These pass over the superclass's Modified(), which would have the field read again.
void vtkRobustFieldAlgorithm::SetPositions(
  std::vector<double>& list, const std::vector<double>& coordinates)
{
  if (coordinates != list)
  {
    list = coordinates;
    this->vtkObject::Modified(); // NOLINT(bugprone-parent-virtual-call)
  }
}

void vtkRobustFieldAlgorithm::AddCoordinate(std::vector<double>& list, double coordinate)
{
  list.push_back(coordinate);
  this->vtkObject::Modified(); // NOLINT(bugprone-parent-virtual-call)
}

void vtkRobustFieldAlgorithm::SetKeepNear(const std::vector<double>& coordinates)
{
  this->SetPositions(this->KeepNear, coordinates);
}

void vtkRobustFieldAlgorithm::AddKeepNearCoordinate(double coordinate)
{
  this->AddCoordinate(this->KeepNear, coordinate);
}

void vtkRobustFieldAlgorithm::SetRemoveNear(const std::vector<double>& coordinates)
{
  this->SetPositions(this->RemoveNear, coordinates);
}

void vtkRobustFieldAlgorithm::AddRemoveNearCoordinate(double coordinate)
{
  this->AddCoordinate(this->RemoveNear, coordinate);
}

void vtkRobustFieldAlgorithm::UseDefaultsOfFirstLook()
{
  this->SetOption("RobustnessThreshold", 0.05);
  this->SetOption("CutSolids", 1);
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
