#include "Core/Eigenlines/Loads.h"

#include "Core/Base/Parallel.h"
#include "Core/Base/Rounding.h"

namespace dlf
{

double fullLoadOf(const TangentField& field, const Deviators& q)
{
  const Surface& surface = field.surface;
  const auto sizeAt = [&](Id v) { return std::abs(field.mean[v]) + magnitude(q[v]); };
  std::vector<std::pair<double, double>> sizesAndWeights(surface.vertexCount());
  forEach(surface.vertexCount(),
    [&](Id v)
    {
      double area = 0;
      surface.forEachCorner(v, [&](FanCorner at) { area += surface.area(triangleOf(at.corner)); });
      sizesAndWeights[v] = {sizeAt(v), sizeAt(v) * area};
    });
  if (sizesAndWeights.empty())
  {
    return 1;
  }
  std::sort(sizesAndWeights.begin(), sizesAndWeights.end());
  double rest = 0;
  for (const auto& [size, weight] : sizesAndWeights)
  {
    rest += weight / 2;
  }
  const auto median = std::find_if(sizesAndWeights.begin(), sizesAndWeights.end() - 1,
    [&](const auto& each) { return (rest -= each.second) <= 0; });
  return roundedToTwoDigits(field.unit * std::min(2 * median->first, sizesAndWeights.back().first));
}

Buffer<double> loadsOf(
  const TangentField& field, const Deviators& q, Eigenline family, double fullLoad)
{
  const double sign = family == Eigenline::Major ? 1 : -1;
  Buffer<double> loads(q.size());
  forEach(count(q),
    [&](Id v)
    { loads[v] = field.unit / fullLoad * std::abs(field.mean[v] + sign * magnitude(q[v])); });
  return loads;
}

} // namespace dlf
