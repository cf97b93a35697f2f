#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Lanes/FlatTriangle.h"

namespace dlf
{

/// A triangle of the surface in the complex plane: its first half-edge runs from 0 along the real
/// axis, and the third corner lies above it.
class PlaneTriangle
{
public:
  PlaneTriangle(const Surface& surface, Id triangle);

  Complex at(const Vec3& weights) const
  {
    return weights[1] * corners_[1] + weights[2] * corners_[2];
  }
  /// The unit direction of a half-edge, by its number in the triangle.
  Complex along(int side) const;
  double longestSide() const;
  bool hasArea() const
  {
    return cross(corners_[1], corners_[2]) > 1e-9 * longestSide() * longestSide();
  }
  Vec3 weightsOf(Complex point) const;

private:
  std::array<Complex, 3> corners_;
};

/// A triangle of the lane mesh, in the plane of the one that it is part of. Its sides have the
/// numbers of its half-edges.
class LanePart
{
public:
  LanePart(const Lanes& lanes, Id triangle, const PlaneTriangle& parent);

  double size() const { return size_; }
  /// So thin that rounding decides its shape, as beside a degenerate point on an edge.
  bool isNeedle() const { return isNeedle_; }
  Complex spanOf(int side) const { return corners_[(side + 1) % 3] - corners_[side]; }
  Complex at(Slot slot) const
  {
    const int side = slot.halfEdge % 3;
    return corners_[side] + (isCorner(slot) ? 0 : lanes_.fractionOf(slot)) * spanOf(side);
  }

  /// How far a ray goes to the rim, and the side that it meets. One that starts along a side stays
  /// inside.
  std::pair<double, int> reach(Complex point, Complex direction) const;
  /// The slot of a side that is nearest to a point, for a chord from `start`.
  Slot slotNear(int side, Complex point, Complex start) const;

private:
  const Lanes& lanes_;
  Id first_;
  std::array<Complex, 3> corners_;
  double size_;
  bool isNeedle_;
};

/// As valuesAlong, but turned so that the lines of the mesh are the major ones: for the minor
/// family, and where the boundary has turned them.
EdgeValues valuesOfLines(const LaneMesh& mesh, Id surfaceHalfEdge);

/// The lines of a lane mesh within a triangle of the surface. On a flat mesh q is linear. On a
/// curved one, the two edges at a corner see its q turned against each other, and a Chart takes the
/// mean. This blends from one to the other instead. So the lines pass each edge without a jump, and
/// turn about only where there is a critical face.
class TriangleField : public PlaneTriangle
{
public:
  TriangleField(const LaneMesh& mesh, Id triangle);

  /// A number whose argument is twice the angle of the line.
  Complex valueAt(Complex point) const;
  /// The unit direction of the line that is nearer to `heading`; that itself where q is 0.
  Complex directionAt(Complex point, Complex heading) const;

private:
  /// Per corner: its value on the half-edge that leaves it, and on the one that arrives.
  std::array<Complex, 3> leaving_, arriving_;
  /// In a degenerate triangle: the weights of its point, and what the blend leaves of q there.
  Vec3 zero_ = Vec3::Zero();
  Complex residue_;
};

} // namespace dlf
