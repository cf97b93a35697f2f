#pragma once

// Core/Field puts symmetric tensors on a surface, and finds where they have no eigenlines.
//
// *Samples* are tensors in space, on points or on cells. In a tangent plane a tensor is a mean and
// a *deviator* q, a complex number. At a *degenerate point* q is zero. Its *index* is the number of
// turns that the lines make round it: ½ at a wedge, and -½ at a trisector.
//
//   1. Projection.h        averages the samples at each vertex, and projects them on its plane.
//   2. RegularTriangles.h  proves from a few signs that most triangles hold no degenerate point.
//   3. Winding.h           counts the turns of q round each of the others.
//
// The classification is that of Delmarcelle and Hesselink, "The Topology of Symmetric, Second-Order
// Tensor Fields", 1994.

#include "Core/Base/Progress.h"
#include "Core/Field/RegularTriangles.h"
#include "Core/Field/Samples.h"
#include "Core/Repair/Repair.h"

namespace dlf
{

/// q = (Txx - Tyy)/2 + i Txy at each vertex, in its frame. The major line has the angle arg(q)/2,
/// and |q| is the anisotropy. No value is zero.
using Deviators = Buffer<Complex>;

/// The tensors of a surface, projected on its tangent planes.
struct TangentField
{
  Surface surface;
  Frames frames;
  Deviators q;
  RegularTriangles plain;
  /// (Txx + Tyy)/2. The eigenvalues are unit · (mean ± |q|).
  Buffer<double> mean;
  /// A power of two that q and mean were divided by, so that their products stay in range.
  double unit = 1;

  Repairs repairs;
  /// Triangles left out as holes, since they have no eigenlines.
  Id nonFiniteTriangles = 0, isotropicTriangles = 0;
  /// Those that FillGaps gave their lines, in order.
  std::vector<Id> filledVertices = {};
  /// The length below which q shows single fibres of a picture, and not their flow; or else 0.
  double grain = 0;
};

/// Builds the surface and projects the samples on it. Cell samples, and those of merged points, are
/// averaged at each vertex. Throws InputError if the field is finite on no triangle; if it is
/// isotropic on all others, the surface is empty.
TangentField projectField(Soup soup, const Samples& samples, const SurfaceOptions& options = {},
  const Progress& progress = {});

/// The second half of projectField, which a new time step repeats. `frames` are those of an earlier
/// field on this surface, or empty.
TangentField projectOnto(
  Surface surface, Frames frames, const Samples& samples, const Progress& progress = {});

/// What a piece of a partitioned mesh must learn from the others.
struct FieldScope
{
  /// Turns this piece's largest component into that of all pieces. It is called exactly once.
  std::function<double(double)> largestOfAll = [](double value) { return value; };
  /// Which masked triangles to count, by input cell.
  std::function<bool(Id)> owns = [](Id /*cell*/) { return true; };
};

/// projectField for one piece. The surface may be empty, before or after.
TangentField projectPiece(
  Surface surface, const Samples& samples, const FieldScope& scope, const Progress& progress = {});

/// The error for a field that is masked everywhere.
InputError noEigenlines(std::int64_t nonFiniteTriangles, std::int64_t isotropicTriangles);

/// The tensor at a vertex in global axes, averaged as by projectField.
Tensor tensorAt(const Surface& surface, const Samples& samples, Id vertex);

/// A view of the deviators to analyse: a TangentField's own, or simplified ones.
struct FieldView
{
  const Surface& surface;
  const Frames& frames;
  const Deviators& q;
  /// Only saves time. It must have been made for this q.
  const RegularTriangles& plain = RegularTriangles::none();
};

inline FieldView view(const TangentField& field)
{
  return {field.surface, field.frames, field.q, field.plain};
}

} // namespace dlf
