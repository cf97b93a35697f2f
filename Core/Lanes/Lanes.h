#pragma once

// Core/Lanes makes the discrete line field (K, L) of a tensor field. It is never stored: a step is
// computed when a path needs it. docs/architecture.md has a drawing of these terms.
//
// A *prong* is a half of the eigenline through a vertex. The vertices of K are *slots*, evenly
// spaced on the edges of the lane mesh. Round a triangle they enter and leave it in turn, and each
// is matched with an edge across the triangle that it enters: a *lane*. The unmatched edges are the
// gaps between neighbouring slots, and the gap across each corner that holds a prong.
//
//   1. Boundary.h       turns lines that nearly follow the boundary to one side of it.
//   2. LaneMesh.h       splits the triangles until each has exactly one prong.
//   3. CriticalFaces.h  lists the vertices that do not have two prongs.
//   4. WedgeSteering.h  keeps the separatrix of each wedge close to the exact line.
//
// (K, L) is defined by Novello, Paixão, Tomei and Lewiner; see Complex/LineField.h. Its
// construction from tensors is this project's own, and docs/method.md describes it.

#include "Core/Lanes/LaneMesh.h"
#include "Core/Mesh/Numbering.h"

namespace dlf
{

struct LaneOptions
{
  Eigenline eigenline = Eigenline::Major;
  /// In degrees; see Boundary.h.
  double boundaryTolerance = 15;
  /// Even, from 4 to 64.
  int slotsPerEdge = 64;

  bool operator==(const LaneOptions& other) const
  {
    return eigenline == other.eigenline && boundaryTolerance == other.boundaryTolerance &&
      slotsPerEdge == other.slotsPerEdge;
  }
};

/// Throws an InputError unless LaneOptions allows it.
void checkSlotsPerEdge(int slots);

struct Slot
{
  Id halfEdge;
  /// Counted from the half-edge's origin.
  int index;
};

/// A triangle as the lanes cross it. Side A is the edge opposite the middle corner and side B the
/// other two. Both run from the end corner whose position is lower to the other, and a *station* is
/// the number of a slot along its side.
struct Sides
{
  /// A, and the first and second edge of B.
  std::array<Id, 3> halfEdges;
  std::array<int, 3> slots;
  /// True if A's half-edge runs with the sides. B's half-edges then run against them.
  bool forward;

  Id startCorner() const { return forward ? halfEdges[0] : halfEdges[1]; }
  Id endCorner() const { return forward ? halfEdges[2] : halfEdges[0]; }
  Id middleCorner() const { return forward ? halfEdges[1] : halfEdges[2]; }
  bool runsWith(int edge) const { return forward == (edge == 0); }

  Slot slotOnA(int station) const
  {
    return {halfEdges[0], forward ? station : slots[0] - 1 - station};
  }
  Slot slotOnB(int station) const
  {
    const int edge = station < slots[1] ? 1 : 2;
    const int along = edge == 1 ? station : station - slots[1];
    return {halfEdges[edge], forward ? slots[edge] - 1 - along : along};
  }
  int stationOf(Slot slot) const
  {
    const int edge = slot.halfEdge == halfEdges[0] ? 0 : slot.halfEdge == halfEdges[1] ? 1 : 2;
    return (runsWith(edge) ? slot.index : slots[edge] - 1 - slot.index) +
      (edge == 2 ? slots[1] : 0);
  }
};

/// Where the slots of a half-edge lie. They are measured from the lower end, so both half-edges
/// give the same bits.
struct SlotPositions
{
  Vec3 origin, span;
  int slots;
  bool forward;

  Vec3 operator[](int index) const
  {
    return origin + ((forward ? index : slots - 1 - index) + 0.5) / slots * span;
  }
};

/// Replaces a triangle's random shift; see WedgeSteering.h.
struct Steering
{
  Id triangle;
  /// Where several want one triangle, the lowest step wins.
  int step;
  double shift;
};

class Lanes
{
public:
  /// `bounds` are those of the whole surface; with the positions, they seed the random shifts.
  Lanes(LaneMesh mesh, int slotsPerEdge, const Box& bounds);
  /// With so many slots that they only name places on the edges, for lines that keep to no lane.
  /// Core/Topology cannot trace these.
  Lanes(LaneMesh mesh, const Box& bounds);
  static constexpr int fineSlots = 1 << 22;

  const LaneMesh& mesh() const { return mesh_; }
  /// For other lanes on the same mesh.
  LaneMesh releaseMesh() && { return std::move(mesh_); }
  const Box& bounds() const { return bounds_; }

  /// The slots nearest a vertex all go round it in its own sense, so an edge whose ends disagree
  /// has one slot fewer.
  int slotsOn(Id halfEdge) const
  {
    return slotsPerEdge_ - (mesh_.mirrored(halfEdge) != mesh_.mirrored(next(halfEdge)) ? 1 : 0);
  }
  /// True if the slot's matched edge lies in the triangle of this half-edge.
  bool enters(Slot slot) const { return (slot.index % 2 == 0) != mesh_.mirrored(slot.halfEdge); }

  double fractionOf(Slot slot) const { return (slot.index + 0.5) / slotsOn(slot.halfEdge); }
  SlotPositions positionsOn(Id halfEdge) const
  {
    const Vec3 from = mesh_.positionAt(halfEdge);
    const Vec3 to = mesh_.positionAt(next(halfEdge));
    return precedes(from, to) ? SlotPositions{from, to - from, slotsOn(halfEdge), true}
                              : SlotPositions{to, from - to, slotsOn(halfEdge), false};
  }
  Vec3 position(Slot slot) const { return positionsOn(slot.halfEdge)[slot.index]; }
  Place place(Slot slot) const { return mesh_.placeAlong(slot.halfEdge, fractionOf(slot)); }

  /// The same slot, on the twin half-edge; that is noId on the boundary.
  Slot opposite(Slot slot) const
  {
    const Id twin = mesh_.twin(slot.halfEdge);
    const bool reversed = twin != noId && mesh_.woundAlike(slot.halfEdge, twin);
    return {twin, reversed ? slotsOn(slot.halfEdge) - 1 - slot.index : slot.index};
  }

  /// The same slot, in the triangle that it enters; on the boundary, in the only one.
  Slot entering(Slot slot) const
  {
    const Slot other = enters(slot) ? slot : opposite(slot);
    return other.halfEdge != noId ? other : slot;
  }

  Sides sidesOf(Id triangle) const;

  /// Follows the matched edge of an entering slot, to a leaving slot of the same triangle.
  Slot cross(Slot entering) const;
  /// The same, under another shift.
  Slot cross(Slot entering, double shift) const;
  /// The shift that matches two slots on opposite sides, unless an end of the order is in the way.
  double shiftJoining(Slot entering, Slot leaving) const;

  /// Random bits from a triangle's place within the bounds. They survive renumbering, and nearly
  /// always a move or a change of unit.
  std::uint64_t seedOf(Id triangle) const;

  void steer(const std::vector<Steering>& steering);

private:
  class Order;
  double shiftOf(Id triangle) const;

  LaneMesh mesh_;
  int slotsPerEdge_;
  Box bounds_;
  double seedScale_;
  RankedSet steered_;
  std::vector<double> shifts_;
};

/// The field must outlive the result.
Lanes buildLanes(
  const FieldView& field, const LaneOptions& options = {}, const Progress& progress = {});

} // namespace dlf
