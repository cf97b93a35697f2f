#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Field/FormLink.h"
#include "Core/Field/TangentField.h"

namespace dlf
{

/// Continues unit deviators from the other vertices into some free ones. Each connected set of
/// those must border on a vertex that is not free.
class Extension
{
public:
  /// `weights` are the cotangentWeights of the surface. The solvers work in the order of `free`.
  Extension(const TangentField& field, const Buffer<double>& weights, std::vector<Id> free);

  // Each changes the free vertices of `lines`, and returns false if its solver gave up.

  /// Makes each deviator the mean of its neighbours, and then of unit length.
  [[nodiscard]] bool extend(Deviators& lines, const Progress& progress) const;
  /// The same for their angles, each of which turns the short way along an edge.
  [[nodiscard]] bool straighten(Deviators& lines, const Progress& progress) const;

private:
  std::vector<Id> free_;
  /// Per vertex, its place in `free_`, or noId.
  Buffer<Id> rows_;
  /// Row i has the links from offsets_[i] to offsets_[i + 1]. They lead to vertices, and their
  /// `mean` carries an angle.
  Buffer<Id> offsets_;
  std::vector<FormLink> links_;
};

} // namespace dlf
