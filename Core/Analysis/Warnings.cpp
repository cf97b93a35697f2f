#include "Core/Analysis/Warnings.h"

#include "Core/Explicit/ScalarField.h"
#include "Core/Field/Smoothing.h"

namespace dlf
{
namespace
{

void warnOfCuts(const Repairs& repairs, Warnings& warnings)
{
  if (repairs.branchingEdges > 0)
  {
    warnings.push_back(std::to_string(repairs.branchingEdges) +
      " edges have three or more faces. The surface was cut there, so lines end at them.");
  }
}

} // namespace

void warnOfRepairs(const ScalarSurface& scalar, Warnings& warnings)
{
  if (scalar.nonFiniteTriangles > 0)
  {
    warnings.push_back("The scalar is NaN or infinite on " +
      std::to_string(scalar.nonFiniteTriangles) + " triangles, which were masked as holes.");
  }
  warnOfCuts(scalar.repairs, warnings);
}

void warnOfRepairs(const TangentField& field, Warnings& warnings)
{
  warnOfCuts(field.repairs, warnings);
  if (const Id masked = field.nonFiniteTriangles + field.isotropicTriangles; masked > 0)
  {
    warnings.push_back(std::to_string(masked) +
      " triangles have no eigenlines and were masked as " +
      "holes: the field is NaN or infinite on " + std::to_string(field.nonFiniteTriangles) +
      ", and zero or isotropic to rounding error on " + std::to_string(field.isotropicTriangles) +
      (field.isotropicTriangles > 0 ? ". Turn FillGaps on to continue the lines across the latter."
                                    : "."));
  }
}

void smoothAndWarn(TangentField& field, double radius, Warnings& warnings, const Progress& progress)
{
  if (!smoothField(field, radius, progress))
  {
    warnings.emplace_back(
      "The smoothing did not converge, so the field is less smooth than was asked for: "
      "SmoothingRadius spans too many cells. Lower it, or decimate the surface.");
  }
}

void warnOfShortfalls(const Simplified& simplified, Warnings& warnings)
{
  if (simplified.surplus > 0)
  {
    warnings.push_back(std::to_string(simplified.surplus) +
      " degenerate points below RobustnessThreshold stay, with a Robustness of 0: the mesh is " +
      "too coarse to carry a field without them, at a small hole or a sharp bend. Lower the " +
      "threshold, or subdivide the mesh.");
  }
  if (simplified.unconvergedPatches > 0)
  {
    warnings.push_back("The solver that smooths the lines did not converge in " +
      std::to_string(simplified.unconvergedPatches) +
      " of the areas that RobustnessThreshold changes. The points are right, but the lines there " +
      "may be wavy. Lower the threshold.");
  }
}

void warnOfShortfalls(const CurvatureField& curvature, Warnings& warnings)
{
  if (!curvature.orientable)
  {
    warnings.emplace_back(
      "The surface is one-sided, so the sign of its curvature jumps across a seam, where major "
      "and minor lines swap. Clip it to a two-sided part to avoid that.");
  }
  if (!curvature.smoothingConverged)
  {
    warnings.emplace_back(
      "The smoothing did not converge, so the tensor is less smooth than was asked for: "
      "SmoothingRadius spans too many cells. Lower it, or decimate the surface.");
  }
}

} // namespace dlf
