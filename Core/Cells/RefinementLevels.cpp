#include "Core/Cells/RefinementLevels.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

namespace dlf
{
namespace
{

using Eigen::Array3d;
using Eigen::Array3i;

/// Spacings and origins are often written with six digits.
constexpr double tolerance = 1e-3;

/// The spacing, but 1 along the normal of a flat grid, where it means nothing.
Array3d stepsOf(const UniformGrid& grid)
{
  return (grid.cells > 0).select(grid.spacing.array(), 1.0);
}

/// How many fine cells make a coarse one along each axis; 0 unless those are whole numbers.
Array3d ratioOf(const UniformGrid& coarse, const UniformGrid& fine)
{
  const Array3d ratio = stepsOf(coarse) / stepsOf(fine);
  const bool fits = ((coarse.cells > 0) == (fine.cells > 0)).all() &&
    ((ratio - ratio.round()).abs() < tolerance * ratio).all();
  return fits ? Array3d(ratio.round()) : Array3d::Zero();
}

/// Adds to `shares` the part of each coarse cell that a fine grid fills, or marks it if that is
/// all.
void fill(const UniformGrid& coarse, const UniformGrid& fine, Buffer<std::uint8_t>& whole,
  std::map<std::int64_t, double>& shares)
{
  const Array3d ratio = ratioOf(coarse, fine);
  const Array3d steps = (fine.cells > 0).select(fine.spacing.array(), stepsOf(fine).minCoeff());
  const Array3d shift = (fine.origin - coarse.origin).array() / steps;
  if (!((shift - shift.round()).abs() < 10 * tolerance).all())
  {
    return;
  }
  // In coarse cells.
  const Array3i size = coarse.cells.max(1);
  const Array3d low = ((shift.round() + fine.ownFirst.cast<double>()) / ratio).max(0);
  const Array3d high =
    ((shift.round() + fine.ownEnd.cast<double>()) / ratio).min(size.cast<double>());
  if (!(low < high).all())
  {
    return;
  }
  whole.resize(size.cast<std::size_t>().prod(), 0);
  const Array3i first = low.floor().cast<int>();
  const Array3i end = high.ceil().cast<int>();
  for (int k = first.z(); k < end.z(); ++k)
  {
    for (int j = first.y(); j < end.y(); ++j)
    {
      for (int i = first.x(); i < end.x(); ++i)
      {
        const Array3d at(i, j, k);
        const std::int64_t cell = i + size.x() * (j + std::int64_t{size.y()} * k);
        const double share = (high.min(at + 1) - low.max(at)).prod();
        if (share == 1 || (whole[cell] == 0 && (shares[cell] += share) > 1 - 1e-9))
        {
          whole[cell] = 1;
        }
      }
    }
  }
}

} // namespace

RefinementLevels::RefinementLevels(std::vector<UniformGrid> grids)
  : grids_(std::move(grids))
{
  findLevels();
  for (std::size_t a = 0; a < levels_.size() && !isRefined_; ++a)
  {
    isRefined_ = std::any_of(levels_.begin(), levels_.end(),
      [&](const Level& other)
      { return ratioOf(grids_[levels_[a].grids[0]], grids_[other.grids[0]]).prod() > 1; });
  }
  if (isRefined_)
  {
    findPlanes();
  }
}

void RefinementLevels::findLevels()
{
  std::vector<Id> order(grids_.size());
  std::iota(order.begin(), order.end(), 0);
  const auto key = [&](Id g)
  {
    const UniformGrid& grid = grids_[g];
    return std::tuple(grid.cells.x() > 0, grid.cells.y() > 0, stepsOf(grid).prod(), g);
  };
  std::sort(order.begin(), order.end(), [&](Id a, Id b) { return key(a) < key(b); });
  for (const Id g : order)
  {
    if (levels_.empty() || ratioOf(grids_[g], grids_[levels_.back().grids[0]]).prod() != 1)
    {
      levels_.emplace_back();
    }
    Level& level = levels_.back();
    level.grids.push_back(g);
    level.widest = std::max(level.widest, grids_[g].cells.x() * grids_[g].spacing.x());
  }
  for (Level& level : levels_)
  {
    std::stable_sort(level.grids.begin(), level.grids.end(),
      [&](Id a, Id b) { return grids_[a].origin.x() < grids_[b].origin.x(); });
  }
}

void RefinementLevels::findPlanes()
{
  for (int axis = 0; axis < 3; ++axis)
  {
    std::vector<double>& planes = planes_[axis];
    double finest = std::numeric_limits<double>::infinity();
    for (const UniformGrid& grid : grids_)
    {
      finest =
        std::min(finest, grid.cells[axis] > 0 ? grid.spacing[axis] : stepsOf(grid).minCoeff());
      for (int i = 0; i <= grid.cells[axis]; ++i)
      {
        planes.push_back(grid.origin[axis] + i * grid.spacing[axis]);
      }
    }
    const double reach = reach_[axis] = tolerance * finest;
    std::sort(planes.begin(), planes.end());
    planes.erase(std::unique(planes.begin(), planes.end(),
                   [=](double a, double b) { return b - a < 2 * reach; }),
      planes.end());
  }
}

Buffer<std::uint8_t> RefinementLevels::filledCells(Id grid, std::int64_t& partlyFilled) const
{
  const UniformGrid& coarse = grids_[grid];
  Buffer<std::uint8_t> whole;
  std::vector<std::int64_t> partly;
  for (const Level& level : levels_)
  {
    if (!(ratioOf(coarse, grids_[level.grids[0]]).prod() > 1))
    {
      continue;
    }
    // Each level by itself, or a cell would count its grandchildren beside its children.
    std::map<std::int64_t, double> shares;
    const double step = coarse.spacing.x();
    auto fine = std::partition_point(level.grids.begin(), level.grids.end(),
      [&](Id g) { return grids_[g].origin.x() + level.widest + step < coarse.origin.x(); });
    for (; fine != level.grids.end() &&
         grids_[*fine].origin.x() <= coarse.origin.x() + (coarse.cells.x() + 1.0) * step;
         ++fine)
    {
      fill(coarse, grids_[*fine], whole, shares);
    }
    for (const auto& entry : shares)
    {
      partly.push_back(entry.first);
    }
  }
  std::sort(partly.begin(), partly.end());
  partlyFilled += std::count_if(partly.begin(), std::unique(partly.begin(), partly.end()),
    [&](std::int64_t cell) { return whole[cell] == 0; });
  return whole;
}

Vec3 RefinementLevels::snapped(Vec3 point) const
{
  for (int axis = 0; axis < 3; ++axis)
  {
    const std::vector<double>& planes = planes_[axis];
    // A plane is the lowest of those that it stands for, but for the rounding of this point.
    const auto above =
      std::upper_bound(planes.begin(), planes.end(), point[axis] + reach_[axis] / 8);
    if (above != planes.begin() && point[axis] - above[-1] < 3 * reach_[axis])
    {
      point[axis] = above[-1];
    }
  }
  return point;
}

} // namespace dlf
