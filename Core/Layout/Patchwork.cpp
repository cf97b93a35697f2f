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

} // namespace

Patchwork::Patchwork(const FieldView& field, double angle, double spacing, const Progress& progress)
  : lanes_(field, spacing)
  , weaver_(lanes_)
{
  progress.report(0.2);
  startSeparatrices(weaver_, angle);
  weaver_.race();
  Ribs ribs(weaver_, spacing, angle);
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
