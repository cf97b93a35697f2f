#pragma once

#include "Core/Analysis/TrackTable.h"
#include "Core/Base/Random.h"
#include "Core/Field/Examples.h"

namespace dlf::test
{

using Deviator = std::function<Complex(Complex)>;

inline Complex planar(const Vec3& position)
{
  return {position.x(), position.y()};
}

inline Samples tensorsOf(const Soup& mesh, const Deviator& q)
{
  return sample(planarExample(q), mesh.points);
}

/// The lines alone, as a microscope gives them.
inline Samples bareAngles(const Soup& mesh, const Deviator& q)
{
  std::vector<double> angles(mesh.points.size());
  for (Id p = 0; p < count(angles); ++p)
  {
    angles[p] = std::arg(q(planar(mesh.points[p]))) / 2;
  }
  return anglesOf(std::move(angles));
}

/// Random waves that repeat in a box, each with a frequency of its own.
inline Deviator wavesIn(double width, double height, double time, std::uint64_t seed, int most = 3)
{
  return [=](Complex z)
  {
    Random random(seed);
    Complex q = 0;
    for (int wave = 0; wave < 12; ++wave)
    {
      const double alongX = random.below(2 * most + 1) - most;
      const double alongY = random.below(2 * most + 1) - most;
      const double phase = random.uniform(0, 2 * pi);
      const double frequency = random.uniform(-1, 1);
      q += std::polar(random.uniform(0.5, 1),
        phase + frequency * time +
          2 * pi * (alongX * z.real() / width + alongY * z.imag() / height));
    }
    return q;
  };
}

inline int twiceCharge(const PointTable& table)
{
  int sum = 0;
  for (const PointRow& row : table.points)
  {
    sum += row.twiceIndex;
  }
  return sum;
}

} // namespace dlf::test
