#include "Core/Texture/BlankAreas.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/RankedSet.h"
#include "Core/Frames/Spokes.h"

#include <queue>

namespace dlf
{
namespace
{

/// Contrast is next to none below this share of its upper quartile, which is a gradient of 5%. The
/// mean would follow a few bright spots.
constexpr double blankOfQuartile = 3e-3;
/// In a picture that is mostly blank, this share of the mean takes its place.
constexpr double blankOfMean = 1e-6;
/// Uneven light shades a blank area. Its contrast may then reach this share of the quartile, if its
/// gradient changes from pixel to pixel by less than the next share of the quartile's.
constexpr double shadedOfQuartile = 0.02, steadyOfQuartile = 0.025;
/// In pixels. A smaller disc would fit on the crest of a wide stripe.
constexpr double leastBlankDisc = 4;
/// In pixels: the gradient spreads an outline to both sides.
constexpr double widthOfOutline = 7;
/// Of the vertices that have contrast. If outlines have more, they are what the picture is made of,
/// as with loose fibres.
constexpr double mostOfOutlines = 0.12;
/// The smoothing has reached a vertex if it has brought this share of the mean contrast.
constexpr double leastReached = 1e-4;
/// That is about this many radii from the stripes.
constexpr double radiiReached = 3;

double meanContrast(const TangentField& field)
{
  return reduce(count(field.mean), 0.0, [&](Id v) { return field.mean[v]; }) / count(field.mean);
}

double upperQuartile(Buffer<double> values)
{
  double* const quartile = values.data() + 3 * values.size() / 4;
  std::nth_element(values.data(), quartile, values.data() + values.size());
  return *quartile;
}

VertexSet complementOf(VertexSet set)
{
  forEach(count(set), [&](Id v) { set[v] = set[v] == 0 ? 1 : 0; });
  return set;
}

/// Adds the vertices that a path of edges no longer than `reach` leads to.
VertexSet widened(const Surface& surface, VertexSet set, double reach)
{
  using Arrival = std::pair<double, Id>;
  const auto forEachStep = [&](Id v, const auto& visit)
  {
    forEachSpoke(surface, v,
      [&](const Spoke& spoke)
      { visit(surface.vertexAt(spoke.far), surface.vectorBetween(spoke.near, spoke.far).norm()); });
  };
  Buffer<double> distances = filled(count(set), reach);
  const auto startBesideSet = [&](Id v, std::vector<Arrival>& list)
  {
    if (set[v] == 0)
    {
      forEachStep(v,
        [&](Id from, double length)
        { distances[v] = set[from] != 0 ? std::min(distances[v], length) : distances[v]; });
      list.insert(list.end(), distances[v] < reach ? 1 : 0, {distances[v], v});
    }
  };
  std::priority_queue queue(std::greater<>(), collect<Arrival>(count(set), startBesideSet));
  for (std::size_t step = 0; !queue.empty(); ++step)
  {
    Heartbeat::check(step);
    const Id v = queue.top().second;
    queue.pop();
    if (std::exchange(set[v], 1) != 0)
    {
      continue;
    }
    forEachStep(v,
      [&](Id to, double length)
      {
        if (set[to] == 0 && distances[v] + length < distances[to])
        {
          distances[to] = distances[v] + length;
          queue.emplace(distances[to], to);
        }
      });
  }
  return set;
}

/// The vertices that are at least `depth` inside a set.
VertexSet middlesOf(const Surface& surface, VertexSet set, double depth)
{
  return complementOf(widened(surface, complementOf(std::move(set)), depth));
}

VertexSet blankVertices(const TangentField& field, double pixel)
{
  const double quartile = upperQuartile(field.mean);
  const double level = std::max(blankOfQuartile * quartile, blankOfMean * meanContrast(field));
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

/// What discs can cover that lie wholly among the blank vertices, and its outline. It is empty if
/// there is nothing, or nothing but the space between the stripes.
VertexSet areasWithOutlines(
  const Surface& surface, const VertexSet& blank, double disc, double pixel)
{
  const Id withContrast = reduce(count(blank), 0, [&](Id v) { return blank[v] == 0 ? 1 : 0; });
  for (; withContrast > 0; disc *= 2)
  {
    VertexSet middles = middlesOf(surface, blank, disc);
    if (std::find(middles.begin(), middles.end(), 1) == middles.end())
    {
      break;
    }
    VertexSet areas = widened(surface, std::move(middles), disc + widthOfOutline * pixel);
    if (reduce(count(blank), 0, [&](Id v) { return areas[v] > blank[v] ? 1 : 0; }) <=
      mostOfOutlines * withContrast)
    {
      return areas;
    }
  }
  return {};
}

} // namespace

VertexSet silenceBlankAreas(TangentField& field, double radius, double pixel)
{
  VertexSet blank = blankVertices(field, pixel);
  const VertexSet areas =
    areasWithOutlines(field.surface, blank, std::max(radius / 2, leastBlankDisc * pixel), pixel);
  forEach(count(areas),
    [&](Id v)
    {
      if (areas[v] != 0)
      {
        field.q[v] = field.mean[v] = 0;
        blank[v] = 1;
      }
    });
  return blank;
}

BlankGaps findBlankGaps(const TangentField& smoothed, const VertexSet& blank, double radius)
{
  const Surface& surface = smoothed.surface;
  const double level = leastReached * meanContrast(smoothed);
  VertexSet isGap(blank.size());
  forEach(count(blank), [&](Id v) { isGap[v] = blank[v] != 0 && smoothed.mean[v] <= level; });
  if (std::find(isGap.begin(), isGap.end(), 1) == isGap.end())
  {
    return {};
  }
  VertexSet isWide = middlesOf(surface, isGap, radiiReached * radius);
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
  VertexSet isCut = filled<std::uint8_t>(whole.vertexCount(), 0);
  forEach(count(vertices), [&](Id i) { isCut[vertices[i]] = 1; });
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
