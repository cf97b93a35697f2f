#include "Core/Topology/Regions.h"

#include "Core/Topology/FreeCut.h"

namespace dlf
{
namespace
{

inline std::array<Signed, 3> vertexNodes(const Id* vertices, const std::uint8_t* flags)
{
  const auto node = [&](int k)
  { return withSense(vertices[k], (flags[k] & Frames::Mirrored) != 0); };
  return {node(0), node(1), node(2)};
}

/// Sets `cut`, `atFaces`, and their corners as if there were no faces.
void chooseTriangles(
  const LaneMesh& mesh, const CriticalFaces& faces, const Crossings& crossings, Regions& regions)
{
  // A triangle with crossings of which none enters it lies behind a root, and so at a face.
  constexpr std::uint8_t atFace = 128;
  Buffer<std::uint8_t> marks(mesh.triangleCount());
  std::copy(crossings.entries.begin(), crossings.entries.end(), marks.begin());
  for (const Id triangle : crossings.rampTriangles)
  {
    marks[triangle] = 1;
  }
  forEach(count(faces.faces),
    [&](Id f)
    {
      forEachCornerInSense(mesh, faces.faces[f].vertex,
        [&](FanCorner at)
        {
          if (mesh.isLive(triangleOf(at.corner)))
          {
            atomic::store(marks[triangleOf(at.corner)], atFace);
          }
        });
    });
  regions.cut = RankedSet::ofBytes(marks, 0xff);
  regions.atFaces = RankedSet::ofBytes(marks, atFace);
  const Buffer<Id> atFaces = regions.atFaces.members();
  regions.corners.resize(atFaces.size());
  forEach(count(atFaces),
    [&](Id i)
    { regions.corners[i] = vertexNodes(mesh.verticesOf(atFaces[i]), mesh.flagsOf(atFaces[i])); });
}

/// For a stretch of whole triangles.
void uniteCorners(const LaneMesh& mesh, Id begin, Id end, SignedSets& sets)
{
  const Id* v = mesh.verticesOf(begin);
  const std::uint8_t* flags = mesh.flagsOf(begin);
  for (; begin < end; ++begin, v += 3, flags += 3)
  {
    if (!sets.areSiblings(v[0], v[1], v[2]))
    {
      const std::array<Signed, 3> nodes = vertexNodes(v, flags);
      sets.unite(sets.unite(nodes[0], nodes[1]), nodes[2]);
    }
  }
}

/// Gives each corner at a critical face its sector. A separatrix starts along the edge before its
/// prong's corner.
void nameSectors(const LaneMesh& mesh, const CriticalFaces& faces, const Crossings& crossings,
  Id face, Regions& regions, SignedSets& sets)
{
  const Id first = faces.offsets[face];
  const Id vertex = faces.faces[face].vertex;
  if (faces.unmatchedEdges(face) == 0)
  {
    return;
  }
  Id sector = first;
  const auto pass = [&](FanCorner at)
  {
    if (const auto [begin, end] = crossings.cornerChordsIn(triangleOf(at.corner));
        begin < end && crossings.cornerChords[begin].corner == at.corner)
    {
      sector = crossings.cornerChords[begin].after;
    }
    else if (crossings.cornerChords.empty() && hasProng(mesh, at.corner))
    {
      const auto prongs = faces.prongs.begin();
      sector = static_cast<Id>(std::find(prongs + first, faces.prongs.end(), at.corner) - prongs);
    }
  };
  // The walk round an inner vertex starts in the sector that it ends in.
  if (faces.faces[face].loop == noId)
  {
    forEachCornerInSense(mesh, vertex, pass);
  }
  forEachCornerInSense(mesh, vertex,
    [&](FanCorner at)
    {
      pass(at);
      const Id triangle = triangleOf(at.corner);
      if (mesh.isLive(triangle))
      {
        regions.corners[regions.atFaces.rank(triangle)][at.corner % 3] =
          withSense(regions.nodes.firstSector + sector, mesh.mirrored(at.corner));
      }
    });
  // The vertex itself is in no region; this keeps it from getting a label of its own.
  sets.unite(withSense(vertex, false), withSense(regions.nodes.firstSector + first, false));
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
      regions.nodes.interval(regions.nodesOf(mesh, triangleOf(prong)), root.halfEdge, edge,
        root.index == 0 ? 1 : edge.size - 1));
  }
}

} // namespace

std::array<Signed, 3> Regions::nodesOf(const LaneMesh& mesh, Id triangle) const
{
  return atFaces.contains(triangle)
    ? corners[atFaces.rank(triangle)]
    : vertexNodes(mesh.verticesOf(triangle), mesh.flagsOf(triangle));
}

Signed Regions::ofInterval(
  const LaneMesh& mesh, Id halfEdge, const EdgeCrossings& edge, int i) const
{
  return isSkipped()
    ? 0
    : labels[nodes.interval(nodesOf(mesh, triangleOf(halfEdge)), halfEdge, edge, i)];
}

Regions findRegions(const Lanes& lanes, const CriticalFaces& faces, const Crossings& crossings,
  const Progress& progress)
{
  const LaneMesh& mesh = lanes.mesh();
  Id sectors = count(faces.prongs);
  for (const Crossings::CornerChord& chord : crossings.cornerChords)
  {
    sectors = std::max(sectors, chord.after + 1);
  }
  if (std::int64_t{mesh.vertexCount()} + sectors + crossings.size() > SignedSets::largest / 4)
  {
    throw LimitError("The separatrices cut the surface into too many parts. Raise "
                     "RobustnessThreshold, or decimate the surface.");
  }
  Regions regions;
  regions.nodes = {mesh.vertexCount(), mesh.vertexCount() + sectors};
  SignedSets sets(regions.nodes.firstInterval + crossings.size() - crossings.edges.size());

  chooseTriangles(mesh, faces, crossings, regions);
  const Buffer<Id> cut = regions.cut.members();
  regions.offsets.reserve(cut.size() + 1);
  regions.offsets.resize(cut.size());
  forEach(count(cut), [&](Id i) { regions.offsets[i] = 1 + crossings.entries[cut[i]]; });
  countsToOffsets(regions.offsets);
  forEach(count(faces.faces), [&](Id f) { nameSectors(mesh, faces, crossings, f, regions, sets); });
  forEach(crossings.cornerChords.empty() ? count(faces.faces) : 0,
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
          mesh.prefetchShape(cut[std::min(i + 4, count(cut) - 1)]);
          const Id first = regions.offsets[i];
          const Strips strips{
            &regions.stripEnds[first], &regions.stripLabels[first], &stripAreas[first]};
          const std::array<Signed, 3> corners = regions.nodesOf(mesh, t);
          regions.outlines[i] = crossings.hasRamp(t)
            ? FreeCut(lanes, crossings, t).unite(regions.nodes, corners, sets, strips)
            : cutTriangle(lanes, crossings, regions.nodes, t, corners, sets, strips);
        },
        [&](Id first, Id last) { uniteCorners(mesh, first, last, sets); });
    });
  progress.report(0.7);
  regions.labels = sets.number();
  forEach(count(regions.stripLabels),
    [&](Id i) { regions.stripLabels[i] = regions.labels.setOf(regions.stripLabels[i]); });

  measureAreas(lanes, stripAreas, regions);
  return regions;
}

} // namespace dlf
