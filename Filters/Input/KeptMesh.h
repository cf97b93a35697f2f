#pragma once

// Lets a time step use the surface and the frames of the step before. Readers make new arrays for
// each step, and sources may write into the old ones, so only the values can tell the same mesh.

#include "Core/Field/TangentField.h"
#include "Filters/Input/InputSurface.h"

namespace dlf::filters
{

/// All that a surface was built from.
struct MeshKey
{
  /// That of the soup.
  std::uint64_t hash = 0;
  SurfaceOptions options;
  /// The slow repairs that the soup has had.
  bool isWelded = false, lacksRepeatedPolygons = false;

  bool operator==(const MeshKey& other) const
  {
    return hash == other.hash && options.mergePoints == other.options.mergePoints &&
      options.creaseAngle == other.options.creaseAngle && isWelded == other.isWelded &&
      lacksRepeatedPolygons == other.lacksRepeatedPolygons;
  }
};

struct KeptMesh
{
  MeshKey key;
  /// Without points, if it had those of its soup.
  Surface surface;
  /// Empty after a Scalar.
  Frames frames;
  Repairs repairs;
};

} // namespace dlf::filters
