#include "Core/Field/Periodic.h"

#include "Core/Base/Buckets.h"
#include "Core/Field/PeriodicSurface.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Repair/CenterQuads.h"

namespace dlf
{
namespace
{

/// A column and a row.
using Node = std::array<Id, 2>;

/// With fewer cells, the shortest way between two neighbours could lead round the box.
constexpr Id fewestCells = 3;
/// How far a point may be off its node, in cells.
constexpr double slack = 0.02;

InputError notAnImage()
{
  return InputError("Periodic needs a flat image: an evenly spaced grid along two of the axes X, Y "
                    "and Z. Take one plane of a volume with Extract Subset, apply Resample To "
                    "Image to another mesh, or turn Periodic off.");
}

/// The grid that a soup is made of.
class Image
{
public:
  explicit Image(const Soup& soup)
    : nodes_(soup.points.size())
  {
    const auto isValid = [&](Id p) { return p >= 0 && p < soup.points.size(); };
    if (soup.corners.empty() || !std::all_of(soup.corners.begin(), soup.corners.end(), isValid))
    {
      throw notAnImage();
    }
    measure(soup);
    placePoints(soup);
  }

  int axis(int k) const { return axes_[k]; }
  Id size(int k) const { return sizes_[k]; }
  double spacing(int k) const { return spacings_[k]; }
  const Vec3& origin() const { return origin_; }
  const Node& nodeOf(Id point) const { return nodes_[point]; }
  /// noId where there is none.
  Id pointAt(const Node& node) const { return points_[node[0] + sizes_[0] * node[1]]; }
  /// True if several points lie on one node, as where blocks meet.
  bool hasCopies() const { return hasCopies_; }

  /// Its cell's first node.
  Node nodeOfTriangle(const Id* v) const
  {
    const auto least = [&](int k) {
      return std::min({nodes_[v[0]][k], nodes_[v[1]][k], nodes_[v[2]][k]});
    };
    return {least(0), least(1)};
  }

private:
  void measure(const Soup& soup)
  {
    const Box bounds = boundsOf(soup.points);
    Box cell;
    for (int k = 0; k < 3; ++k)
    {
      cell.extend(soup.points[soup.corners[k]]);
    }
    int across = 0;
    cell.sizes().minCoeff(&across);
    axes_ = {across == 0 ? 1 : 0, across == 2 ? 1 : 2};
    origin_ = bounds.min();
    double nodes = 1;
    for (int k = 0; k < 2; ++k)
    {
      const double cells = std::round(bounds.sizes()[axes_[k]] / cell.sizes()[axes_[k]]);
      nodes *= cells + 1;
      if (!(cells >= 1 && nodes <= maxTriangles &&
            bounds.sizes()[across] <= slack * cell.sizes()[axes_[k]]))
      {
        throw notAnImage();
      }
      sizes_[k] = static_cast<Id>(cells) + 1;
      spacings_[k] = bounds.sizes()[axes_[k]] / cells;
    }
  }

  void placePoints(const Soup& soup)
  {
    const auto isOffGrid = [&](Id p)
    {
      bool off = false;
      for (int k = 0; k < 2; ++k)
      {
        const double cells = (soup.points[p][axes_[k]] - origin_[axes_[k]]) / spacings_[k];
        nodes_[p][k] = cells >= 0 && cells < sizes_[k] - 0.5 ? std::lround(cells) : 0;
        off |= !(std::abs(cells - nodes_[p][k]) <= slack);
      }
      return off ? 1 : 0;
    };
    const auto spansCells = [&](Id t)
    {
      const Id* v = &soup.corners[3 * t];
      const Node first = nodeOfTriangle(v);
      const auto isFar = [&](Id p)
      { return nodes_[p][0] > first[0] + 1 || nodes_[p][1] > first[1] + 1; };
      return std::any_of(v, v + 3, isFar) ? 1 : 0;
    };
    if (reduce(soup.points.size(), 0, isOffGrid) > 0 ||
      reduce(soup.triangleCount(), 0, spansCells) > 0)
    {
      throw notAnImage();
    }
    points_ = filled(sizes_[0] * sizes_[1], noId);
    for (const Id p : soup.corners)
    {
      Id& point = points_[nodes_[p][0] + sizes_[0] * nodes_[p][1]];
      hasCopies_ |= point != noId && point != p;
      point = p;
    }
  }

  std::array<int, 2> axes_{};
  Node sizes_{};
  std::array<double, 2> spacings_{};
  Vec3 origin_;
  Buffer<Node> nodes_;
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
