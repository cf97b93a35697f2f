// How much index crosses an edge between two steps is decided from the same signs that find each
// step's points, so what goes into a prism comes out of it. The roots of a quadratic only say when.

#include "Core/Tracking/StepPair.h"

#include "Core/Base/Buckets.h"
#include "Core/Base/Heartbeat.h"
#include "Core/Base/RankedSet.h"
#include "Core/Field/Periodic.h"
#include "Core/Tracking/CommonSurface.h"

namespace dlf
{
namespace
{

/// Where a curve passes the wall of a prism.
struct Gate
{
  /// Sides 0 to 2 are the triangle's half-edges. This one and the next are the two steps.
  static constexpr int earlierStep = 3;

  int side;
  /// 1 if half an index comes in there as time goes on, and -1 if it goes out.
  int gain;
  /// Tells gates apart that are alike in the above.
  int copy;
  /// As parts of the interval, and of a half-edge.
  double time, along;

  bool isAt(const Gate& other) const
  {
    return side == other.side && gain == other.gain && copy == other.copy;
  }
};

/// q at the ends of a half-edge, as in valuesAlong, at both steps.
class MovingEdge
{
public:
  MovingEdge(const EdgeValues& earlier, const EdgeValues& later)
    : earlier_(earlier)
    , later_(later)
    , constant_(cross(earlier.from, earlier.to))
  {
    // The twin gets exactly the negatives of these, and so the same roots.
    const double mixed = cross(earlier.from, later.to) + cross(later.from, earlier.to);
    linear_ = mixed - 2 * constant_;
    quadratic_ = constant_ - mixed + cross(later.from, later.to);
    discriminant_ = linear_ * linear_ - 4 * quadratic_ * constant_;
  }

  /// When the two values are in line, with their cross product rising (1) or falling (-1).
  double root(int slope) const
  {
    const double step = slope * std::sqrt(std::max(discriminant_, 0.0));
    return slope * linear_ > 0 ? -2 * constant_ / (linear_ + step)
                               : (step - linear_) / (2 * quadratic_);
  }

  /// True if a zero crosses the edge and comes back.
  bool isCrossedTwice() const
  {
    const auto vanishes = [&](double time)
    { return time > 0 && time < 1 && dot(at(time).from, at(time).to) < 0; };
    return discriminant_ > 0 && vanishes(root(1)) && vanishes(root(-1));
  }

  Gate gate(int side, int gain, int copy) const
  {
    const double found = root(gain);
    const double time = std::isnan(found) ? 0.5 : std::clamp(found, 0.0, 1.0);
    const double from = magnitude(at(time).from);
    const double sum = from + magnitude(at(time).to);
    return {side, gain, copy, time, sum > 0 ? from / sum : 0.5};
  }

private:
  EdgeValues at(double time) const
  {
    return {
      (1 - time) * earlier_.from + time * later_.from, (1 - time) * earlier_.to + time * later_.to};
  }

  EdgeValues earlier_, later_;
  double constant_, linear_, quadratic_, discriminant_;
};

/// The half-turns to add to the angle from one arrow to another, so that it comes nearest to
/// `turn`. Both arrows point left of their edge, and `turn` is at most a quarter turn.
int halfTurnsBetween(Complex from, Complex to, Complex turn)
{
  if (dot(times(to, std::conj(from)), turn) >= 0)
  {
    return 0;
  }
  return to.real() * magnitude(from) < from.real() * magnitude(to) ? -1 : 1;
}

class Prisms
{
public:
  Prisms(const StepField& earlier, const StepField& later)
    : steps_{&earlier, &later}
    , common_(earlier.field.surface, later.field.surface, {earlier.pointIds, later.pointIds})
  {
    for (int s = 0; s < 2; ++s)
    {
      std::vector<Id> triangles;
      for (const DegeneratePoint& point : steps_[s]->points)
      {
        triangles.push_back(point.triangle);
        firstHalves_[s].push_back(std::abs(point.twiceIndex));
      }
      countsToOffsets(firstHalves_[s]);
      holders_[s] = RankedSet::of(steps_[s]->field.surface.triangleCount(), triangles);
      scales_[s] = steps_[s]->unit / std::max(earlier.unit, later.unit);
    }
  }

  Id firstHalf(int step, Id point) const { return firstHalves_[step][point]; }

  /// The curve that starts at one of a point's halves.
  ZeroCurve follow(int step, Id point, int copy) const
  {
    const DegeneratePoint& start = steps_[step]->points[point];
    ZeroCurve curve;
    curve.ends[0] = {firstHalf(step, point) + copy, step == 1};
    curve.position = inputPosition(steps_[step]->field.surface, start.triangle, start.weights);
    Id triangle = step == 1 ? start.triangle : common_.laterTriangle(start.triangle);
    if (triangle == noId || common_.earlierTriangle(triangle) == noId)
    {
      return curve;
    }
    Gate entry = gateOfPoint(step, start, copy);
    // The gate that is farthest in time from the start, and the last.
    std::pair<Id, Gate> farthest{noId, entry};
    std::pair<Id, Gate> last = farthest;
    for (std::size_t passed = 0; triangle != noId; ++passed)
    {
      Heartbeat::check(passed);
      Gate exit{};
      if (!findPartner(triangle, entry, exit))
      {
        break;
      }
      if (exit.side >= Gate::earlierStep)
      {
        const int end = exit.side - Gate::earlierStep;
        const Id own = end == 1 ? triangle : common_.earlierTriangle(triangle);
        curve.ends[1] = {firstHalf(end, holders_[end].rank(own)) + exit.copy, end == 1};
        last = farthest;
        break;
      }
      last = {triangle, exit};
      if (std::abs(exit.time - step) >= std::abs(farthest.second.time - step))
      {
        farthest = last;
      }
      const Id across = common_.twin(3 * triangle + exit.side);
      triangle = across == noId ? noId : triangleOf(across);
      entry = {across % 3, -exit.gain, exit.copy, exit.time, 0};
    }
    if (last.first != noId)
    {
      curve.fraction = last.second.time;
      curve.position = positionOf(last.first, last.second);
    }
    return curve;
  }

private:
  static Gate gateOfPoint(int step, const DegeneratePoint& point, int copy)
  {
    const int gain = (point.twiceIndex > 0) == (step == 0) ? 1 : -1;
    return {Gate::earlierStep + step, gain, copy, static_cast<double>(step), 0};
  }

  Vec3 positionOf(Id triangle, const Gate& gate) const
  {
    Vec3 weights = Vec3::Zero();
    weights[gate.side] = 1 - gate.along;
    weights[(gate.side + 1) % 3] = gate.along;
    const Surface& surface = steps_[1]->field.surface;
    const Vec3 later = inputPosition(surface, triangle, weights);
    const Vec3 earlier =
      inputPosition(steps_[0]->field.surface, common_.earlierTriangle(triangle), weights);
    return later + (1 - gate.time) * surface.box.shortest(earlier - later);
  }

  /// How the line at a corner turns between the steps, the short way, in the sense of its
  /// triangle's winding. All corners of a fan measure it against the same edge, and so agree.
  Complex turnAt(Id corner) const
  {
    const Id first = common_.firstOfFan(corner);
    const auto lineAt = [&](int step, Id at)
    {
      const FieldView& field = steps_[step]->field;
      const Complex line = times(lineOf(field.q[field.surface.vertexAt(at)], Eigenline::Major),
        std::conj(field.frames.edgesAt(field.surface, at)[0]));
      return (field.frames.mirrored(at) ? std::conj(line) : line) / magnitude(line);
    };
    Complex turn = times(lineAt(1, first), std::conj(lineAt(0, common_.earlierCorner(first))));
    turn = turn.real() < 0 ? -turn : turn;
    const Frames& frames = steps_[1]->field.frames;
    return frames.mirrored(first) == frames.mirrored(corner) ? turn : std::conj(turn);
  }

  /// All gates of a prism, in the order of time.
  void listGates(Id triangle, std::vector<Gate>& gates) const
  {
    const std::array<Id, 2> own{common_.earlierTriangle(triangle), triangle};
    const auto addPoint = [&](int step)
    {
      if (holders_[step].contains(own[step]))
      {
        const DegeneratePoint& point = steps_[step]->points[holders_[step].rank(own[step])];
        for (int copy = 0; copy < std::abs(point.twiceIndex); ++copy)
        {
          gates.push_back(gateOfPoint(step, point, copy));
        }
      }
    };
    const std::array<Pattern, 2> patterns{patternOf(steps_[0]->field, own[0], Eigenline::Major),
      patternOf(steps_[1]->field, own[1], Eigenline::Major)};
    const auto valuesOf = [&](int step, int side) -> EdgeValues
    {
      const FieldView& field = steps_[step]->field;
      const auto value = [&](Complex line, int k)
      {
        const double size = magnitude(field.q[field.surface.vertexAt(3 * own[step] + k)]);
        return times(line, line) * (scales_[step] * size / dot(line, line));
      };
      const EdgeValues& lines = patterns[step].lines[side];
      return {value(lines.from, side), value(lines.to, (side + 1) % 3)};
    };
    const std::array<Complex, 3> turns{
      turnAt(3 * triangle), turnAt(3 * triangle + 1), turnAt(3 * triangle + 2)};

    gates.clear();
    addPoint(0);
    const std::ptrdiff_t firstOnEdge = count(gates);
    for (int side = 0; side < 3; ++side)
    {
      // The change of the line's twist along the edge, less what its two ends have turned.
      const EdgeValues& before = patterns[0].lines[side];
      const EdgeValues& after = patterns[1].lines[side];
      const int gain = patterns[1].tangency(side) - patterns[0].tangency(side) +
        halfTurnsBetween(before.from, after.from, turns[side]) -
        halfTurnsBetween(before.to, after.to, turns[(side + 1) % 3]);
      const MovingEdge edge(valuesOf(0, side), valuesOf(1, side));
      for (int copy = 0; copy < std::abs(gain); ++copy)
      {
        gates.push_back(edge.gate(side, gain > 0 ? 1 : -1, copy));
      }
      if (gain == 0 && edge.isCrossedTwice())
      {
        gates.push_back(edge.gate(side, 1, 0));
        gates.push_back(edge.gate(side, -1, 0));
      }
    }
    std::sort(gates.begin() + firstOnEdge, gates.end(),
      [](const Gate& a, const Gate& b) { return a.time < b.time; });
    addPoint(1);
  }

  /// A linear field has one zero, so the gates pair up in the order of time. One is left over only
  /// if the mesh has sheared an edge by more than a quarter turn.
  bool findPartner(Id triangle, const Gate& entry, Gate& exit) const
  {
    thread_local std::vector<Gate> gates;
    thread_local std::vector<Gate> open;
    listGates(triangle, gates);
    open.clear();
    for (const Gate& gate : gates)
    {
      if (open.empty() || open.back().gain == gate.gain)
      {
        open.push_back(gate);
        continue;
      }
      if (gate.isAt(entry) || open.back().isAt(entry))
      {
        exit = gate.isAt(entry) ? open.back() : gate;
        return true;
      }
      open.pop_back();
    }
    return false;
  }

  std::array<const StepField*, 2> steps_;
  CommonSurface common_;
  /// Per step: the triangles with a point, each point's first half, and the factor of q.
  std::array<RankedSet, 2> holders_;
  std::array<Buffer<Id>, 2> firstHalves_;
  std::array<double, 2> scales_{};
};

} // namespace

std::vector<ZeroCurve> followZeros(const StepField& earlier, const StepField& later)
{
  const Prisms prisms(earlier, later);
  const std::array<const StepField*, 2> steps{&earlier, &later};
  std::array<std::vector<bool>, 2> reached;
  for (int step = 0; step < 2; ++step)
  {
    reached[step].resize(prisms.firstHalf(step, count(steps[step]->points)));
  }
  // A curve has at most one end among the earlier wedges and the later trisectors. So those go
  // first, and of the others only the ones that they did not reach.
  std::vector<ZeroCurve> curves;
  for (const auto& [step, sign] : {std::pair{0, 1}, {1, -1}, {0, -1}, {1, 1}})
  {
    const std::vector<DegeneratePoint>& points = steps[step]->points;
    const std::vector<ZeroCurve> found = collectTasks<ZeroCurve>(count(points),
      [&, step = step, sign = sign](Id point, std::vector<ZeroCurve>& list)
      {
        for (int copy = 0; copy < sign * points[point].twiceIndex; ++copy)
        {
          if (!reached[step][prisms.firstHalf(step, point) + copy])
          {
            list.push_back(prisms.follow(step, point, copy));
          }
        }
      });
    for (const ZeroCurve& curve : found)
    {
      if (const ZeroCurve::End& end = curve.ends[1]; end.half != noId)
      {
        reached[end.isLater ? 1 : 0][end.half] = true;
      }
    }
    curves.insert(curves.end(), found.begin(), found.end());
  }
  return curves;
}

std::uint64_t fingerprintOf(const Soup& soup)
{
  // The area of each cell, were its points scattered by their numbers. Inner diagonals cancel.
  const auto areaOf = [&](Id t)
  {
    std::array<std::uint64_t, 3> x{};
    std::array<std::uint64_t, 3> y{};
    for (int k = 0; k < 3; ++k)
    {
      x[k] = static_cast<std::uint64_t>(soup.corners[3 * t + k]);
      y[k] = x[k] * 0x9e3779b97f4a7c15U;
      y[k] ^= y[k] >> 29U;
    }
    return (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]);
  };
  return reduce(soup.triangleCount(), std::uint64_t{0},
    [&](Id first) -> std::uint64_t
    {
      const Id cell = soup.cellOf(first);
      if (first > 0 && soup.cellOf(first - 1) == cell)
      {
        return 0;
      }
      std::uint64_t area = 0;
      bool hasQuad = false;
      for (Id t = first; t < soup.triangleCount() && soup.cellOf(t) == cell; ++t)
      {
        area += areaOf(t);
        hasQuad = hasQuad || (!soup.quads.empty() && soup.quads[t] != 0);
      }
      return mix(mix(0, area), hasQuad ? 1 : 0);
    });
}

} // namespace dlf
