#pragma once

// The faces of K inside triangles are all regular. Each other face surrounds a vertex of the lane
// mesh and has one unmatched edge per prong; on the boundary, the outside counts as one more.

#include "Core/Lanes/Lanes.h"

namespace dlf
{

inline bool hasProng(const LaneMesh& mesh, Id corner)
{
  return mesh.middle(triangleOf(corner)) == corner;
}

/// Visits a vertex's corners in its own sense of rotation. Returns false on the boundary, where the
/// walk goes from one boundary edge to the other.
template <class Visit>
bool forEachCornerInSense(const LaneMesh& mesh, Id vertex, const Visit& visit)
{
  Id start = mesh.cornerOf(vertex);
  walkFan(mesh, {start, mesh.mirrored(start)}, [&](FanCorner at) { start = at.corner; });
  return walkFan(mesh, {start, !mesh.mirrored(start)}, visit);
}

/// The entering slot beside the prong of a corner, where its separatrix starts.
inline Slot rootSlot(const Lanes& lanes, Id corner)
{
  return lanes.mesh().mirrored(corner) ? Slot{previous(corner), lanes.slotsOn(previous(corner)) - 1}
                                       : Slot{corner, 0};
}

/// The boundary loop of a half-edge without a twin.
Id loopAlong(const LaneMesh& mesh, Id halfEdge);

struct CriticalFace
{
  /// The vertex of the lane mesh that it surrounds.
  Id vertex;
  /// The boundary loop that it touches, or noId.
  Id loop;
};

/// Where a face stands in the order of all faces. It depends on positions only, and keeps
/// neighbours close.
struct FaceOrder
{
  std::uint64_t cell;
  Vec3 position, beside;

  bool operator<(const FaceOrder& other) const;
};

FaceOrder faceOrder(const Lanes& lanes, Id vertex);

struct CriticalFaces
{
  /// Sorted by FaceOrder.
  std::vector<CriticalFace> faces;
  /// Face f has the separatrices from offsets[f] to offsets[f + 1], in its vertex's sense.
  Buffer<Id> offsets;
  /// The corner with each separatrix's prong. The first of a boundary face has noId: that
  /// separatrix goes straight to the cap.
  Buffer<Id> prongs;

  int unmatchedEdges(Id face) const { return offsets[face + 1] - offsets[face]; }
};

/// Those at the vertices of live triangles.
CriticalFaces findCriticalFaces(const Lanes& lanes);

} // namespace dlf
