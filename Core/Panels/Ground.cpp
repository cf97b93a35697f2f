#include "Core/Panels/Ground.h"

#include "Core/Field/Chart.h"

namespace dlf
{
namespace
{

/// A walk that starts at a vertex may go round its fan without getting anywhere.
constexpr int mostIdleSteps = 64;

/// Of a point's foot in the plane of a triangle. They are not finite if that has no area.
Vec3 weightsUnder(const Surface& surface, Id triangle, const Vec3& point)
{
  const Vec3 first = surface.vectorBetween(3 * triangle, 3 * triangle + 1);
  const Vec3 second = surface.vectorBetween(3 * triangle, 3 * triangle + 2);
  const Vec3 offset = point - surface.positionAt(3 * triangle);
  const Vec3 normal = first.cross(second);
  const double u = offset.cross(second).dot(normal) / normal.squaredNorm();
  const double v = first.cross(offset).dot(normal) / normal.squaredNorm();
  return {1 - u - v, u, v};
}

/// A point beyond an edge. If the surface folds there by more than 60°, it is folded along.
Vec3 foldedOver(const Surface& surface, Id halfEdge, const Vec3& point)
{
  const Vec3 origin = surface.positionAt(halfEdge);
  const Vec3 edge = surface.vectorBetween(halfEdge, next(halfEdge)).normalized();
  const auto toward = [&](Id corner) -> Vec3
  { return edge.cross((surface.positionAt(corner) - origin).cross(edge)).normalized(); };
  const Vec3 before = -toward(previous(halfEdge));
  const Vec3 after = toward(previous(surface.twin(halfEdge)));
  return before.dot(after) > 0.5
    ? point
    : origin + edge.dot(point - origin) * edge + before.dot(point - origin) * after;
}

} // namespace

Vec3 positionAt(const Surface& surface, const Place& place)
{
  // From the nearest corner, so that a coordinate which all three share stays exact.
  Eigen::Index k = 0;
  place.weights.maxCoeff(&k);
  const Id corner = 3 * place.triangle + static_cast<Id>(k);
  return surface.positionAt(corner) +
    place.weights[(k + 1) % 3] * surface.vectorBetween(corner, next(corner)) +
    place.weights[(k + 2) % 3] * surface.vectorBetween(corner, previous(corner));
}

Place nearestPlaceIn(const Surface& surface, Id triangle, const Vec3& point)
{
  Place best{triangle, weightsUnder(surface, triangle, point)};
  if (best.weights.allFinite() && best.weights.minCoeff() >= 0)
  {
    return best;
  }
  double least = std::numeric_limits<double>::infinity();
  for (Id k = 0; k < 3; ++k)
  {
    const Vec3 edge = surface.vectorBetween(3 * triangle + k, next(3 * triangle + k));
    const Vec3 offset = point - surface.positionAt(3 * triangle + k);
    const double along =
      offset.dot(edge) > 0 ? std::min(offset.dot(edge) / edge.squaredNorm(), 1.0) : 0;
    if (const double distance = (offset - along * edge).squaredNorm(); k == 0 || distance < least)
    {
      least = distance;
      best.weights = (1 - along) * Vec3::Unit(k) + along * Vec3::Unit((k + 1) % 3);
    }
  }
  return best;
}

Footing Ground::at(const Place& place, int sense) const
{
  Footing footing{positionAt(surface(), place), place, sense, Vec3::Zero(), Vec3::Zero()};
  if (const Chart chart(field_, place.triangle); chart.isValid())
  {
    const std::array<Complex, 3>& q = chart.values();
    const Vec3& w = place.weights;
    footing.normal = sense * chart.lift(1).cross(chart.lift({0, 1}));
    footing.major =
      chart.lift(lineOf(w[0] * q[0] + w[1] * q[1] + w[2] * q[2], Eigenline::Major)).normalized();
  }
  return footing;
}

Footing Ground::slide(const Footing& from, Vec3 target) const
{
  const Surface& mesh = surface();
  Place place = from.place;
  int sense = from.sense;
  Id entry = noId;
  for (Id steps = 0, idle = 0; steps < mesh.triangleCount() && idle < mostIdleSteps; ++steps)
  {
    const Vec3 wanted = weightsUnder(mesh, place.triangle, target);
    Id exit = noId;
    double share = 1;
    for (Id k = 0; k < 3; ++k)
    {
      if (const double here = place.weights[k] / (place.weights[k] - wanted[k]);
          wanted[k] < 0 && here < share)
      {
        share = here;
        exit = 3 * place.triangle + (k + 1) % 3;
      }
    }
    if (exit == noId || exit == entry || mesh.twin(exit) == noId)
    {
      break;
    }
    const Vec3 weights = (place.weights + share * (wanted - place.weights)).cwiseMax(0);
    const double along = weights[next(exit) % 3] / (weights[exit % 3] + weights[next(exit) % 3]);
    const double beyond = mesh.woundAlike(exit) ? 1 - along : along;
    sense = mesh.woundAlike(exit) ? sense : -sense;
    target = foldedOver(mesh, exit, target);
    entry = mesh.twin(exit);
    place = {triangleOf(entry),
      (1 - beyond) * Vec3::Unit(entry % 3) + beyond * Vec3::Unit(next(entry) % 3)};
    idle = share > 1e-9 ? 0 : idle + 1;
  }
  return at(nearestPlaceIn(mesh, place.triangle, target), sense);
}

} // namespace dlf
