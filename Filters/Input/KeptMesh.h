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
  /// A scalar asks for those on other signs, and has no frames.
  bool isForScalar = false;

  bool operator==(const MeshKey& other) const
  {
    return hash == other.hash && options.mergePoints == other.options.mergePoints &&
      options.creaseAngle == other.options.creaseAngle && isWelded == other.isWelded &&
      lacksRepeatedPolygons == other.lacksRepeatedPolygons && isForScalar == other.isForScalar;
  }
};

struct KeptMesh
{
  MeshKey key;
  /// It may lack the points and the corners, if it had those of its soup.
  Surface surface;
  Frames frames;
  Repairs repairs;
};

} // namespace dlf::filters
