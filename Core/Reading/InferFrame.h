#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Reading/InferLayout.h"
#include "Core/Reading/Probes.h"

namespace dlf
{

/// The step of inferLayout that decides the frame. On a flat surface it may instead give the
/// sources the places of that plane.
void inferFrame(StoredField& field, const FieldSurface& surface, const Probes& probes,
  const FieldOptions& options, Warnings& warnings);

} // namespace dlf
