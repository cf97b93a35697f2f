#include "Core/Robustness/Laplace.h"

#include "Core/Base/Error.h"
#include "Core/Robustness/SignedLink.h"

#include <Eigen/Core>

#include <optional>

namespace dlf
{
namespace
{

/// For the energy of the error.
constexpr double roughTolerance = 1e-2;
/// Up to this mean square of the rows' widths, elimination is faster than the multigrid.
constexpr double mostSquaredWidth = 3000;

/// Cholesky's method, on each row from its first entry to the diagonal. Nodes that are sorted by
/// position make those stretches short in a small or a narrow patch. None if they are too long.
std::optional<std::vector<double>> eliminate(
  const LinkedMatrix<SignedLink>& matrix, const Buffer<double>& right)
{
  const Id size = matrix.size();
  if (size > blockSize)
  {
    return std::nullopt;
  }
  std::vector<Id> firsts(size);
  // Entry (i, j) of the factor is at bases[i] + j.
  std::vector<Id> bases(size);
  Id entries = 0;
  double work = 0;
  for (Id i = 0; i < size; ++i)
  {
    firsts[i] = i;
    for (Id k = matrix.offsets[i]; k < matrix.offsets[i + 1]; ++k)
    {
      firsts[i] = std::min(firsts[i], matrix.links[k].node);
    }
    bases[i] = entries - firsts[i];
    entries += i - firsts[i] + 1;
    work += 1.0 * (i - firsts[i]) * (i - firsts[i]);
  }
  if (work > mostSquaredWidth * size)
  {
    return std::nullopt;
  }

  // The diagonal holds inverses.
  Eigen::VectorXd factor = Eigen::VectorXd::Zero(entries);
  std::vector<double> solution(right.begin(), right.end());
  Eigen::Map<Eigen::VectorXd> x(solution.data(), size);
  const auto row = [&](Id i, Id from, Id to) { return factor.segment(bases[i] + from, to - from); };
  for (Id i = 0; i < size; ++i)
  {
    for (Id k = matrix.offsets[i]; k < matrix.offsets[i + 1]; ++k)
    {
      if (const SignedLink link = matrix.links[k]; link.node < i)
      {
        factor[bases[i] + link.node] -= link.weight;
      }
    }
    for (Id j = firsts[i]; j < i; ++j)
    {
      const Id from = std::max(firsts[i], firsts[j]);
      double& entry = factor[bases[i] + j];
      entry = (entry - row(i, from, j).dot(row(j, from, j))) * factor[bases[j] + j];
    }
    const auto own = row(i, firsts[i], i);
    const double pivot = matrix.diagonal[i] - own.squaredNorm();
    // The last node of a closed surface is tied to nothing.
    factor[bases[i] + i] = pivot > 1e-8 ? 1 / std::sqrt(pivot) : 0;
    x[i] = (x[i] - own.dot(x.segment(firsts[i], own.size()))) * factor[bases[i] + i];
  }
  for (Id i = size - 1; i >= 0; --i)
  {
    const double value = x[i] *= factor[bases[i] + i];
    x.segment(firsts[i], i - firsts[i]) -= value * row(i, firsts[i], i);
  }
  return solution;
}

LaplaceSolution iterate(
  LinkedMatrix<SignedLink> matrix, Buffer<double> right, int mostIterations, double tolerance)
{
  const Id size = matrix.size();
  MultigridOptions options;
  options.revisits = size > blockSize;
  Multigrid<SignedLink> multigrid(std::move(matrix), options);
  Buffer<double>& residual = multigrid.right() = std::move(right);
  std::vector<double> solution = vectorOf<double>(size);
  Buffer<double> direction = filled(size, 0.0);
  double before = 1;
  for (int iteration = 0;; ++iteration)
  {
    Buffer<double>& guess = multigrid.cycle();
    const double energy = reduce(size, 0.0, [&](Id i) { return residual[i] * guess[i]; });
    if (!(energy > tolerance) || iteration == mostIterations)
    {
      // A negative energy is rounding error, unless it is large: the system then has no solution.
      return {std::move(solution), std::abs(energy) <= roughTolerance};
    }
    const double keep = energy / std::exchange(before, energy);
    forEach(size, [&](Id i) { direction[i] = guess[i] + keep * direction[i]; });
    Buffer<double>& image = guess;
    const double step = energy /
      reduce(size, 0.0,
        [&](Id i)
        { return direction[i] * (image[i] = multigrid.matrix().row(i, direction.data())); });
    forEach(size,
      [&](Id i)
      {
        solution[i] += step * direction[i];
        residual[i] -= step * image[i];
      });
  }
}

} // namespace

LaplaceSolution trySolveLinked(LinkedMatrix<SignedLink> matrix, Buffer<double> right, double error)
{
  if (auto values = eliminate(matrix, right))
  {
    return {std::move(*values), true};
  }
  constexpr int mostIterations = 200;
  // What the multigrid leaves is smooth: its slope is about a thirtieth of its height.
  const double tolerance = std::min(1e-3 * error * error * matrix.size(), roughTolerance);
  return iterate(std::move(matrix), std::move(right), mostIterations, tolerance);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is released.
LaplaceSolution trySolve(SignedLaplacian matrix, std::vector<double> right, int mostIterations)
{
  Buffer<SignedLink> links(matrix.entries.size());
  forEach(count(links),
    [&](Id k) {
      links[k] = {matrix.entries[k].node, matrix.entries[k].weight};
    });
  return iterate({{matrix.diagonal.begin(), matrix.diagonal.end()},
                   {matrix.offsets.begin(), matrix.offsets.end()}, std::move(links)},
    {right.begin(), right.end()}, mostIterations, roughTolerance);
}

std::vector<double> solve(SignedLaplacian matrix, std::vector<double> right)
{
  LaplaceSolution solution = trySolve(std::move(matrix), std::move(right));
  if (!solution.converged)
  {
    throw ConvergenceError("The Laplace solver did not converge. Check that the matrix is "
                           "symmetric, and that the system has a solution.");
  }
  return std::move(solution.values);
}

} // namespace dlf
