#pragma once

// Complexes with loops, multiple edges and faces that meet themselves, and matchings on them.

#include "Core/Base/Random.h"
#include "Core/Complex/Caps.h"
#include "Core/Complex/VectorField.h"

#include <string>

namespace dlf::test
{

/// Glues polygons. Each word is a boundary walk, in which a capital is its letter's edge reversed.
CellComplex glued(const std::vector<std::string>& words);

struct KnownSurface
{
  CellComplex complex;
  Id eulerCharacteristic;
  bool orientable;
};

enum class Boundary
{
  Never,
  Sometimes
};

/// One or two standard surfaces, refined at random by up to `steps` new edges.
KnownSurface randomSurface(Random& random, Boundary boundary, Id steps = 40);

enum class Cycles
{
  None,
  Allowed,
  /// As in a tensor field: as many vertices are matched as can be.
  Preferred
};

OpenLineField randomLineField(const CellComplex& complex, Random& random, Cycles cycles);
VectorField randomVectorField(const CellComplex& complex, Random& random, Cycles cycles);

/// Equal for two connected complexes exactly if a homeomorphism takes one to the other and keeps
/// the matching; sorted by component for others.
std::vector<std::vector<Id>> canonicalForm(
  const CellComplex& complex, const Matching& ofVertices = {}, const Matching& ofFaces = {});

} // namespace dlf::test
