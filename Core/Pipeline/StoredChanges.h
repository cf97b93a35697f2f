#pragma once

// Internal to Core; see docs/architecture.md.
//
// SimplifyTensorField: the way back from a simplified field to the arrays that it was read from.

#include "Core/Pipeline/Outputs.h"
#include "Core/Pipeline/SurfaceField.h"
#include "Core/Robustness/SampleChanges.h"

namespace dlf
{

/// The array beside the field that has the size of each change.
constexpr const char* sizesOfChanges = "TensorChange";

/// The arrays at one place of one block of a copy of the input. They start as the input's own.
class ArrayEditor
{
public:
  virtual ~ArrayEditor() = default;

  /// As in MeshSource.
  virtual int widthOf(const std::string& name) const = 0;
  virtual SourceArray array(const std::string& name) const = 0;
  /// Puts a copy in the array's place, of floats if it has those and else of doubles. The columns
  /// may be written to.
  virtual std::vector<Column> replaceByCopy(const std::string& name) = 0;
  /// Adds an array of doubles that are all NaN. The columns may be written to.
  virtual std::vector<Column> add(const std::string& name, int width) = 0;
  virtual void remove(const std::string& name) = 0;
};

struct StoredChanges
{
  const SurfaceField& read;
  /// In global axes. The samples are points or cells of the MeshSource.
  std::vector<SampleChange> changes;
  /// False if the field is neither simplified nor smoothed.
  bool isNew;

  /// A picture cannot hold its lines, so they go to the new point array GlobalTensor. There is a
  /// change for each point that has a line, and the others are NaN.
  bool addsArray() const { return read.type() == FieldType::Texture; }
  /// Of the arrays that are written.
  const ComponentLayout& layout() const;

  /// Stores some of the changes, each in the row rowOf(sample): same names, order, shear and axes.
  /// All other rows keep their bits. `sizes` has a zero for each row.
  void store(const std::vector<SampleChange>& some, const std::function<std::int64_t(Id)>& rowOf,
    ArrayEditor& arrays, double* sizes) const;

  /// Once all are stored, curvature's arrays follow their tensor. Those that CurvatureTensor and
  /// PrincipalDirections derived, and that cannot follow, are removed.
  void updateDerivedArrays(Id rows, ArrayEditor& atField, ArrayEditor& elsewhere) const;
};

/// Makes the copy of the input, with the changes, and returns a view of it.
using StoreChanges = std::function<std::unique_ptr<MeshSource>(const StoredChanges&)>;

/// The samples that a field was projected from; they follow it if it was smoothed. Those of a
/// Texture are on the source's points.
Samples samplesOf(const SurfaceField& read, const MeshSource& source);

/// Throws InputError if the input's arrays cannot hold them.
StoredChanges changesOf(const SurfaceField& read, const Samples& samples, const RobustField& robust,
  const Progress& progress);

/// Not every simplified field can be stored as the input was, so what was stored is read again.
void checkStored(MeshSource& copy, Options options, const RobustField& robust,
  const Progress& progress, Warnings& warnings);

/// The port "Remaining Points". `mean` is the mean anisotropy, in the units of q.
void writeRemainingPoints(
  const RobustField& robust, double mean, bool isAbsolute, Outputs& outputs);

} // namespace dlf
