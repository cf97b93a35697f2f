#pragma once

// Internal to Core; see docs/architecture.md.
//
// An export from CAD often has a face with points on its rims alone. No quadric can be fitted to
// those: the two circles of a cylinder lie on a sphere just as well. But the triangles were made to
// lie close to the face, so it is straight from rim to rim, and only the rims themselves are
// curved.

#include "Core/Frames/Frames.h"

namespace dlf
{

/// For a vertex on the boundary: the unit normal that is at right angles to the boundary's curve,
/// and otherwise nearest to `rough`. At a corner, the two curves determine it.
Vec3 normalAtRim(const Surface& surface, Id vertex, const Vec3& rough);

} // namespace dlf
