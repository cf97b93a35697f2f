#pragma once

// Core/Pieces runs the stages on a mesh that is partitioned over processes, with the serial result.
//
// Each *rank* owns a *piece* of the triangles, and pieces meet at *seams*. A piece's *halo* is the
// rings of others' triangles that it copies. The *team* is all ranks; Team.h is all that they need
// of MPI.
//
//   1. HaloExchange.h  copies the halo, so that each rank projects and lays its lanes alone.
//   2. This header     traces and cuts each piece, and hands on the paths that cross a seam.
//   3. poolSkeletons   merges their graphs, so that all ranks number and simplify the same one.
//
// The method is this project's own. docs/parallel.md lists what travels in each step.

#include "Core/Pieces/Seams.h"
#include "Core/Topology/Decomposition.h"

namespace dlf
{

/// Which rank answers for each face and each run of the pooled skeleton.
struct Ownership
{
  struct Face
  {
    int rank;
    /// Its number on that rank.
    Id local;
  };

  std::vector<Face> faces;
  /// Each rank's runs follow those of the ranks before it.
  std::vector<Id> firstRuns;
};

struct PieceDecomposition
{
  /// Its skeleton is that of the whole surface.
  Decomposition local;
  Ownership owners;
};

/// The field must outlive the result.
PieceDecomposition decomposePiece(Team& team, const PieceField& field, const LaneOptions& options,
  const Progress& progress = {}, Depth depth = Depth::Regions);

/// Replaces a piece's skeleton by the pooled one, and sets the regions of its labels.
Ownership poolSkeletons(Team& team, const Seams& seams, Decomposition& piece);

/// Keeps the cells and separatrices of this rank's faces, which get their local numbers. Returns
/// those separatrices, drawn whole with the help of the ranks that they pass through.
Polylines takeOwnPart(
  Team& team, const PieceDecomposition& piece, const TangentField& field, Selection& selection);

/// Renumbers the corners of a RegionMesh that has so many points, to skip those of the halo.
/// Returns the others.
RankedSet dropHaloPoints(const LaneMesh& mesh, Id points, Id* corners, Id size);

} // namespace dlf
