#pragma once

// The levels of an AMR data set, whose blocks are images. It is enough to have those as a list.

#include "Core/Cells/RefinementLevels.h"
#include "Filters/Arrays/Blocks.h"
#include "Filters/Cells/CellLists.h"

namespace dlf::filters
{

/// The data sets that are images along the axes, as Core knows them.
std::vector<UniformGrid> uniformGridsOf(const DataSets& dataSets);

class ImageLevels
{
public:
  /// The data sets must outlive it.
  explicit ImageLevels(const DataSets& dataSets);

  /// Non-zero for the cells of a data set that finer blocks fill, whether they are blanked or not.
  /// So it is for ghosts, which would hide the faces between two levels. Null if there are none.
  /// Adds the cells that are filled in part to `overlapped`.
  SharedBytes droppedCells(Id dataSet, std::int64_t& overlapped) const;

  /// Moves the points that the levels have in common to the same bits. There is a block for each
  /// data set.
  void snap(const std::vector<Block>& blocks, Points& points) const;

private:
  const DataSets& dataSets_;
  /// The number of each data set among the grids, or noId.
  std::vector<Id> gridOf_;
  RefinementLevels levels_;
};

} // namespace dlf::filters
