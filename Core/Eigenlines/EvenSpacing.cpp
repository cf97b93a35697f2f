// Distances are measured in space, between points that lie on the same sheet: the two faces of a
// thin wall, or of a crack, do not crowd each other.

#include "Core/Base/Buckets.h"
#include "Core/Base/Memory.h"
#include "Core/Base/Random.h"
#include "Core/Eigenlines/Eigenlines.h"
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
  /// To the nearest line, as far as the front reaches.
  double squaredDistance = std::numeric_limits<double>::infinity();
  bool tried = false;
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
  Spacer(const Lanes& lanes, double spacing)
    : lanes_(lanes)
    , spacing_(spacing)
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
    std::sort(
      seeds_.begin(), seeds_.end(), [](const Seed& a, const Seed& b) { return a.key < b.key; });
    for (Id s = 0; s < count(seeds_); ++s)
    {
      cells_[cellOf(seeds_[s].spot.position)].seeds.push_back(s);
    }
  }

  std::vector<Line> run(const Progress& progress)
  {
    std::vector<Line> lines;
    for (Id fresh = 0; fresh < count(seeds_);)
    {
      // The front advances from the lines so far; only where it has stalled is a new one opened.
      Id s = fresh;
      if (queue_.empty())
      {
        ++fresh;
      }
      else
      {
        const auto [distance, queued] = queue_.top();
        queue_.pop();
        if (distance != seeds_[s = queued].squaredDistance)
        {
          continue;
        }
      }
      if (seeds_[s].squaredDistance >= spacing_ * spacing_ && !std::exchange(seeds_[s].tried, true))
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
        seeds.push_back(
          {spotAt(lanes_.position(slot), mesh.parentOf(triangle)), entering, random.bits()});
      }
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
    if (line.size() < 2 || (crowded && count(marks) * markStep < shortest))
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
        queue_.emplace(seeds_[s].squaredDistance, s);
      }
    }
  }

  using Queued = std::pair<double, Id>;

  const Lanes& lanes_;
  double spacing_;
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

std::vector<Line> evenlySpacedLines(const Lanes& lanes, double spacing, const Progress& progress)
{
  const Surface& surface = lanes.mesh().surface();
  if (surface.triangleCount() == 0)
  {
    return {};
  }
  const double side = sideOf(surface);
  const double least = std::max(spacingForNeedles(surface), side / mostLines);
  spacing = spacing != 0 ? spacing : std::max(least, side / defaultLines);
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
  return Spacer(lanes, std::min(spacing, std::max(least, side))).run(progress);
}

} // namespace dlf
