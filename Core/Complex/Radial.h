#pragma once

// Discrete vector fields as discrete line fields: section 4.1 of the paper.

#include "Core/Complex/Caps.h"
#include "Core/Complex/VectorField.h"

namespace dlf
{

/// The radial decomposition of the field's complex, with a matched diagonal in the quadrilateral of
/// each matched edge. Critical vertices and faces become critical vertices, and critical edges
/// become faces with c = 4.
struct RadialField
{
  /// Its vertices are the old vertices, the old faces, and then the exits. Its edge s joins the
  /// start of the old side s to that side's face. A boundary edge that no vertex is matched with
  /// gets an exit in its middle, in place of the missing face.
  OpenLineField field;
  /// The old edge that each face lies on.
  std::vector<Id> faceEdges;
  /// The old edge that each exit lies on.
  std::vector<Id> exitEdges;
};

RadialField radialField(const VectorField& field);

/// The paper's map, which gives a field on a closed surface and its dual the same line field.
inline LineField radialLineField(const VectorField& field)
{
  return capBoundary(radialField(field).field);
}

/// Its inverse: the vector field whose vertices include the first vertex of each component. The
/// other one is its dual. Throws InputError if the line field comes from no vector field.
VectorField vectorFieldOf(const LineField& field);

struct RadialInverse
{
  VectorField field;
  /// Per vertex of the line field: the dimension of the cell that it becomes, and that cell.
  std::vector<std::array<Id, 2>> vertexCells;
  /// Per face of the line field: the edge that it lies on, or noId on a sphere without edges.
  std::vector<Id> faceEdges;
};

/// The same, for a caller who has data on the cells.
RadialInverse radialInverse(const LineField& field);

/// Pisanski's radial decomposition R(K) of a closed surface.
CellComplex radialDecomposition(const CellComplex& complex);

} // namespace dlf
