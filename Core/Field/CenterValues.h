#pragma once

// Internal to Core; see docs/architecture.md.
//
// The value at a centre of Core/Repair/CenterQuads.h is the mean of its quad's corners. For a field
// on cells, those are the averages at the corners' vertices: the cell's own value would stand out
// from them, and so turn its noise into degenerate points.

#include "Core/Base/Parallel.h"
#include "Core/Field/Samples.h"
#include "Core/Repair/CenterQuads.h"

#include <optional>

namespace dlf
{

/// For a field on cells: the vertices whose mean a centre takes. Nothing for any other vertex, or
/// for a centre that a crease or a hole has cut off from one of them.
inline std::optional<Quad> verticesRoundCenter(const Surface& surface, Location where, Id vertex)
{
  if (where != Location::Cells || surface.centers.corners.empty())
  {
    return {};
  }
  const Id point = surface.pointAt(surface.firstCorners[vertex]);
  if (!surface.centers.has(point))
  {
    return {};
  }
  Quad vertices{noId, noId, noId, noId};
  surface.forEachCorner(vertex,
    [&](FanCorner at)
    {
      for (std::size_t k = 0; k < vertices.size(); ++k)
      {
        if (surface.pointAt(at.entryTip()) == surface.centers.quadOf(point)[k])
        {
          vertices[k] = surface.vertexAt(at.entryTip());
        }
      }
    });
  return std::count(vertices.begin(), vertices.end(), noId) == 0 ? std::optional(vertices)
                                                                 : std::nullopt;
}

/// The value at an input point or a centre.
inline double valueAtPoint(const QuadCenters& centers, const Column& column, Id point)
{
  return centers.has(point) ? meanOfCorners(centers.quadOf(point), [&](Id p) { return column[p]; })
                            : column[point];
}

/// samples[i], where i may also be a centre.
inline Tensor sampleOrCenter(const QuadCenters& centers, const Samples& samples, Id i)
{
  if (!centers.has(i) || samples.location == Location::Cells)
  {
    return samples[i];
  }
  Tensor mean;
  for (std::size_t k = 0; k < mean.size(); ++k)
  {
    mean[k] = valueAtPoint(centers, samples.columns[k], i);
  }
  return mean;
}

/// A copy that has the centres too, for the passes that read whole columns. Samples that are too
/// few for the input's points stay as they are.
inline Samples withCenters(const QuadCenters& centers, const Samples& samples)
{
  if (samples.location == Location::Cells || samples.size < centers.first)
  {
    return samples;
  }
  Buffer<Tensor> tensors(centers.first + count(centers.corners));
  forEach(count(tensors), [&](Id i) { tensors[i] = sampleOrCenter(centers, samples, i); });
  Samples extended = makeSamples(std::move(tensors));
  extended.epsilon = samples.epsilon;
  return extended;
}

} // namespace dlf
