#pragma once

// Reading a field, step by step. readField runs them all; a partitioned run calls them one by one.

#include "Core/Analysis/SurfaceChecks.h"
#include "Core/Analysis/Warnings.h"
#include "Core/Explicit/ScalarField.h"
#include "Filters/Input/FieldArrays.h"
#include "Filters/Input/KeptMesh.h"

#include <optional>

namespace dlf::filters
{

struct ReadOptions
{
  FieldOptions field;
  SurfaceOptions surface;
  /// Gives solids a crease angle of 30 degrees, unless one is set.
  bool cutSolids = false;
  /// Along X, Y and Z; see Core/Field/Periodic.h.
  std::array<bool, 3> periodic = {};
  /// The result is compared with the next step's, so it owns its positions and has a fingerprint.
  bool isTimeStep = false;
  /// See Core/Repair/CenterQuads.h.
  bool centerQuads = false;

  SurfaceOptions surfaceFor(const InputSurface& input) const
  {
    return cutSolids && input.hasSolids ? cutAtCreases(surface) : surface;
  }
};

/// Everything that a filter gets from its input.
struct FieldInput
{
  /// For Matching, only `blocks[i].data` is set. Otherwise the soup's triangles have moved into
  /// `tangent` or `scalar`, and the point arrays also cover the centres of that surface's quads.
  InputSurface surface;
  InputField field;
  /// Empty for Scalar and Matching.
  TangentField tangent;
  ScalarSurface scalar;
  /// Unless the field had a say in the surface, as one with holes does.
  std::optional<MeshKey> meshKey;
  /// With isTimeStep: that of the soup, from Core/Tracking/StepPair.h.
  std::uint64_t fingerprint = 0;
  /// While parts of `tangent` are missing: a hash of its deviators. See Resting.h.
  std::optional<std::uint64_t> resting;

  FieldType type() const { return field.stored.layout.type; }
};

/// The data sets that have all of the layout's arrays. Warns if others have cells that these lack.
DataSets dataSetsWith(const DataSets& dataSets, const ComponentLayout& layout, Warnings& warnings);

/// What the next step can use of one that has been read. It is moved if nothing else holds it.
std::optional<KeptMesh> meshOf(std::shared_ptr<FieldInput> read);

/// dataSetsOf, catalogOf, chooseLayout, dataSetsWith, readSurface, requireTriangles, readSamples,
/// projectField and warnOfRepairs. The warnings so far are kept if it throws.
FieldInput readField(vtkDataObject* input, const ReadOptions& options, const Progress& progress,
  Warnings& warnings, std::optional<KeptMesh> kept = {});

} // namespace dlf::filters
