#pragma once

#include "Core/Robustness/Simplify.h"

#include <gtest/gtest.h>

namespace dlf::test
{

/// A rated field, to be simplified at some thresholds.
struct Trial
{
  TangentField field;
  std::vector<DegeneratePoint> points;
  Robustness robustness;

  Trial(const Soup& soup, const Samples& samples)
    : field(projectField(soup, samples))
    , points(findDegeneratePoints(view(field)))
    , robustness(computeRobustness(view(field), points))
  {
  }

  /// Simplifies, and checks what holds for every result.
  Simplified at(double threshold) const
  {
    SimplifyOptions options;
    options.threshold = threshold / field.unit;
    Simplified result = simplify(view(field), points, robustness, options);
    if (result.q.empty())
    {
      ADD_FAILURE() << "Nothing is below " << threshold;
      return result;
    }
    const auto recount = findDegeneratePoints({field.surface, field.frames, result.q});
    EXPECT_TRUE(
      std::equal(recount.begin(), recount.end(), result.points.begin(), result.points.end(),
        [](const DegeneratePoint& a, const DegeneratePoint& b) {
          return a.triangle == b.triangle && a.twiceIndex == b.twiceIndex && a.weights == b.weights;
        }));
    for (Id v = 0; v < count(field.q); ++v)
    {
      EXPECT_EQ(result.q[v] != field.q[v],
        std::binary_search(result.changed.begin(), result.changed.end(), v));
      EXPECT_NEAR(std::abs(result.q[v] / field.q[v]), 1, 1e-12);
    }
    return result;
  }

  std::pair<Id, Id> predicted(double threshold) const
  {
    std::pair<Id, Id> counts;
    for (const Step& step : remainingPoints(points, robustness))
    {
      counts =
        step.threshold * field.unit < threshold ? std::pair(step.wedges, step.trisectors) : counts;
    }
    return counts;
  }

  Vec3 centreOfCell(const DegeneratePoint& point) const
  {
    return centreOf(field.surface, point.triangle);
  }

  Complex placeOf(const DegeneratePoint& point) const
  {
    Vec3 position = Vec3::Zero();
    for (int k = 0; k < 3; ++k)
    {
      position += point.weights[k] * field.surface.positionAt(3 * point.triangle + k);
    }
    return {position.x(), position.y()};
  }
};

inline std::pair<Id, Id> countsOf(const Simplified& result)
{
  std::pair<Id, Id> counts;
  for (const DegeneratePoint& point : result.points)
  {
    (point.twiceIndex > 0 ? counts.first : counts.second) += std::abs(point.twiceIndex);
  }
  return counts;
}

} // namespace dlf::test
