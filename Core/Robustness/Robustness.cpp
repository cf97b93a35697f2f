#include "Core/Robustness/Robustness.h"

#include "Core/Base/DisjointSets.h"
#include "Core/Base/Heartbeat.h"
#include "Core/Base/Memory.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Mesh/Totals.h"
#include "Core/Robustness/Mirrors.h"
#include "Core/Robustness/NearestPairs.h"
#include "Core/Robustness/Partners.h"

#include <limits>

namespace dlf
{
namespace
{

constexpr double never = std::numeric_limits<double>::infinity();

/// Up to this many candidates, a point cancels the nearest one. The search is quadratic.
constexpr Id mostCandidates = 256;
constexpr double leastBytesPerPoint = 100;

/// The half-indices that are still alive in each component. Which of them cancel depends on
/// positions alone, so neither on the numbering nor on the order of links of one level.
class Survivors
{
public:
  Survivors(const std::vector<Charge>& charges, Id terminals, const PeriodicBox& box)
    : charges_(charges)
    , pairs_(box)
    , sets_(terminals + 1)
    , heaps_(terminals + 1, Heaps())
  {
    result_.values.assign(charges.size(), never);
    result_.cancelledBy.assign(charges.size(), noId);
    units_.reserve(charges.size());
    for (Id point = 0; point < count(charges); ++point)
    {
      for (int k = 0; k < std::abs(charges[point].twiceIndex); ++k)
      {
        units_.push_back({hashOf(charges[point].position), point, charges[point].twiceIndex > 0,
          charges[point].pinnedUntil > 0});
        add(heaps_[point + 1], count(units_) - 1);
      }
      alive_.push_back(static_cast<std::int8_t>(std::abs(charges[point].twiceIndex)));
    }
  }

  /// Links come in no order of place.
  void prefetch(const Link& link) const
  {
    for (const Id terminal : {link.a + 1, link.b + 1})
    {
      sets_.prefetch(terminal);
      fetchSoon(&heaps_[terminal]);
      // Nearly every point has one unit.
      fetchSoon(units_.data() + std::min(terminal, count(units_)));
    }
  }

  /// Returns true if both sides have ever held a point, or the outside. Only the levels of such
  /// links are the same for any partition. A link from a point to itself unpins it.
  bool join(const Link& link)
  {
    const Id a = sets_.find(link.a + 1);
    const Id b = sets_.find(link.b + 1);
    if (link.a == link.b)
    {
      for (Heap pinned = std::exchange(heaps_[a].pinned, {}); pinned.size > 0;)
      {
        const Id unit = pop(pinned);
        units_[unit].isPinned = units_[unit].point != link.a;
        add(heaps_[a], unit);
      }
    }
    if (a != b)
    {
      const Id kept = sets_.unite(a, b);
      meld(heaps_[kept].positive, heaps_[a + b - kept].positive);
      meld(heaps_[kept].negative, heaps_[a + b - kept].negative);
      meld(heaps_[kept].pinned, heaps_[a + b - kept].pinned);
    }
    return (a != b || link.a == link.b) && std::max(a, b) <= count(charges_);
  }

  void cancel(const Link& link, double value)
  {
    const Id set = sets_.find(link.a + 1);
    Heaps& heaps = heaps_[set];
    const bool fewPositive = heaps.positive.size < heaps.negative.size;
    Heap& few = fewPositive ? heaps.positive : heaps.negative;
    Heap& many = fewPositive ? heaps.negative : heaps.positive;
    while (set == outside + 1 && few.size + many.size > 0)
    {
      remove(pop(few.size > 0 ? few : many), noId, value);
    }
    // A single pair needs no search.
    while (few.size > 0 && (many.size == 1 || many.size > mostCandidates))
    {
      const Id a = pop(few);
      const Id b = pop(many);
      remove(a, b, value);
      remove(b, a, value);
    }
    if (few.size > 0)
    {
      cancelNearest(heaps, value, false);
    }
    const Id unpinned = few.size + many.size;
    if (heaps.pinned.size > 0 && unpinned > 1 && unpinned + heaps.pinned.size <= mostCandidates)
    {
      cancelNearest(heaps, value, true);
    }
  }

  Robustness release() { return std::move(result_); }

private:
  /// A node of a skew heap.
  struct Unit
  {
    /// Scrambled, so that the survivors of a large component are not all at one end of it.
    std::uint64_t key;
    Id point;
    bool isPositive, isPinned;
    Id left = noId, right = noId;
  };
  struct Heap
  {
    Id top = noId;
    Id size = 0;
  };

  struct Heaps
  {
    Heap positive, negative, pinned;
  };

  void add(Heaps& heaps, Id unit)
  {
    Heap& ofKind = units_[unit].isPositive ? heaps.positive : heaps.negative;
    meld(units_[unit].isPinned ? heaps.pinned : ofKind, {unit, 1});
  }

  void meld(Heap& heap, Heap other)
  {
    heap.size += other.size;
    Id a = heap.top;
    Id b = other.top;
    Id* place = &heap.top;
    while (a != noId && b != noId)
    {
      if (units_[b].key < units_[a].key)
      {
        std::swap(a, b);
      }
      Unit& unit = units_[*place = a];
      a = std::exchange(unit.right, unit.left);
      place = &unit.left;
    }
    *place = a != noId ? a : b;
  }

  Id pop(Heap& heap)
  {
    const Id top = heap.top;
    heap = {std::exchange(units_[top].left, noId), heap.size - 1};
    meld(heap, {std::exchange(units_[top].right, noId), 0});
    return top;
  }

  void cancelNearest(Heaps& heaps, double value, bool withPinned)
  {
    popped_.clear();
    candidates_.clear();
    // Where all go, only their partners are in question.
    const bool allGo = !withPinned && heaps.positive.size == heaps.negative.size;
    for (Heap* heap : {&heaps.positive, &heaps.negative, &heaps.pinned})
    {
      while (heap->size > 0 && (withPinned || heap != &heaps.pinned))
      {
        const Unit& unit = units_[popped_.emplace_back(pop(*heap))];
        const Charge& charge = charges_[unit.point];
        candidates_.push_back({charge.position + charge.offset, unit.isPositive,
          !allGo && std::abs(charge.twiceIndex) == 1 && !(unit.isPinned && charge.isCrowded),
          unit.isPinned});
      }
    }
    pairs_.cancel(candidates_);
    // Backwards, each goes on top of its heap.
    for (Id i = count(popped_) - 1; i >= 0; --i)
    {
      Unit& unit = units_[popped_[i]];
      if (!candidates_[i].isAlive)
      {
        remove(popped_[i], popped_[candidates_[i].cancelledBy], value);
        continue;
      }
      if (std::exchange(unit.isPositive, candidates_[i].isPositive) != candidates_[i].isPositive)
      {
        result_.reversals.push_back({unit.point, value});
      }
      add(heaps, popped_[i]);
    }
  }

  /// `other` is the unit that cancels it, or noId for the outside.
  void remove(Id unit, Id other, double value)
  {
    const Id point = units_[unit].point;
    const Id by = other != noId ? units_[other].point : noId;
    if (--alive_[point] == 0)
    {
      result_.values[point] = value;
      result_.cancelledBy[point] = by;
    }
    else
    {
      result_.partial.push_back({point, value, by});
    }
  }

  const std::vector<Charge>& charges_;
  NearestPairs pairs_;
  std::vector<Id> popped_;
  std::vector<Candidate> candidates_;
  /// Of terminals, counted from `outside`.
  DisjointSets sets_;
  /// Per set, its units.
  Buffer<Heaps> heaps_;
  Buffer<Unit> units_;
  std::vector<std::int8_t> alive_;
  Robustness result_;
};

} // namespace

Vec3 centreOf(const Surface& surface, Id triangle)
{
  std::array<Vec3, 3> p{surface.positionAt(3 * triangle), surface.positionAt(3 * triangle + 1),
    surface.positionAt(3 * triangle + 2)};
  // Only the last term of the sum has to be the same.
  std::swap(*std::max_element(p.begin(), p.end(), precedes), p[2]);
  return (surface.box.beside(p[0], p[2]) + surface.box.beside(p[1], p[2]) + p[2]) / 3;
}

std::vector<Charge> chargesOf(const Surface& surface, const std::vector<DegeneratePoint>& points)
{
  auto charges = vectorOf<Charge>(points.size());
  forEach(count(points),
    [&](Id i)
    {
      const Id first = 3 * points[i].triangle;
      const Vec3 weights = points[i].weights - Vec3::Constant(1.0 / 3);
      charges[i] = {centreOf(surface, points[i].triangle), points[i].twiceIndex,
        weights[1] * surface.vectorBetween(first, first + 1) +
          weights[2] * surface.vectorBetween(first, first + 2)};
    });
  return charges;
}

Robustness cancelTerminals(
  const std::vector<Charge>& charges, Id terminals, std::vector<Link> links, const PeriodicBox& box)
{
  for (const Id point : select(count(charges), [&](Id i) { return charges[i].pinnedUntil > 0; }))
  {
    links.push_back({point, point, charges[point].pinnedUntil});
  }
  sortLinks(links);
  Survivors survivors(charges, terminals, box);
  for (std::size_t joined = 0, done = 0; done < links.size();)
  {
    // Links that tie with the first of them are taken at once, at the highest of their levels.
    double limit = never;
    Level level = 0;
    for (; joined < links.size() && !(links[joined].level > limit); ++joined)
    {
      survivors.prefetch(links[std::min(joined + 16, links.size() - 1)]);
      if (survivors.join(links[joined]))
      {
        level = links[joined].level;
        limit = std::min(limit, level * (1 + 2 * tieTolerance));
      }
    }
    for (; done < joined; ++done)
    {
      Heartbeat::check(done);
      survivors.cancel(links[done], anisotropyOf(level));
    }
  }
  Robustness result = survivors.release();
  result.partners = partnersAmong(
    result, [&](Id i) { return charges[i].twiceIndex; },
    [&](Id i) -> Vec3 { return charges[i].position + charges[i].offset; }, box);
  return result;
}

Robustness computeRobustness(const FieldView& field, const std::vector<DegeneratePoint>& points)
{
  if (points.empty())
  {
    return {};
  }
  requireMemory(leastBytesPerPoint * count(points),
    "The field has " + std::to_string(points.size()) +
      " degenerate points. Set SmoothingRadius against its noise, or clip the surface.");
  std::vector<Link> links = linkTerminals(field, points);
  std::vector<Charge> charges = chargesOf(field.surface, points);
  pinToMirrors(findMirrors(field, points), charges);
  return cancelTerminals(charges, count(points), std::move(links), field.surface.box);
}

std::vector<Step> remainingPoints(
  const std::vector<DegeneratePoint>& points, const Robustness& robustness)
{
  Step step{0, 0, 0};
  std::vector<Robustness::Loss> losses = robustness.partial;
  for (Id i = 0; i < count(points); ++i)
  {
    (points[i].twiceIndex > 0 ? step.wedges : step.trisectors) += std::abs(points[i].twiceIndex);
    if (robustness.values[i] != never)
    {
      losses.push_back({i, robustness.values[i]});
    }
  }
  std::sort(losses.begin(), losses.end(), [](auto a, auto b) { return a.value < b.value; });
  std::vector<Step> steps{step};
  std::vector<bool> isReversed(points.size());
  const auto countOf = [&](Id point) -> Id&
  { return (points[point].twiceIndex > 0) != isReversed[point] ? step.wedges : step.trisectors; };
  auto reversal = robustness.reversals.begin();
  for (std::size_t i = 0; i < losses.size(); ++i)
  {
    step.threshold = losses[i].value;
    for (; reversal != robustness.reversals.end() && reversal->value <= step.threshold; ++reversal)
    {
      --countOf(reversal->point);
      isReversed[reversal->point].flip();
      ++countOf(reversal->point);
    }
    --countOf(losses[i].point);
    if (i + 1 == losses.size() || losses[i + 1].value != step.threshold)
    {
      steps.push_back(step);
    }
  }
  return steps;
}

std::vector<Step> staircase(const std::vector<Step>& steps, double unit)
{
  std::vector<Step> rows{steps.front()};
  for (std::size_t i = 1; i < steps.size(); ++i)
  {
    // The quotient is rounded, and so is the product that applies it.
    const double value = steps[i].threshold;
    double before = value / unit;
    while (before * unit > value)
    {
      before = std::nextafter(before, 0.0);
    }
    double after = std::max(before, std::numeric_limits<double>::min() / std::min(unit, 1.0));
    while (after * unit <= value)
    {
      after = std::nextafter(after, never);
    }
    rows.push_back({before, steps[i - 1].wedges, steps[i - 1].trisectors});
    rows.push_back({after, steps[i].wedges, steps[i].trisectors});
  }
  const Step last = rows.back();
  rows.push_back({last.threshold > 0 ? 1.1 * last.threshold : 1, last.wedges, last.trisectors});
  return rows;
}

double meanAnisotropy(const FieldView& field)
{
  Buffer<double> sizes(field.q.size());
  forEach(count(sizes), [&](Id v) { sizes[v] = magnitude(field.q[v]); });
  return meanOverSurface(field.surface, [&](Id v) { return sizes[v]; });
}

} // namespace dlf
