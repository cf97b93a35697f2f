#include "Core/Cells/Triangulate.h"
#include "Core/Base/Random.h"

#include <gtest/gtest.h>

#include <numeric>

namespace dlf
{
namespace
{

/// The signed areas of the triangles of a polygon in a tilted plane, from its corner `first` on.
std::vector<double> areasOf(const std::vector<Complex>& outline, Id first)
{
  const Id size = count(outline);
  Buffer<Vec3> positions;
  for (const Complex& z : outline)
  {
    positions.push_back(Vec3(0.6 * z.real(), z.imag(), 0.8 * z.real() + 10));
  }
  std::vector<Id> polygon(size);
  std::iota(polygon.begin(), polygon.end(), 0);
  std::rotate(polygon.begin(), polygon.begin() + first, polygon.end());
  std::vector<Id> corners(3 * (size - 2), noId);
  triangulatePolygon(Points(std::move(positions)), polygon.data(), size, corners.data());
  std::vector<double> areas;
  for (Id c = 0; c < count(corners); c += 3)
  {
    const Complex a = outline.at(corners[c]);
    areas.push_back(cross(outline.at(corners[c + 1]) - a, outline.at(corners[c + 2]) - a) / 2);
  }
  return areas;
}

/// Positive triangles whose areas add up to the shoelace formula cover the polygon exactly once.
void expectExactCover(const std::vector<Complex>& outline)
{
  double area = 0;
  for (std::size_t i = 0; i < outline.size(); ++i)
  {
    area += cross(outline[i], outline[(i + 1) % outline.size()]) / 2;
  }
  for (Id first = 0; first < count(outline); ++first)
  {
    const std::vector<double> areas = areasOf(outline, first);
    EXPECT_GT(*std::min_element(areas.begin(), areas.end()), 0) << "from corner " << first;
    EXPECT_NEAR(std::accumulate(areas.begin(), areas.end(), 0.0), area, 1e-9);
  }
}

TEST(Triangulate, CoversConcaveQuads)
{
  expectExactCover({{0, 0}, {2, 1}, {0, 2}, {1, 1}});
}

TEST(Triangulate, MakesNoSliversOfHangingNodes)
{
  expectExactCover({{0, 0}, {1, 0}, {2, 0}, {1, 1}});
  expectExactCover({{0, 0}, {1, 0}, {2, 0}, {2, 1}, {2, 2}, {1, 2}, {0, 2}, {0, 1}});
}

TEST(Triangulate, CoversAComb)
{
  expectExactCover({{0, 0}, {5, 0}, {5, 4}, {4, 4}, {4, 1}, {3, 1}, {3, 4}, {2, 4}, {2, 1}, {1, 1},
    {1, 4}, {0, 4}});
}

TEST(Triangulate, CoversRandomStars)
{
  Random random(1);
  for (Id size = 4; size < 40; ++size)
  {
    std::vector<Complex> outline(size);
    for (Id i = 0; i < size; ++i)
    {
      outline[i] = std::polar(random.uniform(0.1, 1), 2 * pi * (i + random.uniform(0, 0.9)) / size);
    }
    expectExactCover(outline);
  }
}

TEST(Triangulate, EndsOnPolygonsThatCrossThemselves)
{
  Random random(2);
  for (Id size = 4; size < 60; ++size)
  {
    std::vector<Complex> outline(size);
    double area = 0;
    for (Complex& z : outline)
    {
      z = Complex(random.below(4), random.below(4));
    }
    for (Id i = 0; i < size; ++i)
    {
      area += cross(outline[i], outline[(i + 1) % size]) / 2;
    }
    const std::vector<double> areas = areasOf(outline, 0);
    EXPECT_EQ(std::accumulate(areas.begin(), areas.end(), 0.0), area);
  }
}

} // namespace
} // namespace dlf
