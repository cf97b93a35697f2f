// Declared in Gradients.h.

#include "Core/Base/Parallel.h"
#include "Core/Frames/Spokes.h"
#include "Core/Mesh/Totals.h"
#include "Core/Texture/Gradients.h"

namespace dlf
{
namespace
{

/// The Gaussian's σ, in cells. A narrower one feels the edges, and a wider one takes longer.
constexpr double sigmaOnMesh = 0.8;
/// In units of σ.
constexpr double reachOnMesh = 3.5;
/// Long, thin cells would bring any number of vertices within reach.
constexpr std::size_t mostFittedVertices = 250;

/// Rounds to about 7 digits of `size`. A sum then no longer shows the order of its terms, which
/// depends on how the mesh is numbered or partitioned.
double withoutLastDigits(double value, double size)
{
  const double step = size > 1e-290 ? std::ldexp(1.0, std::ilogb(size) - 24) : 0;
  return step > 0 ? step * std::round(value / step) : 0;
}

/// The neighbours of each vertex, and the cells round it.
struct VertexRings
{
  explicit VertexRings(const Surface& surface)
    : offsets(surface.vertexCount())
    , areas(surface.vertexCount())
    , sizes(surface.vertexCount())
    , isInner(surface.vertexCount())
  {
    forEach(surface.vertexCount(), [&](Id v) { measure(surface, v); });
    countsToOffsets(offsets);
    neighbours.resize(offsets.back());
    forEach(surface.vertexCount(),
      [&](Id v)
      {
        Id* next = &neighbours[offsets[v]];
        forEachSpoke(
          surface, v, [&](const Spoke& spoke) { *next++ = surface.vertexAt(spoke.far); });
      });
  }

  /// The size of a triangle is its middle edge, which on half a rectangle is the longer side.
  void measure(const Surface& surface, Id vertex)
  {
    Id triangles = 0;
    double area = 0;
    double size = 0;
    isInner[vertex] = surface.forEachCorner(vertex,
      [&](FanCorner at)
      {
        const Vec3 entry = surface.vectorBetween(at.corner, at.entryTip());
        const Vec3 exit = surface.vectorBetween(at.corner, at.exitTip());
        const auto [shorter, longer] = std::minmax({entry.squaredNorm(), exit.squaredNorm()});
        ++triangles;
        area += entry.cross(exit).norm();
        size += std::sqrt(std::clamp((entry - exit).squaredNorm(), shorter, longer));
      });
    offsets[vertex] = triangles + (isInner[vertex] != 0 ? 0 : 1);
    areas[vertex] = area;
    sizes[vertex] = withoutLastDigits(size, size) / triangles;
  }

  Buffer<Id> offsets, neighbours;
  Buffer<double> areas, sizes;
  Buffer<std::uint8_t> isInner;
};

/// Walks along the surface, so that no fit reaches through a thin wall or across a crease.
class RingFitter
{
public:
  RingFitter(const Surface& surface, const VertexRings& rings, const Buffer<double>& values)
    : points_(surface.points)
    , rings_(rings)
    , values_(values)
  {
  }

  void fit(Id center, const Frame& frame, Gradients& gradients)
  {
    const Vec3 origin = points_[center];
    const double scale = rings_.sizes[center] > 0 ? 1 / (sigmaOnMesh * rings_.sizes[center]) : 0;
    PlaneFit plane;
    bool isOneSided = false;
    Eigen::AlignedBox1d range;
    queue_.clear();
    meet(center, center);
    // Rings are taken whole, so that the order within them does not matter.
    for (std::size_t ring = 0, next = 0; next < queue_.size(); ++ring)
    {
      const bool goesOn = queue_.size() < mostFittedVertices;
      for (const std::size_t end = queue_.size(); next < end; ++next)
      {
        const Id v = queue_[next];
        const Vec3 offset = scale * (points_[v] - origin);
        const double square = std::min(offset.squaredNorm(), reachOnMesh * reachOnMesh);
        if (ring > 1 && square == reachOnMesh * reachOnMesh)
        {
          continue;
        }
        isOneSided |= rings_.isInner[v] == 0;
        if (!std::isnan(values_[v]))
        {
          plane.add(frame.project(offset), values_[v], rings_.areas[v] * std::exp(-square / 2));
          range.extend(Eigen::Matrix<double, 1, 1>(values_[v]));
        }
        if (goesOn && (v == center || degreeOf(v) < mostFittedVertices))
        {
          std::for_each(&rings_.neighbours[rings_.offsets[v]],
            &rings_.neighbours[rings_.offsets[v]] + degreeOf(v), [&](Id w) { meet(w, center); });
        }
      }
    }
    const Complex slope = plane.slope();
    const double rise = range.isEmpty() ? 0 : range.sizes()[0];
    gradients.vectors[center] = frame.lift(scale *
      Complex(withoutLastDigits(slope.real(), rise), withoutLastDigits(slope.imag(), rise)));
    gradients.trust[center] = isOneSided ? plane.trust() : 1;
  }

private:
  struct Visit
  {
    Id vertex = noId, center = noId;
  };

  std::size_t degreeOf(Id v) const { return rings_.offsets[v + 1] - rings_.offsets[v]; }

  /// Queues a vertex, unless this fit has met it. The entries of earlier fits count as free.
  void meet(Id vertex, Id center)
  {
    if (2 * queue_.size() >= visits_.size())
    {
      visits_.assign(4 * visits_.size(), {});
      for (const Id met : std::exchange(queue_, {}))
      {
        meet(met, center);
      }
    }
    const std::size_t last = visits_.size() - 1;
    std::size_t at = (static_cast<std::uint64_t>(vertex) * 0x9e3779b97f4a7c15U >> 32U) & last;
    while (visits_[at].center == center && visits_[at].vertex != vertex)
    {
      at = (at + 1) & last;
    }
    if (visits_[at].center != center)
    {
      visits_[at] = {vertex, center};
      queue_.push_back(vertex);
    }
  }

  const Points& points_;
  const VertexRings& rings_;
  const Buffer<double>& values_;
  std::vector<Id> queue_;
  std::vector<Visit> visits_ = std::vector<Visit>(1024);
};

} // namespace

Gradients gradientsOnMesh(
  const Surface& surface, const Frames& frames, const Buffer<double>& values)
{
  const Id size = surface.vertexCount();
  const VertexRings rings(surface);
  const double pixel = std::sqrt(2 * totalArea(surface) / surface.triangleCount());
  Gradients result{Buffer<Vec3>(size), Buffer<float>(size), withoutLastDigits(pixel, pixel)};
  forEachBlock(size,
    [&](Id /*block*/, Id begin, Id end)
    {
      RingFitter fitter(surface, rings, values);
      for (Id v = begin; v < end; ++v)
      {
        fitter.fit(v, frames.at(v), result);
      }
    });
  return result;
}

} // namespace dlf
