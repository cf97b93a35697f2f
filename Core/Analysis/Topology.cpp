#include "Core/Analysis/Topology.h"

#include "Core/Topology/RegionMesh.h"

namespace dlf
{

TracingBudget budgetOf(const Surface& surface, const TopologyOptions& options)
{
  // The stages keep 4 bytes for a crossing, and 10 more with regions. A point of a line has five
  // doubles and one more for its length.
  TracingBudget budget{0, 4,
    options.joinAngle > 0 ? "Raise RobustnessThreshold, or decimate the surface."
                          : "Raise RobustnessThreshold, set JoinAngle, or decimate the surface."};
  budget.bytesPerCrossing += options.depth() == Depth::Regions ? 10 : 0;
  if (options.computeSeparatrices && !options.mergesRegions() &&
    options.maximumSeparatrixLength == 0)
  {
    budget.bytesPerCrossing += 48;
  }
  if (options.computeRegions)
  {
    // A crossing is a point of the cut surface, and adds a triangle on each side.
    budget.fixedBytes = surface.vertexCount() * options.bytesPerCutPoint +
      surface.triangleCount() * options.bytesPerCutTriangle;
    budget.bytesPerCrossing += options.bytesPerCutPoint + 2 * options.bytesPerCutTriangle;
    budget.cure = "Switch ComputeRegions off, raise RobustnessThreshold, or decimate the surface.";
  }
  return budget;
}

void warnOfNumberOfRegions(const TopologyOptions& options, Id reached, Warnings& warnings)
{
  if (options.numberOfRegions > 0 && options.minimumRegionArea > 0)
  {
    warnings.emplace_back(
      "MinimumRegionArea has no effect while NumberOfRegions is set. Set one of them to 0.");
  }
  if (options.numberOfRegions > 0 && reached > options.numberOfRegions)
  {
    warnings.push_back("There are " + std::to_string(reached) +
      " regions, since the surface has so many separate parts; each face that is cut at a crease "
      "is one. Raise NumberOfRegions to that.");
  }
}

CutSurface cutSurface(const Topology& topology)
{
  if (topology.stages.regionOf.empty())
  {
    return {};
  }
  const RegionMesh mesh(*topology.stages.decomposition);
  CutSurface cut = cutSurfaceFor(mesh);
  mesh.writeTriangles(
    topology.stages.regionOf, cut.corners.data(), cut.regions.data(), cut.cells.data());
  return cut;
}

} // namespace dlf
