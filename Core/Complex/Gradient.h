#pragma once

#include "Core/Complex/VectorField.h"

#include <functional>

namespace dlf
{

/// Says if one vertex counts as lower than another of equal value. It must be a strict total order.
using TieBreak = std::function<bool(Id, Id)>;

/// The gradient of a scalar at the vertices, by the lower stars of Robins, Wood and Sheppard, whom
/// the paper cites. It is acyclic and its paths lead down. On triangles it has exactly the critical
/// points of the piecewise-linear function: a saddle of multiplicity k is k critical edges, and a
/// maximum on the boundary is not critical.
///
/// Throws InputError if a value is NaN.
VectorField formanGradient(
  CellComplex complex, const std::vector<double>& values, const TieBreak& tieBreak = std::less<>());

} // namespace dlf
