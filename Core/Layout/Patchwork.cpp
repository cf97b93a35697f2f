#include "Core/Layout/Patchwork.h"

#include "Core/Layout/Connections.h"
#include "Core/Layout/Mending.h"
#include "Core/Layout/Ribs.h"

namespace dlf
{
namespace
{

/// The side of the largest square that a patch may fill, in spacings.
constexpr double largestSide = 1.9;
/// Each round about halves the faulty patches, so this is far more than any surface needs.
constexpr int mostRounds = 200;
/// Ribs may miss the patch that they were meant for, so they have only the first rounds.
constexpr int roundsOfRibs = 12;

/// A little inside the part of the lane mesh that holds a place.
Spot spotAt(const LaneMesh& mesh, const Place& place)
{
  const auto planar = [](const Vec3& weights) { return Complex(weights[1], weights[2]); };
  Spot best{noId, Vec3::Zero()};
  double deepest = -std::numeric_limits<double>::infinity();
  for (auto [part, end] = mesh.partsIn(place.triangle); part < end; ++part)
  {
    const auto toCorner = [&, first = 3 * part](Id k)
    { return planar(mesh.placeAlong(first + k % 3, 0).weights - place.weights); };
    const auto weightOf = [&](Id k) { return cross(toCorner(k + 1), toCorner(k + 2)); };
    const Vec3 areas(weightOf(0), weightOf(1), weightOf(2));
    const Vec3 weights = areas.sum() > 0 ? Vec3(areas / areas.sum()) : Vec3::Constant(-1);
    if (weights.minCoeff() > deepest)
    {
      deepest = weights.minCoeff();
      const Vec3 inner = weights.cwiseMax(0.01) / weights.cwiseMax(0.01).sum();
      best = {part,
        inner[0] * mesh.positionAt(3 * part) + inner[1] * mesh.positionAt(3 * part + 1) +
          inner[2] * mesh.positionAt(3 * part + 2)};
    }
  }
  return best;
}

} // namespace

Patchwork::Patchwork(const FieldView& field, double angle, double spacing, const Progress& progress,
  const std::vector<Place>& supports)
  : lanes_(field, spacing)
  , weaver_(lanes_)
{
  progress.report(0.2);
  startSeparatrices(weaver_, angle);
  weaver_.race();
  Ribs ribs(weaver_, spacing, angle);
  for (const Place& support : supports)
  {
    ribs.crossAt(spotAt(lanes_.mesh(), support));
  }
  const auto isTooLarge = [&](Id patch)
  { return spacing > 0 && std::sqrt(patches()[patch].area) > largestSide * spacing; };
  for (int round = 0; round < mostRounds; ++round)
  {
    progress.report(1 - 0.6 / (1 + round));
    if (spacing > 0)
    {
      ribs.spread();
    }
    weaver_.race();
    cutAlongLines();
    const std::vector<Id> faulty = select(
      patches().size(), [&](Id patch) { return !graph_.isDisc[patch] || isTooLarge(patch); });
    if (faulty.empty())
    {
      return;
    }
    // Ribs mend most faults as well, and more evenly.
    bool hasNewRibs = false;
    for (const Id patch : faulty)
    {
      hasNewRibs |=
        round < roundsOfRibs && isTooLarge(patch) && ribs.spreadFrom(patches()[patch].spot);
    }
    if (!hasNewRibs)
    {
      mendPatches(faulty, graph_, cut(), patches(), angle, round, weaver_);
    }
  }
  throw ConvergenceError("Some patches could not be cut into discs. Change Spacing or JoinAngle a "
                         "little, and please report this with the input.");
}

void Patchwork::cutAlongLines()
{
  // Freed first, so that two are never in memory together.
  graph_ = {};
  patches_ = nullptr;
  cut_ = nullptr;
  cut_ = std::make_unique<const WebCut>(weaver_.web());
  patches_ = std::make_unique<const Patches>(cut());
  graph_ = graphOf(weaver_.lines(), cut(), patches());
}

} // namespace dlf
