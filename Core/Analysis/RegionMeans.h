#pragma once

// Internal to Core; see docs/architecture.md.
//
// Integrals over each region. Values on points are linear in each triangle, and values on cells are
// constant. A triangle with a value that is not finite is left out of that mean, and the mean of a
// region without any other is NaN.

#include "Core/Analysis/RegionSoup.h"
#include "Core/Field/Samples.h"

namespace dlf
{

std::vector<double> areasOfRegions(const RegionSoup& mesh);

std::vector<double> meansOfRegions(const RegionSoup& mesh, const Column& values, Location where);

struct PrincipalMeans
{
  struct Value
  {
    double mean, minimum, maximum;
  };
  Value major, minor;
  /// The share of the area where the principal value of the greater size is positive. Where both
  /// have the same size, as in pure shear, half of the area counts.
  double tensionShare;
};

/// Of the principal values within the surface. The tensors are interpolated, not those values.
/// With `isLocal`, their X and Y are axes in the surface; which ones does not matter.
std::vector<PrincipalMeans> principalMeansOfRegions(
  const RegionSoup& mesh, const Samples& tensors, bool isLocal);

} // namespace dlf
