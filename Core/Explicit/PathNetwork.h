#pragma once

// Internal to Core; see docs/architecture.md.
//
// The critical cells and the separatrices of a line field whose paths go from node to node. It is
// the counterpart of Topology/Selection.h, and numbers cells and separatrices as that does.

#include "Core/Explicit/ExplicitField.h"
#include "Core/Topology/Hierarchy.h"

#include <functional>
#include <numeric>

namespace dlf
{

/// Puts a MorseSmaleSectors on the surface. Caps have no nodes.
struct PathNetwork
{
  /// For the nodes that paths go through, which come first: the next one, or noId.
  Buffer<Id> successors;
  /// Per sector: the node at which its path starts.
  Buffer<Id> starts;
  /// Per critical face.
  Buffer<Id> faceNodes;

  struct End
  {
    Id node;
    bool isOnBoundary;
  };
  /// Per end; only those of critical vertices are read.
  Buffer<End> ends;

  std::function<Site(Id node)> siteOf = {};
  /// The node at which a path from one node to the next bends to stay on the surface, or noId.
  std::function<Id(Id from, Id to)> bendBetween = {};
  /// Writes the positions and the values of many nodes.
  std::function<void(const std::vector<Id>& nodes, Vec3* positions, double* values)> locate = {};

  /// Sets siteOf and locate. In the second, the compiler can leave the stencils out.
  template <class SiteOf>
  void setSites(const SiteOf& function)
  {
    siteOf = function;
    locate = [function](const std::vector<Id>& nodes, Vec3* positions, double* values)
    {
      for (const Id node : nodes)
      {
        const Site site = function(node);
        *positions++ = site.position;
        *values++ = site.value;
      }
    };
  }
};

/// Fills in the cells and their nodes, and the separatrices and their lines if they are wanted.
ExplicitTopology selectPaths(const PathNetwork& network, const MorseSmaleSectors& sectors,
  const Coarsening& coarse, bool wantsSeparatrices);

LineGraph graphOf(const PathNetwork& network, const MorseSmaleSectors& sectors);

inline double wholeArea(const MorseSmaleSectors& sectors)
{
  return std::accumulate(sectors.regionAreas.begin(), sectors.regionAreas.end(), 0.0);
}

} // namespace dlf
