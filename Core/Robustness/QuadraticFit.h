#pragma once

#include "Core/Field/TangentField.h"

#include <optional>

namespace dlf
{

/// The quadratic that fits q best over a small patch of a surface: the field without its noise.
class QuadraticFit
{
public:
  /// None if the patch bends too far to be seen in one plane. The result does not depend on the
  /// order of the vertices.
  static std::optional<QuadraticFit> fit(const FieldView& field, std::vector<Id> vertices);

  double anisotropyAt(const Vec3& position) const;

private:
  using Terms = Eigen::Matrix<double, 6, 1>;
  Terms termsAt(const Vec3& position) const;

  Frame plane_{Vec3::UnitZ()};
  PeriodicBox box_;
  Vec3 origin_ = Vec3::Zero();
  double size_ = 0;
  Eigen::Matrix<double, 6, 2> coefficients_;
};

} // namespace dlf
