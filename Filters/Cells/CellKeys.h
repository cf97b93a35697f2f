#pragma once

// Finding the same cell in two places, such as two blocks, by a hash of its corners.

#include "Core/Cells/FaceMatches.h"
#include "Filters/Arrays/Blocks.h"

namespace dlf::filters
{

/// A hash of a point's position, or else one that no other point of any data set has.
std::uint64_t keyOfPoint(vtkDataSet* data, vtkIdType point, bool byPosition);

struct CellKeys
{
  /// For each cell, the hashOfSet of the keys of its corners.
  std::vector<std::uint64_t> cells;
  /// The keys of those corners, in any order.
  std::vector<std::uint64_t> points;
};

/// Appends the polygons, and up to `dimension` 3 the solids, of polygonal data or an unstructured
/// grid, by position. Throws InputError for broken cells.
void addCellKeys(vtkDataSet* data, int dimension, CellKeys& keys);

enum class Among
{
  Faces,
  CellsAndFaces
};

/// For each key, whether it is that of a solid's face, or of a cell, in the data sets. Looks at
/// polygonal data and unstructured grids only.
std::vector<bool> findCells(
  const CellKeys& keys, const DataSets& dataSets, Among among, bool byPosition = true);

/// How many of `some` have a polygon or a solid that is neither a cell nor a face in `others`.
Id countWithCellsBeyond(const DataSets& some, const DataSets& others);

} // namespace dlf::filters
