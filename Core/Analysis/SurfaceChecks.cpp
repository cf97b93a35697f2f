#include "Core/Analysis/SurfaceChecks.h"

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
