#include "Core/Curvature/FlatFaces.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Parallel.h"
#include "Core/Field/Matrix.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Repair/SharpEdges.h"

namespace dlf
{
namespace
{

/// An STL file has about seven digits, whether it is binary or text.
constexpr double relativeRounding = 1e-6;
/// Across the outline of a flat face, the surface bends by at most this share of what it does
/// beyond. On a cylinder the share is 1, however unevenly it is divided.
constexpr double mostBendShare = 0.4;
/// A neighbour that leaves the plane by fewer rounding errors may be a part of the same curve.
constexpr double leastRise = 4;
/// The first facet of a fillet leaves its face by half of its own angle. In degrees.
constexpr double steepestJoint = 30;
/// The facet of a shaft is this many times as long as the first of its fillet.
constexpr double leastLengthRatio = 3;
constexpr double cosineOfParallel = 0.9;
/// Of a fillet's facet, so many are searched for one that is parallel to the shaft's end.
constexpr Id mostBordersSearched = 16;

/// How far rounding may have moved a point off its plane.
double planeToleranceOf(const Points& points)
{
  const Box bounds = boundsOf(points);
  const auto needsDoubles = [&](Id p)
  { return points[p].cast<float>().cast<double>() != points[p]; };
  return relativeRounding *
    (reduce(points.size(), false, needsDoubles, std::logical_or<>())
        ? bounds.sizes().maxCoeff()
        : bounds.min().cwiseAbs().cwiseMax(bounds.max().cwiseAbs()).maxCoeff());
}

/// Sums over the triangles of a facet. Positions are taken from one of its points.
class Facet
{
public:
  explicit Facet(Vec3 origin)
    : origin_(std::move(origin))
  {
  }

  void add(const Surface& surface, Id triangle)
  {
    const Mat3 corners = cornersOf(surface, triangle);
    const Vec3 vector = (corners.col(1) - corners.col(0)).cross(corners.col(2) - corners.col(0));
    const Vec3 sum = corners.rowwise().sum();
    const double area = vector.norm() / 2;
    normal_ += normal_.dot(vector) < 0 ? -vector : vector;
    area_ += area;
    firstMoment_ += area / 3 * sum;
    secondMoment_ += area / 12 * (corners * corners.transpose() + sum * sum.transpose());
    ++triangles_;
  }

  bool holds(const Surface& surface, Id triangle, double tolerance) const
  {
    const Mat3 offsets = cornersOf(surface, triangle).colwise() - firstMoment_ / area_;
    return area_ > 0 && (offsets.transpose() * normal()).cwiseAbs().maxCoeff() <= tolerance;
  }

  Id triangles() const { return triangles_; }
  Vec3 normal() const { return normal_.normalized(); }

  /// That of a rectangle with the same spread.
  double widthAcross(const Vec3& edge) const
  {
    const Vec3 across = normal_.cross(edge).normalized();
    const double mean = across.dot(firstMoment_) / area_;
    const double spread = across.dot(secondMoment_ * across) / area_ - mean * mean;
    return spread > 0 ? std::sqrt(12 * spread) : 0;
  }

private:
  Mat3 cornersOf(const Surface& surface, Id triangle) const
  {
    Mat3 corners;
    for (int k = 0; k < 3; ++k)
    {
      corners.col(k) = surface.positionAt(3 * triangle + k) - origin_;
    }
    return corners;
  }

  Vec3 origin_, normal_ = Vec3::Zero(), firstMoment_ = Vec3::Zero();
  Mat3 secondMoment_ = Mat3::Zero();
  double area_ = 0;
  Id triangles_ = 0;
};

/// Each grows from the largest triangle that is left, since rounding tilts that the least.
std::vector<Facet> growFacets(const Surface& surface, double tolerance, Buffer<Id>& facetOf)
{
  Buffer<std::pair<double, Id>> seeds(surface.triangleCount());
  forEach(count(seeds), [&](Id t) { seeds[t] = {-surface.area(t), t}; });
  std::sort(seeds.begin(), seeds.end());
  facetOf = filled(surface.triangleCount(), noId);
  std::vector<Facet> facets;
  std::vector<Id> queue;
  std::size_t steps = 0;
  for (const auto& seed : seeds)
  {
    if (facetOf[seed.second] != noId)
    {
      continue;
    }
    Facet& facet = facets.emplace_back(surface.positionAt(3 * seed.second));
    queue.assign(1, seed.second);
    for (std::size_t i = 0; i < queue.size(); ++i)
    {
      Heartbeat::check(++steps);
      const Id t = queue[i];
      if (facetOf[t] != noId || (i > 0 && !facet.holds(surface, t, tolerance)))
      {
        continue;
      }
      facet.add(surface, t);
      facetOf[t] = count(facets) - 1;
      for (Id h = 3 * t; h < 3 * t + 3; ++h)
      {
        if (surface.twin(h) != noId)
        {
          queue.push_back(triangleOf(surface.twin(h)));
        }
      }
    }
  }
  return facets;
}

/// An edge between two facets, seen from one.
struct FacetBorder
{
  Id halfEdge, own, other;
  Vec3 edge;
  /// Those of the two facets, across the edge.
  double ownWidth, otherWidth;
  /// The curvature of the circle that both are chords of.
  double bend;
  /// The fold is above rounding, and below that of a sharp edge.
  bool mayBeJoint;
};

/// The borders of all facets. Those of one are together, with the most bent first.
class FacetBorders
{
public:
  FacetBorders(const Surface& surface, const std::vector<Facet>& facets, const Buffer<Id>& facetOf,
    double tolerance)
    : firsts_(filled(count(facets), 0))
  {
    all_ = collect<FacetBorder>(count(surface.corners),
      [&](Id h, std::vector<FacetBorder>& list)
      {
        const Id own = facetOf[triangleOf(h)];
        const Id other = surface.twin(h) == noId ? own : facetOf[triangleOf(surface.twin(h))];
        if (own != other)
        {
          const Vec3 edge = surface.vectorBetween(h, next(h));
          const double sine = facets[own].normal().cross(facets[other].normal()).norm();
          const double here = facets[own].widthAcross(edge);
          const double beyond = facets[other].widthAcross(edge);
          list.push_back(
            {h, own, other, edge, here, beyond, here + beyond > 0 ? 2 * sine / (here + beyond) : 0,
              sine * beyond > leastRise * tolerance && foldAt(surface, h) < steepestJoint});
        }
      });
    std::stable_sort(all_.begin(), all_.end(),
      [](const FacetBorder& a, const FacetBorder& b)
      { return a.own != b.own ? a.own < b.own : a.bend > b.bend; });
    for (const FacetBorder& border : all_)
    {
      ++firsts_[border.own];
    }
    countsToOffsets(firsts_);
  }

  const std::vector<FacetBorder>& all() const { return all_; }

  /// True if the surface bends much more somewhere round the other facet than across this border.
  bool isJoint(const FacetBorder& border) const
  {
    return border.mayBeJoint && border.bend < mostBendShare * all_[firsts_[border.other]].bend;
  }

  /// The same, if it goes on to bend in the same direction, and this facet is the longer by far.
  bool isShoulder(const FacetBorder& border) const
  {
    const Id first = firsts_[border.other];
    const Id end = std::min(firsts_[border.other + 1], first + mostBordersSearched);
    return border.mayBeJoint && border.ownWidth > leastLengthRatio * border.otherWidth &&
      std::any_of(all_.begin() + first, all_.begin() + end,
        [&](const FacetBorder& beyond)
        {
          return border.bend < mostBendShare * beyond.bend &&
            std::abs(border.edge.normalized().dot(beyond.edge.normalized())) > cosineOfParallel;
        });
  }

private:
  std::vector<FacetBorder> all_;
  Buffer<Id> firsts_;
};

} // namespace

FlatFaces findFlatFaces(const Surface& surface)
{
  const double tolerance = planeToleranceOf(surface.points);
  Buffer<Id> facetOf;
  const std::vector<Facet> facets = growFacets(surface, tolerance, facetOf);
  const FacetBorders borders(surface, facets, facetOf, tolerance);
  // Any triangle is flat, and a quad may be by symmetry. The widths and tilts of single triangles
  // are so erratic that a quad is only believed beside the strips of a fillet, or at its narrow
  // end.
  const auto isTelling = [&](const FacetBorder& border, bool isNarrowEnd)
  {
    const Id own = facets[border.own].triangles();
    return own > 2 || (own == 2 && (isNarrowEnd || facets[border.other].triangles() >= 2));
  };
  std::vector<bool> isFlat(facets.size(), true);
  for (const FacetBorder& border : borders.all())
  {
    isFlat[border.own] = isFlat[border.own] && isTelling(border, false) && borders.isJoint(border);
  }

  FlatFaces result{Buffer<std::uint8_t>(surface.triangleCount()), {}, {}};
  forEach(count(result.flat), [&](Id t) { result.flat[t] = isFlat[facetOf[t]] ? 1 : 0; });
  for (const FacetBorder& border : borders.all())
  {
    const bool endsFlatFace = isFlat[border.own] || isFlat[border.other];
    if (endsFlatFace && border.own < border.other)
    {
      result.outlines.push_back(border.halfEdge);
    }
    else if (!endsFlatFace && borders.isShoulder(border) &&
      isTelling(border, border.ownWidth > leastLengthRatio * border.edge.norm()))
    {
      result.shoulders.push_back(border.halfEdge);
    }
  }
  return result;
}

} // namespace dlf
