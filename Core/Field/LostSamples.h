#pragma once

// Internal to Core; see docs/architecture.md.
//
// A measurement such as image correlation writes a point that it has lost as a row of zeros, often
// with its position. A real field can be exactly zero too, at a degenerate point or along a neutral
// axis, but it comes down to that gradually.

#include "Core/Field/TangentField.h"

namespace dlf
{

/// The triangles that touch a sample of each kind.
struct LostSamples
{
  /// It is zero, and those round it are far from that.
  Id inPlace = 0;
  /// So is its position, which is outside the rest of the surface.
  Id atOrigin = 0;
};

/// `samples` are those that the field was projected from. Leaves out the triangles for which
/// `foreign` is non-zero, unless that is empty.
LostSamples findLostSamples(
  const TangentField& field, const Samples& samples, const Buffer<std::uint8_t>& foreign = {});

} // namespace dlf
