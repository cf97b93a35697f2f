#pragma once

// Internal to Core; see docs/architecture.md.
//
// A *mirror* is a line about which the mesh and the field are symmetric. Along it q is real, and a
// degenerate point on it is a change of sign. Off the mirror that point would have two ways to go,
// and taking one would spoil the symmetry. So it is *pinned* until {|q| ≤ r} holds the mirror from
// it to the next such point, or to an end.

#include "Core/Robustness/Robustness.h"

#include <functional>

namespace dlf
{

/// A mirror's way through a triangle: along an edge, or from a corner to the middle of an edge.
struct MirrorStretch
{
  struct End
  {
    /// The same in all pieces of a mesh.
    std::uint64_t name;
    Level level;
    /// The two that it lies between, or one twice. They mean nothing to another piece.
    std::array<Id, 2> vertices;
    /// Whether a point lies on the stretch, and at most four triangles meet here.
    bool isNarrow = false;
  };
  std::array<End, 2> ends;
  /// The degenerate point on it, or noId.
  Id point;
  /// A stretch along an edge is listed by both of its triangles.
  bool isAlongEdge;
};

bool liesOnMirror(const FieldView& field, const DegeneratePoint& point);

/// The mirrors that hold one of the points or, in a piece, reach its halo; see OwnedPart.
std::vector<MirrorStretch> findMirrors(const FieldView& field,
  const std::vector<DegeneratePoint>& points, const Buffer<std::uint8_t>& halo = {});

/// Sets `pinnedUntil` and `isCrowded`. The order of the stretches does not matter.
void pinToMirrors(const std::vector<MirrorStretch>& stretches, std::vector<Charge>& charges);

/// The vertices at which q must change its sign for some points to leave the mirrors. Any points
/// that this makes come as twins, which can be carried away evenly.
std::vector<Id> flipsAlongMirrors(const std::vector<MirrorStretch>& stretches,
  const std::function<bool(Id point)>& goes, const std::function<bool(Id vertex)>& mayFlip);

} // namespace dlf
