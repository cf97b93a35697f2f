#include "Core/Lanes/FlatTriangle.h"

#include "Core/Field/Chart.h"

namespace dlf
{

FlatTriangle::FlatTriangle(const Lanes& lanes, Id triangle)
  : sides_(lanes.sidesOf(triangle))
{
  const LaneMesh& mesh = lanes.mesh();
  const std::array<Id, 3> vertices{mesh.vertexAt(sides_.startCorner()),
    mesh.vertexAt(sides_.endCorner()), mesh.vertexAt(sides_.middleCorner())};
  origin_ = mesh.position(vertices[Start]);
  const Vec3 toEnd = mesh.position(vertices[End]) - origin_;
  const Vec3 toMiddle = mesh.position(vertices[Middle]) - origin_;
  x_ = toEnd.normalized();
  y_ = (toMiddle - toMiddle.dot(x_) * x_).normalized();
  corners_ = {Complex(0), Complex(toEnd.norm()), Complex(toMiddle.dot(x_), toMiddle.dot(y_))};
  for (int k = 0; k < 3; ++k)
  {
    // The lines of all three corners cross side A, which gives them a common sense.
    const Vec3 across = mesh.across(vertices[k]);
    const Complex flow(-across.dot(y_), across.dot(x_));
    flows_[k] = flow.imag() < 0 ? -flow : flow;
  }
  // At a tangency the line runs along side A, and rounding must not choose its sense.
  for (const Corner k : {Start, End})
  {
    if (flows_[k].imag() < 1e-7 && dot(flows_[Start], flows_[End]) < 0)
    {
      flows_[k] = -flows_[k];
    }
  }
}

Complex FlatTriangle::flowAt(Complex point) const
{
  const double middle = point.imag() / corners_[Middle].imag();
  const double end = (point.real() - middle * corners_[Middle].real()) / width();
  const Complex flow =
    (1 - middle - end) * flows_[Start] + end * flows_[End] + middle * flows_[Middle];
  const double size = magnitude(flow);
  return size > 0 && std::isfinite(size) ? flow / size : Complex(0, 1);
}

Complex FlatTriangle::exactFlowAt(const LaneMesh& mesh, Complex point) const
{
  const Complex blend = flowAt(point);
  // Within 6° the blend is as good, and much cheaper.
  if (std::all_of(flows_.begin(), flows_.end(),
        [&](Complex flow) { return dot(flow, blend) > 0.995 * magnitude(flow); }))
  {
    return blend;
  }
  const Chart chart(mesh.field(), mesh.parentOf(id()));
  if (!chart.isValid())
  {
    return blend;
  }
  const Complex q = chart.valueAt(chart.pointOf(positionOf(point)));
  const Vec3 line = chart.lift(lineOf(q, mesh.lines().eigenline()));
  const Complex flow(line.dot(x_), line.dot(y_));
  const double size = magnitude(flow);
  return size > 0 && std::isfinite(size) ? flow / (dot(flow, blend) < 0 ? -size : size) : blend;
}

} // namespace dlf
