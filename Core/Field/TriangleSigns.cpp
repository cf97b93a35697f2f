#include "Core/Field/TriangleSigns.h"

#include "Core/Base/Parallel.h"
#include "Core/Base/Vectorised.h"
#include "Core/Frames/HorizontalFrames.h"

namespace dlf
{
namespace
{

/// Each quantity is a row with a number for each triangle, so that vector units can take them.
struct alignas(64) TriangleBatch
{
  static constexpr int width = 32;
  using ByCorner = std::array<std::array<double, width>, 3>;

  ByCorner x, y, z;
  /// The parts of q at first, and then those of its major line.
  ByCorner real, imag;
  /// -1 for a mirrored corner, else 1.
  ByCorner senses;
  std::array<std::array<Tilt, width>, 3> tilts;
  /// A bit for each corner with a major prong, and then three for the minor ones. A family that
  /// touches an edge has none.
  std::array<std::int32_t, width> prongs;
};

template <bool isHorizontal, class Coordinate>
void gatherTriangles(const Id* __restrict corners, const Coordinate* __restrict xyz,
  const Complex* __restrict q, const Tilt* __restrict tilts, const std::uint8_t* __restrict flags,
  int size, TriangleBatch& __restrict batch)
{
  for (int b = 0; b < size; ++b)
  {
    for (int k = 0; k < 3; ++k)
    {
      const std::ptrdiff_t v = corners[3 * b + k];
      batch.x[k][b] = xyz[3 * v];
      batch.y[k][b] = xyz[3 * v + 1];
      batch.real[k][b] = q[v].real();
      batch.imag[k][b] = q[v].imag();
      if constexpr (!isHorizontal)
      {
        batch.z[k][b] = xyz[3 * v + 2];
        batch.tilts[k][b] = tilts[v];
        batch.senses[k][b] = 1 - 2 * (flags[3 * b + k] & Frames::Mirrored);
      }
    }
  }
}

/// As lineOf.
void findLines(TriangleBatch& batch)
{
  for (int k = 0; k < 3; ++k)
  {
    for (int b = 0; b < TriangleBatch::width; ++b)
    {
      const double real = batch.real[k][b];
      const double imag = batch.imag[k][b];
      const double sum = std::sqrt(real * real + imag * imag) + std::abs(real);
      batch.real[k][b] = real >= 0 ? sum : imag;
      batch.imag[k][b] = real >= 0 ? imag : sum;
    }
  }
}

/// The major line at a corner, in axes along a half-edge and to its left.
struct Heading
{
  double along, across;
};

struct CornerHeadings
{
  Heading leaving, arriving;
};

/// They have the bits that patternOf finds, up to their signs.
template <bool isHorizontal>
CornerHeadings headingsAt(const TriangleBatch& batch, int k, int b)
{
  const double lineX = batch.real[k][b];
  const double lineY = batch.imag[k][b];
  const auto along = [&](int from, int to) -> Heading
  {
    const double x = batch.x[to][b] - batch.x[from][b];
    const double y = batch.y[to][b] - batch.y[from][b];
    if constexpr (isHorizontal)
    {
      // All corners have one sense, and it cancels.
      return {lineX * x + lineY * y, lineY * x - lineX * y};
    }
    const double z = batch.z[to][b] - batch.z[from][b];
    const auto [first, second] = Frame::axesOf(batch.tilts[k][b]);
    const double u = x * first[0] + y * first[1] + z * first[2];
    const double v = x * second[0] + y * second[1] + z * second[2];
    return {lineX * u + lineY * v, batch.senses[k][b] * (lineY * u - lineX * v)};
  };
  return {along(k, (k + 1) % 3), along((k + 2) % 3, k)};
}

template <bool isHorizontal>
void findProngs(TriangleBatch& batch)
{
  for (int b = 0; b < TriangleBatch::width; ++b)
  {
    const CornerHeadings first = headingsAt<isHorizontal>(batch, 0, b);
    const CornerHeadings second = headingsAt<isHorizontal>(batch, 1, b);
    const CornerHeadings third = headingsAt<isHorizontal>(batch, 2, b);
    // A family's line turns the short way along an edge, and so crosses it all along if this is
    // positive. `left` is the part of a heading that says to which side that line points.
    const auto prongsOf = [&](double Heading::*left, double bit)
    {
      const auto crosses = [&](const CornerHeadings& start, const CornerHeadings& end)
      {
        const Heading& from = start.leaving;
        const Heading& to = end.arriving;
        return (from.along * to.along + from.across * to.across) * (from.*left * to.*left);
      };
      const auto prong = [&](const CornerHeadings& corner, double value)
      { return corner.leaving.*left * corner.arriving.*left > 0 ? value : 0; };
      // Summed as doubles, since masks of that width are slow to narrow.
      const double prongs = prong(first, bit) + prong(second, 2 * bit) + prong(third, 4 * bit);
      // Far enough from 0 that no product above has underflowed.
      const auto provided = [](double crossing, double value)
      { return crossing > 1e-200 ? value : 0; };
      return provided(crosses(first, second),
        provided(crosses(second, third), provided(crosses(third, first), prongs)));
    };
    batch.prongs[b] =
      static_cast<std::int32_t>(prongsOf(&Heading::across, 1) + prongsOf(&Heading::along, 8));
  }
}

DLF_VECTORISED void classify(bool isHorizontal, TriangleBatch& batch)
{
  findLines(batch);
  isHorizontal ? findProngs<true>(batch) : findProngs<false>(batch);
}

template <bool isHorizontal>
void findMiddlesIn(const Surface& surface, const Frames& frames, const Buffer<Complex>& q, Id begin,
  Id end, std::uint8_t* middles)
{
  constexpr std::array<std::uint8_t, 8> middleOf{0, 1, 2, 0, 3, 0, 0, 0};
  TriangleBatch batch{};
  for (Id first = begin; first < end; first += TriangleBatch::width)
  {
    const int size = std::min(TriangleBatch::width, end - first);
    surface.points.withCoordinates(
      [&](const auto* xyz)
      {
        gatherTriangles<isHorizontal>(&surface.corners[3 * first], xyz, q.data(),
          frames.tilts.data(), &frames.flags[3 * first], size, batch);
      });
    classify(isHorizontal, batch);
    for (int b = 0; b < size; ++b)
    {
      middles[first + b] = middleOf[batch.prongs[b] & 7] | middleOf[batch.prongs[b] >> 3] << 2;
    }
  }
}

} // namespace

Buffer<std::uint8_t> middlesOfTriangles(
  const Surface& surface, const Frames& frames, const Buffer<Complex>& q)
{
  const bool isHorizontal = hasNoTilts(frames);
  Buffer<std::uint8_t> middles(surface.triangleCount());
  forEachBlock(count(middles),
    [&](Id /*block*/, Id begin, Id end)
    {
      (isHorizontal ? findMiddlesIn<true> : findMiddlesIn<false>)(surface, frames, q, begin, end,
        middles.data());
    });
  return middles;
}

} // namespace dlf
