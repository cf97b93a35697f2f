#pragma once

// Tracks, and the events that start and end them.

#include "Core/Tracking/StepPair.h"

namespace dlf
{

/// The values of the `EventType` array.
enum class EventType : std::uint8_t
{
  Birth = 0,
  Annihilation = 1,
  Enters = 2,
  Leaves = 3
};

struct TrackEvent
{
  EventType type;
  /// Strictly between that of step `step` - 1 and that of `step`.
  double time;
  Id step;
  Vec3 position;
  /// For a pair, the wedge and the trisector. Otherwise the second is noId.
  std::array<Id, 2> tracks;

  Id partnerOf(Id track) const { return tracks[tracks[0] == track ? 1 : 0]; }
};

struct Track
{
  /// 1 for a wedge, and -1 for a trisector.
  int twiceIndex;
  Id firstStep;
  /// Its point at each step from that one on; at least one.
  std::vector<Id> points;
  /// Events. noId if it is there at the first step, or at the last.
  Id start = noId, end = noId;
  /// The steps that it reaches by a link that removeShortTracks has made, in ascending order.
  /// firstStep stands for the link from its start, and endStep() for the link to its end.
  std::vector<Id> bridges = {};

  Id endStep() const { return firstStep + count(points); }
};

struct TrackGraph
{
  std::vector<double> times;
  std::vector<Track> tracks;
  std::vector<TrackEvent> events;

  double startTime(const Track& track) const
  {
    return track.start != noId ? events[track.start].time : times.front();
  }
  double endTime(const Track& track) const
  {
    return track.end != noId ? events[track.end].time : times.back();
  }
};

/// Adds a step with its points, and the curves that lead to it from the last; the first step has
/// none. `tracksOfHalves` has those of the last step, and gets those of this one.
void addStep(TrackGraph& graph, double time, const std::vector<DegeneratePoint>& points,
  const std::vector<ZeroCurve>& curves, std::vector<Id>& tracksOfHalves);

/// Takes out the tracks that are shorter than a time, the shortest first, and keeps the charge:
///
///   it is born with   it annihilates with   then
///   P                 P                     both go
///   P                 Q                     Q goes on as P, since all three were one point
///   (enters)          Q                     Q leaves instead
///   P                 (leaves)              P enters instead
///   (enters)          (leaves)              it goes
///
/// The first and the last step count as a birth and an annihilation, for a pair that is there. What
/// has gone is left as a track without points, and an event without tracks. The links
/// that take the place of a short track are noted in Track::bridges.
void removeShortTracks(TrackGraph& graph, double minimumLifetime);

} // namespace dlf
