#include "Core/Texture/Texture.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Field/CenterValues.h"
#include "Core/Field/Projection.h"
#include "Core/Frames/Spokes.h"
#include "Core/Texture/Gradients.h"

#include <limits>

namespace dlf
{
namespace
{

/// The square of a larger gradient could overflow.
constexpr double largestGrey = 1e100;
/// A step between neighbours of this many rounding errors is none.
constexpr double roundingsOfGrey = 4;
/// As a share of the range of the values. It allows for the ripples of a JPEG file.
constexpr double saturatedWithin = 0.02;
/// Of the values within twice that, clipping puts more than this share within it. The crest of a
/// wave puts 0.71 there.
constexpr double leastPile = 0.8;

using Channels = std::vector<Buffer<double>>;

Channels channelsAtVertices(const Surface& surface, const Picture& picture)
{
  Channels channels(picture.channels);
  for (Buffer<double>& channel : channels)
  {
    channel.resize(surface.vertexCount());
  }
  forEach(surface.vertexCount(),
    [&](Id v)
    {
      const Tensor values = tensorAt(surface, picture.values, v);
      for (int k = 0; k < picture.channels; ++k)
      {
        channels[k][v] = values[k];
      }
    });
  return channels;
}

/// Returns the number of the triangles that it drops.
Id dropNonFinite(Surface& surface, const Picture& picture)
{
  const Samples& values = picture.values;
  const auto isFinite = [&](Id sample)
  {
    const Tensor grey = sampleOrCenter(surface.centers, values, sample);
    return std::abs(grey[0]) + std::abs(grey[1]) + std::abs(grey[2]) < largestGrey;
  };
  if (reduce(values.size, true, isFinite, std::logical_and<>()))
  {
    return 0;
  }
  Buffer<std::uint8_t> drop(surface.triangleCount());
  forEach(count(drop),
    [&](Id t)
    {
      const auto isLost = [&](Id k) { return !isFinite(sampleAt(surface, values, 3 * t + k)); };
      drop[t] = isLost(0) || isLost(1) || isLost(2);
    });
  const Id before = surface.triangleCount();
  surface = withoutTriangles(surface, drop);
  return before - surface.triangleCount();
}

/// True if the values were clipped at this end of their range, and do not merely reach it.
bool pilesUpAt(double end, double margin, const Buffer<double>& values)
{
  const auto countWithin = [&](double reach)
  {
    return reduce(
      count(values), 0, [&](Id v) { return std::abs(values[v] - end) <= reach ? 1 : 0; });
  };
  return countWithin(margin) > leastPile * countWithin(2 * margin);
}

void findSaturated(const Surface& surface, const Channels& channels, PictureFacts& facts)
{
  // Per vertex, bit k tells that channel k is at its top. With `between`, one is at neither end.
  constexpr std::uint8_t between = 0x80;
  Buffer<std::uint8_t> tops = filled<std::uint8_t>(surface.vertexCount(), 0);
  for (Id k = 0; k < count(channels); ++k)
  {
    const Buffer<double>& values = channels[k];
    const auto [least, most] = std::minmax_element(values.begin(), values.end());
    const double margin = saturatedWithin * (*most - *least);
    const bool hasFloor = pilesUpAt(*least, margin, values);
    const bool hasCeiling = pilesUpAt(*most, margin, values);
    forEach(count(tops),
      [&, low = *least + margin, high = *most - margin](Id v)
      {
        tops[v] |= hasFloor && values[v] <= low ? 0
          : hasCeiling && values[v] >= high     ? 1U << k
                                                : between;
      });
  }
  const auto isSaturated = [&](Id v)
  {
    if (tops[v] >= between)
    {
      return false;
    }
    bool isLevel = true;
    forEachSpoke(surface, v,
      [&](const Spoke& spoke)
      { isLevel = isLevel && tops[surface.vertexAt(spoke.far)] == tops[v]; });
    return isLevel;
  };
  facts.darkest = select(count(tops), [&](Id v) { return tops[v] == 0 && isSaturated(v); });
  facts.brightest = select(count(tops), [&](Id v) { return tops[v] != 0 && isSaturated(v); });
}

/// The mean of the cells at a boundary is the value of a place further in.
void forgetBoundary(const Surface& surface, Buffer<double>& values)
{
  forEach(surface.vertexCount(),
    [&](Id v)
    {
      if (!surface.forEachCorner(v, [](FanCorner /*at*/) {}))
      {
        values[v] = std::numeric_limits<double>::quiet_NaN();
      }
    });
}

void dropRoundingErrors(const Buffer<double>& values, double share, Gradients& gradients)
{
  forEach(count(values),
    [&](Id v)
    {
      const double error = share * values[v];
      if (gradients.vectors[v].squaredNorm() <= error * error)
      {
        gradients.vectors[v].setZero();
      }
    });
}

/// The integrals of |g|² and of |∇g|². For stripes, their ratio is the square of the wave number.
Eigen::Array2d spectralMoments(const Surface& surface, const Gradients& gradients)
{
  return reduce<Eigen::Array2d>(surface.triangleCount(), Eigen::Array2d::Zero(),
    [&](Id t) -> Eigen::Array2d
    {
      const Id* const v = &surface.corners[3 * t];
      const Buffer<Vec3>& g = gradients.vectors;
      const Vec3 first = surface.vectorBetween(3 * t, 3 * t + 1);
      const Vec3 second = surface.vectorBetween(3 * t, 3 * t + 2);
      const double area = first.cross(second).norm() / 2;
      const double change =
        ((g[v[1]] - g[v[0]]) * second.transpose() - (g[v[2]] - g[v[0]]) * first.transpose())
          .squaredNorm();
      const double size = g[v[0]].squaredNorm() + g[v[1]].squaredNorm() + g[v[2]].squaredNorm();
      const Buffer<float>& trust = gradients.trust;
      const double weight = area > 0 ? std::min({trust[v[0]], trust[v[1]], trust[v[2]]}) : 0;
      return {weight * area * size / 3, weight > 0 ? weight * change / (4 * area) : 0};
    });
}

void addStructure(const Gradients& gradients, double share, TangentField& field)
{
  forEach(count(field.q),
    [&](Id v)
    {
      const Complex g = field.frames.at(v).project(gradients.vectors[v]);
      const double weight = share * gradients.trust[v] / 2;
      field.q[v] -= weight * times(g, g);
      field.mean[v] += weight * dot(g, g);
    });
}

void chooseUnitOfContrast(TangentField& field)
{
  const double largest = reduce(
    count(field.mean), 1e-290, [&](Id v) { return field.mean[v]; },
    [](double a, double b) { return std::max(a, b); });
  field.unit = std::ldexp(1.0, std::ilogb(largest));
  forEach(count(field.q),
    [&, scale = 1 / field.unit](Id v)
    {
      field.q[v] *= scale;
      field.mean[v] *= scale;
    });
}

} // namespace

std::optional<PixelGrid> gridOfPicture(const Soup& soup)
{
  return PixelGrid::of(soup, std::min<double>(maxTriangles, 16.0 * soup.points.size()));
}

PictureFacts projectPicture(
  TangentField& field, const Picture& picture, bool measuresPeriod, const Progress& progress)
{
  const Surface& surface = field.surface;
  field.nonFiniteTriangles = dropNonFinite(field.surface, picture);
  if (surface.triangleCount() == 0)
  {
    throw noEigenlines(field.nonFiniteTriangles, 0);
  }
  if (field.nonFiniteTriangles > 0 || field.frames.tilts.empty())
  {
    field.frames = buildFrames(surface);
  }
  field.q = filled(surface.vertexCount(), Complex());
  field.mean = filled(surface.vertexCount(), 0.0);

  const bool isOnCells = picture.values.location == Location::Cells;
  PictureFacts facts;
  Eigen::Array2d moments = Eigen::Array2d::Zero();
  Channels channels = channelsAtVertices(surface, picture);
  findSaturated(surface, channels, facts);
  for (int k = 0; k < picture.channels; ++k)
  {
    Buffer<double> values = std::move(channels[k]);
    if (isOnCells)
    {
      forgetBoundary(surface, values);
    }
    Gradients gradients = picture.grid ? gradientsOnImage(surface, *picture.grid, values, isOnCells)
                                       : gradientsOnMesh(surface, field.frames, values);
    facts.pixel = gradients.pixel;
    dropRoundingErrors(values, roundingsOfGrey * picture.values.epsilon / facts.pixel, gradients);
    addStructure(gradients, 1.0 / picture.channels, field);
    if (measuresPeriod)
    {
      moments += spectralMoments(surface, gradients);
    }
    progress.report((k + 1.0) / picture.channels);
  }
  chooseUnitOfContrast(field);
  facts.period = moments[0] > 0 ? 2 * pi * std::sqrt(moments[0] / moments[1]) : 0;
  return facts;
}

} // namespace dlf
