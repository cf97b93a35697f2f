#pragma once

// Internal to Core; see docs/architecture.md.
//
// Dilation and erosion on a mesh. Distances are those along its edges.

#include "Core/Mesh/Surface.h"

#include <functional>

namespace dlf
{

/// 1 for each vertex that belongs to it, and 0 for the others.
using VertexSet = Buffer<std::uint8_t>;

VertexSet setOf(const Surface& surface, const std::vector<Id>& vertices);
bool hasAny(const VertexSet& set);

/// The share of its length that an edge counts with, on the way from one vertex to another.
using EdgeCost = std::function<double(Id from, Id to)>;

/// Adds the vertices within `reach`.
VertexSet widened(const Surface& surface, VertexSet set, double reach, const EdgeCost& cost = {});

/// The vertices that are at least `depth` inside a set.
VertexSet middlesOf(const Surface& surface, VertexSet set, double depth);

} // namespace dlf
