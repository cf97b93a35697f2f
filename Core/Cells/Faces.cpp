#include "Core/Cells/Faces.h"

#include "Core/Base/Parallel.h"
#include "Core/Base/Random.h"
#include "Core/Cells/CoveredFaces.h"
#include "Core/Cells/FaceMatches.h"
#include "Core/Cells/Triangles.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Repair/Weld.h"

namespace dlf
{
namespace
{

void dropCoincidentFaces(
  Faces& faces, const Points& points, const SolidsOfFaces& solids, bool mergePoints)
{
  const CellList list = faces.view();
  for (const Id face : findCoincidentFaces(
         faces.size(), [&](Id each) { return hashOfFace(list, each, points, mergePoints); },
         [&](Id each) { return faces.ofSolid[each] != 0; },
         [&](Id each) { return solids.hashOf(static_cast<Id>(faces.cells[each])); }))
  {
    faces.types[face] = cell_type::emptyCell;
  }
}

/// Empties the faces where a coarse solid meets finer ones, and appends what those leave open.
/// Returns Covers::misfits.
Id dropCoveredFaces(
  Faces& faces, const Points& points, const SolidsOfFaces& solids, bool mergePoints)
{
  const CellList list = faces.view();
  const std::vector<Id> outer = select(faces.size(),
    [&](Id face)
    {
      return faces.ofSolid[face] != 0 && faces.types[face] != cell_type::emptyCell &&
        cornerCount(list.typeOf(face), list.sizeOf(face)) > 2;
    });
  FaceList corners;
  for (const Id face : outer)
  {
    for (Id k = 0; k < cornerCount(list.typeOf(face), list.sizeOf(face)); ++k)
    {
      // A pixel lists its corners row by row, and not round its rim.
      const Id place = list.typeOf(face) == cell_type::pixel && k >= 2 ? 5 - k : k;
      corners.corners.push_back(static_cast<Id>(list.point(face, place)));
    }
    corners.offsets.push_back(count(corners.corners));
  }
  const auto centreOf = [&](Id i)
  { return solids.centreOf(static_cast<Id>(faces.cells[outer[i]])); };
  const Covers covers = findCovers(points, std::move(corners), mergePoints, centreOf);
  for (const Cover& cover : covers.found)
  {
    faces.types[outer[cover.coarse]] = cell_type::emptyCell;
    for (const Id i : cover.fine)
    {
      faces.types[outer[i]] = cell_type::emptyCell;
    }
    for (const std::vector<Id>& polygon : cover.rest)
    {
      faces.points.insert(faces.points.end(), polygon.begin(), polygon.end());
      faces.close(cell_type::polygon, faces.cells[outer[cover.coarse]], true);
    }
  }
  return covers.misfits;
}

} // namespace

Faces cornersOf(const Faces& faces)
{
  const CellList list = faces.view();
  Faces linear;
  for (Id face = 0; face < faces.size(); ++face)
  {
    const int type = list.typeOf(face);
    const Id corners = cornerCount(type, list.sizeOf(face));
    const auto first = faces.points.begin() + faces.offsets[face];
    linear.points.insert(linear.points.end(), first, first + corners);
    linear.close(corners < list.sizeOf(face) ? cell_type::polygon : type, faces.cells[face],
      faces.ofSolid[face] != 0, corners < list.sizeOf(face) ? Degrees{} : list.degreesOf(face));
  }
  return linear;
}

std::uint64_t hashOfFace(const CellList& faces, Id face, const Points& points, bool byPosition)
{
  const auto hashAt = [&](Id k)
  {
    const auto point = static_cast<Id>(faces.point(face, k));
    return byPosition ? hashOf(points[point]) : Random(point).bits();
  };
  Id distinct = 0;
  // Strips through the same points can still be different surfaces.
  return faces.typeOf(face) == cell_type::triangleStrip
    ? Random(-1 - face).bits()
    : hashOfSet(cornerCount(faces.typeOf(face), faces.sizeOf(face)), hashAt, distinct);
}

MeshTriangles trianglesOf(
  Faces faces, Points points, const SolidsOfFaces& solids, const MeshReading& reading)
{
  MeshTriangles result{{std::move(points), {}, {}}, faces.hasSolids()};
  Soup& soup = result.soup;
  if (reading.welds(result.hasSolids))
  {
    Soup all{soup.points, {}, {}};
    addTriangles(faces.view(), nullptr, all);
    soup.points = weldedPoints(all);
  }
  if (result.hasSolids || reading.dropRepeatedPolygons)
  {
    dropCoincidentFaces(faces, soup.points, solids, reading.mergePoints);
  }
  if (solids.dropOthers)
  {
    solids.dropOthers(faces, soup.points);
  }
  if (result.hasSolids && solids.centreOf)
  {
    result.misfitFaces = dropCoveredFaces(faces, soup.points, solids, reading.mergePoints);
  }
  addTriangles(faces.view(), nullptr, soup, reading.markQuads);
  forEach(soup.triangleCount(),
    [&](Id t) { soup.cells[t] = static_cast<Id>(faces.cells[soup.cells[t]]); });
  return result;
}

} // namespace dlf
