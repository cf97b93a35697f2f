#include "Core/Field/ImageDiffusion.h"

#include "Core/Base/Atomic.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/PixelGrid.h"

namespace dlf
{
namespace
{

/// The mean, the two parts of q, and a zero that fills a vector register.
using Pixel = Eigen::Array4f;
using ImageAxis = ImageDiffusion::Axis;

/// A corner counts as a quarter of a cell here, and as a third or a sixth on a mesh. With fewer
/// pixels, that could change smoothed noise by 1%.
constexpr Id leastPixels = 1 << 15;
/// The most by which a step may err on a wave, relative to what is left of that wave.
constexpr double errorOfShifts = 1e-4;
/// How far a vertex may be off its pixel, in cells, and its normal off the others, in radians.
constexpr double slackOfPixels = 1e-3, slackOfNormals = 1e-6;
/// Added to every value, since tails that fade into denormal numbers would be slow.
constexpr float leastValue = 1e-18F;

/// The best shifts for eigenvalues in a range, from the largest down.
std::vector<double> shiftsFor(double least, double most)
{
  // They are Jacobi's dn at even steps. If the range is wide, that is a row of secant curves.
  most = std::max(most, 8 * least);
  const double quarterPeriod = std::log(4 * most / least);
  std::vector<double> shifts(
    static_cast<std::size_t>(std::ceil(quarterPeriod * std::log(4 / errorOfShifts) / (pi * pi))));
  for (Id j = 0; j < count(shifts); ++j)
  {
    for (const int curve : {-2, 0, 2})
    {
      shifts[j] += most / std::cosh(quarterPeriod * ((j + 0.5) / count(shifts) + curve));
    }
  }
  return shifts;
}

/// Replaces each line u by keep · u + gain · (X + shift)⁻¹ u, where X is half of the identity plus
/// the time by the Laplacian along it. An end that does not repeat is a mirror.
class LineFilter
{
public:
  LineFilter(const ImageAxis& axis, double time, double shift, double keep, double gain)
    : size_(axis.size)
    , period_(axis.repeats ? axis.size : 2 * axis.size - 2)
  {
    // The inverse has the kernel z^|k|, which is the sum of the two sweeps less the pixel itself.
    const double half = (0.5 + shift) * axis.spacing * axis.spacing / (2 * time);
    decay_ = std::min(static_cast<float>(1 / (1 + half + std::sqrt(half * (2 + half)))), 0.999999F);
    decay_ = decay_ > 1e-9F ? decay_ : 0;
    const double z = decay_;
    const double weight = gain / (0.5 + shift) * (1 - z) / (1 + z);
    gain_ = static_cast<float>(weight);
    keep_ = static_cast<float>(keep - weight);
    reach_ = static_cast<Id>(std::min<double>(period_, 1 + std::log(1e-8) / std::log(z)));
    rounds_ = static_cast<float>(reach_ == period_ ? 1 / (1 - std::pow(z, period_)) : 1);
  }

  /// Filters several lines side by side, whose pixel i is at(i, line). Calls done(i, line, value).
  template <int lines, class At, class Done>
  void apply(const At& at, const Done& done) const
  {
    thread_local Buffer<Pixel> store;
    store.resize(static_cast<std::size_t>(lines) * size_);
    Pixel* const forth = store.data();
    const Pixel decay = Pixel::Constant(decay_);
    const Pixel gain = Pixel::Constant(gain_);
    const Pixel keep = Pixel::Constant(keep_);
    const std::ptrdiff_t size = size_;
    std::array<Pixel, lines> sums = sumsBeyond<lines>(0, -1, at);
    for (std::ptrdiff_t i = 0; i < size; ++i)
    {
      for (int line = 0; line < lines; ++line)
      {
        forth[lines * i + line] = sums[line] = decay * sums[line] + at(i, line);
      }
    }
    sums = sumsBeyond<lines>(size_ - 1, 1, at);
    for (std::ptrdiff_t i = size - 1; i >= 0; --i)
    {
      for (int line = 0; line < lines; ++line)
      {
        // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): `done` may overwrite it.
        const Pixel own = at(i, line);
        sums[line] = decay * sums[line] + own;
        done(i, line, keep * own + gain * (forth[lines * i + line] + sums[line]));
      }
    }
  }

private:
  /// What a sweep has gathered when it comes in from beyond an end.
  template <int lines, class At>
  std::array<Pixel, lines> sumsBeyond(Id end, Id step, const At& at) const
  {
    std::array<Pixel, lines> sums;
    sums.fill(Pixel::Zero());
    for (Id k = reach_; k > 0; --k)
    {
      const Id i = (end + step * k + period_) % period_;
      for (int line = 0; line < lines; ++line)
      {
        sums[line] = decay_ * sums[line] + rounds_ * at(i < size_ ? i : period_ - i, line);
      }
    }
    return sums;
  }

  Id size_, period_, reach_ = 0;
  /// `rounds_` makes a sum over one period that over all.
  float decay_ = 0, gain_ = 0, keep_ = 0, rounds_ = 1;
};

/// Two images of pixels, with spare rows and columns that make whole bundles of lines.
class HeatPlanes
{
public:
  explicit HeatPlanes(const std::array<ImageAxis, 2>& axes)
    : axes_(axes)
    , bundles_{(axes[1].size - 1) / rowsAtOnce + 1, (axes[0].size - 1) / columnsAtOnce + 1}
    // An odd number of bundles keeps a column from falling into few sets of the cache.
    , width_(std::ptrdiff_t{columnsAtOnce} * (bundles_[1] | 1))
    , sum_(filled<Pixel>(static_cast<Id>(width_) * rowsAtOnce * bundles_[0], Pixel::Zero()))
    , term_(filled<Pixel>(count(sum_), Pixel::Zero()))
  {
  }

  /// Calls visit(number, pixel), with numbers that run row by row.
  template <class Visit>
  void forEachPixel(const Visit& visit)
  {
    forEachSlow(axes_[1].size,
      [&](Id j)
      {
        for (Id i = 0; i < axes_[0].size; ++i)
        {
          visit(j * axes_[0].size + i, sum_[j * width_ + i]);
        }
      });
  }

  void step(double time, const std::vector<double>& shifts)
  {
    std::swap(sum_, term_);
    // The error on a constant is known, and is taken out so that the heat is conserved.
    double lost = 1;
    for (const double shift : shifts)
    {
      lost *= std::pow((shift - 0.5) / (shift + 0.5), 2);
    }
    for (Id j = 0; j < count(shifts); ++j)
    {
      // The first term is (X + p)⁻¹ (Y + p)⁻¹ u. Each next one takes (X - earlier p) (X + p)⁻¹, and
      // the same for Y. A unit of the first shift keeps them in range.
      const auto filterOf = [&](const ImageAxis& axis)
      {
        return j == 0 ? LineFilter(axis, time, shifts[0], 0, shifts[0])
                      : LineFilter(axis, time, shifts[j], 1, -shifts[j] - shifts[j - 1]);
      };
      filterRows(filterOf(axes_[0]));
      filterColumnsAndAdd(filterOf(axes_[1]), j == 0 ? 0 : 1,
        static_cast<float>(2 * shifts[j] / (shifts[0] * shifts[0] * (1 - lost))));
    }
  }

private:
  static constexpr int rowsAtOnce = 4, columnsAtOnce = 16;

  void filterRows(const LineFilter& filter)
  {
    forEachSlow(bundles_[0],
      [&](Id bundle)
      {
        Pixel* const term = &term_[width_ * rowsAtOnce * bundle];
        const auto at = [term, width = width_](std::ptrdiff_t i, int row) -> Pixel&
        { return term[width * row + i]; };
        filter.apply<rowsAtOnce>(
          at, [at](std::ptrdiff_t i, int row, const Pixel& value) { at(i, row) = value; });
      });
  }

  void filterColumnsAndAdd(const LineFilter& filter, float weightOfSum, float weight)
  {
    forEachSlow(bundles_[1],
      [&](Id bundle)
      {
        Pixel* const term = &term_[std::size_t{columnsAtOnce} * bundle];
        Pixel* const sum = &sum_[std::size_t{columnsAtOnce} * bundle];
        const std::ptrdiff_t width = width_;
        filter.apply<columnsAtOnce>([=](std::ptrdiff_t j, int column)
          { return term[width * j + column]; },
          [=](std::ptrdiff_t j, int column, const Pixel& value)
          {
            term[width * j + column] = value;
            sum[width * j + column] = weightOfSum * sum[width * j + column] + weight * value;
          });
      });
  }

  std::array<ImageAxis, 2> axes_;
  /// Of rows, and of columns.
  std::array<Id, 2> bundles_;
  std::ptrdiff_t width_;
  Buffer<Pixel> sum_, term_;
};

bool haveOneFrame(const Frames& frames)
{
  const auto isAlike = [&, first = frames.tilts.front()](Id v)
  {
    const Tilt tilt = frames.tilts[v];
    return std::abs(1.0 * tilt.x - first.x) + std::abs(1.0 * tilt.y - first.y) <=
      slackOfNormals / Tilt::unit;
  };
  return reduce(count(frames.tilts), true, isAlike, std::logical_and<>());
}

} // namespace

std::optional<ImageDiffusion> ImageDiffusion::of(const Surface& surface, const Frames& frames)
{
  if (surface.vertexCount() < leastPixels || !haveOneFrame(frames))
  {
    return {};
  }
  const std::optional<PixelGrid> grid = PixelGrid::of(surface, slackOfPixels);
  if (!grid || grid->size(0) * grid->size(1) != surface.vertexCount())
  {
    return {};
  }
  ImageDiffusion image;
  std::array<Id, 2> cells{};
  for (int k = 0; k < 2; ++k)
  {
    image.axes_[k] = {grid->size(k), grid->spacing(k), surface.box.periods[grid->axis(k)] > 0};
    cells[k] = grid->size(k) - (image.axes_[k].repeats ? 0 : 1);
  }
  image.vertices_ = filled(surface.vertexCount(), noId);
  forEach(surface.vertexCount(),
    [&](Id v) {
      atomic::store(image.vertices_[grid->nodeOf(v)[1] * grid->size(0) + grid->nodeOf(v)[0]], v);
    });
  const auto gapsIn = [](const Buffer<Id>& ids)
  { return reduce(count(ids), 0, [&](Id i) { return ids[i] == noId ? 1 : 0; }); };
  const Id rim =
    (image.axes_[1].repeats ? 0 : 2 * cells[0]) + (image.axes_[0].repeats ? 0 : 2 * cells[1]);
  const bool isWhole = surface.triangleCount() == 2 * cells[0] * cells[1] &&
    gapsIn(image.vertices_) == 0 && gapsIn(surface.twins) == rim;
  return isWhole ? std::optional(std::move(image)) : std::nullopt;
}

void ImageDiffusion::advance(
  int steps, double time, Buffer<double>& mean, Buffer<Complex>& q, const Progress& progress) const
{
  using Range = Eigen::AlignedBox3d;
  const auto formAt = [&](Id v) { return Vec3(mean[v], q[v].real(), q[v].imag()); };
  const Range range = reduce(
    count(q), Range(), [&](Id v) { return Range(formAt(v)); },
    [](const Range& a, const Range& b) { return a.merged(b); });
  // Floats take only what varies, so a large pressure loses no digits, and a constant stays exact.
  const Vec3 offset = Vec3::Zero().cwiseMax(range.min()).cwiseMin(range.max());
  const Vec3 unit = range.sizes();
  const Vec3 scale = unit.cwiseMax(1e-300).cwiseInverse();

  HeatPlanes planes(axes_);
  planes.forEachPixel(
    [&](Id number, Pixel& pixel)
    {
      const Id v = vertices_[number];
      const auto part = [&](int k, double value)
      { return static_cast<float>((value - offset[k]) * scale[k]) + leastValue; };
      pixel = {part(0, mean[v]), part(1, q[v].real()), part(2, q[v].imag()), 0};
    });
  const double finest = std::min(axes_[0].spacing, axes_[1].spacing);
  const std::vector<double> shifts = shiftsFor(0.5, 0.5 + 4 * time / (finest * finest));
  for (int step = 0; step < steps; ++step)
  {
    planes.step(time, shifts);
    progress.report((step + 1.0) / steps);
  }
  planes.forEachPixel(
    [&](Id number, const Pixel& pixel)
    {
      const Id v = vertices_[number];
      const auto part = [&](int k) { return offset[k] + unit[k] * pixel[k]; };
      mean[v] = part(0);
      q[v] = {part(1), part(2)};
    });
}

} // namespace dlf
