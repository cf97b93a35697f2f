#include "Core/Panels/Relaxer.h"

#include "Core/Base/Heartbeat.h"

namespace dlf
{
namespace
{

/// A step that gains less is not worth another.
constexpr double leastGain = 0.02;
/// In spacings: the distance over which the slope of the cost is taken, and two steps.
constexpr double probe = 0.002, usualStep = 0.08, longestStep = 0.3;

/// See FaceJudge::work.
constexpr double workOfAnyNet = 2e7, workPerFace = 1e4;

void addTo(FaceCost& sum, const FaceCost& cost, double factor = 1)
{
  sum.sides += factor * cost.sides;
  sum.shortness += factor * cost.shortness;
  sum.fold += factor * cost.fold;
  sum.shape += factor * cost.shape;
}

} // namespace

Relaxer::Relaxer(Net& net, const PanelGoal& goal)
  : net_(net)
  , judge_(goal)
  , mostWork_(workOfAnyNet + workPerFace * net.faceCount())
  , costs_(net.faceCount())
{
  net.commit();
  for (Id face = 0; face < net.faceCount(); ++face)
  {
    costs_[face] = judge_(net, net.face(face));
  }
}

FaceCost Relaxer::changeIn(const Net::Trial& trial)
{
  FaceCost change;
  for (const Id face : net_.facesChangedIn(trial))
  {
    addTo(change, judge_(net_, net_.face(face)));
    addTo(change, face < count(costs_) ? costs_[face] : FaceCost(), -1);
  }
  return change;
}

double Relaxer::changeOfSidesIn(const Net::Trial& trial) const
{
  double change = 0;
  for (const Id face : net_.facesChangedIn(trial))
  {
    change += costOfSides(net_, net_.face(face)) - (face < count(costs_) ? costs_[face].sides : 0);
  }
  return change;
}

std::vector<Id> Relaxer::keep(const Net::Trial& trial)
{
  std::vector<Id> faces = net_.facesChangedIn(trial);
  costs_.resize(net_.faceCount());
  for (const Id face : faces)
  {
    costs_[face] = judge_(net_, net_.face(face));
  }
  net_.commit();
  return faces;
}

FaceCost Relaxer::costAround(Id node)
{
  FaceCost sum;
  for (const Id face : net_.node(node).faces)
  {
    addTo(sum, judge_(net_, net_.face(face)));
  }
  return sum;
}

bool Relaxer::step(Id node, const FaceCost& now)
{
  const Hold hold = net_.node(node).hold;
  if (hasGivenUp() || hold >= Hold::Corner || net_.node(node).faces.empty())
  {
    return false;
  }
  const bool isFaulty = now.faults() > 0;
  const bool staysIfItCan = hold == Hold::DegeneratePoint || hold == Hold::Bend;
  if (!isFaulty && (staysIfItCan || now.shape < 4 * leastGain))
  {
    return false;
  }
  // A step is a complex number in spacings. On a rim only its real part counts.
  const bool isOnRim = net_.node(node).isOnRim;
  const Footing start = net_.node(node).footing;
  const Vec3 x = start.normal.isZero() ? Vec3::UnitX() : start.normal.unitOrthogonal();
  const Vec3 y = start.normal.cross(x);
  const auto take = [&](Complex step)
  {
    step *= judge_.goal().spacing;
    isOnRim ? net_.moveAlong(node, step.real())
            : net_.moveToward(node, start.position + step.real() * x + step.imag() * y);
  };
  Complex best = 0;
  double least = now.total();
  const auto costAt = [&](Complex step)
  {
    const Net::Trial trial = net_.begin();
    take(step);
    const double cost = costAround(node).total();
    net_.undo(trial);
    best = cost < least ? step : best;
    least = std::min(least, cost);
    return cost;
  };
  // The cost is about a parabola along its slope, and one point far out gives its lowest.
  const Complex downhill(
    now.total() - costAt(probe), isOnRim ? 0 : now.total() - costAt({0, probe}));
  if (const double slope = magnitude(downhill) / probe; slope * usualStep > leastGain)
  {
    const Complex direction = downhill / magnitude(downhill);
    const double rise = costAt(usualStep * direction) - now.total() + slope * usualStep;
    const double length = slope * usualStep * usualStep / std::max(2 * rise, 1e-9);
    costAt(std::min(length, longestStep) * direction);
  }
  // A fault is a cliff, and the slope does not tell where it ends.
  for (int k = 0; isFaulty && k < 32; k += isOnRim ? 4 : 1)
  {
    costAt(std::polar(longestStep * std::pow(0.35, k / 8), pi / 4 * k));
  }
  if (best != 0.0)
  {
    take(best);
  }
  return least < now.total() - leastGain;
}

void Relaxer::relaxAll(int mostRounds)
{
  std::vector<bool> isDue(net_.nodeCount(), true);
  for (int round = 0; round < mostRounds; ++round)
  {
    for (Id node = 0; node < net_.nodeCount(); ++node)
    {
      Heartbeat::check(node);
      if (!isDue[node])
      {
        continue;
      }
      FaceCost now;
      for (const Id face : net_.node(node).faces)
      {
        addTo(now, costs_[face]);
      }
      const Net::Trial trial = net_.begin();
      const bool hasMoved = isDue[node] = step(node, now);
      for (const Id face : keep(trial))
      {
        for (const NetCorner& corner : net_.face(face))
        {
          isDue[corner.node] = isDue[corner.node] || hasMoved;
        }
      }
    }
  }
}

} // namespace dlf
