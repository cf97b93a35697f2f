#pragma once

// The first step of reading: from any data object to triangles.

#include "Core/Field/Samples.h"
#include "Core/Pieces/Defects.h"

#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>
#include <vtkSmartPointer.h>

#include <algorithm>
#include <vector>

namespace dlf::filters
{

using DataSets = std::vector<vtkSmartPointer<vtkDataSet>>;

/// The data set itself, or the leaves of a composite one; those without points are left out.
/// Throws InputError for any other kind of data object.
DataSets dataSetsOf(vtkDataObject* input);

/// The points, or the cells, that one data set gives to the surface.
struct IdRange
{
  /// The surface numbers them first .. first + size - 1.
  Id first = 0, size = 0;
  /// The data set's own id of each; empty if those are 0 .. size - 1.
  Buffer<vtkIdType> originals;

  vtkIdType original(Id i) const { return originals.empty() ? i : originals[i]; }
};

struct Block
{
  vtkSmartPointer<vtkDataSet> data;
  IdRange points, cells;

  const IdRange& range(Location where) const { return where == Location::Points ? points : cells; }
};

/// The block that has a cell of the surface.
inline const Block& blockOfCell(const std::vector<Block>& blocks, Id cell)
{
  return *std::partition_point(blocks.begin(), blocks.end(),
    [=](const Block& each) { return each.cells.first + each.cells.size <= cell; });
}

/// The 2D cells of the input and the outer faces of its solids, all blocks joined.
struct InputSurface
{
  Soup soup;
  /// The arrays that the soup's point and cell ids index. They may be the input's own: never change
  /// them. Where a block lacks an array, its values are NaN, or 0 in an array of integers.
  vtkSmartPointer<vtkPointData> pointData;
  vtkSmartPointer<vtkCellData> cellData;
  std::vector<Block> blocks;
  bool hasSolids = false;
  /// The cells of an AMR data set that finer ones fill in part only, and so overlap.
  std::int64_t overlappedCells = 0;
  /// The faces of solids that finer ones lie on, but with other corners, and so stay outside.
  Id misfitFaces = 0;

  vtkDataSetAttributes* arrays(Location where) const
  {
    return where == Location::Points ? static_cast<vtkDataSetAttributes*>(pointData) : cellData;
  }
  /// The number of points or cells that the arrays cover.
  Id size(Location where) const
  {
    return blocks.empty() ? 0 : blocks.back().range(where).first + blocks.back().range(where).size;
  }
};

/// Lets the blocks refer to shallow copies of their data sets. Both lists are in the same order.
void moveToCopies(InputSurface& surface, const DataSets& originals, const DataSets& copies);

struct SurfaceReading
{
  /// Solids whose faces coincide are one body, even if they share no point ids.
  bool mergePoints = true;
  /// Looks for polygons that lie on one another. Core drops repeated triangles, but a repeated quad
  /// may be split along its other diagonal, and then shows up as branching edges.
  bool dropRepeatedPolygons = false;
  /// With mergePoints, makes points that differ by rounding equal; see Core/Repair/Weld.h. Not for
  /// a piece of a partitioned mesh, whose neighbours might move a shared point elsewhere.
  enum class Welding
  {
    Never,
    OfSolids,
    Always
  } welding = Welding::Never;
  /// For a piece of a partitioned mesh: dlf::sharedFaces. It is called exactly once, and with no
  /// faces unless the piece has solids or looks for repeated polygons.
  std::function<std::vector<Id>(
    const std::vector<FaceKey>&, const std::function<std::uint64_t(Id)>& solidOf)>
    sharedFaces = {};
  /// Reads higher-order cells as linear ones.
  bool cornersOnly = false;
  /// Fills in Soup::quads.
  bool markQuads = false;
};

/// Leaves out vertices, lines, ghost or hidden cells, cells under a finer level, and faces inside a
/// solid. Hanging nodes on the surface are left for buildSurface. A result without triangles is no
/// error here, since a piece of a partitioned mesh may have none. Throws InputError for broken
/// cells.
InputSurface readSurface(const DataSets& dataSets, const SurfaceReading& reading = {});

/// Throws an InputError that says why, if the surface has no triangles.
void requireTriangles(const InputSurface& surface);

/// Both of the above, with welding, for a filter that needs geometry alone.
InputSurface readWholeSurface(vtkDataObject* input, SurfaceReading reading = {});

} // namespace dlf::filters
