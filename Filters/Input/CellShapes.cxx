#include "Filters/Input/CellShapes.h"

#include <vtkCellType.h>
#include <vtkGenericCell.h>
#include <vtkHigherOrderHexahedron.h>
#include <vtkHigherOrderQuadrilateral.h>
#include <vtkHigherOrderTriangle.h>
#include <vtkHigherOrderWedge.h>
#include <vtkNew.h>
#include <vtkPoints.h>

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

/// The number of nodes of a complete Lagrange cell.
std::int64_t nodeCount(int type, std::int64_t a, std::int64_t b, std::int64_t c)
{
  switch (type)
  {
    case VTK_LAGRANGE_TRIANGLE:
      return (a + 1) * (a + 2) / 2;
    case VTK_LAGRANGE_QUADRILATERAL:
      return (a + 1) * (b + 1);
    case VTK_LAGRANGE_TETRAHEDRON:
      return (a + 1) * (a + 2) * (a + 3) / 6;
    case VTK_LAGRANGE_WEDGE:
      return a == b ? (a + 1) * (a + 2) / 2 * (c + 1) : 0;
    case VTK_LAGRANGE_HEXAHEDRON:
      return (a + 1) * (b + 1) * (c + 1);
    default:
      return 0;
  }
}

/// A quadratic cell with a further node in each triangle, and in its middle.
bool hasBubbleNodes(int type, Id points)
{
  return (type == VTK_LAGRANGE_TRIANGLE && points == 7) ||
    (type == VTK_LAGRANGE_TETRAHEDRON && points == 15) ||
    (type == VTK_LAGRANGE_WEDGE && points == 21);
}

/// The degrees of a Lagrange cell, as stated or else from its number of points. 0 if none fit.
std::array<int, 3> ordersOf(int type, Id points, const Degrees& degrees)
{
  if (degrees != Degrees{})
  {
    return {degrees[0], degrees[1], degrees[2]};
  }
  int order = 1;
  while (nodeCount(type, order, order, order) > 0 && nodeCount(type, order, order, order) < points)
  {
    ++order;
  }
  order = hasBubbleNodes(type, points)               ? 2
    : nodeCount(type, order, order, order) == points ? order
                                                     : 0;
  return {order, order, order};
}

Polygons lagrangeTriangle(Id order)
{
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

Polygons lagrangeQuad(const std::array<int, 3>& orders)
{
  const auto node = [&](int i, int j)
  { return vtkHigherOrderQuadrilateral::PointIndexFromIJK(i, j, orders.data()); };
  Polygons polygons;
  for (int j = 0; j < orders[1]; ++j)
  {
    for (int i = 0; i < orders[0]; ++i)
    {
      polygons.push_back({node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)});
    }
  }
  return polygons;
}

/// A solid whose point ids are 0, 1, ... Of one whose nodes cannot be placed, the corners stay.
void makeModel(int type, Id points, const Degrees& degrees, vtkGenericCell* cell)
{
  const auto [a, b, c] = ordersOf(type, points, degrees);
  if (shapeOf(type).points == 0 && a == 0)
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
    hexahedron->SetOrder(a, b, c);
  }
  else if (auto* wedge = vtkHigherOrderWedge::SafeDownCast(cell->GetRepresentativeCell()))
  {
    wedge->SetOrder(a, b, c, points);
  }
  cell->Initialize();
}

} // namespace

const std::array<CellShape, 256> cellShapes = listShapes();

bool takesDegrees(int type)
{
  return type == VTK_LAGRANGE_QUADRILATERAL || type == VTK_LAGRANGE_WEDGE ||
    type == VTK_LAGRANGE_HEXAHEDRON;
}

bool fitsDegrees(int type, Id points, const Degrees& degrees)
{
  const auto [a, b, c] = degrees;
  return a > 0 && b > 0 && (c > 0 || shapeOf(type).dimension == 2) &&
    (nodeCount(type, a, b, c) == points ||
      (hasBubbleNodes(type, points) && degrees == Degrees{2, 2, 2}));
}

bool hasUnplacedNodes(int type, Id points, const Degrees& degrees)
{
  const CellShape& shape = shapeOf(type);
  return shape.points == 0 && shape.corners > 0 && points > shape.corners &&
    ordersOf(type, points, degrees)[0] == 0;
}

Polygons polygonsOf(int type, Id points, const Degrees& degrees)
{
  if (hasUnplacedNodes(type, points, degrees))
  {
    return piecesOfFace(FaceType::Polygon, shapeOf(type).corners);
  }
  switch (hasBubbleNodes(type, points) ? VTK_BIQUADRATIC_TRIANGLE : type)
  {
    case VTK_BIQUADRATIC_TRIANGLE:
      return piecesOfFace(FaceType::BiquadraticTriangle, points);
    case VTK_LAGRANGE_TRIANGLE:
      return lagrangeTriangle(ordersOf(type, points, degrees)[0]);
    case VTK_LAGRANGE_QUADRILATERAL:
      return lagrangeQuad(ordersOf(type, points, degrees));
    case VTK_BEZIER_TRIANGLE:
    case VTK_BEZIER_QUADRILATERAL:
      return piecesOfFace(FaceType::Polygon, shapeOf(type).corners);
    default:
      return piecesOfFace(static_cast<FaceType>(type), points);
  }
}

std::vector<FaceShape> facesOf(int type, Id points, const Degrees& degrees)
{
  vtkNew<vtkGenericCell> cell;
  makeModel(type, points, degrees, cell);
  std::vector<FaceShape> faces;
  for (int k = 0; k < cell->GetNumberOfFaces(); ++k)
  {
    vtkCell* face = cell->GetFace(k);
    FaceShape shape{
      face->GetCellType(), {}, {face->GetPointIds()->begin(), face->GetPointIds()->end()}};
    auto* quad = vtkHigherOrderQuadrilateral::SafeDownCast(face);
    if (quad != nullptr && degrees != Degrees{})
    {
      shape.degrees[0] = static_cast<std::uint8_t>(quad->GetOrder(0));
      shape.degrees[1] = static_cast<std::uint8_t>(quad->GetOrder(1));
    }
    faces.push_back(std::move(shape));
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
