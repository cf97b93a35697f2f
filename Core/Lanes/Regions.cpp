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

/// Marks a triangle that may have no chord, but must be cut. No triangle has so many.
constexpr std::uint8_t touched = 128;

/// Per live triangle, the number of its chords: one starts at each crossing that enters it.
Buffer<std::uint8_t> countChords(
  const Lanes& lanes, const CriticalFaces& faces, const Crossings& crossings)
{
  const LaneMesh& mesh = lanes.mesh();
  Buffer<std::uint8_t> counts = filled<std::uint8_t>(mesh.triangleCount(), 0);
  const Buffer<Id>& edges = crossings.halfEdges;
  forEach(count(edges),
    [&](Id e)
    {
      mesh.prefetchTriangle(triangleOf(edges[std::min(e + 8, count(edges) - 1)]));
      const auto add = [&](Id h, Id chords)
      {
        if (h == noId || !mesh.isLive(triangleOf(h)))
        {
          return;
        }
        if (chords > 0)
        {
          atomic::add(counts[triangleOf(h)], chords);
          return;
        }
        atomic::claim(counts[triangleOf(h)], touched);
      };
      constexpr std::uint64_t even = 0x5555555555555555U;
      const std::uint64_t entering = lanes.enters({edges[e], 0}) ? even : ~even;
      add(edges[e], bitCount(crossings.words[e] & entering));
      add(mesh.twin(edges[e]), bitCount(crossings.words[e] & ~entering));
    });
  forEach(count(faces.faces),
    [&](Id f)
    {
      forEachCornerInSense(mesh, faces.faces[f].vertex,
        [&](FanCorner at)
        {
          if (mesh.isLive(triangleOf(at.corner)))
          {
            atomic::claim(counts[triangleOf(at.corner)], touched);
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

  const Buffer<std::uint8_t> counts = countChords(lanes, faces, crossings);
  regions.cut = RankedSet::ofBytes(counts, 0xff);
  const Buffer<Id> cut = regions.cut.members();
  regions.corners.resize(cut.size());
  regions.offsets.reserve(cut.size() + 1);
  regions.offsets.resize(cut.size());
  forEach(count(cut),
    [&](Id i)
    {
      regions.corners[i] = vertexNodes(mesh, cut[i]);
      regions.offsets[i] = 1 + counts[cut[i]] % touched;
    });
  countsToOffsets(regions.offsets);
  forEach(count(faces.faces), [&](Id f) { nameSectors(mesh, faces, f, regions, sets); });
  forEach(count(faces.faces),
    [&](Id f) { joinOutsideSector(lanes, faces, crossings, f, regions, sets); });

  progress.report(0.2);
  regions.outlines.resize(cut.size());
  regions.stripEnds.resize(regions.offsets.back());
  regions.stripLabels.resize(regions.offsets.back());
  Buffer<double> stripAreas(regions.offsets.back());
  forEachBlock(mesh.triangleCount(),
    [&](Id /*block*/, Id begin, Id end)
    {
      regions.forEachTriangle(
        mesh, begin, end,
        [&](Id t, Id i)
        {
          mesh.prefetchTriangle(cut[std::min(i + 8, count(cut) - 1)]);
          mesh.prefetchBeyond(cut[std::min(i + 4, count(cut) - 1)]);
          const Id first = regions.offsets[i];
          regions.outlines[i] = cutTriangle(lanes, crossings, regions.nodes, t, regions.corners[i],
            sets, {&regions.stripEnds[first], &regions.stripLabels[first], &stripAreas[first]});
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
  forEach(count(regions.stripLabels),
    [&](Id i) { regions.stripLabels[i] = regions.labels.sets[regions.stripLabels[i]] >> 1; });

  measureAreas(lanes, stripAreas, regions);
  return regions;
}

} // namespace dlf
