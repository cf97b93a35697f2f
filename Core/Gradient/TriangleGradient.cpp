// On triangles, the lower star of a vertex is a few arcs of its fan. The lowest edge of the lowest
// arc is matched with the vertex, and that of each other arc is a saddle. Every other edge is
// matched with the triangle that lies toward the lowest edge of its arc. A fan that is lower all
// round opens at its highest triangle, which is a maximum.

#include "Core/Gradient/TriangleGradient.h"

#include "Core/Base/Atomic.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/Vectorised.h"
#include "Core/Mesh/BoundaryLoop.h"

namespace dlf
{
namespace
{

using Bit = TriangleGradient::Bit;

class LowerStar
{
public:
  LowerStar(const ScalarSurface& scalar, TriangleGradient& gradient)
    : surface_(scalar.surface)
    , values_(scalar.values.data())
    , gradient_(gradient)
  {
  }

  /// It writes only for the cells of its own star, so vertices run in parallel.
  void match(Id vertex)
  {
    const bool closed = gather(vertex);
    if (lowCount_ == 0)
    {
      return;
    }
    Id first = 0;
    if (closed)
    {
      first = lowCount_ == size_ ? openAtMaximum() : notLow_;
      std::copy_n(edges_.begin(), first, edges_.begin() + size_);
    }
    const Edge& lowest = matchArcs(&edges_[first]);
    const auto bitOf = [&](Id halfEdge)
    { return halfEdge != noId && surface_.vertexAt(halfEdge) == vertex ? Bit::WithOrigin : 0; };
    mark(lowest, bitOf(lowest.before), bitOf(lowest.after));
  }

private:
  struct Edge
  {
    double value;
    Id tip;
    /// Its half-edges in the triangles before and after it in the fan, or noId.
    Id before, after;
    std::uint8_t bits;
    bool isLow;
    /// The lowest edge of its arc, up to itself.
    Id seed = 0;
  };

  static Id firstHalfOf(const Edge& edge)
  {
    // Without a sign, noId is above all.
    return static_cast<Id>(std::min<std::uint32_t>(edge.before, edge.after));
  }

  /// As in gradientOf.
  bool winsTie(Id a, Id b) const
  {
    const Points& points = surface_.points;
    return points[a] != points[b] ? precedes(points[a], points[b]) : a < b;
  }

  /// The two sides of a slit have one tip.
  bool isBelow(const Edge& a, const Edge& b) const
  {
    if (DLF_RARELY(a.value == b.value))
    {
      return a.tip != b.tip ? winsTie(a.tip, b.tip) : firstHalfOf(a) < firstHalfOf(b);
    }
    return a.value < b.value;
  }

  bool gather(Id vertex)
  {
    const double own = values_[vertex];
    Id size = 0;
    Id lowCount = 0;
    Id notLow = 0;
    const auto add = [&](Id corner, Id before, Id after, int bits)
    {
      // With room to repeat the start of a closed fan after its end.
      if (DLF_RARELY(2 * size == count(edges_)))
      {
        edges_.resize(2 * edges_.size());
      }
      const Id tip = surface_.vertexAt(corner);
      const double value = values_[tip];
      const bool isLow = DLF_RARELY(value == own) ? winsTie(tip, vertex) : value < own;
      lowCount += isLow ? 1 : 0;
      notLow = isLow ? notLow : size;
      edges_[size++] = {value, tip, before, after, static_cast<std::uint8_t>(bits), isLow};
    };
    FanCorner last{noId, true};
    Id exit = noId;
    bool firstIsForward = true;
    const bool closed = surface_.forEachCorner(vertex,
      [&](FanCorner at)
      {
        firstIsForward = size == 0 ? at.forward : firstIsForward;
        add(at.entryTip(), exit, at.entry(), at.forward != last.forward ? Bit::Unlike : 0);
        last = at;
        exit = at.exit();
      });
    edges_[0].before = closed ? exit : noId;
    edges_[0].bits = !closed ? Bit::OnBoundary : last.forward != firstIsForward ? Bit::Unlike : 0;
    if (!closed)
    {
      add(last.exitTip(), exit, noId, Bit::OnBoundary);
    }
    size_ = size;
    lowCount_ = lowCount;
    notLow_ = notLow;
    return closed;
  }

  /// Returns the edge after the maximum.
  Id openAtMaximum() const
  {
    Id top = 0;
    for (Id i = 1; i < size_; ++i)
    {
      top = isBelow(edges_[top], edges_[i]) ? i : top;
    }
    const Id after = (top + 1) % size_;
    return isBelow(edges_[(top + size_ - 1) % size_], edges_[after]) ? after : top;
  }

  /// Returns the lowest edge. Noise would make each branch here a toss-up, so the edges
  /// that lead up take the same steps, and write elsewhere.
  const Edge& matchArcs(Edge* edges)
  {
    Id seed = 0;
    Id lowest = 0;
    for (Id i = 1; i < size_; ++i)
    {
      // An edge that leads up is above all others.
      const bool isLower = isBelow(edges[i], edges[seed]);
      seed = isLower || !edges[i - 1].isLow ? i : seed;
      lowest = isBelow(edges[i], edges[lowest]) ? i : lowest;
      edges[i].seed = seed;
    }
    edges[0].seed = 0;
    constexpr int own = Bit::WithTriangle | Bit::Own;
    // By the side of its seed that an edge lies on.
    constexpr std::array<int, 3> bitsBefore{Bit::WithTriangle, Bit::Saddle, own};
    bool arcGoesOn = false;
    for (Id i = size_ - 1; i >= 0; --i)
    {
      const Edge& edge = edges[i];
      seed = arcGoesOn ? seed : edge.seed;
      arcGoesOn = edge.isLow;
      const int side = 1 + (i > seed ? 1 : 0) - (i < seed ? 1 : 0);
      const int first = side == 1 ? Bit::FirstOfSaddle : 0;
      const int firstBefore = firstHalfOf(edge) == edge.before ? first : 0;
      mark(edge, bitsBefore[side] | firstBefore, bitsBefore[2 - side] | (first ^ firstBefore));
    }
    return edges[lowest];
  }

  void mark(const Edge& edge, int before, int after)
  {
    const auto byteOf = [&](Id halfEdge)
    {
      return (edge.isLow & (halfEdge != noId)) != 0 ? gradient_.edges.data() + halfEdge
                                                    : &spareByte_;
    };
    *byteOf(edge.before) = static_cast<std::uint8_t>(edge.bits | before);
    *byteOf(edge.after) = static_cast<std::uint8_t>(edge.bits | after);
  }

  const Surface& surface_;
  const double* values_;
  TriangleGradient& gradient_;
  std::vector<Edge> edges_ = std::vector<Edge>(32);
  Id size_ = 0, lowCount_ = 0;
  /// One of the edges that lead up, if there is any.
  Id notLow_ = 0;
  std::uint8_t spareByte_ = 0;
};

} // namespace

TriangleGradient triangleGradientOf(const ScalarSurface& scalar)
{
  const Surface& surface = scalar.surface;
  TriangleGradient gradient{Buffer<std::uint8_t>(surface.corners.size()), boundaryOf(surface)};
  forEachBlock(surface.vertexCount(),
    [&](Id /*block*/, Id begin, Id end)
    {
      LowerStar star(scalar, gradient);
      for (Id vertex = begin; vertex < end; ++vertex)
      {
        star.match(vertex);
      }
    });
  return gradient;
}

Buffer<Id> successorsOf(const Surface& surface, const TriangleGradient& gradient)
{
  const Id vertices = surface.vertexCount();
  Buffer<Id> successors =
    filled(vertices + surface.triangleCount() + count(gradient.boundary), noId);
  forEachBlock(surface.triangleCount(),
    [&](Id /*block*/, Id begin, Id end)
    {
      Id spare = 0;
      for (Id t = begin; t < end; ++t)
      {
        const Id* const v = &surface.corners[3 * t];
        const std::uint8_t* const bits = &gradient.edges[3 * t];
        for (int k = 0; k < 3; ++k)
        {
          const Id from = (bits[k] & Bit::WithOrigin) != 0 ? v[k] : v[(k + 1) % 3];
          atomic::store(gradient.isWithVertex(3 * t + k) ? successors[from] : spare,
            v[k] + v[(k + 1) % 3] - from);
        }
        if (((bits[0] | bits[1] | bits[2]) & Bit::Own) != 0)
        {
          successors[vertices + t] = gradient.nodeAcross(surface, gradient.ownEdgeOf(t));
        }
      }
    });
  return successors;
}

} // namespace dlf
