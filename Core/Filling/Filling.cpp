#include "Core/Filling/Filling.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Memory.h"
#include "Core/Field/HeatStep.h"
#include "Core/Field/Matrix.h"
#include "Core/Field/Projection.h"
#include "Core/Field/Winding.h"
#include "Core/Filling/Extension.h"
#include "Core/Filling/Outlines.h"
#include "Core/Mesh/Numbering.h"

namespace dlf
{
namespace
{

/// The filled anisotropy, as a part of the mean of the rest. Smoothing still resolves that.
constexpr double filledShare = 1e-3;
/// With this many rounding errors of anisotropy, a stored tensor keeps its line.
constexpr double leastFilledRoundings = 256;
/// A hole swaps its families if they agree less than this with the lines round it. A round hole in
/// a straight grid has 0 either way, and should not be left to rounding.
constexpr double leastAgreement = -0.1;
constexpr double leastBytesPerFilledVertex = 300;

class GapFiller
{
public:
  GapFiller(TangentField& field, const std::vector<Id>& isotropic)
    : field_(field)
    , surface_(field.surface)
    , isGap_(filled<std::uint8_t>(surface_.vertexCount(), 0))
  {
    for (const Id v : isotropic)
    {
      isGap_[v] = 1;
    }
    std::copy_if(isotropic.begin(), isotropic.end(), std::back_inserter(result_.vertices),
      [&](Id v) { return !isDegeneratePoint(v); });
    std::fill(isGap_.begin(), isGap_.end(), 0);
    for (const Id v : result_.vertices)
    {
      isGap_[v] = 1;
    }
  }

  FilledGaps fill(double epsilon, const Progress& progress)
  {
    if (result_.vertices.empty())
    {
      return result_;
    }
    requireMemory(leastBytesPerFilledVertex * count(result_.vertices),
      "Turn FillGaps off, or decimate the surface.");
    lines_.resize(field_.q.size());
    forEach(count(lines_), [&](Id v) { lines_[v] = field_.q[v] / magnitude(field_.q[v]); });
    isFree_ = isGap_;
    places_ = placesAlongCurve(surface_.points);
    const Buffer<double> weights = cotangentWeights(surface_);

    const std::vector<GapOutline> holes = anchorBareGaps();
    if (!holes.empty())
    {
      result_.converged = extension(weights).extend(lines_, progress.part(0, 0.3));
      for (const GapOutline& hole : holes)
      {
        follow(hole, agreementWith(hole) < leastAgreement ? -1 : 1);
      }
    }
    const Extension rest = extension(weights);
    result_.converged &= rest.extend(lines_, progress.part(0.3, 0.7));
    result_.converged &= rest.straighten(lines_, progress.part(0.7, 1));
    store(epsilon);
    return std::move(result_);
  }

private:
  /// A lone zero that the lines turn round is a feature of the field, and stays where it is.
  bool isDegeneratePoint(Id vertex) const
  {
    bool isLone = true;
    forEachSpoke(surface_, vertex,
      [&](const Spoke& spoke) { isLone &= isGap_[surface_.vertexAt(spoke.far)] == 0; });
    int index = 0;
    return isLone &&
      surface_.forEachCorner(
        vertex, [&](FanCorner at) { index += twiceIndex(view(field_), triangleOf(at.corner)); }) &&
      index != 0;
  }

  /// A *bare* gap is a whole part of the surface. Fixes the lines on the longest loop of each, or
  /// at one vertex if it is closed. Returns the other loops.
  std::vector<GapOutline> anchorBareGaps()
  {
    DisjointSets parts(surface_.vertexCount());
    for (Id corner = 0; corner < count(surface_.corners); ++corner)
    {
      Heartbeat::check(corner);
      parts.unite(surface_.vertexAt(corner), surface_.vertexAt(next(corner)));
    }
    std::vector<Id> partOf;
    std::vector<bool> isBare(parts.number(partOf), true);
    std::vector<Id> firstVertices(isBare.size(), noId);
    for (Id v = 0; v < surface_.vertexCount(); ++v)
    {
      Id& first = firstVertices[partOf[v]];
      first = first == noId || places_[v] < places_[first] ? v : first;
      isBare[partOf[v]] = isBare[partOf[v]] && isGap_[v] != 0;
    }

    std::vector<GapOutline> longest(isBare.size());
    std::vector<GapOutline> holes;
    std::vector<bool> isTraced(surface_.vertexCount(), false);
    for (const Id h : boundaryOf(surface_))
    {
      const Id part = partOf[surface_.vertexAt(h)];
      if (!isBare[part] || isTraced[surface_.vertexAt(h)])
      {
        continue;
      }
      GapOutline outline = outlineOf(field_, loopFrom(surface_, h));
      for (const auto& line : outline.lines)
      {
        isTraced[line.first] = true;
      }
      if (outline.length >= longest[part].length)
      {
        std::swap(outline, longest[part]);
      }
      if (!outline.lines.empty())
      {
        holes.push_back(std::move(outline));
      }
    }
    for (Id part = 0; part < count(longest); ++part)
    {
      if (isBare[part] && longest[part].lines.empty())
      {
        longest[part].lines = {{firstVertices[part], 1}};
        ++result_.closedGaps;
      }
      follow(longest[part], 1);
    }
    return holes;
  }

  void follow(const GapOutline& outline, double sign)
  {
    for (const auto& [vertex, line] : outline.lines)
    {
      lines_[vertex] = sign * line;
      isFree_[vertex] = 0;
    }
  }

  double agreementWith(const GapOutline& outline) const
  {
    double sum = 0;
    for (const auto& [vertex, line] : outline.lines)
    {
      sum += dot(lines_[vertex], line);
    }
    return sum / count(outline.lines);
  }

  /// What a multigrid leaves of the error depends on the order of its rows, so that is by position.
  Extension extension(const Buffer<double>& weights) const
  {
    std::vector<Id> free = select(count(isFree_), [&](Id v) { return isFree_[v] != 0; });
    std::sort(free.begin(), free.end(), [&](Id a, Id b) { return places_[a] < places_[b]; });
    return {field_, weights, std::move(free)};
  }

  void store(double epsilon)
  {
    const Id others = surface_.vertexCount() - count(result_.vertices);
    const double sum = reduce(surface_.vertexCount(), 0.0,
      [&](Id v) { return isGap_[v] != 0 ? 0 : magnitude(field_.q[v]); });
    // Without any anisotropy to go by, the unit is about the largest component. As a float, the
    // mean does not show the order of its sum.
    const double usual =
      filledShare * (others > 0 ? static_cast<float>(sum / others) : filledShare);
    forEach(count(result_.vertices),
      [&](Id i)
      {
        const Id v = result_.vertices[i];
        const double storable = leastFilledRoundings * epsilon * std::abs(field_.mean[v]);
        field_.q[v] = std::max({usual, storable, 1e-12}) * (lines_[v] + nudgeOfValue * nudge);
      });
    field_.plain = RegularTriangles(surface_, field_.frames, field_.q);
  }

  TangentField& field_;
  const Surface& surface_;
  /// Per vertex. The free ones are those of the gaps, less the outlines that are followed.
  Buffer<std::uint8_t> isGap_, isFree_;
  Buffer<Id> places_;
  /// Of unit length.
  Deviators lines_;
  FilledGaps result_;
};

} // namespace

FilledGaps projectAndFill(TangentField& field, const Samples& samples, const Progress& progress)
{
  const std::vector<Id> isotropic = projectKeepingGaps(field, samples, progress.part(0, 0.3));
  return fillGaps(field, isotropic, samples.epsilon, progress.part(0.3, 1));
}

FilledGaps fillGaps(
  TangentField& field, const std::vector<Id>& vertices, double epsilon, const Progress& progress)
{
  return GapFiller(field, vertices).fill(epsilon, progress);
}

Samples samplesWithFilling(
  const TangentField& field, const std::vector<Id>& vertices, const Samples& samples)
{
  const Surface& surface = field.surface;
  Buffer<Tensor> tensors(samples.size);
  forEach(samples.size, [&](Id i) { tensors[i] = samples[i]; });
  Buffer<Id> terms = filled(samples.size, 0);
  for (const Id v : vertices)
  {
    const Frame frame = field.frames.at(v);
    const Mat3 added = deviatoricMatrix(field.unit * field.q[v], frame.x, frame.y);
    surface.forEachCorner(v,
      [&](FanCorner at)
      {
        const Id i = sampleAt(surface, samples, at.corner);
        // The input has no place for the centre of a quad. The others get a running mean.
        if (i < samples.size)
        {
          const Mat3 mean = asMatrix(tensors[i]);
          tensors[i] = asTensor(mean + (asMatrix(samples[i]) + added - mean) / ++terms[i]);
        }
      });
  }
  Samples result = makeSamples(std::move(tensors), samples.location);
  result.epsilon = samples.epsilon;
  return result;
}

} // namespace dlf
