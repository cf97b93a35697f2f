#pragma once

// Tracks of degenerate points as plain tables. The names are those of the filter
// TrackDegeneratePoints, and docs/reference.md explains them.
//
//   dlf::Tracker tracker;
//   for (const auto& [time, radians] : movie)
//   {
//     dlf::PointAnalysis step(dlf::imageOf(columns, rows), dlf::anglesOf(radians));
//     tracker.add(time, step);
//   }
//   const dlf::TrackTable table = tracker.tracks();

#include "Core/Analysis/PointTable.h"
#include "Core/Tracking/TrackGraph.h"

#include <limits>

namespace dlf
{

/// What tracking adds to a point of one step.
struct TrackedPoint
{
  /// Its row in that step's PointTable.
  Id row;
  /// noId on the boundary. A point of higher order has several tracks, and names the first.
  Id track = noId;
  /// NaN unless the point is seen at the step before or after.
  Vec3 velocity = Vec3::Constant(std::numeric_limits<double>::quiet_NaN());
  double age = 0;
};

struct TrackedStep
{
  double time = 0;
  std::shared_ptr<const PointTable> table;
  /// Those of the table that MinimumLifetime leaves, in their order.
  std::vector<TrackedPoint> points;
  /// One of higher order counts as several.
  Id wedges = 0, trisectors = 0;
  /// Since the step before, by EventType.
  std::array<Id, 4> events{};
};

struct TrackRow
{
  double index, startTime, endTime;
};

/// A vertex of a track's line.
struct TrackVertex
{
  Id track;
  /// noId at an event, and where the line is cut at a seam.
  Id step;
  double time;
  Vec3 position;
  /// The same, but it goes on beyond the seams of a periodic box.
  Vec3 unwrappedPosition;
  /// Between steps, those of the track's nearest step.
  Vec3 axis, velocity;
  /// The link from the vertex before was made by MinimumLifetime, and is no path of one zero.
  bool isBridged = false;
};

struct TrackTable
{
  std::vector<TrackedStep> steps;
  /// By their first step, and then by position.
  std::vector<TrackRow> tracks;
  /// By time.
  std::vector<TrackEvent> events;
  /// Line i has the vertices from lineOffsets[i] to lineOffsets[i + 1]. A track has one, and one
  /// more each time that it crosses a seam. With a single step there are none.
  Buffer<Id> lineOffsets = Buffer<Id>(1, 0);
  Buffer<TrackVertex> vertices;
};

/// Takes the steps one by one, and keeps the field of the last only.
class Tracker
{
public:
  explicit Tracker(const PointOptions& options = {})
    : options_(options)
  {
  }

  /// StepField::pointIds of the step before, and of the new one.
  using PointIds = std::array<const std::int64_t*, 2>;

  /// Returns the step's points. All steps must have the same cells, which fingerprintOf can check,
  /// and the times must rise. Points that a mesh reads in place must stay as they are until the
  /// next step has been added. If this throws, the step is not added.
  const PointTable& add(double time, PointAnalysis& step, const Progress& progress = {});
  const PointTable& add(
    double time, Analysis& step, const Progress& progress = {}, const PointIds& pointIds = {});

  Id stepCount() const { return count(tables_); }

  /// Frees the last step's field. No step can be added after that.
  void finish() { last_ = nullptr; }

  TrackTable tracks(double minimumLifetime = 0) const;

private:
  const PointTable& add(double time, Analysis& step, PointTable table, const PointIds& pointIds);

  PointOptions options_;
  std::shared_ptr<const RobustField> last_;
  std::vector<Id> tracksOfHalves_;
  TrackGraph graph_;
  std::vector<std::shared_ptr<const PointTable>> tables_;
  PeriodicBox box_;
};

} // namespace dlf
