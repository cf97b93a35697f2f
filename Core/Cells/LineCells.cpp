#include "Core/Cells/LineCells.h"

#include "Core/Base/Heartbeat.h"
#include "Core/Cells/CellShapes.h"

#include <algorithm>

namespace dlf
{
namespace
{

/// These list both ends first, and then the nodes between them.
bool isCurvedLine(int type)
{
  using namespace cell_type;
  return type == quadraticEdge || type == cubicLine || type == lagrangeCurve || type == bezierCurve;
}

/// De Casteljau's algorithm, in homogeneous coordinates.
Vec3 pointOfBezier(const std::vector<LineNode>& controls, double t)
{
  Heartbeat::check();
  std::vector<Eigen::Vector4d> row(controls.size());
  for (std::size_t k = 0; k < row.size(); ++k)
  {
    row[k] << controls[k].weight * controls[k].position, controls[k].weight;
  }
  for (std::size_t size = row.size() - 1; size > 0; --size)
  {
    for (std::size_t k = 0; k < size; ++k)
    {
      row[k] = (1 - t) * row[k] + t * row[k + 1];
    }
  }
  return row[0].head<3>() / row[0][3];
}

} // namespace

bool isLineType(int type)
{
  return type == cell_type::line || type == cell_type::polyLine || isCurvedLine(type);
}

std::vector<double> pointsAlong(int type, std::vector<LineNode> nodes)
{
  if (isCurvedLine(type))
  {
    std::rotate(nodes.begin() + 1, nodes.begin() + 2, nodes.end());
  }
  const Id last = count(nodes) - 1;
  std::vector<double> xyz;
  for (Id k = 0; k <= last; ++k)
  {
    // The ends keep their bits, since the lines of a rib are joined where those are equal.
    const Vec3 point = type == cell_type::bezierCurve && k > 0 && k < last
      ? pointOfBezier(nodes, 1.0 * k / last)
      : nodes[k].position;
    xyz.insert(xyz.end(), point.data(), point.data() + 3);
  }
  return xyz;
}

} // namespace dlf
