#pragma once

// Internal to Core; see docs/architecture.md.
//
// The places that MaskArray hides. Their triangles leave the soup before it is repaired, since a
// point that a measurement has lost may lie anywhere, or nowhere.

#include "Core/Field/Samples.h"
#include "Core/Mesh/Surface.h"

#include <string>

namespace dlf
{

class Mask
{
public:
  /// Hides nothing.
  Mask() = default;
  /// Hides the points or cells whose value is below `least`, or NaN. The soup's indices must be in
  /// range. Throws InputError, which quotes `name`, if no triangle is left.
  Mask(
    const Soup& soup, const Column& values, Location where, double least, const std::string& name);

  bool hidesAny() const { return !points_.empty(); }

  /// The soup less its hidden triangles. It may have got centres or further cells since. If only
  /// one half of a quad stays, that is a triangle.
  Soup shownPart(const Soup& soup, const QuadCenters& centers = {}) const;

  /// A copy in which the hidden samples are NaN.
  Samples blanked(const Samples& samples) const;

private:
  /// Non-zero for those that are hidden. With a mask on cells, so is a point of such cells alone.
  Buffer<std::uint8_t> points_, cells_;
};

} // namespace dlf
