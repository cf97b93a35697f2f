#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Field/Matrix.h"
#include "Core/Field/TangentField.h"

namespace dlf
{

/// The vertices of a picture in a small cube. Their tensors are summed in space, which is near
/// enough on a curved surface.
struct Tile
{
  std::uint64_t key = 0;
  Id vertices = 0;
  Vec3 position = Vec3::Zero();
  double contrast = 0;
  Mat3 deviator = Mat3::Zero();

  double meanContrast() const { return contrast / vertices; }
  /// 1 if all its lines agree, and 0 if they cancel.
  double coherence() const { return deviator.norm() / (std::sqrt(2.0) * contrast); }
};

/// In a scrambled order, which does not depend on how the vertices are numbered.
std::vector<Tile> tilesOf(const TangentField& field, double side);

} // namespace dlf
