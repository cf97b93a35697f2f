#include "Core/Robustness/Partners.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Parallel.h"
#include "Core/Robustness/NearestPairs.h"

#include <map>

namespace dlf
{

void NearestOffer::offer(Id id, const Vec3& position)
{
  const double distance = box_.shortest(position - place_).norm();
  const double slack = tieTolerance * distance;
  const auto comesFirst = [&]
  {
    for (int k = 0; k < 3; ++k)
    {
      if (std::abs(position[k] - position_[k]) > slack)
      {
        return position[k] < position_[k];
      }
    }
    return false;
  };
  if (distance_ == HUGE_VAL || distance + slack < distance_ ||
    (distance - slack <= distance_ && comesFirst()))
  {
    best_ = id;
    position_ = position;
    distance_ = distance;
  }
}

std::vector<Id> groupsOf(const Robustness& robustness)
{
  std::vector<Id> groups(robustness.cancelledBy.size());
  DisjointSets sets(count(groups));
  const auto tie = [&](Id point, Id other) { sets.unite(point, other != noId ? other : point); };
  for (Id point = 0; point < count(groups); ++point)
  {
    tie(point, robustness.cancelledBy[point]);
  }
  for (const Robustness::Loss& loss : robustness.partial)
  {
    tie(loss.point, loss.cancelledBy);
  }
  for (Id point = 0; point < count(groups); ++point)
  {
    groups[point] = sets.find(point);
  }
  return groups;
}

std::vector<Id> partnersAmong(const Robustness& robustness,
  const std::function<int(Id)>& twiceIndex, const std::function<Vec3(Id)>& position,
  const PeriodicBox& box)
{
  const std::vector<Id>& by = robustness.cancelledBy;
  const auto areOpposite = [&](Id a, Id b)
  { return b != noId && twiceIndex(a) * twiceIndex(b) < 0; };
  std::vector<Id> partners(by.size());
  forEach(count(by), [&](Id i) { partners[i] = areOpposite(i, by[i]) ? by[i] : noId; });

  // These have a partner that goes on to cancel with another.
  const std::vector<Id> oneSided =
    select(count(by), [&](Id i) { return by[i] != noId && by[by[i]] != i; });
  if (oneSided.empty() && robustness.partial.empty())
  {
    return partners;
  }
  const std::vector<Id> groups = groupsOf(robustness);
  std::vector<bool> isLarge(by.size());
  for (const Id point : oneSided)
  {
    isLarge[groups[point]] = true;
  }
  for (const Robustness::Loss& loss : robustness.partial)
  {
    isLarge[groups[loss.point]] = true;
  }
  std::map<Id, std::vector<Id>> members;
  for (const Id i :
    select(count(by), [&](Id i) { return isLarge[groups[i]] && twiceIndex(i) != 0; }))
  {
    members[groups[i]].push_back(i);
  }
  for (const auto& group : members)
  {
    for (const Id point : group.second)
    {
      NearestOffer nearest(position(point), box);
      for (const Id other : group.second)
      {
        if (partners[point] == noId && areOpposite(point, other))
        {
          nearest.offer(other, position(other));
        }
      }
      partners[point] = partners[point] != noId ? partners[point] : nearest.best();
    }
  }
  return partners;
}

} // namespace dlf
