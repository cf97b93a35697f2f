#include "Core/Pipeline/PointPorts.h"

namespace dlf
{
namespace
{

/// The rays are the last port. Returns the arrays of the points.
PortArrays writePointsAndRays(
  const PointTable& table, const Origins& origins, double rayLength, int lastPort, Outputs& outputs)
{
  const Buffer<PointRow>& rows = table.points;
  const PortArrays points{outputs.port(0, "Points", true), ArrayPlace::Points};
  points.port.set(Geometry::Vertices, positionsOf(rows));
  points.port.carry(origins);
  points.add("Index", rows, &PointRow::index, ArrayRole::Scalars);
  points.add("Type", rows, &PointRow::type);
  points.add("TypeName", rows, &PointRow::typeName);
  points.add("Class", rows, &PointRow::pointClass);
  points.add("ClassName", rows, [](const PointRow& row) { return nameOf(row.pointClass); });
  points.add("Axis", rows, &PointRow::axis, ArrayRole::Vectors);
  points.add("Robustness", rows, &PointRow::robustness);
  points.add("IsOnBoundary", rows, &PointRow::isOnBoundary);

  RayTable rays = raysOf(table, rayLength);
  const PortArrays lines{outputs.port(lastPort, "Rays", true), ArrayPlace::Cells};
  lines.port.set(Geometry::Positions, std::move(rays.ends));
  lines.port.set(Geometry::Offsets, tabulate(count(rays.rows) + 1, [](Id i) { return 2 * i; }));
  lines.add("PointId", rays.rows, [](Id row) { return row; });
  lines.add("Index", rays.rows, [&](Id row) { return rows[row].index(); });
  return points;
}

PortArrays writeTrackedPoints(const PointTable& table, const std::vector<TrackedPoint>& tracked,
  const Origins& origins, double rayLength, Outputs& outputs)
{
  const PortArrays points = writePointsAndRays(table, origins, rayLength, 4, outputs);
  points.add("TrackId", tracked, &TrackedPoint::track);
  points.add("Velocity", tracked, &TrackedPoint::velocity);
  points.add("Age", tracked, &TrackedPoint::age);
  return points;
}

void writeTrackLines(const TrackTable& table, Outputs& outputs)
{
  const Buffer<TrackVertex>& rows = table.vertices;
  const PortArrays points{outputs.port(1, "Tracks", true), ArrayPlace::Points};
  points.port.set(Geometry::Positions, positionsOf(rows));
  points.port.set(Geometry::Offsets, table.lineOffsets);
  points.add("TrackId", rows, &TrackVertex::track);
  points.add("Index", rows, [&](const TrackVertex& at) { return table.tracks[at.track].index; });
  points.add("Time", rows, &TrackVertex::time);
  points.add("Step", rows, &TrackVertex::step);
  points.add("Axis", rows, &TrackVertex::axis);
  points.add("Velocity", rows, &TrackVertex::velocity);
  points.add("UnwrappedPosition", rows, &TrackVertex::unwrappedPosition);
  points.add("IsBridged", rows, &TrackVertex::isBridged);

  Buffer<Id> tracks(table.lineOffsets.size() - 1);
  forEach(count(tracks), [&](Id line) { tracks[line] = rows[table.lineOffsets[line]].track; });
  const PortArrays lines{points.port, ArrayPlace::Cells};
  lines.add("TrackId", tracks, [](Id track) { return track; });
  lines.add("Index", tracks, [&](Id track) { return table.tracks[track].index; });
  lines.add("StartTime", tracks, [&](Id track) { return table.tracks[track].startTime; });
  lines.add("EndTime", tracks, [&](Id track) { return table.tracks[track].endTime; });
}

} // namespace

void writePoints(const PointTable& table, double rayLength, Outputs& outputs)
{
  const PortArrays points =
    writePointsAndRays(table, originsOf(table.points), rayLength, 1, outputs);
  points.add("Partner", table.points,
    [&](const PointRow& row) -> Vec3
    { return row.partner != noId ? table.points[row.partner].position : Vec3::Constant(NAN); });
}

void writePointsOfStep(const TrackedStep& step, double rayLength, Outputs& outputs)
{
  const Buffer<Id> rows = tabulate(count(step.points), [&](Id i) { return step.points[i].row; });
  const PointTable kept{tabulate(count(rows), [&](Id i) { return step.table->points[rows[i]]; }),
    step.table->rayLength, {}};
  writeTrackedPoints(kept, step.points, {count(rows), rows.data()}, rayLength, outputs);
}

void writePointsOfAllSteps(const TrackTable& table, double rayLength, Outputs& outputs)
{
  PointTable all{{}, table.steps.front().table->rayLength, {}};
  std::vector<TrackedPoint> tracked;
  Buffer<Id> steps;
  for (Id s = 0; s < count(table.steps); ++s)
  {
    const TrackedStep& step = table.steps[s];
    all.rayLength = all.rayLength > 0 ? all.rayLength : step.table->rayLength;
    for (const TrackedPoint& point : step.points)
    {
      all.points.push_back(step.table->points[point.row]);
      tracked.push_back(point);
      steps.push_back(s);
    }
  }
  const PortArrays points =
    writeTrackedPoints(all, tracked, originsOf(all.points), rayLength, outputs);
  points.add("Time", steps, [&](Id s) { return table.steps[s].time; });
  points.adopt("Step", std::move(steps));
}

void writeTracks(const TrackTable& table, Outputs& outputs)
{
  writeTrackLines(table, outputs);

  const PortArrays events{outputs.port(2, "Events", true), ArrayPlace::Points};
  events.port.set(Geometry::Vertices, positionsOf(table.events));
  events.add("EventType", table.events, &TrackEvent::type);
  events.add("Time", table.events, &TrackEvent::time);
  events.add("TrackA", table.events, [](const TrackEvent& event) { return event.tracks[0]; });
  events.add("TrackB", table.events, [](const TrackEvent& event) { return event.tracks[1]; });

  using Row = const TrackedStep&;
  const PortArrays counts{outputs.port(3, "Counts", true), ArrayPlace::Points};
  counts.add("Time", table.steps, &TrackedStep::time);
  counts.add("Points", table.steps, [](Row step) { return step.wedges + step.trisectors; });
  counts.add("Wedges", table.steps, &TrackedStep::wedges);
  counts.add("Trisectors", table.steps, &TrackedStep::trisectors);
  counts.add("Charge", table.steps, [](Row step) { return 0.5 * (step.wedges - step.trisectors); });
  constexpr std::array names{"Births", "Annihilations", "Entries", "Exits"};
  for (std::size_t type = 0; type < names.size(); ++type)
  {
    counts.add(names[type], table.steps, [=](Row step) { return step.events[type]; });
  }
}

} // namespace dlf
