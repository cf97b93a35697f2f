#include "Core/Robustness/Choices.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Base/Parallel.h"
#include "Core/Field/Periodic.h"
#include "Core/Robustness/Corridor.h"
#include "Core/Robustness/Partners.h"

#include <numeric>
#include <set>
#include <sstream>

namespace dlf
{
namespace
{

std::string textOfPlace(const Vec3& position)
{
  std::ostringstream text;
  text << "(" << position.x() << ", " << position.y() << ", " << position.z() << ")";
  return text.str();
}

/// All points have their original numbers here, also after the threshold.
class Chooser
{
public:
  Chooser(const FieldView& field, const std::vector<DegeneratePoint>& points,
    const Robustness& robustness, SimplifyOptions options)
    : field_(field)
    , points_(points)
    , robustness_(robustness)
    , options_(std::move(options))
  {
  }

  Simplified run(const Choices& choices, const Progress& progress)
  {
    for (const Vec3& place : choices.keepNear)
    {
      kept_.insert(nearestTo(place).best());
    }
    for (const Vec3& place : choices.removeNear)
    {
      if (const Id point = nearestTo(place).best(); kept_.count(point) > 0)
      {
        throw chosenTwice(positionOf(point));
      }
    }
    applyThreshold(progress.part(0, choices.removeNear.empty() ? 1 : 0.5));
    if (result_.q.empty() && choices.removeNear.empty())
    {
      return {};
    }
    if (result_.q.empty())
    {
      copyField();
    }
    noteSurvivors();
    if (!choices.removeNear.empty())
    {
      carryOut(plan(pointsToRemove(choices.removeNear)), progress.part(0.5, 1));
    }
    describeSurvivors();
    return std::move(result_);
  }

private:
  /// Half an index goes from one point to another, or with noId over the boundary.
  struct Move
  {
    Id from, to;
    int load;
  };

  Vec3 positionOf(const DegeneratePoint& point) const
  {
    return inputPosition(field_.surface, point.triangle, point.weights);
  }
  Vec3 positionOf(Id point) const { return positionOf(points_[point]); }

  NearestOffer nearestTo(const Vec3& place) const
  {
    NearestOffer nearest(place, field_.surface.box);
    for (Id point = 0; point < count(points_); ++point)
    {
      Heartbeat::check(point);
      nearest.offer(point, positionOf(point));
    }
    return nearest;
  }

  void applyThreshold(const Progress& progress)
  {
    result_ = kept_.empty() ? simplify(field_, points_, robustness_, options_, progress)
                            : simplify(field_, points_, withKeptGroups(), options_, progress);
  }

  /// Also anchors the points that are kept.
  Robustness withKeptGroups()
  {
    Robustness raised = robustness_;
    std::vector<double> firstChanges = raised.values;
    const auto forEachLoss = [&](const auto& visit)
    {
      std::for_each(raised.partial.begin(), raised.partial.end(), visit);
      std::for_each(raised.reversals.begin(), raised.reversals.end(), visit);
    };
    forEachLoss([&](const Robustness::Loss& loss)
      { firstChanges[loss.point] = std::min(firstChanges[loss.point], loss.value); });
    const std::vector<Id> groups = groupsOf(raised);
    std::vector<bool> isSpared(points_.size());
    for (const Id point : kept_)
    {
      isSpared[groups[point]] = isSpared[groups[point]] || firstChanges[point] < options_.threshold;
    }
    options_.anchored = select(
      count(points_), [&](Id point) { return isSpared[groups[point]] || kept_.count(point) > 0; });
    for (const Id point : options_.anchored)
    {
      raised.values[point] = HUGE_VAL;
    }
    forEachLoss([&](Robustness::Loss& loss)
      { loss.value = isSpared[groups[loss.point]] ? HUGE_VAL : loss.value; });
    return raised;
  }

  void copyField()
  {
    result_.q = field_.q;
    result_.plain = field_.plain;
    result_.points = points_;
    result_.originals.resize(points_.size());
    std::iota(result_.originals.begin(), result_.originals.end(), 0);
  }

  void noteSurvivors()
  {
    indices_.assign(points_.size(), 0);
    triangles_.assign(points_.size(), noId);
    for (Id i = 0; i < count(result_.points); ++i)
    {
      if (const Id point = result_.originals[i]; point != noId)
      {
        indices_[point] = result_.points[i].twiceIndex;
        triangles_[point] = result_.points[i].triangle;
      }
    }
    for (const Id point : kept_)
    {
      if (indices_[point] * points_[point].twiceIndex <= 0)
      {
        throw InputError("KeepNear cannot keep the point at " + textOfPlace(positionOf(point)) +
          ": the mesh is too coarse to hold it while those round it go. Lower "
          "RobustnessThreshold, or subdivide the mesh.");
      }
    }
  }

  std::vector<Id> currentPartners() const
  {
    return partnersAmong(
      robustness_, [&](Id point) { return indices_[point]; },
      [&](Id point) { return positionOf(point); }, field_.surface.box);
  }

  /// The weakest first, and in no order of the list.
  std::vector<Id> pointsToRemove(const std::vector<Vec3>& places) const
  {
    std::vector<Id> chosen;
    for (const Vec3& place : places)
    {
      // The threshold may have moved a point, and a user picks it where it is shown.
      NearestOffer nearest = nearestTo(place);
      for (Id i = 0; i < count(result_.points); ++i)
      {
        nearest.offer(result_.originals[i], positionOf(result_.points[i]));
      }
      if (nearest.best() == noId)
      {
        throw tooCoarse(place);
      }
      chosen.push_back(nearest.best());
    }
    const std::vector<double>& values = robustness_.values;
    std::sort(chosen.begin(), chosen.end(),
      [&](Id a, Id b)
      {
        return values[a] != values[b] ? values[a] < values[b]
                                      : precedes(positionOf(a), positionOf(b));
      });
    return chosen;
  }

  /// Also brings indices_ to what the moves leave.
  std::vector<Move> plan(const std::vector<Id>& chosen)
  {
    const std::vector<Id> shown = currentPartners();
    const std::vector<Id>& by = robustness_.cancelledBy;
    const auto isChosen = [&](Id point)
    { return std::find(chosen.begin(), chosen.end(), point) != chosen.end(); };
    std::vector<Move> moves;
    for (const Id point : chosen)
    {
      while (indices_[point] != 0)
      {
        Id partner = shown[point];
        if (partner != noId && indices_[partner] * indices_[point] >= 0)
        {
          // Where both twins go, the point between them takes their type, as at a threshold.
          const bool reverses = partner == by[point] && by[partner] != point &&
            indices_[partner] == 0 && !isChosen(partner);
          partner = reverses ? partner : currentPartners()[point];
        }
        requireNotKept(point, partner);
        const int load = indices_[point] > 0 ? 1 : -1;
        moves.push_back({point, partner, load});
        indices_[point] -= load;
        if (partner != noId)
        {
          indices_[partner] += load;
        }
      }
    }
    return moves;
  }

  void requireNotKept(Id point, Id partner) const
  {
    if (kept_.count(point) > 0)
    {
      throw chosenTwice(positionOf(point));
    }
    if (kept_.count(partner) > 0)
    {
      throw InputError("RemoveNear names the point at " + textOfPlace(positionOf(point)) +
        ", and KeepNear its partner at " + textOfPlace(positionOf(partner)) +
        ". The two can only stay or go together, since the indices keep their sum. Take one of "
        "them off its list.");
    }
  }

  void carryOut(std::vector<Move> moves, const Progress& progress)
  {
    std::set<Id> moving;
    for (const Move& move : moves)
    {
      moving.insert({triangles_[move.from], move.to != noId ? triangles_[move.to] : noId});
    }
    std::vector<Id> anchors;
    for (const DegeneratePoint& point : result_.points)
    {
      if (moving.count(point.triangle) == 0)
      {
        anchors.push_back(point.triangle);
      }
    }
    Corridors corridors(field_, result_, anchors, options_);
    // A move that fails is tried again at the end, if others have made room since.
    const Id total = count(moves);
    for (Id i = 0, done = 0, failedInRow = 0; i < count(moves); ++i)
    {
      progress.report(1.0 * done / total);
      const auto [from, to, load] = moves[i];
      const Corridors::Outcome outcome =
        corridors.move(triangles_[from], to != noId ? triangles_[to] : noId, load);
      if (outcome == Corridors::Outcome::Unreachable)
      {
        throw InputError("RemoveNear cannot remove the point at " + textOfPlace(positionOf(from)) +
          ": it has no partner, and a closed surface needs it, since the indices must keep their "
          "sum. Choose a point of finite Robustness, or cut a hole in the surface for this one to "
          "leave through.");
      }
      if (outcome == Corridors::Outcome::Done)
      {
        ++done;
        failedInRow = 0;
        continue;
      }
      if (++failedInRow == total - done)
      {
        throw tooCoarse(positionOf(from));
      }
      moves.push_back({from, to, load});
    }
    std::vector<Id>& changed = result_.changed;
    std::sort(changed.begin(), changed.end());
    changed.erase(std::unique(changed.begin(), changed.end()), changed.end());
    recount(moving);
  }

  static InputError tooCoarse(const Vec3& position)
  {
    return InputError("RemoveNear cannot remove the point at " + textOfPlace(position) +
      ": the mesh is too coarse to turn the lines there and leave the other points in place. Add "
      "the points next to it to the list, raise RobustnessThreshold, or subdivide the mesh.");
  }

  void recount(const std::set<Id>& triangles)
  {
    const FieldView now{field_.surface, field_.frames, result_.q, result_.plain};
    Id left = 0;
    for (Id i = 0; i < count(result_.points); ++i)
    {
      DegeneratePoint point = result_.points[i];
      if (const Id t = point.triangle; triangles.count(t) > 0)
      {
        point = {t, twiceIndex(now, t), zeroWeights(now, t)};
      }
      result_.points[left] = point;
      result_.originals[left] = result_.originals[i];
      left += point.twiceIndex != 0 ? 1 : 0;
    }
    result_.points.resize(left);
    result_.originals.resize(left);
  }

  void describeSurvivors()
  {
    const std::vector<Id> partners = currentPartners();
    const std::vector<Id>& originals = result_.originals;
    std::vector<Id> numbers(points_.size(), noId);
    result_.robustness.assign(originals.size(), 0);
    result_.partners.assign(originals.size(), noId);
    const std::vector<Id> known =
      select(count(originals), [&](Id i) { return originals[i] != noId; });
    for (const Id i : known)
    {
      numbers[originals[i]] = i;
    }
    for (const Id i : known)
    {
      const Id partner = partners[originals[i]];
      result_.robustness[i] = robustness_.values[originals[i]];
      result_.partners[i] = partner != noId ? numbers[partner] : noId;
    }
  }

  FieldView field_;
  const std::vector<DegeneratePoint>& points_;
  const Robustness& robustness_;
  SimplifyOptions options_;

  /// Those that KeepNear names.
  std::set<Id> kept_;
  Simplified result_;
  /// Per point, twice the index that it has now, and its triangle after the threshold.
  std::vector<int> indices_;
  std::vector<Id> triangles_;
};

} // namespace

std::vector<Vec3> positionsIn(const std::vector<double>& coordinates, const std::string& name)
{
  if (coordinates.size() % 3 != 0)
  {
    throw InputError(name + " has " + std::to_string(coordinates.size()) +
      " numbers, which is no multiple of 3. Give x, y and z for each position.");
  }
  std::vector<Vec3> positions;
  for (std::size_t i = 0; i < coordinates.size(); i += 3)
  {
    if (!positions.emplace_back(&coordinates[i]).allFinite())
    {
      throw InputError(name + " has the position " + textOfPlace(positions.back()) +
        ", which is not finite. Leave it out. A point without a partner is named by its own "
        "position.");
    }
  }
  return positions;
}

InputError chosenTwice(const Vec3& position)
{
  return InputError("Both KeepNear and RemoveNear name the point at " + textOfPlace(position) +
    ", which is the nearest to a position in each. Take it off one of the lists.");
}

Simplified simplifyAsChosen(const FieldView& field, const std::vector<DegeneratePoint>& points,
  const Robustness& robustness, SimplifyOptions options, const Choices& choices,
  const Progress& progress)
{
  if (points.empty())
  {
    return {};
  }
  return Chooser(field, points, robustness, std::move(options)).run(choices, progress);
}

} // namespace dlf
