#pragma once

// Internal to Core; see docs/architecture.md.
//
// The second half of reading a field: SmoothingRadius, and what depends on it.

#include "Core/Pipeline/SurfaceField.h"

namespace dlf
{

/// True if these options smooth the field, as those of a Texture always do.
bool willBeSmoothed(const FieldOptions& options);

/// Completes a field from readField, for which willBeSmoothed holds.
void smoothReadField(
  SurfaceField& read, const Options& options, const Progress& progress, Warnings& warnings);

/// For each vertex of a smoothed field, |smoothed q| / smoothed |q|. It is 1 where all lines within
/// the radius agree, and 0 where they cancel, or were filled in. But for a Texture, it takes
/// as long as the smoothing did.
Buffer<double> coherenceOf(const SurfaceField& read, const Progress& progress = {});

} // namespace dlf
