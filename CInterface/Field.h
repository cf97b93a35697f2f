#pragma once

// From an input's arrays to tensors on a surface, by the steps that the filters take.

#include "CInterface/Input.h"
#include "CInterface/Options.h"
#include "Core/Reading/InputField.h"

namespace dlf::c
{

/// A hash of the soup, MergePoints and CreaseAngle: all that a surface was built from.
using SurfaceKey = std::tuple<std::uint64_t, bool, double>;

/// What a time step leaves for the next.
struct StepMesh
{
  /// Must stay the same: the fingerprint, and the numbers of points and cells.
  std::array<std::uint64_t, 3> cells;
  /// Only if the surface can serve again, since it has no holes from this step's values.
  std::optional<SurfaceKey> surface;
};

} // namespace dlf::c

struct lf_field
{
  dlf::Analysis analysis;
  /// Of the values, only their layout is kept.
  dlf::InputField reading;
  dlf::c::StepMesh step;
};

namespace dlf::c
{

/// The warnings so far are kept if it throws.
lf_field readField(
  const lf_input& input, const Options& options, const Progress& progress, Warnings& warnings);

/// The same, but it owns its positions and has a `step`. `before` is null for the first.
lf_field readStep(const lf_input& input, const Options& options, const lf_field* before,
  const Progress& progress, Warnings& warnings);

} // namespace dlf::c
