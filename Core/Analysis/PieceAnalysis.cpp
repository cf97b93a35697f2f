#include "Core/Analysis/PieceAnalysis.h"

namespace dlf
{

PieceAnalysis::PieceAnalysis(const std::shared_ptr<const PieceField>& piece)
  : Analysis(std::shared_ptr<const TangentField>(piece, &piece->tangent), 0)
  , piece_(*piece)
{
}

Topology PieceAnalysis::topology(
  Team& team, const TopologyOptions& options, const Progress& progress)
{
  if (options.threshold.value != 0)
  {
    throw InputError("A RobustnessThreshold needs the whole surface. Gather it on one rank.");
  }
  if (options.threshold.choosesPoints())
  {
    throw InputError("KeepNear and RemoveNear need the whole surface. Gather it on one rank.");
  }
  if (options.numberOfRegions > 0)
  {
    throw InputError("NumberOfRegions needs the whole surface. Gather it on one rank.");
  }
  team_ = &team;
  Topology result = Analysis::topology(options, progress);
  for (CriticalCell& cell : result.cells)
  {
    cell.stencil = onOwnPoints(cell.stencil, piece_.halo);
  }
  return result;
}

void PieceAnalysis::rate(RatedField& field, const Progress& /*progress*/)
{
  RatedPoints rated = ratePoints(*team_, piece_);
  field.points = std::move(rated.points);
  field.robustness.values = std::move(rated.robustness);
  field.robustness.partners = std::move(rated.partners);
}

Buffer<Vec3> PieceAnalysis::ofAllPoints(Buffer<Vec3> own)
{
  const std::vector<Vec3> all =
    concatenate(team_->share(std::vector<Vec3>(own.begin(), own.end())));
  return {all.begin(), all.end()};
}

std::shared_ptr<const Decomposition> PieceAnalysis::trace(
  const RobustField& /*field*/, const TopologyOptions& options, const Progress& progress)
{
  if (options.joinAngle != 0 || options.smoothLines)
  {
    throw InputError("Lines can be joined or smoothed only on the whole surface. Gather it first.");
  }
  const auto traced = std::make_shared<const PieceDecomposition>(
    decomposePiece(*team_, piece_, options.lanes, progress, options.depth()));
  decomposition_ = traced.get();
  return {traced, &traced->local};
}

Polylines PieceAnalysis::draw(const Decomposition& /*decomposition*/, Selection& selection)
{
  return takeOwnPart(*team_, *decomposition_, field(), selection);
}

Stencil onOwnPoints(Stencil stencil, const Halo& halo)
{
  for (Id& point : stencil.points)
  {
    point = halo.ownPoint(point);
  }
  return stencil;
}

} // namespace dlf
