#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Analysis/Analysis.h"
#include "Core/Pieces/PieceDecomposition.h"

namespace dlf
{

/// An Analysis of one piece of a partitioned surface. Each rank gets the critical cells of its own
/// triangles, with their separatrices whole, and the table of all regions.
class PieceAnalysis : private Analysis
{
public:
  explicit PieceAnalysis(const std::shared_ptr<const PieceField>& piece);

  /// All ranks call it together. There is no threshold, since a patch may span many pieces.
  Topology topology(Team& team, const TopologyOptions& options = {}, const Progress& progress = {});

private:
  void rate(RatedField& field, const Progress& progress) override;
  std::shared_ptr<const Decomposition> trace(
    const RobustField& field, const TopologyOptions& options, const Progress& progress) override;
  Polylines draw(const Decomposition& decomposition, Selection& selection) override;
  Buffer<Vec3> ofAllPoints(Buffer<Vec3> own) override;
  bool mustRun(bool mustRunHere) override { return team_->any(mustRunHere); }

  const PieceField& piece_;
  /// That of the current call.
  Team* team_ = nullptr;
  /// The base class keeps it.
  const PieceDecomposition* decomposition_ = nullptr;
};

/// The input's arrays cover the own points only. Any other has no weight, or a stand-in.
Stencil onOwnPoints(Stencil stencil, const Halo& halo);

} // namespace dlf
