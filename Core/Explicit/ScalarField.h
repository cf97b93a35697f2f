#pragma once

// The Forman gradient of a scalar, as a line field on the radial decomposition of the surface.

#include "Core/Complex/PolygonField.h"
#include "Core/Complex/Radial.h"
#include "Core/Explicit/ExplicitField.h"
#include "Core/Field/Samples.h"
#include "Core/Repair/Repair.h"

namespace dlf
{

struct ScalarSurface
{
  Surface surface;
  /// Per vertex; all are finite.
  std::vector<double> values;
  Repairs repairs;
  /// Left out as holes.
  Id nonFiniteTriangles = 0;
};

/// Cell values, and those of merged points, are averaged at each vertex. Throws InputError if no
/// triangle has finite values, or all values are equal.
ScalarSurface sampleScalar(
  Soup soup, const Column& scalar, Location location, const SurfaceOptions& options = {});

/// The same, on a surface that is built.
ScalarSurface sampleScalar(Surface built, const Column& scalar, Location location);

/// The mean of a corner and the `corners - 1` after it.
inline Site meanFrom(const ScalarSurface& scalar, Id corner, int corners)
{
  const std::array<Id, 3> turn{corner, next(corner), previous(corner)};
  const double weight = corners == 1 ? 1 : corners == 2 ? 0.5 : 1.0 / 3;
  Site site{Vec3::Zero(), {}, 0};
  for (int i = 0; i < 3; ++i)
  {
    site.stencil.points[i] = scalar.surface.pointAt(turn[i]);
    site.stencil.weights[i] = i < corners ? weight : 0;
    if (i < corners)
    {
      site.position += weight * scalar.surface.positionAt(turn[i]);
      site.value += weight * scalar.values[scalar.surface.vertexAt(turn[i])];
    }
  }
  return site;
}

/// The surface as a cell complex; half-edge h is side h.
CellComplex complexOf(const Surface& surface);

/// Equal values are ordered by position, so the result does not depend on the numbering.
VectorField gradientOf(const ScalarSurface& scalar);

/// An upper bound on the number of points that writeOut makes.
std::int64_t explicitPointCount(const ScalarSurface& scalar);

/// The points are the vertices, the centroids of the triangles, and the exits.
PolygonField writeOut(const ScalarSurface& scalar);

/// The topology of the gradient. Separatrices run along edges down to minima, and through centroids
/// and midpoints of edges up to maxima. Its stencils and cells index the input's.
class ScalarField : public ExplicitField
{
public:
  explicit ScalarField(ScalarSurface scalar);

  /// That of the Forman cell at a node: 0 at a minimum, 1 at a saddle and 2 at a maximum.
  int dimensionOf(Id node) const;

  struct Radial;

private:
  ScalarField(ScalarSurface& scalar, Radial radial);

  Site siteOf(Id node) const override;
  Id bendBetween(Id from, Id to) const override;
  CutPolygons cut(const std::vector<Id>& regionOf) const override;
  /// A side of the radial edge that runs from a corner to its triangle's centroid.
  Id sideAt(Id corner) const { return field().complex().sidesOf(corner)[0]; }

  ScalarSurface scalar_;
  /// A half-edge that each face and each exit lies on.
  std::vector<Id> faceHalfEdges_, exitHalfEdges_;
};

} // namespace dlf
