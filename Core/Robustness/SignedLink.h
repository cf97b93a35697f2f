#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/Multigrid.h"
#include "Core/Robustness/Laplace.h"

#include <cmath>

namespace dlf
{

/// An entry of a SignedLaplacian, as Base/LinkedMatrix.h wants it.
struct SignedLink
{
  using Value = double;

  Id node;
  float weight;

  static double zero() { return 0; }
  /// The last node of a closed surface is tied to nothing.
  static double inverse(double value) { return value > 0 ? 1 / value : 0; }
  static SignedLink identity(Id node) { return {node, 1}; }

  double pull(double value) const { return weight * value; }
  float strength() const { return std::abs(weight); }
  SignedLink unit() const { return {node, weight < 0 ? -1.0F : 1.0F}; }
  SignedLink transposed() const { return *this; }
  SignedLink operator*(const SignedLink& other) const
  {
    return {other.node, weight * other.weight};
  }
  bool isParallelTo(const SignedLink& other) const { return node == other.node; }
  void add(const SignedLink& other) { weight += other.weight; }
  double trace() const { return weight; }
};

/// trySolve without a copy of the matrix, and with errors of about `error` at most.
[[nodiscard]] LaplaceSolution trySolveLinked(
  LinkedMatrix<SignedLink> matrix, Buffer<double> right, double error);

} // namespace dlf
