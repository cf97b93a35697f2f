#include "Core/Field/Projection.h"

#include "Core/Base/RankedSet.h"
#include "Core/Base/Vectorised.h"
#include "Core/Frames/FanBatch.h"
#include "Core/Frames/HorizontalFrames.h"

namespace dlf
{
namespace
{

/// Anisotropy below this many rounding errors of the stored tensor is noise.
constexpr double roundingErrors = 4;
/// So is anisotropy below this part of the largest component: a solver's error is not local.
constexpr double noiseOfLargest = 1e-14;

constexpr int width = FanBatch::width;
using Row = FanBatch::Row;

/// The size of the components as far as they reach into a plane: rounding a large ZZ does no harm
/// in the XY plane.
double sizeInPlane(const Tensor& t, const Vec3& normal)
{
  const Vec3 w = (1 - normal.array().square()).abs().sqrt();
  return sizeOf({t[0] * w.x() * w.x(), t[1] * w.y() * w.y(), t[2] * w.z() * w.z(),
    t[3] * w.x() * w.y(), t[4] * w.y() * w.z(), t[5] * w.x() * w.z()});
}

/// One axis of each vertex's frame, by component.
using Axis = std::array<Row, 3>;

struct alignas(64) Values
{
  std::array<Row, 6> tensors;
  /// The parts of q, its size before the nudge, and the mean.
  Row real, imag, size, mean;
};

template <bool isHorizontal>
void projectRows(const Axis& __restrict x, const Axis& __restrict y, double scale,
  double leastNudge, Values& __restrict values)
{
  const auto& t = values.tensors;
  for (int b = 0; b < width; ++b)
  {
    // Without its isotropic part, the tensor loses no digits to the frame's rounding errors.
    const double yy = scale * (t[1][b] - t[0][b]);
    const double zz = scale * (t[2][b] - t[0][b]);
    const double xy = scale * t[3][b];
    const double yz = scale * t[4][b];
    const double xz = scale * t[5][b];
    const auto form = [&](const Axis& p, const Axis& r)
    {
      return p[0][b] * (xy * r[1][b] + xz * r[2][b]) +
        p[1][b] * (xy * r[0][b] + yy * r[1][b] + yz * r[2][b]) +
        p[2][b] * (xz * r[0][b] + yz * r[1][b] + zz * r[2][b]);
    };
    const double first = isHorizontal ? 0 : form(x, x);
    const double second = isHorizontal ? yy : form(y, y);
    const double real = (first - second) / 2;
    const double imag = isHorizontal ? xy : form(y, x);
    const double size = std::sqrt(real * real + imag * imag);
    values.size[b] = size;
    values.real[b] = real + nudge.real() * (nudgeOfValue * size + leastNudge);
    values.imag[b] = imag + nudge.imag() * (nudgeOfValue * size + leastNudge);
    values.mean[b] = t[0][b] * scale + (first + second) / 2;
  }
}

DLF_VECTORISED void projectBatch(
  bool isHorizontal, const Axis& x, const Axis& y, double scale, double leastNudge, Values& values)
{
  isHorizontal ? projectRows<true>(x, y, scale, leastNudge, values)
               : projectRows<false>(x, y, scale, leastNudge, values);
}

DLF_VECTORISED void findAxes(const Tilt* tilts, int size, Axis& __restrict x, Axis& __restrict y)
{
  for (int b = 0; b < size; ++b)
  {
    const auto [first, second] = Frame::axesOf(tilts[b]);
    for (std::size_t k = 0; k < 3; ++k)
    {
      x[k][b] = first[k];
      y[k][b] = second[k];
    }
  }
}

/// Fills in q and the mean, a batch of vertices at a time.
class Projector
{
public:
  Projector(TangentField& field, const Samples& samples, double largest)
    : field_(field)
    , surface_(field.surface)
    , samples_(samples)
    , scale_(1 / field.unit)
    , leastNudge_(nudgeOfLargest * largest * scale_)
    , noise_(roundingErrors * samples.epsilon * scale_)
    , certain_(noiseOfLargest * largest * scale_)
    , possible_(std::max(certain_, noise_ * largest))
    , isotropic_(filled<std::uint8_t>(surface_.vertexCount(), 0))
  {
    field.q.resize(surface_.vertexCount());
    field.mean.resize(surface_.vertexCount());
  }

  void runOnKnownFrames()
  {
    const bool isHorizontal = hasNoTilts(field_.frames);
    forEachBlock(surface_.vertexCount(),
      [&](Id /*block*/, Id begin, Id end)
      {
        Values values{};
        Axis x{};
        Axis y{};
        for (Id first = begin; first < end; first += width)
        {
          const int size = std::min(width, end - first);
          if (!isHorizontal)
          {
            findAxes(&field_.frames.tilts[first], size, x, y);
          }
          load(first, size, isHorizontal, values);
          projectBatch(isHorizontal, x, y, scale_, leastNudge_, values);
          store(first, size, values);
        }
      });
    field_.plain = RegularTriangles(surface_, field_.frames, field_.q);
  }

  void runWhileBuildingFrames()
  {
    Buffer<std::uint8_t> signs = filled<std::uint8_t>(count(surface_.corners), 0);
    buildFrames(surface_, field_.frames,
      [&](const FanBatch& batch)
      {
        Values values;
        if (batch.count < width)
        {
          values = {};
        }
        load(batch.first, batch.count, false, values);
        projectBatch(false, batch.x, batch.y, scale_, leastNudge_, values);
        RegularTriangles::note(batch, values.real, values.imag, signs.data());
        store(batch.first, batch.count, values);
      });
    field_.plain = RegularTriangles(signs);
  }

  std::vector<Id> isotropicVertices() const
  {
    const Buffer<Id> vertices = RankedSet::ofBytes(isotropic_, 1).members();
    return {vertices.begin(), vertices.end()};
  }

private:
  void load(Id first, int size, bool isHorizontal, Values& values) const
  {
    if (isAveraged(surface_, samples_))
    {
      for (int b = 0; b < size; ++b)
      {
        const Tensor tensor = tensorAt(surface_, samples_, first + b);
        for (std::size_t k = 0; k < 6; ++k)
        {
          values.tensors[k][b] = tensor[k];
        }
      }
      return;
    }
    std::array<Id, width> points{};
    for (int b = 0; b < size; ++b)
    {
      points[b] = surface_.pointOf(first + b);
      // After a renumbering, the samples lie anywhere.
      if (const Id later = first + b + width;
          !surface_.vertexPoints.empty() && later < surface_.vertexCount())
      {
        samples_.columns.front().prefetch(surface_.vertexPoints[later]);
        samples_.columns.back().prefetch(surface_.vertexPoints[later]);
      }
    }
    // A horizontal surface sees only the first three.
    constexpr std::array<std::size_t, 6> components{0, 1, 3, 2, 4, 5};
    for (std::size_t i = 0; i < (isHorizontal ? 3 : 6); ++i)
    {
      const Column column = samples_.columns[components[i]];
      Row& row = values.tensors[components[i]];
      const auto copy = [&](const auto* from)
      {
        for (int b = 0; b < size; ++b)
        {
          row[b] = column.factor * from[column.stride * points[b]];
        }
      };
      column.doubles != nullptr    ? copy(column.doubles)
        : column.floats != nullptr ? copy(column.floats)
                                   : row.fill(0);
    }
  }

  void store(Id first, int vertices, const Values& values)
  {
    Complex* const q = &field_.q[first];
    std::copy_n(values.mean.begin(), vertices, &field_.mean[first]);
    for (int b = 0; b < vertices; ++b)
    {
      q[b] = {values.real[b], values.imag[b]};
      if (const double size = values.size[b]; DLF_RARELY(size <= possible_))
      {
        const Id v = first + b;
        const Tensor t = tensorAt(surface_, samples_, v);
        isotropic_[v] = size <= certain_ ||
          size <= noise_ * std::min(sizeOf(t), sizeInPlane(t, field_.frames.at(v).normal));
      }
    }
  }

  TangentField& field_;
  const Surface& surface_;
  const Samples& samples_;
  double scale_, leastNudge_;
  /// Anisotropy is noise up to `certain_`, and may be up to `possible_`.
  double noise_, certain_, possible_;
  Buffer<std::uint8_t> isotropic_;
};

} // namespace

std::vector<Id> project(TangentField& field, const Samples& samples, double largest)
{
  const auto hasFrames = [&] { return count(field.frames.tilts) == field.surface.vertexCount(); };
  if (!hasFrames())
  {
    field.frames = horizontalFrames(field.surface);
  }
  Projector projector(field, samples, largest);
  hasFrames() ? projector.runOnKnownFrames() : projector.runWhileBuildingFrames();
  return projector.isotropicVertices();
}

} // namespace dlf
