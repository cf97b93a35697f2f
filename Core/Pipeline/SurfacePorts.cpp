#include "Core/Pipeline/SurfacePorts.h"

#include "Core/Analysis/SurfaceChecks.h"
#include "Core/Curvature/FaceCurvature.h"
#include "Core/Field/Examples.h"
#include "Core/Field/Principal.h"
#include "Core/Field/Signs.h"
#include "Core/Pipeline/SmoothedField.h"

#include <limits>
#include <map>
#include <numeric>

namespace dlf
{
namespace
{

/// 0 .. size - 1, by ascending key. A mesh may have been renumbered, and this undoes that, so that
/// a clean surface keeps the ids of its points.
template <class Key>
Buffer<Id> numbersSortedBy(Id size, const Key& key)
{
  Buffer<Id> order(size);
  std::iota(order.begin(), order.end(), 0);
  const auto precedes = [&](Id a, Id b) { return key(a) < key(b); };
  if (!std::is_sorted(order.begin(), order.end(), precedes))
  {
    std::stable_sort(order.begin(), order.end(), precedes);
  }
  return order;
}

void writeSoup(Soup soup, Port& port)
{
  port.set(Geometry::Positions, tabulate(soup.points.size(), [&](Id i) { return soup.points[i]; }));
  port.set(Geometry::Triangles, {std::move(soup.corners), 3});
}

/// Also gives the soup that it was built from. The slow repairs wait for a sign that they would
/// change something.
Surface bareSurfaceOf(MeshSource& source, bool mergePoints, Soup& soup)
{
  MeshTriangles mesh = source.triangles({mergePoints});
  soup = std::move(mesh.soup);
  Repairs repairs;
  Surface surface = buildSurface(soup, {mergePoints}, &repairs);
  if (mesh.hasSolids || !mayNeedSlowRepairs(surface, repairs, soup, mergePoints))
  {
    return surface;
  }
  surface = {};
  soup = source.triangles({mergePoints, true, MeshReading::Welding::Always}).soup;
  return buildSurface(soup, {mergePoints});
}

/// The soup's points, and then a copy for each further vertex that one of them stands for.
struct SplitPoints
{
  /// Per point: its vertex or noId, and the soup's point that it is or copies.
  Buffer<Id> vertices, originals;
  /// The point at each corner of the surface. Empty if there are no copies.
  Buffer<Id> corners;
};

/// Without `mayCopy`, a pinched point has the last of its vertices.
SplitPoints splitPointsOf(const Surface& surface, Id size, bool mayCopy)
{
  SplitPoints split{filled(size, noId), tabulate(size, [](Id p) { return p; }), {}};
  std::map<std::pair<Id, Id>, Id> copies;
  for (Id corner = 0; corner < count(surface.corners); ++corner)
  {
    const Id point = surface.pointAt(corner);
    const Id vertex = surface.vertexAt(corner);
    if (Id& own = split.vertices[point]; own == noId || own == vertex || !mayCopy)
    {
      own = vertex;
    }
    else
    {
      copies[{point, vertex}] = noId;
    }
  }
  for (auto& [pair, number] : copies)
  {
    number = count(split.vertices);
    split.originals.push_back(pair.first);
    split.vertices.push_back(pair.second);
  }
  split.corners = tabulate(copies.empty() ? 0 : count(surface.corners),
    [&](Id corner)
    {
      const auto copy = copies.find({surface.pointAt(corner), surface.vertexAt(corner)});
      return copy != copies.end() ? copy->second : surface.pointAt(corner);
    });
  return split;
}

/// Triangles in the order of their cells. cellOf(triangle) is the input's cell, and pointAt(corner)
/// numbers the points.
template <class CellOf, class PointAt>
void writeTriangles(Id size, const CellOf& cellOf, const PointAt& pointAt, Port& port)
{
  const Buffer<Id> triangles = numbersSortedBy(size, cellOf);
  port.set(Geometry::Triangles,
    {tabulate(3 * size, [&](Id c) { return pointAt(3 * triangles[c / 3] + c % 3); }), 3});
  port.set(Geometry::InputCells, tabulate(size, [&](Id t) { return cellOf(triangles[t]); }));
}

/// Returns the point of `mesh` at each point of the port. The copies come last.
Buffer<Id> writeSignedMesh(const SignedMesh& mesh, const Surface& surface, Port& port)
{
  const Id size = count(mesh.vertices);
  Buffer<Id> points = numbersSortedBy(size,
    [&](Id p)
    { return p < surface.vertexCount() ? surface.pointOf(p) : std::numeric_limits<Id>::max(); });
  Buffer<Id> numbers(size);
  forEach(size, [&](Id i) { numbers[points[i]] = i; });
  port.set(Geometry::Positions, tabulate(size, [&](Id i) { return mesh.positions[points[i]]; }));
  writeTriangles(
    count(mesh.parents), [&](Id t) { return surface.cellOf(mesh.parents[t]); },
    [&](Id corner) { return numbers[mesh.corners[corner]]; }, port);
  port.carry(
    {size, tabulate(size, [&](Id i) { return surface.pointOf(mesh.vertices[points[i]]); }).data()});
  return points;
}

/// The input itself if it can be, else its triangles. Returns the vertex at each point, or noId.
Buffer<Id> writeMeshOfCurvature(const Surface& surface, Soup soup, bool maySplit, Port& port)
{
  SplitPoints split = splitPointsOf(surface, soup.points.size(), maySplit);
  if (!split.corners.empty())
  {
    const Id size = count(split.originals);
    port.set(
      Geometry::Positions, tabulate(size, [&](Id i) { return soup.points[split.originals[i]]; }));
    writeTriangles(
      surface.triangleCount(), [&](Id t) { return surface.cellOf(t); },
      [&](Id corner) { return split.corners[corner]; }, port);
    port.carry({size, split.originals.data()});
  }
  else if (const auto passed = port.passInput())
  {
    Buffer<Id> vertices = filled(passed->size, noId);
    forEach(count(split.vertices), [&](Id p) { vertices[passed->number(p)] = split.vertices[p]; });
    return vertices;
  }
  else
  {
    port.set(
      Geometry::InputCells, tabulate(soup.triangleCount(), [&](Id t) { return soup.cellOf(t); }));
    port.carry({soup.points.size()});
    writeSoup(std::move(soup), port);
  }
  return std::move(split.vertices);
}

/// `vertices` has the vertex at each point, or noId.
void addCurvature(const CurvatureField& field, const Buffer<Id>& vertices, const PortArrays& points)
{
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  const Curvature none{Frame(Vec3::Constant(nan)), 1, nan, {nan, nan}};
  Buffer<Tensor> tensors(vertices.size());
  Buffer<Vec3> normals(vertices.size());
  std::array<Buffer<double>, curvatureArrays.size()> values;
  for (std::size_t k = 0; k < values.size(); ++k)
  {
    values[k].resize(vertices.size() * curvatureArrays[k].second);
  }
  // In one pass, since a vertex's frame takes longer than its values.
  forEach(count(vertices),
    [&](Id i)
    {
      const Curvature own = vertices[i] == noId ? none : field.at(vertices[i]);
      tensors[i] = own.tensor();
      normals[i] = own.normal();
      const auto derived = curvatureValues(own);
      for (std::size_t k = 0; k < values.size(); ++k)
      {
        const std::size_t width = curvatureArrays[k].second;
        std::copy_n(derived[k].data(), width, &values[k][width * i]);
      }
    });
  points.adopt("CurvatureTensor", std::move(tensors), ArrayRole::Tensors);
  for (std::size_t k = 0; k < values.size(); ++k)
  {
    const auto [name, width] = curvatureArrays[k];
    points.adopt(name, {std::move(values[k]), width},
      name == std::string("MeanCurvature") ? ArrayRole::Scalars : ArrayRole::None);
  }
  points.adopt("CurvatureNormal", std::move(normals));
}

std::pair<Soup, Example> exampleOf(const ExampleOptions& options, Piece piece)
{
  const Id points = options.resolution;
  // The factors give each shape about as many triangles as the square.
  const auto cells = [&](double factor, Id least)
  { return std::max(least, static_cast<Id>(std::lround(factor * (points - 1)))); };
  switch (options.kind)
  {
    case ExampleKind::KirschPlate:
      return {plateWithHole(1, 5, cells(2, 8), piece),
        kirschStress(1, options.tension[0], options.tension[1])};
    case ExampleKind::Ellipsoid:
    {
      const Vec3 radii(options.radii.data());
      if (radii.minCoeff() <= 0)
      {
        throw InputError("An ellipsoid needs three positive Radii.");
      }
      return {ellipsoid(radii, cells(0.316, 1), piece), ellipsoidCurvature(radii)};
    }
    case ExampleKind::Torus:
      return {torus(1, 0.4, cells(1.6, 3), cells(0.625, 3), piece), torusCurvature(1, 0.4)};
    default:
      return {
        options.jitter ? irregularGrid(points, options.seed, piece) : squareGrid(points, piece),
        planarExample(options.kind == ExampleKind::Waves ? waveDeviator : referenceDeviator)};
  }
}

} // namespace

std::array<Vec3, 6> curvatureValues(const Curvature& curvature)
{
  const double maximum = curvature.maximum();
  const double minimum = curvature.minimum();
  const Vec3 direction = curvature.maximumDirection();
  return {Vec3(maximum, 0, 0), Vec3(minimum, 0, 0), Vec3(curvature.mean, 0, 0),
    Vec3(maximum * minimum, 0, 0), direction, curvature.normal().cross(direction)};
}

void writePrincipalDirections(
  const SurfaceField& read, const FieldView& field, bool consistentSigns, Outputs& outputs)
{
  const Surface& surface = field.surface;
  const SignedMesh mesh = consistentSigns ? withAgreeingSigns(field) : withAnySigns(surface);
  Port& port = outputs.port(0, "Surface", true);
  const Buffer<Id> order = writeSignedMesh(mesh, surface, port);
  const Buffer<Id> vertices = tabulate(count(order), [&](Id i) { return mesh.vertices[order[i]]; });

  const auto at = [&](Id vertex)
  {
    Principal principal = principalAt(read.tangent, vertex);
    principal.q = read.tangent.unit * field.q[vertex];
    return principal;
  };
  const auto signAt = [&](Id p, int bit) { return (mesh.reversals[p] & bit) != 0 ? -1.0 : 1.0; };
  const auto [major, minor, anisotropy, majorDirection, minorDirection, global] = principalArrays;
  const PortArrays points{port, ArrayPlace::Points};
  points.add(
    major, vertices, [&](Id v) { return at(v).majorValue(); }, ArrayRole::Scalars);
  points.add(minor, vertices, [&](Id v) { return at(v).minorValue(); });
  points.add(anisotropy, vertices, [&](Id v) { return at(v).anisotropy(); });
  points.add(
    majorDirection, order,
    [&](Id p) { return Vec3(signAt(p, 1) * at(mesh.vertices[p]).majorDirection()); },
    ArrayRole::Vectors);
  points.add(minorDirection, order,
    [&](Id p) { return Vec3(signAt(p, 2) * at(mesh.vertices[p]).minorDirection()); });
  const Samples tensors = toGlobalTensors(read.field.stored);
  const auto tensorOf = [&](Id v)
  {
    const Tensor tensor = tensorAt(surface, tensors, v);
    const std::vector<Id>& gaps = read.tangent.filledVertices;
    return read.field.isSmoothed || field.q[v] != read.tangent.q[v] ||
        std::binary_search(gaps.begin(), gaps.end(), v)
      ? at(v).within(tensor)
      : tensor;
  };
  points.add(global, vertices, tensorOf, ArrayRole::Tensors);
  if (read.field.isSmoothed)
  {
    const Buffer<double> coherence = coherenceOf(read);
    points.add("Coherence", vertices, [&](Id v) { return coherence[v]; });
  }
}

void writeCurvature(MeshSource& source, const Options& options, Outputs& outputs,
  const Progress& progress, Warnings& warnings)
{
  Soup soup;
  Surface surface = bareSurfaceOf(source, options.surface.mergePoints, soup);
  const CurvatureOptions fit{options.field.smoothingRadius, options.flipNormals};
  const double creaseAngle = options.surface.creaseAngle;
  const bool hasCreases = creaseAngle < 180;
  const FaceCurvature faces = hasCreases
    ? estimateOnFaces(surface, creaseAngle, fit, progress.part(0.1, 0.9))
    : FaceCurvature{estimateCurvature(surface, fit, progress.part(0.1, 0.9)), {}};
  warnOfShortfalls(faces.field, warnings);
  if (!hasCreases)
  {
    warnOfFitsAcross(findSharpEdges(surface), warnings);
  }

  const PortArrays points{outputs.port(0, "Surface", true), ArrayPlace::Points};
  const Buffer<Id> vertices =
    writeMeshOfCurvature(surface, std::move(soup), hasCreases, points.port);
  addCurvature(faces.field, vertices, points);
  if (hasCreases)
  {
    points.add(
      creaseSideArray, vertices, [&](Id v) { return v == noId ? 0 : faces.creaseSides[v]; });
  }
}

void writeExample(
  const ExampleOptions& options, Piece piece, Outputs& outputs, const Progress& progress)
{
  auto [soup, example] = exampleOf(options, piece);
  progress.report(0.3);
  const Samples samples =
    sample(example, soup.points, {options.noise, static_cast<std::uint64_t>(options.seed)});
  const PortArrays points{outputs.port(0, "Surface", true), ArrayPlace::Points};
  writeSoup(std::move(soup), points.port);
  points.fill(
    "Tensor", samples.size, [&](Id i) { return samples[i]; }, ArrayRole::Tensors);
}

} // namespace dlf
