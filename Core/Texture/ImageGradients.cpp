// Declared in Gradients.h.

#include "Core/Base/Parallel.h"
#include "Core/Frames/Spokes.h"
#include "Core/Texture/Gradients.h"

#include <limits>

namespace dlf
{
namespace
{

constexpr double noPixel = std::numeric_limits<double>::quiet_NaN();
/// In units of σ.
constexpr double reachOnImage = 4;
/// The Gaussian is round, so that noise has no direction, unless pixels are longer than this.
constexpr double longestPixel = 8;

/// One axis of an image, and the Gaussian along it.
struct PixelAxis
{
  PixelAxis(const Surface& surface, const PixelGrid& grid, int k, double pixel, bool isOfCells)
    : direction(Vec3::Unit(grid.axis(k)))
    , step(grid.spacing(k) / pixel)
  {
    const double period = surface.box.periods[grid.axis(k)];
    repeats = period > 0;
    size = repeats ? static_cast<Id>(std::lround(period / grid.spacing(k))) : grid.size(k);
    // The mean of two cells is a blur already, which on long pixels is not round.
    const double variance = isOfCells ? 0.25 : 0;
    const double sigma =
      std::min(std::sqrt((1 + variance) / (step * step) - variance), longestPixel);
    reach = static_cast<Id>(std::lround(reachOnImage * sigma));
    double sum = -1;
    double moment = 0;
    for (Id i = 0; i <= reach; ++i)
    {
      blur.push_back(std::exp(-0.5 * i * i / (sigma * sigma)));
      sum += 2 * blur[i];
      moment += 2 * blur[i] * i * i;
    }
    for (Id i = 0; i <= reach; ++i)
    {
      derivative.push_back(blur[i] * i / (moment * grid.spacing(k)));
      blur[i] /= sum;
    }
  }

  /// The pixel that lies at i, which may be beyond the ends; noId if there is none.
  Id pixelAt(Id i) const
  {
    return i >= 0 && i < size ? i : repeats ? (i % size + size) % size : noId;
  }

  Vec3 direction;
  /// The spacing, in units of the longer side of a pixel.
  double step;
  bool repeats = false;
  Id size = 0, reach = 0;
  /// From the middle outward. The derivative's are for differences between the two sides.
  std::vector<double> blur, derivative;
};

struct PixelSlope
{
  Complex slope;
  float trust;
};

/// The values in rows, with a margin as wide as the Gaussian. A missing pixel is NaN.
class PaddedImage
{
public:
  PaddedImage(
    const Surface& surface, const PixelGrid& grid, const Buffer<double>& values, bool areOfCells)
    : surface_(surface)
    , grid_(grid)
    , pixel_(std::max(grid.spacing(0), grid.spacing(1)))
    , x_(surface, grid, 0, pixel_, areOfCells)
    , y_(surface, grid, 1, pixel_, areOfCells)
    , width_(x_.size + 2 * x_.reach)
    , values_(std::size_t{1} * width_ * (y_.size + 2 * y_.reach), noPixel)
  {
    for (Id v = 0; v < surface.vertexCount(); ++v)
    {
      if (!isCenter(v))
      {
        const auto [i, j] = nodeOf(v);
        // Where holes touch, two vertices share a node.
        double& value = values_[placeOf(i, j)];
        value = std::isnan(value) || values[v] > value ? values[v] : value;
      }
    }
    if (x_.repeats || y_.repeats)
    {
      repeatInMargin();
    }
  }

  Gradients gradients() const
  {
    Buffer<PixelSlope> slopes(std::size_t{1} * x_.size * y_.size);
    forEachSlow(y_.size, [&](Id j) { differentiateRow(j, &slopes[j * x_.size]); });
    const Id size = surface_.vertexCount();
    Gradients result{Buffer<Vec3>(size), Buffer<float>(size), pixel_};
    const auto atCorner = [&](Id v)
    {
      const auto [i, j] = nodeOf(v);
      const PixelSlope& whole = slopes[j * x_.size + i];
      return std::isnan(whole.slope.real() + whole.slope.imag()) ? fitAt(i, j) : whole;
    };
    forEach(size,
      [&](Id v)
      {
        const PixelSlope own = isCenter(v) ? meanRound(v, atCorner) : atCorner(v);
        result.vectors[v] = own.slope.real() * x_.direction + own.slope.imag() * y_.direction;
        result.trust[v] = own.trust;
      });
    return result;
  }

private:
  bool isCenter(Id vertex) const { return surface_.centers.has(surface_.pointOf(vertex)); }

  PixelGrid::Node nodeOf(Id vertex) const
  {
    const PixelGrid::Node& node = grid_.nodeOf(surface_.pointOf(vertex));
    return {x_.pixelAt(node[0]), y_.pixelAt(node[1])};
  }

  std::size_t placeOf(Id i, Id j) const
  {
    return std::size_t{1} * width_ * (j + y_.reach) + i + x_.reach;
  }

  void repeatInMargin()
  {
    for (Id j = -y_.reach; j < y_.size + y_.reach; ++j)
    {
      for (Id i = -x_.reach; i < x_.size + x_.reach; ++i)
      {
        if (x_.pixelAt(i) != noId && y_.pixelAt(j) != noId)
        {
          values_[placeOf(i, j)] = values_[placeOf(x_.pixelAt(i), y_.pixelAt(j))];
        }
      }
    }
  }

  /// A slope is NaN if a pixel within its reach is missing.
  void differentiateRow(Id j, PixelSlope* slopes) const
  {
    const double* const row = &values_[placeOf(-x_.reach, j)];
    std::vector<double> blurred(width_);
    std::vector<double> rise(width_, 0.0);
    std::transform(row, row + width_, blurred.begin(), [&](double at) { return y_.blur[0] * at; });
    for (Id k = 1; k <= y_.reach; ++k)
    {
      const double* const above = &values_[placeOf(-x_.reach, j + k)];
      const double* const below = &values_[placeOf(-x_.reach, j - k)];
      const double blur = y_.blur[k];
      const double derivative = y_.derivative[k];
      for (Id i = 0; i < width_; ++i)
      {
        blurred[i] += blur * (above[i] + below[i]);
        rise[i] += derivative * (above[i] - below[i]);
      }
    }
    for (Id i = x_.reach; i < x_.reach + x_.size; ++i)
    {
      Complex slope(0, x_.blur[0] * rise[i]);
      for (Id k = 1; k <= x_.reach; ++k)
      {
        slope += Complex(x_.derivative[k] * (blurred[i + k] - blurred[i - k]),
          x_.blur[k] * (rise[i + k] + rise[i - k]));
      }
      slopes[i - x_.reach] = {slope, 1};
    }
  }

  PixelSlope fitAt(Id i, Id j) const
  {
    PlaneFit fit;
    for (Id b = -y_.reach; b <= y_.reach; ++b)
    {
      for (Id a = -x_.reach; a <= x_.reach; ++a)
      {
        if (const double value = values_[placeOf(i + a, j + b)]; !std::isnan(value))
        {
          fit.add({a * x_.step, b * y_.step}, value, x_.blur[std::abs(a)] * y_.blur[std::abs(b)]);
        }
      }
    }
    return {fit.slope() / pixel_, fit.trust()};
  }

  template <class AtCorner>
  PixelSlope meanRound(Id center, const AtCorner& atCorner) const
  {
    PixelSlope mean{{}, 1};
    double corners = 0;
    forEachSpoke(surface_, center,
      [&](const Spoke& spoke)
      {
        const PixelSlope term = atCorner(surface_.vertexAt(spoke.far));
        mean = {mean.slope + term.slope, std::min(mean.trust, term.trust)};
        ++corners;
      });
    return {mean.slope / corners, mean.trust};
  }

  const Surface& surface_;
  const PixelGrid& grid_;
  double pixel_;
  PixelAxis x_, y_;
  Id width_;
  Buffer<double> values_;
};

} // namespace

Gradients gradientsOnImage(
  const Surface& surface, const PixelGrid& grid, const Buffer<double>& values, bool areOfCells)
{
  return PaddedImage(surface, grid, values, areOfCells).gradients();
}

} // namespace dlf
