#include "Core/Lanes/Regions.h"

namespace dlf
{
namespace
{

inline std::array<Signed, 3> vertexNodes(const LaneMesh& mesh, Id triangle)
{
  const Id* const v = mesh.verticesOf(triangle);
  return {withSense(v[0], mesh.mirrored(3 * triangle)),
    withSense(v[1], mesh.mirrored(3 * triangle + 1)),
    withSense(v[2], mesh.mirrored(3 * triangle + 2))};
}

/// Marks a triangle at a critical face that has no crossing.
constexpr std::uint8_t atFaceOnly = 255;

/// Per live triangle, the number of its crossings.
Buffer<std::uint8_t> countCrossings(
  const LaneMesh& mesh, const CriticalFaces& faces, const Crossings& crossings)
{
  Buffer<std::uint8_t> counts = filled<std::uint8_t>(mesh.triangleCount(), 0);
  const Buffer<Id> edges = crossings.edges.members();
  forEach(count(edges),
    [&](Id e)
    {
      mesh.prefetchTriangle(triangleOf(edges[std::min(e + 8, count(edges) - 1)]));
      for (const Id h : {edges[e], mesh.twin(edges[e])})
      {
        if (h != noId && mesh.isLive(triangleOf(h)))
        {
          atomic::add(counts[triangleOf(h)], crossings.offsets[e + 1] - crossings.offsets[e]);
        }
      }
    });
  forEach(count(faces.faces),
    [&](Id f)
    {
      forEachCornerInSense(mesh, faces.faces[f].vertex,
        [&](FanCorner at)
        {
          if (mesh.isLive(triangleOf(at.corner)))
          {
            atomic::replace<std::uint8_t>(counts[triangleOf(at.corner)], 0, atFaceOnly);
          }
        });
    });
  return counts;
}

/// Gives each corner at a critical face its sector. A separatrix starts along the edge before its
/// prong's corner.
void nameSectors(
  const LaneMesh& mesh, const CriticalFaces& faces, Id face, Regions& regions, SignedSets& sets)
{
  const Id first = faces.offsets[face];
  const Id size = faces.unmatchedEdges(face);
  const Id vertex = faces.faces[face].vertex;
  if (size == 0)
  {
    return;
  }
  Id sector = faces.faces[face].loop != noId ? 0 : noId;
  if (sector == noId)
  {
    forEachCornerInSense(mesh, vertex,
      [&](FanCorner at)
      {
        for (Id k = 0; k < size && hasProng(mesh, at.corner); ++k)
        {
          sector = faces.prongs[first + k] == at.corner ? k : sector;
        }
      });
  }
  forEachCornerInSense(mesh, vertex,
    [&](FanCorner at)
    {
      sector = (sector + (hasProng(mesh, at.corner) ? 1 : 0)) % size;
      const Id triangle = triangleOf(at.corner);
      if (mesh.isLive(triangle))
      {
        regions.corners[regions.cut.rank(triangle)][at.corner % 3] =
          withSense(regions.nodes.firstSector + first + sector, mesh.mirrored(at.corner));
      }
    });
  // The vertex itself is in no region; this keeps it from getting a label of its own.
  sets.unite(2 * vertex, 2 * (regions.nodes.firstSector + first));
}

/// A separatrix that starts along the boundary leaves the sector before it no corner. That sector
/// reaches the surface just beyond the first slot.
void joinOutsideSector(const Lanes& lanes, const CriticalFaces& faces, const Crossings& crossings,
  Id face, const Regions& regions, SignedSets& sets)
{
  const LaneMesh& mesh = lanes.mesh();
  const Id first = faces.offsets[face];
  if (faces.faces[face].loop == noId || faces.unmatchedEdges(face) < 2)
  {
    return;
  }
  const Id prong = faces.prongs[first + 1];
  const Slot root = rootSlot(lanes, prong);
  if (mesh.isLive(triangleOf(prong)) && mesh.twin(root.halfEdge) == noId)
  {
    const EdgeCrossings edge = crossings.on(mesh, root.halfEdge);
    sets.unite(withSense(regions.nodes.firstSector + first, mesh.mirrored(prong)),
      regions.nodes.interval(regions.corners[regions.cut.rank(triangleOf(prong))], root.halfEdge,
        edge, root.index == 0 ? 1 : edge.size - 1));
  }
}

} // namespace

Signed Regions::nodeAt(const LaneMesh& mesh, Id corner) const
{
  const Id t = triangleOf(corner);
  return (cut.contains(t) ? corners[cut.rank(t)] : vertexNodes(mesh, t))[corner % 3];
}

Signed Regions::ofInterval(
  const LaneMesh& mesh, Id halfEdge, const EdgeCrossings& edge, int i) const
{
  const Id t = triangleOf(halfEdge);
  return labels[nodes.interval(
    cut.contains(t) ? corners[cut.rank(t)] : vertexNodes(mesh, t), halfEdge, edge, i)];
}

Regions findRegions(const Lanes& lanes, const CriticalFaces& faces, const Crossings& crossings,
  const Progress& progress)
{
  const LaneMesh& mesh = lanes.mesh();
  if (std::int64_t{mesh.vertexCount()} + count(faces.prongs) + crossings.size() >
    SignedSets::largest / 4)
  {
    throw LimitError("The separatrices cut the surface into too many parts. Raise "
                     "RobustnessThreshold, or decimate the surface.");
  }
  Regions regions;
  regions.nodes = {mesh.vertexCount(), mesh.vertexCount() + count(faces.prongs)};
  SignedSets sets(regions.nodes.firstInterval + crossings.size() - crossings.edges.size());

  const Buffer<std::uint8_t> counts = countCrossings(mesh, faces, crossings);
  regions.cut = RankedSet::ofBytes(counts, 0xff);
  const Buffer<Id> cut = regions.cut.members();
  regions.corners.resize(cut.size());
  regions.offsets.reserve(cut.size() + 1);
  regions.offsets.resize(cut.size());
  forEach(count(cut),
    [&](Id i)
    {
      regions.corners[i] = vertexNodes(mesh, cut[i]);
      regions.offsets[i] = counts[cut[i]] == atFaceOnly ? 1 : 1 + counts[cut[i]];
    });
  countsToOffsets(regions.offsets);
  forEach(count(faces.faces), [&](Id f) { nameSectors(mesh, faces, f, regions, sets); });
  forEach(count(faces.faces),
    [&](Id f) { joinOutsideSector(lanes, faces, crossings, f, regions, sets); });

  progress.report(0.2);
  regions.shards.resize(regions.offsets.back());
  regions.positions.resize(crossings.size());
  forEachBlock(mesh.triangleCount(),
    [&](Id /*block*/, Id begin, Id end)
    {
      regions.forEachTriangle(
        mesh, begin, end,
        [&](Id t, Id i)
        {
          mesh.prefetchTriangle(cut[std::min(i + 8, count(cut) - 1)]);
          mesh.prefetchBeyond(cut[std::min(i + 4, count(cut) - 1)]);
          cutTriangle(lanes, crossings, regions.nodes, t, regions.corners[i], sets,
            &regions.shards[regions.offsets[i]], regions.positions.data());
        },
        [&](Id t, const Id* v)
        {
          if (!sets.areSiblings(v[0], v[1], v[2]))
          {
            const std::array<Signed, 3> nodes = vertexNodes(mesh, t);
            sets.unite(sets.unite(nodes[0], nodes[1]), nodes[2]);
          }
        });
    });
  progress.report(0.7);
  regions.labels = sets.number();

  measureAreas(lanes, regions);
  return regions;
}

} // namespace dlf
