#pragma once

// Meshes and fields that are their own images under x → -x.

#include "Testing/Support/Shapes.h"

namespace dlf::test
{

/// The square [-1, 1]² with alternating diagonals. Both axes run along its edges.
inline Soup mirroredGrid(Id cellsPerHalf)
{
  const auto position = [=](Id column, Id row)
  { return Vec3(Vec3(column - cellsPerHalf, row - cellsPerHalf, 0) / cellsPerHalf); };
  const Id side = 2 * cellsPerHalf + 1;
  return triangulate({side, side, position, false, false,
    [](Id column, Id row) { return (column + row) % 2 == 1; }});
}

/// Random waves with about twenty zeros in that square, some of them on the mirror.
inline std::function<Complex(Complex)> mirroredWaves(std::uint64_t seed)
{
  Random random(seed);
  std::array<Complex, 24> numbers;
  for (Complex& number : numbers)
  {
    number.real(random.gaussian());
    number.imag(random.gaussian());
  }
  return [=](Complex z)
  {
    Complex sum = 0;
    for (std::size_t k = 0; k < numbers.size(); k += 2)
    {
      const auto wave = [&](Complex at)
      { return numbers[k] * std::polar(1.0, 4 * dot(numbers[k + 1], at)); };
      sum += wave(z) + std::conj(wave(-std::conj(z)));
    }
    return sum;
  };
}

} // namespace dlf::test
