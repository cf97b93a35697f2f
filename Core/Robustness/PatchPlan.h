#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Robustness/AngleSmoothing.h"
#include "Core/Robustness/Robustness.h"

#include <map>
#include <set>

namespace dlf
{

/// Which vertices may turn, and in which triangles the points that stay are to be. At first, the
/// *core* of a patch is a component of {|q| ≤ r} in which weak points cancel, and is Free. A
/// *margin* of Held vertices lies round it, over which the turn fades.
class PatchPlan
{
public:
  /// The field and the points must outlive it.
  PatchPlan(const FieldView& field, const std::vector<DegeneratePoint>& points,
    const Robustness& robustness, double threshold, const std::vector<Id>& anchored = {});

  const Buffer<Freedom>& freedom() const { return freedom_; }
  /// A vertex of each of the first patches.
  const std::vector<Id>& firstSeeds() const { return seeds_; }
  /// The Free vertices at which q is to change its sign before anything is turned; see Mirrors.h.
  const std::vector<Id>& flips() const { return flips_; }
  /// The connected sets of vertices that may turn, as far as they hold a seed.
  std::vector<std::vector<Id>> patchesAt(const std::vector<Id>& seeds) const;
  /// Lets so many rings round some vertices turn too.
  void loosenRound(std::vector<Id> ring, int rings);

  /// Twice the index that a triangle has now, and how far that is above the one it is to have.
  int indexOf(Id triangle) const { return indices_[triangle]; }
  int excessOf(Id triangle) const { return indices_[triangle] - wanted_[triangle]; }
  void setIndex(Id triangle, int twiceIndex)
  {
    indices_[triangle] = static_cast<std::int8_t>(twiceIndex);
  }
  /// A point that stays may sit on an edge, as one on a mirror does. Both triangles are then its
  /// own. Returns those half-edges in some triangles, with the sign of each point.
  std::vector<SharedEdge> sharedEdgesIn(const std::vector<Id>& triangles) const;
  /// Notes the side to which such points have fallen. The triangles have an excess.
  void followSharedEdges(const std::vector<Id>& triangles);
  /// Lets such points leave their edges.
  void dropSharedEdgesAt(const std::vector<Id>& vertices);
  /// A point that would not stay in its triangle may stay where it went. These have an excess.
  void followSlips(const std::vector<Id>& triangles);

  /// In half-indices.
  Id survivorCount() const { return count(kept_); }
  /// The most robust of those that are to be in a triangle; or noId, with a robustness of 0.
  Robustness::Loss survivorIn(Id triangle) const;

private:
  void markPatches(std::vector<Robustness::Loss> weak);
  /// Extends some triangles within {|q| ≤ reach}, gives its vertices some freedom, and holds the
  /// rim.
  void flood(std::vector<Id>& triangles, double reach, Freedom inside, std::vector<bool>& flooded);
  /// Moves half of the index that a triangle is to keep; `to` may be noId, for nowhere.
  void moveSurvivor(Id from, Id to);
  void centreSurvivor(const std::vector<Id>& patch);
  /// Fixes the corners of the anchored triangles. A patch that stays stuck loosens them again.
  void fixAnchors();

  FieldView field_;
  const Surface& surface_;
  const std::vector<DegeneratePoint>& points_;
  double threshold_;

  Buffer<Freedom> freedom_;
  /// Per triangle, twice its index: as it is now, and as it is to be.
  Buffer<std::int8_t> indices_, wanted_;
  /// The point and the robustness of each half-index that stays, by triangle.
  std::multimap<Id, Robustness::Loss> kept_;
  /// The triangles of SimplifyOptions::anchored.
  std::set<Id> anchors_;
  /// Their corners, as far as those could be fixed.
  std::set<Id> anchoredVertices_;
  /// The half-edge that such a point sits on, by triangle.
  std::map<Id, Id> shared_;
  std::vector<Id> seeds_, flips_;
};

} // namespace dlf
