#pragma once

// Internal to Core; see docs/architecture.md.
//
// Core/Pipeline is what the filters do, from an input to named arrays. The VTK filters and the C
// library are adapters: each gives it a MeshSource to read, and Outputs to write to.
//
//   1. Analysis/Options.h   declares each option, with the first stage that it changes.
//   2. SurfaceField.h       reads the field from a MeshSource.
//   3. This header          keeps that field and its stages, and runs a task on them.
//   4. LinePorts.h, PointPorts.h, SurfacePorts.h, LineFieldFormat.h and StoredChanges.h
//                           name the ports and their arrays.
//
// Movie.h follows points through the fields of a Pipeline. Curvature and the examples need no
// field, and so start in SurfacePorts.h.

#include "Core/Pipeline/StoredChanges.h"

namespace dlf
{

class ExplicitField;
class GradientField;

/// The filters that read a field.
enum class Task
{
  Topology,
  Points,
  Eigenlines,
  LoadPaths,
  Layout,
  Panels,
  PrincipalDirections,
  Simplify,
  LineField
};

/// Throws InputError if a task cannot take such a field. It can be asked before reading.
void requireFieldFor(Task task, FieldType type);

struct Request
{
  /// Those of Stage::Reading are ignored.
  const Options& options;
  Outputs& outputs;
  Progress progress;
  /// Those so far are kept if the task throws.
  Warnings& warnings;
  /// Only for Task::Eigenlines, and for Task::Simplify.
  std::optional<std::vector<Vec3>> seeds = {};
  StoreChanges storeChanges = nullptr;
};

/// It may be used again after any function has thrown. One thread at a time may use it.
class Pipeline
{
public:
  /// Replaces the field, and frees all stages first. If it throws, there is no field.
  void read(std::shared_ptr<MeshSource> source, const Options& options, Reuse reuse,
    const Progress& progress, Warnings& warnings);

  /// True if there is a field, and these options would read the same from its source.
  bool serves(const Options& options) const
  {
    return field_ != nullptr && agree(options, options_, Stage::Reading, Stage::Reading);
  }

  // The rest need a field.

  std::shared_ptr<const SurfaceField> field() const { return field_; }
  /// Throws InputError for a Scalar or a Matching.
  Analysis& analysis();
  std::shared_ptr<const RobustField> robustField(
    const Threshold& threshold, const Progress& progress, Warnings& warnings);

  /// What a relative threshold of 1 is in the tensor's units, which a panel needs for its slider.
  /// It takes a pass over the surface, so there is none while the threshold is left at its default.
  std::optional<double> thresholdUnit(const Threshold& threshold);

  void run(Task task, const Request& request);

private:
  void writeTopology(const Request& request);
  void writeScalarTopology(const Request& request);
  void writeMatchingTopology(const Request& request);
  void writeSimplified(const Request& request);
  void writeDiscreteLineField(const Request& request);

  std::shared_ptr<MeshSource> source_;
  Options options_;
  std::shared_ptr<SurfaceField> field_;

  /// Each is made when it is first needed.
  struct Stages
  {
    std::unique_ptr<Analysis> analysis;
    std::optional<Samples> samples;
    std::shared_ptr<GradientField> gradient;
    std::shared_ptr<ExplicitField> matching;
    /// The input cell of each polygon of a Matching.
    Buffer<Id> polygonCells;
  } stages_;
};

constexpr const char* meanAnisotropyArray = "MeanAnisotropy";

/// The arrays that tell how a field was read.
void writeReading(const InputField& field, const PortArrays& arrays);

} // namespace dlf
