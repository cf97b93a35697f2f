#include "Core/Layout/Web.h"

#include "Core/Base/Memory.h"

namespace dlf
{
namespace
{

// Round a triangle, corner k has the place k · placesPerEdge and the slots of its half-edge follow
// from `firstPlace` on. The places next to a corner are for the two separatrices that may end
// there.
constexpr int firstPlace = 2, placesPerEdge = Lanes::fineSlots + 2 * firstPlace - 1;
constexpr int placesRound = 3 * placesPerEdge;

/// More would take several gigabytes.
constexpr Id mostChords = 40'000'000;
/// The least that its tiles and its points take.
constexpr double bytesToCutChord = 300;

int placeOfSlot(Slot slot)
{
  return slot.halfEdge % 3 * placesPerEdge + firstPlace + slot.index;
}

int placesOn(int from, int to)
{
  return (to - from + placesRound) % placesRound;
}

} // namespace

ChordEnd Web::addEnd(Slot slot)
{
  if (isCorner(slot))
  {
    return {noId, slot.halfEdge};
  }
  const Lanes& lanes = lanes_.lanes();
  const Slot lower = lowerSlot(lanes, slot);
  const Id crossing = crossingCount();
  crossings_.push_back({lower, noId});
  Id& first = edges_.linkOf(lower.halfEdge);
  Id* link = &first;
  while (*link != noId && slotOf(*link).index <= lower.index)
  {
    link = &crossings_[*link].sibling;
  }
  crossings_[crossing].sibling = std::exchange(*link, crossing);
  keepApart(first, lanes.slotsOn(slot.halfEdge));
  return {crossing, slot.halfEdge,
    lower.halfEdge != slot.halfEdge && lanes_.mesh().woundAlike(slot.halfEdge, lower.halfEdge)};
}

/// Leaves a free slot on both sides of each crossing, so that there is room wherever one must go.
void Web::keepApart(Id first, int slots)
{
  int left = 0;
  for (Id c = first; c != noId; c = crossings_[c].sibling)
  {
    ++left;
  }
  int least = 1;
  for (Id c = first; c != noId; c = crossings_[c].sibling)
  {
    int& index = crossings_[c].slot.index;
    index = std::max(least, std::min(index, slots - 2 * left--));
    least = index + 2;
  }
  if (least > slots)
  {
    throw LimitError("Too many lines cross one edge. Raise Spacing or RobustnessThreshold.");
  }
}

ChordEnd Web::across(const ChordEnd& end) const
{
  const Id twin = lanes_.mesh().twin(end.halfEdge);
  return {end.crossing, twin,
    twin != noId && end.reversed != lanes_.mesh().woundAlike(end.halfEdge, twin)};
}

Slot Web::slotOf(const ChordEnd& end) const
{
  if (end.crossing == noId)
  {
    return cornerSlot(end.halfEdge);
  }
  const int index = slotOf(end.crossing).index;
  return {end.halfEdge, end.reversed ? lanes_.lanes().slotsOn(end.halfEdge) - 1 - index : index};
}

Id Web::lowerHalf(Id halfEdge) const
{
  const Id twin = lanes_.mesh().twin(halfEdge);
  return twin != noId ? std::min(halfEdge, twin) : halfEdge;
}

void Web::prefetchLists(Id triangle, int depth) const
{
  const auto fetch = [depth](const SparseLists& lists, Id key, const auto& entries)
  {
    if (depth == 0)
    {
      lists.prefetch(key);
      return;
    }
    Id entry = lists.firstOf(key);
    for (int step = 1; step < depth && entry != noId; ++step)
    {
      entry = entries[entry].sibling;
    }
    fetchSoon(&entries[std::max(entry, 0)]);
    fetchSoon(&entries[std::max(entry, 0)].sibling);
  };
  if (!crossings_.empty() && !chords_.empty())
  {
    fetch(triangles_, triangle, chords_);
    for (Id halfEdge = 3 * triangle; halfEdge < 3 * triangle + 3; ++halfEdge)
    {
      fetch(edges_, lowerHalf(halfEdge), crossings_);
    }
  }
}

std::vector<Id> Web::crossingsOn(Id halfEdge) const
{
  const Id lower = lowerHalf(halfEdge);
  std::vector<Id> crossings;
  for (Id c = edges_.firstOf(lower); c != noId; c = crossings_[c].sibling)
  {
    crossings.push_back(c);
  }
  if (lower != halfEdge && lanes_.mesh().woundAlike(halfEdge, lower))
  {
    std::reverse(crossings.begin(), crossings.end());
  }
  return crossings;
}

int Web::placeOf(const WebChord& chord, int side) const
{
  const ChordEnd& end = chord.ends[side];
  if (end.crossing != noId)
  {
    return placeOfSlot(slotOf(end));
  }
  // Two separatrices from one corner then cross only if they leave it in the wrong order.
  const bool comesFirst = (chord.family == Eigenline::Major) == chord.minorPointsLeft;
  return placesOn(comesFirst ? -1 : 1, end.halfEdge % 3 * placesPerEdge);
}

WebChord Web::chordFrom(Eigenline family, const ChordEnd& from) const
{
  WebChord chord{family, lanes_.minorPointsLeft(triangleOf(from.halfEdge)), {from, from}};
  chord.entry = isOnA(lanes_.of(family), slotOf(from)) ? 0 : 1;
  return chord;
}

std::pair<int, int> Web::wayOut(const WebChord& chord) const
{
  const int entry = placeOf(chord, chord.entry);
  const Id sideA = next(lanes_.of(chord.family).mesh().middle(chord.triangle()));
  const int startOfA = placesOn(entry, sideA % 3 * placesPerEdge);
  const int endOfA = placesOn(entry, next(sideA) % 3 * placesPerEdge);
  const int first = chord.entry == 0 ? endOfA : startOfA;
  const int last = chord.entry == 0 ? startOfA : endOfA;
  const bool othersPointLeft =
    (chord.minorPointsLeft == (chord.family == Eigenline::Major)) == (chord.entry == 0);
  std::pair<int, int> way{first, last};
  forEachChord(chord.triangle(),
    [&](Id c)
    {
      const WebChord& other = (*this)[c];
      const int a = placesOn(entry, placeOf(other, 0));
      const int b = placesOn(entry, placeOf(other, 1));
      // Places count up along the right of the new chord, so this one would point left if a < b.
      if (other.family != chord.family && (a < b) == othersPointLeft)
      {
        return;
      }
      // To stay clear of it, the exit must lie before both its ends or after both.
      const auto [near, far] = std::minmax(a, b);
      if (near < first && far < last)
      {
        way.first = std::max(way.first, far);
      }
      else if (near > first && far > last)
      {
        way.second = std::min(way.second, near);
      }
    });
  return way;
}

ChordTip Web::addChord(Eigenline family, const ChordEnd& from, Slot wanted)
{
  WebChord chord = chordFrom(family, from);
  const int entry = placeOf(chord, chord.entry);
  const auto [low, high] = wayOut(chord);
  const auto slotAt = [&](int exit)
  {
    const int place = (entry + exit) % placesRound;
    return Slot{3 * chord.triangle() + place / placesPerEdge, place % placesPerEdge - firstPlace};
  };
  const auto isSlot = [&](Slot slot)
  { return slot.index >= 0 && slot.index < lanes_.lanes().slotsOn(slot.halfEdge); };
  int exit = placesOn(entry, placeOfSlot(wanted));
  if (exit <= low || exit >= high)
  {
    // Not quite against the line in the way, since others may have to pass between.
    const int gap = std::clamp((high - low) / 2, 1, Lanes::fineSlots >> 11);
    exit = exit <= low ? low + gap : high - gap;
  }
  // The few places round a corner are no slots, but the way out always holds one.
  for (int step = 1; !(isSlot(slotAt(exit)) && low < exit && exit < high); ++step)
  {
    if (step > 32)
    {
      throw Error("A line of the layout has no way on. Please report this with the input.");
    }
    exit += step % 2 == 1 ? step : -step;
  }
  chord.ends[1 - chord.entry] = addEnd(slotAt(exit));
  return store(chord);
}

ChordTip Web::addChord(Eigenline family, const ChordEnd& from, const ChordEnd& to)
{
  WebChord chord = chordFrom(family, from);
  if (triangleOf(to.halfEdge) != chord.triangle())
  {
    return {};
  }
  const auto [low, high] = wayOut(chord);
  chord.ends[1 - chord.entry] = to;
  const int exit = placesOn(placeOf(chord, chord.entry), placeOf(chord, 1 - chord.entry));
  return low < exit && exit < high ? store(chord) : ChordTip{};
}

ChordTip Web::store(const WebChord& chord)
{
  if (chordCount() == mostChords)
  {
    throw LimitError("The layout's lines are too long. Raise Spacing or RobustnessThreshold.");
  }
  requireMemoryAsItGrows(chords_.size(), bytesToCutChord, "Raise Spacing or RobustnessThreshold.");
  const Id sibling = std::exchange(triangles_.linkOf(chord.triangle()), chordCount());
  chords_.push_back({chord, sibling});
  return {chordCount() - 1, 1 - chord.entry};
}

void Web::rollBack(Checkpoint checkpoint)
{
  for (; chordCount() > checkpoint.chords; chords_.pop_back())
  {
    triangles_.linkOf(chords_.back().chord.triangle()) = chords_.back().sibling;
  }
  for (; crossingCount() > checkpoint.crossings; crossings_.pop_back())
  {
    Id* link = &edges_.linkOf(crossings_.back().slot.halfEdge);
    while (*link != crossingCount() - 1)
    {
      link = &crossings_[*link].sibling;
    }
    *link = crossings_.back().sibling;
  }
}

int Web::orderAlong(Id chord, Id crosser) const
{
  const int start = placeOf((*this)[chord], 0);
  return std::min(
    placesOn(start, placeOf((*this)[crosser], 0)), placesOn(start, placeOf((*this)[crosser], 1)));
}

std::vector<Id> Web::crossersOf(Id chord) const
{
  const WebChord& own = (*this)[chord];
  const int start = placeOf(own, 0);
  const int end = placesOn(start, placeOf(own, 1));
  std::vector<std::pair<int, Id>> ordered;
  forEachChord(own.triangle(),
    [&](Id c)
    {
      if (const WebChord& other = (*this)[c]; other.family != own.family)
      {
        const int a = placesOn(start, placeOf(other, 0));
        const int b = placesOn(start, placeOf(other, 1));
        ordered.insert(ordered.end(), (a < end) != (b < end) ? 1 : 0, {std::min(a, b), c});
      }
    });
  std::sort(ordered.begin(), ordered.end());
  std::vector<Id> crossers(ordered.size());
  std::transform(
    ordered.begin(), ordered.end(), crossers.begin(), [](const auto& each) { return each.second; });
  return crossers;
}

bool Web::isDrawnAt(Id chord, Id crosser) const
{
  const auto [first, last] = (*this)[chord].stops;
  return (first == noId || orderAlong(chord, first) <= orderAlong(chord, crosser)) &&
    (last == noId || orderAlong(chord, crosser) <= orderAlong(chord, last));
}

Complex Web::pointOf(const ChordEnd& end) const
{
  constexpr std::array<Complex, 3> corners{Complex(0, 0), Complex(1, 0), Complex(0, 1)};
  const double fraction = end.crossing == noId ? 0 : lanes_.lanes().fractionOf(slotOf(end));
  return (1 - fraction) * corners[end.halfEdge % 3] + fraction * corners[next(end.halfEdge) % 3];
}

double Web::fractionAt(Id chord, Id crosser) const
{
  const Complex from = pointOf((*this)[crosser].ends[0]);
  const Complex span = pointOf((*this)[crosser].ends[1]) - from;
  const double a = std::abs(cross(span, pointOf((*this)[chord].ends[0]) - from));
  const double b = std::abs(cross(span, pointOf((*this)[chord].ends[1]) - from));
  return a + b > 0 ? a / (a + b) : 0.5;
}

} // namespace dlf
