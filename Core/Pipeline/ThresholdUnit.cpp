#include "Core/Pipeline/ThresholdUnit.h"

#include "Core/Analysis/RobustField.h"
#include "Core/Pipeline/SurfaceField.h"

namespace dlf
{

std::optional<double> thresholdUnit(const SurfaceField& read, const Threshold& threshold)
{
  const bool hasTensors = read.type() != FieldType::Scalar && read.type() != FieldType::Matching;
  if (!hasTensors || (threshold.value == 0 && !threshold.isAbsolute))
  {
    return {};
  }
  return read.tangent.unit * meanAnisotropy(view(read.tangent));
}

} // namespace dlf
