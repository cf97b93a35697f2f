#include "Core/Field/Matrix.h"
#include "Testing/Core/Points/Images.h"
#include "Testing/Support/Shapes.h"

#include <gtest/gtest.h>

#include <set>

namespace dlf::test
{
namespace
{

struct Snapshot
{
  Soup mesh;
  Samples field;
};

/// Steps at the times 0, 1, 2, ...
Tracker trackerOf(Id steps, const std::function<Snapshot(double)>& at,
  const PointFieldOptions& setup = {}, const PointOptions& options = {})
{
  Tracker tracker(options);
  for (Id step = 0; step < steps; ++step)
  {
    const Snapshot snapshot = at(step);
    PointAnalysis analysis(snapshot.mesh, snapshot.field, setup);
    tracker.add(step, analysis);
  }
  return tracker;
}

Id countOf(const TrackTable& table, EventType type)
{
  return static_cast<Id>(std::count_if(table.events.begin(), table.events.end(),
    [=](const TrackEvent& event) { return event.type == type; }));
}

/// Plays the events from the first step on: the tracks that are then alive must be each step's.
void expectEventsAccountForAll(const TrackTable& table)
{
  std::vector<std::set<Id>> seen(table.steps.size());
  for (const TrackVertex& vertex : table.vertices)
  {
    if (vertex.step != noId)
    {
      EXPECT_TRUE(seen[vertex.step].insert(vertex.track).second);
    }
  }
  std::set<Id> alive = seen.front();
  auto event = table.events.begin();
  for (std::size_t s = 0; s < table.steps.size(); ++s)
  {
    const TrackedStep& step = table.steps[s];
    for (; event != table.events.end() && event->time <= step.time; ++event)
    {
      const bool starts = event->type == EventType::Birth || event->type == EventType::Enters;
      const bool isPair = event->type == EventType::Birth || event->type == EventType::Annihilation;
      ASSERT_EQ(event->tracks[1] != noId, isPair);
      for (int k = 0; k < (isPair ? 2 : 1); ++k)
      {
        const TrackRow& track = table.tracks[event->tracks[k]];
        EXPECT_TRUE(!isPair || track.index == 0.5 - k);
        EXPECT_EQ(starts ? track.startTime : track.endTime, event->time);
        EXPECT_TRUE(
          starts ? alive.insert(event->tracks[k]).second : alive.erase(event->tracks[k]) == 1);
      }
    }
    ASSERT_EQ(alive, seen[s]) << "step " << s;
    Id halves = 0;
    for (const TrackedPoint& point : step.points)
    {
      const PointRow& row = step.table->points[point.row];
      halves += std::abs(row.twiceIndex);
      EXPECT_TRUE(row.isOnBoundary() || table.tracks[point.track].index * row.twiceIndex > 0);
    }
    EXPECT_EQ(step.wedges + step.trisectors, count(alive));
    EXPECT_GE(halves, count(alive));
  }
}

void expectAllPointsTracked(const TrackTable& table)
{
  for (const TrackedStep& step : table.steps)
  {
    EXPECT_EQ(step.points.size(), step.table->points.size());
    EXPECT_EQ(step.wedges - step.trisectors, twiceCharge(*step.table));
  }
  expectEventsAccountForAll(table);
}

TEST(Tracks, APairAnnihilatesAtItsTimeAndPlace)
{
  const Soup mesh = squareGrid(81);
  // The second runs along a row of vertices.
  for (const Complex place : {Complex(0.113, -0.207), Complex(0, 0)})
  {
    for (const double sense : {1.0, -1.0})
    {
      const TrackTable table = trackerOf(10,
        [&](double time) -> Snapshot
        {
          return {mesh,
            tensorsOf(mesh,
              [&](Complex z)
              {
                return Complex(
                  std::pow((z - place).real(), 2) + 0.1 * sense * (time - 4.6), (z - place).imag());
              })};
        }).tracks();
      ASSERT_EQ(table.tracks.size(), 2U);
      ASSERT_EQ(table.events.size(), 1U);
      const TrackEvent& event = table.events[0];
      EXPECT_EQ(event.type, sense > 0 ? EventType::Annihilation : EventType::Birth);
      const double cells = std::abs(planar(event.position) - place) * 40;
      std::printf("The event is off by %.4f steps and %.2f cells.\n", event.time - 4.6, cells);
      EXPECT_NEAR(event.time, 4.6, 0.002);
      EXPECT_LT(cells, 0.51);
      expectAllPointsTracked(table);
    }
  }
}

TEST(Tracks, FastDefectsKeepTheirIdsAndVelocity)
{
  const Soup mesh = imageOf(96, 96);
  const std::array<Complex, 4> starts{{{12.3, 20.6}, {80.2, 31.4}, {20.7, 50.2}, {75.4, 85.1}}};
  const std::array<Complex, 4> moves{{{3, 0}, {-3, 0}, {2.4, 1.8}, {0, -3}}};
  for (const auto read : {tensorsOf, bareAngles})
  {
    const TrackTable table = trackerOf(12,
      [&](double time) -> Snapshot
      {
        return {mesh,
          read(mesh,
            [&](Complex z)
            {
              Complex q = 1;
              for (int k = 0; k < 4; ++k)
              {
                const Complex offset = z - starts[k] - time * moves[k];
                q *= (k % 2 == 0 ? offset : std::conj(offset)) / std::hypot(std::abs(offset), 2);
              }
              return q;
            })};
      }).tracks();
    ASSERT_EQ(table.tracks.size(), 4U);
    EXPECT_EQ(table.events.size(), 0U);
    std::vector<double> errors;
    for (const TrackVertex& vertex : table.vertices)
    {
      // Ids go by the first x.
      const int k = std::array{0, 2, 3, 1}[vertex.track];
      EXPECT_LT(std::abs(planar(vertex.position) - starts[k] - vertex.time * moves[k]), 0.5);
      errors.push_back(100 * std::abs(planar(vertex.velocity) - moves[k]) / 3);
    }
    std::sort(errors.begin(), errors.end());
    const double median = errors[errors.size() / 2];
    std::printf("Velocities are off by %.1f%% (median), at worst %.1f%%.\n", median, errors.back());
    // Bare angles place a point only to within 0.4 cells.
    EXPECT_LT(median, 2);
    EXPECT_LT(errors.back(), read == bareAngles ? 20 : 1);
  }
}

TEST(Tracks, CrossASeamWithOneIdAndNoLineAcrossTheBox)
{
  const Soup mesh = imageOf(24, 20);
  const Complex move(1.7, -1.1);
  const TrackTable table = trackerOf(30,
    [&](double time) -> Snapshot
    {
      return {mesh,
        tensorsOf(mesh,
          [&](Complex z)
          {
            z -= time * move + Complex(0.31, 0.47);
            return Complex(std::sin(pi * z.real() / 12), std::sin(pi * z.imag() / 10));
          })};
    },
    {{},
      {true, true, false}}).tracks();
  ASSERT_EQ(table.tracks.size(), 4U);
  EXPECT_EQ(table.events.size(), 0U);
  EXPECT_GE(table.lineOffsets.size(), 17U);
  for (Id line = 0; line + 1 < count(table.lineOffsets); ++line)
  {
    for (Id i = table.lineOffsets[line] + 1; i < table.lineOffsets[line + 1]; ++i)
    {
      const TrackVertex& from = table.vertices[i - 1];
      const TrackVertex& to = table.vertices[i];
      const Complex expected = (to.time - from.time) * move;
      EXPECT_LT(std::abs(planar(to.position - from.position) - expected), 0.02);
      EXPECT_LT(std::abs(planar(to.unwrappedPosition - from.unwrappedPosition) - expected), 0.02);
      EXPECT_LT(std::abs(planar(to.velocity) - move), 0.02);
      EXPECT_LE(
        (to.position - Vec3(12, 10, 0)).cwiseQuotient(Vec3(12, 10, 1)).lpNorm<Eigen::Infinity>(),
        1 + 1e-12);
    }
  }
}

TEST(Tracks, EnterAndLeaveAtTheBoundary)
{
  const Soup mesh = irregularGrid(15, 1);
  const TrackTable table = trackerOf(8,
    [&](double time) -> Snapshot {
      return {mesh, tensorsOf(mesh, [&](Complex z) { return z - Complex(0.5 * time - 1.7, 0.2); })};
    }).tracks();
  ASSERT_EQ(table.tracks.size(), 1U);
  ASSERT_EQ(table.events.size(), 2U);
  for (int k = 0; k < 2; ++k)
  {
    EXPECT_EQ(table.events[k].type, k == 0 ? EventType::Enters : EventType::Leaves);
    EXPECT_NEAR(table.events[k].time, 1.4 + 4 * k, 1e-9);
    EXPECT_LT((table.events[k].position - Vec3(2 * k - 1, 0.2, 0)).norm(), 1e-9);
  }
}

/// A prism's zero is a rational function of time, so many short steps must find the same curves.
TEST(Tracks, AreThoseOfManyShortStepsBetweenTheTwo)
{
  const Soup mesh = irregularGrid(14, 2);
  Id followed = 0;
  for (int seed = 0; seed < 5; ++seed)
  {
    const auto blend = [&](double share) -> Snapshot
    {
      return {mesh,
        tensorsOf(mesh,
          [&](Complex z) {
            return (1 - share) * wavesIn(2, 2, 0, seed, 2)(z) +
              share * wavesIn(2, 2, 1.5, seed, 2)(z);
          })};
    };
    const TrackTable once = trackerOf(2, blend).tracks();
    const TrackTable often = trackerOf(41, [&](double step) { return blend(step / 40); }).tracks();
    const auto lastRowOf = [](const TrackTable& table, Id row)
    {
      for (const TrackedPoint& point : table.steps.back().points)
      {
        if (point.track == table.steps.front().points[row].track)
        {
          return point.row;
        }
      }
      return noId;
    };
    for (Id row = 0; row < count(once.steps.front().points); ++row)
    {
      if (const Id last = lastRowOf(often, row); last != noId)
      {
        EXPECT_EQ(lastRowOf(once, row), last);
        ++followed;
      }
    }
  }
  EXPECT_GT(followed, 20);
}

TEST(Tracks, KeepTheChargeOfWhiteNoiseOnEverySurface)
{
  for (const NamedShape& each : everyTopology())
  {
    const Soup mesh = rewound(each.soup, 1);
    for (const double threshold : {0.0, 0.5})
    {
      SCOPED_TRACE(each.name);
      const Tracker tracker = trackerOf(6,
        [&](double time) -> Snapshot
        {
          const Eigen::AngleAxisd turn(2 * time, Vec3(0.6, 0, 0.8));
          const auto move = [&](const Vec3& p) -> Vec3
          { return turn * Vec3(p.x() * (1 + 0.1 * time), p.y(), p.z()); };
          return {moved(mesh, move), whiteNoise(mesh.points.size(), 1 + time)};
        },
        {}, {Eigenline::Major, {threshold}});
      const TrackTable table = tracker.tracks();
      expectAllPointsTracked(table);
      EXPECT_TRUE(
        !each.closed || countOf(table, EventType::Enters) + countOf(table, EventType::Leaves) == 0);
      for (const double lifetime : {0.7, 2.0, 10.0})
      {
        const TrackTable pruned = tracker.tracks(lifetime);
        expectEventsAccountForAll(pruned);
        for (const TrackRow& track : pruned.tracks)
        {
          EXPECT_GE(track.endTime - track.startTime, std::min(lifetime, 5.0));
        }
        for (const TrackedStep& step : pruned.steps)
        {
          EXPECT_TRUE(!each.closed || step.wedges - step.trisectors == twiceCharge(*step.table));
        }
      }
    }
  }
}

TEST(Tracks, RideOnASurfaceThatSpins)
{
  const Vec3 radii(1, 0.8, 0.6);
  const Soup rest = ellipsoid(radii, 8);
  const Samples curvature = sample(ellipsoidCurvature(radii), rest.points);
  const auto turnAt = [](double time) -> Mat3
  { return Eigen::AngleAxisd(2.2 * time, Vec3(0, 0.6, 0.8)).matrix(); };
  const TrackTable table = trackerOf(6,
    [&](double time) -> Snapshot
    {
      const Mat3 turn = turnAt(time);
      Buffer<Tensor> tensors;
      for (Id p = 0; p < curvature.size; ++p)
      {
        tensors.push_back(asTensor(turn * asMatrix(curvature[p]) * turn.transpose()));
      }
      return {moved(rest, [&](const Vec3& p) -> Vec3 { return turn * p; }), makeSamples(tensors)};
    }).tracks();
  ASSERT_EQ(table.tracks.size(), 4U);
  for (const TrackVertex& vertex : table.vertices)
  {
    const Vec3& start = table.vertices[table.lineOffsets[vertex.track]].position;
    EXPECT_LT((vertex.position - turnAt(vertex.time) * start).norm(), 1e-6);
  }
}

TEST(Tracks, GoOnBesideAMaskThatChanges)
{
  const Soup mesh = imageOf(30, 30);
  const auto at = [&](double time, bool isMasked) -> Snapshot
  {
    return {mesh,
      tensorsOf(mesh,
        [&](Complex z) -> Complex
        {
          const bool isHidden = isMasked && (time == 0 || std::abs(z - Complex(3 * time, 8)) < 4);
          return !isHidden ? wavesIn(30, 30, 0.3 * time, 7)(z) : time == 0 ? 0 : std::nan("");
        })};
  };
  const TrackTable masked = trackerOf(9, [&](double time) { return at(time, true); }).tracks();
  expectAllPointsTracked(masked);
  EXPECT_EQ(masked.steps[1].events[2], count(masked.steps[1].points));

  // Far from the mask, the events are those without it.
  const auto farEvents = [](const TrackTable& table)
  {
    std::vector<double> times;
    for (const TrackEvent& event : table.events)
    {
      if (event.time > 1 && event.position.y() > 17)
      {
        times.push_back(std::round(1e6 * event.time));
      }
    }
    return times;
  };
  EXPECT_GT(farEvents(masked).size(), 3U);
  EXPECT_EQ(farEvents(masked),
    farEvents(trackerOf(9, [&](double time) { return at(time, false); }).tracks()));
}

TEST(MinimumLifetime, MakesABrokenTrackWhole)
{
  // The zeros of x³ - x - c fold twice as c rises: a pair is born, and one of it takes the old
  // point.
  const Soup mesh = imageOf(81, 5, 0.05, 0.5, {-2, -1.1, 0});
  const Tracker tracker = trackerOf(21,
    [&](double time) -> Snapshot
    {
      return {mesh,
        tensorsOf(mesh,
          [&](Complex z)
          { return Complex(std::pow(z.real(), 3) - z.real() - 0.25 * (time - 10.2), z.imag()); })};
    });
  // The middle branch lasts for 8 · 2/√27 = 3.08.
  EXPECT_EQ(tracker.tracks(3).tracks.size(), 3U);
  const TrackTable whole = tracker.tracks(3.2);
  ASSERT_EQ(whole.tracks.size(), 1U);
  EXPECT_EQ(whole.events.size(), 0U);
  EXPECT_EQ(whole.vertices.size(), 21U);
  EXPECT_EQ(whole.steps.back().points.at(0).age, 20);
  // The one link that was made is the jump from the left branch to the right one.
  for (Id i = 0; i < count(whole.vertices); ++i)
  {
    EXPECT_EQ(whole.vertices[i].isBridged,
      i > 0 && whole.vertices[i - 1].position.x() < 0 && whole.vertices[i].position.x() > 0);
  }
  const TrackTable broken = tracker.tracks(3);
  for (const TrackVertex& vertex : broken.vertices)
  {
    EXPECT_FALSE(vertex.isBridged);
  }
}

TEST(MinimumLifetime, FlagsTheLinkToAnEventThatItHasMoved)
{
  // A pair is born at x = 0, and one of it soon leaves at x = -0.5. Backward, it enters.
  const Soup mesh = imageOf(81, 5, 0.05, 0.5, {-0.5, -1.1, 0});
  for (const bool isBackward : {false, true})
  {
    const Tracker tracker = trackerOf(12,
      [&](double time) -> Snapshot
      {
        const double age = (isBackward ? 11 - time : time) - 2.4;
        return {mesh,
          tensorsOf(
            mesh, [&](Complex z) { return Complex(z.real() * z.real() - 0.2 * age, z.imag()); })};
      });
    const TrackTable table = tracker.tracks(2);
    ASSERT_EQ(table.tracks.size(), 1U);
    for (Id i = 0; i < count(table.vertices); ++i)
    {
      EXPECT_EQ(table.vertices[i].isBridged, i == (isBackward ? count(table.vertices) - 1 : 1));
    }
  }
}

TEST(Tracker, RefusesTimesThatDoNotRise)
{
  const Soup mesh = squareGrid(9);
  PointAnalysis step(mesh, referenceSamples(mesh.points));
  Tracker tracker;
  tracker.add(1, step);
  EXPECT_THROW(tracker.add(1, step), InputError);
  EXPECT_THROW(tracker.add(std::nan(""), step), InputError);
  EXPECT_THROW(tracker.tracks(-1), InputError);
  tracker.add(2, step);
  EXPECT_EQ(tracker.tracks().vertices.size(), 8U);
}

TEST(Fingerprint, TellsCellsApartButNotTheirDiagonals)
{
  const Points points = imageOf(3, 2).points;
  const auto of = [&](Buffer<Id> corners, Buffer<Id> cells) {
    return fingerprintOf({points, std::move(corners), std::move(cells)});
  };
  EXPECT_EQ(of({0, 1, 4, 0, 4, 3}, {0, 0}), of({1, 4, 3, 1, 3, 0}, {0, 0}));
  EXPECT_NE(of({0, 1, 4, 0, 4, 3}, {}), of({1, 4, 3, 1, 3, 0}, {}));
}

} // namespace
} // namespace dlf::test
