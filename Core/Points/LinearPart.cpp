#include "Core/Points/LinearPart.h"

#include "Core/Field/Chart.h"
#include "Core/Field/Periodic.h"
#include "Core/Frames/Spokes.h"

#include <Eigen/LU>

namespace dlf
{
namespace
{

/// In cells: how far a fit reaches if nothing is in its way, how far it does beside a boundary, and
/// from where on it is better than the one triangle.
constexpr double fullReach = 4, reachAtBoundary = 2.5, leastReach = 1.5;
/// Bounds the work where long, thin cells put many vertices within reach.
constexpr std::size_t mostNeighbours = 400;
/// How far a fit reaches in a picture, in grains; and its bound on the work.
constexpr double reachInGrains = 3;
constexpr std::size_t mostNeighboursInPicture = 100'000;

/// The real roots of t³ + p t² + q t + r.
RadialLines rootsOf(double p, double q, double r)
{
  const double spread = (p * p - 3 * q) / 9;
  const double skew = (2 * p * p * p - 9 * p * q + 27 * r) / 54;
  const double cube = spread * spread * spread;
  if (skew * skew < cube)
  {
    const double third = std::acos(std::clamp(skew / std::sqrt(cube), -1.0, 1.0)) / 3;
    const auto root = [&](int k)
    { return -2 * std::sqrt(spread) * std::cos(third + 2 * pi * k / 3) - p / 3; };
    return {3, {root(0), root(1), root(2)}};
  }
  const double u = -std::copysign(std::cbrt(std::abs(skew) + std::sqrt(skew * skew - cube)), skew);
  const double root = u + (u != 0 ? spread / u : 0) - p / 3;
  return {1, {root, root, root}};
}

/// True if the triangle and its vertices' frames are those of the XY plane, as for most data. Then
/// nothing needs to be turned.
bool isLevel(const FieldView& field, Id triangle)
{
  const Surface& surface = field.surface;
  const auto isLevelAt = [&](Id corner)
  {
    return field.frames.tilts[surface.vertexAt(corner)].isNone() &&
      (field.frames.flags[corner] & Frames::Unfolded) == 0 &&
      surface.positionAt(corner).z() == surface.positionAt(3 * triangle).z();
  };
  return isLevelAt(3 * triangle) && isLevelAt(3 * triangle + 1) && isLevelAt(3 * triangle + 2);
}

/// The tangent plane at a point. The vertices' normals are better than the triangle's, except at a
/// fold.
Frame planeAt(const FieldView& field, const DegeneratePoint& point)
{
  const Id first = 3 * point.triangle;
  const Vec3 own = field.surface.crossOfSides(point.triangle).normalized();
  Vec3 normal = Vec3::Zero();
  for (int k = 0; k < 3; ++k)
  {
    const Vec3 corner = field.frames.at(field.surface.vertexAt(first + k)).normal;
    normal += point.weights[k] * (field.frames.mirrored(first + k) ? -corner : corner);
  }
  normal = normal.dot(own) > 0.9 ? normal.normalized() : own.isZero() ? Vec3::UnitZ() : own;
  // The slack keeps an upright plane from being turned over by rounding.
  return Frame(normal.dot(Vec3(1e-3, 2e-3, 1)) < 0 ? Vec3(-normal) : normal);
}

LinearPart fromSlopes(const Frame& plane, Complex alongX, Complex alongY)
{
  const Complex turned(-alongY.imag(), alongY.real());
  return {plane, 0.5 * (alongX - turned), 0.5 * (alongX + turned)};
}

LinearPart partOfLevelTriangle(const FieldView& field, Id triangle, const Frame& plane)
{
  const auto [b, c] = field.frames.edgesAt(field.surface, 3 * triangle);
  const Id* const v = &field.surface.corners[3 * triangle];
  const double scale = 1 / cross(b, c);
  const Complex toB = scale * (field.q[v[1]] - field.q[v[0]]);
  const Complex toC = scale * (field.q[v[2]] - field.q[v[0]]);
  return fromSlopes(plane, c.imag() * toB - b.imag() * toC, b.real() * toC - c.real() * toB);
}

LinearPart partOfTriangle(const FieldView& field, Id triangle, const Frame& plane)
{
  const Chart chart(field, triangle);
  Frame own = plane;
  own.x = chart.lift(1);
  own.y = chart.lift({0, 1});
  const auto slope = [&](const Vec3& direction)
  { return deviatorIn(plane, own, chart.change(chart.project(direction))); };
  return fromSlopes(plane, slope(plane.x), slope(plane.y));
}

} // namespace

RadialLines radialLinesOf(Complex a, Complex b)
{
  // Lines of either family are radial where Im(a e^(-iφ) + b e^(-3iφ)) is zero, which is a cubic in
  // cot φ. With φ counted from where that is largest, no root is near infinity.
  const double half = std::sqrt(0.5);
  const std::array<Complex, 4> starts{{{1, 0}, {half, -half}, {0, -1}, {-half, -half}}};
  const auto turned = [&](int k) -> std::array<Complex, 2> {
    return {times(a, starts[k]), times(times(b, starts[k]), times(starts[k], starts[k]))};
  };
  const auto leadOf = [&](int k) { return (turned(k)[0] + turned(k)[1]).imag(); };
  int start = 0;
  for (int k = 1; k < 4; ++k)
  {
    start = std::abs(leadOf(k)) > std::abs(leadOf(start)) ? k : start;
  }
  const auto [c, d] = turned(start);
  const double lead = leadOf(start);
  RadialLines lines = rootsOf(-(c.real() + 3 * d.real()) / lead, (c.imag() - 3 * d.imag()) / lead,
    (d.real() - c.real()) / lead);
  for (int k = 0; k < lines.count; ++k)
  {
    double& angle = lines.angles[k];
    // One half of each line is major, and the other minor.
    const Complex back(angle, -1);
    const bool isMajor = times(back, dot(back, back) * c + times(d, times(back, back))).real() > 0;
    angle = start * pi / 4 + std::atan2(1, angle) - (isMajor ? 0 : pi);
  }
  std::fill(lines.angles.begin() + lines.count, lines.angles.end(), lines.angles[0]);
  return lines;
}

LinearParts::LinearParts(
  const FieldView& field, const std::vector<DegeneratePoint>& points, double grain)
  : field_(field)
  , points_(points)
  , grain_(grain)
{
  std::vector<Id> triangles(points.size());
  forEach(count(points), [&](Id i) { triangles[i] = points[i].triangle; });
  triangles_ = RankedSet::of(field.surface.triangleCount(), triangles);
}

Vec3 LinearParts::positionOf(Id point) const
{
  return surfacePosition(field_.surface, points_[point].triangle, points_[point].weights);
}

double LinearParts::gather(Id point, std::vector<Neighbour>& neighbours) const
{
  const Surface& surface = field_.surface;
  const Id own = points_[point].triangle;
  const Vec3 centre = positionOf(point);
  double cell = 0;
  for (Id corner = 3 * own; corner < 3 * own + 3; ++corner)
  {
    cell = std::max(cell, surface.vectorBetween(corner, next(corner)).squaredNorm());
  }
  cell = std::sqrt(cell / 2);
  double reach = std::max(fullReach * cell, reachInGrains * grain_);
  const auto stopAtPointIn = [&](Id triangle)
  {
    if (triangle != own && holdsPoint(triangle) && reach >= leastReach * cell)
    {
      const Vec3 other = positionOf(triangles_.rank(triangle));
      reach = std::min(reach, surface.box.shortest(other - centre).norm());
    }
  };
  // In noise, this mostly ends the search.
  for (Id halfEdge = 3 * own; halfEdge < 3 * own + 3; ++halfEdge)
  {
    stopAtPointIn(surface.twin(halfEdge) != noId ? triangleOf(surface.twin(halfEdge)) : own);
  }
  if (reach < leastReach * cell)
  {
    return 0;
  }

  // Only the marks of the last point are cleared, so a call costs no more on a large mesh.
  thread_local std::vector<bool> marks;
  thread_local std::vector<Id> marked;
  std::vector<bool>& isListed = marks;
  std::vector<Id>& listed = marked;
  isListed.resize(std::max<std::size_t>(isListed.size(), surface.vertexCount()));
  for (; !listed.empty(); listed.pop_back())
  {
    isListed[listed.back()] = false;
  }
  const auto add = [&](Id corner)
  {
    if (const Id vertex = surface.vertexAt(corner); !isListed[vertex])
    {
      listed.push_back(vertex);
      isListed[vertex] = true;
    }
  };
  for (Id corner = 3 * own; corner < 3 * own + 3; ++corner)
  {
    add(corner);
  }
  const auto meet = [&](const Spoke& spoke)
  {
    stopAtPointIn(triangleOf(spoke.near));
    add(spoke.far);
  };
  const std::size_t most = grain_ > 0 ? mostNeighboursInPicture : mostNeighbours;
  neighbours.clear();
  for (std::size_t i = 0; i < listed.size() && reach >= leastReach * cell; ++i)
  {
    const Vec3 offset = surface.box.shortest(surface.points[listed[i]] - centre);
    neighbours.push_back({listed[i], offset});
    if (const double distance = offset.norm();
        distance < reach && i < most && !forEachSpoke(surface, listed[i], meet))
    {
      reach = std::min(reach, std::max(distance, reachAtBoundary * cell));
    }
  }
  return reach >= leastReach * cell ? reach : 0;
}

LinearPart LinearParts::of(Id point) const
{
  const bool isWedge = points_[point].twiceIndex > 0;
  const Id triangle = points_[point].triangle;
  const bool level = isLevel(field_, triangle);
  const Frame plane = level ? Frame(Vec3::UnitZ()) : planeAt(field_, points_[point]);
  const auto isSound = [&](const LinearPart& part)
  {
    const double excess = dot(part.a, part.a) - dot(part.b, part.b);
    return std::isfinite(excess) && (isWedge ? excess > 0 : excess < 0);
  };

  thread_local std::vector<Neighbour> neighbours;
  if (const double reach = gather(point, neighbours); reach > 0)
  {
    // Weights that fade out make the sums nearly those over a disc, wherever the vertices lie.
    Eigen::Matrix3d moments = Eigen::Matrix3d::Zero();
    Eigen::Matrix<double, 3, 2> sums = Eigen::Matrix<double, 3, 2>::Zero();
    for (const auto& [vertex, offset] : neighbours)
    {
      const double fade = 1 - offset.squaredNorm() / (reach * reach);
      const Frame frame = field_.frames.at(vertex);
      if (fade > 0 && std::abs(frame.normal.dot(plane.normal)) > 0.5)
      {
        const Complex z = plane.project(offset) / reach;
        const Complex q = deviatorIn(plane, frame, field_.q[vertex]);
        const Vec3 terms(1, z.real(), z.imag());
        moments += fade * fade * terms * terms.transpose();
        sums += fade * fade * terms * Eigen::RowVector2d(q.real(), q.imag());
      }
    }
    if (moments.determinant() > 1e-9 * std::pow(moments(0, 0), 3))
    {
      const Eigen::Matrix<double, 3, 2> fit = moments.inverse() * sums;
      LinearPart part = fromSlopes(plane, {fit(1, 0), fit(1, 1)}, {fit(2, 0), fit(2, 1)});
      if (isSound(part))
      {
        return part;
      }
    }
  }
  LinearPart part = (level ? partOfLevelTriangle : partOfTriangle)(field_, triangle, plane);
  if (!isSound(part))
  {
    // The surface's curvature has a part in the index, or the triangle has no area.
    const Complex main = isWedge ? part.a : part.b;
    const Complex kept = std::isnormal(dot(main, main)) ? main : 1;
    part = {plane, isWedge ? kept : 0, isWedge ? 0 : kept};
  }
  return part;
}

} // namespace dlf
