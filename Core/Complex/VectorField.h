#pragma once

// Forman's discrete vector fields, as section 3 of the paper recalls them.

#include "Core/Complex/Collapses.h"
#include "Core/Complex/LineField.h"

namespace dlf
{

/// A matching in the Hasse diagram of a complex, which may have a boundary.
class VectorField
{
public:
  /// Takes the edge that each vertex and each face is matched with, or noId. Throws InputError,
  /// naming a cell, unless the pairs are incident and disjoint.
  VectorField(CellComplex complex, Matching ofVertices, Matching ofFaces);

  const CellComplex& complex() const { return complex_; }
  const Matching& ofVertices() const { return ofVertices_; }
  const Matching& ofFaces() const { return ofFaces_; }
  /// The cell that an edge is matched with, or noId.
  Id matchedVertex(Id edge) const { return edgeVertices_[edge]; }
  Id matchedFace(Id edge) const { return edgeFaces_[edge]; }

  bool isCriticalVertex(Id vertex) const { return ofVertices_[vertex] == noId; }
  bool isCriticalEdge(Id edge) const
  {
    return matchedVertex(edge) == noId && matchedFace(edge) == noId;
  }
  bool isCriticalFace(Id face) const { return ofFaces_[face] == noId; }

  /// The next vertex of a path of dimension 0, or noId.
  Id nextVertex(Id vertex) const;
  /// The face that a path of dimension 1 crosses before this one, or noId. These paths branch
  /// forward but not backward.
  Id previousFace(Id face) const;

private:
  CellComplex complex_;
  Matching ofVertices_, ofFaces_;
  std::vector<Id> edgeVertices_, edgeFaces_;
};

/// By dimension. A cell of dimension d has the index (-1)^d.
std::array<std::vector<Id>, 3> criticalCells(const VectorField& field);

/// The sum of all indices, which is the Euler characteristic.
Id indexSum(const VectorField& field);

/// The longest path of dimension 0 from a vertex. A closed one stops when a vertex comes again.
std::vector<Id> pathFrom(const VectorField& field, Id vertex);

/// The edges of the longest path of dimension 1 that reaches a side's edge through its face.
std::vector<Id> pathTo(const VectorField& field, Id side);

bool isAcyclic(const VectorField& field);

/// A critical edge with its four edges of the topological graph, which part its Morse-Smale
/// regions.
struct Saddle
{
  Id edge;
  /// The critical cells that its paths join it to; noId for a path that closes or leaves.
  std::array<Id, 2> vertices, faces;
};

std::vector<Saddle> topologicalGraph(const VectorField& field);

/// Closes each boundary loop with a critical face. Old cells keep their numbers.
VectorField fillBoundary(const VectorField& field);

/// The mirrored matching on the dual of a closed surface, which reverses every arrow.
VectorField dual(const VectorField& field);

/// The homotopy theorem: a decomposition with one cell per critical cell, whose empty matching has
/// the same topological graph. Throws InputError unless the surface is closed and the field
/// acyclic.
Collapsed reduction(const VectorField& field);

/// The cancellation theorem: reverses the path between a critical edge and a critical vertex, or
/// face. Throws InputError unless there is exactly one.
VectorField cancelEdgeAndVertex(const VectorField& field, Id edge, Id vertex);
VectorField cancelEdgeAndFace(const VectorField& field, Id edge, Id face);

} // namespace dlf
