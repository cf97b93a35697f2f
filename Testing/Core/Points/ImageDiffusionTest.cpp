#include "Core/Field/ImageDiffusion.h"

#include "Core/Field/Diffusion.h"
#include "Core/Field/Periodic.h"
#include "Testing/Core/Points/Images.h"
#include "Testing/Support/Shapes.h"
#include "Testing/Support/Threads.h"

#include <gtest/gtest.h>

namespace dlf::test
{
namespace
{

TangentField fieldOn(const Soup& soup, const Samples& samples, const PeriodicAxes& axes = {})
{
  std::vector<std::string> warnings;
  return isPeriodic(axes) ? projectPeriodicField(soup, samples, axes, warnings)
                          : projectField(soup, samples);
}

TangentField noiseOn(const Soup& soup, const PeriodicAxes& axes = {})
{
  return fieldOn(soup, whiteNoise(soup.points.size(), 1), axes);
}

TangentField smoothedAsImage(TangentField field, double radius)
{
  EXPECT_TRUE(ImageDiffusion::of(field.surface, field.frames));
  EXPECT_TRUE(tryDiffuseTensors(field.surface, field.frames, radius, field.mean, field.q));
  return field;
}

/// Forms always take the general path, and on a plane they spread as tensors do.
Buffer<Vec3> smoothedAsMesh(const TangentField& field, double radius)
{
  Buffer<Vec3> forms(field.q.size());
  for (Id v = 0; v < count(forms); ++v)
  {
    forms[v] = {field.mean[v], field.q[v].real(), field.q[v].imag()};
  }
  diffuseForms(field.surface, field.frames, radius, forms);
  return forms;
}

void expectAsOnAnyMesh(const TangentField& field, double radius)
{
  const Buffer<Vec3> forms = smoothedAsMesh(field, radius);
  const TangentField smooth = smoothedAsImage(field, radius);
  Eigen::Array3d error = Eigen::Array3d::Zero();
  Eigen::Array3d size = error;
  for (Id v = 0; v < count(forms); ++v)
  {
    error +=
      (forms[v] - Vec3(smooth.mean[v], smooth.q[v].real(), smooth.q[v].imag())).array().square();
    size += forms[v].array().square();
  }
  // Nearly all of it is from the corners of an open image, whose masses depend on the diagonals.
  EXPECT_LT((error / size).sqrt().maxCoeff(), field.surface.box.repeats() ? 1e-3 : 1e-2);
}

TEST(ImageDiffusion, AgreesWithTheGeneralPath)
{
  for (const PeriodicAxes axes : {PeriodicAxes{}, {true, false, false}, {true, true, false}})
  {
    for (const auto& [spacingY, radius] : {std::pair{1.0, 1e-9}, {0.2, 0.5}, {3, 3}, {1, 60}})
    {
      SCOPED_TRACE(testing::Message() << axes[0] << axes[1] << " " << spacingY << " " << radius);
      expectAsOnAnyMesh(noiseOn(imageOf(211, 157, 1, spacingY), axes), radius);
    }
  }
}

TEST(ImageDiffusion, TakesAnyPlaneAndNumbering)
{
  const Soup upright =
    moved(imageOf(200, 165, 1, 2), [](const Vec3& p) { return Vec3(p.y(), 7, p.x()); });
  expectAsOnAnyMesh(noiseOn(upright), 5);
  expectAsOnAnyMesh(noiseOn(shuffled(imageOf(200, 165), 1)), 5);
}

TEST(ImageDiffusion, ReachesIntoABlankAreaAsTheGeneralPathDoes)
{
  TangentField field = noiseOn(imageOf(200, 170));
  for (Id v = 0; v < count(field.q); ++v)
  {
    const bool isBlank = (field.surface.points[v] - Vec3(100, 85, 0)).norm() > 30;
    field.q[v] = isBlank ? 0 : field.q[v] / std::abs(field.q[v]) + 0.5;
    field.mean[v] = isBlank ? 0 : 1;
  }
  const Buffer<Vec3> forms = smoothedAsMesh(field, 10);
  const TangentField smooth = smoothedAsImage(field, 10);
  for (Id v = 0; v < count(forms); ++v)
  {
    // A Texture counts as blank from 1e-4 down. A tenth moves that outline by a third of a pixel.
    const double slack = 0.1 * std::max(forms[v][0], 1e-4);
    ASSERT_NEAR(smooth.mean[v], forms[v][0], slack);
    ASSERT_LT(std::abs(smooth.q[v] - Complex(forms[v][1], forms[v][2])), slack);
  }
}

TEST(ImageDiffusion, DampsAWaveAsThreeImplicitStepsDo)
{
  constexpr double radius = 10;
  const Soup soup = imageOf(256, 128);
  for (const Complex waves : {Complex(1, 0), Complex(0, 3), Complex(20, 11)})
  {
    const Complex k(2 * pi * waves.real() / 256, 2 * pi * waves.imag() / 128);
    const auto q = [&](Complex z) { return std::polar(1.0, dot(k, z)); };
    const TangentField field = fieldOn(soup, tensorsOf(soup, q), {true, true, false});
    const double laplacian = 4 - 2 * std::cos(k.real()) - 2 * std::cos(k.imag());
    const double left = std::pow(1 + radius * radius / 12 * laplacian, -3);
    const TangentField smooth = smoothedAsImage(field, radius);
    for (Id v = 0; v < count(field.q); ++v)
    {
      ASSERT_LT(std::abs(smooth.q[v] / field.q[v] - left), 1e-3 * left);
    }
  }
}

TEST(ImageDiffusion, DependsNeitherOnTheAxesNorOnTheThreads)
{
  const Soup soup = imageOf(250, 137);
  const Threads one(1);
  const TangentField smooth = smoothedAsImage(noiseOn(soup), 8);
  {
    const Threads three(3);
    EXPECT_EQ(smoothedAsImage(noiseOn(soup), 8).q, smooth.q);
  }
  // The same numbers, on the image turned by a quarter.
  TangentField turned = noiseOn(soup);
  turned.surface.points = moved(soup, [](const Vec3& p) { return Vec3(-p.y(), p.x(), 0); }).points;
  turned = smoothedAsImage(turned, 8);
  for (Id v = 0; v < count(smooth.q); ++v)
  {
    ASSERT_LT(std::abs(turned.q[v] - smooth.q[v]) * smooth.unit, 1e-5);
  }
}

TEST(ImageDiffusion, LeavesOtherMeshesToTheGeneralPath)
{
  Soup holed = imageOf(190, 190);
  holed.corners.erase(holed.corners.begin() + 300, holed.corners.begin() + 306);
  holed.cells.clear();
  for (const Soup& soup : {holed, irregularGrid(190, 1), disc(190), imageOf(50, 50)})
  {
    const TangentField field = noiseOn(soup);
    EXPECT_FALSE(ImageDiffusion::of(field.surface, field.frames));
  }
}

} // namespace
} // namespace dlf::test
