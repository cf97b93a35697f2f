#pragma once

#include "Core/Field/Winding.h"

namespace dlf
{

/// The deviator q of one frame, as it is seen in the axes of a plane that is tilted against it.
inline Complex deviatorIn(const Frame& plane, const Frame& frame, Complex q)
{
  const Complex x = plane.project(frame.x);
  const Complex y = plane.project(frame.y);
  return 0.5 * q.real() * (times(x, x) - times(y, y)) + q.imag() * times(x, y);
}

/// The field over one triangle, in axes of that triangle's own plane.
class Chart
{
public:
  Chart(const FieldView& field, Id triangle);

  /// False for a triangle without area.
  bool isValid() const { return cross(corners_[1], corners_[2]) > 0; }

  Complex project(const Vec3& vector) const { return {vector.dot(x_), vector.dot(y_)}; }
  Complex pointOf(const Vec3& position) const { return project(position - origin_); }
  Vec3 lift(Complex vector) const { return vector.real() * x_ + vector.imag() * y_; }
  Vec3 positionOf(Complex point) const { return origin_ + lift(point); }

  const std::array<Complex, 3>& values() const { return values_; }
  /// How much q changes along a vector.
  Complex change(Complex vector) const
  {
    return (cross(vector, corners_[2]) * (values_[1] - values_[0]) +
             cross(corners_[1], vector) * (values_[2] - values_[0])) /
      cross(corners_[1], corners_[2]);
  }
  Complex valueAt(Complex point) const { return values_[0] + change(point); }

private:
  Vec3 origin_, x_, y_;
  std::array<Complex, 3> corners_, values_;
};

/// Gives q inside triangles. Calls for the same one share their work.
class Interpolator
{
public:
  explicit Interpolator(const FieldView& field)
    : field_(field)
  {
  }

  /// q at two points of a triangle, by their weights. It is linear between them, in axes of no
  /// meaning. On an edge, both its triangles give the same size.
  EdgeValues between(Id triangle, const Vec3& from, const Vec3& to);

private:
  const FieldView& field_;
  Id triangle_ = noId;
  std::array<Complex, 3> values_;
};

} // namespace dlf
