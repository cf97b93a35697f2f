#pragma once

// Internal to Core; see docs/architecture.md.
//
// Nearly all points cancel in pairs, and each is then the other's *partner*. A point of higher
// order, or one that is reversed between two twins, ties more points into a *group*. There, a
// point's partner must be of the opposite sign as things stand, and the relation need not be
// mutual: both twins have the point between them.

#include "Core/Robustness/Robustness.h"

#include <functional>

namespace dlf
{

/// Per point, the lowest number in its pair or group.
std::vector<Id> groupsOf(const Robustness& robustness);

/// Per point, its partner among those that are left, or noId. twiceIndex(point) is the index that
/// a point has now, which is 0 if it has gone.
std::vector<Id> partnersAmong(const Robustness& robustness,
  const std::function<int(Id)>& twiceIndex, const std::function<Vec3(Id)>& position,
  const PeriodicBox& box);

/// The nearest to a place of some that are offered. Ties go by position, and not by rounding.
class NearestOffer
{
public:
  NearestOffer(const Vec3& place, const PeriodicBox& box)
    : place_(place)
    , box_(box)
  {
  }

  void offer(Id id, const Vec3& position);
  /// It is noId without an offer, or if that was offered.
  Id best() const { return best_; }

private:
  Vec3 place_;
  const PeriodicBox& box_;
  Id best_ = noId;
  Vec3 position_ = Vec3::Zero();
  double distance_ = HUGE_VAL;
};

} // namespace dlf
