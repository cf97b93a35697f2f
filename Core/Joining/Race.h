#pragma once

// Internal to Core; see docs/architecture.md.
//
// The timing of lines that grow together, for Growth.h and for Core/Layout.

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Types.h"

#include <cmath>
#include <queue>

namespace dlf
{

constexpr double degree = pi / 180;

/// Gives each turn to the head whose line is the shortest.
class Race
{
public:
  /// For one turn.
  void enter(Id head, double length) { queue_.emplace(length, head); }

  /// Calls step(head), which enters the head again if it goes on, until none is left.
  template <class Step>
  void run(const Step& step)
  {
    for (std::size_t steps = 0; !queue_.empty(); Heartbeat::check(steps++))
    {
      const Id head = queue_.top().second;
      queue_.pop();
      step(head);
    }
  }

  /// Lengths that differ by this share are those of mirror twins, but for a solver's rounding.
  static constexpr double deadHeat = 1e-4;

  /// The same, but step(heads) gets all heads that tie with the shortest.
  template <class Step>
  void runInHeats(const Step& step)
  {
    std::vector<Id> heads;
    for (std::size_t steps = 0; !queue_.empty(); heads.clear())
    {
      // Each is held against the one before, so that no cut falls between twins.
      const double most = (1 + 10 * deadHeat) * queue_.top().first;
      for (double next = most; !queue_.empty() && queue_.top().first <= next; queue_.pop())
      {
        Heartbeat::check(steps++);
        heads.push_back(queue_.top().second);
        next = std::min(most, (1 + deadHeat) * queue_.top().first);
      }
      step(heads);
    }
  }

private:
  using Turn = std::pair<double, Id>;

  std::priority_queue<Turn, std::vector<Turn>, std::greater<>> queue_;
};

/// When heads look to their sides, and how far: as far as a turn of the field could take them.
class Lookout
{
public:
  /// `angle` is in degrees, and `pace` is how far a head goes between two looks, in reaches.
  Lookout(double angle, double pace)
    : slope_(std::tan(angle * degree))
    , pace_(pace)
  {
  }

  double reachAt(double length) const { return slope_ * length; }

  /// True once for each pace.
  bool isDue(Id head, double length)
  {
    nextLooks_.resize(std::max(count(nextLooks_), head + 1), 0);
    const bool due = length >= nextLooks_[head];
    nextLooks_[head] = due ? length * (1 + pace_ * slope_) : nextLooks_[head];
    return due;
  }

private:
  double slope_, pace_;
  std::vector<double> nextLooks_;
};

} // namespace dlf
