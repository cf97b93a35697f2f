#pragma once

// Internal to Core; see docs/architecture.md.
//
// A *rib* runs through the lines of the other family for as long as it has room beside those of its
// own. New ones start in the gaps that are too wide, as in Jobard and Lefer, "Creating
// Evenly-Spaced Streamlines of Arbitrary Density", 1997. Their heads are left open for
// Weaver::race.

#include "Core/Layout/Weaver.h"

namespace dlf
{

class Ribs
{
public:
  /// `angle` is the JoinAngle, within which a rib closes into a ring.
  Ribs(Weaver& weaver, double spacing, double angle)
    : weaver_(weaver)
    , spacing_(spacing)
    , angle_(angle)
  {
  }

  /// Lets the lines that are new since the last call run through, and fills the gaps beside them.
  void spread();
  /// Fills the gaps of both families at a spot. Returns false if neither is too wide.
  bool spreadFrom(const Spot& spot);
  /// Starts a rib of each family at a spot, if it has room.
  void crossAt(const Spot& spot)
  {
    addRib(Eigenline::Major, spot);
    addRib(Eigenline::Minor, spot);
  }

private:
  /// A chord of the same family that leaves this one no room, or noId.
  Id crowderAt(Id chord, double fractionFromA) const;
  /// The newest other chord of its family in a triangle that is full, or noId. A look can miss a
  /// line where the field is wild, but this count cannot, so the ribs must come to an end.
  Id lastInFullTriangle(Id chord) const;
  /// Returns the chord that took its room, or noId.
  Id runThrough(Id head);
  void resume(Id head);
  void fillBeside(Id line);
  void fillFrom(Id chord, const Spot& spot, bool left);
  /// The first part of a gap that is divided evenly, or 0 if it is narrow enough.
  double stepWithin(double gap) const;
  bool addRib(Eigenline family, const Spot& spot);

  Weaver& weaver_;
  double spacing_, angle_;
  /// The numbers of lines that have run through, and that have had their gaps filled.
  Id resumed_ = 0, filled_ = 0;
};

} // namespace dlf
