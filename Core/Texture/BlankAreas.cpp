#include "Core/Texture/BlankAreas.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/RankedSet.h"
#include "Core/Frames/Spokes.h"
#include "Core/Texture/Tiles.h"

namespace dlf
{
namespace
{

/// A vertex is blank if its contrast is below this share of the upper quartile, which means a
/// gradient of 5%. The mean would not do, since a few bright spots can raise it.
constexpr double blankOfQuartile = 3e-3;
/// In a picture that is mostly blank, the quartile is 0, and this share of the mean applies.
constexpr double blankOfMean = 1e-6;
/// Uneven light gives a blank area a gentle, steady gradient. So a vertex is blank too if its
/// contrast is below the first share of the quartile, and its gradient changes from pixel to pixel
/// by less than the second share of the quartile's gradient.
constexpr double shadedOfQuartile = 0.02, steadyOfQuartile = 0.025;

/// Noise is looked for in tiles of so many pixels across, among those that have less than a share
/// of the contrast of the clear ones.
constexpr double sideOfNoiseTile = 12, faintOfClear = 0.02;
/// In such a tile, noise has a coherence of about 0.25, and stripes have 0.6 or more.
constexpr double mostCoherenceOfNoise = 0.4;
constexpr Id leastNoiseTiles = 3;
/// Only 1 pixel in 3,000 has more than this multiple of the noise's mean contrast.
constexpr double blankOfNoise = 8;

/// In pixels. A blank area must hold a disc of this radius; a smaller one fits on a stripe's crest.
constexpr double leastBlankDisc = 4;
/// In pixels: how far an outline reaches from its area. The way up to its crest counts only with a
/// share of its length, so that a blurred outline is taken whole.
constexpr double widthOfOutline = 6, costOfRise = 0.25;
/// A crest that is this much stronger than the stripes is followed to its end, since the area
/// beside it may be too narrow to be found, as where a round field of view nears the frame.
constexpr double sharpOfQuartile = 6;
/// Outlines may take this share of the vertices that have contrast. If they have more, they are
/// what the picture is made of, as with loose fibres.
constexpr double mostOfOutlines = 0.12;
/// But one compact sample of n vertices has an outline of up to this many times √n. And a strong
/// outline is no part of the stripes, so it may take up to half.
constexpr double outlineOfSample = 50;
/// Bounds for the mean contrast of an outline, over that of the stripes.
constexpr double weakOutline = 0.5, strongOutline = 2.5;

/// The smoothing has reached a vertex if it has brought this share of the mean contrast.
constexpr double leastReached = 1e-4;
/// That is about this many radii from the stripes.
constexpr double radiiReached = 3;
/// In pixels. However small the radius is, a silenced outline alone must not leave a hole.
constexpr double leastWideGap = 16;

double meanContrast(const TangentField& field)
{
  return reduce(count(field.mean), 0.0, [&](Id v) { return field.mean[v]; }) / count(field.mean);
}

template <class Values>
double quantile(Values values, double share)
{
  double* const at = values.data() + static_cast<std::size_t>(share * count(values));
  std::nth_element(values.data(), at, values.data() + values.size());
  return *at;
}

/// The mean contrast of a background that shows only noise, or 0 if there is none. Unlike stripes
/// in dim light, noise has no direction.
double contrastOfNoise(const TangentField& field, double pixel)
{
  const std::vector<Tile> tiles = tilesOf(field, sideOfNoiseTile * pixel);
  std::vector<double> contrasts(tiles.size());
  std::transform(tiles.begin(), tiles.end(), contrasts.begin(), std::mem_fn(&Tile::meanContrast));
  const double faint = faintOfClear * quantile(std::exchange(contrasts, {}), 0.9);
  std::vector<double> coherences;
  for (const Tile& tile : tiles)
  {
    if (tile.contrast > 0 && tile.meanContrast() < faint)
    {
      contrasts.push_back(tile.meanContrast());
      coherences.push_back(tile.coherence());
    }
  }
  return count(contrasts) >= leastNoiseTiles && quantile(coherences, 0.5) < mostCoherenceOfNoise
    ? quantile(contrasts, 0.5)
    : 0;
}

VertexSet blankVertices(const TangentField& field, double pixel)
{
  const double quartile = quantile(field.mean, 0.75);
  const double level = std::max({blankOfQuartile * quartile, blankOfMean * meanContrast(field),
    blankOfNoise * contrastOfNoise(field, pixel)});
  const double steepest = steadyOfQuartile * std::sqrt(quartile) / pixel;
  const auto isShaded = [&](Id v)
  {
    bool isSteady = true;
    forEachSpoke(field.surface, v,
      [&](const Spoke& spoke)
      {
        const double beside = field.mean[field.surface.vertexAt(spoke.far)];
        isSteady = isSteady &&
          std::abs(std::sqrt(beside) - std::sqrt(field.mean[v])) <=
            steepest * field.surface.vectorBetween(spoke.near, spoke.far).norm();
      });
    return isSteady;
  };
  VertexSet blank(field.mean.size());
  forEach(count(blank),
    [&](Id v)
    {
      blank[v] =
        field.mean[v] <= level || (field.mean[v] <= shadedOfQuartile * quartile && isShaded(v));
    });
  return blank;
}

/// An area with its outline, and what silencing them would cost.
struct OutlinedArea
{
  VertexSet vertices;
  /// The outline's share of the vertices that are not blank.
  double share = 0;
  /// Its mean contrast, over that of the other such vertices.
  double strength = 0;
};

OutlinedArea outlined(
  const VertexSet& area, double pixel, const TangentField& field, const VertexSet& blank)
{
  const Buffer<double>& contrast = field.mean;
  const std::vector<Id> striped = select(count(blank), [&](Id v) { return blank[v] == 0; });
  std::vector<double> contrasts(striped.size());
  forEach(count(striped), [&](Id i) { contrasts[i] = contrast[striped[i]]; });
  const double sharp = sharpOfQuartile * quantile(std::move(contrasts), 0.75);
  const auto widenedBy = [&](const EdgeCost& cost)
  {
    VertexSet vertices = widened(field.surface, area, widthOfOutline * pixel, cost);
    std::array<double, 2> counts{}, sums{};
    for (const Id v : striped)
    {
      ++counts[vertices[v]];
      sums[vertices[v]] += contrast[v];
    }
    const double strength =
      counts[0] * counts[1] > 0 ? sums[1] / counts[1] / (sums[0] / counts[0]) : 1;
    return OutlinedArea{std::move(vertices), counts[1] / count(striped), strength};
  };
  OutlinedArea overCrest = widenedBy(
    [&](Id from, Id to) {
      return contrast[to] > sharp ? 0 : contrast[to] > contrast[from] ? costOfRise : 1;
    });
  // Where stripes merely fade out, as at the core of a defect, the way up leads to no edge.
  return overCrest.strength > weakOutline ? std::move(overCrest) : widenedBy({});
}

/// Silences an area and its outline, and adds both to `blank`. Returns false, and changes nothing,
/// if the outline is too much of the picture. More is allowed if it `maySurroundSample`.
bool trySilencing(const VertexSet& inside, bool maySurroundSample, double pixel,
  TangentField& field, VertexSet& blank)
{
  const OutlinedArea whole = outlined(inside, pixel, field, blank);
  const double striped = reduce(count(blank), 0, [&](Id v) { return blank[v] == 0 ? 1 : 0; });
  const double allowed = !maySurroundSample ? 0
    : whole.strength > strongOutline        ? 1
                                            : outlineOfSample / std::sqrt(striped);
  if (whole.share > std::clamp(allowed, mostOfOutlines, 0.5))
  {
    return false;
  }
  const VertexSet& area = whole.vertices;
  forEach(count(area),
    [&](Id v)
    {
      if (area[v] != 0)
      {
        field.q[v] = field.mean[v] = 0;
        blank[v] = 1;
      }
    });
  return true;
}

} // namespace

VertexSet silenceBlankAreas(TangentField& field, const PictureFacts& facts)
{
  const Surface& surface = field.surface;
  const double pixel = facts.pixel;
  VertexSet blank = blankVertices(field, pixel);
  if (std::find(blank.begin(), blank.end(), 0) == blank.end())
  {
    return blank;
  }
  // An area is what discs of blank vertices can cover. If the spaces between the stripes hold such
  // discs too, larger ones are tried.
  for (int doublings = 0;; ++doublings)
  {
    const double disc = std::ldexp(leastBlankDisc * pixel, doublings);
    VertexSet middles = middlesOf(surface, blank, disc);
    if (!hasAny(middles) ||
      trySilencing(widened(surface, std::move(middles), disc), doublings == 0, pixel, field, blank))
    {
      break;
    }
  }
  // These need hold no disc. Each end is tried alone, since the stripes may all reach the other.
  for (const std::vector<Id>* saturated : {&facts.brightest, &facts.darkest})
  {
    if (!saturated->empty())
    {
      trySilencing(setOf(surface, *saturated), true, pixel, field, blank);
    }
  }
  return blank;
}

BlankGaps findBlankGaps(
  const TangentField& smoothed, const VertexSet& blank, double radius, double pixel)
{
  const Surface& surface = smoothed.surface;
  const double level = leastReached * meanContrast(smoothed);
  VertexSet isGap(blank.size());
  forEach(count(blank), [&](Id v) { isGap[v] = blank[v] != 0 && smoothed.mean[v] <= level; });
  if (!hasAny(isGap))
  {
    return {};
  }
  VertexSet isWide =
    middlesOf(surface, isGap, std::max(radiiReached * radius, leastWideGap * pixel));
  std::vector<Id> found = select(count(isWide), [&](Id v) { return isWide[v] != 0; });
  for (std::size_t i = 0; i < found.size(); ++i)
  {
    Heartbeat::check(i);
    forEachSpoke(surface, found[i],
      [&](const Spoke& spoke)
      {
        if (const Id v = surface.vertexAt(spoke.far); isGap[v] > isWide[v])
        {
          isWide[v] = 1;
          found.push_back(v);
        }
      });
  }
  return {select(count(isGap), [&](Id v) { return isGap[v] > isWide[v]; }),
    select(count(isGap), [&](Id v) { return isWide[v] != 0; })};
}

void cutOutVertices(TangentField& field, const std::vector<Id>& vertices)
{
  const Surface whole = std::move(field.surface);
  const VertexSet isCut = setOf(whole, vertices);
  Buffer<std::uint8_t> drop(whole.triangleCount());
  forEach(count(drop),
    [&](Id t)
    {
      const Id* const v = &whole.corners[3 * t];
      drop[t] = isCut[v[0]] | isCut[v[1]] | isCut[v[2]];
    });
  const std::vector<Id> kept = select(count(drop), [&](Id t) { return drop[t] == 0; });
  field.isotropicTriangles = count(drop) - count(kept);
  field.surface = withoutTriangles(whole, drop);

  const Id size = field.surface.vertexCount();
  const Frames frames = std::exchange(field.frames, buildFrames(field.surface));
  const Deviators q = std::exchange(field.q, Deviators(size));
  const Buffer<double> mean = std::exchange(field.mean, Buffer<double>(size));
  const auto oldVertex = [&](Id v)
  {
    const Id corner = field.surface.firstCorners[v];
    return whole.vertexAt(3 * kept[triangleOf(corner)] + corner % 3);
  };
  const RankedSet wasFilled = RankedSet::of(whole.vertexCount(), field.filledVertices);
  field.filledVertices = select(size, [&](Id v) { return wasFilled.contains(oldVertex(v)); });
  forEach(size,
    [&](Id v)
    {
      const Id old = oldVertex(v);
      // A vertex that has lost triangles may have another plane now.
      const Complex line = field.frames.at(v).project(frames.at(old).lift(std::sqrt(q[old])));
      field.q[v] = times(line, line);
      field.mean[v] = mean[old];
    });
  field.plain = RegularTriangles(field.surface, field.frames, field.q);
}

} // namespace dlf
