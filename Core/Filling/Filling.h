#pragma once

// Internal to Core; see docs/architecture.md.
//
// Core/Filling gives lines to the *gaps* of a field: the connected sets of vertices at which it is
// isotropic or zero.
//
//   1. A gap takes the directions of the vertices round it. If it has none, Outlines.h gives it
//      those of its boundary.
//   2. Extension.h continues them harmonically, as unit deviators. That decides where the
//      degenerate points are.
//   3. It then makes their angles harmonic too, so that the lines turn evenly between those points.
//
// The filled anisotropy is tiny, so the eigenvalues stay what they were. Step 2 is the smoothest
// field of Knöppel, Crane, Pinkall and Schröder, "Globally Optimal Direction Fields", 2013.

#include "Core/Field/TangentField.h"

namespace dlf
{

struct FilledGaps
{
  /// In order.
  std::vector<Id> vertices;
  /// The gaps that had nothing to follow, since they are whole closed surfaces.
  Id closedGaps = 0;
  bool converged = true;
};

/// Projects samples on a field that has its surface, and may have its frames. Unlike projectOnto,
/// it fills the places that are isotropic. Those that are not finite are still holes.
FilledGaps projectAndFill(
  TangentField& field, const Samples& samples, const Progress& progress = {});

/// Its second half, for a complete field. `epsilon` is the rounding error of the stored values.
FilledGaps fillGaps(
  TangentField& field, const std::vector<Id>& vertices, double epsilon, const Progress& progress);

/// The tensors that the field was projected from, plus the anisotropy of the filled vertices.
Samples samplesWithFilling(
  const TangentField& field, const std::vector<Id>& vertices, const Samples& samples);

} // namespace dlf
