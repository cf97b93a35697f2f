#include "Core/Robustness/Laplace.h"

#include "Core/Base/Error.h"
#include "Core/Robustness/SignedLink.h"

namespace dlf
{
namespace
{

/// For the energy of the error.
constexpr double tolerance = 1e-2;

} // namespace

LaplaceSolution trySolveLinked(
  LinkedMatrix<SignedLink> matrix, Buffer<double> right, int mostIterations)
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
      return {std::move(solution), std::abs(energy) <= tolerance};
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

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is released.
LaplaceSolution trySolve(SignedLaplacian matrix, std::vector<double> right, int mostIterations)
{
  Buffer<SignedLink> links(matrix.entries.size());
  forEach(count(links),
    [&](Id k) {
      links[k] = {matrix.entries[k].node, matrix.entries[k].weight};
    });
  return trySolveLinked({{matrix.diagonal.begin(), matrix.diagonal.end()},
                          {matrix.offsets.begin(), matrix.offsets.end()}, std::move(links)},
    {right.begin(), right.end()}, mostIterations);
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
