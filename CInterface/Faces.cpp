#include "CInterface/Faces.h"

#include "Core/Analysis/Arrays.h"
#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Base/Random.h"
#include "Core/Cells/CoveredFaces.h"
#include "Core/Cells/FaceMatches.h"
#include "Core/Cells/FaceTypes.h"
#include "Core/Cells/Triangulate.h"
#include "Core/Mesh/Numbering.h"
#include "Core/Repair/CenterQuads.h"
#include "Core/Repair/Weld.h"

#include <limits>

namespace dlf::c
{
namespace
{

/// The cells, checked and in plain arrays. Those past the input's were added.
struct Faces
{
  Buffer<Id> offsets, nodes;
  Buffer<FaceType> types;
  /// The input cell of each added face.
  std::vector<Id> cellsOfAdded = {};

  Id size() const { return count(types); }
  Id listed(Id face) const { return offsets[face + 1] - offsets[face]; }
  FaceSize used(Id face) const { return sizeOfFace(types[face], listed(face)); }
  Id node(Id face, Id k) const { return nodes[offsets[face] + k]; }
  Id cellOf(Id face) const
  {
    const Id added = face - (size() - count(cellsOfAdded));
    return added < 0 ? face : cellsOfAdded[added];
  }
};

Buffer<Id> nodesOf(const Mesh& mesh)
{
  const Id points = mesh.points.rows();
  return mesh.nodes.indices(points,
    "There are " + std::to_string(points) + " points: check that the indices count from 0.");
}

void checkFace(const Faces& faces, Id face)
{
  const FaceType type = faces.types[face];
  // Only a known type has a size, whatever it lists.
  const bool isKnown = type == FaceType::None || sizeOfFace(type, 2).points > 0;
  if (faces.listed(face) < 0 || !isKnown || faces.used(face).points > faces.listed(face))
  {
    throw InputError("Cell " + std::to_string(face) + " has the type " +
      std::to_string(static_cast<int>(type)) + " and " + std::to_string(faces.listed(face)) +
      " points. Give linear or quadratic 2D cells with all their points, and offsets that rise.");
  }
}

Faces facesOf(const Mesh& mesh)
{
  const Id size = mesh.size(Location::Cells);
  Faces faces{{}, nodesOf(mesh), filled(size, FaceType::Polygon)};
  if (mesh.offsets)
  {
    faces.offsets =
      mesh.offsets->indices(count(faces.nodes) + 1, "Give offsets from 0 to the number of nodes.");
  }
  else
  {
    faces.offsets.resize(size + 1);
    forEach(size + 1, [&](Id face) { faces.offsets[face] = face * mesh.nodes.columns(); });
  }
  if (mesh.types)
  {
    const Buffer<Id> types = mesh.types->indices(256, "Give VTK's numbers of cell types.");
    forEach(size, [&](Id face) { faces.types[face] = static_cast<FaceType>(types[face]); });
  }
  forEach(size, [&](Id face) { checkFace(faces, face); });
  return faces;
}

/// Lists the flat pieces of faces, for one block of a pass.
class Pieces
{
public:
  Pieces(const Faces& faces, bool cornersOnly)
    : faces_(faces)
    , cornersOnly_(cornersOnly)
  {
  }

  const FacePieces& of(Id face)
  {
    // Neighbours are mostly alike.
    if (const std::pair kind(faces_.types[face], faces_.listed(face)); kind != kind_)
    {
      const FaceSize used = faces_.used(face);
      pieces_ = cornersOnly_ && used.corners < used.points
        ? piecesOfFace(FaceType::Polygon, used.corners)
        : piecesOfFace(kind.first, kind.second);
      kind_ = kind;
    }
    return pieces_;
  }

private:
  const Faces& faces_;
  bool cornersOnly_;
  std::pair<FaceType, Id> kind_{FaceType::None, 0};
  FacePieces pieces_;
};

Soup triangulate(const Faces& faces, const Points& points, const MeshReading& reading)
{
  Buffer<Id> firsts = filled(blockCount(faces.size()), 0);
  forEachBlock(faces.size(),
    [&](Id block, Id begin, Id end)
    {
      Pieces pieces(faces, reading.cornersOnly);
      for (Id face = begin; face < end; ++face)
      {
        for (const std::vector<Id>& piece : pieces.of(face))
        {
          firsts[block] += count(piece) - 2;
        }
      }
    });
  countsToOffsets(firsts);
  if (firsts.back() > maxTriangles)
  {
    throw LimitError("The input has too many triangles. Decimate or clip it.");
  }
  Soup soup{points, Buffer<Id>(3 * firsts.back()), Buffer<Id>(firsts.back())};
  soup.quads.resize(reading.markQuads ? firsts.back() : 0, 0);
  forEachBlock(faces.size(),
    [&](Id block, Id begin, Id end)
    {
      Pieces pieces(faces, reading.cornersOnly);
      std::vector<Id> polygon;
      for (Id face = begin, triangle = firsts[block]; face < end; ++face)
      {
        for (const std::vector<Id>& piece : pieces.of(face))
        {
          polygon.resize(piece.size());
          std::transform(
            piece.begin(), piece.end(), polygon.begin(), [&](Id k) { return faces.node(face, k); });
          triangulatePolygon(points, polygon.data(), count(polygon), &soup.corners[3 * triangle]);
          std::fill_n(&soup.cells[triangle], count(polygon) - 2, faces.cellOf(face));
          if (reading.markQuads && count(polygon) == 4)
          {
            soup.quads[triangle] = 1;
          }
          triangle += count(polygon) - 2;
        }
      }
    });
  return soup;
}

/// The centres of the solids that the cells are faces of.
class Solids
{
public:
  explicit Solids(const Mesh& mesh)
    : centres_(mesh.solids ? mesh.solids->points() : Points())
  {
  }

  bool has(Id cell) const { return cell < centres_.size() && centres_[cell].allFinite(); }
  bool hasAny() const
  {
    return !select(centres_.size(), [&](Id cell) { return has(cell); }).empty();
  }
  Vec3 centreOf(Id cell) const { return centres_[cell]; }

private:
  Points centres_;
};

void dropCoincidentFaces(Faces& faces, const Points& points, const Solids& solids, bool byPosition)
{
  const auto hashOfCorners = [&](Id face)
  {
    const auto hashAt = [&](Id k) {
      return byPosition ? hashOf(points[faces.node(face, k)]) : Random(faces.node(face, k)).bits();
    };
    Id distinct = 0;
    // Strips through the same points can still be different surfaces.
    return faces.types[face] == FaceType::TriangleStrip
      ? Random(-1 - face).bits()
      : hashOfSet(faces.used(face).corners, hashAt, distinct);
  };
  for (const Id face : findCoincidentFaces(
         faces.size(), hashOfCorners, [&](Id face) { return solids.has(face); },
         [&](Id face) { return hashOf(solids.centreOf(face)); }))
  {
    faces.types[face] = FaceType::None;
  }
}

/// Returns Covers::misfits.
Id dropCoveredFaces(Faces& faces, const Points& points, const Solids& solids, bool mergePoints)
{
  const std::vector<Id> outer =
    select(faces.size(), [&](Id face) { return solids.has(face) && faces.used(face).corners > 2; });
  FaceList rims;
  for (const Id face : outer)
  {
    Pieces corners(faces, true);
    for (const Id k : corners.of(face).front())
    {
      rims.corners.push_back(faces.node(face, k));
    }
    rims.offsets.push_back(count(rims.corners));
  }
  const Covers covers = findCovers(
    points, std::move(rims), mergePoints, [&](Id i) { return solids.centreOf(outer[i]); });
  // Nodes past the last offset belong to no cell.
  faces.nodes.resize(faces.offsets.back());
  for (const Cover& cover : covers.found)
  {
    faces.types[outer[cover.coarse]] = FaceType::None;
    for (const Id i : cover.fine)
    {
      faces.types[outer[i]] = FaceType::None;
    }
    for (const std::vector<Id>& polygon : cover.rest)
    {
      faces.nodes.insert(faces.nodes.end(), polygon.begin(), polygon.end());
      faces.offsets.push_back(count(faces.nodes));
      faces.types.push_back(FaceType::Polygon);
      faces.cellsOfAdded.push_back(outer[cover.coarse]);
    }
  }
  return covers.misfits;
}

} // namespace

Triangles trianglesOf(const Mesh& mesh, const MeshReading& reading)
{
  if (const auto& image = mesh.image)
  {
    Soup soup =
      imageOf(image->columns, image->rows, image->spacingX, image->spacingY, image->origin);
    if (reading.markQuads)
    {
      markAllQuads(soup);
    }
    return {std::move(soup)};
  }
  Points points = mesh.points.points();
  if (!mesh.offsets && mesh.nodes.columns() == 3)
  {
    // Repeated triangles are left to buildSurface.
    Soup soup{points, nodesOf(mesh), {}};
    soup.points = reading.weld && reading.mergePoints ? weldedPoints(soup) : points;
    return {std::move(soup)};
  }
  Faces faces = facesOf(mesh);
  const Solids solids(mesh);
  Triangles result{{}, solids.hasAny()};
  if (reading.mergePoints && (reading.weld || result.hasSolids))
  {
    points = weldedPoints(triangulate(faces, points, reading));
  }
  if (reading.dropRepeatedPolygons || result.hasSolids)
  {
    dropCoincidentFaces(faces, points, solids, reading.mergePoints);
  }
  if (result.hasSolids)
  {
    result.misfitFaces = dropCoveredFaces(faces, points, solids, reading.mergePoints);
  }
  result.soup = triangulate(faces, points, reading);
  if (result.soup.triangleCount() == 0)
  {
    throw InputError("The input has no polygons. Give cells with three or more points.");
  }
  return result;
}

NodeSurvey surveyNodes(const Mesh& mesh, const std::vector<Column>& columns)
{
  if (!mesh.types)
  {
    return {};
  }
  const Faces faces = facesOf(mesh);
  return reduce(faces.size(), NodeSurvey(),
    [&](Id face)
    {
      const FaceSize used = faces.used(face);
      const auto nodeAt = [&](Id k) { return faces.node(face, k); };
      return used.corners < used.points ? surveyOfCell(used.points, used.corners, columns, nodeAt)
                                        : NodeSurvey();
    });
}

Buffer<Vec3> firstEdgesOf(const Mesh& mesh)
{
  if (mesh.image)
  {
    return filled(mesh.size(Location::Cells), Vec3(mesh.image->spacingX, 0, 0));
  }
  const Faces faces = facesOf(mesh);
  const Points points = mesh.points.points();
  const Solids solids(mesh);
  Buffer<Vec3> edges(faces.size());
  forEach(faces.size(),
    [&](Id face)
    {
      edges[face] = faces.used(face).corners < 2 || solids.has(face)
        ? Vec3::Constant(std::numeric_limits<double>::quiet_NaN())
        : Vec3(points[faces.node(face, 1)] - points[faces.node(face, 0)]);
    });
  return edges;
}

} // namespace dlf::c
