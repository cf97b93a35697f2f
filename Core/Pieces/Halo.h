#pragma once

// A piece borrows the triangles round it from the other ranks. Every stage up to the lanes is local
// and depends on positions alone, so it then gives the piece's own triangles, and those that touch
// them, the bits that they have in the whole surface. Pieces meet where coordinates are equal.

#include "Core/Base/RankedSet.h"
#include "Core/Field/Samples.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Pieces/Team.h"

namespace dlf
{

/// The borrowed points and cells are numbered after the piece's own.
struct Halo
{
  int rank = 0;
  Id ownPoints = 0, ownCells = 0;
  /// Per borrowed cell: its owner.
  std::vector<int> cellRanks;
  /// Per borrowed point: an own point at its position, or else any.
  std::vector<Id> standIns;

  int rankOf(Id cell) const { return cell < ownCells ? rank : cellRanks[cell - ownCells]; }
  Id ownPoint(Id point) const { return point < ownPoints ? point : standIns[point - ownPoints]; }
};

/// Triangles, with some numbers for each point or each cell.
struct Carrier
{
  Soup soup;
  Id cellCount = 0;
  Location location = Location::Points;
  /// As many on every rank.
  std::vector<Column> columns;
  /// Keeps the columns' memory alive, if that is needed.
  std::shared_ptr<const void> owner;

  Id size() const { return location == Location::Points ? soup.points.size() : cellCount; }
  /// Makes the columns those of a table with as many numbers in a row.
  void adopt(Buffer<double> table);
};

/// Adds the halo to a piece. A triangle that several ranks have stays with the lowest.
Halo addHalo(Team& team, Carrier& piece);

/// About `size` triangles from all over the surface, the same on every rank.
Carrier sampleOf(Team& team, const Carrier& piece, Id size);

} // namespace dlf
