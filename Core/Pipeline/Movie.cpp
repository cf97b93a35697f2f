#include "Core/Pipeline/Movie.h"

namespace dlf
{

double Movie::radiusOfNextStep(const Options& options) const
{
  const bool chooses =
    options.field.type == FieldType::Texture && options.field.smoothingRadius == 0;
  return chooses && lastField_ != nullptr ? lastField_->field.smoothingRadius
                                          : options.field.smoothingRadius;
}

void Movie::add(double time, Pipeline& step, MeshOfStep mesh, const Options& options,
  const Progress& progress, Warnings& warnings)
{
  Analysis& analysis = step.analysis();
  const auto field = step.field();
  // Blanking changes which cells and points a step has, so then only the whole meshes compare.
  const bool hasBlanks = mesh.hasBlanks || lastMesh_.hasBlanks;
  const auto idsOf = [&](const MeshOfStep& each)
  { return hasBlanks && !each.pointIds.empty() ? each.pointIds.data() : nullptr; };
  if (stepCount() == 0)
  {
    tracker_ = Tracker(options.ofOneFamily());
    options_ = options;
  }
  else if (hasBlanks ? mesh.fingerprint != lastMesh_.fingerprint
                     : field->fingerprint != lastField_->fingerprint)
  {
    throw otherCells();
  }
  StepChecks checks = checks_;
  // A step without lines, as the first often is, gives no evidence for any reading.
  if (field->tangent.surface.triangleCount() > 0)
  {
    checks.checkReading(field->field);
  }
  const std::optional<double> unit = step.thresholdUnit(options.topology.threshold);
  lastPoints_ = &tracker_.add(time, analysis, progress, {idsOf(lastMesh_), idsOf(mesh)});
  lastField_ = field;
  lastUnit_ = unit;
  lastMesh_ = std::move(mesh);
  checks_ = std::move(checks);
  lifetime_.reset();
  warnings.insert(warnings.end(), lastPoints_->warnings.begin(), lastPoints_->warnings.end());
}

Warnings Movie::news(const Warnings& warnings)
{
  Warnings untold;
  std::copy_if(warnings.begin(), warnings.end(), std::back_inserter(untold),
    [&](const std::string& warning) { return checks_.isNews(warning); });
  return untold;
}

void Movie::requireStep() const
{
  if (stepCount() == 0)
  {
    throw InputError("There is no time step to track. Give two or more.");
  }
}

const SurfaceField& Movie::lastField() const
{
  requireStep();
  return *lastField_;
}

const PointTable& Movie::lastPoints() const
{
  requireStep();
  return *lastPoints_;
}

const TrackTable& Movie::tracks(const Options& options, Warnings& warnings) const
{
  requireStep();
  if (stepCount() == 1)
  {
    warnings.emplace_back(
      "The input has no more than one time step, so there is nothing to follow. Open "
      "the files of all steps as one series with Read As Image Stack off, remove any Force Time, "
      "or use Degenerate Points.");
  }
  if (lifetime_ != options.minimumLifetime)
  {
    tracks_ = tracker_.tracks(options.minimumLifetime);
    lifetime_ = options.minimumLifetime;
  }
  return tracks_;
}

InputError Movie::otherCells()
{
  return InputError(
    "The mesh has other cells than at the step before, so points cannot be followed. Put all steps "
    "on one mesh with Resample To Image (1 sample across a flat mesh) or Resample With Dataset "
    "(Mark Blank Points And Cells on), or use Degenerate Points on each step.");
}

} // namespace dlf
