#include "Core/Field/Smoothing.h"

#include "Core/Base/Parallel.h"
#include "Core/Field/Diffusion.h"
#include "Core/Field/Matrix.h"
#include "Core/Field/Principal.h"
#include "Core/Field/Projection.h"

namespace dlf
{

bool smoothField(TangentField& field, double radius, const Progress& progress)
{
  const Id size = field.surface.vertexCount();
  if (size == 0 || radius == 0)
  {
    return true;
  }
  const bool converged =
    tryDiffuseTensors(field.surface, field.frames, radius, field.mean, field.q, progress);
  // As after a projection, no value may be zero.
  forEach(size,
    [&](Id v) { field.q[v] += nudge * (nudgeOfValue * magnitude(field.q[v]) + nudgeOfLargest); });
  field.plain = RegularTriangles(field.surface, field.frames, field.q);
  return converged;
}

Samples samplesFollowing(const TangentField& field, const Samples& samples)
{
  const Surface& surface = field.surface;
  Buffer<Tensor> atVertices(surface.vertexCount());
  forEach(surface.vertexCount(),
    [&](Id v) { atVertices[v] = principalAt(field, v).within(tensorAt(surface, samples, v)); });

  Buffer<Tensor> tensors = filled(samples.size, Tensor{});
  Buffer<Id> terms = filled<Id>(samples.size, 0);
  for (Id corner = 0; corner < count(surface.corners); ++corner)
  {
    const Id i = sampleAt(surface, samples, corner);
    if (samples.location == Location::Points && surface.centers.has(i))
    {
      continue;
    }
    const Tensor& term = atVertices[surface.vertexAt(corner)];
    ++terms[i];
    // A running mean, which is exact where all terms are the same.
    for (std::size_t k = 0; k < term.size(); ++k)
    {
      tensors[i][k] += (term[k] - tensors[i][k]) / terms[i];
    }
  }
  forEach(samples.size, [&](Id i) { tensors[i] = terms[i] > 0 ? tensors[i] : samples[i]; });
  Samples result = makeSamples(std::move(tensors), samples.location);
  result.epsilon = samples.epsilon;
  return result;
}

double sizeOfChange(const Tensor& before, const Tensor& after)
{
  const Mat3 change = asMatrix(after) - asMatrix(before);
  return Eigen::Map<const Eigen::Matrix<double, 9, 1>>(change.data()).stableNorm() / std::sqrt(2.0);
}

} // namespace dlf
