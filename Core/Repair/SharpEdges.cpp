#include "Core/Repair/SharpEdges.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Heartbeat.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/BoundaryLoop.h"
#include "Core/Mesh/Pairing.h"
#include "Core/Repair/Repair.h"

namespace dlf
{
namespace
{

/// A clean edge folds this many times as much as the smooth edges at its ends.
constexpr double leastContrast = 3;
/// No mesh of a round body folds by more. Below, a chamfer is told by the sizes of its faces.
constexpr double steepestFacet = 75;
constexpr double shallowestChamfer = 40;
constexpr double leastAreaRatio = 3;
constexpr Id leastTrianglesOfFace = 8;
/// The edges of a made part are at least this long, against the rough ones. Those that scans have
/// by chance reach a quarter, or 1.2 on an aeroplane with thin wings.
constexpr double leastEvidence = 3;
/// Less will do where a good share of the area is in pairs of coplanar triangles, which scans lack.
constexpr double leastEvidenceIfPlanar = 0.1;
constexpr double leastPlanarShare = 0.25;
constexpr double foldOfCoplanar = 0.01;
/// The longest boundary of a leaky body, against its sharp edges.
constexpr double longestLeak = 0.02;

/// Sums over one connected part.
struct PartMeasures
{
  /// Lengths of edges.
  double made = 0, rough = 0, open = 0;
  double area = 0, planarArea = 0;
};

double lengthOfEdge(const Surface& surface, Id halfEdge)
{
  return surface.vectorBetween(halfEdge, next(halfEdge)).norm();
}

/// The faces between the edges that fold by more than usualCreaseAngle.
class SmoothFaces
{
public:
  explicit SmoothFaces(const Surface& surface)
    : surface_(surface)
    , sets_(surface.triangleCount())
    , roughness_(surface.vertexCount(), 0.0)
    , areas_(surface.triangleCount(), 0.0)
    , sizes_(surface.triangleCount(), 0)
    , isPlanar_(surface.triangleCount(), false)
  {
    Buffer<double> folds(surface.corners.size());
    forEach(count(folds), [&](Id h) { folds[h] = surface.twin(h) > h ? foldAt(surface, h) : 180; });
    for (Id h = 0; h < count(folds); ++h)
    {
      Heartbeat::check(h);
      if (folds[h] < foldOfCoplanar)
      {
        isPlanar_[triangleOf(h)] = isPlanar_[triangleOf(surface.twin(h))] = true;
      }
      if (folds[h] <= usualCreaseAngle + foldSlack)
      {
        sets_.unite(triangleOf(h), triangleOf(surface.twin(h)));
        for (const Id v : {surface.vertexAt(h), surface.vertexAt(next(h))})
        {
          roughness_[v] = std::max(roughness_[v], folds[h]);
        }
      }
    }
    for (Id t = 0; t < surface.triangleCount(); ++t)
    {
      areas_[sets_.find(t)] += surface.area(t);
      ++sizes_[sets_.find(t)];
    }
  }

  const DisjointSets& sets() const { return sets_; }
  /// True if a neighbour lies in the triangle's plane.
  bool isPlanar(Id triangle) const { return isPlanar_[triangle]; }

  /// A clean edge between facets that are alike, as on an icosahedron, counts for neither side.
  void weigh(Id crease, PartMeasures& part)
  {
    const double fold = foldAt(surface_, crease);
    const double beside =
      std::max(roughness_[surface_.vertexAt(crease)], roughness_[surface_.vertexAt(next(crease))]);
    const Id a = sets_.find(triangleOf(crease));
    const Id b = sets_.find(triangleOf(surface_.twin(crease)));
    const bool isChamfer = a != b && fold > shallowestChamfer &&
      (std::max(sizes_[a], sizes_[b]) >= leastTrianglesOfFace ||
        std::max(areas_[a], areas_[b]) >= leastAreaRatio * std::min(areas_[a], areas_[b]));
    if (fold < leastContrast * beside - foldSlack)
    {
      part.rough += lengthOfEdge(surface_, crease);
    }
    else if (fold > steepestFacet || isChamfer)
    {
      part.made += lengthOfEdge(surface_, crease);
    }
  }

private:
  const Surface& surface_;
  DisjointSets sets_;
  /// Per vertex, the largest fold within a face.
  std::vector<double> roughness_;
  /// Per face, by the name of its set.
  std::vector<double> areas_;
  std::vector<Id> sizes_;
  std::vector<bool> isPlanar_;
};

} // namespace

void cutEdges(Surface& surface, const std::vector<Id>& halfEdges)
{
  for (const Id h : halfEdges)
  {
    surface.twins[std::exchange(surface.twins[h], noId)] = noId;
  }
  if (!halfEdges.empty())
  {
    splitFans(surface);
  }
}

SharpEdges findSharpEdges(const Surface& surface)
{
  const std::vector<Id> creases = findCreases(surface, usualCreaseAngle);
  if (creases.empty())
  {
    return SharpEdges::Nowhere;
  }
  SmoothFaces faces(surface);
  DisjointSets joined = faces.sets();
  for (const Id h : creases)
  {
    joined.unite(triangleOf(h), triangleOf(surface.twin(h)));
  }
  std::vector<Id> partOf;
  std::vector<PartMeasures> parts(joined.number(partOf));
  for (const Id h : creases)
  {
    faces.weigh(h, parts[partOf[triangleOf(h)]]);
  }
  for (const Id h : boundaryOf(surface))
  {
    parts[partOf[triangleOf(h)]].open += lengthOfEdge(surface, h);
  }
  for (Id t = 0; t < surface.triangleCount(); ++t)
  {
    parts[partOf[t]].area += surface.area(t);
    parts[partOf[t]].planarArea += faces.isPlanar(t) ? surface.area(t) : 0;
  }
  SharpEdges found = SharpEdges::Nowhere;
  for (const auto& [made, rough, open, area, planarArea] : parts)
  {
    if (made >
      rough * (planarArea > leastPlanarShare * area ? leastEvidenceIfPlanar : leastEvidence))
    {
      found = std::max(found,
        open == 0                     ? SharpEdges::OnClosedBody
          : open < longestLeak * made ? SharpEdges::OnLeakyBody
                                      : SharpEdges::OnShell);
    }
  }
  return found;
}

} // namespace dlf
