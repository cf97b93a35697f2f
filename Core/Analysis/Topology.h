#pragma once

// What Analysis::topology takes and gives. The names are those of the filter LineFieldTopology, and
// docs/reference.md explains them.

#include "Core/Analysis/RobustField.h"
#include "Core/Analysis/Warnings.h"
#include "Core/Topology/Decomposition.h"

namespace dlf
{

struct TopologyOptions
{
  LaneOptions lanes = {};
  Threshold threshold = {};
  /// A fraction of the surface's area.
  double minimumRegionArea = 0;
  /// 0 is no limit.
  double maximumSeparatrixLength = 0;
  /// In degrees, up to 10. Lines that a turn of this angle could make coincide are joined.
  double joinAngle = 0;
  bool smoothLines = false;
  /// Off, the tables of that part stay empty, and the stages that only it needs do not run.
  bool computeSeparatrices = true, computeRegions = true;
  /// What the caller will store for each point and each triangle of the cut surface. A run that
  /// could not fit in memory with that is refused early.
  double bytesPerCutPoint = 0, bytesPerCutTriangle = 0;
  /// Above 0, regions merge until so many are left, and `minimumRegionArea` is ignored.
  int numberOfRegions = 0;

  bool mergesRegions() const { return minimumRegionArea > 0 || numberOfRegions > 0; }
  Depth depth() const
  {
    return computeRegions || mergesRegions() ? Depth::Regions
      : computeSeparatrices                  ? Depth::Lines
                                             : Depth::Faces;
  }
};

/// What the rest of a run will need at least, once the field is known.
TracingBudget budgetOf(const Surface& surface, const TopologyOptions& options);

/// Tells if NumberOfRegions overrides MinimumRegionArea, or is below the number of regions that
/// could be `reached`.
void warnOfNumberOfRegions(const TopologyOptions& options, Id reached, Warnings& warnings);

/// It stays valid when its Analysis is gone.
struct Topology
{
  std::vector<CriticalCell> cells;
  std::vector<Separatrix> separatrices;
  /// One for each separatrix, with the eigenvalues as values.
  Polylines lines;
  RegionTable regions;
  /// What Analysis::takeWarnings had to tell.
  Warnings warnings;

  /// What the tables were made from, for cutSurface and for code that builds on the stages.
  struct Stages
  {
    std::shared_ptr<const RobustField> field;
    std::shared_ptr<const Decomposition> decomposition;
    /// As in Selection.
    std::vector<Id> cellFaces, regionOf;
  } stages;
};

/// The surface, cut along the separatrices.
struct CutSurface
{
  Buffer<Vec3> points;
  /// Three points for each triangle.
  Buffer<Id> corners;
  /// Per triangle: its row of Topology::regions, and the input cell that it is part of.
  Buffer<Id> regions, cells;
};

/// With the points of a RegionMesh or its like, and room for its triangles.
template <class Mesh>
CutSurface cutSurfaceFor(const Mesh& mesh)
{
  const Id triangles = mesh.triangleCount();
  CutSurface cut{Buffer<Vec3>(mesh.pointCount()), Buffer<Id>(3 * triangles), Buffer<Id>(triangles),
    Buffer<Id>(triangles)};
  forEachBlock(mesh.pointCount(),
    [&](Id /*block*/, Id begin, Id end) { mesh.writePoints(begin, end, &cut.points[begin]); });
  return cut;
}

/// It is larger than the input, and so is made only on demand. RegionMesh writes the same into
/// arrays of your own. It is empty without computeRegions.
CutSurface cutSurface(const Topology& topology);

} // namespace dlf
