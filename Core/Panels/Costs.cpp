#include "Core/Panels/Costs.h"

namespace dlf
{
namespace
{

/// For each spacing of a member at 45° to the field, in each of its faces.
constexpr double costOfSkew = 1.5;
/// In spacings. Each costs about 1: a member that long, and one that far from the surface or its
/// rim.
constexpr double longMember = 1.8, farFromSurface = 0.2, farFromRim = 0.12;
/// The cosine of the largest angle between a face and the surface.
constexpr double leastFacing = 0.2;
/// A sine below this is a corner without an angle.
constexpr double leastSine = 0.01;

double squaredExcess(double value, double free, double costly)
{
  const double excess = std::max((value - free) / (costly - free), 0.0);
  return excess * excess;
}

/// The squared sine of twice the angle to the field: 0 along either family, and 1 between them.
double skewAt(const CornerShape& at, const Vec3& direction)
{
  const Complex turn(direction.dot(at.major), at.normal.dot(at.major.cross(direction)));
  const double size = dot(turn, turn);
  // Members may leave a degenerate point or a support in any direction.
  if (size < 1e-6 || at.node->hold == Hold::DegeneratePoint || at.node->hold == Hold::FixedPoint)
  {
    return 0;
  }
  const double sine = 2 * turn.real() * turn.imag() / size;
  return sine * sine;
}

/// In lengths of a member: how far from it the tangent planes at its ends meet. That is 0 along a
/// ridge, and large where it cuts one off.
double ridgeOver(const CornerShape& from, const CornerShape& to)
{
  const double first = -from.normal.dot(from.direction);
  const double second = to.normal.dot(from.direction);
  if (first * second <= 0)
  {
    return 0;
  }
  const auto cotangent = [](double sine)
  { return std::sqrt(std::max(1 - sine * sine, 0.0)) / std::abs(sine); };
  return 1 / std::max(cotangent(first) + cotangent(second), 0.5);
}

double costOfMember(const CornerShape& from, const CornerShape& to, double spacings)
{
  const double skew = (skewAt(from, from.direction) + skewAt(to, from.direction)) / 2;
  // However far it lies from the surface, a member must not be made too short for that.
  const double depth = squaredExcess(spacings * ridgeOver(from, to), 0, farFromSurface);
  return costOfSkew * spacings * skew + std::min(depth, 10.0);
}

/// Both lengths are in spacings. A rim that is longer than its chord strays from it.
double costOfRimMember(double along, double chord)
{
  return std::max(along * along - chord * chord, 0.0) / (4 * farFromRim * farFromRim);
}

/// From -1 at no angle, over 0 at a right one and 1 at a straight one, to 3 at a full turn. `turn`
/// is from the side that arrives to the one that leaves, and of unit length.
double openingOf(Complex turn)
{
  return turn.imag() >= 0 ? turn.real() : turn.real() > 0 ? 1 - turn.imag() : 2 - turn.real();
}

double costOfCorner(Complex turn, Id sides, const PanelGoal& goal)
{
  if (goal.needsConvexQuads)
  {
    return 3 * squaredExcess(turn.imag(), 0.8, 0.5) + 200 * squaredExcess(turn.imag(), 0.6, 0);
  }
  // A T-junction is a straight corner, which would only disguise a triangle as a quad.
  const double opening = openingOf(turn);
  return squaredExcess(opening, -0.6, -0.92) +
    (sides == 4 ? 1.5 * squaredExcess(opening, 0.6, 1) : squaredExcess(opening, 1, 1.25));
}

/// Ribs should radiate from it, 35° to 60° apart.
double costOfCornerAtSupport(Complex turn)
{
  return squaredExcess(openingOf(turn), -0.82, -0.95) + squaredExcess(openingOf(turn), -0.5, -0.1);
}

bool crossesItself(const std::vector<CornerShape>& corners, const Vec3& normal)
{
  const Id size = count(corners);
  const auto separates = [&](Id edge, Id other)
  {
    const Vec3 left = normal.cross(corners[edge].direction);
    return left.dot(corners[other].position - corners[edge].position) *
      left.dot(corners[(other + 1) % size].position - corners[edge].position) <
      0;
  };
  for (Id i = 0; i < size; ++i)
  {
    for (Id j = i + 2; j < (i == 0 ? size - 1 : size); ++j)
    {
      if (separates(i, j) && separates(j, i))
      {
        return true;
      }
    }
  }
  return false;
}

/// The cosine of the angle between a face and the surface. A node on a sharp ridge has the normal
/// of either side, so the two corners that agree best decide.
double facingOf(const std::vector<CornerShape>& corners, const Vec3& normal)
{
  double best = -1;
  double second = -1;
  for (const CornerShape& corner : corners)
  {
    const double cosine = corner.normal.dot(normal);
    second = std::max(second, std::min(best, cosine));
    best = std::max(best, cosine);
  }
  return second;
}

} // namespace

double costOfSides(const Net& net, const NetFace& face)
{
  const Id size = count(face);
  const auto isSupport = [&](const NetCorner& at)
  { return net.node(at.node).hold == Hold::FixedPoint; };
  return size == 3 ? (std::any_of(face.begin(), face.end(), isSupport) ? 0.2 : 1.3)
                   : std::max(size - 4, 0) * (1 + 0.25 * (size - 5));
}

FaceCost FaceJudge::operator()(const Net& net, const NetFace& face)
{
  FaceCost cost;
  const Id size = count(face);
  if (size == 0)
  {
    return cost;
  }
  work_ += size * (1 + size / 16.0);
  corners_.resize(size);
  Vec3 up = Vec3::Zero();
  for (Id i = 0; i < size; ++i)
  {
    const NetNode& node = net.node(face[i].node);
    const Vec3 span = net.positionOf(face[i + 1 < size ? i + 1 : 0].node) - node.footing.position;
    const double length = span.norm();
    corners_[i] = {&node, node.footing.position, net.normalAt(face[i]),
      net.footingAt(face[i]).major, (length > 0 ? 1 / length : 0) * span, length};
    up += corners_[i].normal;
  }
  const Vec3 area = twiceVectorArea(size, [&](Id i) { return corners_[i].position; });
  const double facing = facingOf(corners_, area.normalized());
  bool isFolded = !(facing > leastFacing);
  bool isConvex = true;
  // A face that is turned over is judged from the surface, so that its cost leads back.
  const Vec3 normal = (isFolded ? up : area).normalized();
  for (Id before = size - 1, i = 0; i < size; before = i++)
  {
    const CornerShape& at = corners_[i];
    const Id after = i + 1 < size ? i + 1 : 0;
    const Vec3& arriving = corners_[before].direction;
    const Complex turn(arriving.dot(at.direction), arriving.cross(at.direction).dot(normal));
    const bool isAtSupport = at.node->hold == Hold::FixedPoint && !goal_.needsConvexQuads &&
      (face[i].rim == noId || face[before].rim == noId);
    cost.shape += isAtSupport ? costOfCornerAtSupport(turn) : costOfCorner(turn, size, goal_);
    isConvex = isConvex && turn.imag() > leastSine;

    const double spacings = at.length / goal_.spacing;
    cost.shape +=
      squaredExcess(spacings, 1.5, longMember) + 0.3 * squaredExcess(spacings, 0.6, 0.2);
    if (at.length < goal_.minimumLength && !net.isForced(face[i], face[after].node))
    {
      cost.shortness += costOfShortMember * (2 - at.length / goal_.minimumLength);
    }
    if (face[i].rim == noId)
    {
      cost.shape += costOfMember(at, corners_[after], spacings);
      continue;
    }
    const double along = net.spanOf(face[i], face[after].node).second / goal_.spacing;
    cost.shape += costOfRimMember(along, spacings);
    isFolded = isFolded || along < 0;
  }
  cost.sides = costOfSides(net, face);
  cost.shape += squaredExcess(std::sqrt(area.norm() / 2) / goal_.spacing, 1.4, 1.7) +
    20 * squaredExcess(facing, 0.8, leastFacing);
  isFolded = isFolded || (!isConvex && goal_.needsConvexQuads) ||
    ((!isConvex || size > 4) && crossesItself(corners_, normal));
  cost.fold = isFolded ? costOfFold : 0;
  return cost;
}

} // namespace dlf
