#include "Core/Field/Diffusion.h"

#include "Core/Base/Memory.h"
#include "Core/Field/HeatStep.h"
#include "Core/Field/ImageDiffusion.h"
#include "Core/Mesh/Numbering.h"

namespace dlf
{
namespace
{

/// The kernel of one implicit step has a spike that lets noise through; that of three has none.
constexpr int steps = 3;
constexpr double leastBytesPerVertex = 200;

/// The last digits serve only to keep ties, and take most of the time. So a mesh gives them up as
/// it grows from 100,000 vertices to a million.
double toleranceFor(Id vertices)
{
  return std::clamp(HeatStep::fineTolerance * std::pow(vertices / 1e5, 2), HeatStep::fineTolerance,
    HeatStep::roughTolerance);
}

double timeOfStep(const Surface& surface, double radius)
{
  // Beyond these bounds nothing changes any more, but the numbers would leave their range.
  const double extent = boundsOf(surface.points).diagonal().norm();
  radius = std::clamp(radius, 1e-12 * extent, 10 * extent);
  return radius * radius / (4 * steps);
}

bool diffuse(const Surface& surface, const Frames& frames, double radius, HeatOf kind,
  Buffer<Vec3>& forms, const Progress& progress, int mostIterations)
{
  requireMemory(leastBytesPerVertex * surface.vertexCount(),
    "Set SmoothingRadius to 0, or decimate the surface.");
  // What a multigrid leaves of the error depends on the order of the rows.
  const Buffer<Id> rows = placesAlongCurve(surface.points);
  HeatStep heat({surface, frames, rows, timeOfStep(surface, radius), kind});
  Buffer<Vec3> inRows(forms.size());
  forEach(count(forms), [&](Id v) { inRows[rows[v]] = forms[v]; });
  bool converged = true;
  for (int step = 0; step < steps; ++step)
  {
    converged &= heat.advance(inRows, mostIterations,
      progress.part(1.0 * step / steps, (step + 1.0) / steps), toleranceFor(count(forms)));
  }
  forEach(count(forms), [&](Id v) { forms[v] = inRows[rows[v]]; });
  return converged;
}

} // namespace

bool tryDiffuseForms(const Surface& surface, const Frames& frames, double radius,
  Buffer<Vec3>& forms, const Progress& progress, int mostIterations)
{
  return diffuse(surface, frames, radius, HeatOf::Forms, forms, progress, mostIterations);
}

bool tryDiffuseTensors(const Surface& surface, const Frames& frames, double radius,
  Buffer<double>& mean, Buffer<Complex>& q, const Progress& progress, int mostIterations)
{
  if (const auto image = ImageDiffusion::of(surface, frames))
  {
    image->advance(steps, timeOfStep(surface, radius), mean, q, progress);
    return true;
  }
  Buffer<Vec3> forms(q.size());
  forEach(count(q), [&](Id v) { forms[v] = {mean[v], q[v].real(), q[v].imag()}; });
  const bool converged =
    diffuse(surface, frames, radius, HeatOf::Tensors, forms, progress, mostIterations);
  forEach(count(q),
    [&](Id v)
    {
      mean[v] = forms[v][0];
      q[v] = {forms[v][1], forms[v][2]};
    });
  return converged;
}

void diffuseForms(const Surface& surface, const Frames& frames, double radius, Buffer<Vec3>& forms,
  const Progress& progress)
{
  if (!tryDiffuseForms(surface, frames, radius, forms, progress))
  {
    throw ConvergenceError("The smoothing did not converge, since its radius spans too many cells. "
                           "Lower it, or decimate the surface.");
  }
}

} // namespace dlf
