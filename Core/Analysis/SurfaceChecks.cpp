#include "Core/Analysis/SurfaceChecks.h"

#include "Core/Field/LostSamples.h"
#include "Core/Filling/Filling.h"
#include "Core/Repair/Weld.h"

namespace dlf
{
namespace
{

bool tellOfSlowRepairs(const Repairs& repairs, bool mergePoints)
{
  // Where some triangles collapse exactly, as at a pole, others do but for rounding.
  return repairs.branchingEdges > 0 || (mergePoints && repairs.collapsedTriangles > 0);
}

} // namespace

bool needsSlowRepairs(const TangentField& field, const SurfaceOptions& options)
{
  return tellOfSlowRepairs(field.repairs, options.mergePoints) ||
    (options.mergePoints && hasOpenSeam(field.surface, field.frames.oddVertices));
}

bool needsSlowRepairs(const ScalarSurface& scalar, const SurfaceOptions& options)
{
  return tellOfSlowRepairs(scalar.repairs, options.mergePoints) ||
    (options.mergePoints && mayNeedWelding(scalar.surface));
}

bool mayNeedSlowRepairs(
  const Surface& surface, const Repairs& repairs, const Soup& soup, bool mergePoints)
{
  return repairs.branchingEdges + repairs.collapsedTriangles + repairs.repeatedTriangles > 0 ||
    surface.vertexCount() + repairs.mergedPoints != soup.points.size() ||
    (mergePoints && mayNeedWelding(surface));
}

void warnOfCreases(std::int64_t points, Warnings& warnings)
{
  if (points > 0)
  {
    warnings.push_back(std::to_string(points) +
      " degenerate points lie at or beside sharp edges of the solid. An edge can make such points, "
      "so they may not be real. Set CreaseAngle to 30 to analyse each face by itself, which leaves "
      "the real ones, or to 179 to keep all.");
  }
}

void warnOfLeaks(SharpEdges edges, Warnings& warnings)
{
  if (edges == SharpEdges::OnLeakyBody)
  {
    warnings.emplace_back(
      "CutSolids did not cut the surface at its sharp edges, since it has small openings and so "
      "counts as a shell. Set CreaseAngle to 30 to analyse each face by itself, or turn CutSolids "
      "off to leave it whole.");
  }
}

void warnOfFitsAcross(SharpEdges edges, Warnings& warnings)
{
  if (edges != SharpEdges::Nowhere)
  {
    warnings.emplace_back(
      "The surface has sharp edges. The curvature was fitted across them, so it is wrong on the "
      "faces beside them. Set CreaseAngle to 30 to fit each face by itself, or to 179 if the edges "
      "are meant to count as curvature.");
  }
}

void warnOfLostSamples(const LostSamples& lost, Warnings& warnings)
{
  if (lost.inPlace + lost.atOrigin > 0)
  {
    warnings.push_back("The field jumps to exactly zero at " +
      std::to_string(lost.inPlace + lost.atOrigin) +
      " triangles, as it does where a measurement has lost its points." +
      (lost.atOrigin > 0 ? " Some of those points lie at the origin, so lines run out to there."
                         : "") +
      " To leave them out, set MaskArray to an array that is 0 there and 1 elsewhere, and "
      "MaskBelow to 0.5.");
  }
}

void warnOfFilling(const FilledGaps& gaps, Warnings& warnings)
{
  if (gaps.closedGaps > 0)
  {
    warnings.push_back("On " + std::to_string(gaps.closedGaps) +
      " closed parts of the surface, FillGaps found neither a direction nor a boundary to follow. "
      "The lines there are smooth, but arbitrary. Choose another Field, or set CreaseAngle to 30 "
      "to follow sharp edges.");
  }
  if (!gaps.converged)
  {
    warnings.emplace_back("The solver of FillGaps did not converge, so the filled lines may be "
                          "wavy. Decimate the surface, or turn FillGaps off.");
  }
}

void warnOfMisfits(Id faces, Warnings& warnings)
{
  if (faces > 0)
  {
    warnings.push_back("At " + std::to_string(faces) +
      " faces, finer solids touch a coarse one without sharing its corners. That was taken as a " +
      "crack, whose sides are outside. If it is none, analyse the mesh as the solver wrote it: not "
      "clipped, and not subdivided.");
  }
}

void warnIfNothingIsLeft(const TangentField& field, Warnings& warnings)
{
  if (field.surface.triangleCount() == 0)
  {
    warnings.back() += " Nothing is left to show: choose another time step, or another Field.";
  }
}

} // namespace dlf
