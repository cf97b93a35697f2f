#include "Core/Tracking/TrackGraph.h"

#include "Core/Base/Heartbeat.h"

#include <queue>

namespace dlf
{
namespace
{

class TrackPruner
{
public:
  TrackPruner(TrackGraph& graph, double minimumLifetime)
    : graph_(graph)
    , minimum_(minimumLifetime)
  {
    for (Id id = 0; id < count(graph.tracks); ++id)
    {
      enqueue(id);
    }
  }

  void run()
  {
    for (std::size_t done = 0; !queue_.empty(); ++done)
    {
      Heartbeat::check(done);
      const auto [lifetime, id] = queue_.top();
      queue_.pop();
      if (!graph_.tracks[id].points.empty() && lifetime == lifetimeOf(id))
      {
        remove(id);
      }
    }
  }

private:
  double lifetimeOf(Id id) const
  {
    return graph_.endTime(graph_.tracks[id]) - graph_.startTime(graph_.tracks[id]);
  }

  void enqueue(Id id)
  {
    if (lifetimeOf(id) < minimum_)
    {
      queue_.emplace(lifetimeOf(id), id);
    }
  }

  Id partnerAt(Id event, Id id) const
  {
    return event == noId ? noId : graph_.events[event].partnerOf(id);
  }

  void dropEvent(Id event)
  {
    if (event != noId)
    {
      graph_.events[event].tracks = {noId, noId};
    }
  }

  static void addBridge(Track& track, Id step)
  {
    const auto place = std::lower_bound(track.bridges.begin(), track.bridges.end(), step);
    if (place == track.bridges.end() || *place != step)
    {
      track.bridges.insert(place, step);
    }
  }

  /// No track is shorter, so its partners live at least as long as it does.
  void remove(Id id)
  {
    Track& track = graph_.tracks[id];
    const Id twin = partnerAt(track.start, id);
    const Id killer = partnerAt(track.end, id);
    if (track.start == noId && track.end == noId)
    {
      return;
    }
    if (twin != noId && killer != noId && twin != killer)
    {
      join(killer, twin);
    }
    else if (const Id partner = std::max(twin, killer); partner != noId)
    {
      Track& other = graph_.tracks[partner];
      const Id pairEvent = twin != noId ? track.start : track.end;
      const Id loneEvent = twin != noId ? track.end : track.start;
      if (other.start == track.start && other.end == track.end)
      {
        other.points = {};
      }
      else if (loneEvent == noId)
      {
        // The partner is as short, and will take this one along.
        return;
      }
      else
      {
        TrackEvent& event = graph_.events[pairEvent];
        event.type = twin != noId ? EventType::Enters : EventType::Leaves;
        event.position = graph_.events[loneEvent].position;
        event.tracks = {partner, noId};
        (twin != noId ? track.start : track.end) = noId;
        addBridge(other, twin != noId ? other.firstStep : other.endStep());
      }
    }
    dropEvent(track.start);
    dropEvent(track.end);
    track.points = {};
  }

  /// The first goes on as the second, after its own last step.
  void join(Id firstId, Id secondId)
  {
    Track& first = graph_.tracks[firstId];
    Track& second = graph_.tracks[secondId];
    const Id cut = std::min(first.endStep(), second.endStep());
    first.points.resize(cut - first.firstStep);
    first.points.insert(
      first.points.end(), second.points.begin() + (cut - second.firstStep), second.points.end());
    first.bridges.erase(
      std::lower_bound(first.bridges.begin(), first.bridges.end(), cut), first.bridges.end());
    first.bridges.push_back(cut);
    first.bridges.insert(first.bridges.end(),
      std::upper_bound(second.bridges.begin(), second.bridges.end(), cut), second.bridges.end());
    first.end = second.end;
    if (first.end != noId)
    {
      std::array<Id, 2>& tracks = graph_.events[first.end].tracks;
      std::replace(tracks.begin(), tracks.end(), secondId, firstId);
    }
    second.points = {};
    enqueue(firstId);
  }

  TrackGraph& graph_;
  double minimum_;
  using Entry = std::pair<double, Id>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

} // namespace

void addStep(TrackGraph& graph, double time, const std::vector<DegeneratePoint>& points,
  const std::vector<ZeroCurve>& curves, std::vector<Id>& tracksOfHalves)
{
  const Id step = count(graph.times);
  std::vector<Id> pointsOfHalves;
  for (Id point = 0; point < count(points); ++point)
  {
    pointsOfHalves.insert(pointsOfHalves.end(), std::abs(points[point].twiceIndex), point);
  }
  std::vector<Id> tracks(pointsOfHalves.size(), noId);
  const auto startTrack = [&](Id half, Id event)
  {
    const Id point = pointsOfHalves[half];
    graph.tracks.push_back({points[point].twiceIndex > 0 ? 1 : -1, step, {point}, event});
    return tracks[half] = count(graph.tracks) - 1;
  };
  for (Id half = 0; step == 0 && half < count(tracks); ++half)
  {
    startTrack(half, noId);
  }
  for (const ZeroCurve& curve : curves)
  {
    const auto& [first, second] = curve.ends;
    const bool isPair = second.half != noId;
    if (isPair && first.isLater != second.isLater)
    {
      const Id half = (first.isLater ? first : second).half;
      tracks[half] = tracksOfHalves[(first.isLater ? second : first).half];
      graph.tracks[tracks[half]].points.push_back(pointsOfHalves[half]);
      continue;
    }
    const Id id = count(graph.events);
    const double before = graph.times.back();
    const double when = before + curve.fraction * (time - before);
    TrackEvent event{first.isLater ? (isPair ? EventType::Birth : EventType::Enters)
                                   : (isPair ? EventType::Annihilation : EventType::Leaves),
      std::min(std::max(when, std::nextafter(before, time)), std::nextafter(time, before)), step,
      curve.position, {noId, noId}};
    for (int k = 0; k < (isPair ? 2 : 1); ++k)
    {
      const Id half = curve.ends[k].half;
      const Id track = first.isLater ? startTrack(half, id) : tracksOfHalves[half];
      graph.tracks[track].end = first.isLater ? noId : id;
      event.tracks[isPair && graph.tracks[track].twiceIndex < 0 ? 1 : 0] = track;
    }
    graph.events.push_back(event);
  }
  graph.times.push_back(time);
  tracksOfHalves = std::move(tracks);
}

void removeShortTracks(TrackGraph& graph, double minimumLifetime)
{
  TrackPruner(graph, minimumLifetime).run();
}

} // namespace dlf
