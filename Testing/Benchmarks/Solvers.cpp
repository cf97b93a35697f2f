// Core's two linear solvers beside Eigen's, on the same systems and to the same accuracy or less.

#include "Core/Base/Parallel.h"
#include "Core/Base/Random.h"
#include "Core/Field/HeatStep.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Mesh/Shapes.h"
#include "Core/Repair/Repair.h"
#include "Core/Robustness/Laplace.h"

#include <Eigen/Sparse>
#include <benchmark/benchmark.h>

namespace dlf::test
{
namespace
{

using Sparse = Eigen::SparseMatrix<double>;
using Triplets = std::vector<Eigen::Triplet<double>>;
using ConjugateGradient = Eigen::ConjugateGradient<Sparse, Eigen::Lower | Eigen::Upper>;

Sparse sparseOf(Id size, const Triplets& entries)
{
  Sparse matrix(size, size);
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

/// The angles of a patch of 400 × 400 vertices with a fixed rim, with a few points to cancel.
struct AngleSystem
{
  SignedLaplacian matrix;
  std::vector<double> right;
  Sparse sparse;

  AngleSystem()
  {
    constexpr Id side = 400;
    Triplets entries;
    Random random(1);
    for (Id i = 0; i < side * side; ++i)
    {
      for (const auto& [dx, dy] : {std::pair(1, 0), {1, 1}, {0, 1}, {-1, 0}, {-1, -1}, {0, -1}})
      {
        if (const Id x = i % side + dx, y = i / side + dy; x >= 0 && x < side && y >= 0 && y < side)
        {
          matrix.entries.push_back({y * side + x, 1});
          entries.emplace_back(i, y * side + x, -1);
        }
      }
      matrix.diagonal.push_back(6);
      entries.emplace_back(i, i, 6);
      matrix.offsets.push_back(count(matrix.entries));
      right.push_back(random.below(100) == 0 ? 2 * pi * random.gaussian() : 0);
    }
    sparse = sparseOf(side * side, entries);
  }

  Eigen::VectorXd rightVector() const { return Eigen::VectorXd::Map(right.data(), count(right)); }
};

void anglesByCore(benchmark::State& state)
{
  const AngleSystem system;
  for ([[maybe_unused]] auto run : state)
  {
    benchmark::DoNotOptimize(solve(system.matrix, system.right));
  }
}

void anglesByEigenConjugateGradient(benchmark::State& state)
{
  const AngleSystem system;
  const Eigen::VectorXd right = system.rightVector();
  const std::vector<double> ours = solve(system.matrix, system.right);
  const double residual =
    (system.sparse * Eigen::VectorXd::Map(ours.data(), count(ours)) - right).norm();
  for ([[maybe_unused]] auto run : state)
  {
    ConjugateGradient solver(system.sparse);
    benchmark::DoNotOptimize(solver.setTolerance(residual / right.norm()).solve(right).eval());
  }
}

void anglesByEigenCholesky(benchmark::State& state)
{
  const AngleSystem system;
  for ([[maybe_unused]] auto run : state)
  {
    const Eigen::SimplicialLDLT<Sparse> solver(system.sparse);
    benchmark::DoNotOptimize(solver.solve(system.rightVector()).eval());
  }
}

/// One of the three steps that smooth an ellipsoid of 200,000 triangles over 2% of its diagonal.
struct HeatSystem
{
  Surface surface = buildSurface(ellipsoid({1, 0.8, 0.6}, 100));
  HeatMatrix step{surface, buildFrames(surface), placesAlongCurve(surface.points),
    0.057 * 0.057 / 12, HeatOf::Forms};
  Buffer<Vec3> forms = Buffer<Vec3>(surface.vertexCount());

  HeatSystem()
  {
    Random random(1);
    for (Vec3& form : forms)
    {
      form = {random.gaussian(), random.gaussian(), random.gaussian()};
    }
  }

  Sparse sparse() const
  {
    Triplets entries;
    for (Id row = 0; row < 3 * count(forms); ++row)
    {
      const Id v = row / 3;
      entries.emplace_back(row, row, step.diagonal[v][row % 3 == 0 ? 0 : 1]);
      for (Id k = 3 * step.rounded.offsets[v]; k < 3 * step.rounded.offsets[v + 1]; ++k)
      {
        const FormLink& link = step.rounded.links[k / 3];
        if (const double entry = -link.pull<double>(Vec3::Unit(k % 3))[row % 3]; entry != 0)
        {
          entries.emplace_back(row, 3 * link.node + k % 3, entry);
        }
      }
    }
    return sparseOf(3 * count(forms), entries);
  }
};

void heatByCore(benchmark::State& state)
{
  const HeatSystem system;
  for ([[maybe_unused]] auto run : state)
  {
    Buffer<Vec3> forms = system.forms;
    benchmark::DoNotOptimize(HeatStep(system.step).advance(forms, 5000, {}));
  }
}

void heatByEigenConjugateGradient(benchmark::State& state)
{
  const HeatSystem system;
  const Sparse matrix = system.sparse();
  const Eigen::VectorXd start = Eigen::VectorXd::Map(system.forms[0].data(), matrix.rows());
  const Eigen::VectorXd right = Eigen::VectorXd::NullaryExpr(
    matrix.rows(), [&](Eigen::Index i) { return system.step.rounded.masses[i / 3] * start[i]; });
  for ([[maybe_unused]] auto run : state)
  {
    ConjugateGradient solver(matrix);
    benchmark::DoNotOptimize(solver.setTolerance(1e-6).solveWithGuess(right, start).eval());
  }
}

[[maybe_unused]] const bool added = []
{
  for (const auto& [name, function] : {std::pair("solvers/angles/Core", &anglesByCore),
         {"solvers/angles/Eigen ConjugateGradient", &anglesByEigenConjugateGradient},
         {"solvers/angles/Eigen SimplicialLDLT", &anglesByEigenCholesky},
         {"solvers/heat/Core", &heatByCore},
         {"solvers/heat/Eigen ConjugateGradient", &heatByEigenConjugateGradient}})
  {
    benchmark::RegisterBenchmark(name, function)->Unit(benchmark::kMillisecond)->UseRealTime();
  }
  return true;
}();

} // namespace
} // namespace dlf::test
