#pragma once

// Nearly all solids are buried, and one pass can tell so without comparing faces. The hash of each
// face is folded into its lowest point by an exclusive or. An inner face comes twice, and leaves
// nothing. So only the faces at the *marked* points, where something is left, are compared.

#include "Filters/Cells/SolidFaces.h"

namespace dlf::filters
{

struct OuterFace
{
  Id cell;
  /// Its place among those of SolidFaces::forEachFace.
  Id number;
};

/// The faces that no other solid covers, in order. The list must have been checked. Hidden solids
/// cover nothing.
std::vector<OuterFace> findOuterFaces(
  const CellList& cells, const Visibility& visibility, vtkDataSet* data);

} // namespace dlf::filters
