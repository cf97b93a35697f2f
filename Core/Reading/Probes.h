#pragma once

// Internal to Core; see docs/architecture.md.

// A bounded sample of a field, so that weighing its values costs the same on any mesh.

#include "Core/Reading/Conversion.h"

namespace dlf
{

/// A point or a cell whose values are finite, and a triangle there.
struct Probe
{
  Id id;
  Id triangle;
  /// Of unit length, by the triangle's winding.
  Vec3 normal;
};
using Probes = std::vector<Probe>;

Probes probe(const StoredField& field, const Soup& soup);

template <class Term>
double sumOver(const Probes& probes, const Term& term)
{
  double sum = 0;
  for (const Probe& at : probes)
  {
    sum += term(at);
  }
  return sum;
}

/// 0 if there are no probes.
template <class Term>
double meanOver(const Probes& probes, const Term& term)
{
  return sumOver(probes, term) / std::max(1, count(probes));
}

/// The values of source k, times its factor.
Column scaledColumn(const StoredField& field, std::size_t k);

/// The sum of |a - b|, or with one column, of |a|.
double distance(const Probes& probes, const Column& a, const Column& b = {});

/// The normal of a triangle, twice as long as its area is large.
Vec3 areaVector(const Soup& soup, Id triangle);

Mat3 cornersAsColumns(const Soup& soup, Id triangle);

/// The largest component of a tensor's deviator.
double deviation(const Mat3& tensor);

/// The size of the antisymmetric part against that of the deviator.
double asymmetry(const StoredField& field, const Probes& probes);

/// True if the sources that have no place hold only zeros.
bool skipsOnlyZeros(const StoredField& field, const Probes& probes);

/// The layout's name, for a message.
std::string quoted(const ComponentLayout& layout);

} // namespace dlf
