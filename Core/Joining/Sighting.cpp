#include "Core/Joining/Sighting.h"

namespace dlf
{
namespace
{

/// The other family may circle in a patch of tiny triangles, and never get far.
constexpr int fewSteps = 32, mostSteps = 20000;

} // namespace

void View::add(Id chord, const std::array<Complex, 2>& ends, bool fromA)
{
  const Complex ray = path_.exit() - path_.entry();
  const Complex a = ends[0] - path_.entry();
  const Complex b = ends[1] - path_.entry();
  const double along = cross(a, b) / cross(ray, b - a);
  const double gap = along * magnitude(ray);
  if (cross(ray, a) * cross(ray, b) <= 0 && along >= 0 && along <= 1 &&
    (nearest_.chord == noId || gap < nearest_.gap))
  {
    nearest_ = {chord, gap, false, fromA != path_.bearing().fromA};
  }
}

Sighting lookAlong(SlantedPath& path, double reach, const ChordsIn& chordsIn)
{
  const auto isCircling = [&](int step)
  { return step >= mostSteps || (step >= fewSteps && path.length() > 2 * reach); };
  double walked = 0;
  for (int step = 0; !isCircling(step) && path.findExit(); ++step)
  {
    View view(path);
    chordsIn(path.triangle(), view);
    Sighting seen = view.nearest();
    seen.gap += path.distance();
    if (seen.chord != noId && seen.gap <= reach)
    {
      return seen;
    }
    walked = path.distance() + magnitude(path.exit() - path.entry());
    if (walked >= reach || !path.goOn())
    {
      break;
    }
  }
  return {noId, std::min(walked, reach)};
}

Sighting lookAside(const Lanes& lanes, const FlatTriangle& triangle, Complex point, Bearing bearing,
  double reach, const ChordsIn& chordsIn)
{
  Sighting nearest;
  for (const bool left : {true, false})
  {
    SlantedPath path(lanes, triangle, point, bearing, left ? pi / 2 : -pi / 2);
    if (const Sighting seen = lookAlong(path, reach, chordsIn); seen.chord != noId)
    {
      reach = seen.gap;
      nearest = {seen.chord, reach, left, seen.opposed};
    }
  }
  return nearest;
}

} // namespace dlf
