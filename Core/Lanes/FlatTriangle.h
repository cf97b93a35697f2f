#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Lanes/Lanes.h"

namespace dlf
{

/// A triangle of the lane mesh and its field, laid in the complex plane. Side A runs from 0 along
/// the real axis, and the middle corner lies above it, so the numbering has no say in any result.
/// Edges are numbered as in Sides.
class FlatTriangle
{
public:
  FlatTriangle(const Lanes& lanes, Id triangle);

  Id id() const { return triangleOf(sides_.halfEdges[0]); }
  const Sides& sides() const { return sides_; }
  bool hasArea() const { return corners_[Middle].imag() > 0; }
  double width() const { return corners_[End].real(); }

  Complex pointOf(const Vec3& position) const
  {
    return {(position - origin_).dot(x_), (position - origin_).dot(y_)};
  }
  Vec3 positionOf(Complex point) const { return origin_ + point.real() * x_ + point.imag() * y_; }

  int edgeOf(Slot slot) const
  {
    return slot.halfEdge == sides_.halfEdges[0] ? 0 : slot.halfEdge == sides_.halfEdges[1] ? 1 : 2;
  }
  /// An edge in the direction of its side.
  Complex originOf(int edge) const { return corners_[edge == 2 ? Middle : Start]; }
  Complex spanOf(int edge) const { return corners_[edge == 1 ? Middle : End] - originOf(edge); }
  Complex at(int edge, double fraction) const { return originOf(edge) + fraction * spanOf(edge); }

  /// How far along its edge a slot lies, in the direction of the side.
  double fractionOf(Slot slot) const
  {
    const int edge = edgeOf(slot);
    const int size = sides_.slots[edge];
    return ((sides_.runsWith(edge) ? slot.index : size - 1 - slot.index) + 0.5) / size;
  }
  Complex at(Slot slot) const { return at(edgeOf(slot), fractionOf(slot)); }

  /// The unit direction of the lines at a point, in the sense from side A to side B.
  Complex flowAt(Complex point) const;
  /// The same, but from the tensors where the corners' lines differ much, as near a degenerate
  /// point.
  Complex exactFlowAt(const LaneMesh& mesh, Complex point) const;

private:
  enum Corner : int
  {
    Start,
    End,
    Middle
  };

  Sides sides_;
  Vec3 origin_, x_, y_;
  std::array<Complex, 3> corners_, flows_;
};

/// A corner of a triangle, where a separatrix enters or leaves it, in place of a slot.
inline Slot cornerSlot(Id corner)
{
  return {corner, -1};
}

inline bool isCorner(Slot slot)
{
  return slot.index < 0;
}

inline bool isOnA(const Lanes& lanes, Slot slot)
{
  return slot.halfEdge == next(lanes.mesh().middle(triangleOf(slot.halfEdge)));
}

inline Vec3 positionOf(const Lanes& lanes, Slot slot)
{
  return isCorner(slot) ? lanes.mesh().positionAt(slot.halfEdge) : lanes.position(slot);
}

/// The same slot on a half-edge of the triangle, which must have its edge.
inline Slot slotIn(const Lanes& lanes, Id triangle, Slot slot)
{
  return triangleOf(slot.halfEdge) == triangle ? slot : lanes.opposite(slot);
}

/// The same slot on the lower of its two half-edges.
inline Slot lowerSlot(const Lanes& lanes, Slot slot)
{
  const Slot other = lanes.opposite(slot);
  return other.halfEdge != noId && other.halfEdge < slot.halfEdge ? other : slot;
}

} // namespace dlf
