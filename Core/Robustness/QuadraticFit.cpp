#include "Core/Robustness/QuadraticFit.h"

#include "Core/Field/Chart.h"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>

#include <algorithm>

namespace dlf
{

std::optional<QuadraticFit> QuadraticFit::fit(const FieldView& field, std::vector<Id> vertices)
{
  const Points& points = field.surface.points;
  std::sort(
    vertices.begin(), vertices.end(), [&](Id a, Id b) { return precedes(points[a], points[b]); });
  QuadraticFit trend;
  trend.box_ = field.surface.box;
  // The mean plane. A normal has either sign.
  const Vec3 first = points[vertices[0]];
  Eigen::Matrix3d normals = Eigen::Matrix3d::Zero();
  for (const Id v : vertices)
  {
    const Vec3 normal = field.frames.at(v).normal;
    normals += normal * normal.transpose();
    trend.origin_ += trend.box_.beside(points[v], first) / count(vertices);
  }
  Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> axes;
  const Vec3 mean = axes.computeDirect(normals).eigenvectors().col(2);
  trend.plane_ = Frame(mean.z() < 0 ? Vec3(-mean) : mean);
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
  // With this factor, the ridge is the same in any axes.
  return (Terms() << 1, x, y, x * x, std::sqrt(2.0) * x * y, y * y).finished();
}

} // namespace dlf
