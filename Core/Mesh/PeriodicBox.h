#pragma once

#include "Core/Base/Vector.h"

namespace dlf
{

/// A box whose opposite sides may be the same place; see Core/Field/Periodic.h. By default none
/// are, and its functions change nothing.
struct PeriodicBox
{
  Vec3 origin = Vec3::Zero();
  /// Along X, Y and Z; 0 where it does not repeat.
  Vec3 periods = Vec3::Zero();
  /// Where the surface's own coordinates start, from the origin.
  Vec3 shift = Vec3::Zero();

  bool repeats() const { return periods.x() + periods.y() + periods.z() > 0; }

  /// The shortest vector that leads to the same place.
  Vec3 shortest(Vec3 vector) const
  {
    for (int k = 0; k < 3; ++k)
    {
      if (periods[k] > 0 && 2 * std::abs(vector[k]) > periods[k])
      {
        vector[k] -= periods[k] * std::round(vector[k] / periods[k]);
      }
    }
    return vector;
  }

  /// The copy of a position that is nearest to another.
  Vec3 beside(const Vec3& position, const Vec3& other) const
  {
    return repeats() ? Vec3(other + shortest(position - other)) : position;
  }

  /// Takes a position of the surface to the input's coordinates, within the box.
  Vec3 toInput(Vec3 position) const
  {
    for (int k = 0; k < 3; ++k)
    {
      if (periods[k] > 0)
      {
        const double along = position[k] + shift[k];
        position[k] = origin[k] + (along - periods[k] * std::floor(along / periods[k]));
      }
    }
    return position;
  }
};

} // namespace dlf
