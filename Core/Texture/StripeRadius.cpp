#include "Core/Texture/StripeRadius.h"

#include "Core/Base/Parallel.h"
#include "Core/Mesh/Totals.h"
#include "Core/Texture/Tiles.h"

#include <Eigen/Eigenvalues>

namespace dlf
{
namespace
{

/// In pixels.
constexpr double leastStripeRadius = 3;
/// As shares of the picture's side: the most for a period, and the most for noise.
constexpr double longestPeriod = 0.25, longestAgainstNoise = 0.1;
/// Each radius is √2 times the one before, so the last is 8 periods.
constexpr int triedRadii = 7;
/// Lines are steady if they turn by less than this on average, in radians.
constexpr double steadyTurn = 1.3 * pi / 180;
/// What a larger radius must gain, for it to count as steadier.
constexpr double leastGain = 0.95;
constexpr Id triedPlaces = 400;
/// Places with less than this share of the mean contrast are not tried.
constexpr double faintestPlace = 0.02;

using Turns = Eigen::Array<double, triedRadii, 1>;

/// For each radius, the angle by which doubling it turns the line at a place.
Turns turnsAt(
  const Vec3& place, const std::vector<Tile>& tiles, const Buffer<Vec3>& positions, double first)
{
  // Shell s ends where the square of the distance is 2^(s - 1) times that of the first radius.
  constexpr int shellCount = triedRadii + 5;
  std::array<Mat3, shellCount> shells;
  shells.fill(Mat3::Zero());
  const double scale = 4 / (first * first);
  for (Id i = 0; i < count(tiles); ++i)
  {
    if (const double square = scale * (positions[i] - place).squaredNorm();
        square < (1U << shellCount))
    {
      shells[std::ilogb(std::max(square, 1.0))] += tiles[i].deviator;
    }
  }
  std::array<Vec3, triedRadii + 2> lines;
  for (int k = 0; k < count(lines); ++k)
  {
    Mat3 sum = Mat3::Zero();
    for (int s = 0; s < shellCount; ++s)
    {
      sum += std::exp(-std::ldexp(0.75, s - 1 - k)) * shells[s];
    }
    lines[k] = Eigen::SelfAdjointEigenSolver<Mat3>(sum).eigenvectors().col(2);
  }
  Turns turns;
  for (int k = 0; k < triedRadii; ++k)
  {
    turns[k] = std::acos(std::min(std::abs(lines[k].dot(lines[k + 2])), 1.0));
  }
  return turns;
}

Turns meanTurns(const TangentField& field, double first)
{
  const std::vector<Tile> tiles = tilesOf(field, first / 2);
  Buffer<Vec3> positions(tiles.size());
  forEach(count(tiles), [&](Id i) { positions[i] = tiles[i].position; });
  const double mean =
    reduce(count(tiles), 0.0, [&](Id i) { return tiles[i].contrast; }) / count(tiles);
  std::vector<Id> places =
    select(count(tiles), [&](Id i) { return tiles[i].contrast >= faintestPlace * mean; });
  places.resize(std::min(count(places), triedPlaces));
  std::vector<Turns> turns(places.size());
  forEachSlow(count(places),
    [&](Id i) { turns[i] = turnsAt(positions[places[i]], tiles, positions, first); });
  return reduce<Turns>(count(turns), Turns::Zero(), [&](Id i) { return turns[i]; }) / count(turns);
}

} // namespace

double chooseStripeRadius(const TangentField& field, const PictureFacts& facts)
{
  if (!(facts.period > 0))
  {
    return 0;
  }
  const double side = std::sqrt(totalArea(field.surface));
  const auto inWholePixels = [&](double length)
  { return facts.pixel * std::max(std::round(length / facts.pixel), leastStripeRadius); };
  const double first = inWholePixels(std::min(facts.period, longestPeriod * side));
  const auto radiusOf = [&](int k) { return first * std::exp2(0.5 * k); };
  const Turns turns = meanTurns(field, first);
  int best = 0;
  for (int k = 1;
       k < triedRadii && turns[best] > steadyTurn && radiusOf(k) <= longestAgainstNoise * side; ++k)
  {
    best = turns[k] < turns[best] * std::pow(leastGain, k - best) ? k : best;
  }
  return inWholePixels(radiusOf(best));
}

} // namespace dlf
