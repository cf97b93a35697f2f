#pragma once

// Internal to Core; see docs/architecture.md.

#include "Core/Base/Parallel.h"
#include "Core/Cells/CoveredFaces.h"
#include "Core/Cells/FacePlane.h"
#include "Core/Mesh/Numbering.h"

#include <numeric>

namespace dlf
{

/// Faces with their planes, and the faces at each vertex.
class FaceMesh
{
public:
  FaceMesh(const Points& points, FaceList faces, bool mergePoints)
    : points_(points)
    , faces_(std::move(faces))
    , planes_(faces_.size())
    , starts_(filled(points.size() + 1, 0))
    , incident_(faces_.corners.size())
  {
    const Buffer<Id> first = mergePoints ? firstCoincidentPoints(points) : Buffer<Id>();
    if (!first.empty())
    {
      given_ = faces_.corners;
      forEach(count(given_), [&](Id c) { faces_.corners[c] = first[given_[c]]; });
    }
    forEach(size(), [&](Id f) { planes_[f] = planeOf(points, begin(f), sizeOf(f)); });
    for (const Id vertex : faces_.corners)
    {
      ++starts_[vertex];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (Id f = 0; f < size(); ++f)
    {
      std::for_each(begin(f), end(f), [&](Id vertex) { incident_[--starts_[vertex]] = f; });
    }
  }

  const Points& points() const { return points_; }
  Id size() const { return faces_.size(); }
  const Id* begin(Id face) const { return faces_.corners.data() + faces_.offsets[face]; }
  const Id* end(Id face) const { return begin(face + 1); }
  Id sizeOf(Id face) const { return faces_.offsets[face + 1] - faces_.offsets[face]; }
  const FacePlane& plane(Id face) const { return planes_[face]; }

  /// The point that a face had at its corner k, before any were merged.
  Id givenPoint(Id face, Id k) const
  {
    return (given_.empty() ? faces_.corners : given_)[faces_.offsets[face] + k];
  }

  /// Calls visit(other) for the faces at each corner of a face, itself included.
  template <class Visit>
  void forEachNeighbour(Id face, const Visit& visit) const
  {
    for (const Id* v = begin(face); v != end(face); ++v)
    {
      if (starts_[*v + 1] - starts_[*v] <= mostFacesAtVertex)
      {
        std::for_each(incident_.data() + starts_[*v], incident_.data() + starts_[*v + 1], visit);
      }
    }
  }

  bool isOver(const Vec3& point, Id face, double margin) const
  {
    return dlf::isOver(points_, begin(face), sizeOf(face), planes_[face].normal, point, margin);
  }

  /// Whether the centre of a face lies on one that is nearly parallel to it.
  bool liesOn(Id face, Id base, double bulge) const
  {
    const FacePlane& upper = planes_[face];
    const FacePlane& lower = planes_[base];
    return (upper.centre - lower.centre).norm() < 0.55 * lower.diameter &&
      std::abs(upper.normal.dot(lower.normal)) > leastCosine &&
      std::abs(lower.heightOf(upper.centre)) <= lower.warp + bulge * lower.diameter &&
      isOver(upper.centre, base, 1e-6 * lower.diameter);
  }

private:
  /// A face that lies on another is tilted by 35 degrees at most.
  static constexpr double leastCosine = 0.82;
  /// Bounds the work at a pole. The faces there are reached from their other corners.
  static constexpr Id mostFacesAtVertex = 256;

  const Points& points_;
  FaceList faces_;
  Buffer<Id> given_;
  Buffer<FacePlane> planes_;
  Buffer<Id> starts_, incident_;
};

} // namespace dlf
