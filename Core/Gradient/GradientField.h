#pragma once

// Core/Gradient finds the topology of a scalar on triangles. The result is that of
// Explicit/ScalarField.h to the bit, but the radial complex, with its three faces for each
// triangle, is never built.
//
//   1. TriangleGradient.h  matches the lower star of each vertex.
//   2. This header         follows the paths from the saddles, and keeps the stages.
//   3. GradientRegions.h   walks the strips between those paths.
//   4. GradientMesh.h      cuts the surface along them.

#include "Core/Base/Progress.h"
#include "Core/Explicit/ScalarField.h"

namespace dlf
{

struct GradientRegions;
struct GradientStages;

/// Its `surface` is empty: GradientMesh writes that.
struct GradientTopology : ExplicitTopology
{
  /// Per finest region: the one that is shown.
  std::vector<Id> regionOf = {};
};

class GradientField
{
public:
  explicit GradientField(std::shared_ptr<const ScalarSurface> scalar);
  ~GradientField();
  GradientField(const GradientField&) = delete;
  GradientField& operator=(const GradientField&) = delete;

  const ScalarSurface& scalar() const { return *scalar_; }

  /// `minimumArea` is a fraction of the whole area. A stage runs when it is first needed.
  GradientTopology topology(
    double minimumArea, const WantedParts& wanted = {}, const Progress& progress = {});

  /// As ScalarField::dimensionOf.
  int dimensionOf(Id node) const;

private:
  friend class GradientMesh;

  std::shared_ptr<const ScalarSurface> scalar_;
  std::unique_ptr<GradientStages> stages_;
};

} // namespace dlf
