#include "Core/Reading/Probes.h"

#include <cmath>

namespace dlf
{

Vec3 areaVector(const Soup& soup, Id triangle)
{
  const Id* corners = &soup.corners[3 * static_cast<std::size_t>(triangle)];
  const Vec3 origin = soup.points[corners[0]];
  return (soup.points[corners[1]] - origin).cross(soup.points[corners[2]] - origin);
}

Mat3 cornersAsColumns(const Soup& soup, Id triangle)
{
  Mat3 corners;
  for (Id k = 0; k < 3; ++k)
  {
    corners.col(k) = soup.points[soup.corners[3 * triangle + k]];
  }
  return corners;
}

// Spread over the triangles by the golden ratio, which cannot fall into step with a grid's rows.
Probes probe(const StoredField& field, const Soup& soup)
{
  constexpr Id most = 512;
  const Id triangles = soup.triangleCount();
  Probes probes;
  for (Id k = 0; k < std::min(most, triangles); ++k)
  {
    const Id triangle =
      triangles <= most ? k : static_cast<Id>(std::fmod(k * 0.6180339887498949, 1) * triangles);
    const Id id = field.layout.location == Location::Points ? soup.corners[3 * triangle + k % 3]
                                                            : soup.cellOf(triangle);
    const Vec3 normal = areaVector(soup, triangle).normalized();
    bool usable = normal.norm() > 0.5;
    for (std::size_t c = 0; c < field.columns.size(); ++c)
    {
      usable = usable && (!field.layout.sources[c].isUsed() || std::isfinite(field.columns[c][id]));
    }
    if (usable)
    {
      probes.push_back({id, triangle, normal});
    }
  }
  return probes;
}

Column scaledColumn(const StoredField& field, std::size_t k)
{
  Column column = field.columns[k];
  column.factor *= field.layout.sources[k].factor;
  return column;
}

double distance(const Probes& probes, const Column& a, const Column& b)
{
  return sumOver(probes, [&](const Probe& at) { return std::abs(a[at.id] - b[at.id]); });
}

double deviation(const Mat3& tensor)
{
  return (tensor - tensor.trace() / 3 * Mat3::Identity()).cwiseAbs().maxCoeff();
}

double asymmetry(const StoredField& field, const Probes& probes)
{
  const std::vector<Source>& sources = field.layout.sources;
  double gap = 0;
  for (std::size_t a = 0; a < sources.size(); ++a)
  {
    for (std::size_t b = 0; b < a; ++b)
    {
      if (sources[a].isUsed() && sources[a].row == sources[b].column &&
        sources[a].column == sources[b].row)
      {
        gap += distance(probes, scaledColumn(field, a), scaledColumn(field, b));
      }
    }
  }
  return gap == 0
    ? 0
    : gap / sumOver(probes, [&](const Probe& at) { return deviation(storedTensor(field, at.id)); });
}

bool skipsOnlyZeros(const StoredField& field, const Probes& probes)
{
  for (std::size_t k = 0; k < field.columns.size(); ++k)
  {
    if (!field.layout.sources[k].isUsed() && distance(probes, field.columns[k]) != 0)
    {
      return false;
    }
  }
  return true;
}

std::string quoted(const ComponentLayout& layout)
{
  return "'" + layout.name + "'";
}

} // namespace dlf
