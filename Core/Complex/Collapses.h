#pragma once

// The two collapses that the homotopy theorems and the merge of faces are made of. Both keep the
// surface, and cells keep their order.

#include "Core/Complex/CellComplex.h"

namespace dlf
{

/// A smaller decomposition, and what each old cell has become part of.
struct Collapsed
{
  CellComplex complex;
  std::vector<Id> vertices;
  /// noId for those that are gone.
  std::vector<Id> edges;
  std::vector<Id> faces;
};

/// Contracts each edge into a point. Throws InputError if they hold a cycle.
Collapsed contractEdges(const CellComplex& complex, const std::vector<Id>& edges);

/// Joins the two faces at each edge. Throws InputError if that would join a face to itself.
Collapsed removeEdges(const CellComplex& complex, const std::vector<Id>& edges);

/// The one collapse after the other.
Collapsed compose(const Collapsed& first, Collapsed second);

} // namespace dlf
