#pragma once

// Internal to Core; see docs/architecture.md.
//
// Block-structured adaptive refinement (AMR): uniform grids, of which the finer lie over the
// coarser. The levels are told from the spacings, since the blocks may come as a plain list.

#include "Core/Base/Buffer.h"
#include "Core/Base/Types.h"
#include "Core/Base/Vector.h"

#include <array>
#include <vector>

namespace dlf
{

/// A grid along the axes, with positive spacings.
struct UniformGrid
{
  /// Its lowest point.
  Vec3 origin;
  Vec3 spacing;
  /// 0 along the normal of a flat grid.
  Eigen::Array3i cells;
  /// The cells from ownFirst up to ownEnd are its own. Those round them are ghosts.
  Eigen::Array3i ownFirst, ownEnd;
};

class RefinementLevels
{
public:
  explicit RefinementLevels(std::vector<UniformGrid> grids);

  /// True if the spacing of some grid is a whole multiple of another's.
  bool isRefined() const { return isRefined_; }

  /// Non-zero for the cells of a grid that finer grids fill, x running fastest; empty if there are
  /// none. Adds those that they fill in part only to `partlyFilled`.
  Buffer<std::uint8_t> filledCells(Id grid, std::int64_t& partlyFilled) const;

  /// Each grid rounds origin + i · spacing in its own way. This gives all the same position.
  Vec3 snapped(Vec3 point) const;

private:
  /// The grids of one spacing, by their lowest x.
  struct Level
  {
    std::vector<Id> grids;
    double widest = 0;
  };

  void findLevels();
  void findPlanes();

  std::vector<UniformGrid> grids_;
  std::vector<Level> levels_;
  bool isRefined_ = false;
  /// Per axis, in order: the coordinates that points snap to, and from how far.
  std::array<std::vector<double>, 3> planes_;
  Vec3 reach_ = Vec3::Zero();
};

} // namespace dlf
