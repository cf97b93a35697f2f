#include "Core/Field/HeatStep.h"

namespace dlf
{
namespace
{

/// A number for each component of a form.
using Parts = Eigen::Array3d;

/// A sliver's cotangent would otherwise set the number of iterations.
constexpr double largestCotangent = 1e3;
/// Two right angles leave the edge between them this much by rounding.
constexpr double leastWeight = 1e-9;
/// On long, thin cells, aggregates must lie across them.
constexpr MultigridOptions multigridOptions{0.1F, 1.9F};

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

Buffer<double> cotangentWeights(const Surface& surface)
{
  Buffer<double> weights(surface.corners.size());
  forEach(surface.triangleCount(),
    [&](Id t)
    {
      const std::array<Vec3, 3> sides{surface.vectorBetween(3 * t, 3 * t + 1),
        surface.vectorBetween(3 * t + 1, 3 * t + 2), surface.vectorBetween(3 * t + 2, 3 * t)};
      const double twiceArea = sides[0].cross(sides[2]).norm();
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
  return weights;
}

FormLink linkAlong(
  const Surface& surface, const Frames& frames, const Spoke& spoke, double weight, HeatOf kind)
{
  const int out = spoke.halfEdge == spoke.near ? 0 : 1;
  const Complex here = frames.edgeAt(surface, spoke.near, out);
  const Complex there = frames.edgeAt(surface, spoke.far, 1 - out);
  const bool mirrors = senseOf(frames, spoke) < 0;
  const Complex turn = times(here, mirrors ? there : std::conj(there));
  weight *= mirrors && kind == HeatOf::Forms ? -1 : 1;
  const std::complex<float> forQ(times(turn, turn) * (weight / dot(turn, turn)));
  return {
    surface.vertexAt(spoke.far), mirrors, static_cast<float>(weight), forQ.real(), forQ.imag()};
}

HeatMatrix::HeatMatrix(
  const Surface& surface, const Frames& frames, const Buffer<Id>& rows, double time, HeatOf kind)
  : rounded{{}, Buffer<Id>(surface.vertexCount()), {}, Buffer<float>(surface.vertexCount())}
{
  Buffer<Id>& offsets = rounded.offsets;
  const Buffer<double> weights = cotangentWeights(surface);
  Buffer<double> areas(surface.triangleCount());
  forEach(count(areas), [&](Id t) { areas[t] = surface.area(t); });
  // Negative weights would let smoothing overshoot.
  const auto counts = [&](const Spoke& spoke) { return weights[spoke.halfEdge] > leastWeight; };
  forEach(surface.vertexCount(),
    [&](Id v)
    {
      double area = 0;
      Id size = 0;
      Id last = noId;
      forEachSpoke(surface, v,
        [&](const Spoke& spoke)
        {
          // The last triangle of an open fan has two spokes.
          area += std::exchange(last, spoke.near) != spoke.near ? areas[triangleOf(last)] : 0;
          size += counts(spoke) ? 1 : 0;
        });
      offsets[rows[v]] = size;
      rounded.masses[rows[v]] = static_cast<float>(std::max(area / 3 / time, 1e-12));
    });
  countsToOffsets(offsets);
  rounded.links.resize(offsets.back());
  forEach(surface.vertexCount(),
    [&](Id v)
    {
      fetchSoon(&offsets[rows[std::min(v + 8, surface.vertexCount() - 1)]]);
      FormLink* link = rounded.links.data() + offsets[rows[v]];
      forEachSpoke(surface, v,
        [&](const Spoke& spoke)
        {
          if (counts(spoke))
          {
            *link = linkAlong(surface, frames, spoke, weights[spoke.halfEdge], kind);
            link->node = rows[link->node];
            ++link;
          }
        });
    });
  sumDiagonal();
}

HeatMatrix::HeatMatrix(LinkedMatrix<FormLink> matrix)
  : rounded(std::move(matrix))
{
  sumDiagonal();
}

void HeatMatrix::sumDiagonal()
{
  const Buffer<Id>& offsets = rounded.offsets;
  diagonal.resize(rounded.masses.size());
  rounded.diagonal.resize(diagonal.size());
  forEach(count(diagonal),
    [&](Id row)
    {
      FormLink* const first = rounded.links.data() + offsets[row];
      FormLink* const end = rounded.links.data() + offsets[row + 1];
      std::sort(first, end, [](const FormLink& a, const FormLink& b) { return a.node < b.node; });
      std::array<double, 2> sums{rounded.masses[row], rounded.masses[row]};
      for (const FormLink* link = first; link != end; ++link)
      {
        sums[0] += link->strength();
        sums[1] += magnitude({link->real, link->imag});
      }
      diagonal[row] = sums;
      // Rounding must not make a nearly singular matrix indefinite.
      rounded.diagonal[row].setConstant(static_cast<float>((1 + 1e-6) * sums[0]));
    });
}

HeatStep::HeatStep(HeatMatrix matrix)
  : diagonal_(std::move(matrix.diagonal))
  , multigrid_(std::move(matrix.rounded), multigridOptions)
  , direction_(diagonal_.size())
{
}

template <class Form>
Parts HeatStep::row(Id vertex, const Buffer<Form>& forms) const
{
  const auto at = [&](Id v) { return Parts(forms[v][0], forms[v][1], forms[v][2]); };
  const auto [forMean, forQ] = diagonal_[vertex];
  Parts sum = Parts(forMean, forQ, forQ) * at(vertex);
  const LinkedMatrix<FormLink>& matrix = multigrid_.matrix();
  for (Id k = matrix.offsets[vertex]; k < matrix.offsets[vertex + 1]; ++k)
  {
    sum -= matrix.links[k].pull(at(matrix.links[k].node));
  }
  return sum;
}

// Only the change of the forms is solved for in floats, so their rounding is relative to that.
bool HeatStep::advance(
  Buffer<Vec3>& forms, int mostIterations, const Progress& progress, double tolerance)
{
  const Id size = count(forms);
  const auto heatAt = [&](Id v) -> Parts
  { return double{multigrid_.matrix().masses[v]} * forms[v].array(); };
  const Parts unit =
    sumOf(size, [&](Id v) -> Parts { return heatAt(v) * forms[v].array(); }).sqrt();
  const Parts scale = quotient(Parts::Ones(), unit);
  Buffer<FormLink::Value>& residual = multigrid_.right();
  forEach(size,
    [&](Id v)
    {
      residual[v] = (scale * (heatAt(v) - row(v, forms))).cast<float>();
      direction_[v].setZero();
    });
  const double goal = tolerance * tolerance;
  Parts before = Parts::Zero();
  for (int iteration = 0; iteration < mostIterations; ++iteration)
  {
    Buffer<FormLink::Value>& guess = multigrid_.cycle();
    // About the energy of the error, which bounds its mean square.
    const Parts energy = sumOf(
      size, [&](Id v) -> Parts { return guess[v].cast<double>() * residual[v].cast<double>(); });
    progress.report(std::clamp(std::log(energy.maxCoeff() + goal) / std::log(goal), 0.0, 1.0));
    const Parts rate = quotient(energy, std::exchange(before, energy));
    const FormLink::Value keep = rate.cast<float>();
    forEach(size, [&](Id v) { direction_[v] = guess[v] + keep * direction_[v]; });
    Buffer<FormLink::Value>& image = guess;
    const Parts step = quotient(energy,
      sumOf(size,
        [&](Id v) -> Parts
        {
          const Parts product = row(v, direction_);
          image[v] = product.cast<float>();
          return direction_[v].cast<double>() * product;
        }));
    forEach(size,
      [&, stride = Parts(step * unit), rounded = FormLink::Value(step.cast<float>())](Id v)
      {
        forms[v].array() += stride * direction_[v].cast<double>();
        residual[v] -= rounded * image[v];
      });
    // This step is taken to have gained as much as the one before.
    if ((energy * (iteration > 0 ? Parts(rate.min(1)) : Parts::Ones()) <= goal).all())
    {
      return true;
    }
  }
  return false;
}

} // namespace dlf
