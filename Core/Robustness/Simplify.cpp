// The patches are the components of {|q| ≤ r} in which the weak points cancel. In each, the angles
// of q are made as smooth as the points that stay allow; |q|, and so the eigenvalues, are kept. The
// vertices on a patch's rim turn only as far as they must. Where the mesh is too coarse for that,
// ever more rings of vertices are loosened.

#include "Core/Robustness/Simplify.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/Spokes.h"
#include "Core/Robustness/AngleSmoothing.h"
#include "Core/Robustness/QuadraticFit.h"

#include <map>

namespace dlf
{
namespace
{

/// A pair's patch goes up to this multiple of its robustness, if the threshold allows. At 1 the
/// patch would have a neck of no width, and the lines a kink there.
constexpr double patchReach = 2;
/// From this many points on, a patch that keeps one is a cloud of noise round a true point.
constexpr Id cloudSize = 7;
constexpr int mostRounds = 12;

class Simplifier
{
public:
  Simplifier(const FieldView& field, const std::vector<DegeneratePoint>& points,
    const Robustness& robustness, const SimplifyOptions& options)
    : original_(field)
    , surface_(field.surface)
    , points_(points)
    , options_(options)
    , q_(field.q.size())
    , plain_(field.plain)
    , freedom_(filled(surface_.vertexCount(), Freedom::Fixed))
    , indices_(filled<std::int8_t>(surface_.triangleCount(), 0))
    , wanted_(filled<std::int8_t>(surface_.triangleCount(), 0))
    , numbers_{Buffer<Id>(surface_.vertexCount()), filled<Id>(surface_.triangleCount(), 0)}
  {
    forEach(count(q_), [&](Id v) { q_[v] = field.q[v]; });
    std::vector<Robustness::Loss> weak;
    const auto rate = [&](Id point, double value)
    {
      if (value < options.threshold)
      {
        weak.push_back({point, value});
        return;
      }
      wanted_[points[point].triangle] += points[point].twiceIndex > 0 ? 1 : -1;
      kept_.emplace(points[point].triangle, value);
    };
    for (Id i = 0; i < count(points); ++i)
    {
      indices_[points[i].triangle] = static_cast<std::int8_t>(points[i].twiceIndex);
      rate(i, robustness.values[i]);
    }
    for (const Robustness::Loss& loss : robustness.partial)
    {
      rate(loss.point, loss.value);
    }
    markPatches(std::move(weak));
  }

  void run(const Progress& progress)
  {
    for (int round = 0; round < mostRounds && !seeds_.empty(); ++round)
    {
      progress.report(1 - 0.8 / (round + 1));
      std::vector<std::vector<Id>> patches = patchesAt(seeds_);
      std::vector<Setback> setbacks(patches.size());
      forEachPatch(patches, [&](Id i) { setbacks[i] = turn(patches[i], round); });
      proveRegular(patches);
      forEachPatch(patches, [&](Id i) { recount(patches[i], setbacks[i]); });
      seeds_.clear();
      for (const Setback& setback : setbacks)
      {
        seeds_.insert(seeds_.end(), setback.stuck.begin(), setback.stuck.end());
        followSlips(setback.triangles);
        // A patch that is stuck is solved again in the next round.
        const bool isFinal = setback.stuck.empty() || round + 1 == mostRounds;
        unconverged_ += isFinal && !setback.converged ? 1 : 0;
      }
      loosenRound(seeds_, 1 << round);
    }
  }

  Simplified release()
  {
    Simplified result;
    result.changed = select(
      count(q_), [&](Id v) { return freedom_[v] != Freedom::Fixed && q_[v] != original_.q[v]; });
    const std::vector<Id> triangles =
      select(count(indices_), [&](Id t) { return indices_[t] != 0; });
    result.points.resize(triangles.size());
    result.robustness.resize(triangles.size());
    forEach(count(triangles),
      [&](Id i)
      {
        const Id t = triangles[i];
        result.points[i] = {t, indices_[t], zeroWeights(current(), t)};
        result.robustness[i] = 0;
        for (auto [entry, end] = kept_.equal_range(t); entry != end; ++entry)
        {
          result.robustness[i] = std::max(result.robustness[i], entry->second);
        }
      });
    result.surplus = -count(kept_);
    for (const DegeneratePoint& point : result.points)
    {
      result.surplus += std::abs(point.twiceIndex);
    }
    result.unconvergedPatches = unconverged_;
    result.q = std::move(q_);
    result.plain = std::move(plain_);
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

  FieldView current() const { return {surface_, original_.frames, q_, plain_}; }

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

  void proveRegular(const std::vector<std::vector<Id>>& patches)
  {
    const std::vector<Id> turned = concatenate(patches);
    // A proof for all triangles costs as much as a close look at about a tenth of them.
    if (count(turned) > surface_.vertexCount() / 10)
    {
      plain_ = RegularTriangles(surface_, original_.frames, q_);
    }
    else
    {
      plain_.forget(surface_, turned);
    }
  }

  /// Strongest first, so that each component is flooded once.
  void markPatches(std::vector<Robustness::Loss> weak)
  {
    std::sort(weak.begin(), weak.end(), [](auto a, auto b) { return a.value > b.value; });
    std::vector<bool> flooded(surface_.triangleCount());
    for (const auto [point, value] : weak)
    {
      if (const Id start = points_[point].triangle; !flooded[start])
      {
        seeds_.push_back(surface_.vertexAt(3 * start));
        centreSurvivor(flood(
          start, std::min(patchReach * value, std::nextafter(options_.threshold, 0.0)), flooded));
      }
    }
  }

  /// Frees a component of {|q| ≤ reach}, and returns its triangles.
  std::vector<Id> flood(Id start, double reach, std::vector<bool>& flooded)
  {
    // A vertex that an earlier flood has freed lies on none of these triangles.
    const auto isLow = [&](Id corner)
    {
      const Id v = surface_.vertexAt(corner);
      return freedom_[v] == Freedom::Free || anisotropyOf(levelOf(q_[v])) <= reach;
    };
    std::vector<Id> triangles{start};
    flooded[start] = true;
    for (std::size_t i = 0; i < triangles.size(); ++i)
    {
      Heartbeat::check(i);
      const Id soon = 3 * triangles[std::min(i + 8, triangles.size() - 1)];
      fetchSoon(&surface_.corners[soon + 1]);
      fetchSoon(&surface_.twins[soon + 1]);
      const Id t = triangles[i];
      const std::array<bool, 3> low{isLow(3 * t), isLow(3 * t + 1), isLow(3 * t + 2)};
      for (Id k = 0; k < 3; ++k)
      {
        Freedom& freedom = freedom_[surface_.vertexAt(3 * t + k)];
        freedom = std::max(freedom, low[k] ? Freedom::Free : Freedom::Held);
        const Id twin = surface_.twin(3 * t + k);
        if (twin != noId && !flooded[triangleOf(twin)] &&
          (low[k] || low[(k + 1) % 3] || anisotropyOf(levelAlong(original_, twin)) <= reach))
        {
          flooded[triangleOf(twin)] = true;
          triangles.push_back(triangleOf(twin));
        }
      }
    }
    return triangles;
  }

  /// Of the triangles that pass the test, the one whose centre costs least; or noId.
  template <class Test, class Cost>
  Id cheapest(const std::vector<Id>& triangles, const Test& test, const Cost& costAt) const
  {
    Id best = noId;
    double least = 0;
    for (const Id t : triangles)
    {
      if (!test(t))
      {
        continue;
      }
      const Vec3 centre = centreOf(surface_, t);
      const double cost = costAt(centre);
      if (best == noId || cost < least ||
        (cost == least && precedes(centre, centreOf(surface_, best))))
      {
        best = t;
        least = cost;
      }
    }
    return best;
  }

  /// Moves half of the index that a triangle is to keep.
  void moveSurvivor(Id from, Id to)
  {
    const int sign = wanted_[from] > 0 ? 1 : -1;
    wanted_[from] -= sign;
    wanted_[to] += sign;
    auto entry = kept_.extract(kept_.find(from));
    entry.key() = to;
    kept_.insert(std::move(entry));
  }

  /// Any point of a cloud may be the one that is left over, but the true one is where the field
  /// vanishes without its noise.
  void centreSurvivor(const std::vector<Id>& patch)
  {
    const auto stays = [&](Id t) { return wanted_[t] != 0; };
    if (std::count_if(patch.begin(), patch.end(), stays) != 1 ||
      std::count_if(patch.begin(), patch.end(), [&](Id t) { return indices_[t] != 0; }) < cloudSize)
    {
      return;
    }
    std::vector<Id> vertices;
    for (const Id t : patch)
    {
      vertices.insert(vertices.end(), &surface_.corners[3 * t], &surface_.corners[3 * t] + 3);
    }
    std::sort(vertices.begin(), vertices.end());
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    if (const auto fit = QuadraticFit::fit(original_, std::move(vertices)))
    {
      const auto isFree = [&](Id c) { return freedom_[surface_.vertexAt(c)] == Freedom::Free; };
      const auto canHost = [&](Id t)
      { return stays(t) || (isFree(3 * t) && isFree(3 * t + 1) && isFree(3 * t + 2)); };
      moveSurvivor(*std::find_if(patch.begin(), patch.end(), stays),
        cheapest(patch, canHost, [&](const Vec3& centre) { return fit->anisotropyAt(centre); }));
    }
  }

  /// A point that would not stay in its triangle may stay where it went.
  void followSlips(const std::vector<Id>& triangles)
  {
    // The search is quadratic, and with so many slips the patch is far too tight anyway.
    constexpr int mostSlips = 200;
    int slips = 0;
    for (const Id from : triangles)
    {
      const int sign = wanted_[from] > 0 ? 1 : -1;
      if (wanted_[from] != 0 && sign * indices_[from] < sign * wanted_[from] && ++slips < mostSlips)
      {
        const Vec3 origin = centreOf(surface_, from);
        const Id to = cheapest(
          triangles,
          [&](Id t) { return sign * indices_[t] > sign * wanted_[t] && sign * wanted_[t] >= 0; },
          [&](const Vec3& centre) { return surface_.box.shortest(centre - origin).squaredNorm(); });
        if (to != noId)
        {
          moveSurvivor(from, to);
        }
      }
    }
  }

  /// Appends the unseen neighbours of a vertex that pass the test, and marks them as seen.
  template <class Test>
  void spread(Id vertex, std::vector<bool>& seen, std::vector<Id>& list, const Test& test) const
  {
    forEachSpoke(surface_, vertex,
      [&](const Spoke& spoke)
      {
        if (const Id other = surface_.vertexAt(spoke.far); !seen[other] && test(other))
        {
          seen[other] = true;
          list.push_back(other);
        }
      });
  }

  /// The connected sets of vertices that may turn, as far as they hold a seed.
  std::vector<std::vector<Id>> patchesAt(const std::vector<Id>& seeds) const
  {
    std::vector<std::vector<Id>> patches;
    std::vector<bool> seen(surface_.vertexCount());
    for (const Id seed : seeds)
    {
      if (!seen[seed])
      {
        seen[seed] = true;
        std::vector<Id>& patch = patches.emplace_back(1, seed);
        for (std::size_t i = 0; i < patch.size(); ++i)
        {
          Heartbeat::check(i);
          spread(patch[i], seen, patch, [&](Id v) { return freedom_[v] != Freedom::Fixed; });
        }
      }
    }
    return patches;
  }

  void loosenRound(std::vector<Id> ring, int rings)
  {
    std::vector<bool> seen(ring.empty() ? 0 : surface_.vertexCount());
    for (int i = 0; i < rings && !ring.empty(); ++i)
    {
      std::vector<Id> wider;
      for (const Id v : ring)
      {
        spread(v, seen, wider, [](Id /*vertex*/) { return true; });
      }
      for (const Id v : wider)
      {
        freedom_[v] = std::max(freedom_[v], Freedom::Loose);
      }
      ring = std::move(wider);
    }
  }

  /// The result has all triangles of the patch.
  Setback turn(const std::vector<Id>& vertices, int round)
  {
    TurningPatch patch(current(), vertices, freedom_, options_.threshold, numbers_);
    const std::vector<Id>& triangles = patch.triangles();
    auto excess = vectorOf<int>(triangles.size());
    forEach(
      count(excess), [&](Id i) { excess[i] = indices_[triangles[i]] - wanted_[triangles[i]]; });
    patch.carry(std::move(excess));
    if (round > 0)
    {
      patch.unwind();
    }
    patch.smooth();
    Setback setback{patch.tighten(), triangles, patch.converged()};
    store(patch, patch.retreat(homesOf(patch)));
    return setback;
  }

  /// The lanes will count for themselves, so their count is the one that decides.
  void recount(const std::vector<Id>& vertices, Setback& setback)
  {
    setback.triangles = collect<Id>(count(setback.triangles),
      [&](Id i, std::vector<Id>& wrong)
      {
        const Id t = setback.triangles[i];
        indices_[t] = static_cast<std::int8_t>(twiceIndex(current(), t));
        if (indices_[t] != wanted_[t])
        {
          wrong.push_back(t);
        }
      });
    if (setback.stuck.empty() && !setback.triangles.empty())
    {
      setback.stuck = vertices;
    }
  }

  std::vector<std::optional<double>> homesOf(const TurningPatch& patch) const
  {
    auto homes = vectorOf<std::optional<double>>(patch.vertices().size());
    forEach(count(homes),
      [&](Id i)
      {
        if (const Id v = patch.vertices()[i]; freedom_[v] != Freedom::Free)
        {
          homes[i] =
            q_[v] == original_.q[v] ? 0 : std::arg(times(original_.q[v], std::conj(q_[v])));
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
  const std::vector<DegeneratePoint>& points_;
  const SimplifyOptions& options_;

  Deviators q_;
  RegularTriangles plain_;
  Buffer<Freedom> freedom_;
  /// Per triangle, twice its index: as it is now, and as it is to be.
  Buffer<std::int8_t> indices_, wanted_;
  /// The robustness of each half-index that stays, by triangle.
  std::multimap<Id, double> kept_;
  PatchNumbers numbers_;
  /// A vertex of each patch that is not done.
  std::vector<Id> seeds_;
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
