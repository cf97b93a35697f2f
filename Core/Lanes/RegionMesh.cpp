#include "Core/Lanes/RegionMesh.h"

namespace dlf
{

RegionMesh::RegionMesh(const Decomposition& decomposition)
  : decomposition_(decomposition)
{
  const LaneMesh& mesh = decomposition.lanes.mesh();
  const Regions& regions = decomposition.regions;
  firstTriangles_.resize(blockCount(mesh.triangleCount()));
  forEachBlock(mesh.triangleCount(),
    [&](Id block, Id begin, Id end)
    {
      Id size = 0;
      for (Id t = begin; t < end; ++t)
      {
        size += mesh.isLive(t) ? 1 : 0;
      }
      for (Id i = regions.cut.rank(begin), last = regions.cut.rank(end); i < last; ++i)
      {
        size += regions.outlines[i].triangleCount() - 1;
      }
      firstTriangles_[block] = size;
    });
  countsToOffsets(firstTriangles_);
  if (triangleCount() > std::numeric_limits<Id>::max() / 3)
  {
    throw LimitError("The regions would have too many triangles. Raise RobustnessThreshold, or "
                     "decimate the surface.");
  }
}

Id RegionMesh::pointCount() const
{
  return decomposition_.lanes.mesh().vertexCount() + decomposition_.crossings.size();
}

void RegionMesh::writePoints(Id begin, Id end, Vec3* points) const
{
  const Lanes& lanes = decomposition_.lanes;
  const Id vertices = lanes.mesh().vertexCount();
  for (; begin < std::min(end, vertices); ++begin)
  {
    *points++ = lanes.mesh().position(begin);
  }
  decomposition_.crossings.forEachEdge(lanes.mesh(), begin - vertices, end - vertices,
    [&](Id halfEdge, std::uint64_t slots)
    {
      const SlotPositions positions = lanes.positionsOn(halfEdge);
      forEachBit(slots, [&](int index) { *points++ = positions[index]; });
    });
}

void RegionMesh::writeStencils(Id begin, Id end, Stencil* stencils) const
{
  const Lanes& lanes = decomposition_.lanes;
  const LaneMesh& mesh = lanes.mesh();
  const Id vertices = mesh.vertexCount();
  for (; begin < std::min(end, vertices); ++begin)
  {
    *stencils++ = stencilOf(mesh.surface(), mesh.placeOf(begin));
  }
  decomposition_.crossings.forEachEdge(mesh, begin - vertices, end - vertices,
    [&](Id halfEdge, std::uint64_t slots)
    {
      // Merged points can give the two triangles different values; the numbering must not choose.
      forEachBit(slots,
        [&](int index) {
          *stencils++ = stencilOf(mesh.surface(), lanes.place(lanes.entering({halfEdge, index})));
        });
    });
}

void RegionMesh::writeTriangles(
  const std::vector<Id>& regionOf, Id* corners, Id* regions, Id* cells) const
{
  const LaneMesh& mesh = decomposition_.lanes.mesh();
  const Regions& parts = decomposition_.regions;
  Buffer<Id> shown(decomposition_.regionOfLabel.size());
  forEach(count(shown),
    [&](Id label)
    {
      const Id region = decomposition_.regionOfLabel[label];
      shown[label] = region == noId ? noId : regionOf[region];
    });
  forEachBlock(mesh.triangleCount(),
    [&](Id block, Id begin, Id end)
    {
      std::ptrdiff_t at = firstTriangles_[block];
      const Signed* const labels = parts.labels.sets.data();
      const Id* const regionOfLabel = shown.data();
      const auto write = [&](Id t, Id label, Id a, Id b, Id c)
      {
        corners[3 * at] = a;
        corners[3 * at + 1] = b;
        corners[3 * at + 2] = c;
        if (cells != nullptr)
        {
          cells[at] = mesh.surface().cellOf(mesh.parentOf(t));
        }
        regions[at++] = regionOfLabel[label];
      };
      parts.forEachTriangle(
        mesh, begin, end,
        [&](Id t, Id rank)
        {
          const Id first = parts.offsets[rank];
          triangulateStrips(mesh, t, parts.outlines[rank], &parts.stripEnds[first],
            [&](int strip, Id a, Id b, Id c)
            { write(t, parts.stripLabels[first + strip], a, b, c); });
        },
        [&](Id t, const Id* v) { write(t, labels[v[0]] >> 1, v[0], v[1], v[2]); });
    });
}

} // namespace dlf
