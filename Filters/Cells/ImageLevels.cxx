#include "Filters/Cells/ImageLevels.h"

#include "Core/Base/Parallel.h"

#include <vtkImageData.h>
#include <vtkMatrix3x3.h>

#include <optional>

namespace dlf::filters
{
namespace
{

using Eigen::Array3i;

/// As if it had no ghosts.
std::optional<UniformGrid> gridOf(vtkDataSet* data)
{
  auto* image = vtkImageData::SafeDownCast(data);
  if (image == nullptr || !image->GetDirectionMatrix()->IsIdentity())
  {
    return {};
  }
  const int* extent = image->GetExtent();
  const Vec3 low(extent[0], extent[2], extent[4]);
  const Eigen::Array3d cells = Vec3(extent[1], extent[3], extent[5]) - low;
  const Vec3 spacing(image->GetSpacing());
  const Vec3 origin = Vec3(image->GetOrigin()) + low.cwiseProduct(spacing);
  if (cells.minCoeff() < 0 || cells.maxCoeff() > maxTriangles || (cells > 0).count() < 2 ||
    !(spacing.array() > 0 || cells == 0).all() || !origin.allFinite() || !spacing.allFinite())
  {
    return {};
  }
  const Array3i size = cells.cast<int>();
  return UniformGrid{origin, spacing, size, Array3i::Zero(), size.max(1)};
}

void leaveOutGhosts(vtkDataSet* data, UniformGrid& grid)
{
  const Visibility visibility = visibilityOf(data);
  if (!visibility.matters())
  {
    return;
  }
  const Array3i size = grid.ownEnd;
  std::swap(grid.ownFirst, grid.ownEnd);
  vtkIdType cell = 0;
  for (int k = 0; k < size.z(); ++k)
  {
    for (int j = 0; j < size.y(); ++j)
    {
      for (int i = 0; i < size.x(); ++i)
      {
        if (!visibility.isGhost(cell++))
        {
          grid.ownFirst = grid.ownFirst.min(Array3i(i, j, k));
          grid.ownEnd = grid.ownEnd.max(Array3i(i, j, k) + 1);
        }
      }
    }
  }
}

} // namespace

std::vector<UniformGrid> uniformGridsOf(const DataSets& dataSets)
{
  std::vector<UniformGrid> grids;
  for (vtkDataSet* data : dataSets)
  {
    if (const std::optional<UniformGrid> grid = gridOf(data))
    {
      grids.push_back(*grid);
      if (dataSets.size() > 1)
      {
        leaveOutGhosts(data, grids.back());
      }
    }
  }
  return grids;
}

ImageLevels::ImageLevels(const DataSets& dataSets)
  : dataSets_(dataSets)
  , levels_(uniformGridsOf(dataSets))
{
  Id grids = 0;
  for (vtkDataSet* data : dataSets)
  {
    gridOf_.push_back(levels_.isRefined() && gridOf(data) ? grids++ : noId);
  }
}

SharedBytes ImageLevels::droppedCells(Id dataSet, std::int64_t& overlapped) const
{
  if (gridOf_[dataSet] == noId)
  {
    return nullptr;
  }
  vtkDataSet* data = dataSets_[dataSet];
  const auto dropped =
    std::make_shared<Buffer<std::uint8_t>>(levels_.filledCells(gridOf_[dataSet], overlapped));
  if (const Visibility visibility = visibilityOf(data); visibility.matters())
  {
    dropped->resize(data->GetNumberOfCells(), 0);
    for (std::size_t cell = 0; cell < dropped->size(); ++cell)
    {
      (*dropped)[cell] |= visibility.isGhost(static_cast<vtkIdType>(cell)) ? 1 : 0;
    }
  }
  return dropped->empty() ? nullptr : SharedBytes(dropped, dropped->data());
}

void ImageLevels::snap(const std::vector<Block>& blocks, Points& points) const
{
  if (!levels_.isRefined())
  {
    return;
  }
  Buffer<Vec3> positions(points.size());
  for (std::size_t b = 0; b < blocks.size(); ++b)
  {
    forEach(blocks[b].points.size,
      [&](Id i)
      {
        const Id p = blocks[b].points.first + i;
        positions[p] = gridOf_[b] != noId ? levels_.snapped(points[p]) : points[p];
      });
  }
  points = Points(std::move(positions));
}

} // namespace dlf::filters
