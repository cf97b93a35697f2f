#include "Core/Field/Examples.h"

#include "Core/Base/Parallel.h"
#include "Core/Base/Random.h"
#include "Core/Field/Matrix.h"

namespace dlf
{
namespace
{

Mat3 noiseAt(const Vec3& point, const Vec3& normal, const Noise& noise)
{
  Random random(noise.seed);
  for (int axis = 0; axis < 3; ++axis)
  {
    // Rounded, since the last bits of a sine differ between platforms.
    random = random.of(std::llround(point[axis] * 0x1p24));
  }
  const Complex q{random.gaussian(), random.gaussian()};
  const Vec3 x = normal.unitOrthogonal();
  return deviatoricMatrix(noise.sigma * q, x, normal.cross(x));
}

} // namespace

Samples sample(const Example& example, const Points& points, const Noise& noise)
{
  Buffer<Tensor> tensors(points.size());
  forEach(points.size(),
    [&](Id i)
    {
      const Vec3 point = points[i];
      tensors[i] = example.tensor(point);
      if (noise.sigma != 0)
      {
        tensors[i] = asTensor(asMatrix(tensors[i]) + noiseAt(point, example.normal(point), noise));
      }
    });
  return makeSamples(std::move(tensors));
}

Example planarExample(const std::function<Complex(Complex)>& q)
{
  return {[q](const Vec3& point)
    {
      const Complex value = q({point.x(), point.y()});
      return Tensor{value.real(), -value.real(), 0, value.imag(), 0, 0};
    }};
}

Complex referenceDeviator(Complex z)
{
  return std::polar(1.0, 0.7) * (z - referenceWedges[0]) * (z - referenceWedges[1]) *
    std::conj((z - referenceTrisectors[0]) * (z - referenceTrisectors[1]));
}

Complex waveDeviator(Complex z)
{
  return {std::sin(16 * z.real() + 0.3), std::sin(15 * z.imag() + 0.7)};
}

Example kirschStress(double holeRadius, double tensionX, double tensionY)
{
  return {[=](const Vec3& point)
    {
      const double even = (tensionX + tensionY) / 2;
      const double odd = (tensionX - tensionY) / 2;
      const double r2 = point.x() * point.x() + point.y() * point.y();
      const double s = holeRadius * holeRadius / r2;
      const Complex twice = Complex(point.x(), point.y()) * Complex(point.x(), point.y()) / r2;
      const double radial = even * (1 - s) + odd * (1 - 4 * s + 3 * s * s) * twice.real();
      const double hoop = even * (1 + s) - odd * (1 + 3 * s * s) * twice.real();
      const double shear = -odd * (1 + 2 * s - 3 * s * s) * twice.imag();
      const Complex q = Complex((radial - hoop) / 2, shear) * twice;
      const double mean = (radial + hoop) / 2;
      return Tensor{mean + q.real(), mean - q.real(), 0, q.imag(), 0, 0};
    }};
}

Example ellipsoidCurvature(const Vec3& radii)
{
  const Vec3 hessian = radii.cwiseAbs2().cwiseInverse();
  const auto normal = [=](const Vec3& point) -> Vec3
  { return hessian.cwiseProduct(point).normalized(); };
  const auto tensor = [=](const Vec3& point)
  {
    const Vec3 n = normal(point);
    const Mat3 tangent = Mat3::Identity() - n * n.transpose();
    return asTensor(tangent * hessian.asDiagonal() * tangent / hessian.cwiseProduct(point).norm());
  };
  return {tensor, normal};
}

Example torusCurvature(double ringRadius, double tubeRadius)
{
  const auto normal = [=](const Vec3& point) -> Vec3
  { return (point - ringRadius * Vec3(point.x(), point.y(), 0).normalized()).normalized(); };
  const auto tensor = [=](const Vec3& point)
  {
    const double radius = point.head<2>().norm();
    const Vec3 along = Vec3(-point.y(), point.x(), 0) / radius;
    const Vec3 across = normal(point).cross(along);
    return asTensor(
      (across * across.transpose() + (1 - ringRadius / radius) * along * along.transpose()) /
      tubeRadius);
  };
  return {tensor, normal};
}

} // namespace dlf
