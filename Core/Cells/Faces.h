#pragma once

// Internal to Core; see docs/architecture.md.
//
// From the cells of any input to the triangles of its surface. A caller lists the faces, and all
// that follows is the same for each.

#include "Core/Cells/CellList.h"
#include "Core/Cells/Grids.h"

#include <algorithm>
#include <functional>

namespace dlf
{

/// A mesh's 2D cells and the outer faces of its solids, in the order of their cells.
struct Faces
{
  Buffer<std::int64_t> offsets{0};
  Buffer<std::int64_t> points;
  Buffer<std::uint8_t> types;
  Buffer<std::int64_t> cells;
  /// Non-zero for the face of a solid.
  Buffer<std::uint8_t> ofSolid;
  /// Three for each face; see CellList.
  Buffer<std::uint8_t> degrees;

  Id size() const { return count(types); }
  bool hasSolids() const { return std::find(ofSolid.begin(), ofSolid.end(), 1) != ofSolid.end(); }

  /// Ends the face whose points were just appended.
  void close(int type, std::int64_t cell, bool solid, const Degrees& stated = {})
  {
    offsets.push_back(static_cast<std::int64_t>(points.size()));
    types.push_back(static_cast<std::uint8_t>(type));
    cells.push_back(cell);
    ofSolid.push_back(solid ? 1 : 0);
    degrees.insert(degrees.end(), stated.begin(), stated.end());
  }

  void add(const CellList& list, Id cell, bool solid)
  {
    for (Id k = 0; k < list.sizeOf(cell); ++k)
    {
      points.push_back(list.point(cell, k));
    }
    close(list.typeOf(cell), list.firstCell + cell, solid, list.degreesOf(cell));
  }

  CellList view() const
  {
    return {{offsets.data(), nullptr, size() + 1}, {points.data(), nullptr, offsets.back()}, size(),
      SharedBytes(SharedBytes(), types.data()), 0, 0, SharedBytes(SharedBytes(), degrees.data())};
  }
};

/// The same faces as linear cells, without any nodes but their corners.
Faces cornersOf(const Faces& faces);

/// A hash of a face's corners, by their positions or by their numbers.
std::uint64_t hashOfFace(const CellList& faces, Id face, const Points& points, bool byPosition);

struct MeshReading
{
  /// Solids whose faces coincide are one body, even if they share no point ids.
  bool mergePoints = true;
  /// Looks for polygons that lie on one another. buildSurface drops repeated triangles, but a
  /// repeated quad may be split along its other diagonal, and then shows up as branching edges.
  bool dropRepeatedPolygons = false;
  /// With mergePoints, makes points that differ by rounding equal; see Core/Repair/Weld.h. Never
  /// for a piece of a partitioned mesh, whose neighbours might move a shared point elsewhere.
  enum class Welding
  {
    Never,
    OfSolids,
    Always
  } welding = Welding::OfSolids;
  /// Reads higher-order cells as linear ones.
  bool cornersOnly = false;
  /// Fills in Soup::quads.
  bool markQuads = false;

  bool welds(bool hasSolids) const
  {
    return mergePoints &&
      (welding == Welding::Always || (welding == Welding::OfSolids && hasSolids));
  }
};

/// The 2D cells of an input and the outer faces of its solids, as triangles.
struct MeshTriangles
{
  Soup soup;
  bool hasSolids = false;
  /// The faces of solids that finer ones lie on, but with other corners, and so stay outside.
  Id misfitFaces = 0;
  /// The cells of an AMR data set that finer ones fill in part only, and so overlap.
  std::int64_t overlappedCells = 0;
  /// Set if the soup is that of soupOfGrid.
  GridSize grid = {};
};

/// What only the caller knows of the solids. The functions are called from this thread.
struct SolidsOfFaces
{
  /// The same for two cells only if they are the same solid.
  std::function<std::uint64_t(Id cell)> hashOf;
  /// Null for a mesh that cannot have hanging nodes.
  std::function<Vec3(Id cell)> centreOf;
  /// May empty further faces, once those that coincide are gone.
  std::function<void(Faces&, const Points&)> dropOthers = nullptr;
};

/// Leaves out the faces where solids meet, also at hanging nodes, and splits the others.
MeshTriangles trianglesOf(
  Faces faces, Points points, const SolidsOfFaces& solids, const MeshReading& reading);

} // namespace dlf
