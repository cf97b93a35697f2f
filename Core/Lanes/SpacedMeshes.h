#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Lanes/LaneMesh.h"

namespace dlf
{

/// LaneMesh::ofBothFamilies, with the lines as they are at the boundary. With a spacing above 0,
/// the triangles are small enough for straight chords to keep it. The field must outlive the
/// result.
std::array<LaneMesh, 2> meshesOfBothFamilies(const FieldView& field, double spacing);

} // namespace dlf
