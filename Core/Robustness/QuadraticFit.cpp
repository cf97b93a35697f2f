#include "Core/Robustness/QuadraticFit.h"

#include "Core/Field/Chart.h"

#include <Eigen/Cholesky>

#include <algorithm>

namespace dlf
{

std::optional<QuadraticFit> QuadraticFit::fit(const FieldView& field, std::vector<Id> vertices)
{
  const Points& points = field.surface.points;
  std::sort(
    vertices.begin(), vertices.end(), [&](Id a, Id b) { return precedes(points[a], points[b]); });
  QuadraticFit trend;
  const Id middle = vertices[vertices.size() / 2];
  trend.plane_ = field.frames.at(middle);
  trend.box_ = field.surface.box;
  trend.origin_ = points[middle];
  for (const Id v : vertices)
  {
    trend.size_ = std::max(trend.size_, trend.box_.shortest(points[v] - trend.origin_).norm());
    if (std::abs(field.frames.at(v).normal.dot(trend.plane_.normal)) < 0.5)
    {
      return std::nullopt;
    }
  }

  // The small ridge keeps a patch of few vertices solvable.
  Eigen::Matrix<double, 6, 6> normal = 1e-9 * Eigen::Matrix<double, 6, 6>::Identity();
  Eigen::Matrix<double, 6, 2> right = Eigen::Matrix<double, 6, 2>::Zero();
  for (const Id v : vertices)
  {
    const Complex q = deviatorIn(trend.plane_, field.frames.at(v), field.q[v]);
    const Terms terms = trend.termsAt(points[v]);
    normal += terms * terms.transpose();
    right += terms * Eigen::RowVector2d(q.real(), q.imag());
  }
  trend.coefficients_ = normal.llt().solve(right);
  return trend;
}

double QuadraticFit::anisotropyAt(const Vec3& position) const
{
  return (termsAt(position).transpose() * coefficients_).norm();
}

QuadraticFit::Terms QuadraticFit::termsAt(const Vec3& position) const
{
  const Complex z = plane_.project(box_.shortest(position - origin_)) / size_;
  const double x = z.real();
  const double y = z.imag();
  return (Terms() << 1, x, y, x * x, x * y, y * y).finished();
}

} // namespace dlf
