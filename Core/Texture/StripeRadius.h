#pragma once

// Internal to Core; see docs/architecture.md.
//
// A radius must span a stripe, and enough of them to average the noise out, but no more than that.
// Doubling a radius that is too small turns the lines, since noise goes. Doubling one that is too
// large turns them too, since bends go. So the radii from one period upward are tried at a few
// hundred places. The first that leaves the lines steady is taken, or else the steadiest.

#include "Core/Texture/Texture.h"

namespace dlf
{

/// For the field that silenceBlankAreas leaves. It is a whole number of pixels, or 0 for a blank
/// picture.
double chooseStripeRadius(const TangentField& field, const PictureFacts& facts);

} // namespace dlf
