#pragma once

// Internal to Core; see docs/architecture.md.
//
// On a whole image, the matrix of a HeatStep is X + Y, where X acts along the rows and Y along the
// columns. Its inverse is close to a short sum of products of (X + p)⁻¹ and (Y + p)⁻¹, for some
// *shifts* p. Each of those is one sweep forth and one back, so no matrix is stored, and the time
// grows only with the logarithm of the radius.
//
// This is the alternating-direction method of Peaceman and Rachford, 1955, with the shifts of
// Wachspress, "Optimum Alternating-Direction-Implicit Iteration Parameters for a Model Problem",
// 1962.

#include "Core/Base/Progress.h"
#include "Core/Frames/Frames.h"

#include <optional>

namespace dlf
{

class ImageDiffusion
{
public:
  /// Nothing unless the surface is a large PixelGrid without a hole or a crack. It may be periodic.
  static std::optional<ImageDiffusion> of(const Surface& surface, const Frames& frames);

  /// Some implicit steps of heat flow, each over the same time.
  void advance(int steps, double time, Buffer<double>& mean, Buffer<Complex>& q,
    const Progress& progress) const;

  struct Axis
  {
    Id size;
    double spacing;
    bool repeats;
  };

private:
  std::array<Axis, 2> axes_{};
  /// The vertex of each pixel, row by row.
  Buffer<Id> vertices_;
};

} // namespace dlf
