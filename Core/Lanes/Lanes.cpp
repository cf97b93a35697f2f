#include "Core/Lanes/Lanes.h"

#include "Core/Base/Buckets.h"
#include "Core/Lanes/WedgeSteering.h"

#include <tuple>

namespace dlf
{

/// The entering slots of a triangle's two sides, merged into one order across the flow. A slot goes
/// to the leaving slot between the two entering slots of the other side that bracket it. Any such
/// order keeps the matched edges from crossing, and gives each face between them two gaps.
class Lanes::Order
{
public:
  Order(const Lanes& lanes, Id triangle)
    : sides_(lanes.sidesOf(triangle))
    , firstOnA_(lanes.enters(sides_.slotOnA(0)) ? 0 : 1)
  {
    // B's two edges share the width of A as they share the flux.
    const LaneMesh& mesh = lanes.mesh_;
    const Id middle = mesh.vertexAt(sides_.middleCorner());
    const Vec3 acrossMiddle = mesh.across(middle);
    const auto fluxTo = [&](Id corner)
    {
      const Id end = mesh.vertexAt(corner);
      const Vec3 edge = mesh.position(end) - mesh.position(middle);
      const Vec3 acrossEnd = mesh.across(end);
      // A degenerate point has no line, and along a spoke the line is constant.
      const double ends = acrossEnd.squaredNorm() + acrossMiddle.squaredNorm();
      return (std::abs(edge.dot(acrossEnd)) + std::abs(edge.dot(acrossMiddle))) *
        (ends < 1.5 ? 2 : 1);
    };
    const double first = fluxTo(sides_.startCorner());
    const double ratio = first / (first + fluxTo(sides_.endCorner()));
    const double share = ratio >= 0 ? std::clamp(ratio, 1e-3, 1 - 1e-3) : 0.5;
    middle_ = share * sides_.slots[0];
    pitches_ = {middle_ / sides_.slots[1], (sides_.slots[0] - middle_) / sides_.slots[2]};
  }

  Slot cross(Slot entering, double shift) const
  {
    const int station = sides_.stationOf(entering);
    if (entering.halfEdge != sides_.halfEdges[0])
    {
      return sides_.slotOnA(2 * enteringOnABefore(station, shift) + firstOnA_ - 1);
    }
    // Guess the leaving station by the inverse map, and let the order itself have the last word.
    const double offset = station + 0.5 - shift - middle_;
    const double guess = sides_.slots[1] - 0.5 + offset / pitches_[offset < 0 ? 0 : 1];
    const int last = lastOnB();
    int leaving = static_cast<int>(std::clamp(guess + 1, 1.0, 1.0 * last));
    leaving -= (leaving + firstOnA_) % 2;
    const int rank = station / 2;
    while (leaving > 0 && enteringOnABefore(leaving - 1, shift) > rank)
    {
      leaving -= 2;
    }
    while (leaving < last && enteringOnABefore(leaving + 1, shift) <= rank)
    {
      leaving += 2;
    }
    return sides_.slotOnB(leaving);
  }

  double shiftJoining(Slot a, Slot b) const
  {
    if (a.halfEdge != sides_.halfEdges[0])
    {
      std::swap(a, b);
    }
    return sides_.stationOf(a) - coordinateOnB(sides_.stationOf(b));
  }

private:
  int lastOnB() const { return sides_.slots[1] + sides_.slots[2] - 1; }

  /// In stations of A.
  double coordinateOnB(int station) const
  {
    const double offset = station - sides_.slots[1] + 0.5;
    return middle_ - 0.5 + offset * pitches_[offset < 0 ? 0 : 1];
  }

  /// For an entering station of B. The ends are pinned, so that the outermost lane turns the
  /// corner.
  int enteringOnABefore(int station, double shift) const
  {
    const int all = (sides_.slots[0] - firstOnA_ + 1) / 2;
    if (station == 0 || station == lastOnB())
    {
      return station == 0 ? 0 : all;
    }
    const int lastEnters = (sides_.slots[0] - firstOnA_) % 2;
    const double before = (coordinateOnB(station) + shift - firstOnA_) / 2 + 1;
    return static_cast<int>(std::clamp(before, 1.0 - firstOnA_, 1.0 * (all - lastEnters)));
  }

  Sides sides_;
  /// The first entering station of A; that of B is the other of 0 and 1.
  int firstOnA_;
  double middle_;
  std::array<double, 2> pitches_{};
};

void checkSlotsPerEdge(int slots)
{
  if (slots < 4 || slots > 64 || slots % 2 != 0)
  {
    throw InputError("SlotsPerEdge is out of range. Give it an even number from 4 to 64.");
  }
}

Lanes::Lanes(LaneMesh mesh, int slotsPerEdge, const Box& bounds)
  : Lanes(std::move(mesh), bounds)
{
  checkSlotsPerEdge(slotsPerEdge);
  slotsPerEdge_ = slotsPerEdge;
}

Lanes::Lanes(LaneMesh mesh, const Box& bounds)
  : mesh_(std::move(mesh))
  , slotsPerEdge_(fineSlots)
  , bounds_(bounds)
  , seedScale_(1048573 / bounds.sizes().maxCoeff())
{
  steer({});
}

Sides Lanes::sidesOf(Id triangle) const
{
  const Id middle = mesh_.middle(triangle);
  const Id a = next(middle);
  const Id last = previous(middle);
  const bool forward = precedes(mesh_.positionAt(a), mesh_.positionAt(last));
  const std::array<Id, 3> halfEdges{a, forward ? middle : last, forward ? last : middle};
  return {halfEdges, {slotsOn(a), slotsOn(halfEdges[1]), slotsOn(halfEdges[2])}, forward};
}

std::uint64_t Lanes::seedOf(Id triangle) const
{
  std::uint64_t seed = 0;
  for (Id corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
  {
    const Vec3 cell = (mesh_.positionAt(corner) - bounds_.min()) * seedScale_;
    const auto bits = [](double x)
    { return static_cast<std::uint64_t>(static_cast<std::int64_t>(x + 0.3183)); };
    seed += bits(cell.x()) + (bits(cell.y()) << 21) + (bits(cell.z()) << 42);
  }
  return mix(1, seed);
}

double Lanes::shiftOf(Id triangle) const
{
  // Up to one slot either way, so that rounding to slots has no bias.
  return steered_.contains(triangle) ? shifts_[steered_.rank(triangle)]
                                     : static_cast<double>(seedOf(triangle) >> 32) * 0x1p-31 - 1;
}

Slot Lanes::cross(Slot entering) const
{
  return cross(entering, shiftOf(triangleOf(entering.halfEdge)));
}

Slot Lanes::cross(Slot entering, double shift) const
{
  return Order(*this, triangleOf(entering.halfEdge)).cross(entering, shift);
}

double Lanes::shiftJoining(Slot entering, Slot leaving) const
{
  return Order(*this, triangleOf(entering.halfEdge)).shiftJoining(entering, leaving);
}

void Lanes::steer(const std::vector<Steering>& steering)
{
  std::vector<Id> triangles(steering.size());
  forEach(count(steering), [&](Id i) { triangles[i] = steering[i].triangle; });
  steered_ = RankedSet::of(mesh_.triangleCount(), triangles);
  shifts_.assign(steered_.size(), 0);
  std::vector<int> steps(steered_.size(), std::numeric_limits<int>::max());
  for (const Steering& wish : steering)
  {
    const Id rank = steered_.rank(wish.triangle);
    if (std::tie(wish.step, wish.shift) < std::tie(steps[rank], shifts_[rank]))
    {
      steps[rank] = wish.step;
      shifts_[rank] = wish.shift;
    }
  }
}

Lanes buildLanes(const FieldView& field, const LaneOptions& options, const Progress& progress)
{
  std::vector<BoundaryVertex> boundary = findBoundary(field, options.eigenline);
  walkBoundary(boundary, options.boundaryTolerance);
  progress.report(0.1);
  Lanes lanes(LaneMesh(Lines(field, options.eigenline, boundary)), options.slotsPerEdge,
    boundsOf(field.surface.points));
  progress.report(0.8);
  std::vector<Guide> guides = startGuides(lanes);
  lanes.steer(followGuides(lanes, guides));
  return lanes;
}

} // namespace dlf
