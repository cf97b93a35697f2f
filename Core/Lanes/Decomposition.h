#pragma once

// The Morse-Smale decomposition of the lanes, and its geometry.

#include "Core/Lanes/Selection.h"

namespace dlf
{

struct Decomposition
{
  Lanes lanes;
  CriticalFaces faces;
  Crossings crossings;
  Runs runs;
  Regions regions;
  Skeleton skeleton;
  /// Per label of `regions`: its region in the skeleton.
  std::vector<Id> regionOfLabel;
};

Decomposition decompose(Lanes lanes, const Progress& progress = {});

/// The steps of decompose after the tracing, but for numberRegions.
Decomposition cutAlong(
  Lanes lanes, CriticalFaces faces, Crossings crossings, const Progress& progress);

/// The point of the surface that a critical face surrounds.
Place placeOfFace(const Decomposition& decomposition, Id face);

Stencil stencilOf(const Surface& surface, const Place& place);

/// The eigenvalue that belongs to the lines at a place, in the tensor's units.
double eigenvalueAt(const Lanes& lanes, const TangentField& field, const Place& place);

/// Gives the cells their positions and stencils. One in the triangle of points[i] gets
/// robustness(i).
void describeCells(const Decomposition& decomposition, const std::vector<DegeneratePoint>& points,
  const std::function<double(Id)>& robustness, Selection& selection);

/// Per crossing.
Buffer<double> eigenvaluesOf(const Decomposition& decomposition, const TangentField& field);

/// Writes the positions and eigenvalues of a run's crossings, from the one numbered `skip` on.
void drawRun(const Decomposition& decomposition, const Buffer<double>& eigenvalues, Id run, Id skip,
  Vec3* points, double* values);

/// With the eigenvalues as values.
Polylines drawSeparatrices(
  const Decomposition& decomposition, const TangentField& field, const Selection& selection);

/// The surface, cut along the separatrices. It writes into the caller's arrays, since a copy would
/// double the largest output.
///
/// Its points are the vertices of the surface, and then the new ones.
class RegionMesh
{
public:
  explicit RegionMesh(const Decomposition& decomposition);

  Id pointCount() const;
  Id triangleCount() const { return firstTriangles_.back(); }

  void writePoints(Vec3* points) const;
  Buffer<Stencil> newPoints() const;
  /// Writes three corners for each triangle, its region by `regionOf` as in Selection, and its
  /// input cell unless `cells` is null.
  void writeTriangles(const std::vector<Id>& regionOf, Id* corners, Id* regions, Id* cells) const;

private:
  const Decomposition& decomposition_;
  /// Per block of the lane mesh's triangles.
  Buffer<Id> firstTriangles_;
};

} // namespace dlf
