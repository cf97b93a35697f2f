#include "Core/Field/LostSamples.h"

#include "Core/Base/Parallel.h"
#include "Core/Field/CenterValues.h"
#include "Core/Field/Matrix.h"
#include "Core/Frames/Spokes.h"
#include "Core/Mesh/BoundaryLoop.h"

namespace dlf
{
namespace
{

/// The tensors beside a lost sample have about the size of those one ring further out. Beside the
/// zero of a linear field, they have little more than half of it.
constexpr double leastSizeRatio = 0.8;
/// Round a zero of a real field, the tensors differ from their mean by at least its own size.
constexpr double mostScatter = 0.9;
/// Enough to judge by. A point in the middle of a fan may have any number.
constexpr std::size_t mostWitnesses = 32;

/// The samples as a graph, whose *sites* are the vertices, or for a field on cells the triangles.
class SampleGraph
{
public:
  SampleGraph(const TangentField& field, const Samples& samples)
    : field_(field)
    , surface_(field.surface)
    , samples_(samples)
    , onCells_(samples.location == Location::Cells)
  {
    for (const Id v : field.frames.oddVertices)
    {
      std::size_t corners = 0;
      surface_.forEachCorner(v, [&](FanCorner /*at*/) { ++corners; });
      if (corners > mostWitnesses)
      {
        hubs_.push_back(v);
      }
    }
  }

  bool onCells() const { return onCells_; }
  /// A vertex of so many triangles that walking round it from each of them would take too long.
  bool isHub(Id vertex) const { return std::binary_search(hubs_.begin(), hubs_.end(), vertex); }
  Id size() const { return onCells_ ? surface_.triangleCount() : surface_.vertexCount(); }

  bool isZero(Id site) const
  {
    // The first test reads the least memory, and nearly always decides.
    return (onCells_ ? samples_.columns[0][surface_.cellOf(site)] : field_.mean[site]) == 0 &&
      tensorOf(site).isZero(0);
  }

  /// For a site that is zero: its position is too, and it lies outside the others.
  bool isAtOrigin(Id site) const
  {
    return !onCells_ && surface_.points[site].isZero(0) && isOnBoundary(surface_, site) &&
      !mayBeWall(site);
  }

  /// For a site that is zero: it may be so by a boundary condition, however steep the field is.
  bool mayBeWall(Id site) const
  {
    if (onCells_)
    {
      const Id* const vertices = &surface_.corners[3 * site];
      return std::any_of(vertices, vertices + 3, [&](Id v) { return isOnBoundary(surface_, v); });
    }
    bool goesOn = false;
    forEachSpoke(surface_, site,
      [&](const Spoke& spoke)
      { goesOn |= surface_.twin(spoke.halfEdge) == noId && isZero(surface_.vertexAt(spoke.far)); });
    return goesOn;
  }

  /// In the units of q, so that squares stay in range.
  Mat3 tensorOf(Id site) const
  {
    const Id sample = onCells_ ? surface_.cellOf(site) : surface_.pointOf(site);
    return asMatrix(sampleOrCenter(surface_.centers, samples_, sample)) / field_.unit;
  }

  /// Some of those that are not zero.
  std::vector<Id> neighboursOf(Id site) const
  {
    std::vector<Id> found;
    const auto add = [&](Id other)
    {
      if (found.size() < mostWitnesses && !isZero(other))
      {
        found.push_back(other);
      }
    };
    for (Id corner = 3 * site; onCells_ && corner < 3 * site + 3; ++corner)
    {
      if (const Id v = surface_.vertexAt(corner); !isHub(v))
      {
        surface_.forEachCorner(v, [&](FanCorner at) { add(triangleOf(at.corner)); });
      }
    }
    if (!onCells_)
    {
      forEachSpoke(surface_, site, [&](const Spoke& spoke) { add(inputVertexBeyond(spoke)); });
    }
    return found;
  }

private:
  /// The centre of a quad has a share of the zero, so the opposite corner stands in for it.
  Id inputVertexBeyond(const Spoke& spoke) const
  {
    const Id far = surface_.vertexAt(spoke.far);
    if (!surface_.centers.has(surface_.pointOf(far)))
    {
      return far;
    }
    const Id own = surface_.vertexAt(spoke.near);
    const auto distance = [&](Id v) { return (surface_.points[v] - surface_.points[own]).norm(); };
    Id opposite = own;
    forEachSpoke(surface_, far,
      [&](const Spoke& next)
      {
        const Id v = surface_.vertexAt(next.far);
        opposite = distance(v) > distance(opposite) ? v : opposite;
      });
    return opposite;
  }

  const TangentField& field_;
  const Surface& surface_;
  const Samples& samples_;
  bool onCells_;
  std::vector<Id> hubs_;
};

double meanSizeOf(const SampleGraph& graph, const std::vector<Id>& sites)
{
  double sum = 0;
  for (const Id site : sites)
  {
    sum += graph.tensorOf(site).norm() / count(sites);
  }
  return sum;
}

bool jumpsToZero(const SampleGraph& graph, const std::vector<Id>& ring)
{
  std::vector<Id> beyond;
  for (const Id neighbour : ring)
  {
    if (!graph.onCells() && graph.isHub(neighbour))
    {
      continue;
    }
    for (const Id other : graph.neighboursOf(neighbour))
    {
      if (std::find(ring.begin(), ring.end(), other) == ring.end())
      {
        beyond.push_back(other);
      }
    }
  }
  return !beyond.empty() && meanSizeOf(graph, ring) > leastSizeRatio * meanSizeOf(graph, beyond);
}

bool areAlike(const SampleGraph& graph, const std::vector<Id>& ring)
{
  Mat3 sum = Mat3::Zero();
  double squares = 0;
  for (const Id site : ring)
  {
    sum += graph.tensorOf(site);
    squares += graph.tensorOf(site).squaredNorm();
  }
  return count(ring) * squares < (1 + mostScatter * mostScatter) * sum.squaredNorm();
}

/// The neighbours of a point at the origin may be far from each other, and so need not be alike.
bool looksLost(const SampleGraph& graph, Id site)
{
  const std::vector<Id> ring = graph.neighboursOf(site);
  return jumpsToZero(graph, ring) &&
    (graph.isAtOrigin(site) || (areAlike(graph, ring) && !graph.mayBeWall(site)));
}

} // namespace

LostSamples findLostSamples(
  const TangentField& field, const Samples& samples, const Buffer<std::uint8_t>& foreign)
{
  const Surface& surface = field.surface;
  const SampleGraph graph(field, samples);
  LostSamples lost;
  for (const Id site :
    select(graph.size(), [&](Id i) { return graph.isZero(i) && looksLost(graph, i); }))
  {
    const auto note = [&](Id triangle)
    {
      (graph.isAtOrigin(site) ? lost.atOrigin : lost.inPlace) +=
        foreign.empty() || foreign[triangle] == 0 ? 1 : 0;
    };
    if (graph.onCells())
    {
      note(site);
    }
    else
    {
      surface.forEachCorner(site, [&](FanCorner at) { note(triangleOf(at.corner)); });
    }
  }
  return lost;
}

} // namespace dlf
