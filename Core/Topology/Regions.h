#pragma once

// The components of the surface, cut along the separatrices. Here they only get *labels*, in an
// order that follows the mesh's numbering; Skeleton.h gives them their ids.

#include "Core/Topology/Cut.h"

namespace dlf
{

/// An area in fixed point. Sums are exact, so they are the same for any threads and any partition,
/// and so is the order of the cancellations.
struct ExactArea
{
  std::int64_t whole = 0, fraction = 0;

  ExactArea& operator+=(const ExactArea& other)
  {
    whole += other.whole;
    fraction += other.fraction;
    return *this;
  }
  /// In units of areaUnit. It is zero only for a label without any triangle.
  double value() const
  {
    return static_cast<double>(whole) + 0x1p-30 * static_cast<double>(fraction);
  }
};

/// A power of two, about 2^-40 of the square of the diagonal.
double areaUnit(const Box& bounds);

struct Regions
{
  Nodes nodes;
  SignedSets::Labels labels;
  /// Per label.
  std::vector<ExactArea> areas;

  /// The live triangles that have crossings or touch a critical face.
  RankedSet cut;
  /// Per such triangle: its crossings, and its first strip.
  Buffer<Outline> outlines;
  Buffer<Id> offsets;
  /// The triangles that touch a critical face, and the nodes of their corners.
  RankedSet atFaces;
  Buffer<std::array<Signed, 3>> corners;
  /// Per strip.
  Buffer<Chord> stripEnds;
  Buffer<Id> stripLabels;

  /// For a run that shows no regions: everything has the label 0, and no triangle is cut.
  static Regions skipped()
  {
    Regions regions;
    regions.areas = {{0, 1}};
    return regions;
  }
  bool isSkipped() const { return labels.sets.empty(); }

  /// The label of the sector after a separatrix, in the sense of its face.
  Signed ofSector(Id separatrix) const
  {
    return isSkipped() ? 0 : labels.sets[nodes.firstSector + separatrix];
  }
  /// The nodes at the corners of a live triangle.
  std::array<Signed, 3> nodesOf(const LaneMesh& mesh, Id triangle) const;
  /// The label of the interval before crossing i of a live half-edge, in the sense of its winding.
  Signed ofInterval(const LaneMesh& mesh, Id halfEdge, const EdgeCrossings& edge, int i) const;

  /// Visits the live triangles of a range in order: whenCut(triangle, rank), or
  /// whenWhole(first, end) for a stretch of others that are all parts, or all of the surface.
  template <class WhenCut, class WhenWhole>
  void forEachTriangle(const LaneMesh& mesh, Id begin, Id end, const WhenCut& whenCut,
    const WhenWhole& whenWhole) const
  {
    const Id parts = mesh.surface().triangleCount();
    cut.split(begin, end, whenCut,
      [&](Id from, Id to)
      {
        while (from < to)
        {
          const Id stop = mesh.endOfLive(from, from < parts ? std::min(to, parts) : to);
          if (from < stop)
          {
            whenWhole(from, stop);
          }
          from = std::max(stop, from + 1);
        }
      });
  }
};

Regions findRegions(const Lanes& lanes, const CriticalFaces& faces, const Crossings& crossings,
  const Progress& progress = {});

/// The last step of findRegions.
void measureAreas(const Lanes& lanes, const Buffer<double>& stripAreas, Regions& regions);

} // namespace dlf
