#include "Core/Analysis/Topology.h"

#include "Core/Topology/RegionMesh.h"

namespace dlf
{

CutSurface cutSurface(const Topology& topology)
{
  const RegionMesh mesh(*topology.stages.decomposition);
  CutSurface cut = cutSurfaceFor(mesh);
  mesh.writeTriangles(
    topology.stages.regionOf, cut.corners.data(), cut.regions.data(), cut.cells.data());
  return cut;
}

} // namespace dlf
