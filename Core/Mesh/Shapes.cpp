#include "Core/Mesh/Shapes.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/Random.h"

#include <array>
#include <string>
#include <unordered_map>

namespace dlf
{
namespace
{

/// The piece's part of [0, size).
std::pair<Id, Id> share(std::int64_t size, Piece piece)
{
  return {static_cast<Id>(size * piece.index / piece.count),
    static_cast<Id>(size * (piece.index + 1) / piece.count)};
}

void checkSize(double triangles)
{
  if (triangles > maxTriangles)
  {
    throw LimitError("The shape would have more than " + std::to_string(maxTriangles) +
      " triangles. Lower its resolution.");
  }
}

double gridCoordinate(double step, Id points)
{
  return 2 * step / (points - 1) - 1;
}

/// Rings from a circle out to the curve at the distance outer(angle), in geometric progression.
Lattice rings(double inner, const std::function<double(double)>& outer, Id around)
{
  const double steps = std::log(outer(0) / inner) * around / (2 * pi);
  checkSize(steps);
  const Id columns = std::max(1, static_cast<Id>(std::ceil(steps))) + 1;
  Lattice lattice{columns, around,
    [=](Id column, Id row)
    {
      const double angle = 2 * pi * row / around;
      const double radius = inner * std::pow(outer(angle) / inner, column / (columns - 1.0));
      return Vec3(radius * std::cos(angle), radius * std::sin(angle), 0);
    }};
  lattice.closedRows = true;
  return lattice;
}

struct Icosahedron
{
  std::vector<Vec3> points;
  std::vector<std::array<Id, 3>> faces;
};

Icosahedron icosahedron()
{
  const double golden = (1 + std::sqrt(5.0)) / 2;
  Icosahedron solid;
  auto& p = solid.points;
  for (const double a : {-1.0, 1.0})
  {
    for (const double b : {-golden, golden})
    {
      p.insert(p.end(), {Vec3(0, a, b), Vec3(a, b, 0), Vec3(b, 0, a)});
    }
  }
  const auto joined = [&](Id a, Id b) { return (p[a] - p[b]).norm() < 2.5; };
  for (Id a = 0; a < 12; ++a)
  {
    for (Id b = a + 1; b < 12; ++b)
    {
      for (Id c = a + 1; c < 12; ++c)
      {
        if (joined(a, b) && joined(b, c) && joined(c, a) && p[a].cross(p[b]).dot(p[c]) > 0.5)
        {
          solid.faces.push_back({a, b, c});
        }
      }
    }
  }
  return solid;
}

} // namespace

Soup triangulate(const Lattice& lattice, Piece piece)
{
  const Id columns = lattice.columns;
  const Id quadColumns = columns - (lattice.closedColumns ? 0 : 1);
  const Id quadRows = lattice.rows - (lattice.closedRows ? 0 : 1);
  checkSize(2.0 * quadColumns * quadRows / piece.count);
  const auto span = share(quadRows, piece);
  const Id firstRow = span.first;
  const Id ownRows = span.second - firstRow;
  if (ownRows <= 0 || quadColumns <= 0)
  {
    return {};
  }

  const Id pointRows = std::min(ownRows + 1, lattice.rows);
  Buffer<Vec3> positions(static_cast<std::size_t>(pointRows) * columns);
  forEach(count(positions),
    [&](Id i)
    { positions[i] = lattice.position(i % columns, (firstRow + i / columns) % lattice.rows); });

  Soup soup;
  soup.points = Points(std::move(positions));
  soup.corners.resize(std::size_t{6} * ownRows * quadColumns);
  forEach(ownRows * quadColumns,
    [&](Id quad)
    {
      const Id column = quad % quadColumns;
      const Id row = quad / quadColumns;
      const Id right = (column + 1) % columns;
      const Id below = row * columns;
      const Id above = (row + 1) % pointRows * columns;
      const std::array<Id, 4> ring{below + column, below + right, above + right, above + column};
      const Id turn = lattice.flipped && lattice.flipped(column, firstRow + row) ? 1 : 0;
      Id corner = 6 * quad;
      for (const Id k : {0, 1, 2, 0, 2, 3})
      {
        soup.corners[corner++] = ring[(k + turn) % 4];
      }
    });
  return soup;
}

Soup squareGrid(Id pointsPerSide, Piece piece)
{
  const Id n = pointsPerSide;
  const auto position = [n](Id column, Id row)
  { return Vec3(gridCoordinate(column, n), gridCoordinate(row, n), 0); };
  return triangulate({n, n, position}, piece);
}

Soup irregularGrid(Id pointsPerSide, std::uint64_t seed, Piece piece)
{
  const Id n = pointsPerSide;
  const Random random(seed);
  const auto position = [&](Id column, Id row)
  {
    // Below a quarter of a cell, every quad stays convex.
    const double reach = std::min(column, row) > 0 && std::max(column, row) < n - 1 ? 0.24 : 0;
    Random own = random.of(column).of(row);
    const double x = column + own.uniform(-reach, reach);
    const double y = row + own.uniform(-reach, reach);
    return Vec3(gridCoordinate(x, n), gridCoordinate(y, n), 0);
  };
  Lattice lattice{n, n, position};
  lattice.flipped = [&](Id column, Id row) { return random.of(~column).of(row).below(2) == 1; };
  return triangulate(lattice, piece);
}

Soup annulus(double innerRadius, double outerRadius, Id around)
{
  const auto circle = [=](double /*angle*/) { return outerRadius; };
  return triangulate(rings(innerRadius, circle, around));
}

Soup plateWithHole(double holeRadius, double halfWidth, Id around, Piece piece)
{
  const auto square = [=](double angle)
  { return halfWidth / std::max(std::abs(std::cos(angle)), std::abs(std::sin(angle))); };
  return triangulate(rings(holeRadius, square, (around + 7) / 8 * 8), piece);
}

Soup ellipsoid(const Vec3& radii, Id frequency, Piece piece)
{
  const Id n = frequency;
  checkSize(20.0 * n * n);
  const Icosahedron solid = icosahedron();
  Soup soup;
  Buffer<Vec3> positions;
  std::unordered_map<std::uint64_t, Id> numbers;
  const auto addCorner = [&](const std::array<Id, 3>& face, Id i, Id j)
  {
    // In the order of the solid's corners, so that two faces name and round a shared point alike.
    std::array<std::pair<Id, Id>, 3> terms{{{face[0], n - i - j}, {face[1], i}, {face[2], j}}};
    std::sort(terms.begin(), terms.end());
    std::uint64_t name = 0;
    Vec3 direction = Vec3::Zero();
    for (const auto& [corner, weight] : terms)
    {
      name = weight == 0 ? name : name << 20U | static_cast<std::uint64_t>(weight * 16 + corner);
      direction += weight * solid.points[corner];
    }
    const auto [entry, isNew] = numbers.emplace(name, count(positions));
    if (isNew)
    {
      positions.push_back(radii.cwiseProduct(direction.normalized()));
    }
    soup.corners.push_back(entry->second);
  };

  const auto [firstStrip, endStrip] = share(std::int64_t{20} * n, piece);
  for (Id strip = firstStrip; strip < endStrip; ++strip)
  {
    const auto& face = solid.faces[strip / n];
    const Id j = strip % n;
    for (Id k = 0; k < 2 * (n - j) - 1; ++k)
    {
      const Id i = k / 2;
      addCorner(face, i + k % 2, j);
      addCorner(face, i + 1, j + k % 2);
      addCorner(face, i, j + 1);
    }
  }
  soup.points = Points(std::move(positions));
  return soup;
}

Soup torus(double ringRadius, double tubeRadius, Id around, Id across, Piece piece)
{
  const auto position = [=](Id column, Id row)
  {
    const double u = 2 * pi * column / around;
    const double v = 2 * pi * row / across;
    const double radius = ringRadius + tubeRadius * std::cos(v);
    return Vec3(radius * std::cos(u), radius * std::sin(u), tubeRadius * std::sin(v));
  };
  return triangulate({around, across, position, true, true}, piece);
}

} // namespace dlf
