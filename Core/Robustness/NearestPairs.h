#pragma once

// Internal to Core; see docs/architecture.md.
//
// Which of the wedges and trisectors in one area cancel: the nearest two, again and again. Where
// one point has two partners that are equally near, as one on a mirror has, neither is preferred.
// Both go, and the point between them is *reversed*: it lives on as one of their kind.

#include "Core/Base/Types.h"
#include "Core/Mesh/PeriodicBox.h"

#include <vector>

namespace dlf
{

/// Levels, distances and angles that differ by less than this share count as equal. Mirror twins
/// differ by their rounding, and so does a model from a turned copy.
constexpr double tieTolerance = 1e-6;

/// Half an index.
struct Candidate
{
  Vec3 position;
  bool isPositive;
  bool isReversible;
  /// It may be reversed, but not cancelled.
  bool isPinned;
  bool isAlive = true;
  /// The candidate that has cancelled it.
  Id cancelledBy = noId;
};

/// Keeps its memory from one area to the next.
class NearestPairs
{
public:
  explicit NearestPairs(const PeriodicBox& box)
    : box_(box)
  {
  }

  /// Cancels until one kind is left, or a pinned point is in the way. The order of the candidates
  /// decides only ties that no mirror explains, such as that of three partners.
  void cancel(std::vector<Candidate>& candidates);

private:
  struct Pair
  {
    Id positive, negative;
    double squaredDistance;
  };
  /// Of a candidate, among the nearest pairs: its partners, and those of them that have no other.
  struct Partners
  {
    int all = 0, sole = 0;
  };

  void findNearest(const std::vector<Candidate>& candidates);
  /// Returns false if every choice would be arbitrary.
  bool cancelSolePartners(std::vector<Candidate>& candidates);

  const PeriodicBox& box_;
  std::vector<Id> positive_, negative_;
  std::vector<Pair> nearest_;
  std::vector<Partners> partners_;
};

} // namespace dlf
