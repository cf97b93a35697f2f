#include "Core/Layout/Ribs.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Layout/Connections.h"

namespace dlf
{
namespace
{

// In spacings. A gap is split at `widest`, and a rib ends at `narrowest`. The further apart they
// are, the fewer ribs end.
constexpr double widest = 1.8, narrowest = 0.5;
/// A gap up to this wide is divided evenly.
constexpr double evenReach = 5.5;
/// How often a rib looks for room, and for gaps.
constexpr double roomStep = 0.5, gapStep = 1;
/// Along one chord the gaps hardly change.
constexpr int mostLooksPerChord = 4;
/// A triangle is full with so many more chords of a family than it has room for.
constexpr int fewestInFullTriangle = 3;

} // namespace

void Ribs::spread()
{
  for (; resumed_ < count(weaver_.lines()); ++resumed_)
  {
    resume(2 * resumed_);
    resume(2 * resumed_ + 1);
  }
  for (; filled_ < count(weaver_.lines()); ++filled_)
  {
    Heartbeat::check();
    fillBeside(filled_);
  }
  resumed_ = filled_;
}

bool Ribs::spreadFrom(const Spot& spot)
{
  bool added = false;
  for (const Eigenline family : bothFamilies)
  {
    const double reach = weaver_.longestWalk();
    const double left = weaver_.walk(family, spot, true, reach).gap;
    const double right = weaver_.walk(family, spot, false, reach).gap;
    const double step = stepWithin(left + right);
    if (step == 0)
    {
      continue;
    }
    // The nearest division of the gap.
    const double wanted =
      step * std::clamp(std::round(left / step), 1.0, (left + right) / step - 1);
    if (addRib(family, weaver_.walk(family, spot, wanted < left, std::abs(left - wanted)).end))
    {
      added = true;
      resumed_ = count(weaver_.lines());
      spread();
    }
  }
  return added;
}

double Ribs::stepWithin(double gap) const
{
  return gap < widest * spacing_ ? 0 : gap / std::max(2.0, std::round(gap / spacing_));
}

Id Ribs::crowderAt(Id chord, double fractionFromA) const
{
  const Id last = lastInFullTriangle(chord);
  return last != noId ? last : weaver_.lookBeside(chord, fractionFromA, narrowest * spacing_).chord;
}

Id Ribs::lastInFullTriangle(Id chord) const
{
  const Web& web = weaver_.web();
  const WebChord& own = web[chord];
  int others = 0;
  Id last = noId;
  web.forEachChord(own.triangle(),
    [&](Id c)
    {
      if (c != chord && web[c].family == own.family)
      {
        ++others;
        last = std::max(last, c);
      }
    });
  if (others < fewestInFullTriangle)
  {
    return noId;
  }
  // All of them cross side A.
  const double width = FlatTriangle(web.lanes().of(own.family), own.triangle()).width();
  return others >= fewestInFullTriangle + width / (narrowest * spacing_) ? last : noId;
}

Id Ribs::runThrough(Id head)
{
  const Web& web = weaver_.web();
  double sinceLook = spacing_;
  for (std::size_t steps = 1; weaver_.isOpen(head); Heartbeat::check(steps++))
  {
    weaver_.advance(head);
    const Id chord = weaver_.tipOf(head).chord;
    sinceLook += web[chord].length();
    const bool looks = sinceLook >= roomStep * spacing_;
    sinceLook = looks ? 0 : sinceLook;
    if (const Id crowder = looks ? crowderAt(chord, 0.5) : lastInFullTriangle(chord);
        crowder != noId)
    {
      weaver_.stop(head);
      return crowder;
    }
  }
  return noId;
}

void Ribs::resume(Id head)
{
  const Web& web = weaver_.web();
  const auto [chord, side] = weaver_.tipOf(head);
  if (const Id stop = web[chord].stops[side]; stop != noId)
  {
    if (crowderAt(chord, (web.fractionAt(chord, stop) + side) / 2) != noId)
    {
      return;
    }
    weaver_.release(head);
  }
  runThrough(head);
}

void Ribs::fillBeside(Id line)
{
  const Web& web = weaver_.web();
  double sinceLook = gapStep * spacing_ / 2;
  forEachTip(web, weaver_.lines()[line],
    [&](ChordTip tip)
    {
      const Eigenline family = web[tip.chord].family;
      const FlatTriangle triangle(web.lanes().of(family), web[tip.chord].triangle());
      const auto [a, b] = weaver_.drawnPart(triangle, tip.chord);
      sinceLook += triangle.hasArea() ? magnitude(b - a) : 0;
      const double due = std::floor(sinceLook / (gapStep * spacing_));
      sinceLook -= due * gapStep * spacing_;
      const auto looks = static_cast<int>(std::min<double>(due, mostLooksPerChord));
      for (int look = 0; look < looks; ++look)
      {
        const Spot spot{triangle.id(), triangle.positionOf(a + (look + 0.5) / looks * (b - a))};
        fillFrom(tip.chord, spot, true);
        fillFrom(tip.chord, spot, false);
      }
    });
}

void Ribs::fillFrom(Id chord, const Spot& spot, bool left)
{
  const Eigenline family = weaver_.web()[chord].family;
  const double gap = weaver_.walk(family, spot, left, evenReach * spacing_, chord).gap;
  if (const double step = gap < evenReach * spacing_ ? stepWithin(gap) : spacing_; step > 0)
  {
    addRib(family, weaver_.walk(family, spot, left, step, chord).end);
  }
}

bool Ribs::addRib(Eigenline family, const Spot& spot)
{
  const Web& web = weaver_.web();
  Id line = weaver_.startThrough(family, spot);
  if (crowderAt(weaver_.tipOf(2 * line).chord, 0.5) != noId)
  {
    weaver_.removeLastLine();
    return false;
  }
  const Id crowder = runThrough(2 * line + 1);
  if (crowder != noId && web[crowder].line == line)
  {
    const double longest = 1.1 * web[weaver_.tipOf(2 * line + 1).chord].to + spacing_;
    if (const auto ring = ringThrough(web.lanes(), family, spot, angle_, longest))
    {
      weaver_.removeLastLine();
      if (weaver_.lay(*ring))
      {
        return true;
      }
      line = weaver_.startThrough(family, spot);
      runThrough(2 * line + 1);
    }
  }
  runThrough(2 * line);
  return true;
}

} // namespace dlf
