#pragma once

// Internal to Core; see docs/architecture.md.
//
// How the separatrices, or *legs*, leave their critical faces. Those of a degenerate point are its
// radial lines. They are straight for as long as q is linear along each ray from the point: in its
// own triangle, or in all that share the edge or the vertex that it lies on. So they are sought on
// the rim of those triangles.

#include "Core/Joining/Trail.h"
#include "Core/Lanes/CriticalFaces.h"

namespace dlf
{

/// Per separatrix. The slot has noId if it lies outside the surface.
std::vector<LegStart> startsOfLegs(const Lanes& lanes, const CriticalFaces& faces);

} // namespace dlf
