// Simplifying commutes with turning, mirroring and scaling, and so keeps a model's symmetry.

#include "Core/Base/Parallel.h"
#include "Core/Field/Matrix.h"
#include "Testing/Core/Robustness/Trial.h"
#include "Testing/Support/Mirrored.h"

namespace dlf::test
{
namespace
{

Mat3 tensorOf(const Trial& trial, const Simplified& result, Id vertex)
{
  const Frame frame = trial.field.frames.at(vertex);
  return deviatoricMatrix(trial.field.unit * result.q[vertex], frame.x, frame.y);
}

Vec3 positionOf(const Trial& trial, const DegeneratePoint& point)
{
  Vec3 position = Vec3::Zero();
  for (int k = 0; k < 3; ++k)
  {
    position += point.weights[k] * trial.field.surface.positionAt(3 * point.triangle + k);
  }
  return position;
}

/// An orthogonal map, and factors for lengths and for tensors.
struct Motion
{
  Mat3 turn;
  double length = 1, size = 1;

  Vec3 operator()(const Vec3& position) const { return length * turn * position; }
  Mat3 ofTensor(const Mat3& tensor) const { return size * turn * tensor * turn.transpose(); }
};

/// Checks that the motion takes the points and tensors of one trial to those of the other.
void expectImage(const Trial& trial, const Trial& image, const Motion& motion,
  std::initializer_list<double> thresholds)
{
  std::vector<Id> twins;
  for (Id v = 0; v < count(trial.field.q); ++v)
  {
    const Vec3 place = motion(trial.field.surface.points[v]);
    twins.push_back(select(count(image.field.q),
      [&](Id other) {
        return (image.field.surface.points[other] - place).norm() < 1e-9;
      }).at(0));
  }
  for (const double threshold : thresholds)
  {
    SCOPED_TRACE(threshold);
    if (trial.predicted(threshold) == trial.predicted(1e-300))
    {
      continue;
    }
    const Simplified first = trial.at(threshold);
    const Simplified second = image.at(motion.size * threshold);
    EXPECT_EQ(countsOf(first), trial.predicted(threshold));
    ASSERT_EQ(countsOf(first), countsOf(second));
    for (Id i = 0; i < count(first.points); ++i)
    {
      const Vec3 place = motion(positionOf(trial, first.points[i]));
      const auto isTwin = [&](Id k)
      {
        return (positionOf(image, second.points[k]) - place).norm() < 1e-4 * motion.length &&
          second.points[k].twiceIndex == first.points[i].twiceIndex;
      };
      const std::vector<Id> found = select(count(second.points), isTwin);
      ASSERT_EQ(found.size(), 1U);
      // By the arctangent, since it may be infinite.
      EXPECT_NEAR(std::atan(second.robustness[found[0]] * image.field.unit / motion.size),
        std::atan(first.robustness[i] * trial.field.unit), 1e-5);
    }
    for (Id v = 0; v < count(twins); ++v)
    {
      const Mat3 expected = motion.ofTensor(tensorOf(trial, first, v));
      ASSERT_LT((tensorOf(image, second, twins[v]) - expected).norm(), 2e-5 * expected.norm());
    }
  }
}

const Motion mirrorInX{Vec3(-1, 1, 1).asDiagonal()};
const Motion mirrorInY{Vec3(1, -1, 1).asDiagonal()};

TEST(Symmetry, OfAFlatFieldIsKeptAtEveryThreshold)
{
  const Soup soup = mirroredGrid(12);
  for (std::uint64_t seed = 0; seed < 30; ++seed)
  {
    SCOPED_TRACE(seed);
    const auto q = mirroredWaves(seed);
    const Trial once(soup, sample(planarExample(q), soup.points));
    expectImage(once, once, mirrorInX, {0.3, 1, 2, 4, 7, 12, HUGE_VAL});
    const auto both = [&](Complex z) { return q(z) + std::conj(q(std::conj(z))); };
    const Trial twice(soup, sample(planarExample(both), soup.points));
    for (const Motion& mirror : {mirrorInX, mirrorInY})
    {
      expectImage(twice, twice, mirror, {1, 3, 6, 12, HUGE_VAL});
    }
  }
}

TEST(Symmetry, PutsTheSurvivorOfThreeOnTheMirror)
{
  // A trisector at (0, 0.02), between wedges at (±0.2, 0.02).
  const auto q = [](Complex z)
  { return Complex(0.02 - z.imag(), z.real() * (10 * z.real() * z.real() - 0.4)); };
  const Soup soup = mirroredGrid(20);
  const Trial trial(soup, sample(planarExample(q), soup.points));
  ASSERT_EQ(trial.predicted(1e-3), std::pair(2, 1));
  ASSERT_EQ(trial.predicted(0.05), std::pair(1, 0));
  const Simplified result = trial.at(0.05);
  ASSERT_EQ(countsOf(result), std::pair(1, 0));
  EXPECT_NEAR(trial.placeOf(result.points[0]).real(), 0, 1e-6);
  EXPECT_NEAR(trial.placeOf(result.points[0]).imag(), 0.02, 0.05);
}

TEST(Symmetry, HoldsAPointUntilItCanLeaveAlongItsMirror)
{
  // From (0, 0.02), passes of 0.1 lead to the left and right. The mirror's lower end has 0.98.
  for (const double skew : {0.0, 0.01})
  {
    const auto q = [&](Complex z)
    { return Complex(z.imag() - 0.02, 0.1 * z.real() + skew * z.real() * z.real()); };
    const Soup soup = mirroredGrid(20);
    const Trial trial(soup, sample(planarExample(q), soup.points));
    ASSERT_EQ(trial.points.size(), 1U);
    EXPECT_NEAR(trial.robustness.values[0] * trial.field.unit, skew == 0 ? 0.98 : 0.09, 1e-6);
  }
}

TEST(Symmetry, NothingDependsOnTheAxesOrTheUnits)
{
  for (const NamedShape& shape : everyTopology(3))
  {
    for (const std::uint64_t seed : {1, 2})
    {
      SCOPED_TRACE(shape.name + ", " + std::to_string(seed));
      const Soup soup = roughened(shape.soup, 0.1, seed);
      const Samples samples =
        seed == 1 ? whiteNoise(soup.points.size(), seed) : smoothTensors(soup, seed, 0.1);
      const Mat3 turn = Eigen::AngleAxisd(2, Vec3(1, -2, 3).normalized()).toRotationMatrix();
      const Motion motion{seed == 1 ? turn : Mat3(-turn), 25.4, 3.7};
      Buffer<Tensor> tensors(samples.size);
      for (Id i = 0; i < samples.size; ++i)
      {
        tensors[i] = asTensor(motion.ofTensor(asMatrix(samples[i])));
      }
      const Trial image(moved(soup, motion), makeSamples(std::move(tensors), Location::Points));
      expectImage(Trial(soup, samples), image, motion, {0.1, 0.3, 0.6, HUGE_VAL});
    }
  }
}

} // namespace
} // namespace dlf::test
