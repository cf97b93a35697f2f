#pragma once

// Internal to Core; see docs/architecture.md.
//
// The *load* of a line is the size of its eigenvalue, as a share of the *full load*. The
// cross-section of a load path grows with its load, up to 1.

#include "Core/Field/TangentField.h"

namespace dlf
{

/// Below this load a path is not drawn. It would be thinner than a pixel, and is often noise.
constexpr double leastLoad = 0.02;

/// In the tensor's units: twice the typical size of the larger eigenvalue, but at most its peak.
/// "Typical" is the median, with each place weighted by its area times that size. So neither a
/// singular peak nor a large unloaded part decides it. It is rounded to two digits, for the legend.
double fullLoadOf(const TangentField& field, const Deviators& q);

/// The load of one family at each vertex.
Buffer<double> loadsOf(
  const TangentField& field, const Deviators& q, Eigenline family, double fullLoad);

} // namespace dlf
