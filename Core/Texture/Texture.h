#pragma once

// Internal to Core; see docs/architecture.md.
//
// Core/Texture finds the lines of a *picture*: a grey value or a colour on a surface.
//
// Its *structure tensor* is t tᵀ, where t is the gradient turned by a right angle, so that the
// major lines run along the stripes. That is q = -(gx + i gy)² / 2. The tensor's mean is |q|, and
// is called the *contrast*. A colour has the mean of the tensors of its channels, so that stripes
// of equal brightness count too. The tensor vanishes on every crest, and so has lines only once it
// has been smoothed.
//
//   1. Gradients.h     takes the gradient of a Gaussian blur, on an image or on any other mesh.
//   2. BlankAreas.h    silences the areas without stripes, and their outlines.
//   3. StripeRadius.h  chooses the radius of the smoothing, unless that is given.
//   4. Smoothing.h     in Core/Field averages the tensors, which carries lines into those areas.
//   5. BlankAreas.h    finds the gaps that are left, which are filled or become holes.
//
// The tensor is that of Bigün and Granlund, "Optimal Orientation Detection of Linear Symmetry",
// 1987. For colours, see Di Zenzo, "A Note on the Gradient of a Multi-Image", 1986.

#include "Core/Field/TangentField.h"
#include "Core/Mesh/PixelGrid.h"

namespace dlf
{

struct Picture
{
  /// The first columns are the channels, and the others are zero.
  Samples values;
  int channels = 1;
  /// That of the soup, if it is an image.
  std::optional<PixelGrid> grid;
};

/// The grid of a soup, unless so little of it is used that it is better taken as a mesh.
std::optional<PixelGrid> gridOfPicture(const Soup& soup);

/// What the later passes need to know of the grey values. Lengths are in the model's units.
struct PictureFacts
{
  /// The size of a pixel, or of a usual cell.
  double pixel = 0;
  /// From one stripe to the next. Noise and sharp edges make it shorter. It is 0 if it was not
  /// asked for, or if the picture is blank.
  double period = 0;
  /// The vertices inside the areas that were clipped: to black, and to the top of some channel.
  std::vector<Id> darkest, brightest;
};

/// Pass 1. Completes a field that has its surface, and may have its frames. Triangles where the
/// picture is not finite become holes. The field's q may be zero until it has been smoothed.
PictureFacts projectPicture(
  TangentField& field, const Picture& picture, bool measuresPeriod, const Progress& progress);

} // namespace dlf
