#pragma once

// Core/Points describes degenerate points: their shape, and those that lie on a free boundary.
//
// Near a point, q ≈ a·z + b·conj(z), its *linear part*. The point is a wedge if |a| > |b|, and a
// trisector otherwise. Its *radial lines* are the eigenlines that run straight into it: the angles
// φ with arg q = 2φ. A *lemon* is a wedge with one, a *monstar* a wedge with three, and a *star* a
// trisector, which always has three. The *axis* is the direction that the symmetric part of the
// point has: the tail of a wedge's comet, or one leg of a trisector's tripod.

#include "Core/Base/RankedSet.h"
#include "Core/Field/Winding.h"

namespace dlf
{

/// That of the major lines. Negate a and b for the minor ones.
struct LinearPart
{
  /// z is in these axes.
  Frame plane;
  Complex a, b;

  bool isWedge() const { return dot(a, a) > dot(b, b); }
  double axisAngle() const { return isWedge() ? std::arg(a) : std::arg(b) / 3; }
};

struct RadialLines
{
  /// 1 or 3.
  int count;
  std::array<double, 3> angles;
};

/// a and b must not both be zero.
RadialLines radialLinesOf(Complex a, Complex b);

/// Finds the linear parts of a field's degenerate points. Threads may share it.
///
/// One triangle gives a poor a and b, above all where only directions were measured. So they are
/// fitted to the vertices within a few cells, but none beyond the nearest other point. That is
/// exact for a linear field. The result always has the sign of the point's index.
class LinearParts
{
public:
  /// `points` are those of findDegeneratePoints. Both must outlive this. With a TangentField's
  /// `grain`, a fit spans several grains, if that is more than a few cells.
  LinearParts(const FieldView& field, const std::vector<DegeneratePoint>& points, double grain = 0);

  LinearPart of(Id point) const;

  bool holdsPoint(Id triangle) const { return triangles_.contains(triangle); }

private:
  struct Neighbour
  {
    Id vertex;
    /// From the point.
    Vec3 offset;
  };

  /// Lists the vertices round a point, and returns how far the fit may reach: 0 if it is no use.
  double gather(Id point, std::vector<Neighbour>& neighbours) const;
  Vec3 positionOf(Id point) const;

  FieldView field_;
  const std::vector<DegeneratePoint>& points_;
  double grain_;
  RankedSet triangles_;
};

} // namespace dlf
