#include "Core/Curvature/Curvature.h"
#include "Core/Field/Examples.h"
#include "Core/Field/Matrix.h"
#include "Core/Repair/Repair.h"
#include "Testing/Support/Shapes.h"

#include <gtest/gtest.h>

namespace dlf::test
{
namespace
{

/// The root-mean-square error of the tensor, as a part of the exact one's.
double errorOf(const Soup& soup, const Example& exact, const CurvatureOptions& options = {})
{
  const Surface surface = buildSurface(soup);
  const CurvatureField field = estimateCurvature(surface, options);
  double error = 0;
  double size = 0;
  for (Id v = 0; v < surface.vertexCount(); ++v)
  {
    const Mat3 truth = asMatrix(exact.tensor(surface.points[v]));
    error += (asMatrix(field.at(v).tensor()) - truth).squaredNorm();
    size += truth.squaredNorm();
  }
  return std::sqrt(error / size);
}

const Vec3 radii(1, 0.8, 0.6);

/// With its points moved about within the surface.
Soup unevenEllipsoid(const Vec3& axes, Id frequency)
{
  return moved(roughened(sphere(frequency), 0.2, 1),
    [&](const Vec3& p) -> Vec3 { return axes.cwiseProduct(p.normalized()); });
}

Soup unevenTorus(Id across)
{
  return moved(roughened(torus(1, 0.4, 5 * across / 2, across), 0.15, 1),
    [](const Vec3& p) -> Vec3
    {
      const Vec3 core = Vec3(p.x(), p.y(), 0).normalized();
      return core + 0.4 * (p - core).normalized();
    });
}

TEST(Curvature, IsExactAndPositiveOnASphereHoweverItIsWound)
{
  const Vec3 axes = Vec3::Constant(3);
  const Soup soup = rewound(unevenEllipsoid(axes, 6), 1);
  EXPECT_LT(errorOf(soup, ellipsoidCurvature(axes)), 1e-4);
  EXPECT_LT(errorOf(soup, ellipsoidCurvature(axes), {2.0}), 1e-4);
  EXPECT_NEAR(errorOf(soup, ellipsoidCurvature(axes), {0, true}), 2, 1e-4);
}

TEST(Curvature, ConvergesOnEvenAndUnevenMeshes)
{
  const auto expectConvergence = [](const auto& shape, const Example& exact, double rate)
  {
    const double coarse = errorOf(shape(20), exact);
    const double middle = errorOf(shape(40), exact);
    const double fine = errorOf(shape(80), exact);
    std::cout << "Errors: " << coarse << " " << middle << " " << fine << "\n";
    EXPECT_GT(coarse, rate * middle);
    EXPECT_GT(middle, rate * fine);
    EXPECT_LT(fine, 0.01);
  };
  expectConvergence([](Id n) { return ellipsoid(radii, n / 2); }, ellipsoidCurvature(radii), 2.5);
  expectConvergence([](Id n) { return torus(1, 0.4, 5 * n / 2, n); }, torusCurvature(1, 0.4), 3.5);
  expectConvergence(
    [](Id n) { return unevenEllipsoid(radii, n / 2); }, ellipsoidCurvature(radii), 1.8);
  expectConvergence(unevenTorus, torusCurvature(1, 0.4), 1.8);
}

TEST(Curvature, SmoothingRemovesTheNoiseOfAScan)
{
  const Soup scan = roughened(ellipsoid(radii, 30), 0.03, 1);
  const double raw = errorOf(scan, ellipsoidCurvature(radii));
  EXPECT_GT(raw, 0.15);
  EXPECT_LT(errorOf(scan, ellipsoidCurvature(radii), {0.15}), raw / 5);
}

TEST(Curvature, SmoothingSpreadsOverItsRadius)
{
  // A Gaussian of mean square radius r² damps a wave of number k by exp(-k² r² / 4).
  const double k = 2 * pi;
  const Surface surface = buildSurface(moved(
    squareGrid(81), [&](const Vec3& p) { return Vec3(p.x(), p.y(), 1e-4 * std::cos(k * p.x())); }));
  const Id centre = surface.vertexCount() / 2;
  EXPECT_NEAR(estimateCurvature(surface).at(centre).maximum(), 1e-4 * k * k, 5e-5);
  EXPECT_NEAR(estimateCurvature(surface, {0.2}).at(centre).maximum() / (1e-4 * k * k),
    std::exp(-k * k * 0.01), 0.02);
}

TEST(Curvature, OfAnOpenCylinderFollowsItsWindingAndSurvivesSmoothing)
{
  for (const double turn : {1.0, -1.0})
  {
    const Surface surface = buildSurface(triangulate({40, 20,
      [&](Id column, Id row)
      { return Vec3(2 * std::cos(0.1 * column), 2 * turn * std::sin(0.1 * column), 0.2 * row); }}));
    const CurvatureField field = estimateCurvature(surface, {1.0});
    for (Id v = 0; v < surface.vertexCount(); ++v)
    {
      const Curvature curvature = field.at(v);
      ASSERT_NEAR(turn > 0 ? curvature.maximum() : -curvature.minimum(), 0.5, 0.005);
      ASSERT_NEAR(curvature.gaussian(), 0, 0.005);
      const Vec3 axis = turn > 0 ? curvature.minimumDirection() : curvature.maximumDirection();
      ASSERT_NEAR(std::abs(axis.z()), 1, 0.001);
    }
  }
}

TEST(Curvature, IsFiniteOnCrumpledMeshesAndKnowsOneSidedOnes)
{
  for (const NamedShape& shape : everyTopology())
  {
    for (const double radius : {0.0, 1e-300, 0.3, 1e300})
    {
      const Surface surface = buildSurface(roughened(shape.soup, 2, 1));
      const CurvatureField field = estimateCurvature(surface, {radius});
      EXPECT_EQ(field.orientable, shape.name != "Moebius strip" && shape.name != "Klein bottle");
      for (const Vec3& form : field.forms)
      {
        ASSERT_LT(form.norm(), 1e3) << shape.name << " " << radius;
      }
    }
  }
}

} // namespace
} // namespace dlf::test
