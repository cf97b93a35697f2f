#pragma once

// Core/Topology cuts the surface along the separatrices of the lanes.
//
// A *separatrix* is the path that starts beside a prong of a critical face. A *crossing* is a slot
// that one of them uses, and a *chord* is a separatrix's way across a triangle. Chords part a
// triangle into *strips*, and the strips that touch form a *region*.
//
//   1. Crossings.h  traces the separatrices.
//   2. Cut.h        orders the chords of each triangle, and Regions.h joins the strips.
//   3. Skeleton.h   keeps only the graph of critical faces, separatrices and regions.
//   4. Selection.h  cancels small regions in that graph, and numbers what is left.
//   5. Drawing.h, RegionMesh.h and Tables.h make the outputs.
//
// The result is the Morse-Smale decomposition of Novello, Paixão, Tomei and Lewiner, which
// Complex/MorseSmale.h computes for any complex.

#include "Core/Topology/Selection.h"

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

/// How far a decomposition goes. Each includes those before it.
enum class Depth : std::uint8_t
{
  Faces,
  Lines,
  Regions
};

/// What a caller is going to make of a decomposition.
struct Demand
{
  Depth depth = Depth::Regions;
  TracingBudget budget = {};
};

Decomposition decompose(Lanes lanes, const Progress& progress = {});
/// With `smooth`, the crossings slide along their edges; see Lanes/Smoothing.h.
Decomposition decomposeLines(
  Lanes lanes, bool smooth, const Progress& progress = {}, const Demand& demand = {});

/// The steps of decompose after the tracing, but for numberRegions.
Decomposition cutAlong(Lanes lanes, CriticalFaces faces, Crossings crossings,
  const Progress& progress, Depth depth = Depth::Regions);

/// The point of the surface that a critical face surrounds.
Place placeOfFace(const Decomposition& decomposition, Id face);

Stencil stencilOf(const Surface& surface, const Place& place);

/// TangentField::mean at a place.
inline double meanAt(const TangentField& field, const Place& place)
{
  const Id* const v = &field.surface.corners[3 * place.triangle];
  return place.weights.dot(Vec3(field.mean[v[0]], field.mean[v[1]], field.mean[v[2]]));
}

/// The eigenvalue that belongs to the lines, in the tensor's units.
inline double eigenvalueOf(const Lanes& lanes, const TangentField& field, double mean, Complex q)
{
  const bool major = lanes.mesh().lines().eigenline() == Eigenline::Major;
  return field.unit * (mean + (major ? magnitude(q) : -magnitude(q)));
}

double eigenvalueAt(const Lanes& lanes, const TangentField& field, const Place& place);

/// Gives the cells their positions and stencils. One in the triangle of points[i] gets
/// robustness(i).
void describeCells(const Decomposition& decomposition, const std::vector<DegeneratePoint>& points,
  const std::function<double(Id)>& robustness, Selection& selection);
/// The same, and it gets partner(i).
void describeCells(const Decomposition& decomposition, const std::vector<DegeneratePoint>& points,
  const std::function<double(Id)>& robustness, const std::function<Vec3(Id)>& partner,
  Selection& selection);

/// Where each point's critical cell is, also if that is not selected.
Buffer<Vec3> positionsOfCells(
  const Decomposition& decomposition, const std::vector<DegeneratePoint>& points);

} // namespace dlf
