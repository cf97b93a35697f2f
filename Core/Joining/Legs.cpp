#include "Core/Joining/Legs.h"

#include "Core/Field/Chart.h"
#include "Core/Joining/TriangleField.h"

namespace dlf
{
namespace
{

/// A point with less weight of a corner counts as lying on the opposite edge.
constexpr double onEdge = 1e-3;
/// In radians: what a solver's rounding leaves of a symmetry.
constexpr double mirrorSlack = 1e-3;
constexpr int raysPerEdge = 16, halvings = 30;

double angleBetween(Complex from, Complex to)
{
  return std::atan2(cross(from, to), dot(from, to));
}

/// An edge of the rim round a point. It is walked with or against its triangle's winding.
struct RimEdge
{
  Id halfEdge;
  bool forward;
};

/// In the winding of the point's triangle. Empty if the boundary leaves a gap in it.
std::vector<RimEdge> rimRound(const Surface& surface, const Place& place)
{
  Eigen::Index heaviest = 0;
  Eigen::Index lightest = 0;
  place.weights.minCoeff(&lightest);
  const Id first = 3 * place.triangle;
  if (place.weights.maxCoeff(&heaviest) > 1 - onEdge)
  {
    std::vector<RimEdge> rim;
    const bool isInner = walkFan(surface, {first + static_cast<Id>(heaviest), true},
      [&](FanCorner at) {
        rim.push_back({next(at.corner), at.forward});
      });
    return isInner ? rim : std::vector<RimEdge>();
  }
  const Id shared = next(first + static_cast<Id>(lightest));
  const Id twin = surface.twin(shared);
  if (place.weights[lightest] >= onEdge || twin == noId)
  {
    return {};
  }
  const bool alike = surface.woundAlike(shared);
  return {{next(shared), true}, {previous(shared), true},
    {alike ? next(twin) : previous(twin), alike}, {alike ? previous(twin) : next(twin), alike}};
}

/// Where a radial line meets the rim.
struct Foot
{
  Vec3 position;
  /// Of its ray, from the start of the rim.
  double angle;
  /// The number of the leg that it may serve as, counted along the rim from any one.
  int leg;
};

/// Follows the angle between the lines and the rays along a rim, and notes where it passes zero.
/// The *twist* is twice that angle, so it loses a whole turn for each leg.
class RimWalk
{
public:
  RimWalk(const LaneMesh& mesh, Id vertex, const std::vector<RimEdge>& rim)
    : mesh_(mesh)
    , centre_(mesh.position(vertex))
  {
    std::for_each(rim.begin(), rim.end(), [&](RimEdge edge) { walk(edge); });
    if (first_)
    {
      passCorner(first_->first, first_->second);
    }
  }

  const std::vector<Foot>& feet() const { return feet_; }
  double wholeAngle() const { return angle_; }
  int legs() const { return first_ ? turnsOf(first_->second) - turnsOf(twist_) : 0; }

private:
  static int turnsOf(double twist) { return static_cast<int>(std::floor(twist / (2 * pi))); }

  /// On a curved surface, the two edges of a corner see its line a little differently.
  void passCorner(const Vec3& position, double twist)
  {
    const int before = turnsOf(twist_);
    twist_ = twist + 2 * pi * std::round((twist_ - twist) / (2 * pi));
    if (turnsOf(twist_) != before)
    {
      feet_.push_back({position, angle_, -std::max(turnsOf(twist_), before)});
    }
  }

  void walk(RimEdge edge)
  {
    const Surface& surface = mesh_.surface();
    const Vec3 from = surface.positionAt(edge.forward ? edge.halfEdge : next(edge.halfEdge));
    const Vec3 to = surface.positionAt(edge.forward ? next(edge.halfEdge) : edge.halfEdge);
    // In axes along the walk and to its left, where the point lies.
    const Vec3 along = (to - from).normalized();
    const Complex start((from - centre_).dot(along), -(from - centre_).cross(along).norm());
    const double length = (to - from).norm();
    const EdgeValues stored = valuesOfLines(mesh_, edge.halfEdge);
    const EdgeValues q =
      edge.forward ? stored : EdgeValues{std::conj(stored.to), std::conj(stored.from)};
    const double twist = angleBetween(times(start, start), q.from);
    if (!first_)
    {
      first_ = {from, twist_ = twist};
    }
    passCorner(from, twist);
    const auto fractionAt = [&](double angle)
    {
      const Complex ray = times(start, std::polar(1.0, angle));
      const double fraction = (ray.real() * start.imag() / ray.imag() - start.real()) / length;
      return fraction > 0 ? std::min(fraction, 1.0) : 0;
    };
    const auto twistAt = [&](double angle) {
      return twist_ + angleBetween(q.from, q.from + fractionAt(angle) * (q.to - q.from)) -
        2 * angle;
    };
    const double span = angleBetween(start, start + length);
    int turns = turnsOf(twist_);
    for (int ray = 1; ray <= raysPerEdge; ++ray)
    {
      double low = span * (ray - 1) / raysPerEdge;
      double high = span * ray / raysPerEdge;
      const int before = std::exchange(turns, turnsOf(twistAt(high)));
      for (int round = 0; round < halvings && turns != before; ++round)
      {
        const double middle = (low + high) / 2;
        (turnsOf(twistAt(middle)) == before ? low : high) = middle;
      }
      if (turns != before)
      {
        feet_.push_back(
          {from + fractionAt(low) * (to - from), angle_ + low, -std::max(turns, before)});
      }
    }
    twist_ = twistAt(span);
    angle_ += span;
  }

  const LaneMesh& mesh_;
  Vec3 centre_;
  double angle_ = 0, twist_ = 0;
  /// Where the walk began, and its twist there.
  std::optional<std::pair<Vec3, double>> first_;
  std::vector<Foot> feet_;
};

/// For each leg in the winding of the point's triangle, the feet that it may aim for. Empty if the
/// field round the point does not show so many legs.
std::vector<std::vector<Foot>> feetOfLegs(const LaneMesh& mesh, Id vertex, int legs)
{
  const Place place = mesh.placeOf(vertex);
  const Id first = 3 * place.triangle;
  for (const std::vector<RimEdge>& rim : {rimRound(mesh.surface(), place),
         std::vector<RimEdge>{{first, true}, {first + 1, true}, {first + 2, true}}})
  {
    const RimWalk walk(mesh, vertex, rim);
    std::vector<std::vector<Foot>> feet(legs);
    for (Foot foot : walk.feet())
    {
      // The feet of one leg may lie at both ends of the rim.
      const int leg = (foot.leg % legs + legs) % legs;
      foot.angle -= walk.wholeAngle() * (foot.leg - leg) / legs;
      feet[leg].push_back(foot);
    }
    if (walk.legs() == legs &&
      std::none_of(feet.begin(), feet.end(), [](const auto& some) { return some.empty(); }))
    {
      return feet;
    }
  }
  return {};
}

/// A monstar has three radial lines for its one leg. If two are mirror twins, it takes the third.
void keepFootOnMirror(std::vector<Foot>& feet)
{
  std::sort(
    feet.begin(), feet.end(), [](const Foot& a, const Foot& b) { return a.angle < b.angle; });
  const Foot middle = feet[feet.size() / 2];
  if (std::abs(feet.front().angle + feet.back().angle - 2 * middle.angle) < mirrorSlack)
  {
    feet = {middle};
  }
}

/// The directions in which a leg can leave by one corner, in the plane of its triangle's parent.
class Opening
{
public:
  Opening(const Lanes& lanes, Id corner)
  {
    const LaneMesh& mesh = lanes.mesh();
    const Id triangle = triangleOf(corner);
    const LanePart part(lanes, triangle, PlaneTriangle(mesh.surface(), mesh.parentOf(triangle)));
    const auto unit = [](Complex z) { return magnitude(z) > 0 ? z / magnitude(z) : 1; };
    const Complex from = part.spanOf(corner % 3);
    const Complex to = -part.spanOf(previous(corner) % 3);
    // The angles of a needle mean nothing. A leg just crosses it, to the side of its far end.
    isNeedle_ = part.isNeedle();
    middle_ = isNeedle_ ? unit(times(unit(to - from), {0, -1}) + 0.5 * unit(from + to))
                        : unit(unit(from) + unit(to) + times(unit(to) - unit(from), {0, -1}));
    half_ = std::abs(angleBetween(middle_, from));
  }

  Complex middle() const { return middle_; }
  /// It is least for the direction that suits best.
  double misfitOf(Complex direction) const
  {
    const double angle = std::abs(angleBetween(middle_, direction));
    return isNeedle_ ? 0.1 * angle : std::max(angle - half_, 0.01 * (angle - half_));
  }

private:
  bool isNeedle_;
  Complex middle_;
  double half_;
};

/// Gives the legs of a degenerate point its radial lines, in their order round it.
void aimAlongRadialLines(const Lanes& lanes, Id vertex, LegStart* starts, int legs)
{
  const LaneMesh& mesh = lanes.mesh();
  std::vector<std::vector<Foot>> feet = feetOfLegs(mesh, vertex, legs);
  std::for_each(feet.begin(), feet.end(), keepFootOnMirror);
  if (mesh.mirrored(starts->pose.slot.halfEdge))
  {
    std::reverse(feet.begin(), feet.end());
  }
  const Chart chart(mesh.field(), mesh.placeOf(vertex).triangle);
  double least = std::numeric_limits<double>::infinity();
  std::vector<Vec3> aims(legs);
  for (int shift = 0; shift < count(feet); ++shift)
  {
    double sum = 0;
    for (int k = 0; k < legs; ++k)
    {
      const Opening opening(lanes, starts[k].pose.slot.halfEdge);
      const auto misfitOf = [&](const Foot& foot)
      { return opening.misfitOf(chart.project(foot.position - mesh.position(vertex))); };
      const std::vector<Foot>& own = feet[(k + shift) % legs];
      const Foot& best = *std::min_element(own.begin(), own.end(),
        [&](const Foot& a, const Foot& b) { return misfitOf(a) < misfitOf(b); });
      aims[k] = best.position;
      sum += misfitOf(best);
    }
    for (int k = 0; k < legs && sum < least; ++k)
    {
      starts[k].aim = aims[k];
    }
    least = std::min(least, sum);
  }
}

} // namespace

std::vector<LegStart> startsOfLegs(const Lanes& lanes, const CriticalFaces& faces)
{
  std::vector<LegStart> starts(faces.prongs.size(), {{cornerSlot(noId), 1, false}, {}});
  forEachSlow(count(faces.faces),
    [&](Id f)
    {
      for (Id s = faces.offsets[f]; s < faces.offsets[f + 1]; ++s)
      {
        if (const Id corner = faces.prongs[s]; corner != noId)
        {
          starts[s].pose = {cornerSlot(corner), Opening(lanes, corner).middle(), false};
        }
      }
      if (faces.faces[f].loop == noId && faces.unmatchedEdges(f) > 0)
      {
        aimAlongRadialLines(
          lanes, faces.faces[f].vertex, &starts[faces.offsets[f]], faces.unmatchedEdges(f));
      }
    });
  return starts;
}

} // namespace dlf
