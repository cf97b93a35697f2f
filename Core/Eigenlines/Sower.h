#pragma once

// Internal to Core; see docs/architecture.md.
//
// Where evenly spaced lines may start. Distances are measured in space, between points that lie on
// the same *sheet*: the two faces of a thin wall, or of a crack, do not crowd each other.

#include "Core/Eigenlines/Eigenlines.h"

namespace dlf
{

struct SheetPoint
{
  Vec3 position, normal;
  Id component;

  /// Infinite across sheets.
  double squaredDistance(const SheetPoint& other) const
  {
    const Vec3 offset = other.position - position;
    const bool backToBack = normal.dot(other.normal) < -0.5 &&
      std::abs(offset.dot(normal)) + std::abs(offset.dot(other.normal)) > 1e-3 * offset.norm();
    return component != other.component || backToBack ? std::numeric_limits<double>::infinity()
                                                      : offset.squaredNorm();
  }
};

struct LineSeed
{
  SheetPoint spot;
  Slot slot;
  std::uint64_t key;
  double load = 1;
  /// To the nearest line, as far as the front reaches.
  double squaredDistance = std::numeric_limits<double>::infinity();
  bool tried = false;

  /// Lower for higher loads.
  int band() const { return -std::ilogb(load); }
};

class Sower
{
public:
  /// `loads` may be empty. It and the lanes must outlive this object.
  Sower(const Lanes& lanes, double spacing, const Buffer<double>& loads);

  /// The highest loads come first, and equal ones in a random order.
  std::vector<LineSeed> seeds() const;
  SheetPoint spotAt(const Vec3& position, Id triangle) const;

private:
  void sow(Id triangle, std::vector<LineSeed>& seeds) const;
  void sowAtPeak(Id vertex, std::vector<LineSeed>& seeds) const;
  double loadAt(const Place& place) const;

  const Lanes& lanes_;
  double spacing_;
  const Buffer<double>& loads_;
  std::vector<Id> sheets_;
};

} // namespace dlf
