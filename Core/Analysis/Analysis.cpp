#include "Core/Analysis/Analysis.h"

#include "Core/Analysis/Options.h"
#include "Core/Analysis/Peaks.h"
#include "Core/Base/Memory.h"
#include "Core/Joining/JoinedSelection.h"
#include "Core/Robustness/Choices.h"
#include "Core/Topology/Drawing.h"

namespace dlf
{
namespace
{

/// With this many rounding errors of anisotropy, a stored tensor keeps its line to a fraction of a
/// degree.
constexpr double storableRoundingErrors = 256;
/// For the parts of its triangle, its critical face and its cell.
constexpr double leastBytesPerPoint = 300;
/// Joined lines also keep their waypoints. The shortest, those of white noise, take twice as much.
constexpr double leastBytesPerJoinedPoint = 2000;

Simplified simplifyAt(const RatedField& rated, double threshold, const Choices& choices,
  double epsilon, const Progress& progress)
{
  const TangentField& field = *rated.tangent;
  SimplifyOptions options;
  options.threshold = threshold;
  // The largest component of all is below 2, and anisotropy near 1e-14 of it is read as none.
  options.leastAnisotropy = [&](Id vertex)
  { return std::max(storableRoundingErrors * epsilon * std::abs(field.mean[vertex]), 1e-12); };
  return simplifyAsChosen(view(field), rated.points, rated.robustness, options, choices, progress);
}

/// True if what was traced for the first serves the second.
bool serves(const TopologyOptions& a, const TopologyOptions& b)
{
  return agree(Options(a), Options(b), Stage::Family, Stage::Tracing) && a.depth() >= b.depth();
}

bool joinsLines(const TopologyOptions& options)
{
  return options.joinAngle > 0 && options.depth() != Depth::Faces;
}

/// Null if the options that it was traced with keep the lines exact.
const JoinedDecomposition* asJoined(const Decomposition& traced, const TopologyOptions& options)
{
  return joinsLines(options) ? static_cast<const JoinedDecomposition*>(&traced) : nullptr;
}

} // namespace

Analysis::Analysis(
  Soup mesh, const Samples& field, const SurfaceOptions& options, const Progress& progress)
  : Analysis(
      std::make_shared<const TangentField>(projectField(std::move(mesh), field, options, progress)),
      field.epsilon)
{
  warnOfRepairs(*field_, warnings_);
}

Analysis::Analysis(std::shared_ptr<const TangentField> field, double epsilon)
  : field_(std::move(field))
  , epsilon_(epsilon)
{
}

Topology Analysis::topology(const TopologyOptions& options, const Progress& progress)
{
  checkJoinAngle(options.joinAngle);
  const TracingBudget budget = budgetOf(field_->surface, options);
  requireMemory(budget.fixedBytes, "Switch ComputeRegions off, or decimate the surface.");
  const auto field = robustField(options.threshold, progress.part(0, 0.25));
  if (mustRun(traced_.field != field || !serves(traced_.options, options)))
  {
    // Freed first, so that the two are never in memory together.
    traced_ = {};
    traced_ = {field, options, trace(*field, options, progress.part(0.25, 0.8))};
  }
  const Decomposition& decomposition = *traced_.decomposition;
  const auto* const joined = asJoined(decomposition, traced_.options);

  Selection selection = selectTraced(options);
  warnOfNumberOfRegions(options, count(selection.regions.areas), warnings_);
  if (!options.computeSeparatrices)
  {
    selection.separatrices.clear();
    selection.separatrixFaces.clear();
  }
  if (!options.computeRegions)
  {
    selection.regionOf.clear();
    selection.regions = {};
  }
  progress.report(0.9);
  Polylines lines =
    joined != nullptr ? drawJoined(*joined, *field_, selection) : draw(decomposition, selection);
  shorten(lines, options.maximumSeparatrixLength);
  const Buffer<Vec3> places = ofAllPoints(positionsOfCells(decomposition, field->points()));
  const auto partnerOf = [&](Id point) -> Vec3
  { return field->partner(point) != noId ? places[field->partner(point)] : Vec3::Constant(NAN); };
  describeCells(
    decomposition, field->points(), [&](Id point) { return field->robustness(point); }, partnerOf,
    selection);
  progress.report(1);

  return {std::move(selection.cells), std::move(selection.separatrices), std::move(lines),
    std::move(selection.regions), takeWarnings(),
    {field, traced_.decomposition, std::move(selection.cellFaces), std::move(selection.regionOf)}};
}

Selection Analysis::selectTraced(const TopologyOptions& options)
{
  const Decomposition& decomposition = *traced_.decomposition;
  const Skeleton& skeleton = decomposition.skeleton;
  const auto* const joined = asJoined(decomposition, traced_.options);
  const Id regions = options.numberOfRegions;
  if (regions <= 0 || regions >= count(skeleton.areas))
  {
    const double least = regions > 0 ? 0 : options.minimumRegionArea;
    return joined != nullptr              ? selectJoined(*joined, least)
      : options.depth() == Depth::Regions ? selectFrom(skeleton, least)
                                          : selectWithoutRegions(skeleton);
  }
  if (traced_.hierarchy == nullptr)
  {
    traced_.hierarchy = std::make_shared<const Hierarchy>(
      joined != nullptr ? graphOf(*joined, *field_) : graphOf(decomposition, *field_));
  }
  if (joined != nullptr)
  {
    return selectJoined(*joined, traced_.hierarchy->level(regions));
  }
  const MorseSmaleSectors sectors = sectorsOf(skeleton);
  return selectFrom(skeleton, sectors, traced_.hierarchy->coarsening(sectors, regions));
}

const RatedField& Analysis::ratedField(const Progress& progress)
{
  if (mustRun(rated_ == nullptr))
  {
    RatedField rated{field_, {}, {}};
    rate(rated, progress);
    // An override may know nothing of partners.
    rated.robustness.partners.resize(rated.points.size(), noId);
    rated.robustness.cancelledBy.resize(rated.points.size(), noId);
    rated_ = std::make_shared<const RatedField>(std::move(rated));
  }
  return *rated_;
}

std::shared_ptr<const RobustField> Analysis::robustField(
  const Threshold& threshold, const Progress& progress)
{
  if (std::isnan(threshold.value))
  {
    throw InputError("RobustnessThreshold is not a number. Set it to 0 or more.");
  }
  const Choices choices{
    positionsIn(threshold.keepNear, "KeepNear"), positionsIn(threshold.removeNear, "RemoveNear")};
  if (ratedField(progress.part(0, 0.5)).points.empty() && threshold.choosesPoints())
  {
    warnings_.emplace_back("KeepNear and RemoveNear have no effect, since the field has no "
                           "degenerate points inside the surface. Empty both lists.");
  }
  const double level = levelOf(threshold);
  if (robust_ != nullptr && level == threshold_.value &&
    threshold.keepNear == threshold_.keepNear && threshold.removeNear == threshold_.removeNear)
  {
    return robust_;
  }

  if (robust_ != nullptr && robust_->isSimplified())
  {
    robust_ = nullptr;
  }
  Simplified simplified = simplifyAt(*rated_, level, choices, epsilon_, progress.part(0.5, 1));
  warnOfShortfalls(simplified, warnings_);
  if (!threshold.isAbsolute && level > 0 && !simplified.q.empty())
  {
    warnOfPeaks(*field_, threshold.value, meanAnisotropy(), warnings_);
  }
  // Between two thresholds that remove nothing, the field and all that follows from it stay.
  if (robust_ == nullptr || !simplified.q.empty())
  {
    robust_ = std::make_shared<const RobustField>(RobustField{rated_, std::move(simplified)});
  }
  threshold_ = {level, true, threshold.keepNear, threshold.removeNear};
  return robust_;
}

double Analysis::levelOf(const Threshold& threshold)
{
  return threshold.isAbsolute || threshold.value == 0 ? threshold.value / field_->unit
                                                      : threshold.value * meanAnisotropy();
}

double Analysis::meanAnisotropy()
{
  if (!meanAnisotropy_)
  {
    meanAnisotropy_ = dlf::meanAnisotropy(view(*field_));
  }
  return *meanAnisotropy_;
}

void Analysis::rate(RatedField& field, const Progress& progress)
{
  field.points = findDegeneratePoints(view(*field_));
  progress.report(0.5);
  field.robustness = computeRobustness(view(*field_), field.points);
  progress.report(1);
}

std::shared_ptr<const Decomposition> Analysis::trace(
  const RobustField& field, const TopologyOptions& options, const Progress& progress)
{
  const TracingBudget budget = budgetOf(field.tangent().surface, options);
  const double bytesPerPoint = joinsLines(options) ? leastBytesPerJoinedPoint : leastBytesPerPoint;
  requireMemory(budget.fixedBytes + bytesPerPoint * count(field.points()), budget.cure);
  if (joinsLines(options))
  {
    return std::make_shared<const JoinedDecomposition>(
      decomposeJoined(field.view(), options.lanes, options.joinAngle, progress, options.depth()));
  }
  Lanes lanes = buildLanes(field.view(), options.lanes, progress.part(0, 0.3));
  return std::make_shared<const Decomposition>(decomposeLines(
    std::move(lanes), options.smoothLines, progress.part(0.3, 1), {options.depth(), budget}));
}

Polylines Analysis::draw(const Decomposition& decomposition, Selection& selection)
{
  return drawSeparatrices(decomposition, *field_, selection);
}

} // namespace dlf
