#pragma once

// From an input's arrays to tensors on a surface, by the steps that the filters take.

#include "CInterface/Input.h"
#include "CInterface/Options.h"
#include "Core/Reading/InputField.h"

struct lf_field
{
  dlf::Analysis analysis;
  /// Of the values, only their layout is kept.
  dlf::InputField reading;
  /// For a time step: what must be the same in the next.
  std::array<std::uint64_t, 3> mesh;
};

namespace dlf::c
{

/// A time step owns its positions, and has a `mesh`. The warnings so far are kept if it throws.
lf_field readField(const lf_input& input, const Options& options, bool isTimeStep,
  const Progress& progress, Warnings& warnings);

} // namespace dlf::c
