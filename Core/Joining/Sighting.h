#pragma once

// Internal to Core; see docs/architecture.md.
//
// Finds the nearest line beside a point, by a walk along the other family of eigenlines. So the gap
// is measured on the surface, and never through a thin wall.

#include "Core/Lanes/SlantedPath.h"

namespace dlf
{

struct Sighting
{
  /// The chord that was seen, or noId.
  Id chord = noId;
  /// Without a chord, how far the walk went.
  double gap = 0;
  bool isLeft = false;
  /// True if the chord runs the other way.
  bool opposed = false;
};

/// Keeps the first chord that a walk meets within one triangle.
class View
{
public:
  explicit View(const SlantedPath& path)
    : path_(path)
  {
  }

  /// `fromA` is the direction of its line.
  void add(Id chord, const std::array<Complex, 2>& ends, bool fromA);
  /// The gap is from the walk's entry.
  const Sighting& nearest() const { return nearest_; }

private:
  const SlantedPath& path_;
  Sighting nearest_;
};

/// Adds the chords of a triangle to a view.
using ChordsIn = std::function<void(const FlatTriangle&, View&)>;

/// Walks to a chord, to the boundary or to the reach. The path stays in the last triangle.
Sighting lookAlong(SlantedPath& path, double reach, const ChordsIn& chordsIn);

/// The nearer of the chords on both sides of a point.
Sighting lookAside(const Lanes& lanes, const FlatTriangle& triangle, Complex point, Bearing bearing,
  double reach, const ChordsIn& chordsIn);

} // namespace dlf
