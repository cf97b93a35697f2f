#pragma once

#include "Core/Field/LostSamples.h"
#include "Core/Field/Winding.h"
#include "Core/Pieces/Halo.h"

namespace dlf
{

/// The field on a piece and its halo.
struct PieceField
{
  /// Its counts of masked triangles and of branching edges are those of the whole surface.
  TangentField tangent;
  Halo halo;
  /// Per triangle: non-zero in the halo.
  Buffer<std::uint8_t> foreign;
  /// Per vertex: non-zero if it is on an own triangle.
  Buffer<std::uint8_t> own;
  /// Of the whole surface.
  Box bounds;
  /// Per rank: the own half-edges that border it, in an order that both sides agree on.
  Team::Lists<Id> seams;
  /// As dlf::hasOpenSeam, for the whole surface.
  bool hasOpenSeam = false;
  /// Of the whole surface.
  LostSamples lost;
};

/// `soup` and `samples` include the halo. Throws what projectField would.
PieceField projectWithHalo(Team& team, Soup soup, const Samples& samples, Halo halo,
  SurfaceOptions options, const Progress& progress = {});

/// A name that all ranks give to an edge, and one for each of its half-edges.
std::uint64_t nameOfEdge(const Surface& surface, Id halfEdge);
std::uint64_t nameOfHalfEdge(const Surface& surface, Id halfEdge);

struct RatedPoints
{
  /// Those in own triangles.
  std::vector<DegeneratePoint> points;
  /// In the units of q.
  std::vector<double> robustness;
  /// As Robustness::partners, among the points of all ranks in their order.
  std::vector<Id> partners = {};
};

/// The ranks pool the merge trees of their pieces, reduced to degenerate points and seam edges.
RatedPoints ratePoints(Team& team, const PieceField& field);

} // namespace dlf
