#pragma once

#include "Core/Base/Buffer.h"
#include "Core/Base/Types.h"
#include "Core/Base/Vector.h"

#include <memory>

namespace dlf
{

/// The most triangles, and the most points, that one process takes.
constexpr Id maxTriangles = 100'000'000;

/// Positions as x y z triples, read in place: a copy would be a tenth of the memory budget.
class Points
{
public:
  Points() = default;
  /// `owner` keeps the coordinates alive; without it they must outlive every copy of this view.
  Points(const double* xyz, Id size, std::shared_ptr<const void> owner = {})
    : doubles_(xyz)
    , size_(size)
    , owner_(std::move(owner))
  {
  }
  Points(const float* xyz, Id size, std::shared_ptr<const void> owner = {})
    : floats_(xyz)
    , size_(size)
    , owner_(std::move(owner))
  {
  }
  explicit Points(Buffer<Vec3> positions)
  {
    const auto owned = std::make_shared<const Buffer<Vec3>>(std::move(positions));
    *this = Points(owned->empty() ? nullptr : owned->front().data(), count(*owned), owned);
  }

  Id size() const { return size_; }
  bool isSinglePrecision() const { return floats_ != nullptr; }
  bool isSameView(const Points& other) const
  {
    return doubles_ == other.doubles_ && floats_ == other.floats_ && size_ == other.size_;
  }

  /// Calls body(xyz) with the floats or the doubles, for loops that cannot afford to ask each time.
  template <class Body>
  auto withCoordinates(const Body& body) const
  {
    return floats_ != nullptr ? body(floats_) : body(doubles_);
  }

  void prefetch(Id point) const
  {
    withCoordinates(
      [point](const auto* xyz)
      {
        fetchSoon(xyz + 3 * static_cast<std::size_t>(point));
        fetchSoon(xyz + 3 * static_cast<std::size_t>(point) + 2);
      });
  }

  Vec3 operator[](Id point) const
  {
    const std::size_t i = 3 * static_cast<std::size_t>(point);
    return floats_ != nullptr ? Vec3(floats_[i], floats_[i + 1], floats_[i + 2])
                              : Vec3(doubles_[i], doubles_[i + 1], doubles_[i + 2]);
  }

private:
  const double* doubles_ = nullptr;
  const float* floats_ = nullptr;
  Id size_ = 0;
  std::shared_ptr<const void> owner_;
};

/// Triangles as a file has them, defects included.
struct Soup
{
  Points points;
  /// Three points per triangle.
  Buffer<Id> corners;
  /// The input cell that each triangle is part of. Empty if triangle t is cell t.
  Buffer<Id> cells;
  /// Asks for quads to be split at their centres; empty if none is to be. Otherwise it has a value
  /// for each triangle, which is non-zero where that one, a b c, and the next, a c d, make a quad.
  Buffer<std::uint8_t> quads = {};

  Id triangleCount() const { return count(corners) / 3; }
  Id cellOf(Id triangle) const { return cells.empty() ? triangle : cells[triangle]; }
};

} // namespace dlf
