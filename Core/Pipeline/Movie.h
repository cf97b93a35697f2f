#pragma once

// Internal to Core; see docs/architecture.md.
//
// TrackDegeneratePoints: the degenerate points of one field after another, and their tracks.

#include "Core/Analysis/StepChecks.h"
#include "Core/Analysis/TrackTable.h"
#include "Core/Pipeline/Pipeline.h"

namespace dlf
{

/// The mesh of a step with its blanked cells, which the pipeline never gets to see.
struct MeshOfStep
{
  /// The same for two steps only if they have the same cells, blanked or not.
  std::uint64_t fingerprint = 0;
  bool hasBlanks = false;
  /// The mesh's id of each point of the MeshSource. Empty if they have their own numbers.
  Buffer<std::int64_t> pointIds = {};
};

class Movie
{
public:
  /// The SmoothingRadius to read the next step with. A Texture keeps the first that it has chosen,
  /// since points would jump with each change of it.
  double radiusOfNextStep(const Options& options) const;

  /// Adds the field that `step` has read with Reuse::AsTimeStep. The family and the threshold are
  /// those of the first step. If this throws, the step is not added.
  void add(double time, Pipeline& step, MeshOfStep mesh, const Options& options,
    const Progress& progress, Warnings& warnings);

  /// Most steps have the same to say, but for the numbers. This leaves what none has said yet.
  Warnings news(const Warnings& warnings);

  /// True if these options would give the steps so far the same points.
  bool serves(const Options& options) const
  {
    return agree(options, options_, Stage::Reading, Stage::Family);
  }
  Id stepCount() const { return tracker_.stepCount(); }

  /// As Pipeline::thresholdUnit, for the last step.
  std::optional<double> thresholdUnit() const { return lastUnit_; }

  // The next three throw InputError if there is no step.

  const SurfaceField& lastField() const;
  const PointTable& lastPoints() const;
  /// It is kept for as long as the steps and MinimumLifetime stay.
  const TrackTable& tracks(const Options& options, Warnings& warnings) const;

  static InputError otherCells();

private:
  void requireStep() const;

  Options options_;
  Tracker tracker_;
  StepChecks checks_;
  std::shared_ptr<const SurfaceField> lastField_;
  std::optional<double> lastUnit_;
  MeshOfStep lastMesh_;
  const PointTable* lastPoints_ = nullptr;

  mutable std::optional<double> lifetime_;
  mutable TrackTable tracks_;
};

} // namespace dlf
