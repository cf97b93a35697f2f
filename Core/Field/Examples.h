#pragma once

// Analytic fields with known answers, for the shapes of Core/Mesh/Shapes.h.

#include "Core/Field/Samples.h"
#include "Core/Mesh/Soup.h"

#include <cstdint>
#include <functional>

namespace dlf
{

/// Gaussian noise on both parts of q. It depends on the seed and the position alone, so it is the
/// same for any numbering and any partition.
struct Noise
{
  double sigma = 0;
  std::uint64_t seed = 0;
};

/// A field given by formulas.
struct Example
{
  std::function<Tensor(const Vec3&)> tensor;
  /// The unit normal of the surface that it lives on.
  std::function<Vec3(const Vec3&)> normal = [](const Vec3& /*point*/) { return Vec3::UnitZ(); };
};

Samples sample(const Example& example, const Points& points, const Noise& noise = {});

/// The traceless tensor in the xy plane with the deviator q(x + iy).
Example planarExample(const std::function<Complex(Complex)>& q);

constexpr std::array<Complex, 2> referenceWedges{{{-0.45, 0.31}, {0.52, -0.18}}};
constexpr std::array<Complex, 2> referenceTrisectors{{{0.13, 0.47}, {-0.21, -0.39}}};

/// q = exp(0.7i) (z - w1)(z - w2) conj(z - t1) conj(z - t2), with the points above.
Complex referenceDeviator(Complex z);

/// q = sin(16x + 0.3) + i sin(15y + 0.7), which has 90 degenerate points in [-1, 1]².
Complex waveDeviator(Complex z);

inline Samples referenceSamples(const Points& points, const Noise& noise = {})
{
  return sample(planarExample(referenceDeviator), points, noise);
}

inline Samples waveSamples(const Points& points, const Noise& noise = {})
{
  return sample(planarExample(waveDeviator), points, noise);
}

/// Kirsch's stress in an infinite plate with a hole at the origin, under tensions along x and y.
/// With tensionY = 0 no inner point is degenerate; with tensionY = tensionX / 2 there are two
/// trisectors on the x axis, 2.074 radii from the centre.
Example kirschStress(double holeRadius, double tensionX, double tensionY);

/// The second fundamental form, positive where the surface is convex.
Example ellipsoidCurvature(const Vec3& radii);
Example torusCurvature(double ringRadius, double tubeRadius);

} // namespace dlf
