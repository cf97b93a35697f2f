#include "Core/Robustness/AngleSmoothing.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/RankedSet.h"
#include "Core/Frames/Spokes.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Robustness/MergeTree.h"
#include "Core/Robustness/NearestPairs.h"
#include "Core/Robustness/SignedLink.h"

#include <algorithm>
#include <numeric>

namespace dlf
{
namespace
{

/// Lower, the repair would crawl wherever a stiff vertex has to move.
constexpr double leastMobility = 0.125;

/// Vertices that pass their limits are put back. From this angle on that would leave a kink, so the
/// others are then smoothed again.
constexpr double slightOvershoot = 0.1;

/// std::arg to 1e-15, but several times as fast for the small angles that most twists are.
double angleOf(Complex z)
{
  if (!(std::abs(z.imag()) < 0.25 * z.real()))
  {
    return std::arg(z);
  }
  // The arctangent's series, for half of the angle.
  const double t = z.imag() / (z.real() + magnitude(z));
  // In pairs, so that the terms need not wait for one another.
  const double s = t * t;
  const double square = s * s;
  const auto pair = [&](int power) { return 1.0 / power - s * (1.0 / (power + 2)); };
  return 2 * t * ((pair(1) + square * pair(5)) + square * square * (pair(9) + square * pair(13)));
}

} // namespace

TurningPatch::TurningPatch(const FieldView& field, std::vector<Id> vertices,
  const Buffer<Freedom>& freedom, double threshold, PatchNumbers& numbers)
  : vertices_(std::move(vertices))
  , smoothed_(vertices_.size() + 1)
  , mobility_(vertices_.size() + 1)
  , turns_(filled(count(vertices_) + 1, 0.0))
{
  sortByPosition(field.surface.points, vertices_);
  forEach(count(vertices_),
    [&](Id i)
    {
      const Id v = vertices_[i];
      numbers.vertices[v] = i;
      smoothed_[i] = freedom[v] != Freedom::Held ? 1 : 0;
      mobility_[i] =
        static_cast<float>(std::clamp(threshold / magnitude(field.q[v]), leastMobility, 1.0));
    });
  smoothed_.back() = 0;
  mobility_.back() = 0;
  listEdges(field, freedom, threshold, numbers.vertices);
  numberTriangles(numbers.triangles);
  listEdgesOfVertices();
}

/// Their `left` and `right` are still triangles of the surface, or noId.
void TurningPatch::listEdges(const FieldView& field, const Buffer<Freedom>& freedom,
  double threshold, const Buffer<Id>& numbers)
{
  const Surface& surface = field.surface;
  const Id fixed = count(vertices_);
  // The mesh's own order is that of its memory.
  const Buffer<Id> inMeshOrder = fixed < blockSize
    ? Buffer<Id>(vertices_.begin(), vertices_.end())
    : RankedSet::of(surface.vertexCount(), vertices_).members();
  struct Way
  {
    Spoke spoke;
    Id end;
  };
  const auto forEachWayUp = [&](Id v, const auto& visit)
  {
    forEachSpoke(surface, v,
      [&, own = numbers[v]](const Spoke& spoke)
      {
        const Id other = surface.vertexAt(spoke.far);
        if (const Id end = freedom[other] != Freedom::Fixed ? numbers[other] : fixed; end > own)
        {
          visit(Way{spoke, end});
        }
      });
  };
  const auto edgeAlong = [&](Id from, const Way& way) -> Edge
  {
    const Spoke& spoke = way.spoke;
    const bool onLeft = (spoke.halfEdge == spoke.near) != field.frames.mirrored(spoke.near);
    const auto [a, b] = valuesAlong(field, spoke.halfEdge);
    const Id twin = surface.twin(spoke.halfEdge);
    const Id own = triangleOf(spoke.halfEdge);
    const Id other = twin == noId ? noId : triangleOf(twin);
    const bool isOpen = freedom[surface.vertexAt(spoke.near)] > Freedom::Held ||
      freedom[surface.vertexAt(spoke.far)] > Freedom::Held ||
      anisotropyOf(levelAlong(field, spoke.halfEdge)) < threshold * (1 + tieTolerance);
    return {from, way.end, onLeft ? own : other, senseOf(field.frames, spoke), onLeft ? other : own,
      false, isOpen, angleOf({dot(a, b), onLeft ? cross(a, b) : -cross(a, b)})};
  };
  const auto isBefore = [&](const Way& a, const Way& b)
  {
    return a.end != fixed && b.end != fixed
      ? a.end < b.end
      : precedes(surface.positionAt(a.spoke.far), surface.positionAt(b.spoke.far));
  };

  Buffer<Id> firsts(fixed);
  forEach(fixed,
    [&](Id n)
    {
      Id size = 0;
      forEachWayUp(inMeshOrder[n], [&](const Way& /*way*/) { ++size; });
      firsts[numbers[inMeshOrder[n]]] = size;
    });
  countsToOffsets(firsts);
  edges_.resize(firsts.back());
  forEachBlock(fixed,
    [&](Id /*block*/, Id begin, Id end)
    {
      std::vector<Way> ways;
      for (Id n = begin; n < end; ++n)
      {
        fetchSoon(&firsts[numbers[inMeshOrder[std::min(n + 8, end - 1)]]]);
        ways.clear();
        forEachWayUp(inMeshOrder[n], [&](const Way& way) { ways.push_back(way); });
        std::sort(ways.begin(), ways.end(), isBefore);
        const Id i = numbers[inMeshOrder[n]];
        std::transform(ways.begin(), ways.end(), edges_.begin() + firsts[i],
          [&](const Way& way) { return edgeAlong(i, way); });
      }
    });
}

void TurningPatch::numberTriangles(Buffer<Id>& numbers)
{
  triangles_.reserve(edges_.size() * 3 / 4);
  preferHugePages(triangles_.data(), triangles_.capacity() * sizeof(Id));
  const auto numberOf = [&](Id triangle)
  {
    if (triangle == noId)
    {
      return noId;
    }
    // An entry left over from another patch does not point back at its triangle.
    Id& number = numbers[triangle];
    if (number >= count(triangles_) || triangles_[number] != triangle)
    {
      number = count(triangles_);
      triangles_.push_back(triangle);
    }
    return number;
  };
  for (Id e = 0; e < count(edges_); ++e)
  {
    fetchSoon(&numbers[std::max<Id>(edges_[std::min(e + 24, count(edges_) - 1)].left, 0)]);
    edges_[e].left = numberOf(edges_[e].left);
    edges_[e].right = numberOf(edges_[e].right);
  }
  forEach(count(edges_),
    [&](Id e)
    {
      Edge& edge = edges_[e];
      edge.left = edge.left == noId ? count(triangles_) : edge.left;
      edge.right = edge.right == noId ? count(triangles_) : edge.right;
    });
}

void TurningPatch::listEdgesOfVertices()
{
  offsets_.assign(turns_.size() + 1, 0);
  for (const Edge& edge : edges_)
  {
    ++offsets_[edge.from];
    ++offsets_[edge.to];
  }
  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
  incident_.resize(offsets_.back());
  for (Id e = count(edges_) - 1; e >= 0; --e)
  {
    incident_[--offsets_[edges_[e].from]] = e;
    incident_[--offsets_[edges_[e].to]] = e;
  }
}

std::vector<double> TurningPatch::solveAndNote(
  LinkedMatrix<SignedLink> matrix, Buffer<double> right, double error)
{
  LaplaceSolution solution = trySolveLinked(std::move(matrix), std::move(right), error);
  converged_ = converged_ && solution.converged;
  return std::move(solution.values);
}

void TurningPatch::smoothOnly(const Buffer<std::uint8_t>& moves)
{
  const Id fixed = count(vertices_);
  LinkedMatrix<SignedLink> matrix{Buffer<double>(fixed), Buffer<Id>(fixed), {}};
  Buffer<double> right(fixed);
  forEach(fixed,
    [&](Id i)
    {
      double strain = 0;
      Id links = 0;
      forEachEdgeOf(i,
        [&](const Edge& edge, Id other)
        {
          strain += strainOf(edge, i);
          links += moves[other];
        });
      right[i] = moves[i] * strain;
      matrix.offsets[i] = moves[i] * links;
      matrix.diagonal[i] = offsets_[i + 1] - offsets_[i];
    });
  countsToOffsets(matrix.offsets);
  matrix.links.resize(matrix.offsets.back());
  forEach(fixed,
    [&](Id i)
    {
      Id k = matrix.offsets[i];
      forEachEdgeOf(i,
        [&](const Edge& edge, Id other)
        {
          if ((moves[i] & moves[other]) != 0)
          {
            matrix.links[k++] = {other, static_cast<float>(edge.sense)};
          }
        });
    });
  const std::vector<double> steps = solveAndNote(std::move(matrix), std::move(right), tieTolerance);
  forEach(fixed, [&](Id i) { turns_[i] += steps[i]; });
}

void TurningPatch::alignWithField()
{
  const Id fixed = count(vertices_);
  // The sense of each vertex's frame, against that of the first.
  std::vector<std::int8_t> senses(fixed, 0);
  std::vector<Id> queue{0};
  senses[0] = 1;
  bool isTwoSided = true;
  for (std::size_t head = 0; head < queue.size(); ++head)
  {
    Heartbeat::check(head);
    forEachEdgeOf(queue[head],
      [&, own = senses[queue[head]]](const Edge& edge, Id other)
      {
        if (senses[other] == 0)
        {
          senses[other] = static_cast<std::int8_t>(own * edge.sense);
          queue.push_back(other);
        }
        isTwoSided = isTwoSided && senses[other] == own * edge.sense;
      });
  }
  if (!isTwoSided)
  {
    return;
  }
  // A whole turn means nothing to a Free vertex, but would take a Held one past its limit.
  const Id held = reduce(fixed, 0, [&](Id i) { return smoothed_[i] == 0 ? 1 : 0; });
  const double mean = held > 0
    ? reduce(fixed, 0.0, [&](Id i) { return smoothed_[i] == 0 ? senses[i] * turns_[i] : 0; }) / held
    : std::arg(
        reduce(fixed, Complex(), [&](Id i) { return std::polar(1.0, senses[i] * turns_[i]); }));
  forEach(fixed, [&](Id i) { turns_[i] -= senses[i] * mean; });
}

void TurningPatch::smooth()
{
  smoothOnly(smoothed_);
}

void TurningPatch::smoothWithin(const std::function<double(Id, double)>& nearest)
{
  const Id fixed = count(vertices_);
  auto moves = filled<std::uint8_t>(fixed + 1, 1);
  moves.back() = 0;
  smoothOnly(moves);
  if (offsets_[fixed] == offsets_[fixed + 1])
  {
    alignWithField();
  }
  const auto pin = [&](Id i)
  {
    const double before = turns_[i];
    turns_[i] = smoothed_[i] == 0 ? nearest(i, before) : before;
    moves[i] = turns_[i] == before ? moves[i] : 0;
    return std::abs(turns_[i] - before);
  };
  const auto larger = [](double a, double b) { return std::max(a, b); };
  if (reduce(fixed, 0.0, pin, larger) > slightOvershoot)
  {
    smoothOnly(moves);
    forEach(fixed, pin);
  }
}

} // namespace dlf
