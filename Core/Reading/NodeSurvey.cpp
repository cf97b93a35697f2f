#include "Core/Reading/NodeSurvey.h"

namespace dlf
{

bool readsCornersOnly(const NodeSurvey& survey, const ComponentLayout& layout, Warnings& warnings)
{
  if (survey.unplaced > 0)
  {
    warnings.push_back(std::to_string(survey.unplaced) +
      " Bezier cells, or Lagrange cells without HigherOrderDegrees, were read by their corners " +
      "alone. Apply Tessellate first to keep their detail.");
  }
  if (survey.cornersOnly == 0 || survey.complete == 0)
  {
    return survey.cornersOnly > 0;
  }
  // A single number may well be zero at a few nodes.
  if (layout.sources.size() < 2)
  {
    return false;
  }
  warnings.push_back("'" + layout.name + "' is zero or NaN at the midside nodes of " +
    std::to_string(survey.cornersOnly) + " cells, so all cells were read by their corners. To " +
    "use the midside nodes of the others, take those apart with Threshold or Extract Block.");
  return true;
}

} // namespace dlf
