#include "UsualSize.h"

#include "ColorMaps.h"
#include "Proxies.h"
#include "Styles.h"

#include <vtkDataArray.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkProcessModule.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkTable.h>

#include <algorithm>
#include <numeric>

namespace dlf::plugin
{
namespace
{

constexpr int sizeSteps = 2000;
constexpr double usualShare = 0.9;
/// Sizes below this share of the largest count as zero.
constexpr double noiseShare = 1e-6;

/// Entry i counts the values whose size is below (i + 1) / sizeSteps of the limit.
std::vector<double> countsBelow(const Colored& user, double limit)
{
  const Upstream shown(user.representation);
  const auto proxy = vtk::TakeSmartPointer(
    shown.source->GetSessionProxyManager()->NewProxy("filters", "ExtractHistogram"));
  auto* histogram = vtkSMSourceProxy::SafeDownCast(proxy);
  vtkSMPropertyHelper(histogram, "Input").Set(shown.source, shown.port);
  vtkSMPropertyHelper(histogram, "SelectInputArray")
    .SetInputArrayToProcess(user.association, user.array.c_str());
  // The bin at each end may take all that lies beyond it, and NaN, so it is left out.
  const double end = limit / sizeSteps * (sizeSteps + 1);
  vtkSMPropertyHelper(histogram, "BinCount").Set(2 * sizeSteps + 2);
  vtkSMPropertyHelper(histogram, "UseCustomBinRanges").Set(1);
  vtkSMPropertyHelper(histogram, "CustomBinRanges").Set(0, -end);
  vtkSMPropertyHelper(histogram, "CustomBinRanges").Set(1, end);
  histogram->UpdateVTKObjects();
  // Any other time would make the filter run again.
  vtkPVDataInformation* data = shown.information();
  data->GetHasTime() ? histogram->UpdatePipeline(data->GetTime()) : histogram->UpdatePipeline();

  std::vector<double> counts(sizeSteps);
  for (const auto& piece : fetchPieces(histogram))
  {
    auto* table = vtkTable::SafeDownCast(piece);
    auto* bins = vtkDataArray::SafeDownCast(table ? table->GetColumnByName("bin_values") : nullptr);
    for (int i = 0; bins && bins->GetNumberOfTuples() > 2L * sizeSteps && i < sizeSteps; ++i)
    {
      counts[i] += bins->GetTuple1(sizeSteps - i) + bins->GetTuple1(sizeSteps + 1 + i);
    }
  }
  std::partial_sum(counts.begin(), counts.end(), counts.begin());
  return counts;
}

} // namespace

double largestSize(vtkPVArrayInformation* array)
{
  double largest = 0;
  for (int k = 0; array && k < array->GetNumberOfComponents(); ++k)
  {
    const double* range = array->GetComponentFiniteRange(k);
    largest = range[0] <= range[1] ? std::max({largest, -range[0], range[1]}) : largest;
  }
  return largest;
}

double usualSize(const Colored& user)
{
  const double largest = largestSize(user.information);
  // There each rank runs this by itself, and would wait for those that have no values.
  if (largest == 0 || vtkProcessModule::GetProcessModule()->GetSymmetricMPIMode())
  {
    return largest;
  }
  double limit = 1.001 * largest;
  std::vector<double> counts = countsBelow(user, limit);
  double wanted = usualShare * counts.back();
  if (counts.front() >= wanted)
  {
    const double noise = countsBelow(user, noiseShare * largest).back();
    wanted = noise >= wanted ? noise + usualShare * (counts.back() - noise) : wanted;
  }
  const auto narrow = [&]
  {
    const auto steps = std::lower_bound(counts.begin(), counts.end(), wanted) - counts.begin() + 1;
    limit *= static_cast<double>(steps) / sizeSteps;
    return steps;
  };
  // Few steps give too few digits.
  while (narrow() < sizeSteps / 10 && limit > noiseShare * largest)
  {
    counts = countsBelow(user, limit);
  }
  const std::vector<double> rounded = numbersIn(textOf(limit, 2));
  return rounded.empty() || wanted == 0 ? largest : rounded.front();
}

} // namespace dlf::plugin
