// With loads, the seeds fall into *bands* of similar load, and the highest band is served first.
// Within a band the front advances as it does without them, which keeps the spacing even.

#include "Core/Base/Buckets.h"
#include "Core/Base/Random.h"
#include "Core/Eigenlines/Eigenlines.h"
#include "Core/Eigenlines/Sower.h"
#include "Core/Mesh/Totals.h"

#include <queue>
#include <string>
#include <unordered_map>

namespace dlf
{
namespace
{

// In spacings.
constexpr double closest = 0.5;
constexpr double markStep = 0.25;
constexpr double front = 1.25;
constexpr double shortest = 1.5;
constexpr double nearSeed = 2;
// Across a square.
constexpr double defaultLines = 40;
constexpr double mostLines = 600;

/// A point of a line. `line` counts the attempts, dropped ones too.
struct Mark
{
  SheetPoint spot;
  Id line;
  double length;
};

class Spacer
{
public:
  /// `loads` may be empty.
  Spacer(const Lanes& lanes, double spacing, const Buffer<double>& loads)
    : lanes_(lanes)
    , spacing_(spacing)
    , hasLoads_(!loads.empty())
    , sower_(lanes, spacing, loads)
    , seeds_(sower_.seeds())
  {
    for (Id s = 0; s < count(seeds_); ++s)
    {
      cells_[cellOf(seeds_[s].spot.position)].seeds.push_back(s);
    }
  }

  std::vector<Line> run(const Progress& progress)
  {
    std::vector<Line> lines;
    std::vector<Id> waiting;
    for (Id fresh = 0; fresh < count(seeds_);)
    {
      // The front advances from the lines so far. A new one is opened where it has stalled, or
      // where the load is higher.
      Id s = fresh;
      if (queue_.empty() || std::get<0>(queue_.top()) > seeds_[fresh].band())
      {
        ++fresh;
      }
      else
      {
        const auto [band, distance, queued] = queue_.top();
        queue_.pop();
        if (distance != seeds_[s = queued].squaredDistance)
        {
          continue;
        }
      }
      if (seeds_[s].squaredDistance >= spacing_ * spacing_ && !std::exchange(seeds_[s].tried, true))
      {
        if (hasLoads_ && slipsOff(seeds_[s]))
        {
          waiting.push_back(s);
          continue;
        }
        attempt(seeds_[s], lines);
        progress.report(static_cast<double>(reached_) / count(seeds_));
      }
    }
    for (const Id s : waiting)
    {
      if (seeds_[s].squaredDistance >= spacing_ * spacing_)
      {
        attempt(seeds_[s], lines);
        progress.report(static_cast<double>(reached_) / count(seeds_));
      }
    }
    return lines;
  }

private:
  struct Cell
  {
    std::vector<Id> seeds;
    std::vector<Mark> marks;
  };

  /// Two cells that share a key only cost time.
  std::uint64_t cellOf(const Vec3& position, int neighbour = 13) const
  {
    const Vec3 cell = ((position - lanes_.bounds().min()) / (front * spacing_)).array().floor();
    std::uint64_t key = 1;
    for (int axis = 0; axis < 3; ++axis, neighbour /= 3)
    {
      key = mix(key, bitsOf(cell[axis] + (neighbour % 3 - 1)));
    }
    return key;
  }

  template <class Visit>
  void forEachCellNear(const Vec3& position, const Visit& visit)
  {
    for (int neighbour = 0; neighbour < 27; ++neighbour)
    {
      if (const auto found = cells_.find(cellOf(position, neighbour)); found != cells_.end())
      {
        visit(found->second);
      }
    }
  }

  /// A line may come abreast of its own start, so that a closed one has no gap.
  bool isCrowded(const Mark& mark, const Vec3& heading)
  {
    const double limit = closest * spacing_;
    bool crowded = false;
    forEachCellNear(mark.spot.position,
      [&](const Cell& cell)
      {
        for (const Mark& other : cell.marks)
        {
          crowded |= mark.spot.squaredDistance(other.spot) < limit * limit &&
            (other.line != mark.line ||
              (std::abs(other.length - mark.length) > pi * limit &&
                (other.spot.position - mark.spot.position).dot(heading) <= 0));
        }
      });
    return crowded;
  }

  /// True if the line leaves the surface near its seed, at a glancing angle. A peak often lies on a
  /// free edge, and its line would end there. If it waits, one a little further in runs past.
  bool slipsOff(const LineSeed& seed) const
  {
    const Line line = lineThrough(lanes_, seed.slot,
      [&](const LinePoint& from, const LinePoint& to, double length)
      { return (nearSeed * spacing_ - std::abs(length)) / (to.position - from.position).norm(); });
    const auto glances = [&](const auto& tip, const auto& end)
    {
      // The last lane alone may point anywhere.
      const auto before = std::find_if(tip, end - 1,
        [&](const LinePoint& point)
        { return (point.position - tip->position).norm() > markStep * spacing_; });
      const Vec3 edge = lanes_.positionsOn(tip->slot.halfEdge).span.normalized();
      return tip->reached == 1 && lanes_.mesh().twin(tip->slot.halfEdge) == noId &&
        std::abs(edge.dot((tip->position - before->position).normalized())) > std::cos(pi / 6);
    };
    return glances(line.begin(), line.end()) || glances(line.rbegin(), line.rend());
  }

  void attempt(const LineSeed& seed, std::vector<Line>& lines)
  {
    std::vector<Mark> marks{{seed.spot, ++attempts_, 0}};
    cells_[cellOf(seed.spot.position)].marks.push_back(marks.back());
    const double step = markStep * spacing_;
    bool crowded = false;
    Line line = lineThrough(lanes_, seed.slot,
      [&](const LinePoint& from, const LinePoint& to, double length)
      {
        const Vec3 heading = to.position - from.position;
        const double before = std::abs(length);
        for (auto k = static_cast<std::int64_t>(before / step) + 1;
             static_cast<double>(k) * step <= before + heading.norm(); ++k)
        {
          const double along = static_cast<double>(k) * step;
          const double fraction = (along - before) / heading.norm();
          const Mark mark{sower_.spotAt(from.position + fraction * heading, from.place.triangle),
            attempts_, std::copysign(along, length)};
          if (isCrowded(mark, heading))
          {
            crowded = true;
            return std::min(fraction, 0.999999);
          }
          marks.push_back(mark);
          cells_[cellOf(mark.spot.position)].marks.push_back(mark);
        }
        return 1.0;
      });
    const bool isSpeck = line.size() < 2 || (marks.size() == 1 && hasLoads_);
    if (isSpeck || (crowded && count(marks) * markStep < shortest))
    {
      for (const Mark& mark : marks)
      {
        cells_[cellOf(mark.spot.position)].marks.pop_back();
      }
      return;
    }
    lines.push_back(std::move(line));
    advanceFront(marks);
  }

  void advanceFront(const std::vector<Mark>& marks)
  {
    std::vector<Id> nearer;
    for (const Mark& mark : marks)
    {
      forEachCellNear(mark.spot.position,
        [&](const Cell& cell)
        {
          for (const Id s : cell.seeds)
          {
            const double distance = mark.spot.squaredDistance(seeds_[s].spot);
            if (distance < std::min(seeds_[s].squaredDistance, std::pow(front * spacing_, 2)))
            {
              reached_ += std::isinf(seeds_[s].squaredDistance) ? 1 : 0;
              seeds_[s].squaredDistance = distance;
              nearer.push_back(s);
            }
          }
        });
    }
    for (const Id s : nearer)
    {
      if (seeds_[s].squaredDistance >= spacing_ * spacing_)
      {
        queue_.emplace(seeds_[s].band(), seeds_[s].squaredDistance, s);
      }
    }
  }

  using Queued = std::tuple<int, double, Id>;

  const Lanes& lanes_;
  double spacing_;
  bool hasLoads_;
  Sower sower_;
  std::vector<LineSeed> seeds_;
  std::unordered_map<std::uint64_t, Cell> cells_;
  std::priority_queue<Queued, std::vector<Queued>, std::greater<>> queue_;
  Id attempts_ = 0, reached_ = 0;
};

/// The side of a square with the surface's area. Rounded, so that the order of the sum does not
/// show in the lines.
double sideOf(const Surface& surface)
{
  const double side = std::sqrt(totalArea(surface));
  const double digit = std::ldexp(1.0, std::ilogb(side) - 12);
  return std::round(side / digit) * digit;
}

/// A line may run the length of a needle, however small its area. Returns a spacing that keeps the
/// marks along all needles linear in the mesh: a power of two, far below that of a sound mesh.
double spacingForNeedles(const Surface& surface)
{
  const double length = totalHalfEdgeLength(surface);
  return std::ldexp(1.0, std::ilogb(length / (1e5 + 30.0 * surface.triangleCount())));
}

} // namespace

double spacingFor(const Surface& surface, double wanted)
{
  if (surface.triangleCount() == 0)
  {
    return wanted;
  }
  const double side = sideOf(surface);
  const double least = std::max(spacingForNeedles(surface), side / mostLines);
  const double spacing = wanted != 0 ? wanted : std::max(least, side / defaultLines);
  if (!(spacing >= least))
  {
    char text[32];
    std::snprintf(text, sizeof text, "%.2g", 1.1 * least);
    throw LimitError(
      std::string("Spacing is too small for this surface: the lines would not fit in "
                  "memory. Give it at least ") +
      text + ", or 0 to have it chosen.");
  }
  // Beyond the surface's size, a larger spacing would only leave it without seeds.
  return std::min(spacing, std::max(least, side));
}

std::vector<Line> linesFromPeaks(
  const Lanes& lanes, double spacing, const Buffer<double>& loads, const Progress& progress)
{
  const Surface& surface = lanes.mesh().surface();
  return surface.triangleCount() == 0
    ? std::vector<Line>()
    : Spacer(lanes, spacingFor(surface, spacing), loads).run(progress);
}

std::vector<Line> evenlySpacedLines(const Lanes& lanes, double spacing, const Progress& progress)
{
  return linesFromPeaks(lanes, spacing, {}, progress);
}

} // namespace dlf
