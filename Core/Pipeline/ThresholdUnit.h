#pragma once

// Internal to Core; see docs/architecture.md.

#include <optional>

namespace dlf
{

struct SurfaceField;
struct Threshold;

constexpr const char* meanAnisotropyArray = "MeanAnisotropy";

/// What a relative threshold of 1 is in the tensor's units, which a panel needs for its slider.
/// It takes a pass over the surface, so there is none while the threshold is left at its default.
std::optional<double> thresholdUnit(const SurfaceField& read, const Threshold& threshold);

} // namespace dlf
