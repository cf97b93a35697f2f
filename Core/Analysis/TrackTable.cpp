#include "Core/Analysis/TrackTable.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Parallel.h"

#include <tuple>

namespace dlf
{
namespace
{

StepField stepOf(const RobustField& field, const std::int64_t* pointIds)
{
  return {field.view(), field.tangent().unit, field.points(), pointIds};
}

/// The derivative at vertex i of the parabola through it and its neighbours, or at an end the slope
/// of the line.
Vec3 slopeAt(const std::vector<TrackVertex>& path, Id i, Id first, Id last)
{
  const auto slope = [&](Id k) -> Vec3
  {
    const double duration = path[k + 1].time - path[k].time;
    return duration > 0
      ? Vec3((path[k + 1].unwrappedPosition - path[k].unwrappedPosition) / duration)
      : Vec3::Zero();
  };
  if (i == first || i == last)
  {
    return slope(i == first ? i : i - 1);
  }
  const double share = (path[i].time - path[i - 1].time) / (path[i + 1].time - path[i - 1].time);
  return (1 - share) * slope(i - 1) + share * slope(i);
}

/// A track's events and steps in turn.
std::vector<TrackVertex> pathOf(const TrackGraph& graph, const Track& track, Id id,
  const std::vector<TrackedStep>& steps, const PeriodicBox& box)
{
  std::vector<TrackVertex> path;
  path.reserve(track.points.size() + 2);
  const auto add = [&](Id step, double time, const Vec3& position, const Vec3& axis)
  {
    path.push_back({id, step, time, position,
      path.empty() ? position : box.beside(position, path.back().unwrappedPosition), axis,
      Vec3::Zero()});
  };
  const auto addEvent = [&](Id event)
  {
    if (event != noId)
    {
      add(noId, graph.events[event].time, graph.events[event].position, Vec3::Zero());
    }
  };
  addEvent(track.start);
  const Id first = count(path);
  for (Id step = track.firstStep; step < track.endStep(); ++step)
  {
    const PointRow& row = steps[step].table->points[track.points[step - track.firstStep]];
    add(step, graph.times[step], row.position, row.axis);
  }
  const Id last = count(path) - 1;
  addEvent(track.end);
  for (const Id step : track.bridges)
  {
    if (const Id i = first + step - track.firstStep; i < count(path))
    {
      path[i].isBridged = true;
    }
  }

  // An event may be very close in time and far away, so it tells nothing of the velocity.
  for (Id i = first; i <= last; ++i)
  {
    path[i].velocity = first < last ? slopeAt(path, i, first, last) : TrackedPoint().velocity;
  }
  for (const auto& [end, nearest] : {std::pair{0, first}, {count(path) - 1, last}})
  {
    path[end].axis = path[nearest].axis;
    path[end].velocity = path[nearest].velocity;
  }
  return path;
}

/// Appends a path, in as many lines as keep it from being drawn across the box.
void addLines(const std::vector<TrackVertex>& path, const PeriodicBox& box, TrackTable& table)
{
  if (path.size() < 2)
  {
    return;
  }
  table.vertices.push_back(path.front());
  for (std::size_t i = 1; i < path.size(); ++i)
  {
    const TrackVertex& from = path[i - 1];
    const TrackVertex& to = path[i];
    const Vec3 move = to.unwrappedPosition - from.unwrappedPosition;
    const Vec3 jump = to.position - from.position - move;
    // The parts of the move after which it meets a seam, with their axes.
    std::vector<std::pair<double, int>> seams;
    for (int k = 0; k < 3; ++k)
    {
      if (box.periods[k] > 0 && 2 * std::abs(jump[k]) > box.periods[k])
      {
        const double side = box.origin[k] + (jump[k] < 0 ? box.periods[k] : 0);
        const double share = move[k] != 0 ? (side - from.position[k]) / move[k] : 0;
        seams.emplace_back(std::clamp(share, 0.0, 1.0), k);
      }
    }
    std::sort(seams.begin(), seams.end());
    Vec3 start = from.position;
    for (const auto& [share, k] : seams)
    {
      TrackVertex cut = share < 0.5 ? from : to;
      cut.step = noId;
      cut.isBridged = to.isBridged;
      cut.time = from.time + share * (to.time - from.time);
      cut.unwrappedPosition = from.unwrappedPosition + share * move;
      cut.position = start + share * move;
      table.vertices.push_back(cut);
      table.lineOffsets.push_back(count(table.vertices));
      start[k] += jump[k];
      cut.isBridged = false;
      cut.position = start + share * move;
      table.vertices.push_back(cut);
    }
    table.vertices.push_back(to);
  }
  table.lineOffsets.push_back(count(table.vertices));
}

/// The tracks that are left, in an order that does not depend on the mesh's numbering.
std::vector<Id> orderOf(const TrackGraph& graph, const std::vector<TrackedStep>& steps)
{
  // Sorting the ids alone would miss the cache at each comparison.
  using Key = std::tuple<Id, double, double, double, Id>;
  std::vector<Key> keys = collect<Key>(count(graph.tracks),
    [&](Id id, std::vector<Key>& list)
    {
      if (const Track& track = graph.tracks[id]; !track.points.empty())
      {
        const Vec3& start = steps[track.firstStep].table->points[track.points.front()].position;
        list.emplace_back(track.firstStep, start.x(), start.y(), start.z(), id);
      }
    });
  std::sort(keys.begin(), keys.end());
  std::vector<Id> order(keys.size());
  forEach(count(keys), [&](Id i) { order[i] = std::get<4>(keys[i]); });
  return order;
}

void addEvents(const TrackGraph& graph, const std::vector<Id>& newIds, TrackTable& table)
{
  for (TrackEvent event : graph.events)
  {
    if (event.tracks[0] != noId)
    {
      for (Id& track : event.tracks)
      {
        track = track != noId ? newIds[track] : noId;
      }
      ++table.steps[event.step].events[static_cast<std::size_t>(event.type)];
      table.events.push_back(event);
    }
  }
  std::sort(table.events.begin(), table.events.end(),
    [](const TrackEvent& a, const TrackEvent& b)
    { return std::tie(a.time, a.tracks) < std::tie(b.time, b.tracks); });
}

void requireNoChoices(const Threshold& threshold)
{
  if (threshold.choosesPoints())
  {
    throw InputError("KeepNear and RemoveNear cannot be used for tracks: points move, so the one "
                     "nearest to a position would change from step to step. Empty both lists, and "
                     "set MinimumLifetime or RobustnessThreshold.");
  }
}

} // namespace

const PointTable& Tracker::add(double time, PointAnalysis& step, const Progress& progress)
{
  return add(time, step.analysis_, step.points(options_, progress), {});
}

const PointTable& Tracker::add(
  double time, Analysis& step, const Progress& progress, const PointIds& pointIds)
{
  requireNoChoices(options_.threshold);
  return add(time, step, findPoints(step, options_, progress), pointIds);
}

const PointTable& Tracker::add(
  double time, Analysis& step, PointTable table, const PointIds& pointIds)
{
  if (!std::isfinite(time) || (!tables_.empty() && time <= graph_.times.back()))
  {
    throw InputError("The times of the steps do not rise. Give each step a later time than the "
                     "one before.");
  }
  if (!tables_.empty() && last_ == nullptr)
  {
    throw InputError("The tracks are finished. Start a new Tracker for further steps.");
  }
  requireNoChoices(options_.threshold);
  auto field = step.robustField(options_.threshold);
  addStep(graph_, time, field->points(),
    last_ != nullptr ? followZeros(stepOf(*last_, pointIds[0]), stepOf(*field, pointIds[1]))
                     : std::vector<ZeroCurve>(),
    tracksOfHalves_);
  box_ = field->tangent().surface.box;
  last_ = std::move(field);
  return *tables_.emplace_back(std::make_shared<const PointTable>(std::move(table)));
}

TrackTable Tracker::tracks(double minimumLifetime) const
{
  if (!(minimumLifetime >= 0))
  {
    throw InputError("MinimumLifetime is not a duration. Set it to 0 or more.");
  }
  TrackGraph pruned;
  if (minimumLifetime > 0)
  {
    removeShortTracks(pruned = graph_, minimumLifetime);
  }
  const TrackGraph& graph = minimumLifetime > 0 ? pruned : graph_;

  TrackTable table;
  for (Id s = 0; s < stepCount(); ++s)
  {
    TrackedStep& step = table.steps.emplace_back(TrackedStep{graph.times[s], tables_[s], {}});
    step.points.reserve(step.table->points.size());
    for (Id row = 0; row < count(step.table->points); ++row)
    {
      step.points.push_back({row});
    }
  }
  std::size_t vertices = 2 * graph.events.size();
  for (const Track& track : graph.tracks)
  {
    vertices += track.points.size();
  }
  // With room for those at seams.
  table.vertices.reserve(vertices + vertices / 8);
  table.events.reserve(graph.events.size());
  std::vector<Id> newIds(graph.tracks.size(), noId);
  for (const Id old : orderOf(graph, table.steps))
  {
    const Track& track = graph.tracks[old];
    const Id id = newIds[old] = count(table.tracks);
    Heartbeat::check(id);
    const double start = graph.startTime(track);
    table.tracks.push_back({0.5 * track.twiceIndex, start, graph.endTime(track)});
    const std::vector<TrackVertex> path = pathOf(graph, track, id, table.steps, box_);
    addLines(path, box_, table);
    for (const TrackVertex& vertex : path)
    {
      if (vertex.step != noId)
      {
        TrackedStep& step = table.steps[vertex.step];
        ++(track.twiceIndex > 0 ? step.wedges : step.trisectors);
        if (TrackedPoint& point = step.points[track.points[vertex.step - track.firstStep]];
            point.track == noId)
        {
          point = {point.row, id, vertex.velocity, vertex.time - start};
        }
      }
    }
  }
  for (TrackedStep& step : table.steps)
  {
    const auto isRemoved = [&](const TrackedPoint& point)
    { return point.track == noId && !step.table->points[point.row].isOnBoundary(); };
    step.points.erase(
      std::remove_if(step.points.begin(), step.points.end(), isRemoved), step.points.end());
  }
  addEvents(graph, newIds, table);
  return table;
}

} // namespace dlf
