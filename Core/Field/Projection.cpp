#include "Core/Field/Projection.h"

#include "Core/Base/RankedSet.h"
#include "Core/Base/Vectorised.h"
#include "Core/Mesh/FanBatch.h"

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

struct alignas(64) Values
{
  std::array<Row, 6> tensors;
  /// The parts of q, its size before the nudge, and the mean.
  Row real, imag, size, mean;
};

void load(const Surface& surface, const Samples& samples, const FanBatch& batch, Values& values)
{
  if (isAveraged(surface, samples))
  {
    for (int b = 0; b < batch.count; ++b)
    {
      const Tensor tensor = tensorAt(surface, samples, batch.first + b);
      for (std::size_t k = 0; k < 6; ++k)
      {
        values.tensors[k][b] = tensor[k];
      }
    }
    return;
  }
  std::array<Id, width> points{};
  for (int b = 0; b < batch.count; ++b)
  {
    points[b] = surface.pointOf(batch.first + b);
    // After a renumbering, the samples lie anywhere.
    if (const Id later = batch.first + b + width;
        !surface.vertexPoints.empty() && later < surface.vertexCount())
    {
      samples.columns.front().prefetch(surface.vertexPoints[later]);
      samples.columns.back().prefetch(surface.vertexPoints[later]);
    }
  }
  for (std::size_t k = 0; k < 6; ++k)
  {
    const Column column = samples.columns[k];
    const auto copy = [&, size = batch.count](const auto* from)
    {
      for (int b = 0; b < size; ++b)
      {
        values.tensors[k][b] = column.factor * from[column.stride * points[b]];
      }
    };
    column.doubles != nullptr    ? copy(column.doubles)
      : column.floats != nullptr ? copy(column.floats)
                                 : values.tensors[k].fill(0);
  }
}

template <bool isLevel>
void projectRows(
  const FanBatch& __restrict batch, double scale, double leastNudge, Values& __restrict values)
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
    const auto form = [&](const std::array<Row, 3>& p, const std::array<Row, 3>& r)
    {
      return p[0][b] * (xy * r[1][b] + xz * r[2][b]) +
        p[1][b] * (xy * r[0][b] + yy * r[1][b] + yz * r[2][b]) +
        p[2][b] * (xz * r[0][b] + yz * r[1][b] + zz * r[2][b]);
    };
    const double first = isLevel ? 0 : form(batch.x, batch.x);
    const double second = isLevel ? yy : form(batch.y, batch.y);
    const double real = (first - second) / 2;
    const double imag = isLevel ? xy : form(batch.y, batch.x);
    const double size = std::sqrt(real * real + imag * imag);
    values.size[b] = size;
    values.real[b] = real + nudge.real() * (nudgeOfValue * size + leastNudge);
    values.imag[b] = imag + nudge.imag() * (nudgeOfValue * size + leastNudge);
    values.mean[b] = t[0][b] * scale + (first + second) / 2;
  }
}

DLF_VECTORISED void projectBatch(
  const FanBatch& batch, double scale, double leastNudge, Values& values)
{
  batch.isLevel ? projectRows<true>(batch, scale, leastNudge, values)
                : projectRows<false>(batch, scale, leastNudge, values);
}

} // namespace

std::vector<Id> project(TangentField& field, const Samples& samples, double largest)
{
  const Surface& surface = field.surface;
  field.q.resize(surface.vertexCount());
  field.mean.resize(surface.vertexCount());
  const double scale = 1 / field.unit;
  const double noise = roundingErrors * samples.epsilon * scale;
  const double certain = noiseOfLargest * largest * scale;
  const double possible = std::max(certain, noise * largest);
  Buffer<std::uint8_t> isotropic = filled<std::uint8_t>(surface.vertexCount(), 0);
  Buffer<std::uint8_t> signs = filled<std::uint8_t>(count(surface.corners), 0);
  const auto visit = [&](const FanBatch& batch)
  {
    Values values;
    if (batch.count < width)
    {
      values = {};
    }
    load(surface, samples, batch, values);
    projectBatch(batch, scale, nudgeOfLargest * largest * scale, values);
    RegularTriangles::note(batch, values.real, values.imag, signs.data());
    for (int b = 0; b < batch.count; ++b)
    {
      const Id v = batch.first + b;
      field.q[v] = {values.real[b], values.imag[b]};
      field.mean[v] = values.mean[b];
      if (const double size = values.size[b]; size <= possible)
      {
        const Tensor t = tensorAt(surface, samples, v);
        isotropic[v] = size <= certain ||
          size <= noise * std::min(sizeOf(t), sizeInPlane(t, field.frames.at(v).normal));
      }
    }
  };
  count(field.frames.tilts) == surface.vertexCount() ? visitFans(surface, field.frames, visit)
                                                     : buildFrames(surface, field.frames, visit);
  field.plain = RegularTriangles(signs);
  const Buffer<Id> vertices = RankedSet::ofBytes(isotropic, 1).members();
  return {vertices.begin(), vertices.end()};
}

} // namespace dlf
