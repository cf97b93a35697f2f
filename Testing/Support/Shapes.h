#pragma once

// Surfaces and fields that only tests need. See also Core/Mesh/Shapes.h and Core/Field/Examples.h.

#include "Core/Base/Random.h"
#include "Core/Field/Examples.h"
#include "Core/Mesh/Shapes.h"

#include <map>
#include <numeric>
#include <string>
#include <vector>

namespace dlf::test
{

/// The soup with each point p moved to move(p).
template <class Move>
Soup moved(Soup soup, const Move& move)
{
  Buffer<Vec3> positions(soup.points.size());
  for (Id i = 0; i < soup.points.size(); ++i)
  {
    positions[i] = move(soup.points[i]);
  }
  soup.points = Points(std::move(positions));
  return soup;
}

/// The unit disc, as a square grid that is rounded off.
inline Soup disc(Id pointsPerSide)
{
  return moved(squareGrid(pointsPerSide),
    [](const Vec3& p) -> Vec3
    { return p.isZero() ? p : Vec3(p * p.lpNorm<Eigen::Infinity>() / p.norm()); });
}

/// Joins an open lattice's last row to its first, with the columns reversed.
inline Soup twisted(const Lattice& lattice)
{
  Soup soup = triangulate(lattice);
  const Id kept = lattice.columns * (lattice.rows - 1);
  Buffer<Vec3> positions(kept);
  for (Id i = 0; i < kept; ++i)
  {
    positions[i] = soup.points[i];
  }
  for (Id& point : soup.corners)
  {
    point = point < kept ? point : kept + lattice.columns - 1 - point;
  }
  soup.points = Points(std::move(positions));
  return soup;
}

inline Soup moebiusStrip(Id around, Id across)
{
  const auto position = [=](Id column, Id row)
  {
    const double u = 2 * pi * row / around;
    const double v = 0.8 * column / across - 0.4;
    const double radius = 1 + v * std::cos(u / 2);
    return Vec3(radius * std::cos(u), radius * std::sin(u), v * std::sin(u / 2));
  };
  return twisted({across + 1, around + 1, position});
}

/// The figure-eight immersion. For an even `across`, no point lies where it crosses itself.
inline Soup kleinBottle(Id around, Id across)
{
  const auto position = [=](Id column, Id row)
  {
    const double u = 2 * pi * row / around;
    const double v = 2 * pi * (column + 0.5) / across;
    const Complex section = Complex(std::sin(v), 0.6 * std::sin(2 * v)) * std::polar(1.0, u / 2);
    const double radius = 2.5 + section.real();
    return Vec3(radius * std::cos(u), radius * std::sin(u), section.imag());
  };
  return twisted({across, around + 1, position, true});
}

/// A closed slab with `genus` square holes, whose bars are `cells` cells thick.
inline Soup pretzel(Id genus, Id cells)
{
  using Cell = Eigen::Vector3i;
  const Cell size = cells * Cell(2 * genus + 1, 3, 1);
  const auto solid = [&](const Cell& c)
  {
    return c.minCoeff() >= 0 && (size - c).minCoeff() > 0 &&
      (c.x() / cells % 2 == 0 || c.y() / cells != 1);
  };
  Soup soup;
  Buffer<Vec3> positions;
  std::map<std::array<int, 3>, Id> numbers;
  const auto addSide = [&](const Cell& cell, int axis, bool upper)
  {
    const Cell u = Cell::Unit((axis + (upper ? 1 : 2)) % 3);
    const Cell v = Cell::Unit((axis + (upper ? 2 : 1)) % 3);
    const Cell a = upper ? Cell(cell + Cell::Unit(axis)) : cell;
    for (const Cell& c : std::array<Cell, 6>{a, a + u, a + u + v, a, a + u + v, a + v})
    {
      const auto [entry, isNew] = numbers.insert({{c.x(), c.y(), c.z()}, count(positions)});
      if (isNew)
      {
        positions.push_back(c.cast<double>() / cells);
      }
      soup.corners.push_back(entry->second);
    }
  };
  for (int i = 0; i < 6 * size.prod(); ++i)
  {
    const Cell cell(i / 6 % size.x(), i / 6 / size.x() % size.y(), i / 6 / size.x() / size.y());
    const bool upper = i % 6 >= 3;
    if (solid(cell) && !solid(cell + (upper ? 1 : -1) * Cell::Unit(i % 3)))
    {
      addSide(cell, i % 3, upper);
    }
  }
  soup.points = Points(std::move(positions));
  return soup;
}

/// The unit disc, with all its triangles round the centre.
inline Soup fan(Id triangles)
{
  Soup soup;
  Buffer<Vec3> positions;
  for (Id i = 0; i < triangles; ++i)
  {
    positions.emplace_back(std::cos(2 * pi * i / triangles), std::sin(2 * pi * i / triangles), 0);
    soup.corners.insert(soup.corners.end(), {i, (i + 1) % triangles, triangles});
  }
  positions.push_back(Vec3::Zero());
  soup.points = Points(std::move(positions));
  return soup;
}

/// Moves each coordinate by up to `amount` times the mean edge length.
inline Soup roughened(Soup soup, double amount, std::uint64_t seed)
{
  double length = 0;
  for (Id corner = 0; corner < count(soup.corners); corner += 3)
  {
    length += (soup.points[soup.corners[corner]] - soup.points[soup.corners[corner + 1]]).norm();
  }
  const double reach = amount * length / soup.triangleCount();
  Random random(seed);
  return moved(std::move(soup),
    [&](Vec3 p)
    {
      for (int axis = 0; axis < 3; ++axis)
      {
        p[axis] += random.uniform(-reach, reach);
      }
      return p;
    });
}

inline std::vector<Id> permutation(Id size, Random& random)
{
  std::vector<Id> order(size);
  std::iota(order.begin(), order.end(), 0);
  for (Id i = size - 1; i > 0; --i)
  {
    std::swap(order[i], order[random.below(i + 1)]);
  }
  return order;
}

/// The same surface with its points, triangles and first corners renumbered.
inline Soup shuffled(const Soup& soup, std::uint64_t seed)
{
  Random random(seed);
  const std::vector<Id> newPoint = permutation(soup.points.size(), random);
  Buffer<Vec3> positions(soup.points.size());
  for (Id i = 0; i < soup.points.size(); ++i)
  {
    positions[newPoint[i]] = soup.points[i];
  }
  Soup result;
  result.points = Points(std::move(positions));
  for (const Id triangle : permutation(soup.triangleCount(), random))
  {
    const Id turn = random.below(3);
    for (Id k = 0; k < 3; ++k)
    {
      result.corners.push_back(newPoint[soup.corners[3 * triangle + (k + turn) % 3]]);
    }
  }
  return result;
}

/// Reverses the winding of about half of the triangles.
inline Soup rewound(Soup soup, std::uint64_t seed)
{
  Random random(seed);
  for (Id corner = 0; corner < count(soup.corners); corner += 3)
  {
    std::swap(soup.corners[corner + 1], soup.corners[corner + 1 + random.below(2)]);
  }
  return soup;
}

/// Each triangle on points of its own.
inline Soup loosened(const Soup& soup)
{
  Buffer<Vec3> positions;
  Soup loose;
  for (const Id point : soup.corners)
  {
    loose.corners.push_back(count(positions));
    positions.push_back(soup.points[point]);
  }
  loose.points = Points(std::move(positions));
  return loose;
}

/// Tensors whose six components are independent and Gaussian.
inline Samples whiteNoise(Id size, std::uint64_t seed, Location location = Location::Points)
{
  Random random(seed);
  Buffer<Tensor> tensors(size);
  for (Tensor& tensor : tensors)
  {
    for (double& component : tensor)
    {
      component = random.gaussian();
    }
  }
  return makeSamples(std::move(tensors), location);
}

/// A smooth field in space, of which the seed picks one, plus noise.
inline Samples smoothTensors(const Soup& soup, std::uint64_t seed, double noise)
{
  Example example = planarExample(waveDeviator);
  example.tensor = [phase = static_cast<double>(seed)](const Vec3& p)
  {
    return Tensor{std::sin(3 * p.x() + phase), p.y(), std::cos(2 * p.z() - phase), p.x() * p.z(),
      0.3, std::sin(2 * p.y() + 2 * phase)};
  };
  return sample(example, soup.points, {noise, seed});
}

/// Its mesh is turned and jittered on the sphere, so that it shares no symmetry with the shape.
inline Soup irregularEllipsoid(const Vec3& radii, std::uint64_t seed)
{
  const Eigen::AngleAxisd turn(0.7 + static_cast<double>(seed), Vec3(1, 2, 3).normalized());
  return moved(roughened(sphere(30), 0.2, seed),
    [&](const Vec3& p) -> Vec3 { return (turn * p).normalized().cwiseProduct(radii); });
}

struct NamedShape
{
  std::string name;
  Soup soup;
  int eulerCharacteristic;
  bool closed;
};

/// One small surface of each kind; the number of triangles grows with the square of `detail`.
inline std::vector<NamedShape> everyTopology(Id detail = 2)
{
  return {{"disc", disc(4 * detail + 1), 1, false},
    {"annulus", annulus(0.4, 1, 12 * detail), 0, false}, {"sphere", sphere(2 * detail), 2, true},
    {"torus", torus(1, 0.4, 10 * detail, 5 * detail), 0, true},
    {"genus 3", pretzel(3, detail), -4, true},
    {"Moebius strip", moebiusStrip(14 * detail, 2 * detail), 0, false},
    {"Klein bottle", kleinBottle(12 * detail, 8 * detail), 0, true}};
}

} // namespace dlf::test
