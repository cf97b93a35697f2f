#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/Types.h"
#include "Core/Base/Vector.h"

namespace dlf
{

/// An entry of a HeatStep, as Base/Multigrid.h wants it. A preconditioner needs only floats.
struct FormLink
{
  /// The mean and the two parts of q, and a zero that fills a vector register.
  using Value = Eigen::Array4f;

  Id node;
  /// What the mean is multiplied by, and the matrix for q. In this order, `pull` needs two loads.
  float mean, xx, yy, xy, yx, padding = 0;

  static Value zero() { return Value::Zero(); }
  static Value quotient(const Value& a, const Value& b) { return a * b.max(1e-20F).inverse(); }
  static FormLink identity(Id node) { return {node, 1, 1, 1, 0, 0}; }

  Value pull(const Value& form) const
  {
    return Value::Map(&mean) * form + Value::Map(&yy) * form.reverse();
  }
  /// What the transposed link pulls.
  Value pullBack(const Value& form) const
  {
    return Value::Map(&mean) * form + (Value::Map(&yy) * form).reverse() * Value(0, 1, 1, 0);
  }
  float strength() const { return std::abs(mean); }

  /// The nearest rotation or reflection.
  FormLink unit() const
  {
    const float sense = xx * yy >= xy * yx ? 1 : -1;
    const Eigen::Vector2f sum(xx + sense * yy, yx - sense * xy);
    const Eigen::Vector2f turn = sum.norm() > 0 ? sum.normalized() : Eigen::Vector2f(1, 0);
    return {node, mean < 0 ? -1.0F : 1.0F, turn.x(), sense * turn.x(), -sense * turn.y(), turn.y()};
  }
  FormLink transposed() const { return {node, mean, xx, yy, yx, xy}; }
  FormLink operator*(const FormLink& b) const
  {
    return {b.node, mean * b.mean, xx * b.xx + xy * b.yx, yx * b.xy + yy * b.yy,
      xx * b.xy + xy * b.yy, yx * b.xx + yy * b.yx};
  }
  void add(const FormLink& b)
  {
    *this = {node, mean + b.mean, xx + b.xx, yy + b.yy, xy + b.xy, yx + b.yx};
  }
  /// A loop that mirrors q has a part without a trace. Leaving that out keeps the matrix definite.
  Value trace() const { return {mean, (xx + yy) / 2, (xx + yy) / 2, 0}; }
};

} // namespace dlf
