#pragma once

// A field before and after its noise is removed. Analysis makes and keeps both.

#include "Core/Robustness/Simplify.h"

namespace dlf
{

/// Degenerate points of lower robustness are removed; 0 removes none.
struct Threshold
{
  double value = 0;
  /// In the tensor's units. Otherwise it is a fraction of the mean anisotropy.
  bool isAbsolute = false;
  /// Positions, as x, y, z, x, y, z and so on. The degenerate point nearest to each stays, or goes,
  /// whatever the value. So does its partner.
  std::vector<double> keepNear = {}, removeNear = {};

  bool choosesPoints() const { return !keepNear.empty() || !removeNear.empty(); }
};

/// What is known of a field before a threshold is applied.
struct RatedField
{
  std::shared_ptr<const TangentField> tangent;
  std::vector<DegeneratePoint> points;
  Robustness robustness;
};

/// A field after the threshold.
struct RobustField
{
  std::shared_ptr<const RatedField> rated;
  /// Empty if the threshold removes nothing.
  Simplified simplified;

  const TangentField& tangent() const { return *rated->tangent; }
  bool isSimplified() const { return !simplified.q.empty(); }

  /// The deviators to analyse.
  FieldView view() const
  {
    return isSimplified()
      ? FieldView{tangent().surface, tangent().frames, simplified.q, simplified.plain}
      : dlf::view(tangent());
  }
  /// What findDegeneratePoints gives for view().
  const std::vector<DegeneratePoint>& points() const
  {
    return isSimplified() ? simplified.points : rated->points;
  }
  /// That of points()[point], in the tensor's units. It may be infinite.
  double robustness(Id point) const
  {
    return tangent().unit *
      (isSimplified() ? simplified.robustness : rated->robustness.values)[point];
  }
  /// The one of points() that points()[point] would cancel with. It is noId for a point that would
  /// leave over the boundary, or that a closed surface needs.
  Id partner(Id point) const
  {
    return (isSimplified() ? simplified.partners : rated->robustness.partners)[point];
  }
};

} // namespace dlf
