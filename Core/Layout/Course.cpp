#include "Core/Layout/Course.h"

#include "Core/Base/Heartbeat.h"

namespace dlf
{
namespace
{

/// The most that one triangle may narrow the gap between a line and a corner. Lines that were let
/// run into a corner would all leave it as one.
constexpr double squeeze = 6;
/// A chord is aimed again until its far end moves by less than this share of a side.
constexpr double convergedBelow = 2e-3;
constexpr int mostAims = 6;

/// A triangle as lines pass it. A place on either side is named by the *share* of the
/// lines that pass between it and the start corner.
class Passage
{
public:
  Passage(const Lanes& lanes, const FlatTriangle& triangle)
    : mesh_(lanes.mesh())
    , triangle_(triangle)
  {
    if (triangle.hasArea())
    {
      const auto flux = [&](int edge)
      { return std::abs(cross(flowAt(triangle.at(edge, 0.5)), triangle.spanOf(edge))); };
      const double first = flux(1);
      const double ratio = first / (first + flux(2));
      middle_ = ratio >= 0 ? std::clamp(ratio, 1e-3, 1 - 1e-3) : 0.5;
    }
  }

  /// From A to B, even where the field is too wild for that.
  Complex flowAt(Complex point, Complex turn = 1) const
  {
    const Complex flow = times(triangle_.exactFlowAt(mesh_, point), turn);
    return {flow.real(), std::max(flow.imag(), 1e-12)};
  }

  double shareOf(Slot slot) const
  {
    return isCorner(slot) ? middle_ : shareOn(triangle_.edgeOf(slot), triangle_.fractionOf(slot));
  }

  Complex pointAt(bool onA, double share) const
  {
    const auto [edge, fraction] = placeAt(onA, share);
    return triangle_.at(edge, fraction);
  }

  Slot slotAt(bool onA, double share) const
  {
    const auto [edge, fraction] = placeAt(onA, share);
    const Sides& sides = triangle_.sides();
    const int size = sides.slots[edge];
    const int along = static_cast<int>(std::clamp(fraction * size, 1.0, size - 2.0));
    return {sides.halfEdges[edge], sides.runsWith(edge) ? along : size - 1 - along};
  }

  /// Where a straight line meets a side. It is outside [0, 1] if it misses.
  double shareMet(bool onA, Complex point, Complex direction) const
  {
    const int edge = onA ? 0 : cross(direction, triangle_.originOf(2) - point) < 0 ? 1 : 2;
    return shareOn(edge,
      cross(direction, point - triangle_.originOf(edge)) /
        cross(direction, triangle_.spanOf(edge)));
  }

private:
  double shareOn(int edge, double fraction) const
  {
    return edge == 0 ? fraction
      : edge == 1    ? fraction * middle_
                     : 1 - (1 - fraction) * (1 - middle_);
  }

  std::pair<int, double> placeAt(bool onA, double share) const
  {
    return onA          ? std::pair(0, share)
      : share < middle_ ? std::pair(1, share / middle_)
                        : std::pair(2, (share - middle_) / (1 - middle_));
  }

  const LaneMesh& mesh_;
  const FlatTriangle& triangle_;
  /// The share of the middle corner.
  double middle_ = 0.5;
};

/// Near a degenerate point the line is a ray along its own field, which bisection finds.
double shareOfRay(const Passage& passage, Complex corner)
{
  double low = 0;
  double high = 1;
  for (int round = 0; round < 24; ++round)
  {
    const double share = (low + high) / 2;
    const Complex foot = passage.pointAt(true, share);
    (cross(passage.flowAt(foot), corner - foot) < 0 ? low : high) = share;
  }
  return std::clamp(low, 1e-3, 1 - 1e-3);
}

} // namespace

Slot exitOf(const Lanes& lanes, Slot entry, double lean)
{
  const FlatTriangle triangle(lanes, triangleOf(entry.halfEdge));
  const Passage passage(lanes, triangle);
  const bool toA = !isOnA(lanes, entry);
  const Complex from = pointIn(triangle, entry);
  const Complex turn = std::polar(1.0, triangle.sides().forward ? lean : -lean);
  if (!triangle.hasArea())
  {
    return passage.slotAt(toA, passage.shareOf(entry));
  }
  const double start = isCorner(entry) ? shareOfRay(passage, from) : passage.shareOf(entry);
  const double low = std::max(start / squeeze, 1 - squeeze * (1 - start));
  const double high = std::min(squeeze * start, 1 - (1 - start) / squeeze);
  double share = start;
  for (int round = isCorner(entry) ? 1 : mostAims; round > 0; --round)
  {
    const Complex far = passage.pointAt(toA, share);
    const Complex direction =
      isCorner(entry) ? times(from - far, turn) : passage.flowAt((from + far) / 2.0, turn);
    const double met = passage.shareMet(toA, from, direction);
    const double before =
      std::exchange(share, std::isnan(met) ? share : std::clamp(met, low, high));
    if (std::abs(share - before) < convergedBelow)
    {
      break;
    }
  }
  return passage.slotAt(toA, share);
}

std::array<Slot, 2> chordThrough(
  const Lanes& lanes, const FlatTriangle& triangle, Complex point, double lean)
{
  const Passage passage(lanes, triangle);
  std::array<double, 2> shares{0.5, 0.5};
  if (triangle.hasArea())
  {
    const auto aim = [&](Complex direction) {
      shares = {
        passage.shareMet(true, point, direction), passage.shareMet(false, point, direction)};
    };
    const auto meetsA = [&] { return shares[0] > 0 && shares[0] < 1; };
    aim(passage.flowAt(point, std::polar(1.0, lean)));
    if (meetsA() && lean == 0)
    {
      aim(passage.flowAt(
        (passage.pointAt(true, shares[0]) + passage.pointAt(false, shares[1])) / 2.0));
    }
    if (!meetsA())
    {
      aim(triangle.originOf(2) - passage.pointAt(true, passage.shareOf(cornerSlot(noId))));
    }
  }
  const auto slotOn = [&](int side)
  { return passage.slotAt(side == 0, std::isfinite(shares[side]) ? shares[side] : 0.5); };
  return {slotOn(0), slotOn(1)};
}

Course::Course(const Lanes& lanes, Slot start, double lean, double straight)
  : lanes_(lanes)
  , lean_(lean)
  , straight_(straight)
{
  enter(start);
}

void Course::enter(Slot entry)
{
  entry_ = entry;
  exit_ = exitOf(lanes_, entry, length_ >= straight_ ? lean_ : 0);
  length_ += (lanes_.position(exit_) - positionOf(lanes_, entry)).norm();
}

bool Course::goOn()
{
  const Slot beyond = lanes_.opposite(exit_);
  Heartbeat::check(++steps_);
  if (beyond.halfEdge == noId || steps_ > lanes_.mesh().triangleCount())
  {
    return false;
  }
  lean_ = lanes_.mesh().woundAlike(exit_.halfEdge, beyond.halfEdge) ? lean_ : -lean_;
  enter(beyond);
  return true;
}

} // namespace dlf
