#include "Core/Explicit/ScalarField.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Complex/Gradient.h"
#include "Core/Field/CenterValues.h"

namespace dlf
{

/// The radial field, with half-edges in place of the edges that its faces and exits lie on.
struct ScalarField::Radial : RadialField
{
  explicit Radial(const VectorField& gradient)
    : RadialField(radialField(gradient))
  {
    for (std::vector<Id>* edges : {&faceEdges, &exitEdges})
    {
      for (Id& edge : *edges)
      {
        edge = gradient.complex().sidesOf(edge)[0];
      }
    }
  }
};

namespace
{

double valueAt(const Surface& surface, const Column& scalar, Location location, Id corner)
{
  return location == Location::Cells
    ? scalar[surface.cellOf(triangleOf(corner))]
    : valueAtPoint(surface.centers, scalar, surface.pointAt(corner));
}

/// Returns false if one is not finite.
bool takeValues(ScalarSurface& result, const Column& scalar, Location location)
{
  const Surface& surface = result.surface;
  const auto meanAt = [&](Id vertex)
  {
    // A running mean keeps equal values exactly equal, so that a plateau gets no false bumps.
    double mean = 0;
    int corners = 0;
    surface.forEachCorner(vertex,
      [&](FanCorner at)
      {
        ++corners;
        mean += valueAt(surface, scalar, location, at.corner) / corners - mean / corners;
      });
    return mean;
  };
  const auto averageAt = [&](Id vertex)
  {
    const auto quad = verticesRoundCenter(surface, location, vertex);
    return quad ? meanOfCorners(*quad, meanAt) : meanAt(vertex);
  };
  const bool averaged = location == Location::Cells || !surface.cornerPoints.empty();
  result.values = vectorOf<double>(surface.vertexCount());
  return reduce(surface.vertexCount(), 0,
           [&](Id v)
           {
             result.values[v] =
               averaged ? averageAt(v) : valueAtPoint(surface.centers, scalar, surface.pointOf(v));
             return std::isfinite(result.values[v]) ? 0 : 1;
           }) == 0;
}

Site siteOfVertex(const ScalarSurface& scalar, const std::vector<Id>& exitHalfEdges, Id vertex)
{
  const Surface& surface = scalar.surface;
  const Id triangle = vertex - surface.vertexCount();
  return triangle < 0 ? meanFrom(scalar, surface.firstCorners[vertex], 1)
    : triangle < surface.triangleCount()
    ? meanFrom(scalar, 3 * triangle, 3)
    : meanFrom(scalar, exitHalfEdges[triangle - surface.triangleCount()], 2);
}

} // namespace

ScalarSurface sampleScalar(
  Soup soup, const Column& scalar, Location location, const SurfaceOptions& options)
{
  Repairs repairs;
  ScalarSurface result =
    sampleScalar(buildSurface(std::move(soup), options, &repairs), scalar, location);
  result.repairs = repairs;
  return result;
}

ScalarSurface sampleScalar(Surface built, const Column& scalar, Location location)
{
  ScalarSurface result{std::move(built), {}, {}};
  Surface& surface = result.surface;
  if (!takeValues(result, scalar, location))
  {
    Buffer<std::uint8_t> drop(surface.triangleCount());
    const auto finiteAt = [&](Id c)
    { return std::isfinite(valueAt(surface, scalar, location, c)); };
    forEach(count(drop),
      [&](Id t)
      { drop[t] = finiteAt(3 * t) && finiteAt(3 * t + 1) && finiteAt(3 * t + 2) ? 0 : 1; });
    result.nonFiniteTriangles = static_cast<Id>(std::count(drop.begin(), drop.end(), 1));
    if (result.nonFiniteTriangles == surface.triangleCount())
    {
      throw InputError("The scalar is NaN or infinite on every triangle. Choose another Field.");
    }
    surface = withoutTriangles(surface, drop);
    takeValues(result, scalar, location);
  }
  const std::vector<double>& values = result.values;
  if (std::adjacent_find(values.begin(), values.end(), std::not_equal_to<>()) == values.end())
  {
    throw InputError("The scalar is constant, so it has no gradient. Choose another Field.");
  }
  return result;
}

CellComplex complexOf(const Surface& surface)
{
  Cells cells;
  cells.vertexCount = surface.vertexCount();
  cells.sides.reserve(surface.corners.size());
  for (Id h = 0; h < count(surface.corners); ++h)
  {
    const Id twin = surface.twin(h);
    cells.sides.push_back(twin == noId || h < twin
        ? DirectedEdge{cells.addEdge(surface.vertexAt(h), surface.vertexAt(next(h)))}
        : DirectedEdge{cells.sides[twin].edge, !surface.woundAlike(h)});
    if (h % 3 == 2)
    {
      cells.closeFace();
    }
  }
  return CellComplex(std::move(cells));
}

VectorField gradientOf(const ScalarSurface& scalar)
{
  const Points& points = scalar.surface.points;
  return formanGradient(complexOf(scalar.surface), scalar.values,
    [&](Id a, Id b) { return points[a] != points[b] ? precedes(points[a], points[b]) : a < b; });
}

std::int64_t explicitPointCount(const ScalarSurface& scalar)
{
  const Surface& surface = scalar.surface;
  return std::count(surface.twins.begin(), surface.twins.end(), noId) + surface.vertexCount() +
    surface.triangleCount();
}

PolygonField writeOut(const ScalarSurface& scalar)
{
  const ScalarField::Radial radial(gradientOf(scalar));
  const CellComplex& complex = radial.field.complex;
  PolygonField result;
  result.points.resize(complex.vertexCount());
  result.values.resize(complex.vertexCount());
  result.pairs.reserve(complex.vertexCount());
  for (Id vertex = 0; vertex < complex.vertexCount(); ++vertex)
  {
    const Site site = siteOfVertex(scalar, radial.exitEdges, vertex);
    result.points[vertex] = site.position;
    result.values[vertex] = site.value;
    if (const Id edge = radial.field.matching[vertex]; edge != noId)
    {
      result.pairs.push_back({vertex, complex.otherVertex(edge, vertex)});
    }
  }
  result.exits = radial.field.exits;
  result.offsets.assign(complex.cells().faceOffsets.begin(), complex.cells().faceOffsets.end());
  result.corners.resize(complex.sideCount());
  forEach(
    complex.sideCount(), [&](Id side) { result.corners[side] = complex.vertexAt(startTip(side)); });
  result.centres.resize(complex.faceCount());
  forEach(complex.faceCount(),
    [&](Id face)
    {
      result.centres[face] = result.offsets[face + 1] - result.offsets[face] == 4
        ? meanFrom(scalar, radial.faceEdges[face], 2).position
        : result.centroid(face);
    });
  return result;
}

ScalarField::ScalarField(ScalarSurface scalar)
  : ScalarField(scalar, Radial(gradientOf(scalar)))
{
}

ScalarField::ScalarField(ScalarSurface& scalar, Radial radial)
  : ExplicitField(capBoundary(std::move(radial.field)), count(radial.faceEdges))
  , scalar_(std::move(scalar))
  , faceHalfEdges_(std::move(radial.faceEdges))
  , exitHalfEdges_(std::move(radial.exitEdges))
{
  // The third of a triangle round each corner is never cut.
  for (Id triangle = 0; triangle < scalar_.surface.triangleCount(); ++triangle)
  {
    const double third = scalar_.surface.area(triangle) / 3;
    for (Id corner = 3 * triangle; corner < 3 * triangle + 3; ++corner)
    {
      addArea(sideAt(corner), third);
    }
  }
}

int ScalarField::dimensionOf(Id node) const
{
  return node < scalar_.surface.vertexCount() ? 0 : node < nodeOfFace(0) ? 2 : 1;
}

Site ScalarField::siteOf(Id node) const
{
  return node < nodeOfFace(0) ? siteOfVertex(scalar_, exitHalfEdges_, node)
                              : meanFrom(scalar_, faceHalfEdges_[node - nodeOfFace(0)], 2);
}

Id ScalarField::bendBetween(Id from, Id to) const
{
  if (dimensionOf(from) != 2 || dimensionOf(to) != 2)
  {
    return noId;
  }
  // The path may be reversed. The faces beside its edge have their nodes where it crosses over.
  const Id edge = field().matching()[field().successor(from) == to ? from : to];
  return nodeOfFace(field().complex().facesOf(edge)[0]);
}

CutPolygons ScalarField::cut(const std::vector<Id>& regionOf) const
{
  const Surface& mesh = scalar_.surface;
  CutPolygons surface;
  surface.points.resize(mesh.vertexCount());
  surface.copies.resize(mesh.vertexCount());
  forEach(mesh.vertexCount(),
    [&](Id vertex)
    {
      surface.points[vertex] = mesh.points[vertex];
      surface.copies[vertex] = mesh.pointOf(vertex);
    });
  const auto addPoint = [&](Id corner, int corners)
  {
    const Site site = meanFrom(scalar_, corner, corners);
    surface.points.push_back(site.position);
    surface.blends.push_back(site.stencil);
    return count(surface.points) - 1;
  };
  Buffer<Id> regions(mesh.corners.size());
  forEach(count(regions), [&](Id c) { regions[c] = decomposition().sideRegions[sideAt(c)]; });

  // The cuts are those of the finest regions, so a coarser one is a union of the same triangles.
  std::vector<Id> midpoints(mesh.corners.size(), noId);
  const auto split = [&](Id h)
  {
    if (midpoints[h] == noId)
    {
      midpoints[h] = midpoints[mesh.twin(h) == noId ? h : mesh.twin(h)] = addPoint(h, 2);
    }
  };
  for (const Id saddle : decomposition().faces)
  {
    split(faceHalfEdges_[saddle]);
  }
  for (Id h = 0; h < count(midpoints); ++h)
  {
    if (regions[h] != regions[next(h)])
    {
      split(h);
    }
  }
  for (Id triangle = 0; triangle < mesh.triangleCount(); ++triangle)
  {
    const auto add = [&](Id a, Id b, Id c, Id region)
    {
      surface.corners.insert(surface.corners.end(), {a, b, c});
      surface.closePolygon(regionOf[region], mesh.cellOf(triangle));
    };
    const Id first = 3 * triangle;
    if (std::max({midpoints[first], midpoints[first + 1], midpoints[first + 2]}) == noId)
    {
      add(mesh.vertexAt(first), mesh.vertexAt(first + 1), mesh.vertexAt(first + 2), regions[first]);
      continue;
    }
    const Id centre = addPoint(first, 3);
    for (Id h = first; h < first + 3; ++h)
    {
      const Id end = mesh.vertexAt(next(h));
      add(centre, mesh.vertexAt(h), midpoints[h] == noId ? end : midpoints[h], regions[h]);
      if (midpoints[h] != noId)
      {
        add(centre, midpoints[h], end, regions[next(h)]);
      }
    }
  }
  return surface;
}

} // namespace dlf
