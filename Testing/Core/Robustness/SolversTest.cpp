#include "Core/Analysis/Warnings.h"
#include "Core/Field/Diffusion.h"
#include "Core/Field/HeatStep.h"
#include "Core/Robustness/Laplace.h"
#include "Testing/Support/Shapes.h"
#include "Testing/Support/Threads.h"

#include <gmock/gmock.h>

namespace dlf::test
{
namespace
{

/// A chain of nodes whose ends are tied to zero, or to nothing.
SignedLaplacian chain(Id size, bool tied)
{
  SignedLaplacian matrix;
  for (Id i = 0; i < size; ++i)
  {
    for (const Id other : {i - 1, i + 1})
    {
      if (other >= 0 && other < size)
      {
        matrix.entries.push_back({other, 1});
      }
    }
    matrix.diagonal.push_back(tied ? 2 : count(matrix.entries) - matrix.offsets.back());
    matrix.offsets.push_back(count(matrix.entries));
  }
  return matrix;
}

TEST(Laplace, HangsAChainAsAParabolaAndSaysWhenItIsCutShort)
{
  constexpr Id size = 200;
  const std::vector<double> load(size, 1);
  const LaplaceSolution solution = trySolve(chain(size, true), load);
  EXPECT_TRUE(solution.converged);
  for (Id i = 0; i < size; ++i)
  {
    EXPECT_NEAR(solution.values[i], 0.5 * (i + 1) * (size - i), 1);
  }
  EXPECT_FALSE(trySolve(chain(size, true), load, 1).converged);
}

TEST(Laplace, NeedsFewIterationsForALargeGridOrAStrip)
{
  for (const auto& [columns, rows] : {std::pair(400, 400), {20'000, 2}})
  {
    SignedLaplacian matrix;
    std::vector<double> mode;
    for (Id i = 0; i < columns * rows; ++i)
    {
      const Id x = i % columns;
      const Id y = i / columns;
      for (const auto& [dx, dy] : {std::pair(1, 0), {0, 1}, {-1, 0}, {0, -1}})
      {
        if (x + dx >= 0 && x + dx < columns && y + dy >= 0 && y + dy < rows)
        {
          matrix.entries.push_back({i + dx + dy * columns, 1});
        }
      }
      matrix.diagonal.push_back(4);
      matrix.offsets.push_back(count(matrix.entries));
      mode.push_back(
        100 * std::sin(pi * (x + 1) / (columns + 1)) * std::sin(pi * (y + 1) / (rows + 1)));
    }
    const double eigenvalue = 4 - 2 * std::cos(pi / (columns + 1)) - 2 * std::cos(pi / (rows + 1));
    std::vector<double> load = mode;
    std::for_each(load.begin(), load.end(), [&](double& value) { value *= eigenvalue; });
    const LaplaceSolution solution = trySolve(matrix, load, 10);
    EXPECT_TRUE(solution.converged);
    for (Id i = 0; i < count(mode); ++i)
    {
      ASSERT_NEAR(solution.values[i], mode[i], 0.1);
    }
  }
}

TEST(Laplace, RefusesALoadThatNothingHolds)
{
  EXPECT_THROW(solve(chain(200, false), std::vector<double>(200, 1)), ConvergenceError);
}

TEST(Diffusion, SaysWhenItIsCutShort)
{
  const Surface surface = buildSurface(squareGrid(41));
  const Frames frames = buildFrames(surface);
  const auto wave = [&](Id v) { return std::cos(pi * surface.points[v].x()); };
  Buffer<Vec3> forms(surface.vertexCount());
  for (Id v = 0; v < count(forms); ++v)
  {
    forms[v] = wave(v) * Vec3(1, 2, 3);
  }
  Buffer<Vec3> early = forms;
  EXPECT_FALSE(tryDiffuseForms(surface, frames, 0.5, early, {}, 2));

  // Each of three implicit steps divides a wave of number k by 1 + k² r² / 12.
  EXPECT_TRUE(tryDiffuseForms(surface, frames, 0.5, forms));
  const double damping = std::pow(1 + pi * pi * 0.25 / 12, -3);
  for (Id v = 0; v < count(forms); ++v)
  {
    EXPECT_LT((forms[v] - damping * wave(v) * Vec3(1, 2, 3)).norm(), 0.02);
  }
}

TEST(Diffusion, NeedsFewStepsForAnyRadiusAndGivesTheSameBitsOnAnyThreads)
{
  // The hoop direction of a cylinder is parallel, while the frames turn and change sides.
  const Soup tube = moved(irregularGrid(120, 1),
    [](const Vec3& p) -> Vec3 {
      return {std::sin(3 * p.x()), p.y(), std::cos(3 * p.x())};
    });
  const Surface surface = buildSurface(tube);
  const Frames frames = buildFrames(surface);
  const auto wave = [&](Id v) { return std::cos(pi * surface.points[v].y()); };
  const auto axial = [&](Id v) { return std::pow(frames.at(v).project(Vec3::UnitY()), 2); };
  for (const double radius : {0.05, 0.5, 2.0})
  {
    std::array<Buffer<Complex>, 2> q;
    for (const int run : {0, 1})
    {
      const Threads threads(1 + 2 * run);
      Buffer<double> mean;
      for (Id v = 0; v < surface.vertexCount(); ++v)
      {
        mean.push_back(1e9);
        q[run].push_back(wave(v) * axial(v));
      }
      EXPECT_TRUE(tryDiffuseTensors(surface, frames, radius, mean, q[run], {}, 25));
      EXPECT_NEAR(*std::max_element(mean.begin(), mean.end()), 1e9, 1);
    }
    EXPECT_TRUE(q[0] == q[1]);
    const double damping = std::pow(1 + pi * pi * radius * radius / 12, -3);
    for (Id v = 0; v < surface.vertexCount(); ++v)
    {
      ASSERT_LT(std::abs(q[0][v] - damping * wave(v) * axial(v)), 0.04) << radius;
    }
  }
}

TEST(Warnings, TellOfPatchesThatDidNotConverge)
{
  Warnings warnings;
  Simplified simplified;
  warnOfShortfalls(simplified, warnings);
  simplified.unconvergedPatches = 2;
  warnOfShortfalls(simplified, warnings);
  EXPECT_THAT(warnings, testing::ElementsAre(testing::HasSubstr("did not converge in 2")));
}

TEST(HeatStep, TheToleranceOfLargeMeshesHoldsInAnyOrderOfTheRows)
{
  const Surface surface = buildSurface(roughened(sphere(30), 0.2, 1));
  const Frames frames = buildFrames(surface);
  Random random(1);
  Buffer<Vec3> noise(surface.vertexCount());
  std::generate(noise.begin(), noise.end(),
    [&] {
      return Vec3{random.gaussian(), random.gaussian(), random.gaussian()};
    });
  constexpr double radius = 0.3;
  Buffer<Vec3> fine = noise;
  diffuseForms(surface, frames, radius, fine);

  const std::vector<Id> rows = permutation(count(noise), random);
  HeatStep heat({surface, frames, {rows.begin(), rows.end()}, radius * radius / 12, HeatOf::Forms});
  Buffer<Vec3> rough(noise.size());
  forEach(count(noise), [&](Id v) { rough[rows[v]] = noise[v]; });
  for (int step = 0; step < 3; ++step)
  {
    ASSERT_TRUE(heat.advance(rough, 100, {}, HeatStep::roughTolerance));
  }
  EXPECT_LT(
    reduce(count(fine), 0.0, [&](Id v) { return (rough[rows[v]] - fine[v]).squaredNorm(); }),
    1e-6 * reduce(count(fine), 0.0, [&](Id v) { return fine[v].squaredNorm(); }));
}

} // namespace
} // namespace dlf::test
