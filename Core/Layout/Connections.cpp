#include "Core/Layout/Connections.h"

#include "Core/Joining/Race.h"

namespace dlf
{
namespace
{

/// Each ramp that is tried is this much steeper than the last, from a share of the steepest on.
constexpr double steeper = 1.3, gentlest = 1.0 / 16;
/// In degrees: the ramp for a gap that no gentle one closes.
constexpr double shortRamp = 10;
/// Two lines are taken for one if a chord can join them with this turn, in radians.
constexpr double leastKink = 0.002;

/// The line that a ramp aims for, from its own start on.
class Target
{
public:
  Target(const Lanes& lanes, Slot start, double length)
    : lanes_(lanes)
    , length_(length)
  {
    Course course(lanes, start);
    do
    {
      byTriangle_.add(triangleOf(course.entry().halfEdge), count(steps_));
      steps_.push_back({course.entry(), course.exit(), course.length()});
    } while (course.length() < length && course.goOn());
  }

  /// A ramp at an angle to either side, which first follows the field for a length.
  std::optional<Route> ramp(Slot start, double angle, double straight = 0) const
  {
    const std::optional<Route> route = routeOf(start, angle * degree, straight);
    return route || angle == 0 ? route : routeOf(start, -angle * degree, straight);
  }

  /// The gentlest that arrives, from `least` on.
  std::optional<Route> gentlestRamp(Slot start, double least, double steepest) const
  {
    const double first = gentlest * steepest;
    std::optional<Route> route = least <= first ? ramp(start, 0) : std::nullopt;
    for (double angle = std::max(least, first);
         !route && 1e-12 < angle && angle < steeper * steepest; angle *= steeper)
    {
      route = ramp(start, std::min(angle, steepest));
    }
    return route;
  }

private:
  struct Step
  {
    Slot entry, exit;
    double length;
  };

  /// Follows a ramp until it meets this line head on, and then this line back to its start.
  std::optional<Route> routeOf(Slot start, double lean, double straight) const
  {
    std::vector<Slot> exits;
    Course ramp(lanes_, start, lean, straight);
    do
    {
      const Id met = byTriangle_.find(
        triangleOf(ramp.entry().halfEdge), [&](Id step) { return meets(ramp, steps_[step]); });
      if (met != noId)
      {
        for (Id step = met; step >= 0; --step)
        {
          exits.push_back(steps_[step].entry);
        }
        return Route{lanes_.mesh().lines().eigenline(), start, std::move(exits)};
      }
      exits.push_back(ramp.exit());
    } while (ramp.length() < length_ && ramp.goOn());
    return {};
  }

  bool meets(const Course& ramp, const Step& step) const
  {
    // A way that is much shorter or longer than expected is not the one that was seen.
    const double own = (positionOf(lanes_, step.exit) - positionOf(lanes_, step.entry)).norm();
    const double whole = ramp.length() + step.length - own;
    if (isOnA(lanes_, ramp.entry()) == isOnA(lanes_, step.entry) || whole < 0.5 * length_ ||
      whole > 1.5 * length_)
    {
      return false;
    }
    const FlatTriangle triangle(lanes_, triangleOf(step.entry.halfEdge));
    const Complex from = pointIn(triangle, ramp.entry());
    const Complex span = pointIn(triangle, ramp.exit()) - from;
    const Complex ahead = pointIn(triangle, step.entry) - from;
    const double offset = cross(span, ahead);
    return offset * cross(span, pointIn(triangle, step.exit) - from) <= 0 ||
      std::abs(offset) <= leastKink * dot(span, ahead);
  }

  const Lanes& lanes_;
  double length_;
  std::vector<Step> steps_;
  HashTable byTriangle_;
};

/// From a head of this length to the separatrix that it has seen, `rest` from that one's start.
std::optional<Route> connect(const CrossLanes& lanes, Prong from, Prong to, double length,
  double rest, double gap, double angle)
{
  const Target target(lanes.of(from.family), cornerSlot(to.corner), length + rest);
  const Slot start = cornerSlot(from.corner);
  // Lines spread and gather, so the gap only hints at the ramp. Where it must be much steeper than
  // the angle, it had better be short.
  std::optional<Route> route =
    target.gentlestRamp(start, 0.7 * gap / (length + rest) / degree, 1.25 * angle);
  for (const double lead : {1.0, 2.5})
  {
    const double straight = length - lead * gap / std::tan(shortRamp * degree);
    route = route ? route : target.ramp(start, shortRamp, straight);
  }
  return route;
}

struct Connection
{
  std::array<Id, 2> prongs;
  Route route;
};

/// Grows the separatrices for a trial, since a connection would move lines that others end on.
std::vector<Connection> findConnections(const CrossLanes& lanes, double angle)
{
  const std::vector<Prong>& prongs = lanes.prongs();
  Weaver trial(lanes);
  for (const Prong prong : prongs)
  {
    Heartbeat::check(trial.lines().size());
    trial.stop(2 * trial.startAt(prong) + 1);
  }
  std::vector<Connection> connections;
  std::vector<bool> isJoined(prongs.size());
  HashTable tried;
  Lookout lookout(angle, 1.5);
  const auto goesOn = [&](Id head)
  {
    const Id line = head / 2;
    if (line >= count(prongs) || isJoined[line])
    {
      return line >= count(prongs);
    }
    const Id chord = trial.tipOf(head).chord;
    const double length = trial.web()[chord].to;
    if (!lookout.isDue(line, length) && trial.isOpen(head))
    {
      return true;
    }
    const Sighting seen = trial.lookBeside(chord, 0.5, lookout.reachAt(length));
    const Id other = seen.chord != noId && seen.opposed ? trial.web()[seen.chord].line : line;
    if (other == line || other >= count(prongs) || isJoined[other] ||
      !tried.addIfNew(std::uint64_t{1} * line << 32 | other))
    {
      return true;
    }
    std::optional<Route> route = connect(
      lanes, prongs[line], prongs[other], length, trial.web()[seen.chord].to, seen.gap, angle);
    if (route)
    {
      isJoined[line] = isJoined[other] = true;
      connections.push_back({{line, other}, std::move(*route)});
    }
    return !route;
  };
  for (Id line = 0; line < count(prongs); ++line)
  {
    Heartbeat::check(line);
    goesOn(2 * line + 1);
  }
  trial.race(goesOn);
  return connections;
}

} // namespace

void startSeparatrices(Weaver& weaver, double angle)
{
  const CrossLanes& lanes = weaver.web().lanes();
  std::vector<bool> isLaid(lanes.prongs().size());
  for (const auto& [prongs, route] :
    angle > 0 ? findConnections(lanes, angle) : std::vector<Connection>())
  {
    isLaid[prongs[0]] = isLaid[prongs[1]] = weaver.lay(route);
  }
  for (Id prong = 0; prong < count(isLaid); ++prong)
  {
    Heartbeat::check(prong);
    if (!isLaid[prong])
    {
      weaver.stop(2 * weaver.startAt(lanes.prongs()[prong]) + 1);
    }
  }
}

std::optional<Route> ringThrough(
  const CrossLanes& both, Eigenline family, const Spot& spot, double angle, double longest)
{
  const Lanes& lanes = both.of(family);
  const FlatTriangle triangle(lanes, spot.triangle);
  const Slot start = chordThrough(lanes, triangle, triangle.pointOf(spot.position))[0];
  const Slot back = lanes.opposite(start);
  if (angle == 0 || back.halfEdge == noId)
  {
    return {};
  }
  // Nearness in space only suggests a length; the ramp decides on the surface.
  const Vec3 origin = lanes.position(start);
  Course course(lanes, start);
  while (course.length() < longest && course.goOn())
  {
    const Vec3 from = lanes.position(course.entry());
    const Vec3 to = lanes.position(course.exit());
    if ((origin - from).dot(to - from) > 0 && (origin - to).dot(to - from) <= 0 &&
      (origin - to).norm() < (to - from).norm() + 0.25 * course.length())
    {
      return Target(lanes, back, course.length()).gentlestRamp(start, 0, angle);
    }
  }
  return {};
}

} // namespace dlf
