#pragma once

#include "Core/Base/RankedSet.h"
#include "Core/Gradient/GradientField.h"

namespace dlf
{

/// The surface of a scalar, cut along its separatrices. It is used as a RegionMesh is.
///
/// Its points are the vertices, the midpoints of the saddles, those of the other edges that lines
/// cross, and the centroids of the triangles on those edges.
class GradientMesh
{
public:
  /// The field must have given a topology with regions, and must outlive the mesh.
  explicit GradientMesh(const GradientField& field);

  Id pointCount() const { return firstCentre() + cut_.size(); }
  Id triangleCount() const { return firstTriangles_.back(); }

  void writePoints(Id begin, Id end, Vec3* points) const;
  void writeStencils(Id begin, Id end, Stencil* stencils) const;
  void writeTriangles(const std::vector<Id>& regionOf, Id* corners, Id* regions, Id* cells) const;

private:
  Id firstCrossing() const { return surface_.vertexCount() + saddles_.size(); }
  Id firstCentre() const { return firstCrossing() + crossings_.size(); }
  Id midpointOf(Id halfEdge) const;
  Site siteOf(Id point) const;

  const ScalarSurface& scalar_;
  const Surface& surface_;
  const RankedSet& saddles_;
  const GradientRegions& regions_;
  /// The triangles with a midpoint, and the lower half-edges with one that are no saddles.
  RankedSet cut_, crossings_;
  /// Per point that is no vertex: the half-edge or the first corner that it is the mean from.
  Buffer<Id> sources_;
  /// Per block of the surface's triangles.
  Buffer<Id> firstTriangles_;
};

} // namespace dlf
