#pragma once

#include "Core/Base/Error.h"

#include <functional>
#include <utility>

namespace dlf
{

/// Reports how far a stage has come. Call it only outside parallel loops.
class Progress
{
public:
  /// Takes the fraction done, and returns false to abort.
  using Observer = std::function<bool(double)>;

  Progress() = default;
  explicit Progress(Observer observer)
    : observer_(std::move(observer))
  {
  }

  /// Throws Aborted if the observer asks for it.
  void report(double fraction) const
  {
    if (observer_ && !observer_(from_ + fraction * (to_ - from_)))
    {
      throw Aborted();
    }
  }

  /// The progress of a stage that takes up [from, to] of this one.
  Progress part(double from, double to) const
  {
    Progress result = *this;
    result.from_ = from_ + from * (to_ - from_);
    result.to_ = from_ + to * (to_ - from_);
    return result;
  }

private:
  Observer observer_;
  double from_ = 0;
  double to_ = 1;
};

} // namespace dlf
