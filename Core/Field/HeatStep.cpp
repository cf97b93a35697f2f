#include "Core/Field/HeatStep.h"

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Spokes.h"

namespace dlf
{
namespace
{

constexpr double tolerance = 1e-6;
/// A sliver's cotangent would otherwise set the number of iterations.
constexpr double largestCotangent = 1e3;

double cotangentOpposite(const Surface& surface, Id halfEdge)
{
  if (halfEdge == noId)
  {
    return 0;
  }
  const Vec3 a = surface.vectorBetween(previous(halfEdge), halfEdge);
  const Vec3 b = surface.vectorBetween(previous(halfEdge), next(halfEdge));
  const double sine = std::max(a.cross(b).norm(), std::abs(a.dot(b)) / largestCotangent);
  return sine > 0 ? a.dot(b) / sine : 0;
}

HeatStep::Neighbour neighbourAlong(const Surface& surface, const Frames& frames, const Spoke& spoke)
{
  const int out = spoke.halfEdge == spoke.near ? 0 : 1;
  const Complex here = frames.edgesAt(surface, spoke.near)[out];
  const Complex there = frames.edgesAt(surface, spoke.far)[1 - out];
  const int sense = senseOf(frames, spoke);
  const Complex turn =
    times(here / magnitude(here), (sense > 0 ? std::conj(there) : there) / magnitude(there));
  // Negative weights would let smoothing overshoot.
  const double weight = std::max(0.0,
    cotangentOpposite(surface, spoke.halfEdge) +
      cotangentOpposite(surface, surface.twin(spoke.halfEdge)));
  return {surface.vertexAt(spoke.far), sense * weight / 2, times(turn, turn)};
}

} // namespace

HeatStep::HeatStep(const Surface& surface, const Frames& frames, double time)
  : masses(surface.vertexCount())
  , diagonal(surface.vertexCount())
  , offsets(surface.vertexCount())
{
  forEach(surface.vertexCount(),
    [&](Id v)
    {
      offsets[v] = 0;
      forEachSpoke(surface, v, [&](const Spoke& /*spoke*/) { ++offsets[v]; });
    });
  countsToOffsets(offsets);
  neighbours.resize(offsets.back());
  forEach(surface.vertexCount(),
    [&](Id v)
    {
      double area = 0;
      surface.forEachCorner(v, [&](FanCorner at) { area += surface.area(triangleOf(at.corner)); });
      diagonal[v] = masses[v] = std::max(area / 3 / time, 1e-12);
      Id k = offsets[v];
      forEachSpoke(surface, v,
        [&](const Spoke& spoke)
        {
          neighbours[k] = neighbourAlong(surface, frames, spoke);
          diagonal[v] += std::abs(neighbours[k++].weight);
        });
    });
}

bool HeatStep::advance(Buffer<Vec3>& forms, int mostIterations, const Progress& progress) const
{
  const Id size = count(forms);
  Buffer<Vec3> residual(size);
  Buffer<Vec3> direction(size);
  Buffer<Vec3> image(size);
  const double goal = tolerance * tolerance *
    reduce(size, 0.0, [&](Id v) { return std::pow(masses[v] * forms[v].norm(), 2) / diagonal[v]; });
  double energy = reduce(size, 0.0,
    [&](Id v)
    {
      residual[v] = masses[v] * forms[v] - row(v, forms);
      direction[v] = residual[v] / diagonal[v];
      return residual[v].dot(direction[v]);
    });
  const double first = energy;
  for (int iteration = 0; iteration < mostIterations && energy > goal; ++iteration)
  {
    progress.report(std::clamp(std::log(first / energy) / std::log(first / goal), 0.0, 1.0));
    const double step = energy /
      reduce(size, 0.0, [&](Id v) { return direction[v].dot(image[v] = row(v, direction)); });
    const double before = energy;
    energy = reduce(size, 0.0,
      [&](Id v)
      {
        forms[v] += step * direction[v];
        residual[v] -= step * image[v];
        return residual[v].squaredNorm() / diagonal[v];
      });
    forEach(size,
      [&](Id v) { direction[v] = residual[v] / diagonal[v] + energy / before * direction[v]; });
  }
  return energy <= goal;
}

} // namespace dlf
