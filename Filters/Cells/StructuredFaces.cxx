#include "Filters/Cells/OuterFaces.h"

#include "Core/Base/Error.h"

#include <vtkCellType.h>
#include <vtkImageData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>

namespace dlf::filters
{
namespace
{

using Index = Eigen::Matrix<std::int64_t, 3, 1>;

const int* extentOf(vtkDataSet* data)
{
  if (auto* image = vtkImageData::SafeDownCast(data))
  {
    return image->GetExtent();
  }
  if (auto* grid = vtkRectilinearGrid::SafeDownCast(data))
  {
    return grid->GetExtent();
  }
  auto* grid = vtkStructuredGrid::SafeDownCast(data);
  return grid != nullptr ? grid->GetExtent() : nullptr;
}

std::optional<Index> pointsAlongAxes(vtkDataSet* data)
{
  const int* extent = extentOf(data);
  if (extent == nullptr)
  {
    return {};
  }
  Index points;
  for (int axis = 0; axis < 3; ++axis)
  {
    points[axis] = std::int64_t{extent[2 * axis + 1]} - extent[2 * axis] + 1;
  }
  return points;
}

class Grid
{
public:
  Grid(Visibility visibility, const Index& points, const Index& cells)
    : visibility_(std::move(visibility))
    , points_(points)
    , cells_(cells)
  {
  }

  /// `flat` is the axis along which the grid has one point, or negative for a solid.
  void addFaces(int flat, Faces& faces) const
  {
    Index at;
    for (at[2] = 0; at[2] < cells_[2]; ++at[2])
    {
      for (at[1] = 0; at[1] < cells_[1]; ++at[1])
      {
        const bool buried = flat < 0 && !visibility_.matters() && at[1] > 0 && at[2] > 0 &&
          at[1] + 1 < cells_[1] && at[2] + 1 < cells_[2];
        const std::int64_t step = buried ? std::max<std::int64_t>(cells_[0] - 1, 1) : 1;
        for (at[0] = 0; at[0] < cells_[0]; at[0] += step)
        {
          addCell(at, flat, faces);
        }
      }
    }
  }

private:
  static std::int64_t idOf(const Index& at, const Index& size)
  {
    return at[0] + size[0] * (at[1] + size[1] * at[2]);
  }

  bool exists(const Index& cell) const
  {
    if (cell.minCoeff() < 0 || (cells_ - cell).minCoeff() <= 0)
    {
      return false;
    }
    for (int k = 0; k < 8 && visibility_.hidesPoints(); ++k)
    {
      const Index corner =
        (cell + Index(k % 2, k / 2 % 2, k / 4)).cwiseMin(points_ - Index::Ones());
      if (visibility_.isHiddenPoint(idOf(corner, points_)))
      {
        return false;
      }
    }
    return !visibility_.isHiddenCell(idOf(cell, cells_));
  }

  void addQuad(const Index& origin, int u, int v, Faces& faces) const
  {
    const std::int64_t first = idOf(origin, points_);
    const std::int64_t du = idOf(Index::Unit(u), points_);
    const std::int64_t dv = idOf(Index::Unit(v), points_);
    faces.points.insert(faces.points.end(), {first, first + du, first + du + dv, first + dv});
  }

  void addCell(const Index& cell, int flat, Faces& faces) const
  {
    const std::int64_t id = idOf(cell, cells_);
    if (!exists(cell) || visibility_.isGhost(id))
    {
      return;
    }
    if (flat >= 0)
    {
      addQuad(cell, flat == 0 ? 1 : 0, flat == 2 ? 1 : 2, faces);
      faces.close(VTK_QUAD, id, false);
      return;
    }
    for (int axis = 0; axis < 3; ++axis)
    {
      const Index step = Index::Unit(axis);
      if (!exists(cell - step))
      {
        addQuad(cell, (axis + 2) % 3, (axis + 1) % 3, faces);
        faces.close(VTK_QUAD, id, true);
      }
      if (!exists(cell + step))
      {
        addQuad(cell + step, (axis + 1) % 3, (axis + 2) % 3, faces);
        faces.close(VTK_QUAD, id, true);
      }
    }
  }

  Visibility visibility_;
  Index points_, cells_;
};

} // namespace

std::optional<GridSize> sheetOf(vtkDataSet* data)
{
  const std::optional<Index> points = pointsAlongAxes(data);
  if (!points || points->minCoeff() != 1 || (points->array() > 1).count() != 2 ||
    points->maxCoeff() > maxTriangles || 2 * points->prod() > maxTriangles ||
    points->prod() != data->GetNumberOfPoints() || visibilityOf(data).matters())
  {
    return {};
  }
  const Index& size = *points;
  return GridSize{static_cast<Id>(size[size[0] > 1 ? 0 : 1]),
    static_cast<Id>(size[size[2] > 1 ? 2 : 1]), data->IsA("vtkImageData") != 0};
}

bool addStructuredFaces(vtkDataSet* data, const SharedBytes& dropped, Faces& faces)
{
  const std::optional<Index> along = pointsAlongAxes(data);
  if (!along)
  {
    return false;
  }
  const Index& points = *along;
  if (points.minCoeff() < 1 || (points.array() > 1).count() < 2)
  {
    return true;
  }
  checkedCount(points.maxCoeff(), "points along one axis");
  int flat = 0;
  flat = points.minCoeff(&flat) == 1 ? flat : -1;
  const Index cells = (points - Index::Ones()).cwiseMax(1);
  const std::int64_t sides = cells[0] * cells[1] + cells[1] * cells[2] + cells[2] * cells[0];
  checkedCount(flat < 0 ? 4 * sides : 2 * cells.prod(), "triangles");
  if (data->GetNumberOfPoints() < points.prod())
  {
    throw InputError(
      "The structured grid has fewer points than its extent needs. Repair the file.");
  }
  Grid(visibilityOf(data, dropped), points, cells).addFaces(flat, faces);
  return true;
}

} // namespace dlf::filters
