#include "Filters/Cells/SolidFaces.h"

#include <vtkGenericCell.h>
#include <vtkHigherOrderHexahedron.h>
#include <vtkHigherOrderQuadrilateral.h>
#include <vtkHigherOrderWedge.h>
#include <vtkNew.h>
#include <vtkPoints.h>

#include <mutex>

namespace dlf::filters
{
namespace
{

/// A solid whose point ids are 0, 1, ... Of one whose nodes cannot be placed, the corners stay.
void makeModel(int type, Id points, const Degrees& degrees, vtkGenericCell* cell)
{
  const auto [a, b, c] = degreesOfCell(type, points, degrees);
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

std::vector<FaceShape> facesOfSolid(int type, Id points, const Degrees& degrees)
{
  // VTK's factory of objects is not made for threads.
  static std::mutex making;
  const std::lock_guard<std::mutex> lock(making);
  vtkNew<vtkGenericCell> cell;
  makeModel(type, points, degrees, cell);
  std::vector<FaceShape> faces;
  for (int k = 0; k < cell->GetNumberOfFaces(); ++k)
  {
    vtkCell* face = cell->GetFace(k);
    FaceShape shape{
      face->GetCellType(), {}, {face->GetPointIds()->begin(), face->GetPointIds()->end()}};
    shape.corners = cornerCount(shape.type, count(shape.points));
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

} // namespace dlf::filters
