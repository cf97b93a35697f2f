#include "Core/Pipeline/SmoothedField.h"

#include "Core/Analysis/SurfaceChecks.h"
#include "Core/Base/Parallel.h"
#include "Core/Field/Creases.h"
#include "Core/Field/Diffusion.h"
#include "Core/Field/Matrix.h"
#include "Core/Filling/Filling.h"
#include "Core/Texture/BlankAreas.h"
#include "Core/Texture/StripeRadius.h"

namespace dlf
{
namespace
{

void warnOfBlankAreas(const TangentField& field, Warnings& warnings)
{
  if (field.surface.triangleCount() == 0)
  {
    warnings.emplace_back(
      "The picture has no stripes, since it has one colour or too few pixels. Nothing "
      "is left to show: choose another time step, or another Field.");
    return;
  }
  warnings.push_back("The picture is blank on " + std::to_string(field.isotropicTriangles) +
    " triangles that lie too far from any stripes, and were masked as holes. To continue the " +
    "lines across them, turn FillGaps on or raise SmoothingRadius; to leave a background out, " +
    "set MaskArray.");
}

void closeBlankGaps(
  SurfaceField& read, BlankGaps gaps, bool fillsAll, const Progress& progress, Warnings& warnings)
{
  TangentField& field = read.tangent;
  if (fillsAll)
  {
    gaps = {concatenate<Id>({gaps.narrow, gaps.wide}), {}};
    std::sort(gaps.narrow.begin(), gaps.narrow.end());
  }
  if (!gaps.narrow.empty())
  {
    FilledGaps filledGaps = fillGaps(field, gaps.narrow, 0, progress);
    warnOfFilling(filledGaps, warnings);
    field.filledVertices = std::move(filledGaps.vertices);
  }
  if (!gaps.wide.empty())
  {
    cutOutVertices(field, gaps.wide);
    read.meshKey.reset();
    read.hasPointsOfSoup = false;
    warnOfBlankAreas(field, warnings);
  }
}

void smoothTexture(
  SurfaceField& read, const Options& options, const Progress& progress, Warnings& warnings)
{
  TangentField& field = read.tangent;
  double& radius = read.field.smoothingRadius;
  const VertexSet blank = silenceBlankAreas(field, read.picture);
  radius = radius > 0 ? radius : chooseStripeRadius(field, read.picture);
  field.grain = radius;
  // A blank picture has no radius, but its q must not stay zero either.
  smoothAndWarn(field, radius > 0 ? radius : read.picture.pixel, warnings, progress.part(0.1, 0.9));
  closeBlankGaps(read, findBlankGaps(field, blank, radius, read.picture.pixel), options.fillGaps,
    progress.part(0.9, 1), warnings);
  if (read.crossesCreases)
  {
    warnOfCreases(countPointsAtCreases(view(field)), warnings);
  }
  // Like a nematic's, the tensor is traceless. A mean would let a boundary pass for a free edge.
  read.contrast = std::exchange(field.mean, filled(count(field.mean), 0.0));
}

/// The anisotropy that the samples have at each vertex, smoothed as the field was.
Buffer<double> smoothedAnisotropy(const SurfaceField& read, const Progress& progress)
{
  const TangentField& field = read.tangent;
  const Samples samples = toSamples(read.field.stored);
  Buffer<double> sizes(field.q.size());
  forEach(count(sizes),
    [&](Id v)
    {
      const Frame frame = field.frames.at(v);
      const Mat3 t = asMatrix(tensorAt(field.surface, samples, v)) / field.unit;
      sizes[v] = magnitude(
        {(frame.x.dot(t * frame.x) - frame.y.dot(t * frame.y)) / 2, frame.x.dot(t * frame.y)});
    });
  Deviators none = filled(count(sizes), Complex());
  // If this falls short, so did the smoothing, which has warned of it.
  std::ignore = tryDiffuseTensors(
    field.surface, field.frames, read.field.smoothingRadius, sizes, none, progress);
  return sizes;
}

} // namespace

bool willBeSmoothed(const FieldOptions& options)
{
  return options.smoothingRadius > 0 || options.type == FieldType::Texture;
}

void smoothReadField(
  SurfaceField& read, const Options& options, const Progress& progress, Warnings& warnings)
{
  read.field.isSmoothed = true;
  read.field.smoothingRadius = options.field.smoothingRadius;
  if (read.type() == FieldType::Texture)
  {
    smoothTexture(read, options, progress, warnings);
  }
  else
  {
    smoothAndWarn(read.tangent, read.field.smoothingRadius, warnings, progress);
  }
}

Buffer<double> coherenceOf(const SurfaceField& read, const Progress& progress)
{
  const TangentField& field = read.tangent;
  Buffer<double> coherence = read.type() == FieldType::Texture || field.q.empty()
    ? read.contrast
    : smoothedAnisotropy(read, progress);
  forEach(count(coherence),
    [&](Id v)
    { coherence[v] = coherence[v] > 0 ? std::min(magnitude(field.q[v]) / coherence[v], 1.0) : 0; });
  for (const Id v : field.filledVertices)
  {
    coherence[v] = 0;
  }
  return coherence;
}

} // namespace dlf
