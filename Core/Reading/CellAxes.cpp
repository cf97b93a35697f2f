#include "Core/Reading/CellAxes.h"

#include "Core/Cells/CellShapes.h"

namespace dlf
{

bool followsCells(ComponentFrame frame)
{
  return frame == ComponentFrame::Element || frame == ComponentFrame::Nastran ||
    frame == ComponentFrame::Radioss;
}

Vec3 firstAxisOfCell(ComponentFrame frame, int type, Id points, const std::array<Vec3, 4>& corners)
{
  const auto& [a, b, c, d] = corners;
  // A pixel is a rectangle, on which all three frames agree.
  if (frame == ComponentFrame::Element || cornerCount(type, points) != 4 ||
    type == cell_type::pixel || type == cell_type::triangleStrip)
  {
    return b - a;
  }
  // Some converters write a triangle as a quad with a repeated corner.
  if (a == b || b == c || c == d || d == a)
  {
    return (a == b ? c : b) - a;
  }
  // Each rule uses two lines that span the mean plane, so it holds for a warped quad too.
  if (frame == ComponentFrame::Nastran)
  {
    return (c - a).normalized() + (b - d).normalized();
  }
  const Vec3 along = ((b - a) + (c - d)).normalized();
  const Vec3 across = ((d - a) + (c - b)).normalized();
  return along + across.cross(along.cross(across).normalized());
}

} // namespace dlf
