// Distances are measured in space, between points that lie on the same sheet: the two faces of a
// thin wall, or of a crack, do not crowd each other.
//
// With loads, the seeds fall into *bands* of similar load, and the highest band is served first.
// Within a band the front advances as it does without them, which keeps the spacing even.

#include "Core/Base/Buckets.h"
#include "Core/Base/Memory.h"
#include "Core/Base/Random.h"
#include "Core/Eigenlines/Eigenlines.h"
#include "Core/Eigenlines/Loads.h"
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
constexpr double seedsPerSquare = 30;
constexpr double mostSeedsPerTriangle = 256;
// Across a square.
constexpr double defaultLines = 40;
constexpr double mostLines = 600;

/// Per triangle: twice its component, plus 1 if it is wound against that component's first.
std::vector<Id> findSheets(const Surface& surface)
{
  std::vector<Id> sheets(surface.triangleCount(), noId);
  std::vector<Id> stack;
  for (Id first = 0; first < count(sheets); ++first)
  {
    if (sheets[first] == noId)
    {
      sheets[first] = 2 * first;
      stack.push_back(first);
    }
    while (!stack.empty())
    {
      const Id t = stack.back();
      stack.pop_back();
      for (Id h = 3 * t; h < 3 * t + 3; ++h)
      {
        if (const Id twin = surface.twin(h); twin != noId && sheets[triangleOf(twin)] == noId)
        {
          sheets[triangleOf(twin)] = sheets[t] ^ (surface.woundAlike(h) ? 0 : 1);
          stack.push_back(triangleOf(twin));
        }
      }
    }
  }
  return sheets;
}

struct Spot
{
  Vec3 position, normal;
  Id component;

  /// Infinite across sheets.
  double squaredDistance(const Spot& other) const
  {
    const Vec3 offset = other.position - position;
    const bool backToBack = normal.dot(other.normal) < -0.5 &&
      std::abs(offset.dot(normal)) + std::abs(offset.dot(other.normal)) > 1e-3 * offset.norm();
    return component != other.component || backToBack ? std::numeric_limits<double>::infinity()
                                                      : offset.squaredNorm();
  }
};

struct Seed
{
  Spot spot;
  Slot slot;
  std::uint64_t key;
  double load = 1;
  /// To the nearest line, as far as the front reaches.
  double squaredDistance = std::numeric_limits<double>::infinity();
  bool tried = false;

  /// Lower for higher loads.
  int band() const { return -std::ilogb(load); }
};

/// A point of a line. `line` counts the attempts, dropped ones too.
struct Mark
{
  Spot spot;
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
    , loads_(loads)
    , sheets_(findSheets(lanes.mesh().surface()))
  {
    const Surface& surface = lanes.mesh().surface();
    const double seeds = reduce(surface.triangleCount(), 0.0,
      [&](Id t) {
        return std::min(seedsPerSquare * surface.area(t) / spacing / spacing, mostSeedsPerTriangle);
      });
    // They are held twice while they are collected, but those that leave the surface are dropped.
    requireMemory(1.5 * sizeof(Seed) * seeds, "Raise Spacing.");
    seeds_ = collect<Seed>(
      lanes.mesh().triangleCount(), [&](Id t, std::vector<Seed>& list) { sow(t, list); });
    const std::vector<Seed> peaks =
      collect<Seed>(count(loads), [&](Id v, std::vector<Seed>& list) { sowAtPeak(v, list); });
    seeds_.insert(seeds_.end(), peaks.begin(), peaks.end());
    // As floats, so that rounding does not choose among equal loads.
    const auto rankOf = [](const Seed& seed)
    { return std::pair(-static_cast<float>(seed.load), seed.key); };
    std::sort(seeds_.begin(), seeds_.end(),
      [&](const Seed& a, const Seed& b) { return rankOf(a) < rankOf(b); });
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
        if (!loads_.empty() && slipsOff(seeds_[s]))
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

  Spot spotAt(const Vec3& position, Id triangle) const
  {
    const Surface& surface = lanes_.mesh().surface();
    const Vec3 origin = surface.positionAt(3 * triangle);
    const Vec3 normal = (surface.positionAt(3 * triangle + 1) - origin)
                          .cross(surface.positionAt(3 * triangle + 2) - origin)
                          .normalized();
    return {position, (sheets_[triangle] & 1) != 0 ? Vec3(-normal) : normal, sheets_[triangle] / 2};
  }

  /// Scatters seeds evenly by area, in a way that depends on positions alone.
  void sow(Id triangle, std::vector<Seed>& seeds) const
  {
    const LaneMesh& mesh = lanes_.mesh();
    if (!mesh.isLive(triangle))
    {
      return;
    }
    const Vec3 origin = mesh.positionAt(3 * triangle);
    const double area = 0.5 *
      (mesh.positionAt(3 * triangle + 1) - origin)
        .cross(mesh.positionAt(3 * triangle + 2) - origin)
        .norm();
    Random random(lanes_.seedOf(triangle));
    const double wanted = seedsPerSquare * area / (spacing_ * spacing_) + random.uniform();
    for (int i = 1; i <= std::min(wanted, mostSeedsPerTriangle); ++i)
    {
      const Sides sides = lanes_.sidesOf(triangle);
      const int station = random.below(sides.slots[0] + sides.slots[1] + sides.slots[2]);
      const Slot slot =
        station < sides.slots[0] ? sides.slotOnA(station) : sides.slotOnB(station - sides.slots[0]);
      const Slot entering = lanes_.enters(slot) ? slot : lanes_.opposite(slot);
      if (entering.halfEdge != noId)
      {
        const Seed seed{spotAt(lanes_.position(slot), mesh.parentOf(triangle)), entering,
          random.bits(), loads_.empty() ? 1 : loadAt(lanes_.place(slot))};
        seeds.insert(seeds.end(), seed.load >= leastLoad ? 1 : 0, seed);
      }
    }
  }

  double loadAt(const Place& place) const
  {
    const Id* const v = &lanes_.mesh().surface().corners[3 * place.triangle];
    return place.weights.dot(Vec3(loads_[v[0]], loads_[v[1]], loads_[v[2]]));
  }

  /// A concentration of stress may be much smaller than the gaps between scattered seeds.
  void sowAtPeak(Id vertex, std::vector<Seed>& seeds) const
  {
    const Surface& surface = lanes_.mesh().surface();
    const double load = loads_[vertex];
    if (load < 0.5)
    {
      return;
    }
    bool isPeak = true;
    Id best = noId;
    double bestLoad = -1;
    surface.forEachCorner(vertex,
      [&](FanCorner at)
      {
        const double first = loads_[surface.vertexAt(at.entryTip())];
        const double second = loads_[surface.vertexAt(at.exitTip())];
        isPeak =
          isPeak && std::max(first, second) <= load && std::min(first, second) < 0.999 * load;
        best = first + second > bestLoad ? triangleOf(at.corner) : best;
        bestLoad = std::max(bestLoad, first + second);
      });
    if (isPeak)
    {
      const Vec3 position = surface.points[vertex];
      const Slot slot = nearestLane(lanes_, best, position);
      seeds.push_back({spotAt(lanes_.position(slot), best), slot,
        lanes_.seedOf(triangleOf(slot.halfEdge)), load});
    }
  }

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
  bool slipsOff(const Seed& seed) const
  {
    const Line line = lineThrough(lanes_, seed.slot,
      [&](const LinePoint& from, const LinePoint& to, double length)
      { return (nearSeed * spacing_ - std::abs(length)) / (to.position - from.position).norm(); });
    const auto glances = [&](auto tip, auto end)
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

  void attempt(const Seed& seed, std::vector<Line>& lines)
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
          const Mark mark{spotAt(from.position + fraction * heading, from.place.triangle),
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
    const bool isSpeck = line.size() < 2 || (marks.size() == 1 && !loads_.empty());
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
  const Buffer<double>& loads_;
  std::vector<Id> sheets_;
  std::vector<Seed> seeds_;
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
