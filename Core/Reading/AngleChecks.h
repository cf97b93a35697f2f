#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Reading/Probes.h"

namespace dlf
{

/// True for the types of field that are one angle, in any unit and from any axis.
bool isAngle(FieldType type);

/// Warns if angles seem to be in another unit, or to count from north. The frame must be known.
void checkAngles(
  const StoredField& field, const Probes& probes, const FieldOptions& options, Warnings& warnings);

} // namespace dlf
