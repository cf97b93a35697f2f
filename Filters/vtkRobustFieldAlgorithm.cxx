#include "vtkRobustFieldAlgorithm.h"

#include "Core/Pipeline/Pipeline.h"

using dlf::filters::FieldInput;

dlf::Analysis& vtkRobustFieldAlgorithm::GetAnalysis(
  const std::shared_ptr<const FieldInput>& /*input*/)
{
  return this->GetPipeline().analysis();
}

dlf::Threshold vtkRobustFieldAlgorithm::GetCoreThreshold() const
{
  return this->GetStoredOptions().topology.threshold;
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
