#pragma once

// Internal to Core; see docs/architecture.md.
//
// KeepNear and RemoveNear. The points to keep, with their pairs or groups, count as infinitely
// robust while the threshold is applied. Those to remove then go one pair at a time, each through
// a corridor that leaves all other points where the threshold has left them.

#include "Core/Robustness/Simplify.h"

#include <string>

namespace dlf
{

/// In the input's coordinates.
struct Choices
{
  std::vector<Vec3> keepNear, removeNear;
};

/// Throws InputError unless the numbers are finite positions. `name` is that of their option.
std::vector<Vec3> positionsIn(const std::vector<double>& coordinates, const std::string& name);

/// The error for a point that is nearest to a position of each list.
InputError chosenTwice(const Vec3& position);

/// As simplify, but the point nearest to each position stays or goes, and `partners` is filled in.
/// Throws InputError if that cannot be done.
Simplified simplifyAsChosen(const FieldView& field, const std::vector<DegeneratePoint>& points,
  const Robustness& robustness, SimplifyOptions options, const Choices& choices,
  const Progress& progress = {});

} // namespace dlf
