#pragma once

// Internal to Core; see docs/architecture.md.
//
// The timing of lines that grow together, for Growth.h and for Core/Layout.

#include "Core/Base/Agenda.h"
#include "Core/Base/Heartbeat.h"

#include <cmath>

namespace dlf
{

constexpr double degree = pi / 180;

/// The surroundings of fewer heads stay in the cache from one turn to the next.
constexpr Id manyHeads = 4096;

/// Gives each turn to the head whose line is the shortest.
class Race
{
public:
  /// For one turn.
  void enter(Id head, double length) { agenda_.push(length, head); }

  /// The heads that are next lie anywhere on the surface, so it pays to fetch their data ahead.
  const Agenda& agenda() const { return agenda_; }

  /// Calls step(head), which enters the head again if it goes on, until none is left.
  template <class Step>
  void run(const Step& step)
  {
    for (std::size_t steps = 0; !agenda_.empty(); Heartbeat::check(steps++))
    {
      step(agenda_.pop().id);
    }
  }

  /// Lengths that differ by this share are those of mirror twins, but for a solver's rounding.
  static constexpr double deadHeat = 1e-4;

  /// The same, but step(heads) gets all heads that tie with the shortest.
  template <class Step>
  void runInHeats(const Step& step)
  {
    std::vector<Id> heads;
    for (std::size_t steps = 0; !agenda_.empty(); heads.clear())
    {
      // Each is held against the one before, so that no cut falls between twins.
      const double most = (1 + 10 * deadHeat) * agenda_.top().key;
      for (double next = most; !agenda_.empty() && agenda_.top().key <= next; agenda_.pop())
      {
        Heartbeat::check(steps++);
        heads.push_back(agenda_.top().id);
        next = std::min(most, (1 + deadHeat) * agenda_.top().key);
      }
      step(heads);
    }
  }

private:
  Agenda agenda_;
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

  /// The length from which on a head is due.
  double nextLookOf(Id head) const { return head < count(nextLooks_) ? nextLooks_[head] : 0; }
  double lookAfter(double length) const { return length * (1 + pace_ * slope_); }

  /// True once for each pace.
  bool isDue(Id head, double length)
  {
    nextLooks_.resize(std::max(count(nextLooks_), head + 1), 0);
    const bool due = length >= nextLooks_[head];
    nextLooks_[head] = due ? lookAfter(length) : nextLooks_[head];
    return due;
  }

private:
  double slope_, pace_;
  std::vector<double> nextLooks_;
};

} // namespace dlf
