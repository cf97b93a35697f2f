#include "Core/Field/Diffusion.h"

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Mesh/Spokes.h"

namespace dlf
{
namespace
{

/// The kernel of one implicit step has a spike that lets noise through; that of three has none.
constexpr int steps = 3;
constexpr double tolerance = 1e-6;
constexpr int mostIterations = 5000;
/// A sliver's cotangent would otherwise set the number of iterations.
constexpr double largestCotangent = 1e3;

double cotangentOpposite(const Surface& surface, Id halfEdge)
{
  if (halfEdge == noId)
  {
    return 0;
  }
  const Vec3 apex = surface.positionAt(previous(halfEdge));
  const Vec3 a = surface.positionAt(halfEdge) - apex;
  const Vec3 b = surface.positionAt(next(halfEdge)) - apex;
  const double sine = std::max(a.cross(b).norm(), std::abs(a.dot(b)) / largestCotangent);
  return sine > 0 ? a.dot(b) / sine : 0;
}

/// Mass plus time times the cotangent Laplacian, with forms carried from frame to frame.
class HeatStep
{
public:
  HeatStep(const Surface& surface, const Frames& frames, double time)
    : masses_(surface.vertexCount())
    , diagonal_(surface.vertexCount())
    , offsets_(surface.vertexCount())
  {
    forEach(surface.vertexCount(),
      [&](Id v)
      {
        offsets_[v] = 0;
        forEachSpoke(surface, v, [&](const Spoke& /*spoke*/) { ++offsets_[v]; });
      });
    countsToOffsets(offsets_);
    neighbours_.resize(offsets_.back());
    forEach(surface.vertexCount(),
      [&](Id v)
      {
        double area = 0;
        surface.forEachCorner(
          v, [&](FanCorner at) { area += surface.area(triangleOf(at.corner)); });
        diagonal_[v] = masses_[v] = std::max(area / 3 / time, 1e-12);
        Id k = offsets_[v];
        forEachSpoke(surface, v,
          [&](const Spoke& spoke)
          {
            neighbours_[k] = neighbourAlong(surface, frames, spoke);
            diagonal_[v] += std::abs(neighbours_[k++].weight);
          });
      });
  }

  /// Conjugate gradients, scaled by the diagonal.
  void advance(Buffer<Vec3>& forms, const Progress& progress) const
  {
    const Id size = count(forms);
    Buffer<Vec3> residual(size);
    Buffer<Vec3> direction(size);
    Buffer<Vec3> image(size);
    const double goal = tolerance * tolerance *
      reduce(
        size, 0.0, [&](Id v) { return std::pow(masses_[v] * forms[v].norm(), 2) / diagonal_[v]; });
    double energy = reduce(size, 0.0,
      [&](Id v)
      {
        residual[v] = masses_[v] * forms[v] - row(v, forms);
        direction[v] = residual[v] / diagonal_[v];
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
          return residual[v].squaredNorm() / diagonal_[v];
        });
      forEach(size,
        [&](Id v) { direction[v] = residual[v] / diagonal_[v] + energy / before * direction[v]; });
    }
  }

private:
  struct Neighbour
  {
    Id vertex;
    /// Negative if its normal is on the other side, which mirrors its frame and negates its form.
    double weight;
    Complex rotation;
  };

  static Neighbour neighbourAlong(const Surface& surface, const Frames& frames, const Spoke& spoke)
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

  Vec3 row(Id vertex, const Buffer<Vec3>& forms) const
  {
    Vec3 sum = diagonal_[vertex] * forms[vertex];
    for (Id k = offsets_[vertex]; k < offsets_[vertex + 1]; ++k)
    {
      const Neighbour& other = neighbours_[k];
      const Vec3& form = forms[other.vertex];
      const Complex q = times(other.rotation, {form[1], other.weight < 0 ? -form[2] : form[2]});
      sum -= other.weight * Vec3(form[0], q.real(), q.imag());
    }
    return sum;
  }

  Buffer<double> masses_, diagonal_;
  Buffer<Id> offsets_;
  Buffer<Neighbour> neighbours_;
};

} // namespace

void diffuseForms(const Surface& surface, const Frames& frames, double radius, Buffer<Vec3>& forms,
  const Progress& progress)
{
  // Beyond these bounds nothing changes any more, but the numbers would leave their range.
  const double extent = boundsOf(surface.points).diagonal().norm();
  radius = std::clamp(radius, 1e-12 * extent, 10 * extent);
  const HeatStep heat(surface, frames, radius * radius / (4 * steps));
  for (int step = 0; step < steps; ++step)
  {
    heat.advance(forms, progress.part(1.0 * step / steps, (step + 1.0) / steps));
  }
}

} // namespace dlf
