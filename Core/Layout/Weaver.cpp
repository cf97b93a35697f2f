#include "Core/Layout/Weaver.h"

#include "Core/Joining/Race.h"

namespace dlf
{
namespace
{

/// A head has come round if its own line lies beside it within this angle, in degrees, as a Lookout
/// has it; or if it enters one triangle so many times.
constexpr double spiralAngle = 6;
constexpr int mostVisits = 3;
/// A line of fewer chords need not look for itself.
constexpr int shortestSpiral = 16;
/// The number of other directions that are tried through a spot.
constexpr int mostLeans = 24;

} // namespace

Id Weaver::addLine(ChordTip first, Web::Checkpoint before)
{
  beforeLastLine_ = before;
  lines_.push_back({{first.other(), ChordTip{}}});
  append(2 * count(lines_) - 1, first);
  return count(lines_) - 1;
}

void Weaver::append(Id head, ChordTip tip)
{
  const ChordTip last = std::exchange(lines_[head / 2].tips[head % 2], tip);
  const Lanes& lanes = web_.lanes().lanes();
  WebChord& chord = web_[tip.chord];
  const auto end = [&](int side) { return positionOf(lanes, web_.slotOf(chord.ends[side])); };
  chord.line = head / 2;
  const double length = chord.to = (end(1) - end(0)).norm();
  if (last.chord != noId)
  {
    chord.from = head % 2 == 1 ? web_[last.chord].to : web_[last.chord].from - length;
    chord.to = chord.from + length;
    chord.beyond[chord.entry] = last;
    web_[last.chord].beyond[last.side] = tip.other();
  }
}

Id Weaver::startAt(Prong prong)
{
  const Web::Checkpoint before = web_.checkpoint();
  const Slot corner = cornerSlot(prong.corner);
  const Slot exit = exitOf(web_.lanes().of(prong.family), corner);
  return addLine(web_.addChord(prong.family, web_.addEnd(corner), exit), before);
}

Id Weaver::startThrough(Eigenline family, const Spot& spot)
{
  const Web::Checkpoint before = web_.checkpoint();
  const Lanes& lanes = web_.lanes().of(family);
  const FlatTriangle triangle(lanes, spot.triangle);
  // In a wild field the rules of the web may push the chord off the spot. Then it is turned.
  for (int attempt = 0;; ++attempt)
  {
    const double lean = (attempt % 2 == 0 ? 1 : -1) * std::ceil(attempt / 2.0) * pi / mostLeans;
    const auto [onA, onB] = chordThrough(lanes, triangle, triangle.pointOf(spot.position), lean);
    const ChordTip tip = web_.addChord(family, web_.addEnd(onA), onB);
    const Slot reached = web_.slotOf(web_[tip.chord].ends[1]);
    if (attempt == mostLeans ||
      (reached.halfEdge == onB.halfEdge &&
        std::abs(reached.index - onB.index) < Lanes::fineSlots >> 12))
    {
      return addLine(tip, before);
    }
    web_.rollBack(before);
  }
}

bool Weaver::lay(const Route& route)
{
  const Web::Checkpoint before = web_.checkpoint();
  const ChordEnd start = web_.addEnd(route.start);
  std::vector<ChordTip> tips;
  ChordEnd from = start;
  for (const Slot& exit : route.exits)
  {
    const bool isLast = &exit == &route.exits.back();
    const ChordTip tip = !isLast
      ? web_.addChord(route.family, from, exit)
      : web_.addChord(route.family, from, isCorner(exit) ? web_.addEnd(exit) : web_.across(start));
    if (tip.chord == noId || web_[tip.chord].ends[tip.side].halfEdge != exit.halfEdge)
    {
      web_.rollBack(before);
      return false;
    }
    tips.push_back(tip);
    from = isLast ? from : web_.across(web_[tip.chord].ends[tip.side]);
  }
  const Id line = addLine(tips.front(), before);
  std::for_each(tips.begin() + 1, tips.end(), [&](ChordTip tip) { append(2 * line + 1, tip); });
  if (!isCorner(route.start))
  {
    const auto [first, last] = lines_[line].tips;
    web_[first.chord].beyond[first.side] = last;
    web_[last.chord].beyond[last.side] = first;
  }
  return true;
}

void Weaver::removeLastLine()
{
  web_.rollBack(beforeLastLine_);
  lines_.pop_back();
}

bool Weaver::isOpen(Id head) const
{
  const auto [id, side] = tipOf(head);
  const WebChord& chord = web_[id];
  return chord.stops[side] == noId && chord.beyond[side].chord == noId &&
    chord.ends[side].crossing != noId && web_.across(chord.ends[side]).halfEdge != noId;
}

void Weaver::advance(Id head)
{
  const ChordTip tip = tipOf(head);
  const Eigenline family = web_[tip.chord].family;
  const ChordEnd entry = web_.across(web_[tip.chord].ends[tip.side]);
  append(head, web_.addChord(family, entry, exitOf(web_.lanes().of(family), web_.slotOf(entry))));
}

void Weaver::stop(Id head)
{
  const auto [chord, side] = tipOf(head);
  for (const Id crosser : web_.crossersOf(chord))
  {
    // They come from side A, so toward it the last one is met first.
    Id& end = web_[chord].stops[side];
    end = (side == 0 || end == noId) && web_.isDrawnAt(crosser, chord) ? crosser : end;
  }
}

void Weaver::stopAround(Id line, const Spot& spot)
{
  const Id id = lines_[line].tips[0].chord;
  const FlatTriangle triangle(web_.lanes().of(web_[id].family), spot.triangle);
  const auto end = [&](Id chord, int side)
  { return triangle.pointOf(spotOn(chord, side).position); };
  const Complex point = triangle.pointOf(spot.position);
  std::array<Id, 2> stops{noId, noId};
  for (const Id crosser : web_.crossersOf(id))
  {
    if (stops[1] == noId && web_.isDrawnAt(crosser, id))
    {
      // It is ahead if the spot lies on the same side of it as the chord's start.
      const Complex from = end(crosser, 0);
      const Complex span = end(crosser, 1) - from;
      stops[cross(span, point - from) * cross(span, end(id, 0) - from) > 0 ? 1 : 0] = crosser;
    }
  }
  web_[id].stops = stops;
}

void Weaver::release(Id head)
{
  const auto [chord, side] = tipOf(head);
  web_[chord].stops[side] = noId;
}

struct Weaver::Runner
{
  double length = 0;
  int chords = 0;
  /// The one that it enters next, once it has had a turn.
  Id triangle = noId;
};

void Weaver::prefetch(const Agenda& agenda, const std::vector<Runner>& runners) const
{
  const auto ahead = [&](Id turns, const auto& step)
  {
    agenda.ahead(turns,
      [&](Id head)
      {
        if (runners[head].triangle != noId)
        {
          step(runners[head].triangle, tipOf(head));
        }
      });
  };
  agenda.ahead(12,
    [&](Id head)
    {
      fetchSoon(&runners[head]);
      fetchSoon(&lines_[head / 2]);
    });
  ahead(8,
    [&](Id triangle, ChordTip tip)
    {
      web_.prefetchChord(tip.chord);
      for (const Eigenline family : bothFamilies)
      {
        web_.lanes().of(family).mesh().prefetchTriangle(triangle);
      }
    });
  ahead(4,
    [&](Id triangle, ChordTip tip)
    {
      web_.prefetchCrossing(web_[tip.chord].ends[tip.side].crossing);
      web_.prefetchLists(triangle, 0);
      web_.lanes().of(web_[tip.chord].family).mesh().prefetchBeyond(triangle);
    });
  ahead(1, [&](Id triangle, ChordTip /*tip*/) { web_.prefetchLists(triangle, 1); });
}

void Weaver::race(const std::function<bool(Id)>& watch)
{
  std::vector<Runner> runners;
  Race race;
  Lookout spirals(spiralAngle, 4);
  const auto enterNewHeads = [&]
  {
    for (Id head = count(runners); head < 2 * count(lines_); ++head)
    {
      runners.emplace_back();
      if (isOpen(head))
      {
        race.enter(head, 0);
      }
    }
  };
  enterNewHeads();
  race.run(
    [&](Id head)
    {
      if (count(lines_) >= manyHeads)
      {
        prefetch(race.agenda(), runners);
      }
      advance(head);
      stop(head);
      const double length = runners[head].length += web_[tipOf(head).chord].length();
      if ((watch && !watch(head)) || !isOpen(head))
      {
        return;
      }
      race.enter(head, length);
      const auto [chord, side] = tipOf(head);
      runners[head].triangle = triangleOf(web_.across(web_[chord].ends[side]).halfEdge);
      const bool looks = ++runners[head].chords >= shortestSpiral && spirals.isDue(head, length);
      if (hasComeRound(head, looks ? spirals.reachAt(length) : 0))
      {
        barTheWay(head);
        enterNewHeads();
      }
    });
}

bool Weaver::hasComeRound(Id head, double reach) const
{
  const Id chord = tipOf(head).chord;
  int visits = 0;
  web_.forEachChord(
    web_[chord].triangle(), [&](Id c) { visits += web_[c].line == head / 2 ? 1 : 0; });
  const Sighting seen = reach > 0 ? lookBeside(chord, 0.5, reach, true) : Sighting{};
  return visits >= mostVisits || (seen.chord != noId && !seen.opposed);
}

/// A line that spirals toward a closed one may never meet the other family, so it gets one to meet.
void Weaver::barTheWay(Id head)
{
  const auto [chord, side] = tipOf(head);
  const Eigenline family = web_[chord].family;
  const Lanes& lanes = web_.lanes().of(family);
  const Slot entry = web_.slotOf(web_.across(web_[chord].ends[side]));
  const Spot ahead{
    triangleOf(entry.halfEdge), (lanes.position(entry) + lanes.position(exitOf(lanes, entry))) / 2};
  stopAround(startThrough(otherFamily(family), ahead), ahead);
}

std::array<Complex, 2> Weaver::drawnPart(const FlatTriangle& triangle, Id chord) const
{
  const WebChord& own = web_[chord];
  const Complex a = pointIn(triangle, web_.slotOf(own.ends[0]));
  const Complex b = pointIn(triangle, web_.slotOf(own.ends[1]));
  const auto at = [&](int side)
  {
    return a + (own.stops[side] == noId ? side : web_.fractionAt(chord, own.stops[side])) * (b - a);
  };
  return {at(0), at(1)};
}

Spot Weaver::spotOn(Id chord, double fractionFromA) const
{
  const auto end = [&](int side)
  { return positionOf(web_.lanes().lanes(), web_.slotOf(web_[chord].ends[side])); };
  return {web_[chord].triangle(), end(0) + fractionFromA * (end(1) - end(0))};
}

ChordsIn Weaver::chordsOf(Eigenline family, Id own, double width, Id line) const
{
  // Where a line passes close to a vertex, a walk may graze the tiny chords that follow.
  const auto isOwn = [this, own, margin = 0.1 * width](const WebChord& chord)
  {
    return own != noId && chord.line == web_[own].line && chord.from <= web_[own].to + margin &&
      chord.to >= web_[own].from - margin;
  };
  return [=](const FlatTriangle& triangle, View& view)
  {
    web_.forEachChord(triangle.id(),
      [&](Id c)
      {
        const WebChord& chord = web_[c];
        if (chord.family == family && !isOwn(chord) && (line == noId || chord.line == line))
        {
          view.add(c, drawnPart(triangle, c), chord.entry == 0);
        }
      });
  };
}

Sighting Weaver::lookBeside(Id chord, double fractionFromA, double reach, bool ownLine) const
{
  const WebChord& own = web_[chord];
  const Lanes& lanes = web_.lanes().of(own.family);
  const FlatTriangle triangle(lanes, own.triangle());
  return lookAside(lanes, triangle, triangle.pointOf(spotOn(chord, fractionFromA).position),
    {own.entry == 0, false}, reach,
    chordsOf(own.family, chord, triangle.width(), ownLine ? own.line : noId));
}

Walk Weaver::walk(Eigenline family, const Spot& from, bool left, double reach, Id own) const
{
  const Lanes& lanes = web_.lanes().of(family);
  const FlatTriangle start(lanes, from.triangle);
  SlantedPath path(
    lanes, start, start.pointOf(from.position), {true, false}, left ? pi / 2 : -pi / 2);
  const Sighting seen = lookAlong(path, reach, chordsOf(family, own, start.width(), noId));
  if (!path.findExit())
  {
    return {seen, from};
  }
  const Complex ray = path.exit() - path.entry();
  const double share = (seen.gap - path.distance()) / magnitude(ray);
  const Complex end = path.entry() + (share > 0 ? std::min(share, 1.0) : 0.0) * ray;
  return {seen, {path.triangle().id(), path.triangle().positionOf(end)}};
}

} // namespace dlf
