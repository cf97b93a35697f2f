#include "Core/Cells/CellShapes.h"

namespace dlf
{
namespace
{

constexpr std::array<CellShape, 256> listShapes()
{
  using namespace cell_type;
  std::array<CellShape, 256> shapes{};
  for (const int type : {emptyCell, vertex, polyVertex, line, polyLine, quadraticEdge, cubicLine,
         lagrangeCurve, bezierCurve})
  {
    shapes[type] = {1, 0, 0};
  }
  shapes[triangle] = {2, 3, 3};
  shapes[quad] = shapes[pixel] = {2, 4, 4};
  shapes[polygon] = shapes[triangleStrip] = shapes[quadraticPolygon] = {2, 0, 0};
  shapes[quadraticTriangle] = {2, 6, 3};
  shapes[biquadraticTriangle] = {2, 7, 3};
  shapes[quadraticLinearQuad] = {2, 6, 4};
  shapes[quadraticQuad] = {2, 8, 4};
  shapes[biquadraticQuad] = {2, 9, 4};
  shapes[lagrangeTriangle] = shapes[bezierTriangle] = {2, 0, 3};
  shapes[lagrangeQuadrilateral] = shapes[bezierQuadrilateral] = {2, 0, 4};
  shapes[tetra] = {3, 4, 4};
  shapes[pyramid] = {3, 5, 5};
  shapes[wedge] = {3, 6, 6};
  shapes[voxel] = shapes[hexahedron] = {3, 8, 8};
  shapes[pentagonalPrism] = {3, 10, 10};
  shapes[hexagonalPrism] = {3, 12, 12};
  shapes[quadraticTetra] = {3, 10, 4};
  shapes[quadraticPyramid] = {3, 13, 5};
  shapes[triquadraticPyramid] = {3, 19, 5};
  shapes[quadraticLinearWedge] = {3, 12, 6};
  shapes[quadraticWedge] = {3, 15, 6};
  shapes[biquadraticQuadraticWedge] = {3, 18, 6};
  shapes[quadraticHexahedron] = {3, 20, 8};
  shapes[biquadraticQuadraticHexahedron] = {3, 24, 8};
  shapes[triquadraticHexahedron] = {3, 27, 8};
  shapes[lagrangeTetrahedron] = shapes[bezierTetrahedron] = {3, 0, 4};
  shapes[lagrangeWedge] = shapes[bezierWedge] = {3, 0, 6};
  shapes[lagrangeHexahedron] = shapes[bezierHexahedron] = {3, 0, 8};
  shapes[polyhedron] = {3, 0, 0};
  return shapes;
}

/// The number of nodes of a complete Lagrange cell.
std::int64_t nodeCount(int type, std::int64_t a, std::int64_t b, std::int64_t c)
{
  switch (type)
  {
    case cell_type::lagrangeTriangle:
      return (a + 1) * (a + 2) / 2;
    case cell_type::lagrangeQuadrilateral:
      return (a + 1) * (b + 1);
    case cell_type::lagrangeTetrahedron:
      return (a + 1) * (a + 2) * (a + 3) / 6;
    case cell_type::lagrangeWedge:
      return a == b ? (a + 1) * (a + 2) / 2 * (c + 1) : 0;
    case cell_type::lagrangeHexahedron:
      return (a + 1) * (b + 1) * (c + 1);
    default:
      return 0;
  }
}

/// A quadratic cell with a further node in each triangle, and in its middle.
bool hasBubbleNodes(int type, Id points)
{
  return (type == cell_type::lagrangeTriangle && points == 7) ||
    (type == cell_type::lagrangeTetrahedron && points == 15) ||
    (type == cell_type::lagrangeWedge && points == 21);
}

FacePieces lagrangeTriangle(Id order)
{
  // The nodes come ring by ring from the outside: three corners, and then three edges.
  std::vector<std::vector<Id>> numbers(order + 1, std::vector<Id>(order + 1));
  Id next = 0;
  for (Id low = 0, side = order; side >= 0; ++low, side -= 3)
  {
    numbers[low + side][low] = next + 1;
    numbers[low][low + side] = next + 2;
    numbers[low][low] = next;
    for (Id k = 1; k < side; ++k)
    {
      numbers[low + k][low] = next + 2 + k;
      numbers[low + side - k][low + k] = next + 1 + side + k;
      numbers[low][low + side - k] = next + 2 * side + k;
    }
    next += 3 * side;
  }
  const auto node = [&](Id i, Id j) { return numbers[i][j]; };
  FacePieces polygons;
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

FacePieces lagrangeQuad(const std::array<int, 3>& orders)
{
  // Four corners, four edges that each run the way of their axis, and then the inside by rows.
  const auto node = [a = orders[0], b = orders[1]](int i, int j)
  {
    if (j == 0 || j == b)
    {
      return i == 0 ? (j == 0 ? 0 : 3)
        : i == a    ? (j == 0 ? 1 : 2)
                    : 3 + i + (j == 0 ? 0 : a + b - 2);
    }
    return i == a ? 2 + a + j : i == 0 ? 2 * a + b + j : 2 * (a + b) + i - 1 + (a - 1) * (j - 1);
  };
  FacePieces polygons;
  for (int j = 0; j < orders[1]; ++j)
  {
    for (int i = 0; i < orders[0]; ++i)
    {
      polygons.push_back({node(i, j), node(i + 1, j), node(i + 1, j + 1), node(i, j + 1)});
    }
  }
  return polygons;
}

} // namespace

const std::array<CellShape, 256> cellShapes = listShapes();

std::array<int, 3> degreesOfCell(int type, Id points, const Degrees& stated)
{
  if (stated != Degrees{})
  {
    return {stated[0], stated[1], stated[2]};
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

bool takesDegrees(int type)
{
  return type == cell_type::lagrangeQuadrilateral || type == cell_type::lagrangeWedge ||
    type == cell_type::lagrangeHexahedron;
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
    degreesOfCell(type, points, degrees)[0] == 0;
}

FacePieces piecesOfCell(int type, Id points, const Degrees& degrees)
{
  if (hasUnplacedNodes(type, points, degrees))
  {
    return piecesOfFace(FaceType::Polygon, shapeOf(type).corners);
  }
  switch (hasBubbleNodes(type, points) ? cell_type::biquadraticTriangle : type)
  {
    case cell_type::biquadraticTriangle:
      return piecesOfFace(FaceType::BiquadraticTriangle, points);
    case cell_type::lagrangeTriangle:
      return lagrangeTriangle(degreesOfCell(type, points, degrees)[0]);
    case cell_type::lagrangeQuadrilateral:
      return lagrangeQuad(degreesOfCell(type, points, degrees));
    case cell_type::bezierTriangle:
    case cell_type::bezierQuadrilateral:
      return piecesOfFace(FaceType::Polygon, shapeOf(type).corners);
    default:
      return piecesOfFace(static_cast<FaceType>(type), points);
  }
}

Id cornerCount(int type, Id points)
{
  return shapeOf(type).corners > 0        ? shapeOf(type).corners
    : type == cell_type::quadraticPolygon ? points / 2
                                          : points;
}

} // namespace dlf
