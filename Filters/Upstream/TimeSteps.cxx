#include "Filters/Upstream/TimeSteps.h"

#include "Filters/Upstream/Requests.h"

#include <vtkAlgorithm.h>
#include <vtkAlgorithmOutput.h>
#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <cmath>

namespace dlf::filters
{
namespace
{

using Pipeline = vtkStreamingDemandDrivenPipeline;

std::optional<double> valueOf(vtkInformation* info, vtkInformationDoubleKey* key)
{
  return info->Has(key) != 0 ? std::optional(info->Get(key)) : std::nullopt;
}

std::vector<double> stepsIn(vtkInformation* input)
{
  const double* first = input->Get(Pipeline::TIME_STEPS());
  std::vector<double> times;
  std::copy_if(first, first + input->Length(Pipeline::TIME_STEPS()), std::back_inserter(times),
    [](double time) { return std::isfinite(time); });
  // A run that was restarted may list a time twice, but only one of the two can be asked for.
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return times;
}

std::optional<double> timeHeldBy(vtkAlgorithm* filter)
{
  vtkDataObject* data = filter->GetInputDataObject(0, 0);
  return data != nullptr ? valueOf(data->GetInformation(), vtkDataObject::DATA_TIME_STEP())
                         : std::nullopt;
}

/// True if the reader was asked for a time just short of one of its steps, and does not say that it
/// took that step. A file series then takes the one before, and stamps it with the time asked for.
bool fallsShortAtReader(vtkAlgorithm* filter)
{
  filter = filterAfterReader(filter);
  const std::vector<double> times = stepsIn(filter->GetInputInformation());
  const auto asked = valueOf(filter->GetInputInformation(), Pipeline::UPDATE_TIME_STEP());
  if (!asked || times.empty())
  {
    return false;
  }
  const std::size_t meant = stepAt(times, *asked);
  return meant > 0 && *asked < times[meant] && timeHeldBy(filter) != times[meant];
}

/// The time of the step that the input seems to hold, less that of `step`. It is 0 if the input
/// names no step, since any other stamp may be left from elsewhere.
double offsetFromStep(vtkAlgorithm* filter, const std::vector<double>& times, std::size_t step)
{
  if (step > 0 && fallsShortAtReader(filter))
  {
    return times[step - 1] - times[step];
  }
  const auto held = timeHeldBy(filter);
  if (!held)
  {
    return 0;
  }
  const double nearest = times[stepAt(times, *held)];
  return std::abs(*held - nearest) < 1e-4 * std::abs(nearest - times[step]) ? nearest - times[step]
                                                                            : 0;
}

} // namespace

std::vector<double> timeStepsOf(vtkAlgorithm* filter)
{
  return stepsIn(filter->GetInputInformation());
}

double currentTimeOf(vtkAlgorithm* filter)
{
  const auto held = timeHeldBy(filter);
  const auto requested = valueOf(filter->GetInputInformation(), Pipeline::UPDATE_TIME_STEP());
  const std::vector<double> times = timeStepsOf(filter);
  // A reader may have rounded the time to a step. Any other stamp may be left from elsewhere.
  if (held && std::binary_search(times.begin(), times.end(), *held))
  {
    return *held;
  }
  return requested.value_or(times.empty() ? 0 : times.front());
}

std::size_t stepAt(const std::vector<double>& times, double time)
{
  const std::size_t later = std::upper_bound(times.begin(), times.end(), time) - times.begin();
  // A time that was typed, or kept in single precision, may fall just short of its step.
  const bool isAlmostLater = later > 0 && later < times.size() &&
    times[later] - time < 1e-4 * (times[later] - times[later - 1]);
  return later == 0 || isAlmostLater ? later : later - 1;
}

TimeCursor::TimeCursor(vtkAlgorithm* filter)
  : filter_(filter)
  , requested_(valueOf(filter->GetInputInformation(), Pipeline::UPDATE_TIME_STEP()))
  , home_(requested_.value_or(currentTimeOf(filter)))
{
}

TimeCursor::~TimeCursor()
{
  if (hasMoved_)
  {
    moveTo(home_);
  }
  if (!requested_)
  {
    filter_->GetInputInformation()->Remove(Pipeline::UPDATE_TIME_STEP());
  }
}

TimeCursor::Arrival TimeCursor::moveToStep(
  const std::vector<double>& times, std::size_t step, const std::function<bool(bool)>& any)
{
  // A filter such as Temporal Shift Scale rounds the time on its way to the reader, which then
  // takes the step before or after. So the next tries lean the other way, and the last is exact
  // again.
  double offset = 0;
  for (const double lean : {0.0, 1e-9, 1e-6, 1e-3, 0.0})
  {
    if (any(!moveTo(times[step] - lean * offset)))
    {
      return Arrival::Failed;
    }
    const double found = offsetFromStep(filter_, times, step);
    if (!any(found != 0))
    {
      return Arrival::AtStep;
    }
    if (!triesBeside_)
    {
      break;
    }
    offset = offset != 0 ? offset : found;
  }
  triesBeside_ = false;
  return Arrival::Elsewhere;
}

bool TimeCursor::moveTo(double time)
{
  hasMoved_ = true;
  filter_->GetInputInformation()->Set(Pipeline::UPDATE_TIME_STEP(), time);
  return filter_->GetInputExecutive(0, 0)->Update(filter_->GetInputConnection(0, 0)->GetIndex()) !=
    0;
}

} // namespace dlf::filters
