#pragma once

// Internal to Core; see docs/architecture.md.
//
// A layout grows one line after the other, and so is never symmetric. Where the surface, the field
// and the fixed points all have a mirror plane, only one half is laid out. The plane cuts the
// surface along an eigenline, so the members on it follow the field.

#include "Core/Panels/Panels.h"
#include "Core/Panels/Rims.h"

namespace dlf
{

/// The part of a field on the positive side of a mirror. The whole must outlive it.
class Half
{
public:
  Half(const FieldView& whole, const MirrorPlane& mirror);

  FieldView view() const { return {surface_, frames_, q_}; }
  /// The points that lie on this half.
  std::vector<Vec3> own(const std::vector<Vec3>& points) const;
  /// The panels of the whole, from those of this half.
  Panels withReflection(Panels panels) const;

private:
  /// The half-edge of the whole's boundary that one of this half's is part of, or noId.
  Id sideInWhole(Id halfEdge) const;

  const Surface& whole_;
  MirrorPlane mirror_;
  double size_;
  /// Its cells are the triangles of the whole.
  Surface surface_;
  Frames frames_;
  Deviators q_;
};

} // namespace dlf
