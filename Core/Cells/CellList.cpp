#include "Core/Cells/CellList.h"

#include "Core/Base/Error.h"
#include "Core/Base/Parallel.h"
#include "Core/Mesh/Soup.h"

#include <string>

namespace dlf
{
namespace
{

[[noreturn]] void refuse(const CellList& cells, Id cell, const std::string& fault)
{
  throw InputError("Cell " + std::to_string(cells.firstCell + cell) + " " + fault +
    ". Repair the file, or export it again.");
}

} // namespace

Id checkedCount(std::int64_t size, const char* what)
{
  if (size > maxTriangles)
  {
    throw LimitError("The input has " + std::to_string(size) + " " + what + ", past the limit of " +
      std::to_string(maxTriangles) + ". Decimate or clip it, or run on more MPI ranks.");
  }
  return static_cast<Id>(size);
}

bool CellList::hasValidOffsets(Id cell) const
{
  const std::int64_t begin = offsets[cell];
  const std::int64_t end = offsets[cell + 1];
  return begin >= 0 && begin <= end && end <= connectivity.size && end - begin <= maxTriangles;
}

void checkCells(const CellList& cells, std::int64_t pointCount)
{
  forEach(cells.size,
    [&](Id cell)
    {
      if (!cells.hasValidOffsets(cell))
      {
        refuse(cells, cell, "has offsets that are out of range");
      }
      const std::int64_t begin = cells.offsets[cell];
      const std::int64_t end = cells.offsets[cell + 1];
      const int type = cells.typeOf(cell);
      const CellShape& shape = shapeOf(type);
      if (shape.dimension < 0)
      {
        throw InputError("Cell " + std::to_string(cells.firstCell + cell) + " is of VTK type " +
          std::to_string(type) +
          ", which is not supported. Apply Tetrahedralize or Extract Surface " + "first.");
      }
      if (shape.dimension < 2)
      {
        return;
      }
      if (end - begin < std::max(shape.points, shape.corners))
      {
        refuse(cells, cell, "has " + std::to_string(end - begin) + " points, too few for its type");
      }
      if (const Degrees degrees = cells.degreesOf(cell);
          degrees != Degrees{} && !fitsDegrees(type, cells.sizeOf(cell), degrees))
      {
        refuse(cells, cell,
          "has " + std::to_string(end - begin) +
            " points, which do not fit its HigherOrderDegrees");
      }
      for (std::int64_t i = begin, last = begin + usedPoints(type, end - begin); i < last; ++i)
      {
        if (cells.connectivity[i] < 0 || cells.connectivity[i] >= pointCount)
        {
          refuse(cells, cell,
            "uses point " + std::to_string(cells.connectivity[i]) +
              ", which is out of range: there are " + std::to_string(pointCount) + " points");
        }
      }
    });
}

SharedBytes degreesFrom(std::int64_t cells, const std::function<double(std::int64_t, int)>& valueAt)
{
  const auto copy = std::make_shared<Buffer<std::uint8_t>>(3 * cells);
  for (std::int64_t i = 0; i < 3 * cells; ++i)
  {
    const double degree = valueAt(i / 3, static_cast<int>(i % 3));
    (*copy)[i] = degree > 0 ? static_cast<std::uint8_t>(std::min(degree, 255.0)) : 0;
  }
  return {copy, copy->data()};
}

bool Visibility::isHidden(const CellList& cells, Id cell) const
{
  for (Id k = 0; pointFlags != nullptr && k < cells.sizeOf(cell); ++k)
  {
    if (isHiddenPoint(cells.point(cell, k)))
    {
      return true;
    }
  }
  return isHiddenCell(cells.firstCell + cell);
}

} // namespace dlf
