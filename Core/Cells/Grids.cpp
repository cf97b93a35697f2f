#include "Core/Cells/Grids.h"

#include "Core/Base/Memory.h"
#include "Core/Base/Parallel.h"
#include "Core/Cells/Triangulate.h"
#include "Core/Repair/CenterQuads.h"

namespace dlf
{

Soup soupOfGrid(Points points, const GridSize& grid, bool markQuads)
{
  const Id across = grid.columns - 1;
  const std::size_t triangles = std::size_t{2} * across * (grid.rows - 1);
  Soup soup{std::move(points), Buffer<Id>(3 * triangles), Buffer<Id>(triangles)};
  forEachSlow(grid.rows - 1,
    [&](Id row)
    {
      for (Id cell = row * across; cell < (row + 1) * across; ++cell)
      {
        const Id first = cell + row;
        const Quad quad{first, first + 1, first + grid.columns + 1, first + grid.columns};
        Id* corner = &soup.corners[6 * cell];
        if (grid.isImage)
        {
          for (const int k : {0, 1, 2, 0, 2, 3})
          {
            *corner++ = quad[k];
          }
        }
        else
        {
          triangulatePolygon(soup.points, quad.data(), 4, corner);
        }
        soup.cells[2 * cell] = soup.cells[2 * cell + 1] = cell;
      }
    });
  if (markQuads)
  {
    markAllQuads(soup);
  }
  return soup;
}

bool isSoundImage(const Soup& soup, const GridSize& grid)
{
  if (!grid.isImage || !soup.quads.empty())
  {
    return false;
  }
  const Points& points = soup.points;
  const Vec3 alongRow = points[1] - points[0];
  const Vec3 alongColumn = points[grid.columns] - points[0];
  const double width = alongRow.cross(alongColumn).norm() / (alongRow.norm() + alongColumn.norm());
  const double farthest =
    points[0].norm() + grid.columns * alongRow.norm() + grid.rows * alongColumn.norm();
  // Well clear of what buildSurface would refuse, and of what welding would merge.
  return farthest < 1e50 && width > std::max(1e-5 * farthest, 1e-50);
}

Surface surfaceOfImage(Soup soup, const GridSize& grid)
{
  requireMemory(24.0 * soup.triangleCount(), "Take a part of the image with Extract Subset.");
  Surface surface;
  surface.points = std::move(soup.points);
  surface.corners = std::move(soup.corners);
  surface.halvesCells = true;
  soup.cells = Buffer<Id>();
  surface.twins.resize(surface.corners.size());
  surface.firstCorners.resize(surface.vertexCount());
  // The half-edges of a cell are its bottom, right side and diagonal; and its diagonal, top and
  // left side.
  const Id across = grid.columns - 1;
  const Id up = grid.rows - 1;
  forEachSlow(up,
    [&](Id j)
    {
      for (Id i = 0; i < across; ++i)
      {
        const Id h = 6 * (j * across + i);
        Id* const twins = &surface.twins[h];
        twins[0] = j > 0 ? h - 6 * across + 4 : noId;
        twins[1] = i + 1 < across ? h + 11 : noId;
        twins[2] = h + 3;
        twins[3] = h + 2;
        twins[4] = j + 1 < up ? h + 6 * across : noId;
        twins[5] = i > 0 ? h - 5 : noId;
        surface.firstCorners[(j + 1) * grid.columns + i + 1] =
          j + 1 == up && i + 1 < across ? h + 4 : h + 2;
      }
      surface.firstCorners[(j + 1) * grid.columns] = 6 * j * across + 5;
    });
  forEach(grid.columns, [&](Id i) { surface.firstCorners[i] = std::max(6 * i - 5, 0); });
  return surface;
}

} // namespace dlf
