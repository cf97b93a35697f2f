#pragma once

// The front door of Core: a mesh and a field in, plain tables out.
//
//   dlf::Analysis analysis(dlf::meshOf(xyz, triangles), dlf::fieldOf(stress, "XX YY XY"));
//   const dlf::Topology topology = analysis.topology();
//
// These are the stages. Those marked * are kept, and run again only if their options change.
//
//   stage                                    folder       options
//   * repair the mesh, project the tensors   Mesh, Field  SurfaceOptions
//   * find and rate the degenerate points    Robustness
//   * remove the weak and the chosen ones    Robustness   threshold
//   * lay lanes, trace, cut into regions     Topology     lanes, smoothLines
//     or join them as they grow              Joining      joinAngle
//   * order the merges of regions            Topology
//     merge them, or cancel small ones       Topology     numberOfRegions, minimumRegionArea
//     draw the separatrices                  Topology     maximumSeparatrixLength
//
// The glossary in docs/architecture.md has the terms, and docs/method.md the method.

#include "Core/Analysis/Arrays.h"
#include "Core/Analysis/Topology.h"

#include <optional>

namespace dlf
{

class Hierarchy;

/// Every function throws an Error whose message is fit for a user, and may be called again after
/// that. One thread at a time may use an Analysis; it starts others by itself.
class Analysis
{
public:
  /// Points that `mesh` reads in place must outlive the analysis and its results.
  Analysis(Soup mesh, const Samples& field, const SurfaceOptions& options = {},
    const Progress& progress = {});
  /// For a field that is projected already. `epsilon` is that of its Samples.
  Analysis(std::shared_ptr<const TangentField> field, double epsilon);
  virtual ~Analysis() = default;

  const TangentField& field() const { return *field_; }

  /// The critical cells, the separatrices and the regions.
  Topology topology(const TopologyOptions& options = {}, const Progress& progress = {});

  /// All degenerate points, before any threshold.
  const RatedField& ratedField(const Progress& progress = {});

  /// The same pointer comes back for as long as the deviators are the same.
  std::shared_ptr<const RobustField> robustField(
    const Threshold& threshold = {}, const Progress& progress = {});

  /// What a relative threshold refers to, in the units of q.
  double meanAnisotropy();
  /// A threshold in those units.
  double levelOf(const Threshold& threshold);

  /// Those that have arisen since the last call.
  Warnings takeWarnings() { return std::exchange(warnings_, {}); }

protected:
  // The stages that differ on a piece of a partitioned surface; see PieceAnalysis.h.

  /// Fills in the points and their robustness.
  virtual void rate(RatedField& field, const Progress& progress);
  virtual std::shared_ptr<const Decomposition> trace(
    const RobustField& field, const TopologyOptions& options, const Progress& progress);
  /// May take out of the selection what it does not draw.
  virtual Polylines draw(const Decomposition& decomposition, Selection& selection);
  /// From a position for each of this process's points, those of all points that partners refer to.
  virtual Buffer<Vec3> ofAllPoints(Buffer<Vec3> own) { return own; }
  /// Whether to run a stage again, given that this process must or need not.
  virtual bool mustRun(bool mustRunHere) { return mustRunHere; }

private:
  Selection selectTraced(const TopologyOptions& options);

  std::shared_ptr<const TangentField> field_;
  double epsilon_;
  Warnings warnings_;

  std::shared_ptr<const RatedField> rated_;
  std::optional<double> meanAnisotropy_;
  /// What robust_ was made for. Its value is in the units of q.
  Threshold threshold_;
  std::shared_ptr<const RobustField> robust_;

  struct Traced
  {
    std::shared_ptr<const RobustField> field;
    TopologyOptions options;
    std::shared_ptr<const Decomposition> decomposition;
    std::shared_ptr<const Hierarchy> hierarchy = {};
  } traced_;
};

} // namespace dlf
