#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Topology/ConvexCut.h"
#include "Core/Topology/Cut.h"

namespace dlf
{

/// A triangle that is cut along chords between any two of its edges, as ramps have them, or from
/// a corner. Cut.h is much faster, where all chords go from side A to side B. The strips
/// are convex, but need not lie in a row.
class FreeCut
{
public:
  FreeCut(const Lanes& lanes, const Crossings& crossings, Id triangle);

  /// As cutTriangle. It leaves the ends of the strips unset.
  Outline unite(const Nodes& nodes, std::array<Signed, 3> corners, SignedSets& sets,
    const Strips& strips) const;

  /// The two strips beside the chord that starts at a crossing, or else joins it to a corner.
  std::array<int, 2> stripsBeside(Id crossing) const;

  /// A strip, and three points as in triangulateStrips.
  struct Part
  {
    int strip;
    std::array<Id, 3> points;
  };
  std::vector<Part> triangulate() const;

private:
  /// A corner or a crossing. They go round from the start corner, along side A first.
  struct RimPoint
  {
    /// As in triangulateStrips.
    Id point;
    /// Its weights of the end corner and of the middle corner.
    Complex place;
    /// A bit for each edge that it lies on.
    int edges;
    /// The piece of the rim that follows it: an edge, and its interval as Nodes::interval counts.
    int edge, interval;
  };

  void addEdge(int edge);
  int findPoint(Id point) const;
  int find(Id crossing) const { return findPoint(lanes_.mesh().vertexCount() + crossing); }
  bool startsChord(Id crossing) const;
  Signed sectorOf(int strip, const Nodes& nodes) const;

  const Lanes& lanes_;
  const Crossings& crossings_;
  Sides sides_;
  std::array<EdgeCrossings, 3> edges_;
  std::vector<RimPoint> rim_;
  /// One of the chords at a corner, or null; and that corner on the rim.
  const Crossings::CornerChord* cornerChord_ = nullptr;
  int corner_ = 0;
  /// Its pieces are the strips.
  ConvexCut cut_{0};
};

} // namespace dlf
