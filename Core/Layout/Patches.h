#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/SignedSets.h"
#include "Core/Layout/Weaver.h"
#include "Core/Layout/WebCut.h"

namespace dlf
{

struct PatchMeasure
{
  double area = 0;
  /// Twice the Euler characteristic of its inside: 2 for a disc.
  int twiceEuler = 0;
  /// The centre of its largest tile or triangle, and the area of that.
  Spot spot{noId, Vec3::Zero()};
  double spotArea = -1;
};

/// The components of the surface, cut along the drawn lines.
class Patches
{
public:
  explicit Patches(const WebCut& cut);

  Id size() const { return labels_.count; }
  const PatchMeasure& operator[](Id patch) const { return measures_[patch]; }

  Id ofTile(Id tile) const { return labels_.setOf(vertices_ + tile); }
  /// For a live triangle that is not cut.
  Id ofTriangle(Id triangle) const { return labels_.setOf(mesh_.vertexAt(3 * triangle)); }
  /// Beside the interval before crossing i of a half-edge.
  Id along(Id halfEdge, Id i) const
  {
    const Id triangle = triangleOf(halfEdge);
    return cut_.isCut(triangle) ? ofTile(cut_.tilesAlong(halfEdge)[i]) : ofTriangle(triangle);
  }

  /// For each patch, the centre of one of its tiles or whole triangles. All of them are equally
  /// likely, whatever their size, and the same `draw` picks the same ones.
  std::vector<Spot> randomSpots(int draw) const;

private:
  PatchMeasure measureTriangle(Id triangle) const;
  PatchMeasure measureTile(Id tile) const;
  void uniteAlong(Id halfEdge, SignedSets& sets) const;
  void measureFaces();
  void countPoints();

  const WebCut& cut_;
  const LaneMesh& mesh_;
  /// The sets are of the vertices, and then the tiles.
  Id vertices_;
  SignedSets::Labels labels_;
  std::vector<PatchMeasure> measures_;
};

} // namespace dlf
