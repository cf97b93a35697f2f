#include "Core/Field/HeatStep.h"

#include "Core/Mesh/Spokes.h"

namespace dlf
{
namespace
{

/// A number for each component of a form.
using Parts = Eigen::Array3d;

constexpr double tolerance = 1e-6;
/// A sliver's cotangent would otherwise set the number of iterations.
constexpr double largestCotangent = 1e3;
/// Two right angles leave the edge between them this much by rounding.
constexpr double leastWeight = 1e-9;
/// On long, thin cells, aggregates must lie across them.
constexpr float leastShare = 0.1F;

/// Per half-edge: the weight of its edge. Per triangle: its area.
void measureTriangles(const Surface& surface, Buffer<double>& weights, Buffer<double>& areas)
{
  forEach(surface.triangleCount(),
    [&](Id t)
    {
      const std::array<Vec3, 3> sides{surface.vectorBetween(3 * t, 3 * t + 1),
        surface.vectorBetween(3 * t + 1, 3 * t + 2), surface.vectorBetween(3 * t + 2, 3 * t)};
      const double twiceArea = sides[0].cross(sides[2]).norm();
      areas[t] = twiceArea / 2;
      for (int k = 0; k < 3; ++k)
      {
        const double cosine = -sides[(k + 1) % 3].dot(sides[(k + 2) % 3]);
        const double sine = std::max(twiceArea, std::abs(cosine) / largestCotangent);
        weights[3 * t + k] = sine > 0 ? cosine / sine / 2 : 0;
      }
    });
  forEach(count(weights),
    [&](Id h)
    {
      if (const Id twin = surface.twin(h); twin > h)
      {
        weights[h] = weights[twin] += weights[h];
      }
    });
}

HeatMatrix::Neighbour neighbourAlong(
  const Surface& surface, const Frames& frames, const Spoke& spoke, double weight, HeatOf kind)
{
  const int out = spoke.halfEdge == spoke.near ? 0 : 1;
  const Complex here = frames.edgeAt(surface, spoke.near, out);
  const Complex there = frames.edgeAt(surface, spoke.far, 1 - out);
  const bool isMirrored = senseOf(frames, spoke) < 0;
  const Complex turn = times(here, isMirrored ? there : std::conj(there));
  weight *= isMirrored && kind == HeatOf::Forms ? -1 : 1;
  return {surface.vertexAt(spoke.far), isMirrored, weight,
    times(turn, turn) * (weight / dot(turn, turn))};
}

LinkedMatrix<FormLink> inFloats(const HeatMatrix& matrix)
{
  const Id size = count(matrix.diagonal);
  LinkedMatrix<FormLink> result{Buffer<FormLink::Value>(size), matrix.offsets,
    Buffer<FormLink>(matrix.neighbours.size()), Buffer<float>(size)};
  forEach(size,
    [&](Id v)
    {
      // Rounding must not make a nearly singular matrix indefinite.
      result.diagonal[v].setConstant(static_cast<float>((1 + 1e-6) * matrix.diagonal[v]));
      result.masses[v] = static_cast<float>(matrix.masses[v]);
    });
  forEach(count(result.links),
    [&](Id k)
    {
      const HeatMatrix::Neighbour& other = matrix.neighbours[k];
      const std::complex<float> turn(other.turn);
      const float sense = other.isMirrored ? -1 : 1;
      result.links[k] = {other.vertex, static_cast<float>(other.weight), turn.real(),
        sense * turn.real(), -sense * turn.imag(), turn.imag()};
    });
  return result;
}

/// The sums of term(v), with one for both parts of q.
template <class Term>
Parts sumOf(Id size, const Term& term)
{
  const Parts sum = reduce<Parts>(size, Parts::Zero(), term);
  return {sum[0], sum[1] + sum[2], sum[1] + sum[2]};
}

/// A part that is zero all over stays so.
Parts quotient(const Parts& a, const Parts& b)
{
  return (b > 0).select(a / b, 0);
}

} // namespace

HeatMatrix::HeatMatrix(const Surface& surface, const Frames& frames, double time, HeatOf kind)
  : masses(surface.vertexCount())
  , diagonal(surface.vertexCount())
  , offsets(surface.vertexCount())
{
  Buffer<double> weights(surface.corners.size());
  Buffer<double> areas(surface.triangleCount());
  measureTriangles(surface, weights, areas);
  // Negative weights would let smoothing overshoot.
  const auto counts = [&](const Spoke& spoke) { return weights[spoke.halfEdge] > leastWeight; };
  forEach(surface.vertexCount(),
    [&](Id v)
    {
      double area = 0;
      offsets[v] = 0;
      Id last = noId;
      forEachSpoke(surface, v,
        [&](const Spoke& spoke)
        {
          // The last triangle of an open fan has two spokes.
          area += std::exchange(last, spoke.near) != spoke.near ? areas[triangleOf(last)] : 0;
          offsets[v] += counts(spoke) ? 1 : 0;
        });
      diagonal[v] = masses[v] = std::max(area / 3 / time, 1e-12);
    });
  countsToOffsets(offsets);
  neighbours.resize(offsets.back());
  forEach(surface.vertexCount(),
    [&](Id v)
    {
      Id k = offsets[v];
      forEachSpoke(surface, v,
        [&](const Spoke& spoke)
        {
          if (counts(spoke))
          {
            neighbours[k++] = neighbourAlong(surface, frames, spoke, weights[spoke.halfEdge], kind);
            diagonal[v] += weights[spoke.halfEdge];
          }
        });
    });
}

HeatStep::HeatStep(HeatMatrix matrix)
  : matrix_(std::move(matrix))
  , multigrid_(inFloats(matrix_), {leastShare, true})
  , residual_(matrix_.masses.size())
  , direction_(matrix_.masses.size())
  , image_(matrix_.masses.size())
{
}

bool HeatStep::advance(Buffer<Vec3>& forms, int mostIterations, const Progress& progress)
{
  const Id size = count(forms);
  const auto errorAt = [&](Id v) -> Parts
  { return residual_[v].array().square() * (1 / matrix_.diagonal[v]); };
  const Parts whole = sumOf(size,
    [&](Id v) -> Parts
    { return (matrix_.masses[v] * forms[v]).array().square() / matrix_.diagonal[v]; });
  const Parts goal = tolerance * tolerance * whole;
  // The multigrid's floats have a small range.
  const Parts scale = quotient(Parts::Ones(), whole.sqrt());
  Buffer<FormLink::Value>& right = multigrid_.right();
  const auto hand = [&](Id v)
  {
    const Eigen::Array3f scaled = (scale * residual_[v].array()).cast<float>();
    right[v] = {scaled[0], scaled[1], scaled[2], 0};
    return errorAt(v);
  };
  Parts error = sumOf(size,
    [&](Id v)
    {
      residual_[v] = matrix_.masses[v] * forms[v] - matrix_.row(v, forms);
      direction_[v].setZero();
      return hand(v);
    });
  const double first = quotient(error, goal).maxCoeff();
  Parts before = Parts::Zero();
  for (int iteration = 0; iteration < mostIterations && (error > goal).any(); ++iteration)
  {
    progress.report(
      std::clamp(1 - std::log(quotient(error, goal).maxCoeff()) / std::log(first), 0.0, 1.0));
    const Buffer<FormLink::Value>& guess = multigrid_.cycle();
    const auto guessAt = [&](Id v) -> Parts { return guess[v].head<3>().cast<double>(); };
    const Parts energy =
      sumOf(size, [&](Id v) -> Parts { return guessAt(v) * residual_[v].array(); });
    const Parts keep = quotient(energy, std::exchange(before, energy));
    forEach(size, [&](Id v) { direction_[v] = guessAt(v) + keep * direction_[v].array(); });
    const Parts step = quotient(energy,
      sumOf(size,
        [&](Id v) -> Parts
        { return direction_[v].array() * (image_[v] = matrix_.row(v, direction_)).array(); }));
    error = sumOf(size,
      [&](Id v)
      {
        forms[v].array() += step * direction_[v].array();
        residual_[v].array() -= step * image_[v].array();
        return hand(v);
      });
  }
  return (error <= goal).all();
}

} // namespace dlf
