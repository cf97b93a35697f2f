#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/Types.h"
#include "Core/Base/Vector.h"

namespace dlf
{

/// An entry of a HeatMatrix, as Base/LinkedMatrix.h wants it. The sweeps wait for memory, so it is
/// small.
struct FormLink
{
  /// The mean and the two parts of q.
  using Value = Eigen::Array3f;

  Id node : 31;
  /// That node's normal is on the other side, so its q is conjugated first.
  bool mirrors : 1;
  /// What the mean is multiplied by, and the parts of what q is.
  float mean, real, imag;

  static Value zero() { return Value::Zero(); }
  static Value inverse(const Value& value)
  {
    const auto of = [](float x) { return x > 0 ? 1 / x : 0; };
    return {of(value[0]), of(value[1]), of(value[2])};
  }
  static FormLink identity(Id node) { return {node, false, 1, 1, 0}; }

  template <class Number>
  Eigen::Array<Number, 3, 1> pull(const Eigen::Array<Number, 3, 1>& form) const
  {
    const Number y = mirrors ? -form[2] : form[2];
    return {mean * form[0], real * form[1] - imag * y, imag * form[1] + real * y};
  }

  float strength() const { return std::abs(mean); }
  FormLink unit() const
  {
    const float size = std::sqrt(real * real + imag * imag);
    return {node, mirrors, mean < 0 ? -1.0F : 1.0F, size > 0 ? real / size : 1,
      size > 0 ? imag / size : 0};
  }
  FormLink transposed() const { return {node, mirrors, mean, real, mirrors ? imag : -imag}; }
  FormLink operator*(const FormLink& other) const
  {
    const Value both = pull(Value(other.mean, other.real, other.imag));
    return {other.node, mirrors != other.mirrors, both[0], both[1], both[2]};
  }

  bool isParallelTo(const FormLink& other) const
  {
    return node == other.node && mirrors == other.mirrors;
  }
  void add(const FormLink& other)
  {
    mean += other.mean;
    real += other.real;
    imag += other.imag;
  }
  /// A loop that mirrors q has no trace. Leaving it out keeps the matrix definite.
  Value trace() const { return {mean, mirrors ? 0 : real, mirrors ? 0 : real}; }
};

} // namespace dlf
