// In the core of each patch of PatchPlan.h, the angles of q are made as smooth as the points that
// stay allow; |q|, and so the eigenvalues, are kept. The turn fades over the patch's margin, where
// no tensor changes by more than twice the threshold unless it must. Where the mesh is too coarse
// for that, ever more rings of vertices are loosened.

#include "Core/Robustness/Simplify.h"

#include "Core/Base/Parallel.h"
#include "Core/Robustness/PatchPlan.h"

namespace dlf
{
namespace
{

constexpr int mostRounds = 12;
/// After so many, the right number of points matters more than that they stay on their edges.
constexpr int roundsOnEdges = 2;

/// The first 32 bits. The last ones of a relative threshold depend on the order of a sum, and so on
/// the mesh's numbering.
double leadingPartOf(double threshold)
{
  int exponent = 0;
  const double digits = std::floor(std::ldexp(std::frexp(threshold, &exponent), 32));
  return std::ldexp(digits, exponent - 32);
}

class Simplifier
{
public:
  Simplifier(const FieldView& field, const std::vector<DegeneratePoint>& points,
    const Robustness& robustness, const SimplifyOptions& options)
    : original_(field)
    , surface_(field.surface)
    , options_(options)
    , mostChange_(2 * leadingPartOf(options.threshold))
    , q_(field.q.size())
    , regular_(field.plain)
    , plan_(field, points, robustness, options.threshold, options.anchored)
    , numbers_{Buffer<Id>(surface_.vertexCount()), filled<Id>(surface_.triangleCount(), 0)}
  {
    forEach(count(q_), [&](Id v) { q_[v] = field.q[v]; });
    flip(plan_.flips());
  }

  void run(const Progress& progress)
  {
    // A vertex of each patch that is not done.
    std::vector<Id> seeds = plan_.firstSeeds();
    for (int round = 0; round < mostRounds && !seeds.empty(); ++round)
    {
      progress.report(1 - 0.8 / (round + 1));
      std::vector<std::vector<Id>> patches = plan_.patchesAt(seeds);
      std::vector<Setback> setbacks(patches.size());
      forEachPatch(patches, [&](Id i) { setbacks[i] = turn(patches[i], round); });
      proveRegular(patches);
      forEachPatch(patches, [&](Id i) { recount(setbacks[i]); });
      seeds.clear();
      for (Id i = 0; i < count(patches); ++i)
      {
        Setback& setback = setbacks[i];
        plan_.followSharedEdges(setback.triangles);
        if (setback.stuck.empty() &&
          std::any_of(setback.triangles.begin(), setback.triangles.end(),
            [&](Id t) { return plan_.excessOf(t) != 0; }))
        {
          setback.stuck = std::move(patches[i]);
        }
        seeds.insert(seeds.end(), setback.stuck.begin(), setback.stuck.end());
        plan_.followSlips(setback.triangles);
        // A patch that is stuck is solved again in the next round.
        const bool isFinal = setback.stuck.empty() || round + 1 == mostRounds;
        unconverged_ += isFinal && !setback.converged ? 1 : 0;
      }
      if (round >= roundsOnEdges)
      {
        plan_.dropSharedEdgesAt(seeds);
      }
      plan_.loosenRound(seeds, 1 << round);
    }
  }

  Simplified release()
  {
    Simplified result;
    result.changed = select(count(q_),
      [&](Id v) { return plan_.freedom()[v] != Freedom::Fixed && q_[v] != original_.q[v]; });
    const std::vector<Id> triangles =
      select(surface_.triangleCount(), [&](Id t) { return plan_.indexOf(t) != 0; });
    result.points.resize(triangles.size());
    result.robustness.resize(triangles.size());
    result.originals.resize(triangles.size());
    forEach(count(triangles),
      [&](Id i)
      {
        const Id t = triangles[i];
        result.points[i] = {t, plan_.indexOf(t), zeroWeights(current(), t)};
        const Robustness::Loss survivor = plan_.survivorIn(t);
        result.robustness[i] = survivor.value;
        result.originals[i] = survivor.point;
      });
    result.surplus = -plan_.survivorCount();
    for (const DegeneratePoint& point : result.points)
    {
      result.surplus += std::abs(point.twiceIndex);
    }
    result.unconvergedPatches = unconverged_;
    result.q = std::move(q_);
    result.plain = std::move(regular_);
    return result;
  }

private:
  /// What is left to do in a patch.
  struct Setback
  {
    std::vector<Id> stuck;
    /// Those whose index is not the wanted one.
    std::vector<Id> triangles;
    bool converged = true;
  };

  FieldView current() const { return {surface_, original_.frames, q_, regular_}; }

  /// Small patches run side by side, and each large one has all threads.
  template <class Body>
  static void forEachPatch(const std::vector<std::vector<Id>>& patches, const Body& body)
  {
    const auto isLarge = [&](Id i) { return count(patches[i]) > 8 * blockSize; };
    for (const Id i : select(count(patches), isLarge))
    {
      body(i);
    }
    const std::vector<Id> small = select(count(patches), std::not_fn(isLarge));
    forEachTask(count(small), [&](Id n) { body(small[n]); });
  }

  void flip(const std::vector<Id>& vertices)
  {
    for (const Id v : vertices)
    {
      q_[v] = -q_[v];
    }
    regular_.forget(surface_, vertices);
    for (const Id v : vertices)
    {
      surface_.forEachCorner(v,
        [&](FanCorner at)
        { plan_.setIndex(triangleOf(at.corner), twiceIndex(current(), triangleOf(at.corner))); });
    }
  }

  void proveRegular(const std::vector<std::vector<Id>>& patches)
  {
    const std::vector<Id> turned = concatenate(patches);
    // A proof for all triangles costs as much as a close look at about a tenth of them.
    if (count(turned) > surface_.vertexCount() / 10)
    {
      regular_ = RegularTriangles(surface_, original_.frames, q_);
    }
    else
    {
      regular_.forget(surface_, turned);
    }
  }

  /// The result has all triangles of the patch.
  Setback turn(const std::vector<Id>& vertices, int round)
  {
    TurningPatch patch(current(), vertices, plan_.freedom(), options_.threshold, numbers_);
    const std::vector<Id>& triangles = patch.triangles();
    auto excess = vectorOf<int>(triangles.size());
    forEach(count(excess), [&](Id i) { excess[i] = plan_.excessOf(triangles[i]); });
    patch.carry(excess, plan_.sharedEdgesIn(triangles));
    if (round > 0)
    {
      patch.unwind();
    }
    patch.smoothWithin([&](Id i, double turn) { return limited(patch.vertices()[i], turn); });
    Setback setback{patch.tighten(), triangles, patch.converged()};
    store(patch, round > 0 ? patch.retreat(homesOf(patch)) : std::vector<bool>(vertices.size()));
    return setback;
  }

  /// The lanes will count for themselves, so their count is the one that decides.
  void recount(Setback& setback)
  {
    setback.triangles = collect<Id>(count(setback.triangles),
      [&](Id i, std::vector<Id>& wrong)
      {
        const Id t = setback.triangles[i];
        plan_.setIndex(t, twiceIndex(current(), t));
        if (plan_.excessOf(t) != 0)
        {
          wrong.push_back(t);
        }
      });
  }

  /// The turn that gives a vertex its original line.
  double homeOf(Id v) const
  {
    return q_[v] == original_.q[v] ? 0 : std::arg(times(original_.q[v], std::conj(q_[v])));
  }

  /// The nearest turn that changes q by no more than twice the threshold.
  double limited(Id v, double turn) const
  {
    const double ratio = mostChange_ / (2 * magnitude(original_.q[v]));
    const double home = homeOf(v);
    if (ratio >= 1 || std::abs(turn - home) <= 2 * ratio)
    {
      return turn;
    }
    const double most = 2 * std::asin(ratio);
    return std::clamp(turn, home - most, home + most);
  }

  std::vector<std::optional<double>> homesOf(const TurningPatch& patch) const
  {
    auto homes = vectorOf<std::optional<double>>(patch.vertices().size());
    forEach(count(homes),
      [&](Id i)
      {
        if (const Id v = patch.vertices()[i]; plan_.freedom()[v] == Freedom::Loose)
        {
          homes[i] = homeOf(v);
        }
      });
    return homes;
  }

  void store(const TurningPatch& patch, const std::vector<bool>& atHome)
  {
    forEach(count(patch.vertices()),
      [&](Id i)
      {
        const Id soon = patch.vertices()[std::min(i + 8, count(patch.vertices()) - 1)];
        fetchSoon(&q_[soon]);
        fetchSoon(&original_.q[soon]);
        const Id v = patch.vertices()[i];
        if (atHome[i])
        {
          q_[v] = original_.q[v];
          return;
        }
        const double size = std::max(magnitude(original_.q[v]), options_.leastAnisotropy(v));
        q_[v] = times(q_[v], std::polar(size / magnitude(q_[v]), patch.turn(i)));
      });
  }

  FieldView original_;
  const Surface& surface_;
  const SimplifyOptions& options_;
  double mostChange_;

  Deviators q_;
  RegularTriangles regular_;
  PatchPlan plan_;
  PatchNumbers numbers_;
  Id unconverged_ = 0;
};

} // namespace

Simplified simplify(const FieldView& field, const std::vector<DegeneratePoint>& points,
  const Robustness& robustness, const SimplifyOptions& options, const Progress& progress)
{
  const auto isWeak = [&](double value) { return value < options.threshold; };
  // A partial loss has a partner, which may be partial too.
  if (std::none_of(robustness.values.begin(), robustness.values.end(), isWeak) &&
    std::none_of(robustness.partial.begin(), robustness.partial.end(),
      [&](const Robustness::Loss& loss) { return isWeak(loss.value); }))
  {
    return {};
  }
  Simplifier simplifier(field, points, robustness, options);
  simplifier.run(progress);
  return simplifier.release();
}

} // namespace dlf
