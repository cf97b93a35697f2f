#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Lanes/Lanes.h"
#include "Core/Mesh/BoundaryLoop.h"

namespace dlf
{

inline Eigenline otherFamily(Eigenline family)
{
  return family == Eigenline::Major ? Eigenline::Minor : Eigenline::Major;
}

constexpr std::array<Eigenline, 2> bothFamilies{Eigenline::Major, Eigenline::Minor};

/// A corner of a degenerate point, where a separatrix starts.
struct Prong
{
  Id corner;
  Eigenline family;
};

/// One mesh in which each triangle has one prong of each family. A line of either family crosses a
/// triangle between its own sides A and B, at Lanes::fineSlots places on each edge.
class CrossLanes
{
public:
  /// The field must outlive this object. With a spacing above 0, the triangles are small enough for
  /// straight chords to keep it.
  CrossLanes(const FieldView& field, double spacing);

  const Lanes& of(Eigenline family) const { return lanes_[family == Eigenline::Major ? 0 : 1]; }
  /// For all that the families share: triangles, positions and slots.
  const Lanes& lanes() const { return lanes_[0]; }
  const LaneMesh& mesh() const { return lanes_[0].mesh(); }

  /// With both families running from A to B: does the minor one point to the left of the major one,
  /// as the triangle is wound?
  bool minorPointsLeft(Id triangle) const;

  /// The vertices without four prongs, by their positions, and all their prongs.
  const std::vector<Id>& degenerateVertices() const { return degenerate_; }
  bool isDegenerate(Id vertex) const { return isDegenerate_.contains(vertex); }
  const std::vector<Prong>& prongs() const { return prongs_; }

  /// Each starts at its lowest position.
  const std::vector<std::vector<LoopEdge>>& loops() const { return loops_; }

private:
  std::array<Lanes, 2> lanes_;
  std::vector<Id> degenerate_;
  std::vector<Prong> prongs_;
  std::vector<std::vector<LoopEdge>> loops_;
  RankedSet isDegenerate_;
};

} // namespace dlf
