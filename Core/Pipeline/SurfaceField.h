#pragma once

// Internal to Core; see docs/architecture.md.
//
// The first stage: choose the arrays, make a surface of the cells, and put the field on it.
//
// A time step can use the surface and the frames of the step before. Readers make new arrays for
// each step, and sources may write into the old ones, so only the values can tell the same mesh.

#include "Core/Analysis/Options.h"
#include "Core/Explicit/ScalarField.h"
#include "Core/Pipeline/MeshSource.h"
#include "Core/Reading/InputField.h"
#include "Core/Texture/Texture.h"

namespace dlf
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
  /// CutSolids has looked for a closed body with sharp edges.
  bool cutsBodies = false;

  bool operator==(const MeshKey& other) const
  {
    return hash == other.hash && options.mergePoints == other.options.mergePoints &&
      options.creaseAngle == other.options.creaseAngle && isWelded == other.isWelded &&
      lacksRepeatedPolygons == other.lacksRepeatedPolygons && isForScalar == other.isForScalar &&
      cutsBodies == other.cutsBodies;
  }
};

struct KeptMesh
{
  MeshKey key;
  /// It lacks its points, if they were those of its soup.
  Surface surface;
  Frames frames;
  Repairs repairs;
};

/// What a caller will do with a field, beyond analysing it.
enum class Reuse
{
  Nothing,
  /// Read another, which may lie on the same mesh.
  Mesh,
  /// That, and compare the two. So it owns its positions, and has a fingerprint.
  AsTimeStep
};

struct SurfaceField
{
  /// Its samples have no values: toSamples makes them again. A Matching has only its type.
  InputField field;
  /// At most one of the two is filled, by the type.
  TangentField tangent;
  ScalarSurface scalar;
  /// These two are only of a Texture. `contrast` is the smoothed |q| at each vertex, in q's units.
  PictureFacts picture;
  Buffer<double> contrast;
  /// Unless an array had a say in the surface, as a field with holes does.
  std::optional<MeshKey> meshKey;
  bool hasPointsOfSoup = false;
  /// It lies on a solid whose sharp edges were not cut.
  bool crossesCreases = false;
  /// Of a time step: the soup's, from Core/Tracking/StepPair.h, and its numbers of points and
  /// cells.
  std::array<std::uint64_t, 3> fingerprint = {};

  FieldType type() const { return field.stored.layout.type; }
  const Surface& surface() const
  {
    return type() == FieldType::Scalar ? scalar.surface : tangent.surface;
  }
  const Repairs& repairs() const
  {
    return type() == FieldType::Scalar ? scalar.repairs : tangent.repairs;
  }
};

/// What the next field can use of one that has been read. It is moved if nothing else holds it.
std::optional<KeptMesh> keptMeshOf(std::shared_ptr<SurfaceField> read);

/// All but SmoothingRadius, which SmoothedField.h adds. The warnings so far are kept if it throws.
SurfaceField readField(MeshSource& source, const Options& options, const Progress& progress,
  Warnings& warnings, Reuse reuse = Reuse::Nothing, std::optional<KeptMesh> kept = {});

} // namespace dlf
