#pragma once

// What must stay the same through the time steps that a Tracker is given.

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Reading/InputField.h"

#include <set>

namespace dlf
{

/// A source may write its next step into the same array.
inline Points copyOf(const Points& points)
{
  Buffer<Vec3> positions(points.size());
  forEach(points.size(), [&](Id p) { positions[p] = points[p]; });
  return Points(std::move(positions));
}

class StepChecks
{
public:
  /// Throws InputError if a step's numbers stand for other tensors than those of earlier steps. A
  /// step without lines gives no evidence for any reading, and should be left out.
  void checkReading(const InputField& field)
  {
    const ComponentLayout& layout = field.stored.layout;
    const std::string reading = "'" + layout.name + "' as " + nameOf(layout.type) + " (" +
      orderOf(layout) + "; " + field.frame + ")";
    if (!reading_.empty() && reading != reading_)
    {
      throw InputError("The values suggest reading " + reading + ", but earlier ones " + reading_ +
        ". Set Field, Components and ComponentFrame to say which is meant.");
    }
    reading_ = reading;
  }

  /// False for a warning that an earlier step had too, but for its numbers.
  bool isNews(std::string warning)
  {
    const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
    warning.erase(std::remove_if(warning.begin(), warning.end(), isDigit), warning.end());
    return told_.insert(warning).second;
  }

private:
  std::string reading_;
  std::set<std::string> told_;
};

} // namespace dlf
