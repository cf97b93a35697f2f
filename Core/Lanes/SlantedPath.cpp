#include "Core/Lanes/SlantedPath.h"

namespace dlf
{
namespace
{

/// A path keeps this share of an edge away from its ends, and enters at least this steeply.
constexpr double clearOfEnds = 1e-3, leastSlope = 0.02;

Complex inwardNormal(const FlatTriangle& triangle, int edge)
{
  const Complex span = triangle.spanOf(edge);
  return times(span, Complex(0, edge == 0 ? 1 : -1)) / magnitude(span);
}

} // namespace

SlantedPath::SlantedPath(
  const Lanes& lanes, const FlatTriangle& triangle, Complex start, Bearing bearing, double angle)
  : lanes_(lanes)
  , triangle_(triangle)
  , bearing_(bearing)
  , turn_(std::polar(1.0, angle))
  , entry_(start)
{
}

bool SlantedPath::findExit()
{
  for (int edge = 0; edge < 3; ++edge)
  {
    inwards_[edge] = inwardNormal(triangle_, edge);
  }
  // The second shot takes the field at the middle of the first.
  return triangle_.hasArea() && shoot(entry_) && shoot((entry_ + exit()) / 2.0);
}

bool SlantedPath::shoot(Complex through)
{
  const bool leftIsLeft = triangle_.sides().forward != bearing_.mirrored;
  Complex direction = (bearing_.fromA ? 1.0 : -1.0) *
    times(triangle_.flowAt(through), leftIsLeft ? turn_ : std::conj(turn_));
  if (entryEdge_ >= 0)
  {
    const Complex inward = inwards_[entryEdge_];
    direction += std::max(0.0, leastSlope - dot(direction, inward)) * inward;
  }
  double least = std::numeric_limits<double>::infinity();
  for (int edge = 0; edge < 3; ++edge)
  {
    const Complex inward = inwards_[edge];
    const double approach = -dot(direction, inward);
    const double distance = dot(entry_ - triangle_.originOf(edge), inward) / approach;
    if (edge != entryEdge_ && approach > 0 && distance < least)
    {
      least = distance;
      const Complex span = triangle_.spanOf(edge);
      const Complex offset = entry_ + distance * direction - triangle_.originOf(edge);
      exitEdge_ = edge;
      exitFraction_ = std::clamp(dot(offset, span) / dot(span, span), clearOfEnds, 1 - clearOfEnds);
    }
  }
  return std::isfinite(least) && std::isfinite(exitFraction_);
}

bool SlantedPath::goOn()
{
  const LaneMesh& mesh = lanes_.mesh();
  const Id halfEdge = triangle_.sides().halfEdges[exitEdge_];
  const Id twin = mesh.twin(halfEdge);
  if (twin == noId)
  {
    return false;
  }
  const double step = magnitude(exit() - entry_);
  distance_ += step;
  length_ += std::max(step, 0.01 * triangle_.width());
  const bool alike = mesh.woundAlike(halfEdge, twin);
  const bool ranWithSide = triangle_.sides().runsWith(exitEdge_);
  // The field leaves through B, so this tells whether the path crosses the edge along with it.
  const bool withField = bearing_.fromA == (exitEdge_ != 0);

  triangle_ = FlatTriangle(lanes_, triangleOf(twin));
  entryEdge_ = triangle_.edgeOf({twin, 0});
  const bool sidesAgree = (ranWithSide == triangle_.sides().runsWith(entryEdge_)) != alike;
  entry_ = triangle_.at(entryEdge_, sidesAgree ? exitFraction_ : 1 - exitFraction_);
  bearing_ = {withField == (entryEdge_ == 0), bearing_.mirrored == alike};
  return true;
}

} // namespace dlf
