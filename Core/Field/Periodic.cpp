#include "Core/Field/Periodic.h"

#include "Core/Base/Buckets.h"
#include "Core/Field/PeriodicSurface.h"
#include "Core/Mesh/PixelGrid.h"
#include "Core/Repair/CenterQuads.h"

namespace dlf
{
namespace
{

using Node = PixelGrid::Node;

/// With fewer cells, the shortest way between two neighbours could lead round the box.
constexpr Id fewestCells = 3;

PixelGrid requireGrid(const Soup& soup)
{
  if (std::optional<PixelGrid> grid = PixelGrid::of(soup))
  {
    return std::move(*grid);
  }
  throw InputError("Periodic needs a flat image: an evenly spaced grid along two of the axes X, Y "
                   "and Z. Take one plane of a volume with Extract Subset, apply Resample To "
                   "Image to another mesh, or turn Periodic off.");
}

/// The grid that a soup is made of, with the point on each node.
class Image : public PixelGrid
{
public:
  explicit Image(const Soup& soup)
    : PixelGrid(requireGrid(soup))
    , points_(filled(size(0) * size(1), noId))
  {
    for (const Id p : soup.corners)
    {
      Id& point = points_[nodeOf(p)[0] + size(0) * nodeOf(p)[1]];
      hasCopies_ |= point != noId && point != p;
      point = p;
    }
  }

  /// noId where there is none.
  Id pointAt(const Node& node) const { return points_[node[0] + size(0) * node[1]]; }
  /// True if several points lie on one node, as where blocks meet.
  bool hasCopies() const { return hasCopies_; }

private:
  Buffer<Id> points_;
  bool hasCopies_ = false;
};

/// The column (k = 0) or the row whose values have the largest hash. The hash is a sum, so it stays
/// the same when the image is rolled along that line.
Id landmarkOf(const Image& image, const Soup& soup, const Samples& samples, int k, Id cells)
{
  std::vector<std::uint64_t> hashes(cells, 0);
  const auto add = [&](Id line, Id sample)
  {
    std::uint64_t hash = 1;
    for (const double value : sample >= 0 && sample < samples.size ? samples[sample] : Tensor{})
    {
      hash = mix(hash, bitsOf(value));
    }
    hashes[line % cells] += hash;
  };
  if (samples.location == Location::Cells)
  {
    for (Id t = 0; t < soup.triangleCount(); ++t)
    {
      add(image.nodeOfTriangle(&soup.corners[3 * t])[k], soup.cellOf(t));
    }
  }
  else
  {
    for (Node node{}; node[1] < image.size(1); ++node[1])
    {
      for (node[0] = 0; node[0] < image.size(0); ++node[0])
      {
        add(node[k], image.pointAt(node));
      }
    }
  }
  // The lines after it tell equal ones apart.
  const auto precedesLine = [&](Id a, Id b)
  {
    Id i = 0;
    while (i < 256 && hashes[(a + i) % cells] == hashes[(b + i) % cells])
    {
      ++i;
    }
    return hashes[(a + i) % cells] < hashes[(b + i) % cells];
  };
  Id best = 0;
  for (Id line = 1; line < cells; ++line)
  {
    best = precedesLine(best, line) ? line : best;
  }
  return best;
}

/// For values on points: compares their step across the seam with the steps beside it.
void warnOfSeam(
  const Image& image, const Samples& samples, int k, std::vector<std::string>& warnings)
{
  const auto stepBetween = [&](Id first, Id second)
  {
    double sum = 0;
    for (Id i = 0; i < image.size(1 - k); ++i)
    {
      const Id a = image.pointAt(k == 0 ? Node{first, i} : Node{i, first});
      const Id b = image.pointAt(k == 0 ? Node{second, i} : Node{i, second});
      for (int c = 0; c < 6 && std::min(a, b) >= 0 && std::max(a, b) < samples.size; ++c)
      {
        const double step = std::abs(samples.columns[c][a] - samples.columns[c][b]);
        sum += std::isfinite(step) ? step : 0;
      }
    }
    return sum;
  };
  const Id last = image.size(k) - 1;
  const double across = stepBetween(last, 0);
  const double before = stepBetween(last - 1, last);
  const double after = stepBetween(0, 1);
  const std::string along = std::string(" along ") + "XYZ"[image.axis(k)];
  if (across < 1e-4 * std::min(before, after))
  {
    warnings.push_back("The image's last values" + along + " repeat its first. If they are the " +
      "same place, the box is one cell too long: take the last ones off with Extract Subset.");
  }
  else if (across > 10 * std::max(before, after))
  {
    warnings.push_back("The field jumps where the image's ends" + along + " meet, so points " +
      "there may not be real. If it does not repeat" + along + ", turn that part of Periodic off.");
  }
}

/// Adds the cells from the last column and row to the first, split as the image's own are.
void addSeamCells(const Image& image, const Node& cells, Soup& soup)
{
  const Node first = image.nodeOfTriangle(soup.corners.data());
  const auto isOnDiagonal = [&](Id p)
  { return image.nodeOf(p)[0] - first[0] == image.nodeOf(p)[1] - first[1]; };
  const int turn =
    std::count_if(soup.corners.data(), soup.corners.data() + 3, isOnDiagonal) == 2 ? 0 : 1;
  for (Id j = 0; j < cells[1]; ++j)
  {
    for (Id i = j == image.size(1) - 1 ? 0 : image.size(0) - 1; i < cells[0]; ++i)
    {
      const Id right = (i + 1) % image.size(0);
      const Id up = (j + 1) % image.size(1);
      const std::array<Id, 4> quad{image.pointAt({i, j}), image.pointAt({right, j}),
        image.pointAt({right, up}), image.pointAt({i, up})};
      if (std::find(quad.begin(), quad.end(), noId) == quad.end())
      {
        for (const int corner : {0, 1, 2, 0, 2, 3})
        {
          soup.corners.push_back(quad[(corner + turn) % 4]);
        }
        if (!soup.quads.empty())
        {
          soup.quads.insert(soup.quads.end(), {soup.quads.front(), 0});
        }
      }
    }
  }
  // They are part of no input cell, and with values on points none is asked for.
  if (!soup.cells.empty())
  {
    soup.cells.resize(soup.triangleCount(), soup.cells.back() + 1);
  }
}

} // namespace

Surface buildPeriodicSurface(Soup soup, const Samples& given, const PeriodicAxes& axes,
  const Mask& mask, std::vector<std::string>& warnings)
{
  const Samples samples = mask.hidesAny() ? mask.blanked(given) : given;
  const Image image(soup);
  const bool onPoints = samples.location == Location::Points;
  PeriodicBox box{image.origin()};
  Node cells{};
  Node start{};
  for (int k = 0; k < 2; ++k)
  {
    const int axis = image.axis(k);
    cells[k] = image.size(k) - (axes[axis] && onPoints ? 0 : 1);
    if (!axes[axis])
    {
      continue;
    }
    if (cells[k] < fewestCells)
    {
      throw InputError(std::string("The image has fewer than 3 values along ") + "XYZ"[axis] +
        ", which is too few to repeat. Turn that part of Periodic off.");
    }
    start[k] = landmarkOf(image, soup, samples, k, cells[k]);
    box.periods[axis] = cells[k] * image.spacing(k);
    box.shift[axis] = start[k] * image.spacing(k);
    if (onPoints)
    {
      warnOfSeam(image, samples, k, warnings);
    }
  }
  if (onPoints)
  {
    addSeamCells(image, cells, soup);
  }
  Buffer<Vec3> positions(soup.points.size());
  forEach(count(positions),
    [&](Id p)
    {
      positions[p] = image.origin();
      for (int k = 0; k < 2; ++k)
      {
        const Id line = image.nodeOf(p)[k];
        double& coordinate = positions[p][image.axis(k)];
        coordinate = axes[image.axis(k)]
          ? (line - start[k] + cells[k]) % cells[k] * image.spacing(k)
          : coordinate + line * image.spacing(k);
      }
    });
  soup.points = Points(std::move(positions));
  QuadCenters centers = centerQuads(soup, box);
  if (mask.hidesAny())
  {
    soup = mask.shownPart(soup, centers);
  }

  // As a piece, or the long edges across the box would be taken for those of coarse cells.
  Surface surface = buildSurface(std::move(soup), {image.hasCopies() || !onPoints, 180, true});
  surface.box = box;
  surface.centers = std::move(centers);
  return surface;
}

TangentField projectPeriodicField(Soup soup, const Samples& samples, const PeriodicAxes& axes,
  std::vector<std::string>& warnings, const Progress& progress)
{
  Surface surface = buildPeriodicSurface(std::move(soup), samples, axes, {}, warnings);
  progress.report(0.5);
  return projectOnto(std::move(surface), {}, samples, progress.part(0.5, 1));
}

} // namespace dlf
