#pragma once

// The layout of both families as plain tables. The names are those of the filter LineFieldLayout,
// and docs/reference.md explains them.

#include "Core/Analysis/Topology.h"
#include "Core/Layout/LayoutTypes.h"

namespace dlf
{

class Patchwork;

struct LayoutOptions
{
  /// In degrees, up to 10. Lines that a turn of this angle could make meet head on are joined.
  double joinAngle = 2;
  /// About the side of a patch. 0 adds no lines but those that the patches need to be discs.
  double spacing = 0;
};

struct LayoutNode
{
  NodeType type;
  Vec3 position;
  Stencil stencil;
};

struct LayoutArc
{
  ArcFamily family;
  /// Two nodes, and the rib or the boundary loop that it is part of.
  Id source, destination, line;
};

struct LayoutTable
{
  std::vector<LayoutNode> nodes;
  /// Those of one line follow each other, head to tail.
  std::vector<LayoutArc> arcs;
  /// One for each arc, with the eigenvalues as values. On the boundary that is the one whose line
  /// is nearer to the boundary's direction.
  Polylines lines;
  /// Per point of the lines.
  Buffer<Stencil> stencils;
  RegionTable patches;
  /// Per patch.
  std::vector<int> corners;

  /// What the tables were made from, for PatchMesh.
  std::shared_ptr<const RobustField> field;
  std::shared_ptr<const Patchwork> layout;
};

/// Throws if an option is out of range, or the spacing too small to hold. It takes no time.
void checkOptions(const Surface& surface, const LayoutOptions& options);

/// `field` comes from Analysis::robustField.
LayoutTable layOut(std::shared_ptr<const RobustField> field, const LayoutOptions& options = {},
  const Progress& progress = {});

/// The surface, cut along the arcs. It is written into the caller's arrays as RegionMesh is, and
/// its first points are the surface's vertices.
class PatchMesh
{
public:
  /// The table must outlive it.
  explicit PatchMesh(const LayoutTable& table);

  Id pointCount() const;
  Id triangleCount() const { return firstTriangles_.back(); }

  void writePoints(Id begin, Id end, Vec3* points) const;
  void writeStencils(Id begin, Id end, Stencil* stencils) const;
  /// Three corners for each triangle, its patch, and its input cell unless `cells` is null.
  void writeTriangles(Id* corners, Id* patches, Id* cells) const;

private:
  const Patchwork& layout_;
  /// Per block of the mesh's triangles.
  Buffer<Id> firstTriangles_;
};

/// The same in arrays of its own, with the patches as regions.
CutSurface cutSurface(const LayoutTable& table);

} // namespace dlf
