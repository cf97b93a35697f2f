#pragma once

// The way back from simplified deviators to the tensors that they were projected from.

#include "Core/Robustness/Simplify.h"

namespace dlf
{

struct SampleChange
{
  Id sample;
  Tensor tensor;
  /// The norm of the change, scaled so that for one within a tangent plane it is that of q.
  double size;
};

enum class SampleKind
{
  /// Only the deviator in the tangent plane changes.
  Tensor,
  /// The tensor is turned about the normal, so that it stays that of a direction.
  Direction
};

/// New tensors, with the old traces, for the samples at the changed vertices. They project to the
/// simplified q where a vertex has its samples to itself. Samples that several vertices share, such
/// as those of cells or of points on a crease, are fitted so that the triangles get the same
/// indices, which may fail. If the surface has centres of quads, samples on points must cover
/// those.
std::vector<SampleChange> changeSamples(const TangentField& field, const Samples& samples,
  const Simplified& simplified, SampleKind kind, const Progress& progress = {});

} // namespace dlf
