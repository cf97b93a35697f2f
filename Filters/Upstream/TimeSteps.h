#pragma once

// The time steps of a filter's first input, for use while the filter executes.

#include <functional>
#include <optional>
#include <vector>

class vtkAlgorithm;

namespace dlf::filters
{

/// Rising, and each once. Empty if it has none.
std::vector<double> timeStepsOf(vtkAlgorithm* filter);

/// That of the data which the input holds now.
double currentTimeOf(vtkAlgorithm* filter);

/// The last step that has begun at a time, or the first. `times` is not empty.
std::size_t stepAt(const std::vector<double>& times, double time);

/// Takes the input to other times, and in the end back to the one that it was asked for: other
/// consumers may be waiting to use it.
///
/// VTK's own way is to execute the filter once for each step. That would start its progress again
/// each time, forget an abort, and leave the input at the last step.
class TimeCursor
{
public:
  explicit TimeCursor(vtkAlgorithm* filter);
  ~TimeCursor();
  TimeCursor(const TimeCursor&) = delete;
  TimeCursor& operator=(const TimeCursor&) = delete;

  enum class Arrival
  {
    AtStep,
    /// The input seems to hold another of its steps.
    Elsewhere,
    Failed
  };

  /// Under MPI, all ranks call it together, and any(x) tells whether x holds on one of them.
  Arrival moveToStep(
    const std::vector<double>& times, std::size_t step, const std::function<bool(bool)>& any);

private:
  /// False if the input failed.
  bool moveTo(double time);

  vtkAlgorithm* filter_;
  std::optional<double> requested_;
  double home_;
  bool hasMoved_ = false;
  /// False once asking for a time beside a step has not helped.
  bool triesBeside_ = true;
};

} // namespace dlf::filters
