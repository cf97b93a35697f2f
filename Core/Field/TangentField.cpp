#include "Core/Field/TangentField.h"

#include "Core/Base/Atomic.h"
#include "Core/Base/Parallel.h"
#include "Core/Field/CenterValues.h"
#include "Core/Field/Projection.h"
#include "Core/Field/Winding.h"

#include <cstring>
#include <limits>
#include <numeric>
#include <string>

namespace dlf
{
namespace
{

void checkSamples(const Surface& surface, const Samples& samples)
{
  const auto larger = [](Id a, Id b) { return std::max(a, b); };
  const Id last = isAveraged(surface, samples)
    ? reduce(
        count(surface.corners), noId, [&](Id c) { return sampleAt(surface, samples, c); }, larger)
    : reduce(
        surface.vertexCount(), noId, [&](Id v) { return surface.pointOf(v); }, larger);
  if (last >= samples.size)
  {
    throw InputError("The field has " + std::to_string(samples.size) +
      " values, but the mesh needs " + std::to_string(last + 1) +
      ". Choose another array, or repair the file.");
  }
}

/// The largest magnitude in a range; NaN if there is one.
double largestOf(const Column& column, Id begin, Id end)
{
  // As integers, magnitudes are in the same order, and NaN is above them all.
  const auto scan = [&](const auto* values, auto bits)
  {
    auto most = bits;
    for (Id i = begin; i < end; ++i)
    {
      std::memcpy(&bits, values + column.stride * i, sizeof bits);
      most = std::max<decltype(bits)>(most, bits << 1U);
    }
    most >>= 1U;
    auto value = *values;
    std::memcpy(&value, &most, sizeof value);
    return std::abs(column.factor * value);
  };
  return column.doubles != nullptr ? scan(column.doubles, std::uint64_t{0})
    : column.floats != nullptr     ? scan(column.floats, std::uint32_t{0})
                                   : 0;
}

/// The largest component that the surface uses; NaN if one is not finite.
double largestComponent(const Surface& surface, const Samples& samples)
{
  // Marking the samples first reads each once, and in their own order.
  const bool averaged = isAveraged(surface, samples);
  const bool direct = !averaged && surface.vertexPoints.empty();
  Buffer<std::uint8_t> used = filled<std::uint8_t>(direct ? 0 : samples.size, 0);
  forEach(averaged ? count(surface.corners) : count(surface.vertexPoints),
    [&](Id i)
    { atomic::store(used[averaged ? sampleAt(surface, samples, i) : surface.pointOf(i)], 1); });
  const auto larger = [](double a, double b) { return std::isnan(b) ? b : std::max(a, b); };
  if (!direct)
  {
    return reduce(
      samples.size, 0.0, [&](Id i) { return used[i] != 0 ? sizeOf(samples[i]) : 0; }, larger);
  }
  std::vector<double> parts(blockCount(surface.vertexCount()), 0.0);
  forEachBlock(surface.vertexCount(),
    [&](Id block, Id begin, Id end)
    {
      Tensor largest{};
      // Short stretches stay in the cache while each of their columns is read.
      constexpr Id stretch = 256;
      for (Id first = begin; first < end; first += stretch)
      {
        for (std::size_t k = 0; k < largest.size(); ++k)
        {
          largest[k] = larger(
            largest[k], largestOf(samples.columns[k], first, std::min(end, first + stretch)));
        }
      }
      parts[block] = sizeOf(largest);
    });
  return std::accumulate(parts.begin(), parts.end(), 0.0, larger);
}

/// Drops the triangles with a corner for which `bad` holds, and counts them.
template <class Test>
Id mask(TangentField& field, const FieldScope& scope, const Test& bad)
{
  Surface& surface = field.surface;
  field.frames = {};
  Buffer<std::uint8_t> drop(surface.triangleCount());
  forEach(count(drop), [&](Id t) { drop[t] = bad(3 * t) || bad(3 * t + 1) || bad(3 * t + 2); });
  const Id dropped = reduce(
    count(drop), 0, [&](Id t) { return drop[t] != 0 && scope.owns(surface.cellOf(t)) ? 1 : 0; });
  surface = withoutTriangles(surface, drop);
  return dropped;
}

/// Marks the vertices of the triangles that are isotropic at all three. Empty if there are none.
Buffer<std::uint8_t> isotropicAreas(const Surface& surface, const std::vector<Id>& isotropic)
{
  Buffer<std::uint8_t> inArea;
  if (isotropic.size() < 3)
  {
    return inArea;
  }
  Buffer<std::uint8_t> listed = filled<std::uint8_t>(surface.vertexCount(), 0);
  for (const Id v : isotropic)
  {
    listed[v] = 1;
  }
  for (const Id v : isotropic)
  {
    surface.forEachCorner(v,
      [&](FanCorner at)
      {
        if (listed[surface.vertexAt(at.entryTip())] != 0 &&
          listed[surface.vertexAt(at.exitTip())] != 0)
        {
          inArea.resize(listed.size(), 0);
          inArea[v] = 1;
        }
      });
  }
  return inArea;
}

/// A lone vertex where q vanishes has no line of its own. Give it the one that leaves the fewest
/// degenerate points round it, so that no pair is invented there.
void directLoneZeros(TangentField& field, const std::vector<Id>& isotropic, double largest)
{
  const double zero = 2 * nudgeOfLargest * largest / field.unit;
  const Surface& surface = field.surface;
  std::vector<Id> lone;
  for (const Id v : isotropic)
  {
    const auto vanishes = [&](Id corner)
    { return magnitude(field.q[surface.vertexAt(corner)]) <= zero; };
    bool alone = vanishes(surface.firstCorners[v]);
    surface.forEachCorner(
      v, [&](FanCorner at) { alone &= !vanishes(at.entryTip()) && !vanishes(at.exitTip()); });
    if (alone)
    {
      lone.push_back(v);
    }
  }
  field.plain.forget(surface, lone);
  forEach(count(lone),
    [&](Id i)
    {
      constexpr int choices = 32;
      Complex& q = field.q[lone[i]];
      Complex best;
      int fewest = std::numeric_limits<int>::max();
      for (int k = 0; k < choices && fewest > 1; ++k)
      {
        q = nudge * std::polar(zero / 2, 2 * pi * k / choices);
        int points = 0;
        const bool inner = surface.forEachCorner(lone[i],
          [&](FanCorner at)
          { points += std::abs(twiceIndex(view(field), triangleOf(at.corner))); });
        // On the boundary, one point may still give way to none.
        points *= inner ? 1 : 2;
        best = points < fewest ? q : best;
        fewest = std::min(fewest, points);
      }
      q = best;
    });
}

/// Completes a field that has a surface, and may have its frames. Returns the isotropic vertices
/// that are left.
std::vector<Id> projectAndMask(TangentField& field, const Samples& given, const FieldScope& scope,
  const Progress& progress, bool keepsGaps = false)
{
  const Samples samples = withCenters(field.surface.centers, given);
  checkSamples(field.surface, samples);
  double largest = largestComponent(field.surface, samples);
  if (std::isnan(largest))
  {
    field.nonFiniteTriangles = mask(field, scope,
      [&](Id c) { return std::isnan(sizeOf(samples[sampleAt(field.surface, samples, c)])); });
    largest = largestComponent(field.surface, samples);
  }
  largest = std::max(scope.largestOfAll(largest), 1e-290);
  field.unit = std::ldexp(1.0, std::ilogb(largest));
  progress.report(0.1);

  std::vector<Id> isotropic = project(field, samples, largest);
  progress.report(0.9);
  if (const auto inArea = isotropicAreas(field.surface, isotropic); !inArea.empty() && !keepsGaps)
  {
    // The triangles round an area go too: its noise would put points into them.
    field.isotropicTriangles =
      mask(field, scope, [&](Id c) { return inArea[field.surface.vertexAt(c)] != 0; });
    isotropic = project(field, samples, largest);
  }
  directLoneZeros(field, isotropic, largest);
  return isotropic;
}

/// Of those that the corners of a vertex read.
Tensor meanOfSamples(const Surface& surface, const Samples& samples, Id vertex)
{
  thread_local std::vector<Id> sources;
  thread_local std::vector<Tensor> tensors;
  sources.clear();
  tensors.clear();
  surface.forEachCorner(
    vertex, [&](FanCorner at) { sources.push_back(sampleAt(surface, samples, at.corner)); });
  std::sort(sources.begin(), sources.end());
  sources.erase(std::unique(sources.begin(), sources.end()), sources.end());
  for (const Id source : sources)
  {
    tensors.push_back(sampleOrCenter(surface.centers, samples, source));
    if (std::isnan(sizeOf(tensors.back())))
    {
      return tensors.back();
    }
  }
  // Sorted, the sum rounds alike in any numbering. Equal copies of a point count once, so it does
  // not matter how many blocks repeat it.
  std::sort(tensors.begin(), tensors.end());
  if (samples.location == Location::Points)
  {
    tensors.erase(std::unique(tensors.begin(), tensors.end()), tensors.end());
  }
  Tensor mean{};
  for (std::size_t k = 0; k < mean.size(); ++k)
  {
    for (const Tensor& tensor : tensors)
    {
      mean[k] += tensor[k];
    }
    mean[k] /= static_cast<double>(tensors.size());
  }
  return mean;
}

} // namespace

Tensor tensorAt(const Surface& surface, const Samples& samples, Id vertex)
{
  if (!isAveraged(surface, samples))
  {
    return sampleOrCenter(surface.centers, samples, surface.pointOf(vertex));
  }
  if (const auto quad = verticesRoundCenter(surface, samples.location, vertex))
  {
    using Components = Eigen::Matrix<double, 6, 1>;
    Tensor mean;
    Components::Map(mean.data()) = meanOfCorners(
      *quad, [&](Id corner) { return Components(meanOfSamples(surface, samples, corner).data()); });
    return mean;
  }
  return meanOfSamples(surface, samples, vertex);
}

TangentField projectPiece(
  Surface surface, const Samples& samples, const FieldScope& scope, const Progress& progress)
{
  TangentField field;
  field.surface = std::move(surface);
  projectAndMask(field, samples, scope, progress);
  return field;
}

std::vector<Id> projectKeepingGaps(
  TangentField& field, const Samples& samples, const Progress& progress)
{
  std::vector<Id> isotropic = projectAndMask(field, samples, {}, progress, true);
  if (field.surface.triangleCount() == 0)
  {
    throw noEigenlines(field.nonFiniteTriangles, 0);
  }
  return isotropic;
}

InputError noEigenlines(std::int64_t nonFiniteTriangles, std::int64_t isotropicTriangles)
{
  return InputError("The field has no eigenlines anywhere: it is NaN or infinite on " +
    std::to_string(nonFiniteTriangles) + " triangles, and zero or isotropic on " +
    std::to_string(isotropicTriangles) + ". Choose another Field or time step.");
}

TangentField projectField(
  Soup soup, const Samples& samples, const SurfaceOptions& options, const Progress& progress)
{
  Repairs repairs;
  Surface surface = buildSurface(std::move(soup), options, &repairs);
  progress.report(0.5);
  TangentField field = projectOnto(std::move(surface), {}, samples, progress.part(0.5, 1));
  field.repairs = repairs;
  return field;
}

TangentField projectOnto(
  Surface surface, Frames frames, const Samples& samples, const Progress& progress)
{
  TangentField field;
  field.surface = std::move(surface);
  field.frames = std::move(frames);
  projectAndMask(field, samples, {}, progress);
  // A field that is zero is no fault: the first time step of a result often has one.
  if (field.surface.triangleCount() == 0 && field.isotropicTriangles == 0)
  {
    throw noEigenlines(field.nonFiniteTriangles, field.isotropicTriangles);
  }
  return field;
}

} // namespace dlf
