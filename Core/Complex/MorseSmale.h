#pragma once

// The Morse-Smale decomposition of a discrete line field, in linear time.
//
// The unmatched edges part the boundary walk of a critical face into c(f) *corners*. The matched
// edges of a corner lead to one of its vertices, the *root*, where a separatrix starts. Between two
// separatrices, regular faces are strung together by their unmatched edges into a *strip*, which
// ends at another unmatched edge of a critical face: that is a region.
//
// The paper assumes that no L-path is closed. Here one that is counts as an end, as a critical
// vertex does, and strips may then close up into bands.

#include "Core/Complex/LineField.h"
#include "Core/Complex/Sectors.h"

namespace dlf
{

struct MorseSmaleDecomposition
{
  /// Its ends are the critical vertices in their order, caps included, and then the closed paths.
  /// Its areas are 0, and no separatrix is marked as outside.
  MorseSmaleSectors sectors;
  /// The face of K that each of its faces is.
  std::vector<Id> faces;
  /// Per end: the critical vertex, or a vertex of the closed path.
  std::vector<Id> endVertices;
  /// Per sector: the side that starts at its separatrix's root.
  std::vector<Id> rootSides;
  /// Per side: the region that lies beside it, inside its face.
  std::vector<Id> sideRegions;

  Id regionCount() const { return count(sectors.regionAreas); }
};

MorseSmaleDecomposition morseSmaleDecomposition(const LineField& field);

/// The L-path of a sector, from its root.
std::vector<Id> separatrix(
  const LineField& field, const MorseSmaleDecomposition& decomposition, Id sector);

/// Per unmatched edge, its strip; noId for the matched ones.
std::vector<Id> findStrips(const LineField& field);

struct TopologicalGraph
{
  struct Edge
  {
    Id face;
    /// A critical vertex, or a vertex of a closed path.
    Id vertex;
  };

  std::vector<Id> criticalVertices, criticalFaces;
  /// One per separatrix, in their order round each face.
  std::vector<Edge> edges;
};

TopologicalGraph topologicalGraph(const LineField& field);

} // namespace dlf
