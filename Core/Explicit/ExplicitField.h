#pragma once

// Core/Explicit holds line fields that are stored in full, as polygons and a matching. They take
// the general algorithm of Core/Complex, which is that of Novello, Paixão, Tomei and Lewiner.
//
//   1. The field is read (MatchingField.h), or is Forman's gradient of a scalar (ScalarField.h).
//      WriteOut.h makes the polygons of the lanes, for a user to save.
//   2. This header decomposes it, and PathNetwork.h makes what the user is shown.

#include "Core/Complex/MorseSmale.h"
#include "Core/Topology/Tables.h"

#include <memory>

namespace dlf
{

struct Coarsening;
class Hierarchy;
struct PathNetwork;

/// The surface, cut along the separatrices.
struct CutPolygons
{
  Buffer<Vec3> points;
  /// The first points are copies of these input points, and the rest are blends.
  Buffer<Id> copies;
  Buffer<Stencil> blends;

  Buffer<Id> offsets = Buffer<Id>(1, 0);
  Buffer<Id> corners;
  /// Per polygon: its region, and the input cell that it is part of.
  Buffer<Id> regions, cells;

  /// Makes a polygon of the corners that were appended since the last one.
  void closePolygon(Id region, Id cell)
  {
    offsets.push_back(count(corners));
    regions.push_back(region);
    cells.push_back(cell);
  }
};

struct ExplicitTopology
{
  /// The critical faces, and then the critical vertices.
  std::vector<CriticalCell> cells;
  /// The node of each; see ExplicitField.
  std::vector<Id> cellNodes;
  std::vector<Separatrix> separatrices;
  Polylines lines;
  RegionTable regions;
  CutPolygons surface;
};

/// A point of the surface, with the eigenvalue or the scalar there.
struct Site
{
  Vec3 position;
  Stencil stencil;
  double value;
};

/// A decomposed line field. Subclasses say where its *nodes* lie: the vertices of the capped
/// complex, and then the centres of its faces.
class ExplicitField
{
public:
  virtual ~ExplicitField() = default;

  const LineField& field() const { return field_; }
  /// With areas, and with the separatrices marked that lie outside.
  const MorseSmaleDecomposition& decomposition() const { return decomposition_; }

  /// `minimumArea` is a fraction of the whole area.
  ExplicitTopology topology(double minimumArea, const WantedParts& wanted = {}) const;

protected:
  /// The faces from `surfaceFaces` on are those that capBoundary added.
  ExplicitField(LineField field, Id surfaceFaces);

  Id surfaceFaces() const { return surfaceFaces_; }
  Id nodeOfFace(Id face) const { return field_.complex().vertexCount() + face; }
  /// The unmatched side of an added face that runs along the boundary.
  Id boundarySideOf(Id face) const;
  void addArea(Id side, double area)
  {
    decomposition_.sectors.regionAreas[decomposition_.sideRegions[side]] += area;
  }

  /// Never asked about a cap.
  virtual Site siteOf(Id node) const = 0;
  /// The node at which a path from one node to the next bends to stay on the surface, or noId.
  virtual Id bendBetween(Id /*from*/, Id /*to*/) const { return noId; }
  /// `regionOf` gives the region that is shown for each one of the decomposition.
  virtual CutPolygons cut(const std::vector<Id>& regionOf) const = 0;

private:
  bool leavesAt(Id side) const;
  Id startOf(Id sector) const;
  PathNetwork network() const;
  void addRegions(const Coarsening& coarse, ExplicitTopology& result) const;

  LineField field_;
  Id surfaceFaces_;
  MorseSmaleDecomposition decomposition_;
  /// Made when it is first needed, so one thread at a time may ask for a number of regions.
  mutable std::shared_ptr<const Hierarchy> hierarchy_;
};

} // namespace dlf
