#include "Filters/Input/CellShapes.h"

#include <vtkCellType.h>
#include <vtkGenericCell.h>
#include <vtkHigherOrderHexahedron.h>
#include <vtkHigherOrderQuadrilateral.h>
#include <vtkHigherOrderTriangle.h>
#include <vtkHigherOrderWedge.h>
#include <vtkNew.h>
#include <vtkPoints.h>

#include <cmath>
#include <numeric>

namespace dlf::filters
{
namespace
{

constexpr std::array<CellShape, 256> listShapes()
{
  std::array<CellShape, 256> shapes{};
  for (const int type : {VTK_EMPTY_CELL, VTK_VERTEX, VTK_POLY_VERTEX, VTK_LINE, VTK_POLY_LINE,
         VTK_QUADRATIC_EDGE, VTK_CUBIC_LINE, VTK_LAGRANGE_CURVE, VTK_BEZIER_CURVE})
  {
    shapes[type] = {1, 0, 0};
  }
  shapes[VTK_TRIANGLE] = {2, 3, 3};
  shapes[VTK_QUAD] = shapes[VTK_PIXEL] = {2, 4, 4};
  shapes[VTK_POLYGON] = shapes[VTK_TRIANGLE_STRIP] = shapes[VTK_QUADRATIC_POLYGON] = {2, 0, 0};
  shapes[VTK_QUADRATIC_TRIANGLE] = {2, 6, 3};
  shapes[VTK_BIQUADRATIC_TRIANGLE] = {2, 7, 3};
  shapes[VTK_QUADRATIC_LINEAR_QUAD] = {2, 6, 4};
  shapes[VTK_QUADRATIC_QUAD] = {2, 8, 4};
  shapes[VTK_BIQUADRATIC_QUAD] = {2, 9, 4};
  shapes[VTK_LAGRANGE_TRIANGLE] = shapes[VTK_BEZIER_TRIANGLE] = {2, 0, 3};
  shapes[VTK_LAGRANGE_QUADRILATERAL] = shapes[VTK_BEZIER_QUADRILATERAL] = {2, 0, 4};
  shapes[VTK_TETRA] = {3, 4, 4};
  shapes[VTK_PYRAMID] = {3, 5, 5};
  shapes[VTK_WEDGE] = {3, 6, 6};
  shapes[VTK_VOXEL] = shapes[VTK_HEXAHEDRON] = {3, 8, 8};
  shapes[VTK_PENTAGONAL_PRISM] = {3, 10, 10};
  shapes[VTK_HEXAGONAL_PRISM] = {3, 12, 12};
  shapes[VTK_QUADRATIC_TETRA] = {3, 10, 4};
  shapes[VTK_QUADRATIC_PYRAMID] = {3, 13, 5};
  shapes[VTK_TRIQUADRATIC_PYRAMID] = {3, 19, 5};
  shapes[VTK_QUADRATIC_LINEAR_WEDGE] = {3, 12, 6};
  shapes[VTK_QUADRATIC_WEDGE] = {3, 15, 6};
  shapes[VTK_BIQUADRATIC_QUADRATIC_WEDGE] = {3, 18, 6};
  shapes[VTK_QUADRATIC_HEXAHEDRON] = {3, 20, 8};
  shapes[VTK_BIQUADRATIC_QUADRATIC_HEXAHEDRON] = {3, 24, 8};
  shapes[VTK_TRIQUADRATIC_HEXAHEDRON] = {3, 27, 8};
  shapes[VTK_LAGRANGE_TETRAHEDRON] = shapes[VTK_BEZIER_TETRAHEDRON] = {3, 0, 4};
  shapes[VTK_LAGRANGE_WEDGE] = shapes[VTK_BEZIER_WEDGE] = {3, 0, 6};
  shapes[VTK_LAGRANGE_HEXAHEDRON] = shapes[VTK_BEZIER_HEXAHEDRON] = {3, 0, 8};
  shapes[VTK_POLYHEDRON] = {3, 0, 0};
  return shapes;
}

Polygons wholePolygon(Id points)
{
  Polygons polygons(points < 3 ? 0 : 1, std::vector<Id>(points));
  for (auto& polygon : polygons)
  {
    std::iota(polygon.begin(), polygon.end(), 0);
  }
  return polygons;
}

Polygons strip(Id points)
{
  Polygons polygons;
  for (Id i = 0; i + 2 < points; ++i)
  {
    polygons.push_back({i + i % 2, i + 1 - i % 2, i + 2});
  }
  return polygons;
}

Polygons quadraticPolygon(Id points)
{
  Polygons polygons = wholePolygon(points / 2 * 2);
  for (auto& polygon : polygons)
  {
    for (Id& i : polygon)
    {
      i = i / 2 + i % 2 * (points / 2);
    }
  }
  return polygons;
}

Polygons lagrangeTriangle(Id points)
{
  const auto order = static_cast<Id>(std::lround((std::sqrt(8.0 * points + 1) - 3) / 2));
  if ((order + 1) * (order + 2) != 2 * points)
  {
    return wholePolygon(3);
  }
  const auto node = [order](Id i, Id j)
  {
    const std::array<vtkIdType, 3> weights = {i, j, order - i - j};
    return static_cast<Id>(vtkHigherOrderTriangle::Index(weights.data(), order));
  };
  Polygons polygons;
  for (Id j = 0; j < order; ++j)
  {
    for (Id i = 0; i + j < order; ++i)
    {
      polygons.push_back({node(i, j), node(i + 1, j), node(i, j + 1)});
      if (i + j + 1 < order)
      {
        polygons.push_back({node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)});
      }
    }
  }
  return polygons;
}

Polygons lagrangeQuad(Id points)
{
  const auto order = static_cast<int>(std::lround(std::sqrt(points))) - 1;
  if ((order + 1) * (order + 1) != points)
  {
    return wholePolygon(4);
  }
  const std::array<int, 2> orders = {order, order};
  const auto node = [&](int i, int j)
  { return vtkHigherOrderQuadrilateral::PointIndexFromIJK(i, j, orders.data()); };
  Polygons polygons;
  for (int j = 0; j < order; ++j)
  {
    for (int i = 0; i < order; ++i)
    {
      polygons.push_back({node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)});
    }
  }
  return polygons;
}

/// True for a Lagrange solid with all the nodes of one order along every axis.
bool isUniformLagrange(int type, Id points)
{
  for (std::int64_t n = 2; n * n * n <= 6 * std::int64_t{points}; ++n)
  {
    if ((type == VTK_LAGRANGE_HEXAHEDRON && points == n * n * n) ||
      (type == VTK_LAGRANGE_WEDGE && points == n * n * (n + 1) / 2) ||
      (type == VTK_LAGRANGE_TETRAHEDRON && points == n * (n + 1) * (n + 2) / 6))
    {
      return true;
    }
  }
  return false;
}

/// A solid whose point ids are 0, 1, ... Of one whose nodes cannot be placed, the corners stay.
void makeModel(int type, Id points, vtkGenericCell* cell)
{
  if (shapeOf(type).points == 0 && !isUniformLagrange(type, points))
  {
    points = shapeOf(type).corners;
    type = points == 4 ? VTK_TETRA : points == 6 ? VTK_WEDGE : VTK_HEXAHEDRON;
  }
  cell->SetCellType(type);
  cell->GetPointIds()->SetNumberOfIds(points);
  cell->GetPoints()->SetNumberOfPoints(points);
  for (vtkIdType i = 0; i < points; ++i)
  {
    cell->GetPointIds()->SetId(i, i);
    cell->GetPoints()->SetPoint(i, 0, 0, 0);
  }
  if (auto* hexahedron = vtkHigherOrderHexahedron::SafeDownCast(cell->GetRepresentativeCell()))
  {
    hexahedron->SetUniformOrderFromNumPoints(points);
  }
  else if (auto* wedge = vtkHigherOrderWedge::SafeDownCast(cell->GetRepresentativeCell()))
  {
    wedge->SetUniformOrderFromNumPoints(points);
  }
  cell->Initialize();
}

} // namespace

const std::array<CellShape, 256> cellShapes = listShapes();

Polygons polygonsOf(int type, Id points)
{
  switch (type)
  {
    case VTK_POLYGON:
      return wholePolygon(points);
    case VTK_PIXEL:
      return {{0, 1, 3, 2}};
    case VTK_TRIANGLE_STRIP:
      return strip(points);
    case VTK_QUADRATIC_TRIANGLE:
      return {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {3, 4, 5}};
    case VTK_BIQUADRATIC_TRIANGLE:
      return {{0, 3, 6}, {3, 1, 6}, {1, 4, 6}, {4, 2, 6}, {2, 5, 6}, {5, 0, 6}};
    case VTK_QUADRATIC_LINEAR_QUAD:
      return {{0, 4, 5, 3}, {4, 1, 2, 5}};
    case VTK_QUADRATIC_QUAD:
      return {{0, 4, 7}, {4, 1, 5}, {5, 2, 6}, {6, 3, 7}, {4, 5, 6, 7}};
    case VTK_BIQUADRATIC_QUAD:
      return {{0, 4, 8, 7}, {4, 1, 5, 8}, {8, 5, 2, 6}, {7, 8, 6, 3}};
    case VTK_QUADRATIC_POLYGON:
      return quadraticPolygon(points);
    case VTK_LAGRANGE_TRIANGLE:
      return lagrangeTriangle(points);
    case VTK_LAGRANGE_QUADRILATERAL:
      return lagrangeQuad(points);
    default:
      // Of a Bézier cell's control points, only the corners lie on the surface.
      return wholePolygon(shapeOf(type).corners);
  }
}

std::vector<FaceShape> facesOf(int type, Id points)
{
  vtkNew<vtkGenericCell> cell;
  makeModel(type, points, cell);
  std::vector<FaceShape> faces;
  for (int k = 0; k < cell->GetNumberOfFaces(); ++k)
  {
    vtkCell* face = cell->GetFace(k);
    faces.push_back(
      {face->GetCellType(), {face->GetPointIds()->begin(), face->GetPointIds()->end()}});
  }
  return faces;
}

Id cornerCount(int type, Id points)
{
  return shapeOf(type).corners > 0  ? shapeOf(type).corners
    : type == VTK_QUADRATIC_POLYGON ? points / 2
                                    : points;
}

} // namespace dlf::filters
