#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Frames/Orientation.h"
#include "Core/Lanes/LaneMesh.h"

namespace dlf
{

/// A point of the surface, with what a node needs to know there.
struct Footing
{
  Vec3 position;
  Place place;
  /// 1 if `normal` is on the side that the triangle's winding faces, and else -1.
  int sense;
  /// Of unit length, or zero in a triangle without area.
  Vec3 normal, major;
};

/// The point of a triangle that is nearest to a point in space.
Place nearestPlaceIn(const Surface& surface, Id triangle, const Vec3& point);

Vec3 positionAt(const Surface& surface, const Place& place);

/// The surface and its field, for nodes to stand and to move on. The field must outlive it.
class Ground
{
public:
  explicit Ground(const FieldView& field)
    : field_(field)
    , windings_(chooseWindings(field.surface, ClosedParts::FaceOutward))
  {
  }

  const Surface& surface() const { return field_.surface; }
  /// The normals of all footings are then on one side.
  bool isTwoSided() const { return windings_.consistent; }

  Footing at(const Place& place) const { return at(place, windings_.signs[place.triangle]); }

  /// Walks toward a point, until it is under it or the boundary is in the way. At a sharp fold it
  /// turns the corner, and goes the rest of the distance. It cannot jump to the other face of a
  /// thin wall, and its normal stays on the side where it was.
  Footing slide(const Footing& from, Vec3 target) const;

private:
  Footing at(const Place& place, int sense) const;

  FieldView field_;
  Windings windings_;
};

} // namespace dlf
