#include "vtkRobustFieldAlgorithm.h"

#include "Filters/Guard.h"
#include "Filters/RobustField.h"

#include <optional>

namespace
{

using dlf::filters::FieldInput;
using dlf::filters::RatedField;
using dlf::filters::RobustField;

/// With this many rounding errors of anisotropy, a stored tensor keeps its line to a fraction of a
/// degree.
constexpr double StorableRoundingErrors = 256;

std::shared_ptr<const RatedField> Rate(
  const std::shared_ptr<const FieldInput>& input, const dlf::Progress& progress)
{
  auto rated = std::make_shared<RatedField>();
  rated->input = input;
  rated->points = dlf::findDegeneratePoints(view(input->tangent));
  progress.report(0.5);
  rated->robustness = dlf::computeRobustness(view(input->tangent), rated->points);
  progress.report(1);
  return rated;
}

std::shared_ptr<const RobustField> Simplify(
  const std::shared_ptr<const RatedField>& rated, double threshold, const dlf::Progress& progress)
{
  const dlf::TangentField& tangent = rated->input->tangent;
  const double rounding = StorableRoundingErrors * rated->input->field.samples.epsilon;
  dlf::SimplifyOptions options;
  options.threshold = threshold;
  // The largest component of all is below 2, and anisotropy near 1e-14 of it is read as none.
  options.leastAnisotropy = [&](dlf::Id vertex)
  { return std::max(rounding * std::abs(tangent.mean[vertex]), 1e-12); };
  return std::make_shared<const RobustField>(RobustField{
    rated, dlf::simplify(view(tangent), rated->points, rated->robustness, options, progress)});
}

} // namespace

struct vtkRobustFieldAlgorithm::Stages
{
  std::shared_ptr<const RatedField> Rated;
  std::optional<double> MeanAnisotropy;
  /// In the units of q.
  double Threshold = 0;
  std::shared_ptr<const RobustField> Result;
};

vtkRobustFieldAlgorithm::vtkRobustFieldAlgorithm()
  : Kept(std::make_unique<Stages>())
{
}

vtkRobustFieldAlgorithm::~vtkRobustFieldAlgorithm() = default;

void vtkRobustFieldAlgorithm::PrintSelf(ostream& os, vtkIndent indent)
{
  this->Superclass::PrintSelf(os, indent);
  os << indent << "RobustnessThreshold: " << this->RobustnessThreshold << "\n"
     << indent << "ThresholdIsAbsolute: " << this->ThresholdIsAbsolute << "\n";
}

std::shared_ptr<const RobustField> vtkRobustFieldAlgorithm::ApplyThreshold(
  const std::shared_ptr<const FieldInput>& input, const dlf::Progress& progress)
{
  if (input->type() == dlf::FieldType::Matching)
  {
    throw dlf::InputError("The input is a discrete line field, which has no tensors. Apply this "
                          "filter to the data that it was made from.");
  }
  if (std::isnan(this->RobustnessThreshold))
  {
    throw dlf::InputError("RobustnessThreshold is not a number. Set it to 0 or more.");
  }
  Stages& kept = *this->Kept;
  if (kept.Rated == nullptr || kept.Rated->input != input)
  {
    kept = {};
    kept.Rated = Rate(input, progress.part(0, 0.5));
  }
  const double threshold = this->ThresholdIsAbsolute || this->RobustnessThreshold == 0
    ? this->RobustnessThreshold / input->tangent.unit
    : this->RobustnessThreshold * this->GetMeanAnisotropy();
  if (kept.Result != nullptr && threshold == kept.Threshold)
  {
    return kept.Result;
  }

  if (kept.Result != nullptr && kept.Result->isSimplified())
  {
    kept.Result = nullptr;
  }
  const auto result = Simplify(kept.Rated, threshold, progress.part(0.5, 1));
  kept.Result = kept.Result == nullptr || result->isSimplified() ? result : kept.Result;
  kept.Threshold = threshold;
  if (const dlf::Id surplus = result->simplified.surplus; surplus > 0)
  {
    dlf::filters::warn(this,
      {std::to_string(surplus) +
        " degenerate points below RobustnessThreshold stay, with a Robustness of 0: the mesh is " +
        "too coarse to carry a field without them, at a small hole or a sharp bend. Lower the " +
        "threshold, or subdivide the mesh."});
  }
  return kept.Result;
}

double vtkRobustFieldAlgorithm::GetMeanAnisotropy()
{
  Stages& kept = *this->Kept;
  if (!kept.MeanAnisotropy)
  {
    kept.MeanAnisotropy = dlf::meanAnisotropy(view(kept.Rated->input->tangent));
  }
  return *kept.MeanAnisotropy;
}

void vtkRobustFieldAlgorithm::ReleaseStages()
{
  *this->Kept = {};
}
