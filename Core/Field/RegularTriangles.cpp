#include "Core/Field/RegularTriangles.h"

#include "Core/Base/Atomic.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/Vectorised.h"
#include "Core/Field/TriangleSigns.h"

namespace dlf
{
namespace
{

// All is decided from the angle at which the major line meets an edge, turning from the edge toward
// the triangle. The line is taken as an arrow, to the left of the edge in this table; the opposite
// arrow has both "left" bits inverted, and the same `leansBack` and `steep`.
//
//   angle      major left   minor left   leansBack   steep
//     0..45         1            1           0         0
//    45..90         1            1           0         1
//    90..135        1            0           1         1
//   135..180        1            0           1         0
//
// A corner has a prong of a family if the "left" bit of that family differs between its two edges.
//
// The signs of a corner are these bits. `leansBack` and `steep` tell of the edge that leaves it,
// and shifted by `ofArriving`, of the edge that arrives.
constexpr int majorProng = 1, minorProng = 2, leansBack = 4, steep = 8, known = 64;
constexpr int ofArriving = 2;

using Signs = std::array<FanBatch::Flags, FanBatch::mostCorners + 1>;

DLF_VECTORISED void findSigns(const FanBatch& __restrict batch, const FanBatch::Row& real,
  const FanBatch::Row& imag, Signs& __restrict signs)
{
  // As lineOf.
  FanBatch::Row x;
  FanBatch::Row y;
  for (int b = 0; b < FanBatch::width; ++b)
  {
    const double re = real[b];
    const double im = imag[b];
    const double sum = std::sqrt(re * re + im * im) + std::abs(re);
    x[b] = re >= 0 ? sum : im;
    y[b] = re >= 0 ? im : sum;
  }
  // First a row of the table for each edge of the fan, with angles counter-clockwise.
  for (int i = 0; i <= batch.largest; ++i)
  {
    for (int b = 0; b < FanBatch::width; ++b)
    {
      const double along = x[b] * batch.u[i][b] + y[b] * batch.v[i][b];
      const double across = y[b] * batch.u[i][b] - x[b] * batch.v[i][b];
      // Summed as doubles, since masks of that width are slow to narrow.
      const bool major = (across != 0 ? across : along) > 0;
      const bool minor = (along != 0 ? along : -across) > 0;
      signs[i][b] = static_cast<int>((major ? 1.0 * majorProng : 0) +
        (minor ? 1.0 * minorProng : 0) + (std::abs(along) < std::abs(across) ? 1.0 * steep : 0));
    }
  }
  const auto rowOf = [](int bits) { return bits | ((bits << 2 ^ bits << 1) & leansBack); };
  // Then the signs of the corner between each two. In a clockwise triangle the angles run the other
  // way, which inverts `leansBack`.
  for (int i = 0; i < batch.largest; ++i)
  {
    for (int b = 0; b < FanBatch::width; ++b)
    {
      const int before = rowOf(signs[i][b]);
      const int after = rowOf(signs[i + 1][b]);
      const int out = (batch.forward[i][b] != 0 ? before : after) & (leansBack | steep);
      const int in = (batch.forward[i][b] != 0 ? after : before) & (leansBack | steep);
      signs[i][b] =
        (((before ^ after) & (majorProng | minorProng)) | out | in << ofArriving | known) ^
        (batch.forward[i][b] != batch.counterClockwise[b] ? leansBack | leansBack << ofArriving
                                                          : 0);
    }
  }
}

using Byte = std::uint8_t;

/// The families that may touch the edge between two corners, as prong bits. A line turns the short
/// way from one end to the other, so it touches the edge if its two angles differ by over 90°. The
/// minor line is steep where the major one is not.
///
///   leansBack   steep at   major touches   minor touches
///   the same    any ends        no              no
///   differs     both ends       no              yes
///   differs     one end         perhaps         perhaps
///   differs     neither end     yes             no
inline Byte mayTouch(Byte corner, Byte nextCorner)
{
  const Byte from = corner;
  const Byte to = nextCorner >> ofArriving;
  const Byte families =
    ((from & to & steep) == 0 ? majorProng : 0) | (((from | to) & steep) != 0 ? minorProng : 0);
  return ((from ^ to) & leansBack) != 0 ? families : 0;
}

/// Each value in the loop has a bit for each family, so both are done at once.
DLF_VECTORISED void findMiddles(
  const Byte* __restrict signs, std::ptrdiff_t size, Byte* __restrict middles)
{
  for (std::ptrdiff_t t = 0; t < size; ++t)
  {
    const Byte a = signs[3 * t];
    const Byte b = signs[3 * t + 1];
    const Byte c = signs[3 * t + 2];
    const Byte oneProng = (a ^ b ^ c) & ~(a & b & c);
    const Byte touching = mayTouch(a, b) | mayTouch(b, c) | mayTouch(c, a);
    const Byte regular = (a & b & c & known) != 0 ? oneProng & ~touching : 0;
    // The corner with the prong, in binary: a is 01, b is 10 and c is 11. 00 is not known.
    const Byte low = regular & (a | c);
    const Byte high = regular & (b | c);
    middles[t] = (low & majorProng) | (high & majorProng) << 1 | (low & minorProng) << 1 |
      (high & minorProng) << 2;
  }
}

} // namespace

RegularTriangles::RegularTriangles(const Buffer<std::uint8_t>& signs)
  : middles_(signs.size() / 3)
{
  forEachBlock(count(middles_),
    [&](Id /*block*/, Id begin, Id end)
    { findMiddles(&signs[3 * begin], end - begin, &middles_[begin]); });
}

RegularTriangles::RegularTriangles(
  const Surface& surface, const Frames& frames, const Buffer<Complex>& q)
  : middles_(middlesOfTriangles(surface, frames, q))
{
  forget(surface, frames.oddVertices);
}

const RegularTriangles& RegularTriangles::none()
{
  static const RegularTriangles empty;
  return empty;
}

void RegularTriangles::note(
  const FanBatch& batch, const FanBatch::Row& real, const FanBatch::Row& imag, std::uint8_t* signs)
{
  alignas(64) Signs found;
  findSigns(batch, real, imag, found);
  for (int b = 0, count = batch.count; b < count; ++b)
  {
    for (int i = 0, size = batch.sizes[b]; i < size; ++i)
    {
      signs[batch.corners[i][b]] = static_cast<std::uint8_t>(found[i][b]);
    }
  }
}

void RegularTriangles::writeMiddles(
  Id begin, Id end, Eigenline eigenline, std::uint8_t unknown, std::uint8_t* to) const
{
  const std::uint8_t* const middles = middles_.data();
  if (middles_.empty())
  {
    std::fill(to + begin, to + end, unknown);
    return;
  }
  const bool major = eigenline == Eigenline::Major;
  for (Id t = begin; t < end; ++t)
  {
    const std::uint8_t number = (major ? middles[t] : middles[t] >> 2) & 3;
    to[t] = number == 0 ? unknown : number - 1;
  }
}

void RegularTriangles::forget(const Surface& surface, const std::vector<Id>& vertices)
{
  forEach(middles_.empty() ? 0 : count(vertices),
    [&](Id i)
    {
      surface.forEachCorner(
        vertices[i], [&](FanCorner at) { atomic::store(middles_[triangleOf(at.corner)], 0); });
    });
}

} // namespace dlf
