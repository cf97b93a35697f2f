#pragma once

// The first step of reading: from any data object to triangles.

#include "Core/Cells/Faces.h"
#include "Core/Pieces/Defects.h"
#include "Filters/Arrays/Blocks.h"

namespace dlf::filters
{

/// The 2D cells of the input and the outer faces of its solids, all blocks joined.
struct InputSurface : MeshTriangles
{
  /// The arrays that the soup's point and cell ids index. They may be the input's own: never change
  /// them. Where a block lacks an array, its values are NaN, or 0 in an array of integers.
  vtkSmartPointer<vtkPointData> pointData;
  vtkSmartPointer<vtkCellData> cellData;
  std::vector<Block> blocks;

  void joinArraysOfBlocks();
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

/// A block that keeps all ids of its data set.
Block wholeBlock(vtkDataSet* data);

/// For a piece of a partitioned mesh: dlf::sharedFaces. It is called exactly once, and with no
/// faces unless the piece has solids or looks for repeated polygons.
using SharedFaces = std::function<std::vector<Id>(
  const std::vector<FaceKey>&, const std::function<std::uint64_t(Id)>& solidOf)>;

/// Leaves out vertices, lines, ghost or hidden cells, cells under a finer level, and faces inside a
/// solid. Hanging nodes on the surface are left for buildSurface. A result without triangles is no
/// error here, since a piece of a partitioned mesh may have none. Throws InputError for broken
/// cells.
InputSurface readSurface(
  const DataSets& dataSets, const MeshReading& reading, const SharedFaces& sharedFaces = nullptr);

} // namespace dlf::filters
