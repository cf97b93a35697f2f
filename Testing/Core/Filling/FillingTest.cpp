#include "Core/Filling/Filling.h"
#include "Core/Curvature/FaceCurvature.h"
#include "Core/Field/Mask.h"
#include "Core/Field/Principal.h"
#include "Core/Field/Winding.h"
#include "Core/Mesh/Numbering.h"
#include "Testing/Support/Shapes.h"

#include <gtest/gtest.h>

namespace dlf::test
{
namespace
{

/// A smooth field, which is zero where x is above `from`.
Samples withGap(const Soup& soup, double from)
{
  const Samples smooth = smoothTensors(soup, 1, 0);
  Buffer<Tensor> tensors(smooth.size);
  for (Id p = 0; p < smooth.size; ++p)
  {
    tensors[p] = soup.points[p].x() > from ? Tensor{} : smooth[p];
  }
  return makeSamples(std::move(tensors));
}

TangentField filledField(const Soup& soup, const Samples& samples, FilledGaps& gaps)
{
  TangentField field;
  field.surface = buildSurface(soup);
  gaps = projectAndFill(field, samples);
  return field;
}

TEST(Filling, LeavesNoHoleOnAnySurface)
{
  for (const NamedShape& shape : everyTopology())
  {
    for (const double from : {0.3, -HUGE_VAL})
    {
      SCOPED_TRACE(shape.name + " from " + std::to_string(from));
      const Soup soup = rewound(roughened(shape.soup, 0.2, 1), 2);
      FilledGaps gaps;
      const TangentField field = filledField(soup, withGap(soup, from), gaps);
      EXPECT_TRUE(gaps.converged);
      EXPECT_FALSE(gaps.vertices.empty());
      EXPECT_EQ(gaps.closedGaps, shape.closed && from < 0 ? 1 : 0);
      ASSERT_EQ(field.surface.triangleCount(), soup.triangleCount());
      int twiceSum = 0;
      for (const DegeneratePoint& point : findDegeneratePoints(view(field)))
      {
        twiceSum += point.twiceIndex;
      }
      EXPECT_TRUE(!shape.closed || twiceSum == 2 * shape.eulerCharacteristic) << twiceSum;
    }
  }
}

TEST(Filling, DoesNotDependOnTheNumbering)
{
  for (const NamedShape& shape : everyTopology())
  {
    for (const double from : {0.3, -HUGE_VAL})
    {
      SCOPED_TRACE(shape.name + " from " + std::to_string(from));
      const auto linesOf = [&](const Soup& soup)
      {
        FilledGaps gaps;
        const TangentField field = filledField(soup, withGap(soup, from), gaps);
        std::sort(gaps.vertices.begin(), gaps.vertices.end(),
          [&](Id a, Id b) { return precedes(field.surface.points[a], field.surface.points[b]); });
        std::vector<Vec3> lines(gaps.vertices.size());
        std::transform(gaps.vertices.begin(), gaps.vertices.end(), lines.begin(),
          [&](Id v) { return principalAt(field, v).majorDirection(); });
        return lines;
      };
      const Soup soup = roughened(shape.soup, 0.2, 1);
      const std::vector<Vec3> first = linesOf(soup);
      const std::vector<Vec3> second = linesOf(rewound(shuffled(soup, 3), 4));
      ASSERT_EQ(first.size(), second.size());
      double worst = 0;
      for (std::size_t i = 0; i < first.size(); ++i)
      {
        worst = std::max(worst, first[i].cross(second[i]).norm());
      }
      EXPECT_LT(worst, 1e-4);
    }
  }
}

TEST(Filling, CoversTheFacesOfAMaskedBlock)
{
  const Soup block = pretzel(2, 3);
  Buffer<double> heights(block.points.size());
  for (Id p = 0; p < count(heights); ++p)
  {
    heights[p] = block.points[p].x();
  }
  const double middle = boundsOf(block.points).center().x();
  const Soup half = Mask(block, {heights.data()}, Location::Points, middle, "x").shownPart(block);
  TangentField field;
  field.surface = buildSurface(half);
  const FaceCurvature faces = estimateOnFaces(field.surface, 30, {});
  for (Id v = 0; v < field.surface.vertexCount(); ++v)
  {
    EXPECT_GE(field.surface.points[v].x(), middle);
    EXPECT_EQ(faces.field.forms[v].norm(), 0);
  }
  const FilledGaps gaps = projectAndFill(field, withGap(block, -HUGE_VAL));
  EXPECT_EQ(count(gaps.vertices), field.surface.vertexCount());
  EXPECT_EQ(gaps.closedGaps, 0);
}

} // namespace
} // namespace dlf::test
