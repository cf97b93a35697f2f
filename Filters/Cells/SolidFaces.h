#pragma once

#include "Filters/Cells/Polyhedra.h"

#include <vtkCellType.h>

#include <map>
#include <tuple>

namespace dlf::filters
{

struct FaceShape
{
  int type;
  Degrees degrees;
  /// Among the solid's own points 0, 1, ...
  std::vector<Id> points;
  /// They come first.
  Id corners = 0;
};

/// The faces of a solid other than a polyhedron, facing outward. Any thread may call it.
std::vector<FaceShape> facesOfSolid(int type, Id points, const Degrees& degrees);

/// Lists the faces of the solids in a checked list of cells.
class SolidFaces
{
public:
  SolidFaces(const CellList& cells, vtkDataSet* data)
    : cells_(cells)
    , polyhedra_(data)
  {
  }

  /// Calls visit(type, points, degrees) for each face.
  template <class Visit>
  void forEachFace(Id cell, const Visit& visit)
  {
    const int type = cells_.typeOf(cell);
    if (type == VTK_POLYHEDRON)
    {
      polyhedra_.forEachFace(
        cell, [&](const auto& points) { visit(VTK_POLYGON, points, Degrees{}); });
      return;
    }
    for (const FaceShape& shape : shapesOf(cell))
    {
      points_.clear();
      for (const Id k : shape.points)
      {
        points_.push_back(cells_.point(cell, k));
      }
      visit(shape.type, points_, shape.degrees);
    }
  }

  /// Not for a polyhedron.
  const std::vector<FaceShape>& shapesOf(Id cell)
  {
    const int type = cells_.typeOf(cell);
    const Degrees degrees = cells_.degreesOf(cell);
    const Kind kind{type, cells_.sizeOf(cell), degrees[0] << 16 | degrees[1] << 8 | degrees[2]};
    if (kind != lastKind_)
    {
      std::vector<FaceShape>& shapes = shapes_[kind];
      if (shapes.empty())
      {
        shapes = facesOfSolid(type, cells_.sizeOf(cell), degrees);
      }
      lastKind_ = kind;
      lastShapes_ = &shapes;
    }
    return *lastShapes_;
  }

private:
  /// A type, a number of points and degrees.
  using Kind = std::tuple<int, Id, int>;

  const CellList& cells_;
  Polyhedra polyhedra_;
  std::map<Kind, std::vector<FaceShape>> shapes_;
  Kind lastKind_ = {};
  const std::vector<FaceShape>* lastShapes_ = nullptr;
  std::vector<std::int64_t> points_;
};

} // namespace dlf::filters
