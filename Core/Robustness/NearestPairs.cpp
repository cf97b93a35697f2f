#include "Core/Robustness/NearestPairs.h"

#include <algorithm>
#include <limits>

namespace dlf
{

void NearestPairs::cancel(std::vector<Candidate>& candidates)
{
  for (findNearest(candidates); !nearest_.empty(); findNearest(candidates))
  {
    if (nearest_.size() > 1 && cancelSolePartners(candidates))
    {
      continue;
    }
    Candidate& positive = candidates[nearest_[0].positive];
    Candidate& negative = candidates[nearest_[0].negative];
    if (positive.isPinned || negative.isPinned)
    {
      return;
    }
    positive.isAlive = negative.isAlive = false;
    positive.cancelledBy = nearest_[0].negative;
    negative.cancelledBy = nearest_[0].positive;
  }
}

void NearestPairs::findNearest(const std::vector<Candidate>& candidates)
{
  positive_.clear();
  negative_.clear();
  for (Id i = 0; i < count(candidates); ++i)
  {
    if (candidates[i].isAlive)
    {
      (candidates[i].isPositive ? positive_ : negative_).push_back(i);
    }
  }
  nearest_.clear();
  double limit = std::numeric_limits<double>::infinity();
  for (const Id a : positive_)
  {
    for (const Id b : negative_)
    {
      const double square =
        box_.shortest(candidates[a].position - candidates[b].position).squaredNorm();
      if (!(square > limit) && !(candidates[a].isPinned && candidates[b].isPinned))
      {
        limit = std::min(limit, square * (1 + 2 * tieTolerance));
        nearest_.push_back({a, b, square});
      }
    }
  }
  nearest_.erase(std::remove_if(nearest_.begin(), nearest_.end(),
                   [&](const Pair& pair) { return pair.squaredDistance > limit; }),
    nearest_.end());
}

bool NearestPairs::cancelSolePartners(std::vector<Candidate>& candidates)
{
  const auto forBothEnds = [&](const auto& visit)
  {
    for (const Pair& pair : nearest_)
    {
      visit(pair.positive, pair.negative);
      visit(pair.negative, pair.positive);
    }
  };
  partners_.assign(candidates.size(), {});
  forBothEnds([&](Id own, Id /*other*/) { ++partners_[own].all; });
  forBothEnds([&](Id own, Id other) { partners_[own].sole += partners_[other].all == 1 ? 1 : 0; });
  bool any = false;
  forBothEnds(
    [&](Id own, Id other)
    {
      Candidate& middle = candidates[own];
      const bool reverses = partners_[own].sole == 2 && middle.isReversible;
      if (partners_[other].all == 1 && !candidates[other].isPinned &&
        (reverses || (partners_[own].sole == 1 && !middle.isPinned)))
      {
        any = true;
        candidates[other].isAlive = false;
        candidates[other].cancelledBy = own;
        middle.isAlive = reverses;
        middle.cancelledBy = reverses ? noId : other;
        middle.isPositive = reverses ? candidates[other].isPositive : middle.isPositive;
      }
    });
  return any;
}

} // namespace dlf
